/** Apart from the call stack itself, because the guides are a large download that a page which only plays never needs. */
import { guideOf } from "../../dialects/guides";
import type { Machine } from "../machine";
import { type Call, callStack, sourceLines } from "./inspect";

export interface NamedCall extends Call {
  readonly name: string;
}

/** A BASIC subroutine has no name of its own, so it goes by the label above it. */
function labelAbove(lines: readonly string[], line: number, dialect: string): string | undefined {
  const { definition } = guideOf(dialect);
  for (let index = Math.min(line, lines.length) - 1; index >= 0; index--) {
    const label = definition.exec(lines[index])?.[1];
    if (label !== undefined) return label;
  }
  return undefined;
}

export function namedCalls(machine: Machine): NamedCall[] {
  const calls = callStack(machine);
  const lines = calls.some(({ isSubroutine }) => isSubroutine) ? sourceLines(machine, undefined) : [];
  return calls.map((call) => {
    const { site, isSubroutine } = call;
    const label = isSubroutine ? labelAbove(lines, site.line, machine.program.dialect) : undefined;
    return { ...call, name: label ?? site.routine.name };
  });
}
