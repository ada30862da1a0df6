/** Natives that only compiled code and the prelude call. Their names start with `#`, which a program cannot write. */
import { Fault } from "../../../cpu/fault";
import { type HeapObject, isObject, Shape, type Value } from "../../../cpu/memory/value";
import { ONE } from "../../../cpu/numbers/fixed";
import { allWithTraits, FIRST_CELLS, MEMO, NO_CELLS, withTraits } from "../../../cpu/traits";
import { newHash } from "../library/hashes";
import { func, type Row } from "../library/row";
import { charactersOf } from "../library/strings";
import type { BaseRuntime } from "./base";
import { describe, isArray, isHash, mismatch, stepsOf, tooFewValues, wholeOf } from "./values";

function internal(usage: string, run: Parameters<typeof func>[2]): Row {
  return func(`#${usage}`, "", run);
}

function hashOfPairs(runtime: BaseRuntime, pairs: Value): Value {
  const { cells } = pairs as HeapObject;
  const entries = new Map<Value, Value>();
  for (let index = 0; index < cells.length; index += 2) entries.set(cells[index], cells[index + 1]);
  return newHash(runtime, entries);
}

/** A hash's keys or a string's characters, for `each`; null for an array. `named` counts the block's parameters. */
function keysToWalk(runtime: BaseRuntime, receiver: Value, signature: Value, named: Value): Value {
  if (isArray(receiver)) return null;
  runtime.methodKey(receiver, signature as string);
  if (isHash(receiver)) return runtime.array([...receiver.entries.keys()]);
  if ((named as number) > 1) throw tooFewValues(named as number, 1);
  return charactersOf(runtime, receiver as string);
}

function loopStep(step: Value): number {
  if (stepsOf(step) === 0) throw new Fault("Illegal function call", "Expected a step that moves the loop on, found 0");
  return Math.abs(stepsOf(step));
}

/** Rounded up, since a loop that counts to a fraction makes one more round. */
function sizeOf(size: Value): number {
  if (wholeOf(size) < 0)
    throw new Fault("Illegal function call", `Expected a size of 0 or more, found ${describe(size)}`);
  return Math.max(0, Math.ceil(stepsOf(size) / ONE));
}

export const INTERNAL_ROWS: readonly Row[] = allWithTraits(NO_CELLS, [
  withTraits(FIRST_CELLS, internal("hash(pairs)", hashOfPairs)),
  internal("allocate(shape, size)", (runtime, shape, size) => {
    runtime.charge(size as number);
    return runtime.memory.object(shape as number, Array.from({ length: size as number }));
  }),
  withTraits(
    MEMO,
    internal("instance(value)", (_, value) => {
      if (!isObject(value) || value.shape < Shape.FirstCustom) throw mismatch("an object that can hold fields", value);
      return value;
    }),
  ),
  withTraits(
    MEMO,
    internal("checkReceiver(value, signature)", (runtime, value, signature) => {
      if (typeof value !== "number") runtime.methodKey(value, signature as string);
    }),
  ),
  withTraits(MEMO, internal("keys(receiver, signature, named)", keysToWalk)),
  internal("stillHolds(receiver, key)", (_, receiver, key) => !isHash(receiver) || receiver.entries.has(key)),
  internal("valueAt(receiver, key)", (_, receiver, key) => (isHash(receiver) ? receiver.entries.get(key) : key)),
  withTraits(
    MEMO,
    internal("walked(receiver)", (_, receiver) => (isHash(receiver) ? null : receiver)),
  ),
  withTraits(
    MEMO,
    internal("isNumber(value)", (_, value) => typeof value === "number"),
  ),
  withTraits(
    FIRST_CELLS,
    internal("arity(block)", (runtime, block) => runtime.arityOf(block) * ONE),
  ),
  withTraits(
    MEMO,
    internal("step(step)", ({ cpu }, step) => cpu.arithmetic.checked(loopStep(step), "The step")),
  ),
  internal("nulls(size)", ({ memory }, size) => memory.filledList(sizeOf(size), null)),
]);
