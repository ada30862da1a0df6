import { expect, it } from "vitest";
import { PATIENCE, useSite } from "../testing/visit";

const visit = useSite();

// Panning is a plugin of Howler's, which the site's build must keep.
it("pans an effect in the built site", async () => {
  const user = await visit({
    prepare: (page) =>
      page.addInitScript(() => {
        const create = BaseAudioContext.prototype.createStereoPanner;
        BaseAudioContext.prototype.createStereoPanner = function () {
          window.panner = create.call(this);
          return window.panner;
        };
      }),
  });
  await user.play("@L\nBEEP 0,0,127,127\nVSYNC 30\nGOTO @L");
  await user.page.keyboard.press("z");
  await expect.poll(() => user.page.evaluate(() => window.panner?.pan.value), PATIENCE).toBeCloseTo(1);
});
