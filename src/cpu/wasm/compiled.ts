/** Runs a translation: hands it the CPU's state, and takes that back. The registers' numbers are shared all along. */
import type { Cpu } from "../cpu";
import type { Deadline } from "../deadline";
import { instructionLength } from "../instructions";
import type { HeapObject } from "../memory/value";
import { sharedArrays } from "../shared-arrays";
import type { Translated } from "../translator";
import { forgetAnswers } from "./cache";
import { CallOuts } from "./call-outs";
import { giveCounts, takeCounts } from "./counts";
import { shareArrays } from "./dim-arrays";
import { frameBytes } from "./emit-calls";
import type { Imports } from "./encoding";
import type { Feedback } from "./feedback";
import { FOR_GOSUB, FRAMES, FRAMES_END, FrameField, floats, ints, OPEN, Word } from "./layout";
import { mirror } from "./mirror";
import type { Translation } from "./translate";

/** About a millisecond's worth, so that the deadline is looked at as often as under the interpreter. */
const SLICE_INSTRUCTIONS = 1_000_000;
const MOST_SLICE_FUEL = 100_000;

export class Compiled implements Translated {
  readonly callOuts: CallOuts;
  private readonly start: (position: number) => number;

  /** Throws if the host refuses to compile. */
  constructor(
    readonly translation: Translation,
    feedback: Feedback,
  ) {
    const callOuts = new CallOuts(feedback, translation.cost);
    this.callOuts = callOuts;
    const imports: Imports = {
      callOut: (address, slot) => callOuts.run(address, slot),
      resolve: (address, slot) => callOuts.resolve(address, slot),
      locate: (address, slot) => callOuts.locate(address, slot),
      load: (header, index) => Number(mirror.load(header, index)),
      reserve: (header) => Number(mirror.reserve(header)),
    };
    const host = { ...imports, memory: sharedArrays().memory as WebAssembly.Memory };
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(translation.bytes), { host });
    this.start = exports.run as (position: number) => number;
  }

  /** Runs from `cpu.pc`, which is one of the entries, until the code leaves or the deadline is met. */
  run(cpu: Cpu, isLate: Deadline): void {
    const { entries, cost, longestStatement } = this.translation;
    const slice = Math.min(Math.ceil(SLICE_INSTRUCTIONS / longestStatement), MOST_SLICE_FUEL);
    this.handOver(cpu);
    try {
      for (let isPaused = true; isPaused; ) {
        ints[Word.PauseBelow >> 2] = Math.max(cpu.fuel - slice, cost);
        const stoppedAt = this.start(entries.get(cpu.pc) as number);
        if (cpu.translated === null) return;
        takeCounts(cpu);
        cpu.pc = Math.max(stoppedAt, ~stoppedAt);
        isPaused = stoppedAt < 0 && cpu.fuel >= cost && !isLate();
      }
    } finally {
      cpu.translated?.sync();
    }
  }

  sync(): void {
    const { cpu } = this.callOuts;
    const { forGosub, registers } = cpu;
    cpu.translated = null;
    forGosub.depth = ints[Word.LoopDepth >> 2];
    forGosub.pendingNext = ints[Word.PendingNext >> 2];
    for (let index = 0; index < forGosub.depth; index++) forGosub.entries[index] = ints[FOR_GOSUB / 4 + index];
    for (const register of this.translation.changed) registers.set(register, mirror.read(register));
    this.adoptCalls();
    mirror.flush();
    forgetAnswers();
  }

  syncObject(object: HeapObject): void {
    mirror.lend(object);
  }

  updateCell(object: HeapObject, index: number): void {
    mirror.update(object, index);
  }

  forgetAnswers(subject?: number): void {
    forgetAnswers(subject);
  }

  private handOver(cpu: Cpu): void {
    const { forGosub, calls, registers } = cpu;
    const { arrays, routines, used } = this.translation;
    this.callOuts.cpu = cpu;
    cpu.translated = this;
    mirror.semantics = cpu.semantics;
    shareArrays(cpu, arrays);
    for (const register of used) if (Number.isNaN(floats[register])) mirror.write(register, registers.others[register]);
    for (const [index, routine] of routines.entries()) ints[OPEN / 4 + index] = Number(calls.isOpen(routine));
    for (let index = 0; index < forGosub.depth; index++) ints[FOR_GOSUB / 4 + index] = forGosub.entries[index];
    ints[Word.LoopDepth >> 2] = forGosub.depth;
    ints[Word.NewestEntry >> 2] = ints[FOR_GOSUB / 4 + forGosub.depth - 1];
    ints[Word.PendingNext >> 2] = forGosub.pendingNext;
    ints[Word.FrameTop >> 2] = FRAMES;
    ints[Word.CallsLeft >> 2] = calls.safeCalls((FRAMES_END - FRAMES) / 8);
    giveCounts(cpu);
  }

  /** Opens on the CPU's own stack the calls that translated code has left open. */
  private adoptCalls(): void {
    const { image, calls, registers } = this.callOuts.cpu;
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
}
