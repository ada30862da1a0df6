/**
 * What a native promises about itself, so that translated code can call it and go on. Unless it first syncs
 * `Cpu.translated`, it uses no stack, changes no register, reads only those that hold numbers, and reaches objects only
 * through its arguments. A native without traits may do anything, and translated code leaves it to the interpreter.
 */
export interface Traits {
  /**
   * Whose cells it uses: no object's, its first argument's, or any that its arguments lead to. For "deep", translated
   * code leaves whenever an argument is an object. A hash's entries are not cells, and are always up to date.
   */
  readonly cells: "none" | "first" | "deep";
  /** What it does in the usual case, which translated code can then do in its place. */
  readonly shortcut?: Shortcut;
  /** What it charges in that case, in whole statements. */
  readonly cost?: number;
  /** For `character` and `substring`, whether the result counts as a new string. */
  readonly makesString?: boolean;
  /** For those that get or set, which argument is the name, a constant. Any indices follow it. */
  readonly nameAt?: number;
  /** For `setField`, whether the result is null in place of the dialect's blank. */
  readonly givesNull?: boolean;
}

export type Shortcut =
  /** Of a list or a string. */
  | "length"
  | "isEmpty"
  /** Of a string, which the argument need not be. */
  | "textLength"
  /** It gives the list. */
  | "push"
  | "pop"
  | "min"
  | "max"
  /** Of a number, the lowest and the highest. The lowest wins. */
  | "clamp"
  | "ceiling"
  /** To the nearest whole number, with halves upward. */
  | "roundUpward"
  /** The square root, to the nearest step or down. */
  | "root"
  | "floorRoot"
  /** Of a string and an index, and for `substring` a count of 1. */
  | "character"
  | "substring"
  /** The place that `Semantics.locate` finds. The value to set is the first argument, and any owner is next. */
  | "getIndexed"
  | "setIndexed"
  /** The same, without indices. */
  | "getField"
  | "setField"
  /**
   * A call that neither charges nor allocates changes nothing, and the same arguments give the same result until the
   * next `sync` or `forgetAnswers`. It helps only where all but the first and one other are constants.
   */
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
