/** BASIC matches a RETURN with its GOSUB, and a NEXT with its FOR, at run time. This guesses the matches in a region. */
import type { Cpu } from "../cpu";
import { instructionLength, opAt } from "../instructions";
import { ForOperand, NEXT_LENGTH } from "../memory/for-gosub-stack";
import { Op } from "../opcodes";

/** A RETURN tries this many places, and leaves any other to the interpreter. */
const MOST_RETURN_POINTS = 32;

export class Partners {
  private readonly code: Int32Array;
  private readonly end: number;
  /** The addresses of `For` and `Next` instructions, and those that follow a `Gosub`, also of ones that ran before. */
  private readonly loops = new Set<number>();
  private readonly nexts = new Set<number>();
  private readonly returnPoints = new Set<number>();

  constructor({ image, forGosub }: Cpu) {
    this.code = image.code;
    this.end = image.units[0].code.length;
    for (const entry of forGosub.entries.subarray(0, forGosub.depth)) {
      if (entry < 0) this.returnPoints.add(~entry);
      else if (entry < this.end) this.loops.add(entry);
    }
  }

  /** Is told of each instruction of the region. */
  add(address: number): void {
    const op = opAt(this.code, address);
    if (op === Op.For) this.loops.add(address);
    if (op === Op.Next) this.nexts.add(address);
    if (op === Op.Gosub) this.returnPoints.add(address + instructionLength(this.code, address));
  }

  /** Where an instruction of the group `forGosub` may go next. */
  jumpsFrom(address: number): number[] {
    const { code } = this;
    const op = opAt(code, address);
    const after = address + instructionLength(code, address);
    if (op === Op.Gosub) return [code[address + 1]];
    if (op === Op.ReturnSub) return this.returnsTo();
    if (op === Op.For) return [after, code[address + ForOperand.Skip]];
    return this.loopsFor(address).flatMap((loop) => {
      if (op === Op.Step) return [loop + ForOperand.Body, ...this.nextsFor(loop).map((next) => next + NEXT_LENGTH)];
      return [code[loop + ForOperand.Refresh], ...(this.needsRefresh(loop) ? [] : [after])];
    });
  }

  /** For a `Next` or a `Step`, the likeliest `For` instructions: the nearest above it first. */
  loopsFor(address: number): number[] {
    const counter = this.code[address + 1];
    const distance = (loop: number): number => (loop < address ? address - loop : this.end + loop);
    const loops = [...this.loops].filter((loop) => counter < 0 || this.code[loop + ForOperand.Counter] === counter);
    if (opAt(this.code, address) === Op.Step) return loops.filter((loop) => this.refreshEnd(loop) === address);
    // A NEXT that closes another loop than the one around it is rare, and each one tried would add a loop to the code.
    return loops.sort((a, b) => distance(a) - distance(b)).slice(0, counter < 0 ? 3 : 1);
  }

  /** For a `Step`, the `Next` instructions that may be waiting for it. */
  nextsFor(loop: number): number[] {
    return [...this.nexts].filter((next) => this.loopsFor(next).includes(loop));
  }

  returnsTo(): number[] {
    return [...this.returnPoints].slice(0, MOST_RETURN_POINTS);
  }

  needsRefresh(loop: number): boolean {
    return this.code[loop + ForOperand.Refresh] !== loop + ForOperand.Body;
  }

  /** The address of the `Step` that ends the code which refreshes a loop's limit and step, or -1. */
  private refreshEnd(loop: number): number {
    if (!this.needsRefresh(loop)) return -1;
    const { code, end } = this;
    let address = code[loop + ForOperand.Refresh];
    while (address < end && opAt(code, address) !== Op.Step) address += instructionLength(code, address);
    return address;
  }
}
