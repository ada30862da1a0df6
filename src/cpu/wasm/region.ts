/** Finds what to translate: the instructions that a program has just run, and others that it can reach from them. */
import type { Cpu } from "../cpu";
import { instructionLength, opAt, operandsOfKind } from "../instructions";
import type { Value } from "../memory/value";
import { CHECKPOINT, OPCODES, Op } from "../opcodes";
import type { Register, Routine } from "../unit";
import { asCallee, type Callee, type Feedback, isRoutine } from "./feedback";
import { MOST_PER_REGION } from "./layout";
import { Partners } from "./partners";

/** More would take the host's optimiser longer than the code is likely to save. */
const MOST_INSTRUCTIONS = 1000;
/** Code that has not been seen to run is taken in only up to this size. */
const MOST_WITH_UNSEEN = 400;
/** A longer instruction, or a call of a routine with more registers, is left to the interpreter. */
const LONGEST_INSTRUCTION = 40;
const LARGEST_ROUTINE = 64;
/** The callers of the running routine are looked at too, this far out. */
const MOST_CALLERS = 12;

const ELEMENT_OPS = [Op.GetElement, Op.SetElement, Op.GetElement2, Op.SetElement2];

export class Region {
  /** The addresses of its instructions. */
  readonly members = new Set<number>();
  readonly code: Int32Array;
  readonly constants = new Map<Register, Value>();
  readonly partners: Partners;
  /** For each routine, the members that call it. */
  private readonly callers = new Map<Routine, number[]>();
  /** Code that is linked later can be unlinked again, so only the program's own is translated. */
  private readonly end: number;

  constructor(
    private readonly cpu: Cpu,
    readonly feedback: Feedback,
    trace: readonly number[],
  ) {
    const [{ constants, initial, code }] = cpu.image.units;
    this.code = cpu.image.code;
    this.end = code.length;
    this.partners = new Partners(cpu);
    for (const register of constants) this.constants.set(register, initial[register]);
    const callers = cpu.activations().slice(1, MOST_CALLERS);
    const starts = [...trace, cpu.pc, ...callers.map(({ site }) => site.address)];
    this.explore(starts, (address) => feedback.executed.has(address) && this.members.size < MOST_INSTRUCTIONS);
    this.explore(starts, () => this.members.size < MOST_WITH_UNSEEN);
  }

  /** The operands of the instruction at `address`, with the items of its list after the count. */
  operands(address: number): Int32Array {
    return this.code.subarray(address + 1, address + instructionLength(this.code, address));
  }

  /** What the instruction may call without leaving the translation. */
  calleesAt(address: number): readonly Callee[] {
    const { code, cpu } = this;
    const op = opAt(code, address);
    const native = op === Op.Native ? asCallee(cpu.natives[code[address + 2]]) : undefined;
    if (native !== undefined) return [native];
    const callees = op === Op.Call ? [cpu.image.routines[code[address + 2]]] : this.feedback.calleesAt(address);
    const given = operandsOfKind(code, address, "in").length;
    const fits = ({ address: start, registers, requiredCount }: Routine): boolean =>
      start < this.end && registers.length <= LARGEST_ROUTINE && (op !== Op.CallClosure || given >= requiredCount);
    return callees.filter((callee) => !isRoutine(callee) || fits(callee));
  }

  /** The routine that the `Return` at `address` leaves, and the members that it can go back to. */
  callersFor(address: number): [routine: Routine, calls: readonly number[]] {
    const { routine } = this.cpu.image.siteAt(address);
    return [routine, this.callers.get(routine) ?? []];
  }

  /** Whether the instruction can be followed by the next without a jump. */
  runsOn(address: number): boolean {
    const op = opAt(this.code, address);
    return OPCODES[op].group !== "forGosub" && ![Op.Jump, Op.Call, Op.CallClosure, Op.Return].includes(op);
  }

  jumpsFrom(address: number): number[] {
    const { code } = this;
    const op = opAt(code, address);
    const { group } = OPCODES[op];
    if (group === "forGosub") return this.partners.jumpsFrom(address);
    if (op === Op.Return) return this.callersFor(address)[1].map((call) => call + instructionLength(code, call));
    if (group === "call") return this.routinesAt(address).map((routine) => routine.address);
    return operandsOfKind(code, address, "target");
  }

  /** The routines and subroutines that the instruction calls. */
  calledFrom(address: number): number[] {
    const op = opAt(this.code, address);
    return op === Op.Gosub || (OPCODES[op].group === "call" && op !== Op.Return) ? this.jumpsFrom(address) : [];
  }

  /** Where the same routine or subroutine goes on. */
  followersOf(address: number): number[] {
    const op = opAt(this.code, address);
    const after = address + instructionLength(this.code, address);
    if (op === Op.Return || op === Op.ReturnSub) return [];
    if (op === Op.Gosub || OPCODES[op].group === "call") return [after];
    return [...this.jumpsFrom(address), ...(this.runsOn(address) ? [after] : [])];
  }

  private routinesAt(address: number): Routine[] {
    return this.calleesAt(address).filter(isRoutine);
  }

  /** A partner that is found late gives earlier instructions new jumps, so it goes round until nothing is added. */
  private explore(starts: readonly number[], isWanted: (address: number) => boolean): void {
    const { members } = this;
    for (let size = -1; size < members.size; ) {
      size = members.size;
      const reached = new Set([...starts, ...members]);
      for (const address of reached) {
        if (!members.has(address) && isWanted(address) && this.canTranslate(address)) this.add(address);
        if (!members.has(address)) continue;
        if (this.runsOn(address)) reached.add(address + instructionLength(this.code, address));
        for (const next of this.jumpsFrom(address)) reached.add(next);
      }
    }
  }

  private add(address: number): void {
    this.members.add(address);
    this.partners.add(address);
    if (OPCODES[opAt(this.code, address)].group !== "call") return;
    for (const routine of this.routinesAt(address)) {
      this.callers.set(routine, [...(this.callers.get(routine) ?? []), address]);
    }
  }

  private canTranslate(address: number): boolean {
    const { code, cpu } = this;
    // A checkpoint has to end the slice.
    if (address >= this.end || code[address] & CHECKPOINT) return false;
    if (instructionLength(code, address) > LONGEST_INSTRUCTION) return false;
    const op = opAt(code, address);
    if (ELEMENT_OPS.includes(op)) return operandsOfKind(code, address, "number")[0] < MOST_PER_REGION;
    if (op === Op.Native) return cpu.natives[code[address + 2]].traits !== undefined;
    if (OPCODES[op].group !== "call" || op === Op.Return) return true;
    const callees = this.calleesAt(address);
    if (this.callers.size + callees.length > MOST_PER_REGION) return false;
    return callees.length > 0 || (op === Op.Send && !this.feedback.leaving.has(address));
  }
}
