/**
 * A cache of what JavaScript has answered, by the instruction that asked and one or two values. Translated code fills in
 * a slot's question, and JavaScript the answer. All answers are forgotten when the code is left, or the dialect asks.
 */
import {
  type Code,
  equals,
  floatOfWords,
  get,
  int,
  loadFloat,
  loadInt,
  long,
  not,
  plus,
  set,
  storeFloat,
  storeInt,
  Wasm,
} from "./encoding";
import { CACHE, CACHE_BITS, floats, ints, Slot } from "./layout";
import type { Writer } from "./writer";

/** An instruction may ask both. */
export enum Question {
  Callee = 1,
  Result = 2,
}

const bits = (value: Code): Code => [value, Wasm.BitsOfFloat];
/** Multiplying by 2^64 over the golden ratio leaves a good hash in the top bits. */
const scrambled = (word: Code): Code => [word, bits(floatOfWords(0x7f4a7c15, 0x9e3779b9)), Wasm.LongMultiply];

/** Leaves the slot's address in the local `slot`. `ask` runs if the slot has no answer to this question. */
export function emitLookUp(out: Writer, question: Question, keys: readonly Code[], ask: () => Code): Code {
  const slot = get(out.slot);
  const tag = 2 * out.at + question;
  const places = keys.map((key, index): [Code, number] => [key, Slot.Keys + 8 * index]);
  const hash = keys.reduce((sum, key) => scrambled([sum, bits(key), Wasm.LongAdd]), long(tag));
  const index = [
    keys.length > 0 ? hash : scrambled(hash),
    long(64 - CACHE_BITS),
    Wasm.LongShiftRightUnsigned,
    Wasm.IntOfLong,
  ];
  const check = (skipIf: (condition: Code) => Code): Code => [
    skipIf(not(equals(loadInt(slot, Slot.Tag), tag))),
    places.map(([key, place]) => skipIf([bits(loadFloat(slot, place)), bits(key), Wasm.LongNotEqual])),
  ];
  return [
    set(out.slot, plus([index, int(Slot.Size), Wasm.IntMultiply], CACHE)),
    out.flow.either(check, () => [
      storeInt(slot, Slot.Tag, int(-tag)),
      places.map(([key, place]) => storeFloat(slot, place, key)),
      ask(),
    ]),
  ];
}

const isUsed = new Uint8Array(1 << CACHE_BITS);
const used: number[] = [];

/** The answer that has been written to the slot will do for later askers too. */
export function keepAnswer(slot: number): void {
  const index = (slot - CACHE) / Slot.Size;
  ints[(slot + Slot.Tag) >> 2] = Math.abs(ints[(slot + Slot.Tag) >> 2]);
  if (isUsed[index] === 0) used.push(index);
  isUsed[index] = 1;
}

/** With more answers than this, asking them all again is likely to be quicker than searching them. */
const MOST_SEARCHED = 2048;

/** Given a `subject`, it may keep the answers whose first key is another number. */
export function forgetAnswers(subject?: number): void {
  const keepsOthers = subject !== undefined && used.length <= MOST_SEARCHED;
  let kept = 0;
  for (const index of used) {
    const slot = CACHE + index * Slot.Size;
    const key = floats[(slot + Slot.Keys) >> 3];
    if (keepsOthers && key !== subject && !Number.isNaN(key)) used[kept++] = index;
    else isUsed[index] = ints[(slot + Slot.Tag) >> 2] = 0;
  }
  used.length = kept;
}
