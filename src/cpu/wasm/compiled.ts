/**
 * Runs a translation: hands it the CPU's state, serves its calls out, and takes the state back. The numbers in the
 * registers are in the shared memory all along.
 */
import type { Cpu } from "../cpu";
import type { Deadline } from "../deadline";
import { execute } from "../execute";
import { instructionLength, opAt, operandsOfKind } from "../instructions";
import { calleeOf, callNative } from "../invoke";
import { type HeapObject, isObject } from "../memory/value";
import { Op } from "../opcodes";
import { type Native, NativeKind } from "../semantics";
import { sharedArrays } from "../shared-arrays";
import type { Translated } from "../translator";
import type { Register } from "../unit";
import { shareArrays } from "./dim-arrays";
import { frameBytes } from "./emit-calls";
import type { Imports } from "./encoding";
import { type Feedback, inlined, numberOfCallee } from "./feedback";
import { FOR_GOSUB, FRAMES, FRAMES_END, FrameField, floats, ints, OPEN, SendField, Word } from "./layout";
import { mirror } from "./mirror";
import type { Translation } from "./translate";

/** Either is less than a millisecond's worth, so that the deadline is looked at as often as under the interpreter. */
const SLICE_FUEL = 100_000;
const SLICE_CALLS_OUT = 500;
/** What a call out gives once the CPU has its state back. */
const LEFT = -1;
const NO_CALLEE = -(2 ** 31);

/** What a call out needs to know of its instruction. */
interface Site {
  readonly op: Op;
  readonly inputs: readonly Register[];
  /** -1 if it gives no value. */
  readonly result: Register;
}

export class Compiled implements Translated {
  /** How often it has called out. */
  callsOut = 0;
  private readonly start: (position: number) => number;
  /** By address. */
  private readonly sites: (Site | undefined)[] = [];
  private readonly cachedSends = new Set<number>();
  private cpu!: Cpu;
  private pauseAtCall = 0;

  /** Throws if the host refuses to compile. */
  constructor(
    readonly translation: Translation,
    private readonly feedback: Feedback,
  ) {
    const imports: Imports = {
      callOut: (address) => this.callOut(address),
      resolve: (address, slot) => this.resolve(address, slot),
      load: (header, index) => Number(mirror.load(header, index)),
      reserve: (header) => Number(mirror.reserve(header)),
    };
    const host = { ...imports, memory: sharedArrays().memory as WebAssembly.Memory };
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(translation.bytes), { host });
    this.start = exports.run as (position: number) => number;
  }

  /** Runs from `cpu.pc`, which is one of the entries, until the code leaves or the deadline is met. */
  run(cpu: Cpu, isLate: Deadline): void {
    const { entries, cost } = this.translation;
    this.handOver(cpu);
    try {
      for (let isPaused = true; isPaused; ) {
        ints[Word.PauseBelow >> 2] = Math.max(cpu.fuel - SLICE_FUEL, cost);
        this.pauseAtCall = this.callsOut + SLICE_CALLS_OUT;
        const stoppedAt = this.start(entries.get(cpu.pc) as number);
        if (cpu.translated === null) return;
        this.takeCounts();
        cpu.pc = Math.max(stoppedAt, ~stoppedAt);
        isPaused = stoppedAt < 0 && cpu.fuel >= cost && !isLate();
      }
    } finally {
      cpu.translated?.sync();
    }
  }

  sync(): void {
    const { cpu } = this;
    const { forGosub, registers } = cpu;
    cpu.translated = null;
    forGosub.depth = ints[Word.LoopDepth >> 2];
    forGosub.pendingNext = ints[Word.PendingNext >> 2];
    for (let index = 0; index < forGosub.depth; index++) forGosub.entries[index] = ints[FOR_GOSUB / 4 + index];
    for (const register of this.translation.changed) registers.set(register, mirror.read(register));
    this.adoptCalls();
    mirror.flush();
    for (const slot of this.cachedSends) ints[(slot + SendField.Site) >> 2] = 0;
    this.cachedSends.clear();
  }

  syncObject(object: HeapObject): void {
    mirror.lend(object);
  }

  private handOver(cpu: Cpu): void {
    const { forGosub, calls, registers } = cpu;
    const { arrays, routines, used } = this.translation;
    this.cpu = cpu;
    cpu.translated = this;
    shareArrays(cpu, arrays);
    for (const register of used) if (Number.isNaN(floats[register])) mirror.write(register, registers.others[register]);
    for (const [index, routine] of routines.entries()) ints[OPEN / 4 + index] = Number(calls.isOpen(routine));
    for (let index = 0; index < forGosub.depth; index++) ints[FOR_GOSUB / 4 + index] = forGosub.entries[index];
    ints[Word.LoopDepth >> 2] = forGosub.depth;
    ints[Word.NewestEntry >> 2] = ints[FOR_GOSUB / 4 + forGosub.depth - 1];
    ints[Word.PendingNext >> 2] = forGosub.pendingNext;
    ints[Word.HasWork >> 2] = Number(cpu.bus.hasWork);
    ints[Word.FrameTop >> 2] = FRAMES;
    ints[Word.CallsLeft >> 2] = calls.safeCalls((FRAMES_END - FRAMES) / 8);
    this.giveCounts();
  }

  /** The fuel and the count of cells, which both sides change. */
  private giveCounts(): void {
    ints[Word.Fuel >> 2] = this.cpu.fuel;
    ints[Word.CellsLeft >> 2] = this.cpu.memory.cellsLeft;
  }

  private takeCounts(): void {
    const { cpu } = this;
    cpu.fuel = ints[Word.Fuel >> 2];
    cpu.memory.takeCells(cpu.memory.cellsLeft - ints[Word.CellsLeft >> 2]);
  }

  /** Opens on the CPU's own stack the calls that translated code has left open. */
  private adoptCalls(): void {
    const { image, calls, registers } = this.cpu;
    const { code } = image;
    for (let frame = FRAMES; frame < ints[Word.FrameTop >> 2]; ) {
      const call = ints[(frame + FrameField.Site) >> 2];
      const routine = image.routines[ints[(frame + FrameField.Routine) >> 2]];
      // `push` spills what is in the registers, so for a moment they get what they held at the call.
      const spilled = calls.isOpen(routine) ? routine.registers : [];
      const newest = spilled.map((register) => registers.get(register));
      for (const [slot, register] of spilled.entries()) {
        registers.set(register, mirror.read(((frame + FrameField.Spilled) >> 3) + slot));
      }
      calls.push(routine, registers.numbers, call + instructionLength(code, call), code[call + 1]);
      for (const [slot, register] of spilled.entries()) registers.set(register, newest[slot]);
      frame += frameBytes(routine);
    }
  }

  private siteAt(address: number): Site {
    const { code } = this.cpu.image;
    const op = opAt(code, address);
    const [result = -1] = operandsOfKind(code, address, "out");
    const inputs = operandsOfKind(code, address, "in");
    // Alone among the instructions, this one reads its result's old value.
    const site = { op, result, inputs: op === Op.StoreString ? [result, ...inputs] : inputs };
    while (this.sites.length < address) this.sites.push(undefined);
    this.sites[address] = site;
    return site;
  }

  /** Makes the instruction the one under way, with its operands where `execute` looks. Says whether any is an object. */
  private begin(address: number, { inputs }: Site): boolean {
    const { cpu } = this;
    const { others } = cpu.registers;
    let hasObject = false;
    this.takeCounts();
    cpu.pc = cpu.current = address;
    if (++this.callsOut === this.pauseAtCall) ints[Word.PauseBelow >> 2] = 2 ** 31 - 1;
    for (let index = 0; index < inputs.length; index++) {
      const register = inputs[index];
      if (!Number.isNaN(floats[register])) continue;
      const value = mirror.read(register);
      others[register] = value;
      hasObject ||= isObject(value);
    }
    return hasObject;
  }

  /** Fills a slot of the cache with the callee of a `Send`. */
  private resolve(address: number, slot: number): number {
    const site = this.sites[address] ?? this.siteAt(address);
    const { registers } = this.cpu;
    this.begin(address, site);
    const receiver = registers.get(site.inputs[0]);
    const found = calleeOf(this.cpu, Op.Send);
    const callee = typeof found === "function" ? inlined(found) : found;
    const isSettled = callee !== undefined && registers.get(site.inputs[0]) === receiver;
    this.cachedSends.add(slot);
    ints[(slot + SendField.Site) >> 2] = isSettled ? address + 1 : 0;
    ints[(slot + SendField.Callee) >> 2] = callee === undefined ? NO_CALLEE : numberOfCallee(callee);
    return 0;
  }

  /** Runs one instruction, and gives the address of the next. */
  private callOut(address: number): number {
    const { cpu } = this;
    const site = this.sites[address] ?? this.siteAt(address);
    const { op, result } = site;
    const hasObject = this.begin(address, site);
    const native = this.nativeOf(op);
    if (!mirror.hasRoom() || (hasObject && !this.lendOperand(site, native))) cpu.translated?.sync();
    if (native === undefined) execute(cpu);
    else callNative(cpu, native);
    if (cpu.translated === null) return LEFT;
    if (result >= 0 && Number.isNaN(floats[result])) mirror.write(result, cpu.registers.others[result]);
    mirror.takeBack();
    this.giveCounts();
    if (!cpu.interrupted && cpu.fuel >= this.translation.cost) return cpu.pc;
    this.sync();
    return LEFT;
  }

  /** The native that the instruction calls, if any. For a callee that needs the whole state, it syncs. */
  private nativeOf(op: Op): Native | undefined {
    const { cpu, feedback } = this;
    if (op === Op.Native) return cpu.natives[cpu.image.code[cpu.current + 2]];
    if (op !== Op.Send) return undefined;
    const callee = calleeOf(cpu, op);
    if (typeof callee === "function" && callee.kind !== undefined && inlined(callee) === undefined) return callee;
    feedback.noteCallee(cpu.current, callee);
    this.sync();
    return undefined;
  }

  /** False if the instruction may look further into objects than its first operand's own cells. */
  private lendOperand({ op, inputs }: Site, native: Native | undefined): boolean {
    if (native?.kind === NativeKind.NoCells || this.cpu.translated === null) return true;
    if (op !== Op.GetItem && op !== Op.SetItem && native?.kind !== NativeKind.OwnCells) return false;
    const first = this.cpu.registers.get(inputs[0]);
    if (isObject(first)) mirror.lend(first);
    return true;
  }
}
