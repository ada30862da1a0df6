import { Fault } from "../../../cpu/fault";
import type { HeapObject, Value } from "../../../cpu/memory/value";
import { ONE } from "../../../cpu/numbers/fixed";
import { allWithTraits, DEEP_CELLS, FIRST_CELLS, withTraits } from "../../../cpu/traits";
import type { BaseRuntime } from "../runtime/base";
import { TextBuilder } from "../runtime/text";
import { isArray, stringOf, toNumber, wholeOf } from "../runtime/values";
import { methodsOf, type Row } from "./row";

const method = methodsOf<HeapObject>("Array");

/** Shifting an array's elements costs an eighth as much as visiting them. */
const BULK_DISCOUNT = 8;

function growTo(runtime: BaseRuntime, { cells }: HeapObject, length: number): void {
  if (length <= cells.length) return;
  runtime.memory.allocate(length - cells.length);
  runtime.charge(length - cells.length);
  while (cells.length < length) cells.push(null);
}

export function storeAt(runtime: BaseRuntime, array: HeapObject, index: number, value: Value): void {
  if (index < 0)
    throw new Fault("Subscript out of range", `Expected an index of 0 or more to store at, found ${index}`);
  growTo(runtime, array, index + 1);
  array.cells[index] = value;
}

function append({ memory }: BaseRuntime, self: HeapObject, value: Value): HeapObject {
  memory.allocate(1);
  self.cells.push(value);
  return self;
}

function search(runtime: BaseRuntime, { cells }: HeapObject, value: Value, from = 0): number {
  const index = cells.indexOf(value, from);
  runtime.charge(index < 0 ? cells.length : index);
  return index;
}

function removeAt(runtime: BaseRuntime, { cells }: HeapObject, index: number): Value {
  if (index < -cells.length || index >= cells.length) return null;
  runtime.charge(cells.length / BULK_DISCOUNT);
  return index === 0 ? cells.shift() : cells.splice(index, 1)[0];
}

function fill(runtime: BaseRuntime, self: HeapObject, start: number, count: number, value: Value): HeapObject {
  if (count === 0) return self;
  const wanted = count < 0 ? start + count : start;
  const first = wanted < 0 ? Math.max(0, self.cells.length + wanted) : wanted;
  growTo(runtime, self, first + Math.abs(count));
  runtime.charge(Math.abs(count));
  self.cells.fill(value, first, first + Math.abs(count));
  return self;
}

/** Every value visited allocates a cell, so a circular or exponentially shared array ends in "Out of memory". */
function flatten(runtime: BaseRuntime, self: HeapObject): HeapObject {
  const flat = runtime.memory.list([]);
  const open = [self.cells.values()];
  for (let top = open.at(-1); top !== undefined; top = open.at(-1)) {
    const { done, value } = top.next();
    if (done) {
      open.pop();
      continue;
    }
    runtime.memory.allocate(1);
    runtime.charge(BULK_DISCOUNT);
    if (isArray(value)) open.push(value.cells.values());
    else flat.cells.push(value);
  }
  return flat;
}

function shuffle(runtime: BaseRuntime, self: HeapObject): HeapObject {
  const items = [...self.cells];
  for (let index = items.length - 1; index > 0; index--) {
    const other = runtime.hardware.random.below(index + 1);
    [items[index], items[other]] = [items[other], items[index]];
  }
  runtime.charge(2 * items.length);
  return runtime.array(items);
}

/** Null unless all are numbers or all are strings. A mixture has no total order, so engines would disagree on it. */
function sortAlike(runtime: BaseRuntime, { cells }: HeapObject): Value {
  const type = typeof cells[0];
  if ((type !== "number" && type !== "string") || cells.some((cell) => typeof cell !== type)) return null;
  runtime.charge(cells.length * (32 - Math.clz32(cells.length)));
  return runtime.array(cells.toSorted((a, b) => runtime.compare(a, b)));
}

function positions(runtime: BaseRuntime, { cells }: HeapObject, value: Value): HeapObject {
  const found: Value[] = [];
  for (let index = 0; index < cells.length; index++) {
    if (value === undefined || cells[index] === value) found.push(index * ONE);
  }
  runtime.charge(cells.length);
  return runtime.array(found);
}

export const ARRAY_ROWS: readonly Row[] = allWithTraits(FIRST_CELLS, [
  method("new()", "An empty array.", ({ memory }) => memory.list([])),
  ...["length()", "size()"].map((usage) =>
    withTraits(
      { cells: "first", shortcut: "length" },
      method(usage, "How many elements it has.", (_, self) => self.cells.length * ONE),
    ),
  ),
  withTraits(
    { cells: "first", shortcut: "isEmpty" },
    method("isEmpty()", "Whether it has no elements.", (_, self) => self.cells.length === 0),
  ),
  method(
    "isSet(index)",
    "Whether the index lies within the array.",
    (_, self, index) => toNumber(index) >= 0 && toNumber(index) < self.cells.length * ONE,
  ),
  ...["add(value)", "push(value)"].map((usage) =>
    withTraits({ cells: "first", shortcut: "push" }, method(usage, "Adds at the end, and gives the array.", append)),
  ),
  method("unshift(value)", "Adds at the start, and gives the array.", (runtime, self, value) => {
    runtime.memory.allocate(1);
    runtime.charge(self.cells.unshift(value) / BULK_DISCOUNT);
    return self;
  }),
  method("clear()", "Empties the array, and gives it.", (_, self) => {
    self.cells.length = 0;
    return self;
  }),
  withTraits(
    { cells: "first", shortcut: "pop" },
    method("pop()", "Takes out the last element; null if there is none.", (_, self) => self.cells.pop()),
  ),
  method("shift()", "Takes out the first element; null if there is none.", (runtime, self) =>
    removeAt(runtime, self, 0),
  ),
  method("peek()", "The last element, or null.", (_, self) => self.cells.at(-1)),
  method("includes(value)", "Whether it holds the value.", (runtime, self, value) => search(runtime, self, value) >= 0),
  method("index(value[, from])", "Where the value first is, or null.", (runtime, self, value, from = 0) => {
    const index = search(runtime, self, value, wholeOf(from));
    return index < 0 ? null : index * ONE;
  }),
  method("indexes([value])", "All positions, or those that hold the value.", positions),
  method("delete(value)", "Takes out the first such value, and says whether there was one.", (runtime, self, value) => {
    const index = search(runtime, self, value);
    if (index >= 0) removeAt(runtime, self, index);
    return index >= 0;
  }),
  method(
    "deleteAt(index)",
    "Takes out an element, or gives null. Negative counts from the end.",
    (runtime, self, index) => removeAt(runtime, self, wholeOf(index)),
  ),
  method("reverse()", "A new array, back to front.", (runtime, self) => runtime.array(self.cells.toReversed())),
  method("shuffle()", "A new array, in random order.", shuffle),
  method("clone()", "A new array of the same elements.", (runtime, self) => runtime.array([...self.cells])),
  withTraits(DEEP_CELLS, method("flatten()", "A new array with all inner arrays opened out.", flatten)),
  method("#sortAlike()", "", sortAlike),
  method("fill(value)", "Sets every element, and gives the array.", (runtime, self, value) =>
    fill(runtime, self, 0, self.cells.length, value),
  ),
  method("fill(count, value)", "Sets the first elements, growing if need be.", (runtime, self, count, value) =>
    fill(runtime, self, 0, wholeOf(count), value),
  ),
  method(
    "fill(start, count, value)",
    "Sets elements from start on, or before it if count is negative.",
    (runtime, self, start, count, value) => fill(runtime, self, wholeOf(start), wholeOf(count), value),
  ),
  withTraits(
    DEEP_CELLS,
    method(
      "join([separator])",
      "The elements as text, with commas or the separator between.",
      (runtime, self, separator = ",") =>
        new TextBuilder(runtime).addItems(self.cells, stringOf(separator ?? "null")).finish(),
    ),
  ),
  withTraits(
    DEEP_CELLS,
    method("toString()", "The array as it prints.", (runtime, self) => new TextBuilder(runtime).add(self).finish()),
  ),
  method(
    "random()",
    "Any one element, or null.",
    ({ hardware }, { cells }) => cells[hardware.random.below(cells.length)],
  ),
]);
