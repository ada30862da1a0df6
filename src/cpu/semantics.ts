import type { HeapScan } from "./memory/memory";
import type { HeapObject, Value } from "./memory/value";
import type { Op } from "./opcodes";
import type { Traits } from "./traits";
import type { Register, Routine } from "./unit";

/**
 * A library function written in TypeScript. Its arguments and result are `Value`s, and `undefined` stands for
 * `Semantics.blank`. It never calls back into the program, but may end in `Cpu.tailCall` or `Cpu.jumpTo`.
 */
export type Native = ((...args: never[]) => unknown) & { readonly traits?: Traits };

/**
 * What a dialect tells the CPU about values that are not numbers. The CPU asks only when it meets one, so a typed
 * dialect can leave most of this out. Translated code calls these as it does natives with `Traits`:
 * `getItem` and `setItem` may use the container's cells, `resolve` and `locate` none, and the other operations any.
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
   * code keeps the answer until it is next synced: by the receiver if that is a number, else by its shape or type.
   */
  resolve?(selector: number, receiver: Value): Routine | Native;

  /** Promises for translated code: `Add` on two strings is `Concat`, and `GetItem` on one gives a character's code. */
  readonly addsStrings?: boolean;
  readonly indexesStrings?: boolean;
  /** Arithmetic and comparisons take the blank for 0, at no charge. */
  readonly blankIsZero?: boolean;
  /**
   * Whether a row has nothing beyond its cells, so that a later index reads as the blank, and setting the next one to
   * anything else adds a cell. That may change only after `syncObject`.
   */
  isDense?(row: HeapObject): boolean;
  /**
   * The place that a native whose shortcut gets or sets would use, if it is a plain one: for no index or one a cell of
   * the row, and for two an entry. Translated code keeps the answer until it is synced, or told to forget it.
   */
  locate?(owner: Value, name: string, indices: readonly Value[]): { row: HeapObject; key: number } | undefined;
  /** For a variable that is local to `routine`, the register whose value is its owner in `locate`. */
  ownerOfLocal?(routine: Routine, name: string): Register | undefined;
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
