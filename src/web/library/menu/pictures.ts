import type { Cartridge } from "../../../cartridge/cartridge";
import { loadCompilers } from "../../../machine/compile";
import { bootForCover, coverPixels, runForCover } from "../../../machine/cover";
import { canvasOf } from "../../display/plain-surface";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../display/surface";
import { yieldToBrowser } from "../../ui/yield";
import type { Entry } from "../catalogue/entry";
import { fingerprintOf, keepCover, readCover } from "./cover-cache";

/** A heavy program gets its picture taken early, and the page can draw between slices. */
const SLICE_MS = 10;
const MOST_SLICES = 20;

const pictures = new WeakMap<Entry, Promise<string | undefined>>();
let queue: Promise<unknown> = Promise.resolve();

/** One screen of `cartridge`, as RGBA. */
export async function makeCover(cartridge: Cartridge): Promise<Uint8ClampedArray<ArrayBuffer>> {
  await loadCompilers(cartridge.files);
  const machine = bootForCover(cartridge);
  for (let slice = 0; slice < MOST_SLICES; slice++) {
    await yieldToBrowser();
    const deadline = performance.now() + SLICE_MS;
    if (runForCover(machine, () => performance.now() >= deadline)) break;
  }
  return coverPixels(machine);
}

async function recallOrPhotograph({ id, load }: Entry): Promise<string> {
  const cartridge = await load();
  const fingerprint = fingerprintOf(cartridge);
  const kept = await readCover(id, fingerprint);
  if (kept !== undefined) return kept;
  const picture = canvasOf(new ImageData(await makeCover(cartridge), SCREEN_WIDTH, SCREEN_HEIGHT)).toDataURL();
  await keepCover(id, fingerprint, picture);
  return picture;
}

/** The address of an entry's picture, made by running it for two seconds; undefined if it won't load. */
export function pictureOf(entry: Entry): Promise<string | undefined> {
  const known = pictures.get(entry);
  if (known) return known;
  const picture = queue.then(() => recallOrPhotograph(entry)).catch(() => undefined);
  queue = picture;
  pictures.set(entry, picture);
  return picture;
}
