/** The few parts of WebAssembly's binary format that the translator writes. Code is nested arrays of bytes. */

export type Code = number | readonly Code[];

// biome-ignore format: a row for each kind
export enum Wasm {
  Block = 0x02, Loop = 0x03, If = 0x04, Else = 0x05, End = 0x0b, Branch = 0x0c, BranchIf = 0x0d,
  Return = 0x0f, Call = 0x10, Select = 0x1b, Get = 0x20, Set = 0x21, Tee = 0x22,
  LoadInt = 0x28, LoadFloat = 0x2b, StoreInt = 0x36, StoreFloat = 0x39, Int = 0x41, Long = 0x42, Float = 0x44,
  IsZero = 0x45, IntEqual = 0x46, IntNotEqual = 0x47, IntLess = 0x48, IntGreater = 0x4a, IntAtLeastUnsigned = 0x4f,
  LongEqual = 0x51, LongNotEqual = 0x52, LongAtLeastUnsigned = 0x5a,
  Equal = 0x61, NotEqual = 0x62, Less = 0x63, Greater = 0x64, AtMost = 0x65, AtLeast = 0x66,
  IntAdd = 0x6a, IntSubtract = 0x6b, IntMultiply = 0x6c, And = 0x71, Or = 0x72, Xor = 0x73,
  ShiftLeft = 0x74, ShiftRight = 0x75, RotateLeft = 0x77, RotateRight = 0x78,
  LongAdd = 0x7c, LongSubtract = 0x7d, LongMultiply = 0x7e, LongOr = 0x84,
  LongShiftRight = 0x87, LongShiftRightUnsigned = 0x88, LongRotateRight = 0x8a,
  Abs = 0x99, Ceiling = 0x9b, Floor = 0x9c, Truncate = 0x9d, Root = 0x9f,
  Add = 0xa0, Subtract = 0xa1, Multiply = 0xa2, Divide = 0xa3, Minimum = 0xa4, Maximum = 0xa5, CopySign = 0xa6,
  IntOfLong = 0xa7, LongOfUnsigned = 0xad, FloatOfInt = 0xb7, BitsOfFloat = 0xbd, FloatOfBits = 0xbf,
  IntOfShort = 0xc1,
}

export enum Type {
  Int = 0x7f,
  Long = 0x7e,
  Float = 0x7c,
  None = 0x40,
}

/** The functions that translated code imports. Each takes two integers and gives one. */
export const IMPORTS = ["callOut", "resolve", "locate", "load", "reserve"] as const;
export type Imports = Record<(typeof IMPORTS)[number], (first: number, second: number) => number>;

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

export const int = (value: number): Code => [Wasm.Int, signed(value)];
export const long = (value: number): Code => [Wasm.Long, signed(value)];
export const get = (local: number): Code => [Wasm.Get, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, Wasm.Set, unsigned(local)];
export const tee = (local: number, value: Code): Code => [value, Wasm.Tee, unsigned(local)];
export const plus = (value: Code, amount: number): Code => [value, int(amount), Wasm.IntAdd];
export const add = (local: number, amount: number): Code => set(local, plus(get(local), amount));
export const equals = (value: Code, constant: number): Code => [value, int(constant), Wasm.IntEqual];
export const not = (condition: Code): Code => [condition, Wasm.IsZero];

export function callHost(name: keyof Imports, first: Code, second = int(0)): Code {
  return [first, second, Wasm.Call, IMPORTS.indexOf(name)];
}

const scratch = new DataView(new ArrayBuffer(8));

export function float(value: number): Code {
  scratch.setFloat64(0, value, true);
  return floatOfWords(scratch.getInt32(0, true), scratch.getInt32(4, true));
}

export function floatOfWords(low: number, high: number): Code {
  const bytes = (word: number): Code => [word & 0xff, (word >> 8) & 0xff, (word >> 16) & 0xff, word >>> 24];
  return [Wasm.Float, bytes(low), bytes(high)];
}

/** The 2 promises an alignment of four bytes. */
const access = (kind: Wasm, offset: number): Code => [kind, 2, unsigned(offset)];

/** The base for a fixed address. */
export const ORIGIN = int(0);

/** These four act at `base` plus `offset`. */
export const loadInt = (base: Code, offset: number): Code => [base, access(Wasm.LoadInt, offset)];
export const loadFloat = (base: Code, offset: number): Code => [base, access(Wasm.LoadFloat, offset)];
export const storeInt = (base: Code, offset: number, value: Code): Code => [base, value, access(Wasm.StoreInt, offset)];
export const storeFloat = (base: Code, offset: number, value: Code): Code => [
  base,
  value,
  access(Wasm.StoreFloat, offset),
];

function flatten(code: readonly Code[], bytes: number[]): number[] {
  for (let index = 0; index < code.length; index++) {
    const part = code[index];
    if (typeof part === "number") bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten([code], []);
  return [unsigned(bytes.length), bytes];
}

const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => vector(Array.from(text, (letter) => letter.charCodeAt(0)));

/** A module that imports `host.memory` and the `IMPORTS`, and exports `run`: from one integer to one integer. */
export function moduleOf(localTypes: readonly Type[], body: Code): Uint8Array<ArrayBuffer> {
  const signature = (...parameters: Type[]): Code => [0x60, vector(parameters), vector([Type.Int])];
  const functions = IMPORTS.map((imported) => [name("host"), name(imported), 0, 1]);
  const sections: [id: number, items: Code[]][] = [
    [1, [signature(Type.Int), signature(Type.Int, Type.Int)]],
    [2, [[name("host"), name("memory"), 2, 0, 1], ...functions]],
    [3, [0]],
    [7, [[name("run"), 0, IMPORTS.length]]],
    [10, [sized([vector(localTypes.map((type) => [1, type])), body, Wasm.End])]],
  ];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return Uint8Array.from(flatten([header, sections.map(([id, items]) => [id, sized(vector(items))])], []));
}
