/** The native functions that compiled code and the prelude call by name. Programs cannot name or replace them. */

import { ONE } from "../../../cpu/numbers/fixed";
import { MEMO, NO_CELLS, type Shortcut, type Traits } from "../../../cpu/traits";
import { JOINED_STRINGS_PER_STATEMENT } from "../../shared/costs";
import type { CreationKeyword } from "../syntax/tree";
import { MEMBER_LISTS } from "./member-lists";
import type { PendingObject } from "./objects";
import { isGroup } from "./sets";
import type { Sim } from "./sim";
import type { SimObject } from "./state";
import { unitEnd, WORDS } from "./text-units";
import { type Datum, isSameText, textOf, truth } from "./values";

export type NativeFunction = (sim: Sim, ...args: never[]) => unknown;

const TEXT = {
  append: ({ cpu }: Sim, left: Datum, right: Datum) => cpu.memory.concat(textOf(left), textOf(right)),
  join: (sim: Sim, ...pieces: Datum[]) => {
    let text = "";
    for (const piece of pieces) text += textOf(piece);
    sim.cpu.charge(pieces.length / JOINED_STRINGS_PER_STATEMENT);
    return sim.string(text);
  },
  sameText: (_: Sim, left: Datum, right: Datum) => truth(isSameText(left, right)),
  otherText: (_: Sim, left: Datum, right: Datum) => truth(!isSameText(left, right)),
  wordFrom: (sim: Sim, words: Datum, position: number) => {
    const text = textOf(words);
    const start = position / ONE;
    return start < text.length ? sim.string(text.slice(start, unitEnd(text, WORDS, start))) : null;
  },
  warn: (sim: Sim, message: string) => sim.warn(message),
  show: ({ hardware }: Sim, value: Datum) => (value === "" ? "" : hardware.printText(`${textOf(value)}\n`)),
};

const NAMES = {
  fillSharedRegisters: (sim: Sim) => sim.fillSharedRegisters(),
  row: ({ variables }: Sim, stem: string) => variables.row(stem),
  variable: ({ variables }: Sim, base: string, ...indices: Datum[]) => variables.get(base, indices),
  setVariable: ({ variables }: Sim, value: Datum, base: string, ...indices: Datum[]) =>
    variables.set(base, indices, value),
  define: ({ functions }: Sim, packageName: string, key: string, routine: number) =>
    functions.define(packageName, key, routine),
  definePackage: ({ functions }: Sim, name: string) => functions.definePackage(name),
};

const FIELDS = {
  field: ({ fields }: Sim, handle: Datum, name: string) => fields.getPlain(handle, name),
  cell: ({ fields }: Sim, handle: Datum, cell: number, name: string) => fields.getNumbered(handle, cell, name),
  setField: ({ fields }: Sim, value: Datum, handle: Datum, name: string) => fields.setPlain(handle, name, value),
  setComponent: ({ fields }: Sim, value: Datum, handle: Datum, name: string) =>
    fields.setComponent(handle, name, value),
  fieldAt: ({ fields, objects }: Sim, handle: Datum, base: string, ...indices: Datum[]) => {
    const object = objects.expect(handle);
    return object === undefined ? "" : fields.get(object, base, indices);
  },
  setFieldAt: ({ fields, objects }: Sim, value: Datum, handle: Datum, base: string, ...indices: Datum[]) => {
    const object = objects.expect(handle);
    if (object !== undefined) fields.set(object, base, indices, value);
  },
};

function expectSet(sim: Sim, handle: Datum): SimObject | undefined {
  const object = sim.objects.find(handle);
  if (object?.members) return object;
  sim.warn(`Expected a set or a group, found "${textOf(handle)}"`);
  return undefined;
}

function findInternal(sim: Sim, handle: Datum, name: Datum, deep: boolean): number {
  const set = expectSet(sim, handle);
  return set === undefined ? 0 : sim.sets.findInternal(set, textOf(name), deep) * ONE;
}

const SETS = {
  child: (sim: Sim, handle: Datum, name: Datum) => findInternal(sim, handle, name, false),
  descendant: (sim: Sim, handle: Datum, name: Datum) => findInternal(sim, handle, name, true),
  memberAt: (sim: Sim, handle: Datum, position: number) => {
    const id = expectSet(sim, handle)?.members?.[position / ONE];
    return id === undefined ? null : id * ONE;
  },
  adopt: ({ objects, sets }: Sim, parent: number, child: number) => {
    const [set, member] = [objects.find(parent), objects.find(child)];
    if (set !== undefined && member !== undefined) sets.add(set, member);
  },
  takeLast: ({ objects, sets }: Sim, id: number) => sets.takeLast(objects.find(id)) * ONE,
  isGroup: ({ objects }: Sim, id: number) => truth(isGroup(objects.withId(id / ONE))),
};

const CREATION = {
  draft: ({ objects }: Sim, keyword: CreationKeyword, className: Datum, name: Datum, source: Datum) =>
    objects.draft(keyword, textOf(className), textOf(name), textOf(source)),
  initialise: ({ fields }: Sim, value: Datum, { object }: PendingObject, base: string, ...indices: Datum[]) =>
    fields.set(object, base, indices, value),
  initialiseClass: ({ objects }: Sim, name: Datum, { object }: PendingObject) =>
    objects.setClass(object, "class", textOf(name)),
  register: ({ objects }: Sim, draft: PendingObject) => objects.register(draft) * ONE,
  announce: ({ objects }: Sim, { object, isNew }: PendingObject) =>
    isNew && object.id !== 0 ? objects.notify(object, "onadd") : "",
};

const OBJECTS = {
  copy: ({ objects }: Sim, id: number) => objects.copy(objects.withId(id / ONE)) * ONE,
  notify: ({ objects }: Sim, id: number, callback: string) => objects.notify(objects.find(id), callback),
  beginRemoval: ({ objects }: Sim, id: number) => truth(objects.beginRemoval(objects.find(id))),
  discard: ({ objects }: Sim, id: number) => objects.discard(objects.withId(id / ONE)),
};

const FRAMES = {
  hasWork: ({ events }: Sim) => truth(events.hasWork()),
  beginFrame: ({ events }: Sim) => events.beginFrame(),
  hasInput: ({ inputMaps }: Sim) => truth(inputMaps.hasChange()),
  deliverInput: ({ inputMaps }: Sim) => inputMaps.deliver(),
  hasDueEvent: ({ events }: Sim) => truth(events.hasDueEvent()),
  runEvent: ({ events }: Sim) => events.runEvent(),
  beginTicks: ({ events }: Sim) => events.beginTicks(),
  hasTicker: ({ state }: Sim) => truth(state.unticked.length > 0),
  tick: ({ events }: Sim) => events.tick(),
  update: ({ events }: Sim) => events.callIfDefined("onupdate", []),
};

export const NATIVES = {
  ...TEXT,
  ...NAMES,
  ...FIELDS,
  ...SETS,
  ...MEMBER_LISTS,
  ...CREATION,
  ...OBJECTS,
  ...FRAMES,
} satisfies Record<string, NativeFunction>;

export type NativeName = keyof typeof NATIVES;

const indexed = (shortcut: Shortcut, nameAt: number): Traits => ({ cells: "none", shortcut, nameAt });

/** Those that reach cells do so through `Tables` and `Fields`, which sync what they use. */
export const TRAITS: Partial<Record<NativeName, Traits>> = {
  ...Object.fromEntries(Object.keys({ ...TEXT, ...FIELDS, ...CREATION }).map((name) => [name, NO_CELLS])),
  row: NO_CELLS,
  sameText: MEMO,
  otherText: MEMO,
  memberAt: MEMO,
  variable: indexed("getIndexed", 0),
  setVariable: indexed("setIndexed", 1),
  fieldAt: indexed("getIndexed", 1),
  setFieldAt: indexed("setIndexed", 2),
  cell: indexed("getField", 2),
  setField: indexed("setField", 2),
  setComponent: { ...indexed("setField", 2), givesNull: true },
};
