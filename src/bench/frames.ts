/** Whole cartridges: the time to load one, the cost of its frames, and its memory over a long run. */

import { renderFrame } from "../hardware/sound/recorder";
import { Machine } from "../machine/machine";
import { GAMES, loadCartridge, nameOf, type Player, playerFor } from "./plays";
import { printTable } from "./table";

const FRAME_MILLISECONDS = 1000 / 60;
const TIMED_FRAMES = 6000;
const LONG_RUN = 200_000;
const SAMPLES = 4;

/** Gives the milliseconds that the frame took, with its picture and its sound. */
function playFrame(machine: Machine, player: Player): number {
  const input = player(machine.frames + 1);
  const start = performance.now();
  machine.frame(input);
  machine.pixels();
  renderFrame(machine.hardware.sound);
  return performance.now() - start;
}

async function boot(paths: string): Promise<Machine> {
  return new Machine(await loadCartridge(paths));
}

function megabytesInUse(): string {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return ((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1);
}

export async function benchMemory(path: string = GAMES[0]): Promise<void> {
  const [machine, player] = [await boot(path), playerFor(path)];
  const marks = Array.from({ length: SAMPLES }, (_, sample) => ((sample + 1) * LONG_RUN) / SAMPLES);
  const sizes = marks.map((mark) => {
    while (machine.frames < mark) playFrame(machine, player);
    return megabytesInUse();
  });
  printTable(["Megabytes after frame", ...marks.map(String)], [[nameOf(path), ...sizes]]);
}

/** `others` are cartridges from outside the project. They go first, so that the first loads into a cold process. */
export async function benchFrames(others: readonly string[]): Promise<void> {
  const results: { path: string; load: number; median: number; worst: number; status: string }[] = [];
  for (const path of [...others, ...GAMES]) {
    const start = performance.now();
    const machine = await boot(path);
    const load = performance.now() - start;
    const player = playerFor(path);
    const times = Float64Array.from({ length: TIMED_FRAMES }, () => playFrame(machine, player)).sort();
    results.push({
      path,
      load,
      median: times[TIMED_FRAMES / 2],
      worst: times[TIMED_FRAMES * 0.99],
      status: machine.status,
    });
  }
  const share = (milliseconds: number): string => `${((100 * milliseconds) / FRAME_MILLISECONDS).toFixed(1)}%`;
  printTable(
    ["Cartridge", "Load and compile", "Median frame", "99th percentile", "At the end"],
    results.map(({ path, load, median, worst, status }) => [
      nameOf(path),
      `${load.toFixed(0)} ms`,
      share(median),
      share(worst),
      status,
    ]),
  );
}
