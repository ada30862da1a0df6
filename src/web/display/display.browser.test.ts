import { describe, expect, it } from "vitest";
import { CHEQUERBOARD, GREEN, PROBE, RED } from "../testing/programs";
import { DESKTOP, PATIENCE, PHONE, useSite, type Visitor, WITH_WEBGL } from "../testing/visit";

/** Counts the device pixels that are not the colour of the cell that they lie in. */
async function strayPixels(user: Visitor): Promise<number> {
  let strays = 0;
  for (const name of ["Upper screen", "Touch screen"] as const) {
    const screen = await user.look(name);
    const cell = (at: number) => Math.floor(at / screen.scale);
    for (let y = 0; y < 192 * screen.scale; y++) {
      for (let x = 0; x < 256 * screen.scale; x++)
        if (screen.deviceColour(x, y) !== ((cell(x) + cell(y)) % 2 ? GREEN : RED)) strays++;
    }
  }
  return strays;
}

async function expectChequerboard(user: Visitor, renderer: "pixi" | "plain") {
  await user.page.locator(`canvas[data-renderer="${renderer}"]`).waitFor();
  await expect.poll(() => strayPixels(user), PATIENCE).toBe(0);
}

describe.each([1, 1.25, 1.5, 2.625])("at a pixel ratio of %d", (ratio) => {
  // The browser's own scaling, since an emulated ratio lays the page out differently from a real one.
  const visit = useSite([...WITH_WEBGL, `--force-device-scale-factor=${ratio}`, "--window-size=903,701"]);

  it("draws equal cells of two colours, and maps the touch screen's corners to its first and last pixel", async () => {
    const user = await visit({ context: { viewport: null } });
    expect(await user.page.evaluate(() => devicePixelRatio)).toBe(ratio);
    await user.play(CHEQUERBOARD, "board");
    await expectChequerboard(user, "pixi");

    await user.play(PROBE.replace("GPSET I*10,0,", "GPSET I*10,9,"));
    for (const [x, y] of [
      [0, 0],
      [255, 191],
    ]) {
      const point = await user.touchPoint(x, y);
      await user.page.mouse.click(point.x, point.y);
      await user.expectColour(x, y, GREEN);
    }
  });
});

describe("with WebGL", () => {
  const visit = useSite(WITH_WEBGL);

  it("shows the same picture while the context is lost and after it is back, twice", async () => {
    const user = await visit();
    await user.play(CHEQUERBOARD);
    await expectChequerboard(user, "pixi");
    const context = await user.page
      .locator("canvas")
      .evaluateHandle((canvas: HTMLCanvasElement) => canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context"));
    for (let time = 0; time < 2; time++) {
      await context.evaluate((extension) => extension?.loseContext());
      await expectChequerboard(user, "plain");
      await context.evaluate((extension) => extension?.restoreContext());
      await expectChequerboard(user, "pixi");
    }
  });

  it("has equal cells on an emulated phone too", async () => {
    const user = await visit({ context: { ...PHONE, deviceScaleFactor: 2.625 } });
    await user.play(CHEQUERBOARD);
    await expectChequerboard(user, "pixi");
  });

  it("darkens the edge of each cell for the LCD look", async () => {
    const user = await visit();
    await user.play(CHEQUERBOARD);
    await expectChequerboard(user, "pixi");
    await user.button("Settings").click();
    await user.page.getByLabel("LCD look").check();
    await user.button("Close").click();
    const reds = async () => {
      const screen = await user.look();
      return [0, 1, 400, 401].map((y) => screen.deviceColour(y, y % 200).slice(1, 3) === "ff");
    };
    await expect.poll(reds, PATIENCE).toEqual([true, false, true, false]);
  });
});

describe.each([1.25, 2.625])("without WebGL, at a pixel ratio of %d", (ratio) => {
  const visit = useSite(["--disable-3d-apis", `--force-device-scale-factor=${ratio}`, "--window-size=903,701"]);

  it("draws equal cells", async () => {
    const user = await visit({ context: { viewport: null } });
    await user.play(CHEQUERBOARD);
    await expectChequerboard(user, "plain");
  });
});

describe("without WebGL", () => {
  const visit = useSite();

  it.each([
    ["a desktop", DESKTOP],
    ["a phone", { ...PHONE, deviceScaleFactor: 2 }],
  ])("draws equal cells on %s", async (_name, context) => {
    const user = await visit({ context });
    await user.play(CHEQUERBOARD);
    await expectChequerboard(user, "plain");
  });
});
