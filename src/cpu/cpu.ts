import { type Deadline, NO_DEADLINE } from "./deadline";
import { execute } from "./execute";
import { Fault, type FaultReport, type Position } from "./fault";
import { Image } from "./image";
import { interpret } from "./interpreter";
import { type Activation, CallStack, type CallStackState } from "./memory/call-stack";
import { deepCopy } from "./memory/deep-copy";
import { type DimArray, elementCount } from "./memory/dim-array";
import { ForGosubStack, type ForGosubStackState } from "./memory/for-gosub-stack";
import { type HeapScan, Memory, type MemoryOwner, type MemoryState } from "./memory/memory";
import { Registers } from "./memory/registers";
import type { Value } from "./memory/value";
import { Arithmetic } from "./numbers/arithmetic";
import type { WordSize } from "./numbers/fixed";
import type { Observer } from "./observer";
import { operand, SendOperand } from "./operands";
import { WORK_UNITS } from "./pace";
import type { Bus, Native, Semantics } from "./semantics";
import type { Translated } from "./translator";
import type { Origin, Routine, Unit } from "./unit";

export type CpuStatus = "running" | "ended" | "error";

/** The field names are those of stored states: `trail` is `Cpu.forGosub`, and `grids` is `Cpu.arrays`. */
export interface CpuState {
  /** The units linked after the program itself. */
  readonly extensions: readonly Unit[];
  readonly status: CpuStatus;
  readonly fault: FaultReport | null;
  readonly pc: number;
  readonly calls: CallStackState;
  readonly trail: ForGosubStackState;
  readonly memory: MemoryState;
  readonly registers: Value[];
  readonly grids: DimArray[];
  readonly dialect: unknown;
}

/** The processor: its parts, and the methods by which the machine and native functions drive it. */
export class Cpu implements MemoryOwner {
  readonly arithmetic: Arithmetic;
  readonly image = new Image();
  readonly registers = new Registers();
  readonly calls = new CallStack(this.image, this.registers);
  readonly forGosub = new ForGosubStack();
  readonly memory: Memory = new Memory(this);
  readonly natives: Native[] = [];
  arrays: DimArray[] = [];
  /** Set by `boot`: a dialect's semantics need the CPU first. */
  semantics!: Semantics;
  /** Told of each instruction that `run` runs. It is no part of the state. */
  observer: Observer | null = null;
  /**
   * Called in place of `execute` for each instruction that has the `CHECKPOINT` bit, and must execute it. A tool that
   * sets that bit on a few instructions can watch those while the rest keep their fast paths.
   */
  trap: ((address: number) => void) | null = null;

  /** Set while translated code runs. */
  translated: Translated | null = null;

  status: CpuStatus = "ended";
  fault: FaultReport | null = null;
  /** The next instruction; after a fault, the one that failed. */
  pc = 0;
  /** The address of the instruction under way. Fast paths that cannot fault do not update it. */
  current = 0;
  /** The budget left before `run` returns. A statement begins if there is any, so costly work takes it below zero. */
  fuel = 0;
  /** Set by an instruction after which the loop must not go on. */
  interrupted = false;
  /** How many more instructions may take the slow path in this slice. */
  slowPathsLeft = 0;
  /** The last run met its deadline. It may be within a statement, which the next run finishes whatever its budget. */
  suspended = false;
  /** Set by `tailCall`, and made when the native function returns. */
  pendingTailCall: { readonly routine: Routine; readonly args: readonly Value[] } | null = null;
  /** For each string literal, how many linked units hold it. */
  private readonly literals = new Map<string, number>();

  constructor(
    word: WordSize,
    readonly bus: Bus,
  ) {
    this.arithmetic = new Arithmetic(word);
  }

  boot(program: Unit, semantics: Semantics): void {
    this.semantics = semantics;
    this.calls.blank = semantics.blank;
    this.start(this.link(program));
  }

  /** Abandons any open calls and makes `routine` the first. */
  start(routine: Routine): void {
    this.calls.clear();
    this.calls.enterWith(routine, [], 0, 0);
    this.pc = routine.address;
    this.status = "running";
    this.fault = null;
    this.suspended = false;
  }

  /** Runs until the program ends or waits, or until it is about to begin a statement past the `budget`. */
  run(budget: number, deadline: Deadline = NO_DEADLINE): void {
    this.fuel = budget;
    if (this.status === "running") this.catchingFaults(interpret, deadline);
  }

  /** Runs exactly one instruction, whatever the budget. */
  stepInstruction(): void {
    if (this.status === "running") this.catchingFaults(execute, NO_DEADLINE);
  }

  halt(): void {
    this.translated?.sync();
    this.status = "ended";
    this.interrupted = true;
    this.suspended = false;
  }

  charge(statements: number): void {
    this.fuel -= this.fuelFor(statements);
  }

  /** What this many statements' worth of work takes of the budget. */
  fuelFor(statements: number): number {
    return Math.floor(statements) * (this.image.hasRealCosts ? WORK_UNITS : 1);
  }

  /** From a native function: go on at `address`, not at the instruction after the call. */
  jumpTo(address: number): void {
    this.translated?.sync();
    this.pc = address;
  }

  /** From `Semantics.resolve`: the callee of the `Send` under way gets `value` as its first argument. */
  replaceReceiver(value: Value): void {
    this.registers.set(operand(this, SendOperand.Receiver), value);
  }

  /** From `Semantics.resolve`: how many arguments the `Send` under way passes, the receiver included. */
  get argumentCount(): number {
    return operand(this, SendOperand.Count);
  }

  /** From a native function or `Semantics.operate`: call `routine`, and let its result stand for the instruction's. */
  tailCall(routine: Routine, args: readonly Value[]): void {
    this.translated?.sync();
    this.pendingTailCall = { routine, args };
  }

  /** Where to compile the next unit. Transient units at the end that have returned are unlinked first. */
  nextOrigin(): Origin {
    if (this.status !== "running") {
      this.calls.clear();
      this.pc = this.current = 0;
    }
    const inUse = (unit: Unit): boolean => !unit.transient || unit.routines.some((one) => this.calls.isOpen(one));
    this.unlinkFrom(this.image.units.findLastIndex(inUse) + 1);
    return this.image.end;
  }

  /** Adds a unit that was compiled at `nextOrigin`, and gives its first routine. It counts toward the heap. */
  link(unit: Unit): Routine {
    if (this.image.units.length > 0) this.memory.allocate(unit.code.length);
    this.attach(unit);
    this.registers.load(unit.initial, unit.origin.register);
    return unit.routines[0];
  }

  /** The open calls, newest first, for a program that is stopped. */
  activations(): Activation[] {
    return this.calls.activations(this.pc);
  }

  /** The source position of the instruction at `address`; inside a library routine, that of the call to it. */
  positionOf(address: number): Position {
    this.translated?.sync();
    const site = this.image.siteAt(address);
    if (!site.routine.hidden) return site;
    return this.calls.activations(address).find((call) => !call.site.routine.hidden)?.site ?? site;
  }

  isLiteral(text: string): boolean {
    return this.literals.has(text);
  }

  visitRoots(scan: HeapScan): void {
    this.translated?.sync();
    for (const unit of this.image.units) {
      for (const { register } of unit.globals) scan.visit(this.registers.get(register));
      if (unit.origin.address > 0) scan.cells += unit.code.length;
    }
    this.calls.visitLive(this.current, (value) => scan.visit(value));
    for (const array of this.arrays) scan.cells += elementCount(array);
    this.semantics.visitRoots?.(scan);
  }

  save(): CpuState {
    const { status, fault, pc, arrays: grids } = this;
    const registers = this.registers.save(this.image.end.register);
    return {
      extensions: this.image.units.slice(1),
      status,
      fault,
      pc,
      trail: this.forGosub.save(),
      memory: this.memory.save(),
      ...deepCopy({ calls: this.calls.save(), registers, grids, dialect: this.semantics.state }),
    };
  }

  /** The CPU must have been booted with the program that the state was saved from. */
  restore(state: CpuState): void {
    this.unlinkFrom(1);
    for (const unit of state.extensions) this.attach(unit);
    const { calls, registers, grids, dialect } = deepCopy({ ...state, extensions: null });
    this.status = state.status;
    this.fault = state.fault;
    this.pc = this.current = state.pc;
    this.suspended = false;
    this.forGosub.restore(state.trail);
    this.memory.restore(state.memory);
    this.calls.restore(calls);
    this.registers.load(registers);
    this.arrays = grids;
    this.semantics.state = dialect;
    this.semantics.restored?.();
  }

  private catchingFaults(work: (cpu: Cpu, deadline: Deadline) => void, deadline: Deadline): void {
    try {
      this.interrupted = this.suspended = false;
      work(this, deadline);
      this.current = this.pc;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.pc = this.current;
      this.pendingTailCall = null;
      this.status = "error";
      this.fault = error.report(this.positionOf(this.current));
    }
  }

  private attach(unit: Unit): void {
    this.image.push(unit);
    this.calls.fitRoutines();
    for (const name of unit.natives) this.natives.push(this.semantics.native(name));
    this.countLiterals(unit, 1);
  }

  private unlinkFrom(count: number): void {
    for (const unit of this.image.units.slice(count)) this.countLiterals(unit, -1);
    this.image.truncate(count);
    this.natives.length = this.image.nativeNames.length;
  }

  private countLiterals(unit: Unit, change: number): void {
    for (const value of unit.initial) {
      if (typeof value !== "string") continue;
      const count = (this.literals.get(value) ?? 0) + change;
      if (count > 0) this.literals.set(value, count);
      else this.literals.delete(value);
    }
  }
}
