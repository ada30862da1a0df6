/**
 * What each opcode on numbers computes: the formulas of the interpreter's fast paths, which give the same bits in
 * WebAssembly. An opcode that has no row here is handed to `execute`.
 */
import { EXACT_LIMIT, ONE } from "../numbers/fixed";
import { Op } from "../opcodes";
import { type Code, float, get, int, long, not, tee, Wasm } from "./encoding";

export interface Formula {
  /** Integers that are 1 where the formula does not hold. They run first, and may leave a value in the scratch local. */
  readonly unusual?: readonly Code[];
  /** NaN, as an operand that is no number gives, fails the range check that follows. */
  readonly value: Code;
}

type Rule = (a: Code, b: Code, scratch: number) => Formula;

export const isNoNumber = (value: Code): Code => [value, value, Wasm.NotEqual];
export const exceeds = (value: Code, most: number): Code => not([value, Wasm.Abs, float(most), Wasm.AtMost]);
export const inUnits = (steps: Code): Code => [steps, float(1 / ONE), Wasm.Multiply];
export const inSteps = (units: Code): Code => [units, float(ONE), Wasm.Multiply];
/** Adding 0 turns minus zero into zero. */
export const unsignedZero = (value: Code): Code => [value, float(0), Wasm.Add];
const truncated = (value: Code): Code => [value, Wasm.Truncate];
export const nearest = (value: Code, local: number): Code =>
  unsignedZero(truncated([tee(local, value), float(0.5), get(local), Wasm.CopySign, Wasm.Add]));
const remainder = (a: Code, b: Code): Code => [a, truncated([a, b, Wasm.Divide]), b, Wasm.Multiply, Wasm.Subtract];

/** Adding this leaves a whole number in the low bits of a double, which is quicker than converting it. */
const SHIFTER = float(1.5 * 2 ** 52);
const FRACTION_BITS = long(31 - Math.clz32(ONE));
const asLong = (whole: Code): Code => [
  whole,
  SHIFTER,
  Wasm.Add,
  Wasm.BitsOfFloat,
  SHIFTER,
  Wasm.BitsOfFloat,
  Wasm.LongSubtract,
];
/** A 64-bit integer, which is huge for a NaN. */
export const floorOf = (steps: Code): Code => [asLong(steps), FRACTION_BITS, Wasm.LongShiftRight];
/** The same, but it is huge for a fraction too. */
export const wholeOf = (steps: Code): Code => [asLong(steps), FRACTION_BITS, Wasm.LongRotateRight];
export const stepsOf = (whole: Code): Code => inSteps([whole, Wasm.FloatOfInt]);
/** The low 32 bits of the whole part, cut toward zero, and of the floor. */
const cutBits = (steps: Code): Code => [asLong(truncated(inUnits(steps))), Wasm.IntOfLong];
const floorBits = (steps: Code): Code => [floorOf(steps), Wasm.IntOfLong];

/** A product or a dividend has to be small enough for a double to hold exactly. */
function exactly(operand: Code, scratch: number, value: (operand: Code) => Code): Formula {
  return { unusual: [exceeds(tee(scratch, operand), EXACT_LIMIT - 1)], value: value(get(scratch)) };
}

function bitwise(op: Wasm, bits = cutBits): Rule {
  return (a, b) => ({ unusual: [isNoNumber([a, b, Wasm.Add])], value: stepsOf([bits(a), bits(b), op]) });
}

/** For a count from 0 to 31, and a number that `least` allows, it is a plain shift. */
function shiftOut(op: Wasm, least: number): Rule {
  const isBelow = (value: Code, bound: number): Code => not([value, float(bound), Wasm.AtLeast]);
  return (a, b) => ({
    unusual: [isBelow(a, least), isBelow(b, 0), [b, float(32 * ONE), Wasm.AtLeast]],
    value: stepsOf([cutBits(a), floorBits(b), op]),
  });
}

const floored = (units: Code): Code => [units, Wasm.Floor];

function comparison(test: Wasm): Rule {
  return (a, b) => ({
    unusual: [isNoNumber([a, b, Wasm.Add])],
    value: [a, b, test, int(ONE), Wasm.IntMultiply, Wasm.FloatOfInt],
  });
}

export const FORMULAS: Partial<Record<Op, Rule>> = {
  [Op.Add]: (a, b) => ({ value: [a, b, Wasm.Add] }),
  [Op.Subtract]: (a, b) => ({ value: [a, b, Wasm.Subtract] }),
  [Op.MultiplyFloor]: (a, b, scratch) =>
    exactly([a, b, Wasm.Multiply], scratch, (product) => unsignedZero(floored(inUnits(product)))),
  [Op.MultiplyNearest]: (a, b, scratch) =>
    exactly([a, b, Wasm.Multiply], scratch, (product) => nearest(inUnits(product), scratch)),
  [Op.MultiplyWhole]: (a, b) => ({ value: unsignedZero(inUnits([a, b, Wasm.Multiply])) }),
  [Op.DivideTruncate]: (a, b, scratch) =>
    exactly(inSteps(a), scratch, (dividend) => unsignedZero(truncated([dividend, b, Wasm.Divide]))),
  [Op.DivideNearest]: (a, b, scratch) =>
    exactly(inSteps(a), scratch, (dividend) => nearest([dividend, b, Wasm.Divide], scratch)),
  [Op.DivideWhole]: (a, b) => ({ value: unsignedZero(inSteps(truncated([a, b, Wasm.Divide]))) }),
  [Op.Remainder]: (a, b) => ({ value: remainder(a, b) }),
  [Op.RemainderWhole]: (a, b) => ({
    value: unsignedZero(inSteps(remainder(truncated(inUnits(a)), truncated(inUnits(b))))),
  }),
  [Op.Negate]: (a) => ({ value: [float(0), a, Wasm.Subtract] }),
  [Op.Absolute]: (a) => ({ value: [a, Wasm.Abs] }),
  [Op.Floor]: (a) => ({ value: inSteps(floored(inUnits(a))) }),
  [Op.Truncate]: (a) => ({ value: unsignedZero(inSteps(truncated(inUnits(a)))) }),
  [Op.Wrap16]: (a) => ({
    unusual: [isNoNumber(a)],
    value: stepsOf([cutBits(a), Wasm.IntOfShort]),
  }),
  [Op.Complement]: (a, _, scratch) => bitwise(Wasm.Xor)(a, float(-ONE), scratch),
  [Op.ShiftOutLeft]: shiftOut(Wasm.ShiftLeft, Number.NEGATIVE_INFINITY),
  [Op.ShiftOutRight]: shiftOut(Wasm.ShiftRight, 0),
  [Op.And]: bitwise(Wasm.And),
  [Op.Or]: bitwise(Wasm.Or),
  [Op.Xor]: bitwise(Wasm.Xor),
  [Op.ShiftLeft]: bitwise(Wasm.ShiftLeft),
  [Op.ShiftRight]: bitwise(Wasm.ShiftRight),
  [Op.RotateLeft]: bitwise(Wasm.RotateLeft),
  [Op.RotateRight]: bitwise(Wasm.RotateRight),
  [Op.FloorAnd]: bitwise(Wasm.And, floorBits),
  [Op.FloorOr]: bitwise(Wasm.Or, floorBits),
  [Op.FloorXor]: bitwise(Wasm.Xor, floorBits),
  [Op.Equal]: comparison(Wasm.Equal),
  [Op.NotEqual]: comparison(Wasm.NotEqual),
  [Op.Less]: comparison(Wasm.Less),
  [Op.LessOrEqual]: comparison(Wasm.AtMost),
  [Op.IsZero]: (a, _, scratch) => comparison(Wasm.Equal)(a, float(0), scratch),
};

/**
 * Shorter ways to the same bits when the second operand is a constant above 0, or undefined. A loop that feeds a result
 * back waits for every operation in turn, and a division is the slowest.
 */
export function withConstant(op: Op, a: Code, constant: number, scratch: number): Formula | undefined {
  const isWhole = constant % ONE === 0;
  if (!(constant > 0)) return undefined;
  if (isWhole && [Op.MultiplyFloor, Op.MultiplyNearest, Op.MultiplyWhole].includes(op)) {
    return { value: [a, float(constant / ONE), Wasm.Multiply] };
  }
  if (op === Op.Remainder) return { value: remainderBy(a, constant, scratch) };
  if (op !== Op.RemainderWhole || !isWhole) return undefined;
  return { value: inSteps(remainderBy(truncated(inUnits(a)), constant / ONE, scratch)) };
}

/**
 * The reciprocal is made a little too large, so that an exact multiple is not cut short. The excess is too small to
 * reach the next whole quotient, since a dividend has at most 44 bits.
 */
function remainderBy(dividend: Code, divisor: number, scratch: number): Code {
  const quotient = truncated([get(scratch), float((1 + 2 ** -48) / divisor), Wasm.Multiply]);
  return [tee(scratch, dividend), quotient, float(divisor), Wasm.Multiply, Wasm.Subtract];
}

/** When each conditional jump is taken, given that its operands are numbers. */
export const JUMP_TESTS: Partial<Record<Op, (a: Code, b: Code) => Code>> = {
  [Op.JumpIfEqual]: (a, b) => [a, b, Wasm.Equal],
  [Op.JumpUnlessEqual]: (a, b) => [a, b, Wasm.NotEqual],
  [Op.JumpIfLess]: (a, b) => [a, b, Wasm.Less],
  [Op.JumpUnlessLess]: (a, b) => [a, b, Wasm.AtLeast],
  [Op.JumpIfLessOrEqual]: (a, b) => [a, b, Wasm.AtMost],
  [Op.JumpUnlessLessOrEqual]: (a, b) => [a, b, Wasm.Greater],
  [Op.JumpIfZero]: (a) => [a, float(0), Wasm.Equal],
  [Op.JumpUnlessZero]: (a) => [a, float(0), Wasm.NotEqual],
};
