/** What translated code asks of JavaScript about an instruction: to run it, to find its callee, or to find its row. */
import type { Cpu } from "../cpu";
import { SLICE_SLOW_PATHS, SLICE_STATEMENTS } from "../deadline";
import { execute } from "../execute";
import { opAt, operandsOfKind } from "../instructions";
import { calleeOf, callNative } from "../invoke";
import type { DimArray } from "../memory/dim-array";
import { isObject } from "../memory/value";
import { ONE } from "../numbers/fixed";
import { Op } from "../opcodes";
import type { Native } from "../semantics";
import { NO_CELLS } from "../traits";
import type { Register } from "../unit";
import { keepAnswer } from "./cache";
import { areCountsUnchanged, giveCounts, takeCounts } from "./counts";
import { listOf } from "./dim-arrays";
import { asCallee, type Feedback } from "./feedback";
import { floats, ints, Slot, Word } from "./layout";
import { mirror } from "./mirror";
import { type Place, placeAt } from "./places";

/** The mirror copies this many values in about the time of one of the interpreter's slices. */
const SLICE_COPIES = 50_000;
/** What a call out gives once the CPU has its state back. */
const LEFT = -1;

interface Site {
  readonly op: Op;
  readonly inputs: readonly Register[];
  /** -1 if it gives no value. */
  readonly result: Register;
  place?: Place;
}

export class CallOuts {
  count = 0;
  /** The CPU that the code is running for. */
  cpu!: Cpu;
  /** The part of a slice that JavaScript has worked since it last made the code pause. */
  private worked = 0;
  /** `mirror.copied` at the last call out. */
  private copied = 0;
  /** By address. */
  private readonly sites: (Site | undefined)[] = [];

  /** The code may go on only with `leastFuel`. */
  constructor(
    private readonly feedback: Feedback,
    private readonly leastFuel: number,
  ) {}

  /** Runs the instruction, and gives the address of the next. A `slot` other than 0 wants the result. */
  run(address: number, slot: number): number {
    const { cpu } = this;
    const site = this.siteAt(address);
    const { op, result } = site;
    const hasObject = this.begin(address, site);
    const native = this.nativeOf(op);
    if (!mirror.hasRoom() || (hasObject && !this.lendOperand(site, native))) cpu.translated?.sync();
    if (this.feedback.notePastEnd(cpu, op)) cpu.translated?.sync();
    if (op === Op.SetElement || op === Op.SetElement2) this.lendStrings(cpu.arrays[cpu.image.code[address + 1]]);
    const { fuel } = cpu;
    if (native === undefined) execute(cpu);
    else callNative(cpu, native);
    if (cpu.translated === null) return LEFT;

    if (result >= 0 && Number.isNaN(floats[result])) mirror.write(result, cpu.registers.others[result]);
    if (slot !== 0 && areCountsUnchanged(cpu)) {
      ints[(slot + Slot.Answer) >> 2] = ints[2 * result];
      ints[((slot + Slot.Answer) >> 2) + 1] = ints[2 * result + 1];
      keepAnswer(slot);
    }
    mirror.takeBack();
    this.addWork((fuel - cpu.fuel) / SLICE_STATEMENTS);
    giveCounts(cpu);
    if (!cpu.interrupted && cpu.fuel >= this.leastFuel) return cpu.pc;
    cpu.translated.sync();
    return LEFT;
  }

  /** Answers which of its known callees a `Send` calls. */
  resolve(address: number, slot: number): number {
    const site = this.siteAt(address);
    const { registers } = this.cpu;
    this.begin(address, site);
    const receiver = registers.get(site.inputs[0]);
    const callee = asCallee(calleeOf(this.cpu, Op.Send));
    floats[(slot + Slot.Answer) >> 3] = callee ? this.feedback.calleesAt(address).indexOf(callee) : -1;
    if (registers.get(site.inputs[0]) === receiver) keepAnswer(slot);
    return 0;
  }

  /** Answers which object, row or grid a native works on, and copies in its place of a grid. 0 if it has none. */
  locate(address: number, slot: number): number {
    const { cpu } = this;
    const site = this.siteAt(address);
    this.begin(address, site);
    site.place ??= placeAt(cpu, address, this.nativeOf(site.op)?.traits ?? NO_CELLS);
    const { owner, name } = site.place;
    const indices = site.place.indices.map((register) => cpu.registers.get(register));
    const whose = owner === undefined ? undefined : mirror.read(owner);
    const place = cpu.semantics.locate?.(whose, cpu.registers.get(name) as string, indices);
    if (place === undefined || !mirror.hasRoom()) return 0;
    if (indices.length < 2) {
      mirror.write((slot + Slot.Answer) >> 3, place.row);
      ints[(slot + Slot.Cell) >> 2] = place.key;
    } else {
      const grid = mirror.gridOf(place.row);
      const [first, second] = indices.map((index) => (index as number) / ONE);
      if (!grid.load(first, second, place.key, cpu.calls.blank)) return 0;
      ints[(slot + Slot.Answer) >> 2] = grid.address;
    }
    keepAnswer(slot);
    return 1;
  }

  private siteAt(address: number): Site {
    return this.sites[address] ?? this.newSite(address);
  }

  private newSite(address: number): Site {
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
    takeCounts(cpu);
    cpu.pc = cpu.current = address;
    this.count++;
    this.addWork(1 / SLICE_SLOW_PATHS + (mirror.copied - this.copied) / SLICE_COPIES);
    this.copied = mirror.copied;
    for (let index = 0; index < inputs.length; index++) {
      const register = inputs[index];
      if (!Number.isNaN(floats[register])) continue;
      const value = mirror.read(register);
      others[register] = value;
      hasObject ||= isObject(value);
    }
    return hasObject;
  }

  /** JavaScript is no faster for being called from here, so the code pauses where the interpreter's slice would end. */
  private addWork(slices: number): void {
    this.worked += slices;
    if (this.worked < 1) return;
    this.worked = 0;
    ints[Word.PauseBelow >> 2] = 2 ** 31 - 1;
  }

  /** The native that the instruction calls, if any. It syncs for a callee that needs the whole state, or is news. */
  private nativeOf(op: Op): Native | undefined {
    const { cpu, feedback } = this;
    if (op === Op.Native) return cpu.natives[cpu.image.code[cpu.current + 2]];
    if (op !== Op.Send) return undefined;
    const callee = calleeOf(cpu, op);
    const isNews = feedback.noteCallee(cpu.current, callee);
    if (typeof callee === "function" && callee.traits !== undefined && !isNews) return callee;
    cpu.translated?.sync();
    return undefined;
  }

  /** False if the instruction may look further into objects than its first operand's own cells. */
  private lendOperand({ op, inputs }: Site, native: Native | undefined): boolean {
    const cells = op === Op.GetItem || op === Op.SetItem ? "first" : native?.traits?.cells;
    const first = this.cpu.registers.get(inputs[0]);
    if (cells === "first" && isObject(first)) this.cpu.translated?.syncObject(first);
    return cells === "none" || cells === "first";
  }

  private lendStrings(array: DimArray): void {
    // An array that is used without DIM is about to get its size.
    if (array.dimensions === 0) this.cpu.translated?.sync();
    this.cpu.translated?.syncObject(listOf(array));
  }
}
