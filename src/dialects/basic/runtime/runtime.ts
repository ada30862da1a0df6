/** A running BASIC program, as the machine sees it: its natives, its variables for the debugger, and the prompt. */

import type { Cpu } from "../../../cpu/cpu";
import { FAULT_NAMES } from "../../../cpu/fault";
import { type DimArray, emptyArray } from "../../../cpu/memory/dim-array";
import type { Value } from "../../../cpu/memory/value";
import { formatShortest } from "../../../cpu/numbers/decimal";
import type { Native } from "../../../cpu/semantics";
import { NO_CELLS, withTraits } from "../../../cpu/traits";
import { fromGlyphs } from "../../../hardware/charset";
import type { Hardware } from "../../../hardware/hardware";
import { PROMPT_FILE, type Runtime, type Shown, type Snippet } from "../../dialect";
import { bindForm, formNamed } from "../../shared/commands";
import { type BasicProgram, compileLine } from "../compile/program";
import { compileSnippet } from "../compile/snippet";
import { LIBRARY } from "../library/table";
import { basicCommandsOf } from "../syntax/keywords";
import { isStringName } from "../syntax/tree";
import { adviseOnAddOn } from "./add-on";
import { type Host, nativesOf } from "./natives";
import { newState } from "./state";
import { compareStrings, copyVariables, scalarsOf } from "./variables";

export class BasicRuntime implements Runtime, Host {
  readonly blank = 0;
  state = newState();
  lineToList: number | undefined;
  private readonly natives: ReadonlyMap<string, Native>;

  constructor(
    readonly cpu: Cpu,
    readonly hardware: Hardware,
    readonly program: BasicProgram,
  ) {
    cpu.arithmetic.floorsBelowRange = true;
    cpu.arrays = program.arrays.map((name) => emptyArray(name, isStringName(name)));
    this.natives = nativesOf(this);
  }

  /** A library function, a form of a command such as "SPOFS/0", or one of the natives behind the statements. */
  native(name: string): Native {
    const { does, traits = NO_CELLS } = LIBRARY.get(name) ?? {};
    if (typeof does === "function") return withTraits(traits, does(this.cpu, this.hardware));
    const named = formNamed(basicCommandsOf(this.program.revision), name);
    if (named === undefined) return this.natives.get(name) as Native;
    const keep = (outputs: (number | string)[]): undefined => {
      this.state.outputs = outputs;
    };
    return withTraits(NO_CELLS, bindForm(this.hardware, named, keep));
  }

  compare(left: Value, right: Value): number {
    return compareStrings(left as string, right as string);
  }

  show(name: string, value: Value): Shown {
    if (typeof value === "number") return { name, text: formatShortest(value), raw: value };
    return { name, text: `"${fromGlyphs(value as string)}"` };
  }

  moreVariables(call?: unknown): Shown[] {
    if (call !== undefined) return [];
    return this.cpu.arrays.filter((array) => array.dimensions > 0).map((array) => this.showArray(array));
  }

  enterLine(line: string): void {
    const { cpu, state } = this;
    if (cpu.fault !== null) {
      const isInProgram = cpu.fault.file !== PROMPT_FILE;
      state.lastFault = { code: FAULT_NAMES.indexOf(cpu.fault.name), line: isInProgram ? cpu.fault.line : 0 };
      if (isInProgram) state.resumeAt = null;
    }
    // The program's open loops and subroutines are kept for CONT. Those of earlier prompt lines are dropped.
    for (let index = cpu.forGosub.depth - 1; index >= 0; index--) {
      if (!this.isInProgram(cpu.forGosub.entries[index])) cpu.forGosub.remove(index);
    }
    for (const { name, register } of scalarsOf(cpu)) if (cpu.registers.get(register)) state.names.add(name);
    for (const array of cpu.arrays) if (array.dimensions > 0) state.names.add(`${array.name}()`);
    cpu.start(compileLine(cpu, this.program, line));
  }

  compileSnippet(text: string): Snippet {
    return compileSnippet(this.cpu, this.program, text);
  }

  finished(): void {
    adviseOnAddOn(this);
  }

  interrupted(): void {
    const address = this.hardware.lineEditor.active ? this.state.askedAt : this.cpu.pc;
    if (this.isInProgram(address)) this.state.resumeAt = address;
  }

  inherit(previous: this): void {
    compileLine(this.cpu, this.program, "", (symbols) => {
      for (const { name } of scalarsOf(previous.cpu)) symbols.scalar(name);
      for (const { name } of previous.cpu.arrays) symbols.array(name);
    });
    copyVariables(previous.cpu, this.cpu);
    this.state.names = previous.state.names;
  }

  /**
   * Whether an address is in the program, not in a line typed at the prompt. GOSUB stacks the complement of its own.
   */
  private isInProgram(address: number): boolean {
    return Math.max(address, ~address) < this.program.unit.code.length;
  }

  private showArray(array: DimArray): Shown {
    const size = array.dimensions === 1 ? `${array.length}` : `${array.rows},${array.columns}`;
    const indices = (offset: number): string =>
      array.dimensions === 1 ? `${offset}` : `${Math.floor(offset / array.columns)},${offset % array.columns}`;
    const elements: ArrayLike<Value> = array.holdsStrings ? array.strings : array.numbers;
    return {
      name: `${array.name}()`,
      text: `array (${size})`,
      parts: () => Array.from(elements, (value, offset) => this.show(`(${indices(offset)})`, value)),
    };
  }
}
