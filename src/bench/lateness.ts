import { FRAMES_PER_SECOND } from "../hardware/clock";
import type { Refresh } from "./play-in-page";

const FRAME_MS = 1000 / FRAMES_PER_SECOND;

/** Shares, from 0 to 1, of the sixtieths of a second that a play lasted. */
export interface Lateness {
  /** Those that had no new frame ready by their end. */
  readonly late: number;
  /** Those of them that got no new frame at all: the refresh was dropped, or the machine finished nothing in it. */
  readonly dropped: number;
}

/** Frames that are run to catch up are never seen, so a refresh counts once however many it ran. */
export function latenessOf(refreshes: readonly Refresh[]): Lateness {
  const sixtieths = Math.round((refreshes[refreshes.length - 1].asked - refreshes[0].asked) / FRAME_MS) + 1;
  const fresh = refreshes.filter(({ frames }, index) => frames > (refreshes[index - 1]?.frames ?? 0));
  const punctual = fresh.filter(({ asked, ready }) => ready - asked <= FRAME_MS);
  return { late: 1 - punctual.length / sixtieths, dropped: 1 - fresh.length / sixtieths };
}
