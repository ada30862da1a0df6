/** The sound chip's rates and scales. Curves are read from tables, which is quick and the same on every host. */
import { exp, sin } from "../../cpu/numbers/math";
import { FRAMES_PER_SECOND } from "../clock";
import { clamp } from "../video/screen";

export const SAMPLE_RATE = 48_000;
/** Notes start, and pitch and loudness change, 240 times a second. At 60, fast passages would sound uneven. */
export const STEPS_PER_FRAME = 4;
export const STEPS_PER_SECOND = STEPS_PER_FRAME * FRAMES_PER_SECOND;
export const SAMPLES_PER_STEP = SAMPLE_RATE / STEPS_PER_SECOND;
export const SAMPLES_PER_FRAME = SAMPLES_PER_STEP * STEPS_PER_FRAME;

/** The top of every volume, velocity, pan and envelope scale. */
export const FULL = 127;
export const CENTRE = 64;

export const OCTAVE = 12;
export const MIDDLE_C = 60;
export const MIDDLE_C_HERTZ = 261.6255653005986;
export const HIGHEST_KEY = 127;

const CURVE_POINTS = 1024;

function tabulate(curve: (x: number) => number): Float64Array {
  return Float64Array.from({ length: CURVE_POINTS + 2 }, (_, point) => curve(point / CURVE_POINTS));
}

function interpolate(table: Float64Array, fraction: number): number {
  const place = fraction * CURVE_POINTS;
  const point = place | 0;
  return table[point] + (table[point + 1] - table[point]) * (place - point);
}

/** Made on first use, since they would be a large part of the start of a silent run. */
let sines: Float64Array | undefined;
let doublings: Float64Array | undefined;
const MAX_DOUBLINGS = 30;

export function sineOfTurns(turns: number): number {
  sines ??= tabulate((x) => sin(2 * Math.PI * x));
  return interpolate(sines, turns - Math.floor(turns));
}

/** 2 to the power x, which is held between -30 and 30. */
export function twoToThe(x: number): number {
  const exponent = clamp(x, -MAX_DOUBLINGS, MAX_DOUBLINGS);
  const whole = Math.floor(exponent);
  doublings ??= tabulate((power) => exp(power * Math.LN2));
  const mantissa = interpolate(doublings, exponent - whole);
  return whole < 0 ? mantissa / (1 << -whole) : mantissa * (1 << whole);
}

export function gainOf(volume: number): number {
  return (volume * volume) / (FULL * FULL);
}

/** A pan of 0-127 as -1 (left) to 1 (right). */
export function balanceOf(pan: number): number {
  return (pan - CENTRE) / (pan < CENTRE ? CENTRE : FULL - CENTRE);
}
