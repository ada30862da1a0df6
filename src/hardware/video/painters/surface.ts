/** One screen's pixels, and the inner loops that every layer is painted with. */
import { CELL, CELL_PIXELS, HEIGHT, type Rectangle, SCREEN_PIXELS, WIDTH } from "../screen";

export const WHOLE_SCREEN: Rectangle = { x: 0, y: 0, width: WIDTH, height: HEIGHT };

/** Bits of a cell's `flips`. */
export const FLIP_X = 1;
export const FLIP_Y = 2;

/** From 0xRRGGBB to the word whose bytes, on a little-endian host, are red, green, blue and an opaque alpha. */
export function pixelOf(rgb: number): number {
  return (0xff << 24) | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
}

/** Kept, since making a view takes longer than painting a character. */
const VIEWS = new WeakMap<Uint8Array, DataView>();

/** Pixel values are read four at a time: a run of transparent ones then costs one test. */
export function viewOf(bytes: Uint8Array): DataView {
  let view = VIEWS.get(bytes);
  if (view === undefined) {
    view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    VIEWS.set(bytes, view);
  }
  return view;
}

export function isBlank(bank: DataView, character: number): boolean {
  for (let at = character * CELL_PIXELS; at < (character + 1) * CELL_PIXELS; at += 4) {
    if (bank.getInt32(at, true) !== 0) return false;
  }
  return true;
}

/** Paints four pixel values, the first in the lowest byte. 0 is transparent. */
function paintFour(pixels: Int32Array, at: number, four: number, colours: Int32Array, base: number): void {
  const a = four & 0xff;
  const b = (four >> 8) & 0xff;
  const c = (four >> 16) & 0xff;
  const d = (four >> 24) & 0xff;
  if (a !== 0) pixels[at] = colours[base + a];
  if (b !== 0) pixels[at + 1] = colours[base + b];
  if (c !== 0) pixels[at + 2] = colours[base + c];
  if (d !== 0) pixels[at + 3] = colours[base + d];
}

export class Surface {
  /** The palette that pixel values are looked up in. */
  colours: Int32Array = new Int32Array(0);
  /** Cells are painted only inside this, which lies within the screen. */
  clip = WHOLE_SCREEN;

  constructor(readonly pixels: Int32Array) {}

  fill({ x, y, width, height }: Rectangle, pixel: number): void {
    for (let row = y; row < y + height; row++) this.pixels.fill(pixel, row * WIDTH + x, row * WIDTH + x + width);
  }

  /** Paints a page with nothing transparent. Most of a page repeats the four pixels before it. */
  cover(values: Uint8Array): void {
    const { pixels, colours } = this;
    const view = viewOf(values);
    let previous = 0;
    let a = colours[0];
    let b = a;
    let c = a;
    let d = a;
    for (let at = 0; at < SCREEN_PIXELS; at += 4) {
      const four = view.getInt32(at, true);
      if (four !== previous) {
        previous = four;
        a = colours[four & 0xff];
        b = colours[(four >> 8) & 0xff];
        c = colours[(four >> 16) & 0xff];
        d = colours[four >>> 24];
      }
      pixels[at] = a;
      pixels[at + 1] = b;
      pixels[at + 2] = c;
      pixels[at + 3] = d;
    }
  }

  page(values: Uint8Array): void {
    const { pixels, colours } = this;
    const view = viewOf(values);
    for (let at = 0; at < SCREEN_PIXELS; at += 4) {
      const four = view.getInt32(at, true);
      if (four !== 0) paintFour(pixels, at, four, colours, 0);
    }
  }

  /** Paints one character of a bank, in the 16 colours from `base`. */
  cell(bank: DataView, character: number, x: number, y: number, base: number, flips: number): void {
    const { pixels, colours, clip } = this;
    const top = Math.max(clip.y - y, 0);
    const bottom = Math.min(clip.y + clip.height - y, CELL);
    const left = Math.max(clip.x - x, 0);
    const right = Math.min(clip.x + clip.width - x, CELL);
    if (left >= right) return;
    const rowFlip = flips & FLIP_Y ? CELL - 1 : 0;
    const mirrored = (flips & FLIP_X) !== 0;
    // Where a cell is clipped at the side, the pixels beyond the edge are masked to transparent.
    const firstMask = byteMask(left, right);
    const secondMask = byteMask(left - 4, right - 4);
    for (let row = top; row < bottom; row++) {
      const from = character * CELL_PIXELS + (row ^ rowFlip) * CELL;
      const at = (y + row) * WIDTH + x;
      // Reading a row's bytes in the other order mirrors it.
      const first = (mirrored ? bank.getInt32(from + 4, false) : bank.getInt32(from, true)) & firstMask;
      const second = (mirrored ? bank.getInt32(from, false) : bank.getInt32(from + 4, true)) & secondMask;
      if (first !== 0) paintFour(pixels, at, first, colours, base);
      if (second !== 0) paintFour(pixels, at + 4, second, colours, base);
    }
  }
}

/** A word whose bytes from `start` up to `end` are all ones. */
function byteMask(start: number, end: number): number {
  return bytesFrom(start) & ~bytesFrom(end);
}

function bytesFrom(start: number): number {
  return start <= 0 ? -1 : start >= 4 ? 0 : -1 << (8 * start);
}
