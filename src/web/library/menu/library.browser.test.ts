import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { readQ12 } from "../../../cartridge/q12/file";
import { buttonBit } from "../../../hardware/input/frame-input";
import { Machine } from "../../../machine/machine";
import { PATIENCE, useSite, type Visitor } from "../../testing/visit";

const visit = useSite();

/** Takes the display's refresh and the random seed out of the browser's hands, so that a run can be repeated here. */
function takeOverTime() {
  let waiting: FrameRequestCallback[] = [];
  let now = 0;
  Math.random = () => 0;
  performance.now = () => now;
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  const refresh = (times: number) => {
    for (let time = 0; time < times; time++) {
      const callbacks = waiting;
      waiting = [];
      now += 1000 / 60;
      for (const callback of callbacks) callback(now);
    }
  };
  Object.assign(window, { refresh });
}

function upperColours(machine: Machine): string[] {
  const hex = Buffer.from(machine.pixels()).toString("hex");
  return Array.from({ length: 256 * 192 }, (_, pixel) => `#${hex.slice(pixel * 8, pixel * 8 + 6)}`);
}

const HANDS = {
  keyboard: {
    press: ({ page }: Visitor, name: "A" | "RIGHT") => page.keyboard.down(name === "A" ? "KeyZ" : "ArrowRight"),
    release: ({ page }: Visitor, name: "A" | "RIGHT") => page.keyboard.up(name === "A" ? "KeyZ" : "ArrowRight"),
  },
  mouse: {
    press: ({ page }: Visitor, name: "A" | "RIGHT") =>
      page
        .locator(`[data-button="${name}"]`)
        .hover()
        .then(() => page.mouse.down()),
    release: ({ page }: Visitor) => page.mouse.up(),
  },
};

it.each(["keyboard", "mouse"] as const)(
  "chooses and plays a bundled game by %s, pixel for pixel as without a browser",
  async (hand) => {
    const user = await visit({ prepare: (page) => page.addInitScript(takeOverTime) });
    const refresh = (times: number) => user.page.evaluate(`refresh(${times})`);
    const hold = async (name: "A" | "RIGHT", frames: number) => {
      await HANDS[hand].press(user, name);
      await refresh(frames);
      await HANDS[hand].release(user, name);
    };
    await refresh(2);
    await hold("A", 1);
    await user.expectStatus("running");
    const cartridge = readQ12((await user.download("Share", "Cartridge file")).bytes);
    const [played, untouched] = [new Machine(cartridge), new Machine(cartridge)];

    for (const [name, frames] of [
      [null, 90],
      ["A", 3],
      [null, 90],
      ["RIGHT", 40],
    ] as const) {
      await (name ? hold(name, frames) : refresh(frames));
      for (let frame = 0; frame < frames; frame++) {
        played.frame({ buttons: name ? buttonBit(name) : 0 });
        untouched.frame();
      }
    }
    const expected = upperColours(played);
    expect(expected).not.toEqual(upperColours(untouched));
    const wrongPixels = async () =>
      (await user.look()).colours().filter((colour, at) => colour !== expected[at]).length;
    await expect.poll(wrongPixels, PATIENCE).toBe(0);
  },
);

it("lists every bundled cartridge, moves among them by the pad, and gives each a short link", async () => {
  const user = await visit();
  for (const [shelf, folder] of [
    ["Games", "roms/games"],
    ["Examples", "roms/examples"],
  ]) {
    const names = readdirSync(folder).filter((name) => !/\.(input|md)$/.test(name));
    expect(await user.cards(shelf).count(), shelf).toBe(names.length);
  }
  const last = user.cards("Examples").last();
  const title = await last.locator("strong").innerText();
  await user.page.keyboard.press("ArrowLeft");
  await last.locator("img").waitFor();
  await user.page.keyboard.press("KeyV");
  const address = await user.page.getByLabel("Link", { exact: true }).inputValue();
  expect(new URL(address).hash).toMatch(/^#examples\/[\w-]+$/);
  await (await visit({ address })).expectTitle(title);
});
