import { Fault } from "../../../cpu/fault";
import { multiplyNearest, nearest, ONE, truncated } from "../../../cpu/numbers/fixed";
import { acos, asin, atan2, cos, log, pow, sin, tan } from "../../../cpu/numbers/math";
import { Op } from "../../../cpu/opcodes";
import { withTraits } from "../../../cpu/traits";
import { SERIES_COST } from "../../shared/costs";
import { DEGREES_PER_RADIAN } from "../../shared/units";
import type { Sim } from "../runtime/sim";
import { RANDOM_MODULUS } from "../runtime/state";
import { type Datum, stepsOf, textOf, truth } from "../runtime/values";
import { allSince, type Builtin, builtin } from "./row";

const RANDOM_MULTIPLIER = 16807;
const MAX_DECIMALS = 9;

/** Gives the result if it fits the word, and otherwise throws an overflow that shows the call. */
export function checkedResult(sim: Sim, steps: number, name: string, args: readonly Datum[]): number {
  const { arithmetic } = sim.cpu;
  if (arithmetic.fits(steps)) return steps;
  const call = `${name}(${args.map(textOf).join(", ")})`;
  throw Number.isNaN(steps) ? new Fault("Overflow", `${call} is not a number`) : arithmetic.overflow(steps, call);
}

/** A function of one or two numbers, computed in steps of 1/4096. */
function exact(signature: string, help: string, compute: (a: number, b: number) => number): Builtin {
  const [name] = signature.split("(");
  return builtin(signature, help, (sim, a, b) => {
    const steps = compute(sim.number(a), b === undefined ? 0 : sim.number(b));
    return sim.cpu.arithmetic.fits(steps) ? steps : checkedResult(sim, steps, name, b === undefined ? [a] : [a, b]);
  });
}

/** A function of one or two numbers, computed in floating point and rounded to the nearest 1/4096. */
function real(signature: string, help: string, compute: (a: number, b: number) => number): Builtin {
  const plain = exact(signature, help, (a, b) => nearest(compute(a / ONE, b / ONE) * ONE));
  const run: Builtin["run"] = (sim, a, b) => {
    sim.cpu.charge(SERIES_COST);
    return plain.run(sim, a, b);
  };
  return { ...plain, run };
}

export function lerp(from: number, to: number, share: number): number {
  return from + multiplyNearest(to - from, share);
}

function clamp(sim: Sim, value: Datum, low: Datum, high: Datum): number {
  return Math.max(Math.min(sim.number(value), sim.number(high)), sim.number(low));
}

/** As C writes it, with ties going to the even digit. */
export function fixedDecimals(steps: number, places: number): string {
  const [one, scaled] = [BigInt(ONE), BigInt(Math.abs(steps)) * 10n ** BigInt(places)];
  const [cut, twiceRest] = [scaled / one, 2n * (scaled % one)];
  const rounded = twiceRest > one || (twiceRest === one && cut % 2n === 1n) ? cut + 1n : cut;
  const digits = `${rounded}`.padStart(places + 1, "0");
  const point = digits.length - places;
  return `${steps < 0 && rounded > 0n ? "-" : ""}${digits.slice(0, point)}${places > 0 ? "." : ""}${digits.slice(point)}`;
}

function withDecimals(sim: Sim, value: Datum, decimals: Datum): string {
  const text = fixedDecimals(sim.number(value), Math.max(0, Math.min(sim.whole(decimals), MAX_DECIMALS)));
  sim.cpu.charge(2 * SERIES_COST);
  return sim.string(text);
}

function wrap(value: number, low: number, high: number): number {
  const span = high - low;
  return span === 0 ? low : low + ((((value - low) % span) + span) % span);
}

function countBits(sim: Sim, value: Datum): number {
  return (sim.whole(value) >>> 0).toString(2).replaceAll("0", "").length * ONE;
}

export function random(sim: Sim, first?: Datum, second: Datum = 0): number {
  const { state } = sim;
  state.seed = (state.seed * RANDOM_MULTIPLIER) % RANDOM_MODULUS;
  if (first === undefined) return nearest((state.seed / RANDOM_MODULUS) * ONE);
  const a = sim.whole(first);
  const b = sim.whole(second);
  return (Math.min(a, b) + (state.seed % (Math.abs(a - b) + 1))) * ONE;
}

/**
 * Torque passes the seed through a 32-bit float, so one above 2^24 loses its low bits. Scripts that save and restore
 * the seed depend on that for their sequence. On the 20.12 word a large seed does not fit, and arrives as text.
 */
function setSeed(sim: Sim, seed?: Datum): void {
  const isWide = sim.cpu.arithmetic.fits(RANDOM_MODULUS * ONE);
  const given = seed === undefined ? sim.freshSeed() * ONE : isWide ? sim.number(seed) : stepsOf(seed);
  const whole = Math.fround(truncated(given)) % RANDOM_MODULUS || 0;
  sim.state.seed = whole < 0 ? whole + RANDOM_MODULUS : whole;
}

export const MATHS_FUNCTIONS: readonly Builtin[] = [
  builtin("mFloor(x)", "Rounds down.", (sim, x) => sim.cpu.arithmetic.apply(Op.Floor, sim.number(x))),
  withTraits(
    { cells: "none", shortcut: "ceiling" },
    exact("mCeil(x)", "Rounds up.", (x) => Math.ceil(x / ONE) * ONE + 0),
  ),
  withTraits(
    { cells: "none", shortcut: "roundUpward" },
    exact("mRound(x)", "Rounds to the nearest whole number, halves upward.", (x) => Math.floor(x / ONE + 0.5) * ONE),
  ),
  builtin("mAbs(x)", "The number without its sign.", (sim, x) => sim.cpu.arithmetic.apply(Op.Absolute, sim.number(x))),
  withTraits({ cells: "none", shortcut: "root", cost: SERIES_COST }, real("mSqrt(x)", "The square root.", Math.sqrt)),
  real("mPow(x, y)", "x to the power of y.", pow),
  real("mLog(x)", "The natural logarithm.", log),
  real("mSin(radians)", "The sine.", sin),
  real("mCos(radians)", "The cosine.", cos),
  real("mTan(radians)", "The tangent.", tan),
  real("mAsin(x)", "The angle whose sine is x.", (x) => (Math.abs(x) > 1 ? Number.NaN : asin(x))),
  real("mAcos(x)", "The angle whose cosine is x.", (x) => (Math.abs(x) > 1 ? Number.NaN : acos(x))),
  real("mAtan(y, x)", "The angle of the point x, y.", atan2),
  real("mDegToRad(degrees)", "Degrees as radians.", (degrees) => degrees / DEGREES_PER_RADIAN),
  real("mRadToDeg(radians)", "Radians as degrees.", (radians) => radians * DEGREES_PER_RADIAN),
  builtin("mPi()", "Half a turn, in radians.", () => nearest(Math.PI * ONE)),
  builtin("m2Pi()", "A whole turn, in radians.", () => nearest(2 * Math.PI * ONE)),
  withTraits({ cells: "none", shortcut: "min" }, exact("getMin(a, b)", "The smaller number.", Math.min)),
  withTraits({ cells: "none", shortcut: "max" }, exact("getMax(a, b)", "The larger number.", Math.max)),
  withTraits(
    { cells: "none", shortcut: "clamp" },
    builtin("mClamp(x, low, high)", "x, kept between the bounds.", clamp),
  ),
  withTraits({ cells: "none", shortcut: "clamp" }, builtin("mClampF(x, low, high)", "The same as mClamp.", clamp)),
  builtin("mLerp(a, b, t)", "The point that is t of the way from a to b.", (sim, a, b, t) =>
    checkedResult(sim, lerp(sim.number(a), sim.number(b), sim.number(t)), "mLerp", [a, b, t]),
  ),
  builtin("mFMod(a, b)", "The remainder with its fraction, and the sign of a.", (sim, a, b) =>
    sim.cpu.arithmetic.apply(Op.Remainder, sim.number(a), sim.number(b)),
  ),
  builtin("mFloatLength(x, decimals)", "The number as text with 0 to 9 decimals.", withDecimals),
  builtin(
    "getRandom([a, b])",
    "A whole number from a to b, or from 0 to a; without arguments, a fraction from 0 to 1.",
    random,
  ),
  builtin("setRandomSeed([seed])", "Makes the random numbers repeatable.", setSeed),
  builtin("getRandomSeed()", "The seed that the next draw starts from.", ({ cpu, state: { seed } }) =>
    cpu.arithmetic.fits(seed * ONE) ? seed * ONE : cpu.memory.string(`${seed}`),
  ),
  ...allSince(2, [
    builtin("mSaturate(x)", "x, kept between 0 and 1.", (sim, x) => clamp(sim, x, 0, ONE)),
    builtin(
      "mWrap(x, low, high)",
      "A whole number, wrapped round to be from low to below high.",
      (sim, x, low, high) => wrap(sim.whole(x), sim.whole(low), sim.whole(high)) * ONE,
    ),
    builtin("mWrapF(x, low, high)", "The same, keeping fractions.", (sim, x, low, high) =>
      wrap(sim.number(x), sim.number(low), sim.number(high)),
    ),
    builtin("mRoundColour(x[, decimals])", "Rounds to some decimals, by default none.", (sim, x, decimals = 0) => {
      const scale = Number(`1e${Math.max(0, Math.min(sim.whole(decimals), MAX_DECIMALS))}`);
      return checkedResult(
        sim,
        nearest((Math.floor((sim.number(x) / ONE) * scale + 0.5) / scale) * ONE),
        "mRoundColour",
        [x, decimals],
      );
    }),
    builtin("mIsPow2(x)", "Whether a whole number has at most one bit set.", (sim, x) =>
      truth(countBits(sim, x) <= ONE),
    ),
    builtin("countBits(x)", "How many of a whole number's 32 bits are set.", countBits),
  ]),
];
