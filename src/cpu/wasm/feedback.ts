/** What a program's instructions have been seen to do, which decides how each is translated. */
import type { Cpu } from "../cpu";
import { operandsOfKind } from "../instructions";
import { calleeOf } from "../invoke";
import { isObject } from "../memory/value";
import { ONE } from "../numbers/fixed";
import { Op } from "../opcodes";
import { value } from "../operands";
import type { Native } from "../semantics";
import type { Traits } from "../traits";
import type { Routine } from "../unit";
import { FORMULAS, JUMP_TESTS } from "./formulas";

/** A routine, or the traits of a native that has a shortcut. */
export type Callee = Routine | Traits;

/** An instruction that calls more than this leaves the others to JavaScript. */
const MOST_CALLEES = 8;

export const isRoutine = (callee: Callee): callee is Routine => "address" in callee;

export function asCallee(found: Routine | Native): Callee | undefined {
  if (typeof found !== "function") return found;
  return found.traits?.shortcut === undefined ? undefined : found.traits;
}

export class Feedback {
  readonly executed = new Set<number>();
  /** The instructions on numbers that have met something else. */
  readonly mixed = new Set<number>();
  /** Those that have added two strings, or indexed one. */
  readonly onStrings = new Set<number>();
  /** The `GetItem` and `SetItem` instructions that have gone past the end of a dense row. */
  readonly pastEnd = new Set<number>();
  /** The `Send` instructions that have reached a native which translated code cannot call. */
  readonly leaving = new Set<number>();
  /** It goes up whenever something is learnt that would change a translation. */
  version = 0;
  private readonly callees = new Map<number, Callee[]>();

  /** Of a `Send` or a `CallClosure`. */
  calleesAt(address: number): readonly Callee[] {
    return this.callees.get(address) ?? [];
  }

  /** Looks at the instruction at `cpu.current`, which is about to run. It may raise the fault that the instruction would. */
  observe(cpu: Cpu, op: Op): void {
    const { current, image, registers } = cpu;
    this.executed.add(current);
    if (op === Op.Send || op === Op.CallClosure) this.noteCallee(current, calleeOf(cpu, op));
    this.notePastEnd(cpu, op);
    const isString = (operand: number): boolean => typeof value(cpu, operand) === "string";
    if ((op === Op.GetItem || op === Op.Add) && isString(2) && (op === Op.GetItem || isString(3)))
      this.onStrings.add(current);
    if (!(op in FORMULAS || op in JUMP_TESTS) || this.mixed.has(current)) return;
    if (operandsOfKind(image.code, current, "in").some((register) => Number.isNaN(registers.numbers[register]))) {
      this.mixed.add(current);
      this.version++;
    }
  }

  /** Says whether that was news. The container's cells must be up to date. */
  notePastEnd(cpu: Cpu, op: Op): boolean {
    if ((op !== Op.GetItem && op !== Op.SetItem) || !cpu.semantics.isDense || this.pastEnd.has(cpu.current))
      return false;
    const first = op === Op.GetItem ? 2 : 1;
    const [row, index] = [value(cpu, first), value(cpu, first + 1)];
    if (!isObject(row) || typeof index !== "number" || index < row.cells.length * ONE) return false;
    if (!cpu.semantics.isDense(row)) return false;
    this.pastEnd.add(cpu.current);
    this.version++;
    return true;
  }

  /** Says whether that was news. */
  noteCallee(address: number, found: Routine | Native): boolean {
    const callee = asCallee(found);
    if (typeof found === "function" && found.traits === undefined) this.leaving.add(address);
    if (callee === undefined) return false;
    const known = this.calleesAt(address);
    if (known.length === MOST_CALLEES || known.includes(callee)) return false;
    this.callees.set(address, [...known, callee]);
    this.version++;
    return true;
  }
}
