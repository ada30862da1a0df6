import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { build } from "vite";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { launchBrowser, type Site, serveSite } from "../testing/browser";

const PATIENCE = { timeout: 20_000, interval: 30 };
const [LEFT, RIGHT] = [0, 1];

let folder: string;
let site: Site;
let browser: Browser;
let page: Page;
let requests: string[];
let problems: string[];

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "q12-speaker-"));
  const input = join(import.meta.dirname, "testing/page.ts");
  await build({
    configFile: false,
    logLevel: "error",
    base: "./",
    publicDir: false,
    build: { outDir: folder, emptyOutDir: true, rolldownOptions: { input, output: { entryFileNames: "page.js" } } },
  });
  const head = '<!doctype html><link rel="icon" href="data:,">';
  await writeFile(join(folder, "index.html"), `${head}<script type="module" src="page.js"></script>`);
  const script = await readFile(join(folder, "page.js"), "utf8");
  await writeFile(
    join(folder, "one-file.html"),
    `${head}<meta charset="utf-8"><script type="module">${script}</script>`,
  );
  site = await serveSite(folder);
  browser = await launchBrowser(["--autoplay-policy=document-user-activation-required"]);
});

afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  await site?.close();
  await rm(folder, { recursive: true });
});

/** Opens the page on a 48,000 Hz device, and starts an endless A. */
async function open(url, prepare = () => {}) {
  page = await browser.newPage({ hasTouch: true });
  requests = [];
  problems = [];
  page.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  await page.addInitScript(() => {
    window.AudioContext = class extends AudioContext {
      constructor() {
        super({ sampleRate: 48_000 });
      }
      createScriptProcessor(...args) {
        window.usedMainThread = true;
        return super.createScriptProcessor(...args);
      }
    };
  });
  await page.addInitScript(prepare);
  await page.clock.install();
  await page.goto(url);
  await page.evaluate(() => sound.playMml("@224P0[A&]"));
  await page.keyboard.press("a");
}

function measured(channel, quantity) {
  return expect.poll(async () => (await page.evaluate((side) => measure(side), channel))[quantity], PATIENCE);
}

describe("the speaker", () => {
  it("is resumed by every key, click and touch, for music and effects alike", async () => {
    await open(site.url);
    const gestures = [() => page.keyboard.press("a"), () => page.mouse.click(9, 9), () => page.touchscreen.tap(9, 9)];
    for (const gesture of [...gestures, ...gestures]) {
      await measured(LEFT, "hertz").toBeCloseTo(440, 0);
      await page.evaluate(() => context().suspend());
      await gesture();
      await expect.poll(() => page.evaluate(() => context().state), PATIENCE).toBe("running");
    }
    await page.evaluate(() => sound.beep(17, -4096, 127, 127));
    await measured(RIGHT, "level").toBeGreaterThan(0.02);
    expect(await page.evaluate(() => window.usedMainThread)).toBeUndefined();
  });

  it("keeps music in tune through the first effect at 48,000 Hz, and past 40 seconds with no other", async () => {
    await open(site.url);
    await measured(LEFT, "hertz").toBeCloseTo(440, 0);
    await page.evaluate(() => sound.beep(0, -8192, 64, 127));
    // Effect 0 is C6 at an RMS of about 0.13. Here it is two octaves down, at a quarter of that, on the right alone.
    const heard = await page.waitForFunction(() => {
      const effect = measure(1);
      return effect.level > 0.028 && Math.abs(effect.hertz - 261.6) < 1 && effect;
    });
    expect((await heard.jsonValue()).level).toBeLessThan(0.045);
    // The first leap ends the effect, from which Howler counts its 30 seconds.
    for (const leap of ["00:05", "00:40"]) await page.clock.fastForward(leap);
    const now = () => page.evaluate(() => context().currentTime);
    const afterLeaps = await now();
    await expect.poll(now, PATIENCE).toBeGreaterThan(afterLeaps + 0.5);
    await measured(LEFT, "hertz").toBeCloseTo(440, 0);
    await measured(LEFT, "level").toBeCloseTo(0.13, 2);
    expect(await page.evaluate(() => [context().state, context().sampleRate])).toEqual(["running", 48_000]);
  });

  it("gives a centred effect the same power as one that is panned", async () => {
    await open(site.url);
    await page.evaluate(() => sound.stopAll());
    await measured(LEFT, "level").toBe(0);
    await page.evaluate(() => sound.beep(0, -8192, 64, 64));
    const heard = await page.waitForFunction(() => {
      const [left, right] = [measure(0), measure(1)];
      return left.level > 0.02 && Math.abs(left.hertz - 261.6) < 1 && [left.level, right.level];
    });
    for (const level of await heard.jsonValue()) expect(level).toBeLessThan(0.045 * Math.SQRT1_2);
  });

  it("obeys its volume and mute", async () => {
    await open(site.url);
    await page.evaluate(() => Object.assign(speaker, { volume: 0.5 }).volume);
    await measured(LEFT, "level").toBeCloseTo(0.065, 2);
    await page.evaluate(() => Object.assign(speaker, { muted: true }).muted);
    await measured(LEFT, "level").toBe(0);
    await page.evaluate(() => Object.assign(speaker, { muted: false }).muted);
    await measured(LEFT, "level").toBeCloseTo(0.065, 2);
  });

  it("plays without AudioWorklet", async () => {
    await open(site.url, () => delete BaseAudioContext.prototype.audioWorklet);
    await measured(LEFT, "hertz").toBeCloseTo(440, 0);
    expect(await page.evaluate(() => window.usedMainThread)).toBe(true);
  });

  it("plays from one file on disk, with no request", async () => {
    const url = pathToFileURL(join(folder, "one-file.html")).href;
    await open(url);
    await measured(LEFT, "hertz").toBeCloseTo(440, 0);
    await page.evaluate(() => sound.beep(17, -4096, 127, 127));
    await measured(RIGHT, "level").toBeGreaterThan(0.02);
    expect(requests).toEqual([url]);
  });
});
