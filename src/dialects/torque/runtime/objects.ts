/** Objects' lives: `draft` allocates one, `register` gives it an id once it has its fields, and `discard` frees it. */

import { type HeapObject, heapObject, Shape } from "../../../cpu/memory/value";
import { ONE } from "../../../cpu/numbers/fixed";
import { isAdded, rowsIn } from "../../../cpu/revision";
import { OBJECT_COST } from "../../shared/costs";
import { lower } from "../syntax/names";
import type { CreationKeyword } from "../syntax/tree";
import { BUILT_IN_OBJECTS, GLOBAL_ACTION_MAP, ROOT_GROUP } from "./built-in-objects";
import { CLASSES, descendsFrom, findClass } from "./classes";
import type { Sim } from "./sim";
import { FIRST_OBJECT_ID, OBJECT_CELLS, type SimObject } from "./state";
import { emptyTable } from "./tables";
import { type Datum, textOf } from "./values";

/** An object whose `new` is under way, in a form that a register can hold and a heap scan can count. */
export interface PendingObject extends HeapObject {
  readonly object: SimObject;
  /** False if `singleton` or `datablock` found it already there. */
  readonly isNew: boolean;
}

/** Fields of objects with ids from 16,384 up are reached by a native call, which the interpreter runs more slowly. */
const DIRECTORY_SIZE = 1 << 14;
const RECENT_SIZE = 1 << 10;
const DIGITS = /^\d+$/;

const BLANK: SimObject = {
  id: 0,
  name: "",
  class: "",
  superclass: "",
  internalname: "",
  className: "",
  kind: "",
  namespace: "",
  numbered: heapObject(Shape.Row, []),
  fields: emptyTable(null),
  members: null,
  sets: [],
  group: 0,
  events: null,
  bindings: null,
  ticking: false,
  removing: false,
};

/**
 * It copies `BLANK` and writes no literals. Once a literal's first objects have lived long, V8 puts all its later ones
 * among the old objects, where short-lived ones cost twice as much.
 */
export function blankObject(className: string, kind: string, cells: Datum[]): SimObject {
  return {
    ...BLANK,
    className,
    kind,
    numbered: { ...BLANK.numbered, cells },
    fields: { ...BLANK.fields, cells: BLANK.fields.cells.slice() },
    members: kind !== "scriptobject" && descendsFrom(kind, "simset") ? [] : null,
    sets: BLANK.sets.slice(),
    bindings: kind === "actionmap" ? new Map() : null,
    ticking: kind === "scripttickobject",
  };
}

export class Objects {
  private blankCells: Datum[] | undefined;
  /** A direct-mapped cache of objects, by the low 10 bits of their ids. */
  private readonly recent = new Array<SimObject | undefined>(RECENT_SIZE).fill(undefined);

  constructor(private readonly sim: Sim) {}

  /** By id, by name, or by a path such as "Group/Member". */
  find(handle: Datum): SimObject | undefined {
    if (typeof handle === "number") {
      const id = handle / ONE;
      return (id | 0) === id ? this.findId(id | 0) : undefined;
    }
    const { objects, named } = this.sim.state;
    const found = named.get(handle) ?? (DIGITS.test(handle) ? objects.get(Number(handle)) : named.get(lower(handle)));
    return found ?? (handle.includes("/") ? this.findPath(handle) : undefined);
  }

  restored(): void {
    this.recent.fill(undefined);
  }

  /** Warns if there is none. */
  expect(handle: Datum): SimObject | undefined {
    const object = this.find(handle);
    if (object === undefined) this.sim.warn(`There is no object "${textOf(handle)}"`);
    return object;
  }

  withId(id: number): SimObject {
    return this.sim.state.objects.get(id) as SimObject;
  }

  addBuiltIns(): void {
    for (const { id, name, className } of rowsIn(this.sim.hardware.revision, BUILT_IN_OBJECTS)) {
      // A program that makes its own object of an added name may first test that there is none.
      if (id !== GLOBAL_ACTION_MAP && this.sim.program.symbols.objects.has(lower(name))) continue;
      const object = this.blank(className, lower(className));
      object.name = name;
      this.addToTables(object, id);
    }
  }

  draft(keyword: CreationKeyword, className: string, name: string, sourceName: string): PendingObject | null {
    const source = sourceName === "" ? null : this.expect(sourceName);
    const existing = keyword === "new" ? undefined : this.sim.state.named.get(lower(name));
    const object = existing ?? this.create(keyword, className, name);
    if (object === undefined || source === undefined) return null;
    if (source !== null) this.sim.fields.copy(object, source);
    return {
      shape: Shape.Record,
      cells: [object.numbered, object.fields],
      entries: null,
      mark: 0,
      object,
      isNew: existing === undefined,
    };
  }

  /** Gives the id, or 0. Evaluating the fields may have given the name to another object. */
  register({ object, isNew }: PendingObject): number {
    if (isNew && this.isFree(object.name)) {
      this.addToTables(object, this.nextId());
      this.joinFirstGroup(object);
    }
    return object.id;
  }

  /** The copy has no name, and joins the original's group. */
  copy(original: SimObject): number {
    const copy = this.allocate(original.className, original.kind);
    this.sim.fields.copy(copy, original);
    this.addToTables(copy, this.nextId());
    if (original.group !== 0) this.sim.sets.add(this.withId(original.group), copy);
    return copy.id;
  }

  /** Sends `onadd` or `onremove`, if the object's class has them. */
  notify(object: SimObject | undefined, callback: string): unknown {
    return object !== undefined && CLASSES.get(object.kind)?.notified
      ? this.sim.functions.callIfDefined(object, callback)
      : "";
  }

  rename(object: SimObject, name: string): void {
    const { named } = this.sim.state;
    if (lower(name) !== lower(object.name) && !this.isFree(name)) return;
    this.relink(object, () => {
      if (this.isLive(object)) named.delete(lower(object.name));
      object.name = name;
      if (this.isLive(object) && name !== "") named.set(lower(name), object);
    });
  }

  setClass(object: SimObject, field: "class" | "superclass", name: string): void {
    this.relink(object, () => {
      if (field === "class") object.class = name;
      else object.superclass = name;
    });
  }

  /** Changes the object's name, class or superclass, and rebuilds its chain of namespaces. */
  private relink(object: SimObject, change: () => void): void {
    const isLive = this.isLive(object);
    // Translated code keeps the methods that it has looked up.
    if (isLive) this.sim.cpu.translated?.sync();
    if (isLive) this.sim.namespaces.unlink(object);
    change();
    if (isLive) this.sim.namespaces.link(object);
  }

  /** Only a set, or an object with an `onRemove`, needs the prelude. Any other is discarded at once. */
  delete(object: SimObject): void {
    const isNotified = CLASSES.get(object.kind)?.notified && this.sim.functions.find(object.namespace, "onremove");
    if (isNotified || object.members !== null) this.sim.tailCallPrelude("deleteObject", object.id * ONE);
    else if (this.beginRemoval(object)) this.discard(object);
  }

  /** Marks it as being deleted. False if it cannot be, or already is, as when `onRemove` calls `delete`. */
  beginRemoval(object: SimObject | undefined): boolean {
    if (object === undefined || object.removing) return false;
    if (object.id < FIRST_OBJECT_ID) {
      this.sim.warn(`${object.id === ROOT_GROUP ? "RootGroup" : "GlobalActionMap"} cannot be deleted`);
      return false;
    }
    object.removing = true;
    return true;
  }

  discard(object: SimObject): void {
    const { state, sets, events, inputMaps, namespaces, cpu } = this.sim;
    cpu.charge(OBJECT_COST);
    if (object.members !== null) sets.clear(object);
    if (object.sets.length > 0) sets.leaveAll(object);
    if (object.events !== null) for (const id of object.events) events.cancel(id);
    if (object.bindings !== null) inputMaps.pop(object);
    namespaces.unlink(object);
    if (object.kind === "scripttickobject") state.tickers.delete(object.id);
    if (object.name !== "") state.named.delete(lower(object.name));
    state.objects.delete(object.id);
    this.recent[object.id & (RECENT_SIZE - 1)] = undefined;
    this.setInDirectory(object.id, null);
    cpu.translated?.forgetAnswers(object.id * ONE);
  }

  private setInDirectory(id: number, numbered: HeapObject | null): void {
    if (id >= DIRECTORY_SIZE) return;
    const { directory } = this.sim.state;
    while (directory.cells.length < id) directory.cells.push(null);
    directory.cells[id] = numbered;
    this.sim.cpu.translated?.updateCell(directory, id);
  }

  /** Each name after the first must be a member of the set before it. A path that begins with "/" starts at the top. */
  private findPath(path: string): SimObject | undefined {
    const [first, ...rest] = path.replace(/^\//, "").split("/");
    let object = this.find(first);
    if (path.startsWith("/") && object?.group !== 0 && object?.group !== ROOT_GROUP) return undefined;
    for (const name of rest) {
      const member = this.sim.state.named.get(lower(name));
      if (object === undefined || !member?.sets.includes(object.id)) return undefined;
      object = member;
    }
    return object;
  }

  /** Only a program that names RootGroup fills it. In any other, `getGroup()` of a new object has always been 0. */
  private joinFirstGroup(object: SimObject): void {
    const { fields, program, sets, state } = this.sim;
    fields.applyParentGroup(object);
    const root = program.symbols.namesRootGroup && object.group === 0 ? state.objects.get(ROOT_GROUP) : undefined;
    if (root !== undefined) sets.add(root, object);
  }

  private findId(id: number): SimObject | undefined {
    const slot = id & (RECENT_SIZE - 1);
    if (this.recent[slot]?.id !== id) this.recent[slot] = this.sim.state.objects.get(id);
    return this.recent[slot];
  }

  private isLive(object: SimObject): boolean {
    return object.id !== 0 && this.sim.state.objects.has(object.id);
  }

  private create(keyword: CreationKeyword, className: string, name: string): SimObject | undefined {
    // A datablock's class may be any name, so an older program may use that of a class added since revision 1.
    const found = findClass(className, this.sim.hardware.revision);
    const isFreeName = keyword === "datablock" && found && isAdded(found) && !found.lineage.includes("simdatablock");
    const native = isFreeName ? undefined : found;
    if (native === undefined && keyword !== "datablock") this.sim.warn(`There is no class ${className}`);
    if ((native === undefined && keyword !== "datablock") || !this.isFree(name)) return undefined;
    const object = this.allocate(native?.name ?? className, native?.lineage[0] ?? "simdatablock");
    object.name = name;
    return object;
  }

  private allocate(className: string, kind: string): SimObject {
    this.sim.cpu.charge(OBJECT_COST);
    this.sim.cpu.memory.allocate(OBJECT_CELLS + 1);
    return this.blank(className, kind);
  }

  private blank(className: string, kind: string): SimObject {
    this.blankCells ??= [...this.sim.program.fields.numbers].map(() => "");
    return blankObject(className, kind, this.blankCells.slice());
  }

  private isFree(name: string): boolean {
    if (name === "") return true;
    this.releaseName(name);
    if (DIGITS.test(name)) this.sim.warn(`${name} would be taken for an id, so it cannot be an object's name`);
    else if (this.sim.state.named.has(lower(name))) this.sim.warn(`There is an object named ${name} already`);
    else return true;
    return false;
  }

  /** A built-in object added since revision 1 gives up its name, since an older program may use it. */
  private releaseName(name: string): void {
    const holder = this.sim.state.named.get(lower(name));
    if (holder !== undefined && holder.id < GLOBAL_ACTION_MAP) this.rename(holder, "");
  }

  private nextId(): number {
    this.sim.count(this.sim.state.nextObjectId, "The next object's id");
    return this.sim.state.nextObjectId++;
  }

  private addToTables(object: SimObject, id: number): void {
    const { state, namespaces } = this.sim;
    object.id = id;
    state.objects.set(id, object);
    this.recent[id & (RECENT_SIZE - 1)] = object;
    this.setInDirectory(id, object.numbered);
    if (object.name !== "") state.named.set(lower(object.name), object);
    if (object.ticking) state.tickers.add(id);
    namespaces.link(object);
  }
}
