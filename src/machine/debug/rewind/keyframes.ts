import type { MachineState } from "../../machine";
import { estimateSize, partBytes, type SharedPart, type StateSize } from "./state-size";

export interface Keyframe {
  /** How many frames had been run. */
  readonly frame: number;
  readonly state: MachineState;
  /** The machine was changed from outside just before, so running on from an earlier keyframe does not lead here. */
  readonly followsEdit: boolean;
}

type Kept = Keyframe & StateSize;

/** Saved states in frame order, within a number of bytes. What they share is counted once. */
export class Keyframes {
  bytes = 0;
  private readonly kept: Kept[] = [];
  private readonly referenceCounts = new Map<SharedPart, number>();

  constructor(private readonly limit: number) {}

  get first(): Keyframe | undefined {
    return this.kept[0];
  }

  get all(): Keyframe[] {
    return [...this.kept];
  }

  atOrBefore(frame: number): Keyframe | undefined {
    return this.kept.findLast((keyframe) => keyframe.frame <= frame);
  }

  /** Replaces any from its frame on, and gives the bytes that it added. */
  add(keyframe: Keyframe): number {
    this.dropAfter(keyframe.frame - 1);
    const before = this.bytes;
    const kept = { ...keyframe, ...estimateSize(keyframe.state) };
    this.kept.push(kept);
    this.count(kept, 1);
    const added = this.bytes - before;
    while (this.bytes > this.limit && this.kept.length > 1) this.remove(this.nextToEvict());
    return added;
  }

  dropAfter(frame: number): void {
    while ((this.kept.at(-1)?.frame ?? frame) > frame) this.remove(this.kept.length - 1);
  }

  /** Keeps what it takes to reach `frame` and all that follows. */
  dropBefore(frame: number): void {
    while (this.kept.length > 1 && this.kept[1].frame <= frame) this.remove(0);
  }

  /** Dropping one in the middle only slows seeking, but dropping the oldest loses history, so that comes last. */
  private nextToEvict(): number {
    const { kept } = this;
    let choice = 0;
    let smallestGap = Number.POSITIVE_INFINITY;
    for (let index = 1; index < kept.length - 1; index++) {
      const gap = kept[index + 1].frame - kept[index - 1].frame;
      if (!kept[index].followsEdit && gap < smallestGap) [choice, smallestGap] = [index, gap];
    }
    return choice;
  }

  private remove(index: number): void {
    this.count(this.kept.splice(index, 1)[0], -1);
  }

  private count({ bytes, shared }: StateSize, change: 1 | -1): void {
    this.bytes += change * bytes;
    for (const part of shared) {
      const before = this.referenceCounts.get(part) ?? 0;
      const after = before + change;
      if (before === 0 || after === 0) this.bytes += change * partBytes(part);
      if (after === 0) this.referenceCounts.delete(part);
      else this.referenceCounts.set(part, after);
    }
  }
}
