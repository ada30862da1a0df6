/** The code for lists, objects and DIM arrays. Lists and objects are the copies that `mirror.ts` keeps. */
import { OBJECT_CELLS } from "../memory/memory";
import { Shape } from "../memory/value";
import { Op } from "../opcodes";
import type { Register } from "../unit";
import { boxOf, cellAt, fixedBox, headerOf, isList, isSame } from "./boxes";
import {
  type Code,
  callHost,
  equals,
  get,
  int,
  loadFloat,
  loadInt,
  not,
  plus,
  set,
  storeFloat,
  storeInt,
  tee,
  Wasm,
} from "./encoding";
import { floorOf, isNoNumber, stepsOf, wholeOf } from "./formulas";
import { ARRAYS, ArrayField, Header, Word } from "./layout";
import { MIRROR_LIMIT } from "./mirror";
import type { Writer } from "./writer";

const ORIGIN = int(0);
/** A new list can grow by this many items before its cells have to move. */
const SPARE_ITEMS = 4;

type Rule = (out: Writer, operands: Int32Array) => Code;

/** These act on the object whose header is in the local `header`. */
const field = (out: Writer, which: Header): Code => loadInt(get(out.header), which);
const setField = (out: Writer, which: Header, value: Code): Code => storeInt(get(out.header), which, value);
const cell = (out: Writer, index: Code): Code => cellAt(field(out, Header.Cells), index);

/** For an operand that is known to be no number. */
const open = (out: Writer, register: Register): Code => set(out.header, headerOf(out.read(register)));

function resize(out: Writer, change: number): Code {
  const sizes = [Header.Length, Header.Count].map((which) => setField(out, which, plus(field(out, which), change)));
  return [sizes, setField(out, Header.IsDirty, int(1))];
}

function isOutsideCopy(out: Writer, index: Code): Code {
  return [index, field(out, Header.First), Wasm.IntSubtract, field(out, Header.Count), Wasm.IntAtLeastUnsigned];
}

function requireCell(out: Writer, index: Code): Code {
  return out.flow.when(isOutsideCopy(out, index), () => out.missIf(not(callHost("load", get(out.header), index))));
}

function store(out: Writer, index: Code, source: Register): Code {
  return [storeFloat(cell(out, index), 0, out.read(source)), setField(out, Header.IsDirty, int(1))];
}

/** Puts in the local `index` a 64-bit index that is below `count`. `otherwise` gets the condition that it is not. */
function indexBelow(out: Writer, index: Code, count: Code, otherwise = out.missIf): Code {
  return [
    otherwise([tee(out.wide, index), count, Wasm.LongOfUnsigned, Wasm.LongAtLeastUnsigned]),
    set(out.index, [get(out.wide), Wasm.IntOfLong]),
  ];
}

/** Puts the index in the local `index`. `otherwise` gets the condition that the list has no such item. */
function requireItem(out: Writer, list: Register, index: Register, otherwise = out.missIf): Code {
  const [first, count] = [Header.First, Header.Count].map((which) => [field(out, which), Wasm.LongOfUnsigned]);
  const isOutside = [
    tee(out.wide, wholeOf(out.read(index))),
    first,
    Wasm.LongSubtract,
    count,
    Wasm.LongAtLeastUnsigned,
  ];
  return [
    open(out, list),
    out.flow.when(isOutside, () => [
      indexBelow(out, get(out.wide), field(out, Header.Length), otherwise),
      out.missIf(not(callHost("load", get(out.header), get(out.index)))),
    ]),
    set(out.index, [get(out.wide), Wasm.IntOfLong]),
  ];
}

function takeCells(out: Writer, count: number): Code {
  const left = loadInt(ORIGIN, Word.CellsLeft);
  return [out.missIf([left, int(count), Wasm.IntLess]), storeInt(ORIGIN, Word.CellsLeft, plus(left, -count))];
}

function make(out: Writer, result: Register, shape: number, items: Int32Array): Code {
  const capacity = items.length + (shape === Shape.List ? SPARE_ITEMS : 0);
  const header = get(out.header);
  const fields: [Header, Code][] = [
    [Header.Shape, int(shape)],
    [Header.Length, int(items.length)],
    [Header.Cells, plus(header, Header.Size)],
    [Header.Capacity, int(capacity)],
    [Header.First, int(0)],
    [Header.Count, int(items.length)],
    [Header.IsDirty, int(1)],
    [Header.Index, int(-1)],
  ];
  return [
    out.missIf([tee(out.header, loadInt(ORIGIN, Word.MirrorTop)), int(MIRROR_LIMIT), Wasm.IntGreater]),
    takeCells(out, OBJECT_CELLS + items.length),
    storeInt(ORIGIN, Word.MirrorTop, plus(header, Header.Size + 8 * capacity)),
    fields.map(([which, value]) => setField(out, which, value)),
    Array.from(items, (item, index) => storeFloat(header, Header.Size + 8 * index, out.read(item))),
    out.write(result, boxOf(header, shape)),
  ];
}

export function emitLength(out: Writer, result: Register, measured: Register): Code {
  return out.write(result, stepsOf(loadInt(headerOf(out.read(measured)), Header.Length)));
}

export function emitAppend(out: Writer, list: Register, item: Register): Code {
  const length = field(out, Header.Length);
  const endsEarly = [field(out, Header.First), field(out, Header.Count), Wasm.IntAdd, length, Wasm.IntNotEqual];
  const isFull = [length, field(out, Header.Capacity), Wasm.IntAtLeastUnsigned];
  return [
    open(out, list),
    out.flow.when([endsEarly, isFull, Wasm.Or], () => out.missIf(not(callHost("reserve", get(out.header))))),
    takeCells(out, 1),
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

export function emitPop(out: Writer, result: Register, list: Register): Code {
  return [
    open(out, list),
    set(out.index, plus(field(out, Header.Length), -1)),
    assignedCell(out, get(out.index)),
    resize(out, -1),
    out.write(result, get(out.scratch)),
  ];
}

/** `access` acts on the object at the index of the row, if there is one. Otherwise the next instruction follows. */
function tryField(out: Writer, [, row, index, number, target]: Int32Array, access: (index: Code) => Code): Code {
  const found = (runOnIf: (condition: Code) => Code): Code => [
    requireItem(out, row, index, runOnIf),
    runOnIf(isSame(tee(out.scratch, loadFloat(cell(out, get(out.index)), 0)), fixedBox(null))),
    set(out.header, headerOf(get(out.scratch))),
    requireCell(out, int(number)),
    access(int(number)),
    out.goTo(target),
  ];
  return out.flow.either(found, () => []);
}

/** The address of an element. BASIC's types are checked when compiling, so the indices and the value are numbers. */
function element(out: Writer, array: number, indices: Int32Array): Code {
  out.arrays.add(array);
  const given = (which: ArrayField): Code => get(out.given(ARRAYS + array * ArrayField.Size + which));
  const checked = (register: Register, count: ArrayField): Code => [
    indexBelow(out, floorOf(out.read(register)), given(count)),
    get(out.index),
  ];
  const offset =
    indices.length === 1
      ? checked(indices[0], ArrayField.Length)
      : [
          [checked(indices[0], ArrayField.Rows), given(ArrayField.Columns), Wasm.IntMultiply],
          [checked(indices[1], ArrayField.Columns), Wasm.IntAdd],
        ];
  return cellAt(given(ArrayField.Elements), offset);
}

const getElement: Rule = (out, operands) =>
  out.write(operands[0], loadFloat(element(out, operands[1], operands.subarray(2)), 0));
const setElement: Rule = (out, operands) =>
  storeFloat(element(out, operands[0], operands.subarray(1, -1)), 0, out.read(operands[operands.length - 1]));

/** For arrays of numbers only. */
export const ELEMENT_RULES: Partial<Record<Op, Rule>> = {
  [Op.GetElement]: getElement,
  [Op.GetElement2]: getElement,
  [Op.SetElement]: setElement,
  [Op.SetElement2]: setElement,
};

export const OBJECT_RULES: Partial<Record<Op, Rule>> = {
  [Op.Move]: (out, [result, source]) => out.write(result, out.read(source)),
  [Op.StoreString]: (out, [variable, text]) => [
    [variable, text].map((register) => out.missIf(isSame(out.read(register), fixedBox("")))),
    out.write(variable, out.read(text)),
  ],
  [Op.New]: (out, operands) => make(out, operands[0], operands[1], operands.subarray(3)),
  [Op.GetCell]: (out, [result, object, number]) => [
    open(out, object),
    assignedCell(out, int(number)),
    out.write(result, get(out.scratch)),
  ],
  [Op.SetCell]: (out, [object, number, source]) => [
    open(out, object),
    requireCell(out, int(number)),
    store(out, int(number), source),
  ],
  [Op.GetItem]: (out, [result, list, index]) => [
    out.missIf(not(isList(out.read(list)))),
    requireItem(out, list, index),
    out.write(result, loadFloat(cell(out, get(out.index)), 0)),
  ],
  [Op.SetItem]: (out, [list, index, source]) => [
    out.missIf(not(isList(out.read(list)))),
    requireItem(out, list, index),
    store(out, get(out.index), source),
  ],
  [Op.Length]: (out, [result, measured]) => emitLength(out, result, measured),
  [Op.Append]: (out, [list, item]) => emitAppend(out, list, item),
  [Op.TryGetField]: (out, operands) =>
    tryField(out, operands, (index) => out.write(operands[0], loadFloat(cell(out, index), 0))),
  [Op.TrySetField]: (out, operands) => tryField(out, operands, (index) => store(out, index, operands[0])),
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
