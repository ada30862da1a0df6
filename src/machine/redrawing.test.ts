import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Compositor } from "../hardware/video/compositor";
import { SharpCompositor } from "../hardware/video/sharp-compositor";
import { Machine } from "./machine";
import { InputPlayer, parseInputScript } from "./replay/input-script";
import { boot } from "./testing/boot";
import { ROMS, shelf } from "./testing/roms";

const FRAMES = 900;
const areSame = (first, second) => Buffer.compare(new Uint8Array(first.buffer), new Uint8Array(second.buffer)) === 0;

it.for(shelf("games"))(
  "$name looks the same with unchanged screens skipped",
  { tags: "sweep" },
  ({ name, cartridge }) => {
    const machine = new Machine(cartridge);
    const player = new InputPlayer(parseInputScript(readFileSync(join(ROMS, "replays", `${name}.input`), "utf8")));
    while (machine.frames < FRAMES) {
      player.play(machine);
      expect(areSame(machine.pixels(), new Compositor().render(machine.hardware)), `frame ${machine.frames}`).toBe(
        true,
      );
    }
  },
);

it("makes a sharp picture again only when the lower screen has changed, covered or not", () => {
  const machine = boot(
    "quby",
    `// screen: 600x400
    n = 0
    onEachFrame(30) do
      n = n + 1
      if n == 3 then fill(9, 9, 99) end
      if n == 5 then pnlstr(3, 3, "OVER") end
      setColor(255, 40 * n, 0, 0.5)
      fillText("Frame " + n, 20 * n, 20 * n)
    end`,
  );
  const kept = new SharpCompositor();
  const pictures = new Set();
  while (machine.frames < 14) {
    machine.frame();
    const picture = kept.render(machine.hardware, machine.pixels());
    if (picture === undefined) continue;
    pictures.add(picture);
    expect(areSame(picture.rgba, new SharpCompositor().render(machine.hardware, machine.pixels()).rgba)).toBe(true);
  }
  expect(pictures.size).toBe(6);
});
