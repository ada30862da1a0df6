/** A note's loudness over time, in decibels below full. The rates are those of a driver that runs at 192 Hz. */
import { log, pow } from "../../cpu/numbers/math";
import { FULL, gainOf, STEPS_PER_SECOND, twoToThe } from "./units";

/** Attack, decay, sustain and release, each 0-127. Sustain is a level; for the others, larger is faster. */
export type Envelope = readonly [attack: number, decay: number, sustain: number, release: number];

export interface EnvelopeState {
  envelope: Envelope;
  stage: "attack" | "decay" | "release";
  decibels: number;
}

export const SILENCE = -72.3;
/** Sounds at once and at full level, and stops with the note. */
export const PLAIN_ENVELOPE: Envelope = [FULL, FULL, FULL, FULL];

const DRIVER_STEPS_PER_STEP = 192 / STEPS_PER_SECOND;
const DECIBELS_PER_DOUBLING = 6.020599913279624;
/** The attack is exponential and never reaches full level, so it ends at this level. */
const ATTACK_END = -0.05;

function attackFactor(rate: number): number {
  const factor = rate < 109 ? 255 - rate : (143 * (FULL - rate)) / (FULL - 109);
  return factor === 0 ? 0 : pow(factor / 255, DRIVER_STEPS_PER_STEP);
}

function fall(rate: number): number {
  if (rate === FULL) return -SILENCE;
  const amount = rate < 50 ? 2 * rate + 1 : rate < 126 ? 7680 / (126 - rate) : 15_360;
  return (amount / 1280) * DRIVER_STEPS_PER_STEP;
}

function sustainLevel(level: number): number {
  return Math.max(SILENCE, (log(gainOf(level)) / Math.LN2) * DECIBELS_PER_DOUBLING);
}

function tabulate(curve: (value: number) => number): Float64Array {
  return Float64Array.from({ length: FULL + 1 }, (_, value) => curve(value));
}

/** Made when the first note sounds. */
let tables: Readonly<Record<"attackFactors" | "falls" | "sustainLevels", Float64Array>> | undefined;

/** Advances one step, and gives the gain there. */
export function advanceEnvelope(contour: EnvelopeState): number {
  tables ??= { attackFactors: tabulate(attackFactor), falls: tabulate(fall), sustainLevels: tabulate(sustainLevel) };
  const { attackFactors, falls, sustainLevels } = tables;
  const { envelope, stage, decibels } = contour;
  if (stage === "attack") {
    contour.decibels *= attackFactors[envelope[0]];
    if (contour.decibels > ATTACK_END) contour.stage = "decay";
  } else if (stage === "decay") {
    contour.decibels = Math.max(sustainLevels[envelope[2]], decibels - falls[envelope[1]]);
  } else {
    contour.decibels -= falls[envelope[3]];
  }
  return contour.decibels > SILENCE ? twoToThe(contour.decibels / DECIBELS_PER_DOUBLING) : 0;
}
