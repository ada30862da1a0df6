/** The methods of the built-in classes. */
import { ONE } from "../../../cpu/numbers/fixed";
import { MEMO, NO_CELLS, withTraits } from "../../../cpu/traits";
import { descendsFrom } from "../runtime/classes";
import { isGroup } from "../runtime/sets";
import type { Sim } from "../runtime/sim";
import type { SimObject } from "../runtime/state";
import { type Datum, textOf, truth } from "../runtime/values";
import { lower } from "../syntax/names";
import { type Builtin, method } from "./row";

function dynamicFields(sim: Sim, self: SimObject): [string, Datum][] {
  const fields = sim.fields.list(self);
  sim.cpu.charge(2 * fields.length);
  return fields;
}

function dynamicField(sim: Sim, self: SimObject, index: Datum): string {
  const field = dynamicFields(sim, self)[sim.whole(index)];
  if (field === undefined) return sim.warn(`The object has no field number ${textOf(index)}`);
  return sim.string(`${field[0]}\t${textOf(field[1])}`);
}

function memberAt(sim: Sim, self: SimObject, index: Datum): Datum {
  const id = self.members?.[sim.whole(index)];
  return id === undefined ? sim.warn(`The set has no member number ${textOf(index)}`) : id * ONE;
}

/** A method that does the same with each object that it is given. */
function forEachGiven(
  signature: string,
  help: string,
  act: (sim: Sim, set: SimObject, object: SimObject) => void,
): Builtin {
  return method(signature, help, (sim, self, ...handles) => {
    for (const handle of handles) {
      const object = sim.objects.expect(handle);
      if (object !== undefined) act(sim, self, object);
    }
  });
}

export const OBJECT_METHODS: readonly Builtin[] = [
  withTraits(
    MEMO,
    method("SimObject::getId()", "The object's id.", (_, self) => self.id * ONE),
  ),
  method("SimObject::getName()", "The object's name.", (_, self) => self.name),
  method("SimObject::setName(name)", "Renames the object.", (sim, self, name) =>
    sim.objects.rename(self, textOf(name)),
  ),
  method("SimObject::getClassName()", "The class that the object was made with.", (_, self) => self.className),
  method(
    "SimObject::isMemberOfClass(class)",
    "Whether that is its built-in class or an ancestor of it.",
    (sim, self, name) => truth(descendsFrom(self.kind, sim.key(name)) || lower(self.className) === sim.key(name)),
  ),
  withTraits(
    NO_CELLS,
    method("SimObject::delete()", "Removes the object, its events and, for a group, its members.", (sim, self) =>
      sim.objects.delete(self),
    ),
  ),
  method("SimObject::clone()", "A new object without a name that has the same fields.", (sim, self) =>
    sim.tailCallPrelude("cloneObject", self.id * ONE),
  ),
  method("SimObject::getGroup()", "The id of the group that owns the object, or 0.", (_, self) => self.group * ONE),
  method("SimObject::isMethod(name)", "Whether the object has the method.", (sim, self, name) =>
    truth(sim.functions.find(self.namespace, sim.key(name)) !== undefined),
  ),
  method("SimObject::call(name[, ...])", "Calls a method by name.", (sim, self, name, ...args) =>
    sim.functions.callMethod(self, sim.text(name), args),
  ),
  method("SimObject::getFieldValue(name)", "Reads a field by name.", (sim, self, name) =>
    sim.fields.get(self, sim.key(name)),
  ),
  method("SimObject::setFieldValue(name, value)", "Assigns a field by name.", (sim, self, name, value) => {
    sim.fields.set(self, sim.key(name), [], value);
    return ONE;
  }),
  method("SimObject::getInternalName()", "The name by which -> finds the object.", (_, self) => self.internalname),
  method("SimObject::setInternalName(name)", "Sets the name by which -> finds the object.", (sim, self, name) =>
    sim.fields.set(self, "internalname", [], name),
  ),
  method(
    "SimObject::getDynamicFieldCount()",
    "How many fields have a value.",
    (sim, self) => dynamicFields(sim, self).length * ONE,
  ),
  method("SimObject::getDynamicField(index)", "A field's name, a tab, and its value.", dynamicField),

  withTraits(
    NO_CELLS,
    forEachGiven(
      "SimSet::add([object, ...])",
      "Adds objects at the end. A group takes them from their old one.",
      ({ sets }, set, object) => sets.add(set, object),
    ),
  ),
  withTraits(
    NO_CELLS,
    forEachGiven(
      "SimSet::remove([object, ...])",
      "Takes objects out, without deleting them.",
      ({ sets }, set, object) => sets.remove(set, object),
    ),
  ),
  forEachGiven("SimSet::bringToFront(object)", "Makes a member the first.", ({ sets }, set, object) =>
    sets.move(set, object, "front"),
  ),
  forEachGiven("SimSet::pushToBack(object)", "Makes a member the last.", ({ sets }, set, object) =>
    sets.move(set, object, "back"),
  ),
  withTraits(
    MEMO,
    method("SimSet::getCount()", "How many members there are.", (_, self) => (self.members?.length ?? 0) * ONE),
  ),
  withTraits(MEMO, method("SimSet::getObject(index)", "A member's id, counting from 0.", memberAt)),
  method("SimSet::getObjectIndex(object)", "A member's position, or -1.", ({ objects, sets }, self, handle) => {
    const object = objects.find(handle);
    return (object === undefined ? -1 : sets.indexOf(self, object)) * ONE;
  }),
  withTraits(
    NO_CELLS,
    method("SimSet::isMember(object)", "Whether the object is in the set.", ({ objects, sets }, self, handle) => {
      const object = objects.find(handle);
      return truth(object !== undefined && sets.has(self, object));
    }),
  ),
  method("SimSet::clear()", "Empties the set. A group deletes its members.", (sim, self) =>
    isGroup(self) ? sim.tailCallPrelude("deleteMembers", self.id * ONE) : sim.sets.clear(self),
  ),
  method("SimSet::deleteAllObjects()", "Deletes every member, the last first.", (sim, self) =>
    sim.tailCallPrelude("deleteMembers", self.id * ONE),
  ),
];
