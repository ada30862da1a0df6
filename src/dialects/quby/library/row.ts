/** A row of the library: a native function, method or constructor, with what the manual says about it. */

import type { Value } from "../../../cpu/memory/value";
import type { Addition } from "../../../cpu/revision";
import type { Native } from "../../../cpu/semantics";
import { type Traits, withTraits } from "../../../cpu/traits";
import type { BaseRuntime } from "../runtime/base";

export interface Row extends Addition {
  /** The class's name; empty for a function. */
  readonly owner: string;
  /** "round([step])". Each "[" is a place where the arguments may stop, and "{ ... }" after them is a block. */
  readonly usage: string;
  readonly help: string;
  readonly traits?: Traits;
  /** Takes the receiver if there is one, the arguments that were given, and the block if `usage` has one. */
  readonly run: (runtime: BaseRuntime, ...args: never[]) => unknown;
}

type Run<Receiver extends unknown[]> = (runtime: BaseRuntime, ...args: [...Receiver, ...Value[]]) => unknown;

export function func(usage: string, help: string, run: Run<[]>): Row {
  return { owner: "", usage, help, run };
}

/** Gives a maker of rows for one class, whose receivers are `Self`. */
export function methodsOf<Self>(owner: string): (usage: string, help: string, run: Run<[Self]>) => Row {
  return (usage, help, run) => ({ owner, usage, help, run: run as Row["run"] });
}

export function bindRow(runtime: BaseRuntime, key: string, row: Row): Native {
  return withTraits(row.traits, withArguments(runtime, key, row));
}

/** A call may pass a block to anything, so a row gets only as many arguments as its key says. */
function withArguments(runtime: BaseRuntime, key: string, row: Row): Native {
  const run = row.run as Run<[]>;
  const count = Number(key.split("/")[1]) + Number(row.owner !== "") + Number(row.usage.includes("{"));
  if (count === 0) return () => run(runtime);
  if (count === 1) return (a: Value) => run(runtime, a);
  if (count === 2) return (a: Value, b: Value) => run(runtime, a, b);
  return (...args: Value[]) => run(runtime, ...(args.length > count ? args.slice(0, count) : args));
}
