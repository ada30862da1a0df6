/**
 * The order in which a region's instructions are written. It is the order of running, as far as can be: a loop starts
 * where it is entered, and a routine follows its first call. That leaves few jumps into the middle of a loop, which are
 * slow in WebAssembly.
 */
import type { Region } from "./region";

export function orderOf(region: Region): number[] {
  const unplaced = new Set(region.members);

  /** A depth-first walk finishes with each instruction after all that follow it, so the reverse is wanted. */
  function walk(address: number, finished: number[]): number[] {
    if (!unplaced.delete(address)) return finished;
    for (const next of region.followersOf(address).sort((a, b) => b - a)) walk(next, finished);
    finished.push(address);
    return finished;
  }

  const placeFrom = (start: number): number[] =>
    walk(start, [])
      .reverse()
      .flatMap((address) => [address, ...region.calledFrom(address).flatMap(placeFrom)]);

  const ascending = [...region.members].sort((a, b) => a - b);
  const outermost = ascending.filter((address) => region.callersFor(address)[1].length === 0);
  return [...outermost, ...ascending].flatMap(placeFrom);
}
