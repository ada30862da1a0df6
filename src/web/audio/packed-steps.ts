/** Steps as one array of numbers, which goes to another thread many times faster than a hundred small objects. */
import type { Levels, Segment } from "../../hardware/sound/segment";

/** The notes of one step. Their source is a timbre's number. */
export type Step = readonly Segment<number>[];

/** Each step is its count of notes, and then their numbers. A typed array would be slower to make. */
export type PackedSteps = readonly number[];

/** Leaves out the notes that have no `numberOf`. */
export function packSteps<Note extends Segment<unknown>>(
  steps: readonly (readonly Note[])[],
  numberOf: (note: Note) => number | undefined,
): PackedSteps {
  const packed: number[] = [];
  for (const segments of steps) {
    const countAt = packed.push(0) - 1;
    for (const segment of segments) {
      const source = numberOf(segment);
      if (source === undefined) continue;
      const { note, position, rate, from, to } = segment;
      packed.push(note, source, position, rate, from.left, from.right, from.shine, to.left, to.right, to.shine);
      packed[countAt]++;
    }
  }
  return packed;
}

export function unpackSteps(packed: PackedSteps): Step[] {
  let at = 0;
  const next = (): number => packed[at++];
  const levels = (): Levels => ({ left: next(), right: next(), shine: next() });
  const steps: Step[] = [];
  while (at < packed.length) {
    const notes: Segment<number>[] = [];
    for (let count = next(); count > 0; count--)
      notes.push({ note: next(), source: next(), position: next(), rate: next(), from: levels(), to: levels() });
    steps.push(notes);
  }
  return steps;
}
