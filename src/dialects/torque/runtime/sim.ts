import type { Cpu } from "../../../cpu/cpu";
import type { Position } from "../../../cpu/fault";
import type { Value } from "../../../cpu/memory/value";
import { ONE, truncated } from "../../../cpu/numbers/fixed";
import { follows } from "../../../cpu/revision";
import type { Hardware } from "../../../hardware/hardware";
import { BUILT_CHARACTERS_PER_STATEMENT, WARNING_COST } from "../../shared/costs";
import type { PreludeName } from "../compile/prelude";
import type { CompiledProgram } from "../compile/program";
import type { Builtin } from "../library/row";
import { lower } from "../syntax/names";
import { linkPrelude } from "./eval";
import { Events } from "./events";
import { Fields } from "./fields";
import { Functions } from "./functions";
import { InputMaps } from "./input-maps";
import { Namespaces } from "./namespaces";
import { Objects } from "./objects";
import { Sets } from "./sets";
import { initialState, RANDOM_MODULUS, type State } from "./state";
import { emptyTable, layoutOf, Tables } from "./tables";
import { type Datum, numberOf, textOf } from "./values";
import { Variables } from "./variables";

/** One running program: its state, the parts that work on it, and the conversions that the library shares. */
export class Sim {
  /** Replaced when a saved state is restored. */
  state: State;
  readonly tables: Tables;
  readonly variables = new Variables(this);
  readonly namespaces = new Namespaces(this);
  readonly functions = new Functions(this);
  readonly objects = new Objects(this);
  readonly fields = new Fields(this);
  readonly sets = new Sets(this);
  readonly events = new Events(this);
  readonly inputMaps = new InputMaps(this);

  constructor(
    readonly cpu: Cpu,
    readonly hardware: Hardware,
    readonly program: CompiledProgram,
    readonly library: ReadonlyMap<string, Builtin>,
  ) {
    this.tables = new Tables(cpu);
    this.state = initialState(emptyTable(layoutOf(program.unit.globals)), hardware.clock.frames, this.freshSeed());
    this.objects.addBuiltIns();
  }

  /** Stores the globals' rows and the object directory in the registers from which compiled code reads them. */
  fillSharedRegisters(): void {
    const { registers } = this.cpu;
    for (const [stem, register] of this.program.rows) registers.set(register, this.variables.row(stem));
    registers.set(this.program.fields.directory, this.state.directory);
  }

  get followsEngineForms(): boolean {
    return follows(this.hardware.revision, "torqueEngineForms");
  }

  freshSeed(): number {
    return 1 + this.hardware.random.below(RANDOM_MODULUS - 1);
  }

  /** The value as text, charging one statement for each 16 characters. */
  text(value: Datum): string {
    const text = textOf(value);
    this.cpu.charge(text.length / BUILT_CHARACTERS_PER_STATEMENT);
    return text;
  }

  /** The value as a name, in lower case. */
  key(value: Datum): string {
    return lower(this.text(value));
  }

  number(value: Datum): number {
    return numberOf(value, this.cpu.arithmetic);
  }

  /** The value as a JavaScript integer, truncated toward zero. */
  whole(value: Datum): number {
    return truncated(this.number(value));
  }

  /** Allocates a string for a native to return. */
  string(text: string): string {
    return text === "" ? text : this.cpu.memory.string(text);
  }

  /** Converts a JavaScript integer to steps for a native to return. Faults if it does not fit the word. */
  count(whole: number, what: string): number {
    return this.cpu.arithmetic.checked(whole * ONE, what);
  }

  /** The current position in the source. In the frame loop, it is where the running deferred call was set up. */
  position(): Position {
    const { cpu } = this;
    cpu.translated?.sync();
    for (let level = 0; level < cpu.calls.depth; level++) {
      if (cpu.calls.routineAt(level).hidden) continue;
      const { line, column, file } = cpu.positionOf(cpu.current);
      return { line, column, file };
    }
    return this.state.errandFrom;
  }

  /** Writes to the log, and gives "": where other dialects fault, TorqueScript goes on with an empty result. */
  warn(message: string): "" {
    const { line, file } = this.position();
    this.cpu.charge(WARNING_COST);
    this.hardware.transcript.warn(`${file === undefined ? "" : `${file}, `}line ${line}: ${message}`);
    return "";
  }

  /** For natives: tail-calls the routine, so that its result becomes the native's. */
  tailCall(routine: number, args: readonly Value[] = []): "" {
    this.cpu.tailCall(this.cpu.image.routines[routine], args);
    return "";
  }

  tailCallPrelude(name: PreludeName, ...args: Value[]): "" {
    return this.tailCall(this.program.prelude.get(lower(name)) ?? linkPrelude(this, lower(name)), args);
  }
}
