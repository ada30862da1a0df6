/** Plays the end of a run again on a second machine, so that nothing need be kept of its pictures during play. */
import { Machine } from "../../machine";
import { REWIND_FRAMES, type Timeline } from "./timeline";

export interface RecentPlay {
  readonly length: number;
  /** The second machine, after each frame in turn. The first one may run on meanwhile. */
  readonly frames: Iterable<Machine>;
}

/** The last `count` frames, or as many as are remembered. */
export function recentPlay(machine: Machine, timeline: Timeline, count: number): RecentPlay {
  const { keyframes: all, log } = timeline.past();
  const past = all.filter(({ frame }) => frame < timeline.now.frame);
  // No keyframes are taken while a program that has ended is left alone, and that may have lasted for hours.
  const last = Math.min(timeline.now.frame, Math.max(timeline.lastActive, past.at(-1)?.frame ?? 0) + REWIND_FRAMES);
  const keyframes = past.filter(({ frame }, index) => {
    const next = past[index + 1]?.frame;
    return next === undefined || (next > last - count && frame >= last - count - REWIND_FRAMES);
  });
  const first = Math.max(last - count, keyframes[0]?.frame ?? last);

  function* replay(): Generator<Machine> {
    const second = new Machine(machine.cartridge, machine.options);
    second.hardware.tileFlags = machine.hardware.tileFlags;
    for (const [index, { state }] of keyframes.entries()) {
      // Each keyframe brings in what was edited from outside before it.
      second.restore(state);
      while (second.frames < (keyframes[index + 1]?.frame ?? last)) {
        const { input, clock } = log.at(second.frames + 1);
        second.clock = clock;
        second.frame(input);
        if (second.frames > first) yield second;
      }
    }
  }
  return { length: last - first, frames: replay() };
}
