/** Membership of sets and groups. An object knows the sets that it is in, so that it can leave them when it goes. */
import { ONE } from "../../../cpu/numbers/fixed";
import { SET_MEMBERS_PER_STATEMENT } from "../../shared/costs";
import { descendsFrom } from "./classes";
import type { Sim } from "./sim";
import { MEMBERSHIP_CELLS, type SimObject } from "./state";
import { isSameText } from "./values";

export function isGroup(object: SimObject): boolean {
  return descendsFrom(object.kind, "simgroup");
}

export class Sets {
  constructor(private readonly sim: Sim) {}

  has(set: SimObject, object: SimObject): boolean {
    return this.indexIn(object.sets, set.id) >= 0;
  }

  indexOf(set: SimObject, object: SimObject): number {
    return this.indexIn(set.members ?? [], object.id);
  }

  add(set: SimObject, object: SimObject): void {
    const { sim } = this;
    if (set.members === null) {
      sim.warn(`A ${set.className} cannot hold other objects`);
    } else if (isGroup(set) && this.isWithin(set, object)) {
      sim.warn("A group cannot be put inside itself");
    } else if (!this.has(set, object)) {
      sim.cpu.memory.allocate(MEMBERSHIP_CELLS);
      if (isGroup(set) && object.group !== 0) this.remove(sim.objects.withId(object.group), object);
      if (isGroup(set)) object.group = set.id;
      set.members.push(object.id);
      object.sets.push(set.id);
      sim.cpu.translated?.forgetAnswers(set.id * ONE);
    }
  }

  remove(set: SimObject, object: SimObject): void {
    if (set.members === null || !this.drop(object.sets, set.id)) return;
    this.drop(set.members, object.id);
    this.sim.cpu.translated?.forgetAnswers(set.id * ONE);
    if (object.group === set.id) object.group = 0;
  }

  /** Removes the last member and gives its id, or 0. */
  takeLast(set: SimObject | undefined): number {
    const id = set?.members?.at(-1);
    if (set !== undefined && id !== undefined) this.remove(set, this.sim.objects.withId(id));
    return id ?? 0;
  }

  clear(set: SimObject): void {
    while (this.takeLast(set) !== 0) this.sim.cpu.charge(1);
  }

  leaveAll(object: SimObject): void {
    for (const id of object.sets.toReversed()) this.remove(this.sim.objects.withId(id), object);
  }

  move(set: SimObject, object: SimObject, end: "front" | "back"): void {
    if (set.members === null || !this.drop(set.members, object.id)) return;
    this.sim.cpu.charge(set.members.length / SET_MEMBERS_PER_STATEMENT);
    if (end === "front") set.members.unshift(object.id);
    else set.members.push(object.id);
  }

  /** Does nothing unless both are members. */
  moveBefore(set: SimObject, object: SimObject, target: SimObject): void {
    if (set.members === null || object === target || !this.has(set, target) || !this.drop(set.members, object.id))
      return;
    set.members.splice(this.indexOf(set, target), 0, object.id);
  }

  /** Members at every depth. A set that is met again is counted, but its members are not. */
  countAll(set: SimObject): number {
    const entered = new Set([set]);
    let count = 0;
    for (const { members } of entered) {
      count += members?.length ?? 0;
      for (const id of members ?? []) entered.add(this.sim.objects.withId(id));
    }
    this.sim.cpu.charge(count);
    return count;
  }

  /** The id of the first member with this internal name, or 0. A deep search enters each set as it meets it. */
  findInternal(set: SimObject, name: string, deep: boolean): number {
    const { objects, cpu } = this.sim;
    const entered = new Set([set.id]);
    const open = [(set.members ?? []).values()];
    while (open.length > 0 && name !== "") {
      const id = open[open.length - 1].next().value;
      cpu.charge(1);
      if (id === undefined) {
        open.pop();
        continue;
      }
      const { internalname, members } = objects.withId(id);
      if (isSameText(internalname, name)) return id;
      if (deep && members !== null && !entered.has(id)) open.push(members.values());
      if (members !== null) entered.add(id);
    }
    return 0;
  }

  isWithin(inner: SimObject, outer: SimObject): boolean {
    if (!outer.members?.length) return inner === outer;
    for (let { id } = inner; id !== 0; id = this.sim.objects.withId(id).group) {
      this.sim.cpu.charge(1);
      if (id === outer.id) return true;
    }
    return false;
  }

  private indexIn(ids: readonly number[], id: number): number {
    const at = ids.lastIndexOf(id);
    this.sim.cpu.charge((ids.length - at) / SET_MEMBERS_PER_STATEMENT);
    return at;
  }

  private drop(ids: number[], id: number): boolean {
    const at = this.indexIn(ids, id);
    if (at >= 0) ids.splice(at, 1);
    return at >= 0;
  }
}
