/** What the benchmarks play. A cartridge's paths are joined as in PATH, and may include its input script. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import type { Cartridge } from "../cartridge/cartridge";
import { stemOf } from "../cartridge/paths";
import { loadPaths } from "../cli/load";
import { BUTTON_NAMES, buttonBit, type FrameInput } from "../hardware/input/frame-input";
import { Random } from "../hardware/random";
import { loadCompilers } from "../machine/compile";
import { InputPlayer, parseInputScript } from "../machine/replay/input-script";

const FRAMES_A_PRESS = 12;

export const GAMES = readdirSync("roms/games").map((name) => join("roms/games", name));

export type Player = (frame: number) => FrameInput;

/** Presses one button after another at random, but never SELECT, which would break the program. */
function restlessPlayer(): Player {
  const random = new Random(1);
  const names = BUTTON_NAMES.filter((name) => name !== "SELECT");
  let buttons = 0;
  return (frame) => {
    if (frame % FRAMES_A_PRESS === 0) buttons = buttonBit(names[random.below(names.length)]);
    return { buttons };
  };
}

function isScript(path: string): boolean {
  return path.endsWith(".input");
}

/** The game's recorded play while it lasts, if it has one, and then random play. */
export function playerFor(paths: string): Player {
  const script = paths.split(delimiter).find(isScript) ?? join("roms/replays", `${stemOf(basename(paths))}.input`);
  const events = existsSync(script) ? parseInputScript(readFileSync(script, "utf8")) : [];
  const [recorded, restless] = [new InputPlayer(events), restlessPlayer()];
  return (frame) => (frame <= (events.at(-1)?.frame ?? 0) ? recorded.inputAt(frame) : restless(frame));
}

export function nameOf(paths: string): string {
  return basename(paths.split(delimiter)[0]);
}

export async function loadCartridge(paths: string): Promise<Cartridge> {
  const { cartridge } = await loadPaths(
    paths.split(delimiter).filter((path) => !isScript(path)),
    {},
  );
  await loadCompilers(cartridge.files);
  return cartridge;
}
