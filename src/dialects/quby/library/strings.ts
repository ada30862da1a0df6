import { readNumeral } from "../../../compiler/numerals";
import type { HeapObject } from "../../../cpu/memory/value";
import { ONE, truncated } from "../../../cpu/numbers/fixed";
import { withTraits } from "../../../cpu/traits";
import type { BaseRuntime } from "../runtime/base";
import { describe, stringOf, toNumber, wholeOf } from "../runtime/values";
import { methodsOf, type Row } from "./row";

const method = methodsOf<string>("String");
const LEADING_NUMBER = /^(?:0x[\da-f]+$|[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/i;

function arrayOf(runtime: BaseRuntime, pieces: string[]): HeapObject {
  // Equal strings share a slot.
  for (const piece of new Set(pieces)) runtime.memory.string(piece);
  runtime.charge(2 * pieces.length);
  return runtime.array(pieces);
}

export function charactersOf(runtime: BaseRuntime, text: string): HeapObject {
  return arrayOf(runtime, text.split(""));
}

export const STRING_ROWS: readonly Row[] = [
  withTraits(
    { cells: "first", shortcut: "length" },
    method("length()", "How many characters it has.", (_, self) => self.length * ONE),
  ),
  method("toLowerCase()", "A copy in small letters.", ({ memory }, self) => memory.string(self.toLowerCase())),
  method("toUpperCase()", "A copy in capitals.", ({ memory }, self) => memory.string(self.toUpperCase())),
  method("toString()", "The string itself.", (_, self) => self),
  method("clone()", "The string itself.", (_, self) => self),
  withTraits(
    { cells: "none", shortcut: "character", makesString: true },
    method(
      "getChar(index)",
      "One character, or null. A negative index counts from the end.",
      ({ memory }, self, index) => {
        const character = self.at(wholeOf(index));
        return character === undefined ? null : memory.string(character);
      },
    ),
  ),
  method("indexOf(part)", "Where part first occurs, or -1.", (_, self, part) => self.indexOf(stringOf(part)) * ONE),
  method("split(separator)", "An array of the pieces between separators.", (runtime, self, separator) =>
    arrayOf(runtime, self.split(stringOf(separator))),
  ),
  method("toNumber()", "The number that it starts with, or 0.", ({ cpu }, self) =>
    cpu.arithmetic.checked(readNumeral(LEADING_NUMBER.exec(self.trim())?.[0] ?? "0"), describe(self)),
  ),
  method("toInt()", "The whole part of the number that it is, or 0.", (runtime, self) =>
    runtime.whole(truncated(toNumber(self) || 0), describe(self)),
  ),
];
