import { FRAMES_PER_SECOND } from "../hardware/clock";
import type { Refresh } from "./play-in-page";

const FRAME_MS = 1000 / FRAMES_PER_SECOND;

/** Shares, from 0 to 1, of the sixtieths of a second that a play lasted. */
export interface Lateness {
  /** Those with no new frame: the display's refresh was dropped, or the machine finished nothing in it. */
  readonly late: number;
  /** The late ones, and those whose frame was finished after their end but put no later one out of its turn. */
  readonly overdue: number;
}

/**
 * Counts from the end of the first refresh, until which the game is loading. Frames that are run to catch up are never
 * seen, so a refresh counts once however many it ran.
 */
export function latenessOf([first, ...refreshes]: readonly Refresh[]): Lateness {
  const askedAgain = Math.min(
    first.asked + Math.ceil((first.ready - first.asked) / FRAME_MS) * FRAME_MS,
    refreshes[0].asked,
  );
  const sixtieths = Math.round((refreshes[refreshes.length - 1].asked - askedAgain) / FRAME_MS) + 1;
  const fresh = refreshes.filter(({ frames }, index) => frames > (refreshes[index - 1] ?? first).frames);
  const punctual = fresh.filter(({ asked, ready }) => ready - asked <= FRAME_MS);
  return { late: 1 - fresh.length / sixtieths, overdue: 1 - punctual.length / sixtieths };
}
