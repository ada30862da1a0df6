/** The lower screen as players see it when its graphics page has a sharp copy. */
import type { Hardware } from "../hardware";
import { coverOf } from "../input/panel";
import { pixelOf } from "./painters/surface";
import { BG_PALETTE, colourOf, GRAPHICS_PALETTE } from "./palettes";
import { HEIGHT, LOWER, SCREEN_PIXELS, type Size, WIDTH } from "./screen";
import { blend, fillBlock, wordsOf } from "./sharp-pages";

export interface SharpPicture extends Size {
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
}

function showsGraphics({ graphics, panel, visibility }: Hardware): boolean {
  const isCovered = coverOf(panel.look) !== "none" && graphics.priority(LOWER) !== 0;
  return visibility.shows("panel") && visibility.shows("graphics") && !isCovered;
}

/** The rows of the page in which its sharp copy is not wholly opaque. */
function seeThroughRows(pixels: Int32Array): number[] {
  const [rows, length] = [[] as number[], pixels.length / HEIGHT];
  for (let row = 0; row < HEIGHT; row++) {
    let common = -1;
    for (let at = row * length, end = at + length; at < end; at += 4)
      common &= pixels[at] & pixels[at + 1] & pixels[at + 2] & pixels[at + 3];
    if (common >>> 24 !== 0xff) rows.push(row);
  }
  return rows;
}

/** Lays a sharp copy over what lies behind one row of the page. */
function blendRow(result: Int32Array, zoom: number, row: number, behind: Int32Array): void {
  for (let line = 0, at = row * WIDTH * zoom * zoom; line < zoom; line++) {
    for (let x = 0; x < WIDTH; x++) {
      for (const end = at + zoom; at < end; at++)
        if (result[at] >>> 24 !== 0xff) result[at] = blend(result[at], behind[x]);
    }
  }
}

/** The page's pixels that show as the plain picture has them: changed since, or under a sprite, a map or text. */
function plainPlaces(plain: Int32Array, entries: Uint8Array, agreed: Uint8Array | null, colours: Int32Array): number[] {
  const places: number[] = [];
  for (let at = 0; at < SCREEN_PIXELS; at++) {
    const isHidden = entries[at] !== 0 && plain[at] !== colours[entries[at]];
    if (isHidden || (agreed !== null && agreed[at] !== entries[at])) places.push(at);
  }
  return places;
}

export class SharpCompositor {
  private rgba = new Uint8ClampedArray(0);
  private last: { hardware: Hardware; changes: number; result: SharpPicture | undefined } | undefined;

  /**
   * `picture` is what `Compositor` made of the same hardware. The result is the same object until the lower screen
   * changes, and is good only until then.
   */
  render(hardware: Hardware, picture: Uint8ClampedArray): SharpPicture | undefined {
    const changes = hardware.counters.changes[LOWER];
    if (this.last?.hardware !== hardware || this.last.changes !== changes)
      this.last = { hardware, changes, result: this.compose(hardware, picture) };
    return this.last.result;
  }

  private compose(hardware: Hardware, picture: Uint8ClampedArray): SharpPicture | undefined {
    const { graphics, palettes } = hardware;
    const [sharp, entries] = [graphics.sharpShown(LOWER), graphics.shown(LOWER)];
    if (sharp === undefined || entries === undefined || !showsGraphics(hardware)) return undefined;
    const { zoom, pixels, agreed } = sharp;
    const size = { width: WIDTH * zoom, height: HEIGHT * zoom };
    const plain = wordsOf(picture).subarray(SCREEN_PIXELS);
    const colours = Int32Array.from(palettes.words(LOWER, GRAPHICS_PALETTE), (word) => pixelOf(colourOf(word)));
    const [places, rows] = [plainPlaces(plain, entries, agreed, colours), seeThroughRows(wordsOf(pixels))];
    // Most games cover their screen, and then the copy is the picture.
    if (rows.length === 0 && places.length === 0)
      return { ...size, rgba: new Uint8ClampedArray(pixels.buffer as ArrayBuffer, pixels.byteOffset, pixels.length) };

    if (this.rgba.length !== pixels.length) this.rgba = new Uint8ClampedArray(pixels.length);
    const result = wordsOf(this.rgba);
    const backdrop = pixelOf(colourOf(palettes.words(LOWER, BG_PALETTE)[0]));
    result.set(wordsOf(pixels));
    const behind = new Int32Array(WIDTH);
    for (const row of rows) {
      for (let x = 0, at = row * WIDTH; x < WIDTH; x++, at++) behind[x] = entries[at] === 0 ? plain[at] : backdrop;
      blendRow(result, zoom, row, behind);
    }
    for (const at of places) fillBlock(result, zoom, at, plain[at]);
    return { ...size, rgba: this.rgba };
  }
}

/** Both screens at the size of the sharp picture, the upper above the lower. */
export function withUpperScreen(
  { width, height, rgba: lower }: SharpPicture,
  picture: Uint8ClampedArray,
): SharpPicture {
  const rgba = new Uint8ClampedArray(2 * lower.length);
  const [words, plain] = [wordsOf(rgba), wordsOf(picture)];
  for (let at = 0; at < SCREEN_PIXELS; at++) fillBlock(words, width / WIDTH, at, plain[at]);
  rgba.set(lower, lower.length);
  return { width, height: 2 * height, rgba };
}
