/**
 * Compiles `library/prelude.cs`: the library functions that call the program more than once, and so must be bytecode.
 * Its calls bind to its own functions or to natives, so a program cannot override them.
 */
import type { Emitter } from "../../../compiler/emitter";
import { type Addition, perRevision, type Revision, rowsIn } from "../../../cpu/revision";
import { marksIn } from "../../shared/preludes";
import SOURCE from "../library/prelude.cs?raw";
import { lower } from "../syntax/names";
import { parse } from "../syntax/parser";
import type { Definition } from "../syntax/tree";
import type { UnitContext } from "./context";
import { emitFunction } from "./statements";

export type PreludeName =
  "runFrames" | "deleteObject" | "deleteMembers" | "cloneObject" | "cloneTree" | "callOnMembers" | "sortMembers";

let parsed: readonly (Definition & Addition)[] | undefined;

function parsePrelude(): (Definition & Addition)[] {
  const markAt = marksIn(SOURCE);
  const nodes = parse(SOURCE).statements.filter((statement) => statement.kind === "function");
  return nodes.map((node) => ({ ...node, ...markAt(node.at.line) }));
}

/** By name in lower case. Where two have the same name, the one from the later revision wins. */
export const preludeOf = perRevision((revision): ReadonlyMap<string, Definition> => {
  parsed ??= parsePrelude();
  return new Map(rowsIn(revision, parsed).map((node) => [lower(node.name), node]));
});

/** Compiles the `wanted` routines and those that they call, unless these are `linked`. Gives the new ones' indices. */
export function emitPrelude(
  unit: UnitContext,
  revision: Revision,
  wanted: readonly string[],
  linked: ReadonlyMap<string, number> = new Map(),
): Map<string, number> {
  const definitions = preludeOf(revision);
  const queue = new Map<string, Emitter>();
  const routineFor = (name: string): { readonly index: number } | undefined => {
    const [index, node] = [linked.get(name), definitions.get(name)];
    if (index !== undefined) return { index };
    if (node !== undefined && !queue.has(name)) queue.set(name, unit.assembler.routine(node.name, { hidden: true }));
    return queue.get(name);
  };
  for (const name of wanted) routineFor(name);
  const placeless = { ...unit, position: { line: 1, column: 1 } };
  for (const [name, code] of queue) emitFunction(placeless, code, definitions.get(name) as Definition, routineFor);
  return new Map(Array.from(queue, ([name, { index }]) => [name, index]));
}
