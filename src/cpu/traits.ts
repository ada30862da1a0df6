/**
 * What a native promises about itself, so that translated code can call it and go on. It uses no register or stack, and
 * reaches objects only through its arguments, unless it first syncs `Cpu.translated`. A native without traits may do
 * anything, and translated code leaves it to the interpreter.
 */
export interface Traits {
  /** Whose cells it uses: no object's, its first argument's, or any that its arguments lead to. */
  readonly cells: "none" | "first" | "deep";
  /** What it does in the usual case, which translated code can then do in its place. */
  readonly shortcut?: Shortcut;
  /** What it charges in that case, in statements, and whether its result then counts as a new string. */
  readonly cost?: number;
  readonly makesString?: boolean;
  /** For `getIndexed` and `setIndexed`, which argument is the name. The indices follow it. */
  readonly nameAt?: number;
}

export type Shortcut =
  /** Of a list or a string. */
  | "length"
  | "isEmpty"
  /** It gives the list. */
  | "push"
  | "pop"
  | "min"
  | "max"
  /** The square root, to the nearest step or down. */
  | "root"
  | "floorRoot"
  /** Of a string and an index, and for `substring` a count of 1. */
  | "character"
  | "substring"
  /** The place that `Semantics.locate` finds. The value to set is the first argument, and the owner is before the name. */
  | "getIndexed"
  | "setIndexed"
  /** Whenever it neither charges nor allocates, it gives the same for the same one or two arguments, until a sync. */
  | "memo";

export const NO_CELLS: Traits = { cells: "none" };
export const FIRST_CELLS: Traits = { cells: "first" };
export const DEEP_CELLS: Traits = { cells: "deep" };
export const MEMO: Traits = { cells: "none", shortcut: "memo" };

/** For a native or a library's row. Traits that it already has are kept. */
export function withTraits<Target extends object>(traits: Traits | undefined, target: Target): Target {
  return "traits" in target ? target : Object.assign(target, { traits });
}

export function allWithTraits<Row extends object>(traits: Traits, rows: readonly Row[]): Row[] {
  return rows.map((row) => withTraits(traits, row));
}
