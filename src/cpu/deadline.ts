/**
 * Asked between slices of a run, each of which is a millisecond or so at most. If it says that time is up, the run is
 * suspended, even within a statement. Going on later gives the same results, so the answer may come from a real clock.
 */
export type Deadline = () => boolean;

/**
 * A slice ends after 2,000 statements, after 500 instructions on the slow path, or at a checkpoint. The deadline is
 * then checked, and the JavaScript engine can swap in the code that it has optimised meanwhile.
 */
export const SLICE_STATEMENTS = 2000;
export const SLICE_SLOW_PATHS = 500;

export const NO_DEADLINE: Deadline = () => false;

/** A deadline for callers that have no clock: time is up after `count` slices. */
export function afterSlices(count: number): Deadline {
  let left = count;
  return () => --left <= 0;
}
