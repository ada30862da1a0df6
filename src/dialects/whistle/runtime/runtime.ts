import type { Cpu } from "../../../cpu/cpu";
import { Fault } from "../../../cpu/fault";
import type { Activation } from "../../../cpu/memory/call-stack";
import { type HeapObject, isObject, Shape, type Value } from "../../../cpu/memory/value";
import { ONE } from "../../../cpu/numbers/fixed";
import type { Native } from "../../../cpu/semantics";
import { DEEP_CELLS, NO_CELLS, withTraits } from "../../../cpu/traits";
import { fromGlyphs } from "../../../hardware/charset";
import type { Hardware } from "../../../hardware/hardware";
import type { CompileRequest, Runtime, Shown, Snippet } from "../../dialect";
import { reachableFrom } from "../check/initialisation";
import type { TopLevelStatement } from "../check/typed-tree";
import { BOOL, CHAR, FLOAT, INTEGER, STRING, type StructType } from "../check/types";
import { uninitialisedRead } from "../compile/expressions";
import { compileLine, type Definitions } from "../compile/program";
import { compileSnippet } from "../compile/snippet";
import { bindCommand, commandStructsOf, FIRST_STRUCT_SHAPE } from "../library/commands";
import { badIndex, type Host, NATIVES, type NativeName, TRAITS } from "./natives";
import { newState } from "./state";
import { compare, formatValue } from "./values";

const MAX_SHOWN = 80;

export class WhistleRuntime implements Runtime, Host {
  readonly blank = 0;
  readonly indexesStrings = true;
  state = newState();
  private cached: Definitions | undefined;

  constructor(
    readonly cpu: Cpu,
    readonly hardware: Hardware,
    private readonly request: CompileRequest,
    private readonly program: Definitions,
  ) {}

  readonly findStruct = (shape: number): StructType | undefined => {
    if (shape === Shape.List) return undefined;
    return commandStructsOf(this.request.revision).get(shape) ?? this.definitions.structs[shape - FIRST_STRUCT_SHAPE];
  };

  restored(): void {
    this.cached = undefined;
  }

  native(name: string): Native {
    if (!Object.hasOwn(NATIVES, name)) return withTraits(NO_CELLS, bindCommand(name, this.cpu, this.hardware));
    const native: (host: Host, ...args: never[]) => unknown = NATIVES[name as NativeName];
    return withTraits(TRAITS[name as NativeName] ?? DEEP_CELLS, native.bind(undefined, this));
  }

  equals(left: Value, right: Value): boolean {
    return left === right || (isObject(left) && this.compare(left, right) === 0);
  }

  compare(left: Value, right: Value): number {
    return compare(this.cpu, left, right);
  }

  /** Reached for a string, or an array index out of bounds: the CPU handles the rest. */
  getItem(container: Value, index: Value): Value {
    const code = typeof container === "string" ? container.charCodeAt((index as number) / ONE) : Number.NaN;
    if (Number.isNaN(code)) throw badIndex(container as string | HeapObject, index as number);
    return code * ONE;
  }

  setItem(container: Value, index: Value): void {
    throw badIndex(container as HeapObject, index as number);
  }

  show(name: string, value: Value, type = FLOAT.name): Shown {
    if (value === undefined) return { name, text: "not initialised" };
    const plainType = type.replaceAll("[]", "");
    const text = formatValue(value, plainType, this.findStruct, MAX_SHOWN);
    if (isObject(value)) return { name, text, parts: () => this.showParts(value, plainType) };
    if (plainType === STRING.name) return { name, text: JSON.stringify(text) };
    if (plainType === CHAR.name) return { name, text: `'${text}'` };
    return plainType === INTEGER.name || plainType === FLOAT.name
      ? { name, text, raw: value as number }
      : { name, text };
  }

  fieldName(cell: number, object?: HeapObject): string | undefined {
    const struct = object && this.findStruct(object.shape);
    const field = struct?.fields[cell];
    // The CPU holds these as numbers, but they have no range to speak of.
    return field === undefined || field.type === BOOL || field.type === CHAR
      ? undefined
      : `${struct?.name}.${field.name}`;
  }

  enterLine(line: string): void {
    const { cpu } = this;
    const text = fromGlyphs(line);
    // The last line's code and registers can be reused only once its calls are closed.
    cpu.calls.clear();
    const origin = cpu.nextOrigin();
    const { unit, definitions, topLevel } = compileLine(text, origin, this.request, this.definitions);
    for (const each of topLevel) this.assertInitialised(each);
    cpu.start(cpu.link(unit));
    if (unit.transient) return;
    this.state.lines.push({ text, origin });
    this.cached = definitions;
  }

  compileSnippet(text: string, call?: Activation): Snippet {
    const snippet = compileSnippet(this.cpu, this.request, this.definitions, text, call);
    this.assertInitialised(snippet.checked);
    return snippet;
  }

  private get definitions(): Definitions {
    this.cached ??= this.state.lines.reduce(
      (earlier, { text, origin }) => compileLine(text, origin, this.request, earlier).definitions,
      this.program,
    );
    return this.cached;
  }

  /** A fault during start-up leaves globals uninitialised, and the code that reads them was emitted without a check. */
  private assertInitialised(each: TopLevelStatement): void {
    for (const global of [each, ...reachableFrom(each)].flatMap(({ globalsRead }) => [...globalsRead])) {
      const register = this.definitions.registers.get(global);
      if (register !== undefined && this.cpu.registers.get(register) === undefined) {
        throw new Fault("Illegal function call", uninitialisedRead(global), each.statement.at);
      }
    }
  }

  private showParts({ shape, cells }: HeapObject, plainType: string): Shown[] {
    const fields = this.findStruct(shape)?.fields;
    return cells.map((cell, index) =>
      fields ? this.show(fields[index].name, cell, fields[index].type.name) : this.show(`[${index}]`, cell, plainType),
    );
  }
}
