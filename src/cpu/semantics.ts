import type { HeapScan } from "./memory/memory";
import type { Value } from "./memory/value";
import type { Op } from "./opcodes";
import type { Routine } from "./unit";

/**
 * A library function written in TypeScript. Its arguments and result are `Value`s, and `undefined` stands for
 * `Semantics.blank`. It never calls back into the program, but may end in `Cpu.tailCall` or `Cpu.jumpTo`.
 */
export type Native = ((...args: never[]) => unknown) & { readonly kind?: NativeKind };

/**
 * What a native promises, so that translated code can call it and go on. All of these use no register or stack, and
 * reach objects only through their arguments, unless they first sync `Cpu.translated`. A native without a kind may do
 * anything, and translated code leaves it to the interpreter.
 */
export enum NativeKind {
  /** It may look into its arguments to any depth. Translated code is left if any of them is an object. */
  Deep = 0,
  /** Of all cells, it uses only those of its first argument. */
  OwnCells = 1,
  NoCells = 2,
  /** These three give their first argument's `Length`; `Append` the second to it and give it; and take its last cell. */
  Length = 3,
  Push = 4,
  Pop = 5,
}

export function withKind(kind: NativeKind | undefined, native: Native): Native {
  return Object.assign(native, { kind });
}

/**
 * What a dialect tells the CPU about values that are not numbers. The CPU asks only when it meets one, so a typed
 * dialect can leave most of this out. Translated code takes `getItem` and `setItem` to be of the `NativeKind`
 * `OwnCells`, `resolve` of `NoCells`, and the other operations of `Deep`.
 */
export interface Semantics {
  /** What unassigned locals and missing arguments hold. */
  readonly blank: Value;
  /**
   * All that the dialect keeps outside registers: plain objects, arrays, Maps, typed arrays and values. It is saved
   * with the CPU, and replaced on restoring, so nothing else may hold on to a part of it.
   */
  state?: unknown;
  /** The state was replaced: caches derived from it are void. */
  restored?(): void;
  /** Visits the values in `state`, and adds the cells that it takes. */
  visitRoots?(scan: HeapScan): void;

  native(name: string): Native;
  /** An arithmetic, bit or `Concat` opcode met an operand of another type. For a unary one `right` is 0. */
  operate?(op: Op, left: Value, right: Value): Value;
  /** By default, identity. */
  equals?(left: Value, right: Value): boolean;
  /** Below, at or above 0; NaN if the two have no order. */
  compare?(left: Value, right: Value): number;
  isZero?(value: Value): boolean;
  getItem?(container: Value, key: Value): Value;
  setItem?(container: Value, key: Value, value: Value): void;
  /**
   * What `Send` calls. The receiver is the first argument, if there is one. Unless it replaces the receiver, translated
   * code keeps the answer until it is next synced: for that number, or for any other value of that shape or type.
   */
  resolve?(selector: number, receiver: Value): Routine | Native;
}

/** The CPU's view of the rest of the machine, which it checks after every native call. */
export interface Bus {
  /** The program has to stop until a later frame. */
  readonly waiting: boolean;
  /** Whether `takeWork` would give more than 0. */
  readonly hasWork: boolean;
  /** The cost, in statements, of what the hardware has done since it was last asked. */
  takeWork(): number;
}

/** Gives a kind to those rows of a library that have none yet. */
export function allOfKind<Row extends { readonly kind?: NativeKind }>(kind: NativeKind, rows: readonly Row[]): Row[] {
  return rows.map((row) => ({ kind, ...row }));
}

export function ofKind<Row extends object>(kind: NativeKind, row: Row): Row {
  return { ...row, kind };
}
