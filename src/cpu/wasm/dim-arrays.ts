/** Moves the elements of DIM arrays into the shared memory, where they stay until it is full. */
import type { Cpu } from "../cpu";
import type { DimArray } from "../memory/dim-array";
import { type HeapObject, heapObject, Shape } from "../memory/value";
import { ARRAYS, ArrayField, ELEMENTS, ELEMENTS_END, floats, ints } from "./layout";
import { mirror } from "./mirror";

let moved: DimArray[] = [];
let top = ELEMENTS;

function isMoved({ numbers }: DimArray): boolean {
  return numbers.length === 0 || numbers.buffer === floats.buffer;
}

function moveIn(arrays: readonly DimArray[]): void {
  const needed = arrays.reduce((bytes, array) => bytes + (isMoved(array) ? 0 : array.numbers.byteLength), 0);
  if (top + needed > ELEMENTS_END) {
    for (const array of moved) array.numbers = array.numbers.slice();
    [moved, top] = [[], ELEMENTS];
  }
  for (const array of arrays.filter((one) => !isMoved(one))) {
    const numbers = new Float64Array(floats.buffer, top, array.numbers.length);
    numbers.set(array.numbers);
    array.numbers = numbers;
    moved.push(array);
    top += numbers.byteLength;
  }
}

/** The elements of each array of strings, as a list, which the mirror can copy. */
const lists = new WeakMap<DimArray, HeapObject>();

export function listOf(array: DimArray): HeapObject {
  const known = lists.get(array);
  const list = known?.cells === array.strings ? known : heapObject(Shape.List, array.strings);
  lists.set(array, list);
  return list;
}

/** Tells translated code where these of the CPU's arrays are. */
export function shareArrays(cpu: Cpu, used: readonly number[]): void {
  if (!used.every((index) => isMoved(cpu.arrays[index]))) moveIn(used.map((index) => cpu.arrays[index]));
  for (const index of used) {
    const array = cpu.arrays[index];
    const { holdsStrings, numbers, length, rows, columns } = array;
    const elements = holdsStrings ? mirror.headerOf(listOf(array)) : numbers.byteOffset;
    ints.set([elements, length, rows, columns], (ARRAYS + index * ArrayField.Size) / 4);
  }
}
