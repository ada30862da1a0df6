/** The code for lists and objects, which works on the copies that `mirror.ts` keeps. */
import { opAt } from "../instructions";
import { MAX_CELLS, OBJECT_CELLS } from "../memory/memory";
import { Shape } from "../memory/value";
import { Op } from "../opcodes";
import type { Register } from "../unit";
import { boxOf, cellAt, DENSE_SHAPE, fixedBox, headerOf, highWordOf, isList, isSame } from "./boxes";
import {
  type Code,
  callHost,
  equals,
  get,
  int,
  loadFloat,
  loadInt,
  long,
  not,
  ORIGIN,
  plus,
  set,
  storeFloat,
  storeInt,
  tee,
  Wasm,
} from "./encoding";
import { isNoNumber, stepsOf, wholeOf } from "./formulas";
import { Header, MIRROR_LIMIT, Word } from "./layout";
import type { Writer } from "./writer";

/** A new list can grow by this many items before its cells have to move. */
const SPARE_ITEMS = 4;

export type Rule = (out: Writer, operands: Int32Array) => Code;

/** These act on the object whose header is in the local `header`. */
const field = (out: Writer, which: Header): Code => loadInt(get(out.header), which);
const setField = (out: Writer, which: Header, value: Code): Code => storeInt(get(out.header), which, value);
export const cell = (out: Writer, index: Code): Code => cellAt(field(out, Header.Cells), index);

/** For an operand that is known to be no number. */
const open = (out: Writer, register: Register): Code => set(out.header, headerOf(out.read(register)));

export const markDirty = (out: Writer): Code => setField(out, Header.IsDirty, int(1));
export const lengthOf = (out: Writer, measured: Register): Code => loadInt(headerOf(out.read(measured)), Header.Length);

function resize(out: Writer, change: number): Code {
  const sizes = [Header.Length, Header.Count].map((which) => setField(out, which, plus(field(out, which), change)));
  return [sizes, markDirty(out)];
}

function isOutsideCopy(out: Writer, index: Code): Code {
  return [index, field(out, Header.First), Wasm.IntSubtract, field(out, Header.Count), Wasm.IntAtLeastUnsigned];
}

export function requireCell(out: Writer, index: Code): Code {
  return out.flow.when(isOutsideCopy(out, index), () => out.missIf(not(callHost("load", get(out.header), index))));
}

function store(out: Writer, address: Code, source: Register): Code {
  return [storeFloat(address, 0, out.read(source)), markDirty(out)];
}

/** Puts in the local `index` a 64-bit index that is below `count`. `otherwise` gets the condition that it is not. */
export function indexBelow(out: Writer, index: Code, count: Code, otherwise = out.missIf): Code {
  return [
    otherwise([tee(out.wide, index), count, Wasm.LongOfUnsigned, Wasm.LongAtLeastUnsigned]),
    set(out.index, [get(out.wide), Wasm.IntOfLong]),
  ];
}

/** The address of an item. `otherwise` gets the condition that there is no such item. */
export function itemAt(out: Writer, index: Register, otherwise = out.missIf): Code {
  const [first, count] = [Header.First, Header.Count].map((which) => [field(out, which), Wasm.LongOfUnsigned]);
  const isOutside = [
    tee(out.wide, wholeOf(out.read(index))),
    first,
    Wasm.LongSubtract,
    count,
    Wasm.LongAtLeastUnsigned,
  ];
  return [
    out.flow.when(isOutside, () => [
      indexBelow(out, get(out.wide), field(out, Header.Length), otherwise),
      out.missIf(not(callHost("load", get(out.header), get(out.index)))),
    ]),
    cell(out, [get(out.wide), Wasm.IntOfLong]),
  ];
}

function openList(out: Writer, list: Register): Code {
  return [out.missIf(not(isList(out.read(list)))), open(out, list)];
}

/** `inside` acts on an item. Failing that, `beyond` acts on a dense row, if the index is less than `reach` past its end. */
function insideOrBeyond(out: Writer, index: Register, reach: number, inside: () => Code, beyond: () => Code): Code {
  const { cpu, region, at } = out;
  // The second way slows the first by a fifth, so an opcode has it only once it is needed. A native is slower anyway.
  const isWanted = opAt(region.code, at) === Op.Native || region.feedback.pastEnd.has(at);
  if (!isWanted || cpu.semantics.isDense === undefined) return inside();
  const distance = [wholeOf(out.read(index)), field(out, Header.Length), Wasm.LongOfUnsigned, Wasm.LongSubtract];
  return out.attempt(inside, () => [
    out.missIf(not(equals(field(out, Header.Shape), DENSE_SHAPE))),
    out.missIf([distance, long(reach), Wasm.LongAtLeastUnsigned]),
    beyond(),
  ]);
}

/** Gives an item of the list or row in `header`. */
export function getItem(out: Writer, index: Register): Code {
  const inside = (): Code => set(out.scratch, loadFloat(itemAt(out, index), 0));
  const beyond = (): Code => set(out.scratch, fixedBox(out.cpu.calls.blank));
  return [insideOrBeyond(out, index, MAX_CELLS, inside, beyond), get(out.scratch)];
}

export function setItem(out: Writer, index: Register, source: Register): Code {
  const inside = (): Code => store(out, itemAt(out, index), source);
  const beyond = (): Code => [out.missIf(isSame(out.read(source), fixedBox(out.cpu.calls.blank))), append(out, source)];
  return insideOrBeyond(out, index, 1, inside, beyond);
}

/** Counts an allocation. */
export function takeFrom(out: Writer, word: Word, count: number): Code {
  const left = loadInt(ORIGIN, word);
  return [out.missIf([left, int(count), Wasm.IntLess]), storeInt(ORIGIN, word, plus(left, -count))];
}

/**
 * Makes a header with room for `cells` after it, and leaves its box in `scratch`. The fields that are not `given` are 0.
 * `count` is the last thing that may miss the fast path.
 */
export function newHeader(out: Writer, cells: number, high: number, given: [Header, Code][], count: Code): Code {
  const header = get(out.header);
  const fields = new Map([
    ...[Header.Capacity, Header.First, Header.Count, Header.IsDirty].map((which) => [which, int(0)] as const),
    [Header.Index, int(-1)],
    ...given,
  ]);
  return [
    out.missIf([tee(out.header, loadInt(ORIGIN, Word.MirrorTop)), int(MIRROR_LIMIT), Wasm.IntGreater]),
    count,
    storeInt(ORIGIN, Word.MirrorTop, plus(header, Header.Size + 8 * cells)),
    Array.from(fields, ([which, value]) => setField(out, which, value)),
    set(out.scratch, boxOf(header, high)),
  ];
}

function make(out: Writer, result: Register, shape: number, items: Int32Array): Code {
  const capacity = items.length + (shape === Shape.List ? SPARE_ITEMS : 0);
  const fields: [Header, Code][] = [
    [Header.Shape, int(shape)],
    [Header.Length, int(items.length)],
    [Header.Cells, plus(get(out.header), Header.Size)],
    [Header.Capacity, int(capacity)],
    [Header.Count, int(items.length)],
    [Header.IsDirty, int(1)],
  ];
  return [
    newHeader(out, capacity, highWordOf(shape), fields, takeFrom(out, Word.CellsLeft, OBJECT_CELLS + items.length)),
    Array.from(items, (item, index) => storeFloat(get(out.header), Header.Size + 8 * index, out.read(item))),
    out.write(result, get(out.scratch)),
  ];
}

export const emitAppend = (out: Writer, list: Register, item: Register): Code => [open(out, list), append(out, item)];

function append(out: Writer, item: Register): Code {
  const length = field(out, Header.Length);
  const endsEarly = [field(out, Header.First), field(out, Header.Count), Wasm.IntAdd, length, Wasm.IntNotEqual];
  const isFull = [length, field(out, Header.Capacity), Wasm.IntAtLeastUnsigned];
  return [
    out.flow.when([endsEarly, isFull, Wasm.Or], () => out.missIf(not(callHost("reserve", get(out.header))))),
    takeFrom(out, Word.CellsLeft, 1),
    storeFloat(cell(out, length), 0, out.read(item)),
    resize(out, 1),
  ];
}

/** The cell at `index`, unless it was never assigned. */
function assignedCell(out: Writer, index: Code): Code {
  return [
    requireCell(out, index),
    out.missIf(isSame(tee(out.scratch, loadFloat(cell(out, index), 0)), fixedBox(undefined))),
  ];
}

/** Gives the item. */
export function emitPop(out: Writer, list: Register): Code {
  return [
    open(out, list),
    set(out.index, plus(field(out, Header.Length), -1)),
    assignedCell(out, get(out.index)),
    resize(out, -1),
    get(out.scratch),
  ];
}

/** `access` acts on the object at the index of the row, if there is one. Otherwise the next instruction follows. */
function tryField(out: Writer, [, row, index, number, target]: Int32Array, access: (address: Code) => Code): Code {
  const found = (runOnIf: (condition: Code) => Code): Code => [
    open(out, row),
    runOnIf(isSame(tee(out.scratch, loadFloat(itemAt(out, index, runOnIf), 0)), fixedBox(null))),
    set(out.header, headerOf(get(out.scratch))),
    requireCell(out, int(number)),
    access(cell(out, int(number))),
    out.goTo(target),
  ];
  return out.flow.either(found, () => []);
}

export const OBJECT_RULES: Partial<Record<Op, Rule>> = {
  [Op.Move]: (out, [result, source]) => out.write(result, out.read(source)),
  [Op.New]: (out, operands) => make(out, operands[0], operands[1], operands.subarray(3)),
  [Op.GetCell]: (out, [result, object, number]) => [
    open(out, object),
    assignedCell(out, int(number)),
    out.write(result, get(out.scratch)),
  ],
  [Op.SetCell]: (out, [object, number, source]) => [
    open(out, object),
    requireCell(out, int(number)),
    store(out, cell(out, int(number)), source),
  ],
  [Op.GetItem]: (out, [result, list, index]) => [openList(out, list), out.write(result, getItem(out, index))],
  [Op.SetItem]: (out, [list, index, source]) => [openList(out, list), setItem(out, index, source)],
  [Op.Length]: (out, [result, measured]) => out.write(result, stepsOf(lengthOf(out, measured))),
  [Op.Append]: (out, [list, item]) => emitAppend(out, list, item),
  [Op.TryGetField]: (out, operands) =>
    tryField(out, operands, (address) => out.write(operands[0], loadFloat(address, 0))),
  [Op.TrySetField]: (out, operands) => tryField(out, operands, (address) => store(out, address, operands[0])),
};

/** Puts the index of a closure's routine in `scratch`. */
export function emitClosureRoutine(out: Writer, closure: Register): Code {
  return [
    out.missIf(not(isNoNumber(out.read(closure)))),
    open(out, closure),
    out.missIf(not(equals(field(out, Header.Shape), Shape.Closure))),
    assignedCell(out, int(0)),
  ];
}
