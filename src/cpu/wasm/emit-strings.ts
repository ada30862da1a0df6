/** The code for strings. A string's cells are its characters, and joining two only notes which they are. */
import { MAX_STRING_LENGTH } from "../memory/memory";
import { Op } from "../opcodes";
import type { Register } from "../unit";
import { FIRST_CHARACTER, fixedBox, headerOf, isSame, isString, isText, STRING_SHAPE, TEXT_BOX } from "./boxes";
import { itemAt, lengthOf, newHeader, type Rule, takeFrom } from "./emit-objects";
import { type Code, get, int, loadFloat, not, plus, set, storeFloat, Wasm } from "./encoding";
import { stepsOf } from "./formulas";
import { Header, Word } from "./layout";
import type { Writer } from "./writer";

export const takeString = (out: Writer): Code => takeFrom(out, Word.StringsLeft, 1);

function emitConcat(out: Writer, [result, left, right]: Int32Array): Code {
  const [a, b, empty] = [out.read(left), out.read(right), fixedBox("")];
  const fields: [Header, Code][] = [
    [Header.Shape, int(STRING_SHAPE)],
    [Header.Length, get(out.index)],
  ];
  const joined = [
    storeFloat(get(out.header), Header.Size, a),
    storeFloat(get(out.header), Header.Size + 8, b),
    // With nothing joined to it, a string stays the same value, which matters to those that have fixed boxes.
    out.write(result, [b, [a, get(out.scratch), isSame(b, empty), Wasm.Select], isSame(a, empty), Wasm.Select]),
  ];
  return [
    [a, b].map((text) => out.missIf(not(isString(text)))),
    set(out.index, [lengthOf(out, left), lengthOf(out, right), Wasm.IntAdd]),
    out.missIf([get(out.index), int(MAX_STRING_LENGTH), Wasm.IntGreater]),
    newHeader(out, 2, TEXT_BOX, fields, takeString(out)),
    joined,
  ];
}

/** Leaves the character in `scratch`. */
export function requireCharacter(out: Writer, text: Register, index: Register): Code {
  return [
    out.missIf(not(isString(out.read(text)))),
    set(out.header, headerOf(out.read(text))),
    set(out.scratch, loadFloat(itemAt(out, index), 0)),
  ];
}

function emitCharacterCode(out: Writer, [result, text, index]: Int32Array): Code {
  const code = [plus(headerOf(get(out.scratch)), -FIRST_CHARACTER), int(31 - Math.clz32(Header.Size)), Wasm.ShiftRight];
  return [requireCharacter(out, text, index), out.missIf(isText(get(out.scratch))), out.write(result, stepsOf(code))];
}

/** One of BASIC's variables or elements takes a slot of memory only while it is not empty. */
export function requireSameEmptiness(out: Writer, old: Code, text: Code): Code {
  return out.missIf([isSame(old, fixedBox("")), isSame(text, fixedBox("")), Wasm.Xor]);
}

function emitStoreString(out: Writer, [variable, text]: Int32Array): Code {
  return [requireSameEmptiness(out, out.read(variable), out.read(text)), out.write(variable, out.read(text))];
}

export const STRING_RULES: Partial<Record<Op, Rule>> = { [Op.Concat]: emitConcat, [Op.StoreString]: emitStoreString };

/** The fast path for an instruction that works on strings, or has been seen to. */
export function stringRule({ region, cpu, at }: Writer, op: Op): Rule | undefined {
  if (!region.feedback.onStrings.has(at)) return STRING_RULES[op];
  if (op === Op.Add && cpu.semantics.addsStrings) return emitConcat;
  return op === Op.GetItem && cpu.semantics.indexesStrings ? emitCharacterCode : undefined;
}
