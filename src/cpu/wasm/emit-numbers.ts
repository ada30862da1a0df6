/** The code for arithmetic, comparisons and jumps. */
import { ONE } from "../numbers/fixed";
import { Op } from "../opcodes";
import type { Register } from "../unit";
import { fixedBox, isSame, isText } from "./boxes";
import { lengthOf } from "./emit-objects";
import { type Code, equals, float, get, int, not, set, Wasm } from "./encoding";
import { FORMULAS, type Formula, floorOf, isNoNumber, JUMP_TESTS, stepsOf, withConstant } from "./formulas";
import type { Writer } from "./writer";

const isNothing = (value: Code): Code => [isSame(value, fixedBox(null)), isSame(value, fixedBox(false)), Wasm.Or];

/** The jumps that take any value. */
const VALUE_TESTS: Partial<Record<Op, (value: Code) => Code>> = {
  [Op.JumpIfNothing]: isNothing,
  [Op.JumpUnlessNothing]: (value) => not(isNothing(value)),
  [Op.JumpIfAssigned]: (value) => not(isSame(value, fixedBox(undefined))),
};

/** An operand of arithmetic or of a comparison. */
function operandIn(out: Writer, register: Register): Code {
  const { cpu, region, at } = out;
  const value = out.read(register);
  if (!cpu.semantics.blankIsZero || !region.feedback.mixed.has(at)) return value;
  return [float(0), value, isSame(value, fixedBox(cpu.calls.blank)), Wasm.Select];
}

export function emitJump(out: Writer, op: Op, operands: Int32Array): Code {
  const [first, second] = operands;
  if (op === Op.Jump) return out.goTo(first);
  if (op === Op.Switch) {
    const choice = (target: number, index: number): Code =>
      out.flow.when(equals(get(out.index), index), () => out.goTo(target));
    const index = set(out.index, [floorOf(out.read(first)), Wasm.IntOfLong]);
    return [out.requireNumbers([first]), index, Array.from(operands.subarray(2), choice)];
  }
  const inputs = operands.subarray(0, -1);
  const jumpIf = (condition: Code): Code => out.flow.when(condition, () => out.goTo(operands[inputs.length]));
  const onValue = VALUE_TESTS[op];
  if (onValue !== undefined) return jumpIf(onValue(out.read(first)));
  if ((op === Op.JumpIfEqual || op === Op.JumpUnlessEqual) && out.region.feedback.mixed.has(out.at)) {
    const holds = equality(out, first, second);
    return jumpIf(op === Op.JumpIfEqual ? holds : not(holds));
  }
  const test = JUMP_TESTS[op] as (a: Code, b: Code) => Code;
  const [a, b = []] = Array.from(inputs, (register) => operandIn(out, register));
  return [out.requireNumbers(inputs, (register) => operandIn(out, register)), jumpIf(test(a, b))];
}

/** Of any two values. Where their boxes differ, long strings and a dialect's own idea of equality need JavaScript. */
function equality(out: Writer, first: Register, second: Register): Code {
  const [a, b] = [operandIn(out, first), operandIn(out, second)];
  const areAsLong = (): Code => out.missIf([lengthOf(out, first), lengthOf(out, second), Wasm.IntEqual]);
  const check = (): Code =>
    out.cpu.semantics.equals
      ? out.missIf(isNoNumber([a, b, Wasm.Add]))
      : out.flow.when([isText(a), isText(b), Wasm.And], areAsLong);
  return [out.flow.when(not(isSame(a, b)), check), isSame(a, b), [a, b, Wasm.Equal], Wasm.Or];
}

export function emitFormula(out: Writer, op: Op, [result, first, second]: Int32Array): Code {
  const isPlainEquality = (op === Op.Equal || op === Op.NotEqual) && out.cpu.semantics.equals === undefined;
  if (isPlainEquality && out.region.feedback.mixed.has(out.at)) {
    return out.write(result, stepsOf([equality(out, first, second), int(Number(op === Op.NotEqual)), Wasm.Xor]));
  }
  const { unusual = [], value } = formulaFor(out, op, first, second);
  return [unusual.map(out.missIf), out.requireInRange(value), out.write(result, get(out.scratch))];
}

function formulaFor(out: Writer, op: Op, a: Register, b: Register | undefined): Formula {
  const rule = FORMULAS[op] as NonNullable<(typeof FORMULAS)[Op]>;
  if (b === undefined) return rule(operandIn(out, a), [], out.scratch);
  const [left, right] = [a, b].map((register) => out.region.constants.get(register));
  const isProduct = op === Op.MultiplyFloor || op === Op.MultiplyNearest;
  if (isProduct && typeof left === "number" && left % ONE === 0 && right === undefined)
    return formulaFor(out, op, b, a);
  const shorter = typeof right === "number" ? withConstant(op, operandIn(out, a), right, out.scratch) : undefined;
  return shorter ?? rule(operandIn(out, a), operandIn(out, b), out.scratch);
}
