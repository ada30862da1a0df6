import { Fault } from "../../../cpu/fault";
import type { Value } from "../../../cpu/memory/value";
import { formatShortest } from "../../../cpu/numbers/decimal";
import { floorOf, nearest, ONE } from "../../../cpu/numbers/fixed";
import { acos, asin, atan, atan2, cos, exp, log, sin, tan } from "../../../cpu/numbers/math";
import { Op } from "../../../cpu/opcodes";
import { withTraits } from "../../../cpu/traits";
import { clamp } from "../../../hardware/video/screen";
import { readSignature } from "../../shared/library-row";
import { DEGREES_PER_RADIAN } from "../../shared/units";
import type { BaseRuntime } from "../runtime/base";
import { realOf, stepsOf } from "../runtime/values";
import { methodsOf, type Row } from "./row";

const method = methodsOf<number>("Number");

/** A method that is computed in steps of 1/4096. A result outside the word is an overflow. */
function exact(usage: string, help: string, compute: (self: number, a: Value, b: Value) => number): Row {
  return method(usage, help, ({ cpu }, self, a, b) => {
    const result = compute(self, a, b) + 0;
    if (cpu.arithmetic.fits(result)) return result;
    const call = `${formatShortest(self)}.${readSignature(usage).name}(${a === undefined ? "" : "..."})`;
    if (Number.isNaN(result)) throw new Fault("Illegal function call", `${call} has no answer`);
    throw cpu.arithmetic.overflow(result, call);
  });
}

/** A method that is computed in floating point, and rounded once to the nearest 1/4096. */
function real(usage: string, help: string, compute: (self: number, a: Value, b: Value) => number): Row {
  return exact(usage, help, (self, a, b) => nearest(compute(self / ONE, a, b) * ONE));
}

function wave(name: string, compute: (angle: number) => number): Row {
  return real(
    `${name}([low, high])`,
    "Of an angle in radians. With bounds, -1 becomes low and 1 high.",
    (x, low, high) =>
      low === undefined ? compute(x) : realOf(low) + ((compute(x) + 1) / 2) * (realOf(high) - realOf(low)),
  );
}

function roundTo(steps: number, unit: number): number {
  return unit === 0 ? steps : Math.floor(steps / unit + 0.5) * unit;
}

function wrap(x: number, span: number): number {
  if (span === 0) return 0;
  if (span > 0) return x < 0 ? span - (-x % span) : x % span;
  return x > 0 ? span + ONE + (Math.abs(ONE - x) % -span) : -(-x % -span);
}

function limit(x: number, a: number, b: number): number {
  return clamp(x, Math.min(a, b), Math.max(a, b));
}

function power({ cpu }: BaseRuntime, base: number, exponent: Value): number {
  return cpu.arithmetic.apply(Op.Power, base, stepsOf(exponent));
}

export const NUMBER_ROWS: readonly Row[] = [
  exact("round([unit])", "To the nearest whole number or multiple of unit; halves go up.", (x, unit = ONE) =>
    roundTo(x, stepsOf(unit)),
  ),
  exact("floor()", "The whole number at or below.", (x) => floorOf(x) * ONE),
  exact("ceil()", "The whole number at or above.", (x) => Math.ceil(x / ONE) * ONE),
  exact("abs()", "Without its sign.", (x) => Math.abs(x)),
  withTraits(
    { cells: "none", shortcut: "root" },
    real("sqrt()", "The square root.", (x) => Math.sqrt(x)),
  ),
  method("square()", "The number times itself.", ({ cpu }, x) => cpu.arithmetic.apply(Op.MultiplyNearest, x, x)),
  method("cube()", "The third power.", (runtime, x) => power(runtime, x, 3 * ONE)),
  method("pow(y)", "The same as **.", power),
  real("exp()", "e to this power.", exp),
  real("log()", "The natural logarithm.", (x) => (x > 0 ? log(x) : Number.NaN)),
  withTraits(
    { cells: "none", shortcut: "min" },
    exact("min(y)", "The smaller of the two.", (x, y) => Math.min(x, stepsOf(y))),
  ),
  withTraits(
    { cells: "none", shortcut: "max" },
    exact("max(y)", "The larger of the two.", (x, y) => Math.max(x, stepsOf(y))),
  ),
  exact("limit(a, b)", "The nearest number between a and b.", (x, a, b) => limit(x, stepsOf(a), stepsOf(b))),
  exact("wrap(span)", "Wrapped round to lie between 0 and span.", (x, span) => wrap(x, stepsOf(span))),
  exact(
    "wrap(low, high)",
    "Wrapped round to lie between low and high.",
    (x, low, high) => stepsOf(low) + wrap(x - stepsOf(low), stepsOf(high) - stepsOf(low)),
  ),
  wave("sin", sin),
  wave("cos", cos),
  wave("tan", tan),
  real("asin()", "The angle with this sine.", asin),
  real("acos()", "The angle with this cosine.", acos),
  real("atan()", "The angle with this tangent.", atan),
  real("atan2(x)", "The angle of the point whose y this is.", (y, x) => atan2(y, realOf(x))),
  real("toRadians()", "From degrees.", (x) => x / DEGREES_PER_RADIAN),
  real("toDegrees()", "From radians.", (x) => x * DEGREES_PER_RADIAN),
  method("toString()", "The number as it prints.", ({ memory }, x) => memory.string(formatShortest(x))),
  method("clone()", "The number itself.", (_, x) => x),
];
