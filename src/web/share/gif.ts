import { applyPalette, GIFEncoder, type Palette, quantize } from "gifenc";
import { FRAMES_PER_SECOND } from "../../hardware/clock";
import { PICTURE_SIZE } from "../../hardware/video/screen";
import { wordsOf } from "../../hardware/video/sharp-pages";
import type { RecentPlay } from "../../machine/debug/rewind/recent-play";

/** Three frames are 50 ms, which a GIF's hundredths of a second can say exactly. */
const FRAMES_PER_STILL = 3;
const STILL_MS = (1000 * FRAMES_PER_STILL) / FRAMES_PER_SECOND;
const GIF_COLOURS = 256;
const OPAQUE = 255;

/** Exact unless the two screens together show more colours than a GIF frame can hold. */
function indexColours(pixels: Int32Array): { indices: Uint8Array; palette: Palette } {
  const seen = new Map<number, number>();
  const wide = new Uint16Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) {
    const known = at > 0 && pixels[at] === pixels[at - 1] ? wide[at - 1] : seen.get(pixels[at]);
    wide[at] = known ?? seen.size;
    if (known === undefined) seen.set(pixels[at], seen.size);
  }
  const palette: Palette = Array.from(seen.keys(), (pixel) => [
    pixel & 0xff,
    (pixel >> 8) & 0xff,
    (pixel >> 16) & 0xff,
  ]);
  if (palette.length <= GIF_COLOURS) return { indices: new Uint8Array(wide), palette };
  const colours = Uint8Array.from(palette.flatMap((colour) => [...colour, OPAQUE]));
  const reduced = quantize(colours, GIF_COLOURS);
  const nearest = applyPalette(colours, reduced);
  return { indices: Uint8Array.from(wide, (index) => nearest[index]), palette: reduced };
}

/** A picture that stays the same is written once. `between` is awaited after each still, with the share that is done. */
export async function encodeGif(
  { length, frames }: RecentPlay,
  between: (done: number) => Promise<void>,
): Promise<Uint8Array> {
  const encoder = GIFEncoder();
  const held = { pixels: new Int32Array(0), stills: 0 };
  const writeHeld = (): void => {
    if (held.stills === 0) return;
    const { indices, palette } = indexColours(held.pixels);
    encoder.writeFrame(indices, PICTURE_SIZE.width, PICTURE_SIZE.height, { palette, delay: held.stills * STILL_MS });
  };
  let left = length;
  for (const machine of frames) {
    if (--left % FRAMES_PER_STILL !== 0) continue;
    const pixels = wordsOf(machine.pixels());
    if (pixels.every((pixel, at) => pixel === held.pixels[at])) held.stills++;
    else {
      writeHeld();
      Object.assign(held, { pixels: pixels.slice(), stills: 1 });
    }
    await between(1 - left / length);
  }
  writeHeld();
  encoder.finish();
  return encoder.bytes();
}
