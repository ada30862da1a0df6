/** How smoothly the built site plays on a cheap phone, with sound and rewind on. */
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stemOf } from "../cartridge/paths";
import { writeQ12 } from "../cartridge/q12/file";
import { DEFAULT_START_TIME, Machine } from "../machine/machine";
import { serveSite } from "../web/testing/browser";
import { latenessOf } from "./lateness";
import { SLOWDOWN, withPhone } from "./phone";
import { type Play, type Played, playInPage } from "./play-in-page";
import { GAMES, loadCartridge, nameOf, playerFor } from "./plays";
import { printTable } from "./table";

const FRAMES = Number(process.env.FRAMES ?? 1800);
/** By this frame the browser has compiled most of what a game uses. */
const WARM_FRAME = 600;
/** A folder for a profile of each play, which Chromium's Performance panel opens. Profiling slows the page. */
const { PROFILES } = process.env;
const SAMPLE_MICROSECONDS = 250;
/** Those that the games' plays were recorded with. */
const OPTIONS = { seed: 0, startTime: DEFAULT_START_TIME };
/** How long a visitor looks at the library before choosing. */
const CHOOSING_MS = 1500;

function playOnPhone(url: string, name: string, play: Play): Promise<Played> {
  return withPhone(async ({ page, devTools }) => {
    await page.goto(url);
    // Sound starts only after a touch.
    await page.getByRole("toolbar").getByRole("button", { name: "Library" }).tap();
    await page.waitForTimeout(CHOOSING_MS);
    if (PROFILES) {
      await devTools.send("Profiler.enable");
      await devTools.send("Profiler.setSamplingInterval", { interval: SAMPLE_MICROSECONDS * SLOWDOWN });
      await devTools.send("Profiler.start");
    }
    const played = await page.evaluate(playInPage, play);
    if (PROFILES) {
      const { profile } = await devTools.send("Profiler.stop");
      writeFileSync(join(PROFILES, `${name}.cpuprofile`), JSON.stringify(profile));
    }
    return played;
  });
}

async function rowFor(url: string, paths: string): Promise<string[]> {
  const [name, cartridge, player] = [nameOf(paths), await loadCartridge(paths), playerFor(paths)];
  const inputs = Array.from({ length: FRAMES }, (_, frame) => player(frame + 1));
  const game = GAMES.includes(paths)
    ? { id: `games/${stemOf(name)}` }
    : { q12: Buffer.from(writeQ12(cartridge)).toString("base64") };
  const { refreshes, picture, hadSound } = await playOnPhone(url, name, { game, options: OPTIONS, inputs });

  const machine = new Machine(cartridge, OPTIONS);
  for (const input of inputs) machine.frame(input);
  if (picture !== createHash("sha1").update(machine.pixels()).digest("base64"))
    throw new Error(`${name} ended on another picture in the page than in Node.`);
  if (!hadSound) throw new Error(`${name} was played without sound.`);

  const { late, overdue } = latenessOf(refreshes);
  const warm = refreshes.filter(({ frames }) => frames >= Math.min(WARM_FRAME, FRAMES / 2));
  const times = Float64Array.from(refreshes, ({ asked, ready }) => ready - asked).sort();
  return [
    name,
    ...[late, latenessOf(warm).late, overdue].map((share) => `${(100 * share).toFixed(1)}%`),
    `${times[times.length >> 1].toFixed(1)} ms`,
  ];
}

export async function benchLateFrames(chosen: readonly string[]): Promise<void> {
  const site = await serveSite();
  const rows: string[][] = [];
  try {
    for (const paths of chosen.length > 0 ? chosen : GAMES) rows.push(await rowFor(site.url, paths));
  } finally {
    await site.close();
  }
  printTable(["On a phone", "Late frames", "Late once warm", "Overdue", "Median refresh"], rows);
}
