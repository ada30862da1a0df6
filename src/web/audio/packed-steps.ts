/** Steps as one array of numbers, which goes to another thread many times faster than a hundred small objects. */
import type { Levels, Segment } from "../../hardware/sound/segment";

/** The notes of one step. Their source is a timbre's number. */
export type Step = readonly Segment<number>[];

const NUMBERS_PER_NOTE = 10;

/** Each step is its count of notes, and then their numbers. */
export function packSteps<Source>(
  steps: readonly (readonly Segment<Source>[])[],
  numberOf: (source: Source) => number,
): Float64Array {
  const packed = new Float64Array(steps.reduce((length, notes) => length + 1 + NUMBERS_PER_NOTE * notes.length, 0));
  let at = 0;
  for (const notes of steps) {
    packed[at++] = notes.length;
    for (const { note, source, position, rate, from, to } of notes) {
      packed[at++] = note;
      packed[at++] = numberOf(source);
      packed[at++] = position;
      packed[at++] = rate;
      at = packLevels(packed, packLevels(packed, at, from), to);
    }
  }
  return packed;
}

function packLevels(packed: Float64Array, at: number, { left, right, shine }: Levels): number {
  packed[at] = left;
  packed[at + 1] = right;
  packed[at + 2] = shine;
  return at + 3;
}

export function unpackSteps(packed: Float64Array): Step[] {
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
