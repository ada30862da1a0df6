import { type HeapObject, Shape, type Value } from "../../../cpu/memory/value";
import { allWithTraits, DEEP_CELLS, NO_CELLS, withTraits } from "../../../cpu/traits";
import type { BaseRuntime } from "../runtime/base";
import { TextBuilder } from "../runtime/text";
import type { Hash } from "../runtime/values";
import { methodsOf, type Row } from "./row";

const method = methodsOf<Hash>("Hash");

/** Making an entry costs as much as copying this many elements of an array. */
const ELEMENTS_PER_ENTRY = 8;

export function newHash(runtime: BaseRuntime, entries: Map<Value, Value>): HeapObject {
  runtime.charge(ELEMENTS_PER_ENTRY * entries.size);
  return runtime.memory.object(Shape.Table, [], entries);
}

export const HASH_ROWS: readonly Row[] = allWithTraits(NO_CELLS, [
  method("new()", "An empty hash.", (runtime) => newHash(runtime, new Map())),
  method("clone()", "A new hash of the same entries.", (runtime, self) => newHash(runtime, new Map(self.entries))),
  method("clear()", "Empties the hash, and gives it.", (_, self) => {
    self.entries.clear();
    return self;
  }),
  withTraits(
    DEEP_CELLS,
    method("toString()", "The hash as it prints.", (runtime, self) => new TextBuilder(runtime).add(self).finish()),
  ),
  method("keys()", "An array of its keys, oldest first.", (runtime, self) => runtime.array([...self.entries.keys()])),
  method("values()", "An array of its values.", (runtime, self) => runtime.array([...self.entries.values()])),
  method("contains(key)", "Whether it has the key.", (_, self, key) => self.entries.has(key)),
  method("delete(key)", "Takes out an entry, and gives its value or null.", (_, self, key) => {
    const value = self.entries.get(key);
    self.entries.delete(key);
    return value;
  }),
]);
