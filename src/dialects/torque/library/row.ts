import { type Addition, type Revision, since } from "../../../cpu/revision";
import type { Traits } from "../../../cpu/traits";
import { readSignature } from "../../shared/library-row";
import { descendsFrom } from "../runtime/classes";
import type { Sim } from "../runtime/sim";
import type { SimObject } from "../runtime/state";
import { type Datum, textOf } from "../runtime/values";
import { lower } from "../syntax/names";

/** A row of the library. It feeds calls, the check of their argument counts, completion and help. */
export interface Builtin extends Addition {
  /** "strlen", "SimSet::add" */
  readonly name: string;
  readonly signature: string;
  readonly help: string;
  readonly traits?: Traits;
  takes(count: number): boolean;
  readonly run: (sim: Sim, ...args: Datum[]) => unknown;
}

/** `unwritten` counts the arguments that the signature leaves out, such as a method's receiver. */
export function builtin(signature: string, help: string, run: Builtin["run"], unwritten = 0): Builtin {
  const { name, params, counts, isVariadic } = readSignature(signature);
  const least = unwritten + counts[0];
  const most = isVariadic ? Number.POSITIVE_INFINITY : unwritten + params.length;
  return { name, signature, help, run, takes: (count) => count >= least && count <= most };
}

/** The signature leaves out the receiver, which is checked because `Class::method(x)` can pass anything. */
export function method(
  signature: string,
  help: string,
  run: (sim: Sim, self: SimObject, ...args: Datum[]) => unknown,
): Builtin {
  const [className] = signature.split("::");
  const kind = lower(className);
  const checked = (sim: Sim, handle: Datum, ...args: Datum[]): unknown => {
    const self = sim.objects.find(handle);
    if (self !== undefined && descendsFrom(self.kind, kind)) return run(sim, self, ...args);
    return sim.warn(`Expected a ${className} for ${signature}, found "${textOf(handle)}"`);
  };
  return builtin(signature, help, checked, 1);
}

export function allSince(revision: Revision, rows: readonly Builtin[]): Builtin[] {
  return rows.map((row) => since(revision, row));
}
