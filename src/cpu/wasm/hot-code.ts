/**
 * Decides what runs as WebAssembly. The places where the interpreter's slices end are samples of where the time goes. At
 * a place that keeps coming up, a stretch of the program is traced, and translated if that promises a gain. A
 * translation that costs more than it saves is rested, and one that meets what it was not written for is dropped.
 */
import type { Cpu } from "../cpu";
import { type Deadline, SLICE_STATEMENTS } from "../deadline";
import { execute } from "../execute";
import { opAt } from "../instructions";
import { CHECKPOINT } from "../opcodes";
import { PLAIN_STATEMENT_UNITS } from "../pace";
import { sharedArrays } from "../shared-arrays";
import type { Accelerator } from "../translator";
import type { Unit } from "../unit";
import { Compiled } from "./compiled";
import { Feedback } from "./feedback";
import { mirror } from "./mirror";
import { Region } from "./region";
import { alwaysCallsOut, translate } from "./translate";

export interface Thresholds {
  /** How many samples make a place hot. */
  readonly samples: number;
  /** How many instructions are traced there. */
  readonly traced: number;
  /** Given, all code is translated whatever it gains, and is looked for this often. That serves to test the translator. */
  readonly interval?: number;
}

const USUAL: Thresholds = { samples: 16, traced: 1000 };
/** Places this many words apart count as one. */
const PLACE_SIZE = 64;
/** The most instructions that are run one at a time to reach an entry, and in all before the deadline is looked at. */
const [MOST_STEPS, MOST_STEPS_IN_ALL] = [80, 500];
/** Costs, in what a translated statement saves: of entering and leaving, a step, a call out and copying a value. */
const COSTS = { entry: 100, step: 6, callOut: 3, copy: 0.4 };
/** A statement has about this many instructions. */
const INSTRUCTIONS_PER_STATEMENT = 2;
const MOST_CREDIT = 200_000;
/**
 * The debt at which a translation is first rested, and for how many samples. Each time, the rest is four times as long
 * and the debt may be twice as large, since copying a large heap in pays only later.
 */
const [FIRST_DEBT, FIRST_REST, MOST_DOUBLINGS] = [25_000, 64, 5];
/** It bounds the time that goes on translating one program. */
const MOST_TRANSLATIONS = 64;

interface Hot {
  readonly compiled: Compiled;
  readonly members: ReadonlySet<number>;
  /** The statements that it has saved lately. */
  credit: number;
  /** How many samples it still passes over, and how often it has been rested. */
  resting: number;
  rests: number;
}

const isInDebt = ({ credit, rests }: Hot): boolean => credit <= -FIRST_DEBT * 2 ** rests;

class Profile {
  readonly feedback = new Feedback();
  readonly samples = new Map<number, number>();
  /** By the address of each instruction. */
  readonly hot = new Map<number, Hot>();
  translations = 0;
}

const placeOf = (address: number): number => Math.floor(address / PLACE_SIZE);

export class HotCode implements Accelerator {
  /** The fuel that translated code has spent. */
  fuelSpent = 0;
  readonly interval: number | undefined;
  /** A statement's cost is part of the translation, so each program has a profile for either kind of clock. */
  private readonly profiles = [new WeakMap<Unit, Profile>(), new WeakMap<Unit, Profile>()];
  /** Set if the host refuses to compile, as under a Content-Security-Policy without 'wasm-unsafe-eval'. */
  private isRefused = false;

  constructor(private readonly thresholds = USUAL) {
    this.interval = thresholds.interval;
  }

  run(cpu: Cpu, isLate: Deadline): void {
    if (this.isRefused) return;
    const profiles = this.profiles[Number(cpu.image.hasRealCosts)];
    const [program] = cpu.image.units;
    const profile = profiles.get(program) ?? new Profile();
    profiles.set(program, profile);
    if (!profile.hot.has(cpu.pc)) this.sample(cpu, profile, isLate);
    const hot = profile.hot.get(cpu.pc);
    if (hot !== undefined && hot.resting-- <= 0 && !cpu.interrupted) this.runHot(cpu, profile, hot, isLate);
  }

  private runHot(cpu: Cpu, profile: Profile, hot: Hot, isLate: Deadline): void {
    const { feedback } = profile;
    const { version } = feedback;
    const { entries, cost } = hot.compiled.translation;
    const isOutOfTime = onceASlice(cpu, isLate);
    for (let steps = 0, inAll = 0; !isInDebt(hot) && feedback.version === version; steps++, inAll++) {
      if (cpu.fuel < cost) break;
      if (entries.has(cpu.pc)) {
        this.enter(cpu, hot, isLate);
        if (cpu.interrupted || isLate()) break;
        steps = 0;
      }
      if (steps > MOST_STEPS || inAll > MOST_STEPS_IN_ALL || isOutOfTime() || !step(cpu, feedback)) break;
      if (this.interval === undefined) hot.credit -= COSTS.step;
    }
    if (feedback.version !== version && profile.translations < MOST_TRANSLATIONS) {
      for (const address of hot.members) {
        profile.hot.delete(address);
        profile.samples.delete(placeOf(address));
      }
    } else if (isInDebt(hot)) {
      Object.assign(hot, {
        credit: 0,
        resting: FIRST_REST * 4 ** hot.rests,
        rests: Math.min(hot.rests + 1, MOST_DOUBLINGS),
      });
    }
  }

  private enter(cpu: Cpu, hot: Hot, isLate: Deadline): void {
    const { compiled } = hot;
    const balance = (): number => {
      const statements = -cpu.fuel / (cpu.image.hasRealCosts ? PLAIN_STATEMENT_UNITS : 1);
      return statements - COSTS.callOut * compiled.callOuts.count - COSTS.copy * mirror.copied;
    };
    const { fuel } = cpu;
    let last = balance() + COSTS.entry;
    const settle = (): void => {
      if (this.interval === undefined) hot.credit = Math.min(hot.credit + balance() - last, MOST_CREDIT);
      last = balance();
    };
    compiled.run(cpu, () => {
      settle();
      return isInDebt(hot) || isLate();
    });
    settle();
    this.fuelSpent += fuel - cpu.fuel;
  }

  private sample(cpu: Cpu, profile: Profile, isLate: Deadline): void {
    const { samples, feedback } = profile;
    const count = (samples.get(placeOf(cpu.pc)) ?? 0) + 1;
    samples.set(placeOf(cpu.pc), count);
    // A place that gave nothing is tried again less and less often: at twice the threshold, four times, and so on.
    const times = count / this.thresholds.samples;
    if (!Number.isInteger(times) || (times & (times - 1)) !== 0 || profile.translations >= MOST_TRANSLATIONS) return;
    const trace: number[] = [];
    const isOutOfTime = onceASlice(cpu, isLate);
    for (let at = cpu.pc; trace.length < this.thresholds.traced && !isOutOfTime() && step(cpu, feedback); at = cpu.pc) {
      trace.push(at);
    }
    if (cpu.status !== "running" || !sharedArrays().load(cpu)) return;
    const region = new Region(cpu, feedback, trace);
    if (region.members.size === 0 || (this.interval === undefined && gainOf(region, trace) < trace.length / 8)) return;
    const compiled = this.compile(cpu, region);
    if (compiled === undefined) return;
    const hot = { compiled, members: region.members, credit: 0, resting: 0, rests: 0 };
    for (const address of region.members) profile.hot.set(address, hot);
    profile.translations++;
  }

  private compile(cpu: Cpu, region: Region): Compiled | undefined {
    const translation = translate(cpu, region, this.interval !== undefined);
    if (translation.entries.size === 0) return undefined;
    try {
      return new Compiled(translation, region.feedback);
    } catch (error) {
      if (!WebAssembly.validate(translation.bytes)) throw error;
      this.isRefused = true;
      return undefined;
    }
  }
}

/** For taking steps, of which a few may be costly natives. It looks at the deadline once a slice's fuel is spent. */
function onceASlice(cpu: Cpu, isLate: Deadline): Deadline {
  let last = cpu.fuel;
  return () => {
    if (last - cpu.fuel < SLICE_STATEMENTS) return false;
    last = cpu.fuel;
    return isLate();
  };
}

/** Runs one instruction as the interpreter would, and learns from it. False if the interpreter has to go on instead. */
function step(cpu: Cpu, feedback: Feedback): boolean {
  const word = cpu.image.code[cpu.pc];
  if (word & CHECKPOINT || word >> 8 > cpu.fuel) return false;
  cpu.fuel -= word >> 8;
  cpu.current = cpu.pc;
  if (cpu.pc < cpu.image.units[0].code.length) feedback.observe(cpu, opAt(cpu.image.code, cpu.pc));
  execute(cpu);
  return !cpu.interrupted && sharedArrays().load(cpu);
}

/** What the region would have saved over the trace, in statements. */
function gainOf(region: Region, trace: readonly number[]): number {
  let gain = -COSTS.entry;
  for (const [index, address] of trace.entries()) {
    if (region.members.has(address))
      gain += alwaysCallsOut(region, address) ? -COSTS.callOut : 1 / INSTRUCTIONS_PER_STATEMENT;
    else if (region.members.has(trace[index - 1])) gain -= COSTS.entry;
  }
  return gain;
}
