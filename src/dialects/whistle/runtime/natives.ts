/** The library functions that are written in TypeScript. Their arguments' types were checked when compiling. */

import { readNumeral } from "../../../compiler/numerals";
import type { Cpu } from "../../../cpu/cpu";
import { Fault } from "../../../cpu/fault";
import { type HeapObject, isObject, type Value } from "../../../cpu/memory/value";
import { formatShortest, parseDecimal } from "../../../cpu/numbers/decimal";
import { nearest, ONE } from "../../../cpu/numbers/fixed";
import { atan2, cos, sin } from "../../../cpu/numbers/math";
import { FIRST_CELLS, MEMO, type Traits } from "../../../cpu/traits";
import type { Hardware } from "../../../hardware/hardware";
import { CHARACTERS_PER_STATEMENT, ELEMENTS_PER_STATEMENT } from "../../shared/costs";
import { framesIn } from "../../shared/units";
import { copy, formatValue, type StructFinder } from "./values";

const LEADING_NUMBER = /^\s*([+-]?)(?:(0b[01]+|0o[0-7]+|0x[\da-f]+)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?))/i;
const LAST_CHAR = 0xffff;
/** The most that one `print` writes. It keeps a value with many shared parts from stalling a frame. */
const MAX_PRINTED = 1 << 19;

/** What every native is given first. */
export interface Host {
  readonly cpu: Cpu;
  readonly hardware: Hardware;
  readonly findStruct: StructFinder;
}

function outsideDomain(what: string, steps: number, wanted: string): Fault {
  return new Fault("Illegal function call", `${what} is ${formatShortest(steps)}; it must be ${wanted}`);
}

function atLeast(least: number, steps: number, what: string): number {
  if (steps < least * ONE) throw outsideDomain(what, steps, `${least} or more`);
  return steps / ONE;
}

export function badIndex(sequence: string | HeapObject, index: number): Fault {
  const [kind, length] = isObject(sequence) ? ["array", sequence.cells.length] : ["string", sequence.length];
  const range = length === 0 ? "is empty" : `runs from 0 to ${length - 1}`;
  return new Fault("Subscript out of range", `The index is ${formatShortest(index)}; the ${kind} ${range}`);
}

function formatCharged({ cpu, findStruct }: Host, value: Value, typeName: string): string {
  const text = formatValue(value, typeName, findStruct, MAX_PRINTED);
  cpu.charge(text.length / (isObject(value) ? ELEMENTS_PER_STATEMENT : CHARACTERS_PER_STATEMENT));
  return text;
}

/** 0 if the text starts with no number, as an empty save does. The result may lie outside the word. */
function leadingNumber(text: string, rounding: "down" | "nearest"): number {
  const [, sign, pattern, decimal] = LEADING_NUMBER.exec(text) ?? [];
  const magnitude = pattern ? readNumeral(pattern) : parseDecimal(decimal ?? "0", rounding);
  return sign === "-" ? 0 - magnitude : magnitude;
}

export const NATIVES = {
  print(host: Host, value: Value, typeName: string, ending: string): void {
    host.hardware.printText(formatCharged(host, value, typeName) + ending);
  },
  str: (host: Host, value: Value, typeName: string): string =>
    host.cpu.memory.string(formatCharged(host, value, typeName)),
  readInteger({ cpu }: Host, text: string): number {
    const steps = leadingNumber(text, "down");
    return cpu.arithmetic.checked(steps - (steps % ONE), `i32("${text}")`);
  },
  readFloat: ({ cpu }: Host, text: string): number =>
    cpu.arithmetic.checked(leadingNumber(text, "nearest"), `f64("${text}")`),
  char(_: Host, code: number): number {
    if (code < 0 || code > LAST_CHAR * ONE) throw outsideDomain("code of char", code, `0 to ${LAST_CHAR}`);
    return code;
  },

  array({ cpu }: Host, count: number, value: Value): HeapObject {
    const list = cpu.memory.filledList(atLeast(0, count, "n of array"), value);
    if (isObject(value)) list.cells = list.cells.map(() => copy(cpu, value));
    return list;
  },
  pop(_: Host, { cells }: HeapObject): Value {
    if (cells.length === 0) throw new Fault("Subscript out of range", "There is nothing to pop; the array is empty");
    return cells.pop();
  },
  remove({ cpu }: Host, list: HeapObject, index: number): Value {
    const moved = list.cells.length - 1 - index / ONE;
    if (index < 0 || moved < 0) throw badIndex(list, index);
    cpu.charge(moved / ELEMENTS_PER_STATEMENT);
    return list.cells.splice(index / ONE, 1)[0];
  },
  substr({ cpu }: Host, text: string, start: number, count: number): string {
    const from = atLeast(0, start, "start of substr");
    return cpu.memory.string(text.slice(from, from + atLeast(0, count, "count of substr")));
  },

  sqrt: (_: Host, x: number): number => nearest(Math.sqrt(atLeast(0, x, "x of sqrt")) * ONE),
  sin: (_: Host, radians: number): number => nearest(sin(radians / ONE) * ONE),
  cos: (_: Host, radians: number): number => nearest(cos(radians / ONE) * ONE),
  atan: (_: Host, y: number, x: number): number => nearest(atan2(y, x) * ONE),
  rnd: ({ hardware }: Host, count: number): number => hardware.random.below(atLeast(1, count, "n of rnd")) * ONE,

  sleep_ms({ hardware }: Host, time: number): void {
    hardware.clock.wait(framesIn(atLeast(0, time, "ms of sleep_ms")));
  },
  proc_exit: ({ cpu }: Host): void => cpu.halt(),
  unbound(_: Host, name: string): never {
    const detail = `The extern ${name} is bound to nothing: the library has no such function`;
    throw new Fault("Illegal function call", detail);
  },

  currentFrame: ({ hardware }: Host): number => hardware.clock.frames,
  /** Waits for the next frame, unless `update` has already run or waited into it. */
  finishFrame({ hardware: { clock } }: Host, begun: number): void {
    if (clock.frames === begun) clock.wait(1);
  },
};

export type NativeName = keyof typeof NATIVES;

/** The other natives have `DEEP_CELLS`. */
export const TRAITS: Partial<Record<NativeName, Traits>> = {
  pop: { cells: "first", shortcut: "pop" },
  remove: FIRST_CELLS,
  substr: { cells: "none", shortcut: "substring", makesString: true },
  sqrt: { cells: "none", shortcut: "root" },
  char: MEMO,
  sin: MEMO,
  cos: MEMO,
};
