/** Finds variables by names that are only known when the program runs. */

import { isObject } from "../../../cpu/memory/value";
import type { Register, Routine } from "../../../cpu/unit";
import { noVariable } from "../../shared/snippets";
import { EVAL_ROUTINE, FILE_TABLE } from "../compile/scope";
import type { Sim } from "./sim";
import { emptyTable, type Layout, layoutOf, type Row, rowKey, type Table } from "./tables";
import type { Datum } from "./values";

/** A routine whose locals can be found by name. */
export interface LocalsOwner {
  readonly name: string;
  readonly layout: Layout;
  /** Holds the table of the call's other locals, once there are any. */
  readonly table: Register;
  readonly isTopLevel: boolean;
}

const DOLLAR = 36;
const OWNERS = new WeakMap<Routine, LocalsOwner | null>();

export function asOwner(routine: Routine): LocalsOwner | null {
  let owner = OWNERS.get(routine);
  if (owner === undefined) {
    const { name, variables } = routine;
    const table = variables.find(({ type }) => type !== undefined);
    owner =
      table === undefined
        ? null
        : { name, layout: layoutOf(variables), table: table.register, isTopLevel: table.type === FILE_TABLE };
    OWNERS.set(routine, owner);
  }
  return owner;
}

/** Names are in lower case, and begin with their `%` or `$`. */
export class Variables {
  constructor(private readonly sim: Sim) {}

  /** The entry file's top level, whose locals the prompt shares. */
  entryOwner(): LocalsOwner {
    return asOwner(this.sim.program.unit.routines[this.sim.program.entry.routine]) as LocalsOwner;
  }

  /** The routine whose locals the running code uses. Null if the library is the caller, as it is for an event. */
  owner(): LocalsOwner | null {
    const { calls, translated } = this.sim.cpu;
    translated?.sync();
    for (let level = 0; level < calls.depth; level++) {
      const routine = calls.routineAt(level);
      if (routine.name !== EVAL_ROUTINE) return asOwner(routine);
    }
    return this.entryOwner();
  }

  get(base: string, indices: readonly Datum[]): Datum {
    const { tables } = this.sim;
    const key = rowKey(base, indices);
    const table = this.tableFor(base);
    return key === undefined ? tables.get(table, tables.nameOf(base, indices)) : tables.getKeyed(table, base, key);
  }

  set(base: string, indices: readonly Datum[], value: Datum): void {
    const { tables } = this.sim;
    const key = rowKey(base, indices);
    if (key === undefined) tables.set(this.tableFor(base), tables.nameOf(base, indices), value);
    else tables.setKeyed(this.tableFor(base), base, key, value);
  }

  /** A row for compiled code to keep in a register. */
  row(stem: string): Row {
    const row = this.sim.tables.row(this.tableFor(stem), stem);
    row.pinned = true;
    return row;
  }

  private tableFor(name: string): Table {
    if (name.charCodeAt(0) === DOLLAR) return this.sim.state.globals;
    const { registers, memory } = this.sim.cpu;
    const owner = this.owner();
    // Only a debugger's text can ask a routine for a local that it was compiled without.
    if (owner === null) throw noVariable(name);
    const existing = registers.get(owner.table);
    if (isObject(existing)) return existing as Table;
    memory.allocate(1);
    const table = emptyTable(owner.layout);
    registers.set(owner.table, table);
    return table;
  }
}
