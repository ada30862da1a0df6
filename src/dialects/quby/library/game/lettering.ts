/** Text in the console's font: in whole cells on a screen of our size, and at any size on a larger one. */

import { ONE } from "../../../../cpu/numbers/fixed";
import { toGlyphs } from "../../../../hardware/charset";
import { CELL, CELL_PIXELS, type Point } from "../../../../hardware/video/screen";
import { IMAGE_PIXELS_PER_STATEMENT, PLOTS_PER_STATEMENT } from "../../../shared/costs";
import type { BaseRuntime } from "../../runtime/base";
import type { Pen } from "../../runtime/state";
import { type Layer, pixelsIn } from "./layers";
import { isInBox, type Placement, shadeTurned, uprightShares } from "./shapes";
import { isIdentity, stretchOf } from "./transform";

const FONT = "BGF0L";
/** In pixels of the page. From this size up, cells are doubled. */
const LARGE_FONT_SIZE = 24;
const DEFAULT_FONT_SIZE = 16;
/** A letter's width as a share of the font's size. It lies between those of the usual web fonts, 0.5 and 0.6. */
const LETTER_WIDTH = 0.55;

interface Lettering {
  readonly glyphs: string;
  readonly font: Uint8Array;
}

/** `align` is the share of the text that lies left of and above the point. */
export function drawText({ canvas, state, hardware }: BaseRuntime, text: string, at: Point, align: Point): void {
  const { page } = canvas;
  const { transform, pen } = state;
  const lettering = { glyphs: toGlyphs(text.replace(/[\n\r\t]/g, " ")), font: hardware.characters.bank(FONT) };
  const zoom = state.fontSize * page.scale >= LARGE_FONT_SIZE ? 2 : 1;
  const [ownSize, cell] = [state.fontSize > 0 ? state.fontSize : DEFAULT_FONT_SIZE, (CELL * zoom) / page.scale];
  const [letterWidth, height] = canvas.isSharp ? [ownSize * LETTER_WIDTH, ownSize] : [cell, cell];
  const width = letterWidth * text.length;
  const box = { x: at.x - align.x * width, y: at.y - align.y * height, width, height };
  canvas.noteReach([at]);
  canvas.paint((layer) => {
    if (canvas.isSharp || !isIdentity(transform)) drawScaled(layer, lettering, { box, angle: 0, transform }, pen);
    else drawCells(layer, lettering, zoom, text.length, at, align);
  });
}

function drawCells(
  layer: Layer,
  { glyphs, font }: Lettering,
  zoom: number,
  length: number,
  at: Point,
  align: Point,
): void {
  const side = CELL * zoom;
  const left = Math.round(layer.xOf(at.x) - align.x * side * length);
  const top = Math.round(layer.yOf(at.y) - align.y * side);
  const area = layer.clip(left, top, left + side * length, top + side);
  for (let column = area.left; column < area.right; column++) {
    const across = Math.floor((column - left) / zoom);
    const first = glyphs.charCodeAt(Math.floor(across / CELL)) * CELL_PIXELS + (across % CELL);
    for (let row = area.top; row < area.bottom; row++) {
      if (font[first + Math.floor((row - top) / zoom) * CELL] !== 0) layer.plot(column, row);
    }
  }
  layer.charge((pixelsIn(area) + length) / PLOTS_PER_STATEMENT);
}

/** Each column of the text, with two bits for each of its rows, so that three columns can be added up. */
function columnsOf({ glyphs, font }: Lettering): Uint16Array {
  const columns = new Uint16Array(glyphs.length * CELL);
  for (let column = 0; column < columns.length; column++) {
    const first = glyphs.charCodeAt(Math.floor(column / CELL)) * CELL_PIXELS + (column % CELL);
    for (let row = 0; row < CELL; row++) if (font[first + row * CELL] !== 0) columns[column] |= 1 << (2 * row);
  }
  return columns;
}

/** Each pixel looks at the text in three by three places. */
function drawScaled(layer: Layer, lettering: Lettering, placement: Placement, pen: Pen): void {
  const [red, green, blue, alpha] = pen.map((channel) => channel / ONE);
  const columns = columnsOf(lettering);
  const stretch = stretchOf(placement.transform);
  // A third of a pixel of the layer, in the font's pixels.
  const stepX = columns.length / (placement.box.width * stretch.x * layer.scale) / 3;
  const stepY = CELL / (placement.box.height * stretch.y * layer.scale) / 3;
  const columnAt = (place: number): number => (place >= 0 && place < columns.length ? columns[place | 0] : 0);
  const inkAround = (across: number): number => {
    const place = across * columns.length;
    return columnAt(place - stepX) + columnAt(place) + columnAt(place + stepX);
  };
  const shiftAt = (row: number): number => 2 * (row >= 0 && row < CELL ? row | 0 : CELL);
  const shiftsAround = (down: number): number[] => [-1, 0, 1].map((step) => shiftAt(down * CELL + step * stepY));
  const put = (x: number, y: number, ink: number, shifts: readonly number[]): void => {
    const inked = ((ink >> shifts[0]) & 3) + ((ink >> shifts[1]) & 3) + ((ink >> shifts[2]) & 3);
    if (inked > 0) layer.put(x, y, red, green, blue, alpha * layer.inkFor(inked / 9));
  };
  const charge = (pixels: number): void => layer.charge((pixels + columns.length) / IMAGE_PIXELS_PER_STATEMENT);

  const upright = uprightShares(layer, placement);
  if (upright === undefined) {
    charge(
      shadeTurned(layer, placement, (x, y, across, down) => {
        const ink = inkAround(across);
        if (ink !== 0) put(x, y, ink, shiftsAround(down));
      }),
    );
    return;
  }
  const { area, acrosses, downs } = upright;
  const inks = acrosses.map((across) => (isInBox(across) ? inkAround(across) : 0));
  for (const [row, down] of downs.entries()) {
    if (!isInBox(down)) continue;
    const shifts = shiftsAround(down);
    for (let column = 0; column < inks.length; column++) put(area.left + column, area.top + row, inks[column], shifts);
  }
  charge(pixelsIn(area));
}
