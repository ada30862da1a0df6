/** What a program's instructions have been seen to do, which decides how each is translated. */
import type { Cpu } from "../cpu";
import { operandsOfKind } from "../instructions";
import { calleeOf } from "../invoke";
import { Op } from "../opcodes";
import { type Native, NativeKind } from "../semantics";
import type { Routine } from "../unit";
import { FORMULAS, JUMP_TESTS } from "./formulas";

/** The natives that have code of their own in a translation. */
export type Inlined = NativeKind.Length | NativeKind.Push | NativeKind.Pop;
export type Callee = Routine | Inlined;

/** An instruction that calls more than this leaves the others to the interpreter. */
const MOST_CALLEES = 8;

export function inlined({ kind }: Native): Inlined | undefined {
  return kind === NativeKind.Length || kind === NativeKind.Push || kind === NativeKind.Pop ? kind : undefined;
}

/** Below 0 for a native. */
export function numberOfCallee(callee: Callee): number {
  return typeof callee === "number" ? ~callee : callee.index;
}

export class Feedback {
  readonly executed = new Set<number>();
  /** The instructions on numbers that have met something else. */
  readonly mixed = new Set<number>();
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
    if (!(op in FORMULAS || op in JUMP_TESTS) || this.mixed.has(current)) return;
    if (operandsOfKind(image.code, current, "in").some((register) => Number.isNaN(registers.numbers[register]))) {
      this.mixed.add(current);
      this.version++;
    }
  }

  noteCallee(address: number, found: Routine | Native): void {
    const callee = typeof found === "function" ? inlined(found) : found;
    if (typeof found === "function" && found.kind === undefined) this.leaving.add(address);
    if (callee === undefined) return;
    const known = this.calleesAt(address);
    if (known.length === MOST_CALLEES || known.includes(callee)) return;
    this.callees.set(address, [...known, callee]);
    this.version++;
  }
}
