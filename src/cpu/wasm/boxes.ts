/**
 * In translated code every value is a double. One that is no number is a NaN with the address of a header in its low
 * word: a box. Its high word tells lists and texts from the rest. Equal values have equal boxes, except for texts,
 * which are the strings that are not among the `FIXED_VALUES`.
 */
import { Shape, type Value } from "../memory/value";
import { type Code, equals, floatOfWords, int, long, Wasm } from "./encoding";
import { Header, MIRROR } from "./layout";

export const BOX = 0x7ff8_0000;
export const TEXT_BOX = BOX + 1;
const LIST_BOX = BOX + 2;

export function highWordOf(shape: number): number {
  return shape === Shape.List || shape === Shape.Row ? LIST_BOX : BOX;
}

const WORDLESS: readonly Value[] = [undefined, null, false, true, ""];
const CHARACTERS = 256;
/** The values whose headers never move. They come first in the mirror. */
export const FIXED_VALUES: readonly Value[] = [
  ...WORDLESS,
  ...Array.from({ length: CHARACTERS }, (_, code) => String.fromCharCode(code)),
];

/** The address of one of the `FIXED_VALUES`, or 0 for any other value. */
export function fixedHeader(value: Value): number {
  const isCharacter = typeof value === "string" && value.length === 1 && value.charCodeAt(0) < CHARACTERS;
  const index = isCharacter ? WORDLESS.length + value.charCodeAt(0) : WORDLESS.indexOf(value);
  return index < 0 ? 0 : MIRROR + Header.Size * index;
}

/** What is no object has a shape below 0, one for each type. */
export function shapeOfPrimitive(value: Value): number {
  return typeof value === "string" ? -1 : -2 - WORDLESS.indexOf(value);
}

export const fixedBox = (value: Value): Code => floatOfWords(fixedHeader(value), BOX);
export const headerOf = (box: Code): Code => [box, Wasm.BitsOfFloat, Wasm.IntOfLong];
export const isSame = (a: Code, b: Code): Code => [a, Wasm.BitsOfFloat, b, Wasm.BitsOfFloat, Wasm.LongEqual];
const highWord = (value: Code): Code => [value, Wasm.BitsOfFloat, long(32), Wasm.LongShiftRight, Wasm.IntOfLong];
export const isText = (value: Code): Code => equals(highWord(value), TEXT_BOX);
export const isList = (value: Code): Code => equals(highWord(value), LIST_BOX);
export const boxOf = (header: Code, shape: number): Code => [
  [header, Wasm.LongOfUnsigned],
  [floatOfWords(0, highWordOf(shape)), Wasm.BitsOfFloat],
  [Wasm.LongOr, Wasm.FloatOfBits],
];
/** The address of cell `index`, given that of cell 0. */
export const cellAt = (cells: Code, index: Code): Code => [index, int(3), Wasm.ShiftLeft, cells, Wasm.IntAdd];
