/**
 * In translated code every value is a double. One that is no number is a NaN with the address of a header in its low
 * word: a box. Its high word tells lists and strings from the rest. Equal values have equal boxes, except for texts,
 * which are the strings that are not among the `FIXED_VALUES`.
 */
import { Shape, type Value } from "../memory/value";
import { type Code, equals, floatOfWords, int, long, Wasm } from "./encoding";
import { Header, MIRROR } from "./layout";

export const BOX = 0x7ff8_0000;
const LIST_BOX = BOX + 1;
const FIXED_STRING_BOX = BOX + 2;
export const TEXT_BOX = BOX + 3;
export const STRING_SHAPE = -1;

export function highWordOf(shape: number): number {
  if (shape === STRING_SHAPE) return FIXED_STRING_BOX;
  return shape === Shape.List || shape === Shape.Row ? LIST_BOX : BOX;
}

const WORDLESS: readonly Value[] = [undefined, null, false, true, ""];
/** In place of `Shape.Row`, for one that `Semantics.isDense` holds for. */
export const DENSE_SHAPE = -2 - WORDLESS.length;
const CHARACTERS = 256;
/** The values whose headers never move. They come first in the mirror. */
export const FIXED_VALUES: readonly Value[] = [
  ...WORDLESS,
  ...Array.from({ length: CHARACTERS }, (_, code) => String.fromCharCode(code)),
];

export const FIRST_CHARACTER = MIRROR + Header.Size * WORDLESS.length;

/** The address of one of the `FIXED_VALUES`, or 0 for any other value that is no number or object. */
export function fixedHeader(value: Value): number {
  if (typeof value !== "string" || value === "") return MIRROR + Header.Size * WORDLESS.indexOf(value);
  return value.length === 1 && value.charCodeAt(0) < CHARACTERS
    ? FIRST_CHARACTER + Header.Size * value.charCodeAt(0)
    : 0;
}

/** What is no object has a shape below 0, one for each type. */
export function shapeOfPrimitive(value: Value): number {
  return typeof value === "string" ? STRING_SHAPE : -2 - WORDLESS.indexOf(value);
}

export const fixedBox = (value: Value): Code => floatOfWords(fixedHeader(value), highWordOf(shapeOfPrimitive(value)));
export const headerOf = (box: Code): Code => [box, Wasm.BitsOfFloat, Wasm.IntOfLong];
export const isSame = (a: Code, b: Code): Code => [a, Wasm.BitsOfFloat, b, Wasm.BitsOfFloat, Wasm.LongEqual];
const highWord = (value: Code): Code => [value, Wasm.BitsOfFloat, long(32), Wasm.LongShiftRight, Wasm.IntOfLong];
export const isText = (value: Code): Code => equals(highWord(value), TEXT_BOX);
export const isString = (value: Code): Code => equals([highWord(value), int(1), Wasm.Or], TEXT_BOX);
export const isList = (value: Code): Code => equals(highWord(value), LIST_BOX);
export const boxOf = (header: Code, high: number): Code => [
  [header, Wasm.LongOfUnsigned],
  [floatOfWords(0, high), Wasm.BitsOfFloat],
  [Wasm.LongOr, Wasm.FloatOfBits],
];
/** The address of cell `index`, given that of cell 0. */
export const cellAt = (cells: Code, index: Code): Code => [index, int(3), Wasm.ShiftLeft, cells, Wasm.IntAdd];
