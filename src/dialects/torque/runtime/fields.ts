/** Reading and assigning fields. Names are in lower case. */

import type { HeapObject } from "../../../cpu/memory/value";
import { ONE } from "../../../cpu/numbers/fixed";
import { BUILT_IN_FIELDS, COMPONENTS, PARENT_GROUP, splitName } from "../syntax/names";
import { isGroup } from "./sets";
import type { Sim } from "./sim";
import type { SimObject } from "./state";
import { rowKey } from "./tables";
import { getUnit, setUnit, WORDS } from "./text-units";
import { type Datum, textOf } from "./values";

type BuiltInField = "name" | "class" | "superclass" | "internalname";

function isBuiltIn(name: string): name is BuiltInField {
  return BUILT_IN_FIELDS.has(name);
}

export class Fields {
  constructor(private readonly sim: Sim) {}

  /** For a name that is not built in and does not end in a number. */
  getPlain(handle: Datum, name: string): Datum {
    const { sim } = this;
    const object = sim.objects.find(handle);
    if (object !== undefined) return this.read(object, name);
    const component = COMPONENTS.get(name);
    if (component !== undefined) return sim.string(getUnit(sim.text(handle), WORDS, component));
    return this.missing(handle, name);
  }

  /** The same, for a name whose cell the compiler knew. */
  getNumbered(handle: Datum, cell: number, name: string): Datum {
    const object = this.sim.objects.find(handle);
    return object === undefined ? this.getPlain(handle, name) : this.cellsOf(object)[cell];
  }

  /** The object's cell for a plain name, if the compiler gave it one. */
  locate(handle: Datum, name: string): { row: HeapObject; key: number } | undefined {
    const [object, key] = [this.sim.objects.find(handle), this.sim.program.fields.numbers.get(name)];
    return object === undefined || key === undefined ? undefined : { row: object.numbered, key };
  }

  setPlain(handle: Datum, name: string, value: Datum): void {
    const object = this.sim.objects.find(handle);
    if (object === undefined) this.missing(handle, name);
    else this.write(object, name, value);
  }

  /** Gives the changed text if `handle` is a vector, and otherwise null. */
  setComponent(handle: Datum, name: string, value: Datum): string | null {
    const { sim } = this;
    const object = sim.objects.find(handle);
    if (object !== undefined) this.write(object, name, value);
    else if (handle === "") this.missing(handle, name);
    else return sim.string(setUnit(sim.text(handle), WORDS, COMPONENTS.get(name) as number, textOf(value)));
    return null;
  }

  get(object: SimObject, base: string, indices: readonly Datum[] = []): Datum {
    const { tables } = this.sim;
    const key = rowKey(base, indices);
    if (key !== undefined) return tables.getKeyed(object.fields, base, key);
    const name = tables.nameOf(base, indices);
    if (name === PARENT_GROUP && this.sim.followsEngineForms) return this.parentGroup(object);
    return isBuiltIn(name) ? object[name] : this.read(object, name);
  }

  set(object: SimObject, base: string, indices: readonly Datum[], value: Datum): void {
    const { tables } = this.sim;
    const key = rowKey(base, indices);
    if (key !== undefined) {
      tables.setKeyed(object.fields, base, key, value);
      return;
    }
    const name = tables.nameOf(base, indices);
    if (isBuiltIn(name)) this.setBuiltIn(object, name, textOf(value));
    else this.write(object, name, value);
    if (name === PARENT_GROUP && object.id !== 0) this.applyParentGroup(object);
  }

  /** Moves the object into the group that `parentGroup` was set to. Any other value stays as an ordinary field. */
  applyParentGroup(object: SimObject): void {
    if (!object.fields.slots?.has(PARENT_GROUP) || !this.sim.followsEngineForms) return;
    const group = this.sim.objects.find(this.read(object, PARENT_GROUP));
    if (group === undefined || !isGroup(group)) return;
    this.write(object, PARENT_GROUP, "");
    this.sim.sets.add(group, object);
  }

  /** The fields that have a value, spelt as the program first wrote them. */
  list(object: SimObject): [name: string, value: Datum][] {
    const { spellings } = this.sim.program.fields;
    return this.assigned(object).map(([name, value]) => {
      const stem = splitName(name)?.stem ?? name;
      return [spellings.get(name) ?? (spellings.get(stem) ?? stem) + name.slice(stem.length), value];
    });
  }

  /** All but the name. */
  copy(object: SimObject, source: SimObject): void {
    // Translated code may have changed any of the source's rows.
    this.sim.cpu.translated?.sync();
    const fields = this.assigned(source);
    this.sim.cpu.charge(2 * fields.length);
    for (const [name, value] of fields) this.write(object, name, value);
    for (const name of ["superclass", "class", "internalname"] as const) this.setBuiltIn(object, name, source[name]);
  }

  private parentGroup(object: SimObject): Datum {
    const stored = this.read(object, PARENT_GROUP);
    if (stored !== "" || object.group === 0) return stored;
    return this.sim.objects.withId(object.group).name || object.group * ONE;
  }

  private read(object: SimObject, name: string): Datum {
    const cell = this.sim.program.fields.numbers.get(name);
    return cell === undefined ? this.sim.tables.get(object.fields, name) : this.cellsOf(object)[cell];
  }

  private write(object: SimObject, name: string, value: Datum): void {
    const cell = this.sim.program.fields.numbers.get(name);
    if (cell === undefined) this.sim.tables.set(object.fields, name, value);
    else this.cellsOf(object)[cell] = value;
  }

  private cellsOf({ numbered }: SimObject): Datum[] {
    this.sim.cpu.translated?.syncObject(numbered);
    return numbered.cells as Datum[];
  }

  private assigned({ numbered, fields }: SimObject): [name: string, value: Datum][] {
    const found: [string, Datum][] = [];
    for (const [name, cell] of this.sim.program.fields.numbers) {
      if (numbered.cells[cell] !== "") found.push([name, numbered.cells[cell] as Datum]);
    }
    return found.concat(this.sim.tables.list(fields));
  }

  private setBuiltIn(object: SimObject, name: BuiltInField, text: string): void {
    const { objects } = this.sim;
    if (name === "name") objects.rename(object, text);
    else if (name === "internalname") object.internalname = text;
    else objects.setClass(object, name, text);
  }

  private missing(handle: Datum, field: string): "" {
    return this.sim.warn(`There is no object "${textOf(handle)}" to have the field ${field}`);
  }
}
