/** What the code for every kind of instruction is written with: locals, registers, jumps and the ways out. */
import type { Cpu } from "../cpu";
import { instructionLength, operandsOfKind } from "../instructions";
import type { Value } from "../memory/value";
import type { Register, Routine } from "../unit";
import { fixedBox, fixedHeader } from "./boxes";
import {
  add,
  type Code,
  callHost,
  float,
  get,
  type Imports,
  int,
  loadFloat,
  loadInt,
  ORIGIN,
  set,
  storeFloat,
  storeInt,
  Type,
  Wasm,
} from "./encoding";
import { exceeds, isNoNumber } from "./formulas";
import { Word } from "./layout";
import { orderOf } from "./order";
import type { Region } from "./region";
import { type Jump, Structure } from "./structure";

export class Writer {
  readonly flow: Structure;
  /** The addresses of the instructions, as they are written. */
  readonly order: readonly number[];
  private readonly positions: ReadonlyMap<number, number>;
  readonly localTypes: Type[] = [];
  /** Fills the locals on entering, and stores those that are not written through. Both grow as code is written. */
  readonly loads: Code[] = [];
  readonly stores: Code[] = [];
  /** The registers that the code uses, and those of them that it changes. */
  readonly used = new Set<Register>();
  readonly changed = new Set<Register>();
  readonly arrays = new Set<number>();
  /** In the order of `OPEN`. */
  readonly routines: Routine[] = [];
  /** The locals that stand for places in the memory, by address. */
  private readonly cached = new Map<number, number>();
  /** What the function gives. */
  readonly stoppedAt = this.local(Type.Int);
  readonly fuel = this.counter(Word.Fuel);
  /** Locals that any instruction may use. */
  readonly scratch = this.local(Type.Float);
  readonly index = this.local(Type.Int);
  readonly header = this.local(Type.Int);
  readonly slot = this.local(Type.Int);
  /** The slot of the cache that a call out is to fill with its result, or 0. */
  readonly asking = this.local(Type.Int);
  readonly wide = this.local(Type.Long);
  /** The sum of all that `charge` has written. */
  charges = 0;
  /** The instruction that is being written. */
  at = 0;
  /** Leaves the instruction's fast path on a condition. The fast path must have changed nothing by then. */
  missIf: (condition: Code) => Code = () => [];

  constructor(
    readonly cpu: Cpu,
    readonly region: Region,
    starts: readonly number[],
  ) {
    this.order = orderOf(region);
    this.positions = new Map(this.order.map((address, position) => [address, position]));
    const positionsOf = (addresses: readonly number[]): number[] =>
      addresses.flatMap((address) => this.positions.get(address) ?? []);
    const jumps = this.order.flatMap((address, from) =>
      positionsOf([...region.jumpsFrom(address), ...this.jumpToNext(from)]).map((to): Jump => [from, to]),
    );
    this.flow = new Structure(this.order.length, jumps, positionsOf(starts));
  }

  /** The address of the next instruction, if the one at `position` runs on into it but is not written just before it. */
  jumpToNext(position: number): number[] {
    const address = this.order[position];
    const after = address + instructionLength(this.region.code, address);
    return this.region.runsOn(address) && this.order[position + 1] !== after ? [after] : [];
  }

  get cost(): number {
    return this.region.code[this.at] >> 8;
  }

  get after(): number {
    return this.at + instructionLength(this.region.code, this.at);
  }

  /** The local for an integer that the code never changes. */
  given(address: number): number {
    return this.cache(address, Type.Int);
  }

  /** The local for an integer that goes back to the memory whenever JavaScript may look at it. */
  counter(address: number): number {
    const isNew = !this.cached.has(address);
    const local = this.cache(address, Type.Int);
    if (isNew) this.stores.push(storeInt(ORIGIN, address, get(local)));
    return local;
  }

  /** A number or a box. */
  constant(value: Value): Code | undefined {
    if (typeof value === "number") return float(value);
    return fixedHeader(value) === 0 ? undefined : fixedBox(value);
  }

  read(register: Register): Code {
    const { constants } = this.region;
    const constant = constants.has(register) ? this.constant(constants.get(register)) : undefined;
    return constant ?? get(this.localOf(register));
  }

  /** A register is written through to the memory, so leaving is short and the host need not keep every one at hand. */
  write(register: Register, value: Code): Code {
    const local = this.localOf(register);
    this.changed.add(register);
    return [set(local, value), storeFloat(ORIGIN, 8 * register, get(local))];
  }

  /** After JavaScript has changed it. */
  reload(register: Register): Code {
    this.changed.add(register);
    return set(this.localOf(register), loadFloat(ORIGIN, 8 * register));
  }

  requireNumbers(registers: Iterable<Register>, read = (register: Register): Code => this.read(register)): Code {
    const unknown = [...registers].filter((register) => typeof this.region.constants.get(register) !== "number");
    return unknown.map((register) => this.missIf(isNoNumber(read(register))));
  }

  /** Leaves the value in `scratch`. */
  requireInRange(value: Code): Code {
    return [set(this.scratch, value), this.missIf(exceeds(get(this.scratch), this.cpu.arithmetic.max))];
  }

  /** `fast` may use `missIf`, which leads to `slow`. */
  attempt(fast: () => Code, slow: () => Code): Code {
    const outer = this.missIf;
    return this.flow.either((skipIf) => {
      this.missIf = skipIf;
      const code = fast();
      this.missIf = outer;
      return code;
    }, slow);
  }

  goTo(address: number): Code {
    const position = this.positions.get(address);
    return position === undefined ? this.stop(int(address)) : this.flow.jump(position);
  }

  stop(address: Code): Code {
    return [set(this.stoppedAt, address), this.flow.leave()];
  }

  /** Calls JavaScript, and leaves what it gives in `index`. That is -1 if it has taken the whole state back. */
  callHost(name: keyof Imports, argument: Code): Code {
    for (const register of operandsOfKind(this.region.code, this.at, "in")) this.used.add(register);
    return [
      this.stores,
      set(this.index, callHost(name, int(this.at), argument)),
      this.flow.when([get(this.index), int(0), Wasm.IntLess], () => [int(0), Wasm.Return]),
    ];
  }

  /** For work that a native would have charged for. */
  charge(statements: number): Code {
    const units = this.cpu.fuelFor(statements);
    this.charges += units;
    return units > 0 ? add(this.fuel, -units) : [];
  }

  /** Leaves the instruction to the interpreter, and gives back the fuel that it took. */
  giveUp(): Code {
    return [this.cost > 0 ? add(this.fuel, this.cost) : [], this.stop(int(this.at))];
  }

  private localOf(register: Register): number {
    this.used.add(register);
    return this.cache(8 * register, Type.Float);
  }

  private local(type: Type): number {
    // Local 0 is the parameter.
    return this.localTypes.push(type);
  }

  private cache(address: number, type: Type): number {
    let local = this.cached.get(address);
    if (local === undefined) {
      local = this.local(type);
      this.cached.set(address, local);
      this.loads.push(set(local, (type === Type.Int ? loadInt : loadFloat)(ORIGIN, address)));
    }
    return local;
  }
}
