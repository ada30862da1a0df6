/** What the CPU and the debuggers ask of the dialect. */

import type { Activation } from "../../../cpu/memory/call-stack";
import type { HeapScan } from "../../../cpu/memory/memory";
import { type HeapObject, isObject, type Value } from "../../../cpu/memory/value";
import { ONE } from "../../../cpu/numbers/fixed";
import type { Op } from "../../../cpu/opcodes";
import type { Native } from "../../../cpu/semantics";
import { withTraits } from "../../../cpu/traits";
import type { Register, Routine } from "../../../cpu/unit";
import { fromGlyphs } from "../../../hardware/charset";
import type { Runtime, Shown, Snippet } from "../../dialect";
import type { Access } from "../../naming";
import { DIGITS_PER_STATEMENT } from "../../shared/costs";
import { assertNoCycles } from "../../shared/cycles";
import { EVAL_ROUTINE } from "../compile/scope";
import { expandEscapes } from "../syntax/escapes";
import { enterLine } from "./eval";
import { accessOf, fieldName } from "./naming";
import { NATIVES, type NativeFunction, type NativeName, TRAITS } from "./natives";
import { blankObject } from "./objects";
import type { Sim } from "./sim";
import { compileSnippet } from "./snippet";
import {
  type Binding,
  countState,
  type DeferredCall,
  type Link,
  type SimEvent,
  type SimObject,
  type State,
} from "./state";
import type { Row, Table } from "./tables";
import { compare, type Datum, operate, stepsOf, textOf } from "./values";
import { asOwner } from "./variables";

export class TorqueRuntime implements Runtime {
  readonly blank = "";
  readonly blankIsZero = true;

  constructor(private readonly sim: Sim) {}

  get state(): State {
    return this.sim.state;
  }

  set state(state: State) {
    this.sim.state = state;
  }

  newParts(): Record<string, object> {
    const call: DeferredCall = { object: null, name: "", args: [], from: { line: 1, column: 1 } };
    return {
      "objects.*": blankObject("ScriptObject", "scriptobject", []),
      "objects.*.bindings.*": { press: call, release: call } satisfies Binding,
      "keyReleases.*": call,
      "queue.*": { ...call, id: 0, due: 0, owner: 0 } satisfies SimEvent,
      "links.*": { parent: "", users: 0 } satisfies Link,
    };
  }

  restored(): void {
    const { links, objects } = this.state;
    assertNoCycles(links.keys(), (space) => links.get(space)?.parent);
    assertNoCycles(objects.values(), ({ group }) => objects.get(group));
    this.sim.functions.restored();
    this.sim.objects.restored();
  }

  visitRoots(scan: HeapScan): void {
    const { cpu, state, variables } = this.sim;
    countState(scan, state);
    // The prompt uses the top level's locals after that call has returned, so they stay roots.
    if (cpu.calls.depth > 0 && cpu.calls.routineAt(cpu.calls.depth - 1).name !== EVAL_ROUTINE) return;
    const { layout, table } = variables.entryOwner();
    for (const register of [table, ...layout.registers.values()]) scan.visit(cpu.registers.get(register));
  }

  native(name: string): Native {
    return withTraits(
      TRAITS[name as NativeName],
      (NATIVES[name as NativeName] as NativeFunction).bind(undefined, this.sim),
    );
  }

  operate(op: Op, left: Value, right: Value): Value {
    return operate(op, this.parsed(left), this.parsed(right), this.sim.cpu.arithmetic);
  }

  equals(left: Value, right: Value): boolean {
    return this.compare(left, right) === 0;
  }

  compare(left: Value, right: Value): number {
    return compare(this.parsed(left), this.parsed(right), this.sim.cpu.arithmetic);
  }

  isZero(value: Value): boolean {
    return stepsOf(this.parsed(value)) === 0;
  }

  getItem(row: Value, index: Value): Value {
    return this.sim.tables.getItem(row as Row, index as Datum);
  }

  setItem(row: Value, index: Value, value: Value): void {
    this.sim.tables.setItem(row as Row, index as Datum, value as Datum);
  }

  resolve(selector: number, receiver: Value): Routine | Native {
    return this.sim.functions.resolve(selector, receiver as Datum);
  }

  locate(owner: Value, name: string, indices: readonly Value[]): { row: HeapObject; key: number } | undefined {
    const { fields, objects, state, tables } = this.sim;
    if (indices.length === 0) return fields.locate(owner as Datum, name);
    if (name.startsWith("%"))
      return isObject(owner) ? tables.locate(owner as Table, name, indices as Datum[]) : undefined;
    const table = owner === undefined ? state.globals : objects.find(owner as Datum)?.fields;
    return table && tables.locate(table, name, indices as Datum[]);
  }

  isDense(row: HeapObject): boolean {
    return (row as Row).registers === null && !row.entries?.size;
  }

  ownerOfLocal(routine: Routine, name: string): Register | undefined {
    return name.startsWith("%") ? asOwner(routine)?.table : undefined;
  }

  enterLine(line: string): void {
    enterLine(this.sim, fromGlyphs(line));
  }

  compileSnippet(text: string, call?: Activation): Snippet {
    return compileSnippet(this.sim, text, call);
  }

  /** Any value may be an object's id or name; if it is, the object's fields and members are its parts. */
  show(name: string, value: Value): Shown {
    const datum = typeof value === "number" || typeof value === "string" ? value : "";
    const shown =
      typeof datum === "number"
        ? { name, text: textOf(datum), raw: datum }
        : { name, text: `"${expandEscapes(datum)}"` };
    const object = this.sim.objects.find(datum);
    if (object === undefined) return shown;
    return { ...shown, text: `${shown.text} (${object.class || object.className})`, parts: () => this.partsOf(object) };
  }

  moreVariables(call?: Activation): Shown[] {
    const table = call === undefined ? this.state.globals : this.tableOf(call);
    return table === undefined ? [] : this.sim.tables.list(table).map(([name, value]) => this.show(name, value));
  }

  fieldName(cell: number): string | undefined {
    return fieldName(this.sim, cell);
  }

  accessOf(native: string, args: readonly Value[]): Access | undefined {
    return accessOf(this.sim, native, args);
  }

  /** Charges for reading a number out of text. */
  private parsed(value: Value): Datum {
    if (typeof value === "string") this.sim.cpu.charge(value.length / DIGITS_PER_STATEMENT);
    return value as Datum;
  }

  private tableOf({ routine, slot }: Activation): Table | undefined {
    const owner = asOwner(routine);
    const table = owner === null ? null : slot(routine.registers.indexOf(owner.table));
    return isObject(table) ? (table as Table) : undefined;
  }

  private partsOf(object: SimObject): Shown[] {
    const fields = this.sim.fields.list(object).map(([name, value]) => this.show(name, value));
    return [...fields, ...(object.members ?? []).map((id, at) => this.show(`[${at}]`, id * ONE))];
  }
}
