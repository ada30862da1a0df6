/**
 * Values by name: the globals, one call's locals, or an object's fields. A name that has a register is found there, one
 * that ends in a number is in the row of its stem, and any other has a cell of the table. Names take no string slots.
 */

import type { Cpu } from "../../../cpu/cpu";
import { Fault } from "../../../cpu/fault";
import { MAX_STRING_LENGTH } from "../../../cpu/memory/memory";
import { type HeapObject, Shape, type Value } from "../../../cpu/memory/value";
import { ONE } from "../../../cpu/numbers/fixed";
import type { Register, Variable } from "../../../cpu/unit";
import { BUILT_CHARACTERS_PER_STATEMENT } from "../../shared/costs";
import { INDEX_LIMIT, isStem, keyText, lower, PAIR_LIMIT, pairKey, splitName } from "../syntax/names";
import { type Datum, textOf } from "./values";

/** The names that have registers. It is frozen, so saved states share it. */
export interface Layout {
  readonly registers: ReadonlyMap<string, Register>;
  /** The registers of the names that end in a number, by stem and key. */
  readonly numbered: ReadonlyMap<string, ReadonlyMap<number, Register>>;
}

export interface Table extends HeapObject {
  readonly layout: Layout | null;
  /** Each name's and each row's place in `cells`. */
  slots: Map<string, number> | null;
  rows: Map<string, number> | null;
  free: number[] | null;
}

/** The values of one stem: `$a0`, `$a1`... `cells` holds the dense keys from 0 up, and `entries` the sparse ones. */
export interface Row extends HeapObject {
  entries: Map<Value, Value> | null;
  readonly table: Table;
  readonly stem: string;
  /** Keys that have registers, because the program also writes `$a3` in full. `cells` stops short of them. */
  readonly registers: ReadonlyMap<number, Register> | null;
  /** A register holds the row, so it has to stay even when it is empty. */
  pinned: boolean;
}

const TABLE = Shape.FirstCustom;
/** `cells` grows across a gap of up to 3 unused keys; a key further off goes into `entries`. */
const MAX_GAP = 3;
const ENTRY_CELLS = 2;
/** A computed name may have 512 characters: 256 for its base and 256 for its index. */
const MAX_NAME_LENGTH = 2 * MAX_STRING_LENGTH;

export function layoutOf(variables: readonly Variable[]): Layout {
  const registers = new Map<string, Register>();
  const numbered = new Map<string, Map<number, Register>>();
  for (const { name, register } of variables) {
    if (name === "") continue;
    registers.set(lower(name), register);
    const split = splitName(lower(name));
    if (split !== undefined) numbered.set(split.stem, (numbered.get(split.stem) ?? new Map()).set(split.key, register));
  }
  return Object.freeze({ registers, numbered });
}

export function emptyTable(layout: Layout | null): Table {
  return { shape: TABLE, cells: [], entries: null, mark: 0, layout, slots: null, rows: null, free: null };
}

/** The index as a whole number from 0 to below `limit`, or -1. */
function wholeBelow(index: Datum, limit: number): number {
  if (typeof index !== "number") return -1;
  const whole = index / ONE;
  return whole >= 0 && whole < limit && (whole | 0) === whole ? whole | 0 : -1;
}

/** The key in the row of `base` that these indices come to, if they come to one. */
export function rowKey(base: string, indices: readonly Datum[]): number | undefined {
  if (indices.length === 0 || indices.length > 2 || !isStem(base)) return undefined;
  const first = wholeBelow(indices[0], indices.length === 1 ? INDEX_LIMIT : PAIR_LIMIT);
  if (first < 0) return undefined;
  if (indices.length === 1) return first;
  const second = wholeBelow(indices[1], PAIR_LIMIT);
  return second < 0 ? undefined : pairKey(first, second);
}

/** All names are in lower case. */
export class Tables {
  constructor(private readonly cpu: Cpu) {}

  nameOf(base: string, indices: readonly Datum[]): string {
    if (indices.length === 0) return base;
    const name = base + lower(indices.length === 1 ? textOf(indices[0]) : indices.map(textOf).join("_"));
    this.cpu.charge(name.length / BUILT_CHARACTERS_PER_STATEMENT);
    if (name.length <= MAX_NAME_LENGTH) return name;
    throw new Fault("String too long", `The name would have ${name.length} characters; the most is ${MAX_NAME_LENGTH}`);
  }

  get(table: Table, name: string): Datum {
    const split = splitName(name);
    if (split !== undefined) return this.getKeyed(table, split.stem, split.key);
    const register = table.layout?.registers.get(name);
    if (register !== undefined) return this.getRegister(register);
    const slot = table.slots?.get(name);
    return slot === undefined ? "" : (table.cells[slot] as Datum);
  }

  set(table: Table, name: string, value: Datum): void {
    const split = splitName(name);
    const register = table.layout?.registers.get(name);
    if (register !== undefined) this.setRegister(register, value);
    else if (split !== undefined) this.setKeyed(table, split.stem, split.key, value);
    else if (value === "") this.release(table, table.slots, name);
    else {
      table.slots ??= new Map();
      table.cells[table.slots.get(name) ?? this.claim(table, table.slots, name)] = value;
    }
  }

  getKeyed(table: Table, stem: string, key: number): Datum {
    const slot = table.rows?.get(stem);
    if (slot !== undefined) return this.read(table.cells[slot] as Row, key);
    const register = table.layout?.numbered.get(stem)?.get(key);
    return register === undefined ? "" : this.getRegister(register);
  }

  setKeyed(table: Table, stem: string, key: number, value: Datum): void {
    this.write(this.row(table, stem), key, value);
  }

  getItem(row: Row, index: Datum): Datum {
    const key = wholeBelow(index, INDEX_LIMIT);
    return key >= 0 ? this.read(row, key) : this.get(row.table, this.nameOf(row.stem, [index]));
  }

  setItem(row: Row, index: Datum, value: Datum): void {
    const key = wholeBelow(index, INDEX_LIMIT);
    if (key >= 0) this.write(row, key, value);
    else this.set(row.table, this.nameOf(row.stem, [index]), value);
  }

  row(table: Table, stem: string): Row {
    table.rows ??= new Map();
    const slot = table.rows.get(stem);
    if (slot !== undefined) return table.cells[slot] as Row;
    this.cpu.memory.allocate(1);
    const registers = table.layout?.numbered.get(stem) ?? null;
    const row: Row = { shape: Shape.Row, cells: [], entries: null, mark: 0, table, stem, registers, pinned: false };
    table.cells[this.claim(table, table.rows, stem)] = row;
    return row;
  }

  /** The row and key that the indices come to, if the row exists and no register stands for that key. */
  locate(table: Table, base: string, indices: readonly Datum[]): { row: Row; key: number } | undefined {
    const [key, slot] = [rowKey(base, indices), table.rows?.get(base)];
    if (key === undefined || slot === undefined) return undefined;
    const row = table.cells[slot] as Row;
    return row.registers?.has(key) ? undefined : { row, key };
  }

  /** Every name outside the registers that has a value. */
  list(table: Table): [name: string, value: Datum][] {
    const found: [string, Value][] = [...(table.slots ?? [])].map(([name, slot]) => [name, table.cells[slot]]);
    for (const [stem, slot] of table.rows ?? []) {
      const { cells, entries } = table.cells[slot] as Row;
      for (const [key, value] of [...cells.entries(), ...(entries ?? [])])
        found.push([stem + keyText(key as number), value]);
    }
    return found.filter((entry): entry is [string, Datum] => entry[1] !== "");
  }

  private getRegister(register: Register): Datum {
    const { registers, translated } = this.cpu;
    // Translated code keeps the registers' numbers up to date, but not their strings.
    if (Number.isNaN(registers.numbers[register])) translated?.sync();
    return registers.get(register) as Datum;
  }

  private setRegister(register: Register, value: Datum): void {
    this.cpu.translated?.sync();
    this.cpu.registers.set(register, value);
  }

  private read(row: Row, key: number): Datum {
    this.cpu.translated?.syncObject(row);
    if (key >= 0 && key < row.cells.length) return row.cells[key] as Datum;
    const register = row.registers?.get(key);
    return register === undefined ? ((row.entries?.get(key) ?? "") as Datum) : this.getRegister(register);
  }

  private write(row: Row, key: number, value: Datum): void {
    const register = row.registers?.get(key);
    this.cpu.translated?.syncObject(row);
    if (register !== undefined) this.setRegister(register, value);
    else if (value === "") this.erase(row, key);
    else if (key >= 0 && (key < row.cells.length || this.growTo(row, key))) row.cells[key] = value;
    else {
      row.entries ??= new Map();
      if (!row.entries.has(key)) this.cpu.memory.allocate(ENTRY_CELLS);
      row.entries.set(key, value);
    }
  }

  /** Grows `cells` to include `key` if the gap is small, and moves the consecutive keys of `entries` into it. */
  private growTo(row: Row, key: number): boolean {
    const { cells, entries, registers } = row;
    if (key - cells.length > MAX_GAP) return false;
    while (cells.length <= key || entries?.has(cells.length)) {
      if (registers?.has(cells.length)) return false;
      const moved = entries?.get(cells.length);
      if (moved === undefined) this.cpu.memory.allocate(1);
      else entries?.delete(cells.length);
      cells.push(moved ?? "");
    }
    return true;
  }

  private erase(row: Row, key: number): void {
    const { cells, entries, table } = row;
    if (key >= 0 && key < cells.length) cells[key] = "";
    else entries?.delete(key);
    while (cells.at(-1) === "") cells.pop();
    if (row.pinned || cells.length > 0 || entries?.size) return;
    // Translated code keeps the rows that it has located.
    this.cpu.translated?.sync();
    this.release(table, table.rows, row.stem);
  }

  private claim(table: Table, slots: Map<string, number>, name: string): number {
    if (!table.free?.length) this.cpu.memory.allocate(1);
    const slot = table.free?.pop() ?? table.cells.push("") - 1;
    slots.set(name, slot);
    return slot;
  }

  private release(table: Table, slots: Map<string, number> | null, name: string): void {
    const slot = slots?.get(name);
    if (slot === undefined) return;
    slots?.delete(name);
    table.cells[slot] = "";
    table.free ??= [];
    table.free.push(slot);
  }
}
