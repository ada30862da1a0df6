/** Paints the layers that are grids of characters: the tile maps and the text. */
import { type Clip, FLIP_SHIFT, MAP_MASK, MAP_SIZE, PALETTE_SHIFT, TILE_MASK } from "../backgrounds";
import { BANK_CHARACTERS } from "../characters";
import { CELL, COLUMNS, modulo, type Point, type Rectangle, ROW_COLOURS, ROWS } from "../screen";
import { BACKGROUND_SHIFT, COLOUR_SHIFT, GLYPH_MASK } from "../text";
import { FLIP_X, FLIP_Y, isBlank, type Surface, WHOLE_SCREEN } from "./surface";

const MAP_PIXELS = MAP_SIZE * CELL;
/** The tile of BGD0 that lies behind text with a background colour. */
const TEXT_BACKGROUND_TILE = 15;

/** The stretches of one axis that a clip leaves, each as its first cell and its count of cells. */
function stretches(first: number, last: number, cells: number): [number, number][] {
  if (first <= last) return [[first, last - first + 1]];
  if (last === first - 1) return [];
  return [
    [0, last + 1],
    [first, cells - first],
  ];
}

function windowsOf({ x1, y1, x2, y2 }: Clip): Rectangle[] {
  return stretches(y1, y2, ROWS).flatMap(([y, rows]) =>
    stretches(x1, x2, COLUMNS).map(([x, columns]) => ({
      x: x * CELL,
      y: y * CELL,
      width: columns * CELL,
      height: rows * CELL,
    })),
  );
}

export function paintMap(
  surface: Surface,
  map: Uint16Array,
  banks: readonly DataView[],
  offset: Point,
  clip: Clip,
): void {
  for (const window of windowsOf(clip)) {
    surface.clip = window;
    paintWindow(surface, map, banks, modulo(offset.x, MAP_PIXELS) | 0, modulo(offset.y, MAP_PIXELS) | 0);
  }
  surface.clip = WHOLE_SCREEN;
}

function paintWindow(
  surface: Surface,
  map: Uint16Array,
  banks: readonly DataView[],
  offsetX: number,
  offsetY: number,
): void {
  const { x: left, y: top, width, height } = surface.clip;
  // Most maps are mostly one empty tile, which is therefore looked at only once.
  let blankTile = -1;
  for (let y = top - (offsetY % CELL); y < top + height; y += CELL) {
    const rowStart = (((y + offsetY) / CELL) & MAP_MASK) * MAP_SIZE;
    for (let x = left - (offsetX % CELL); x < left + width; x += CELL) {
      const word = map[rowStart + (((x + offsetX) / CELL) & MAP_MASK)];
      const tile = word & TILE_MASK;
      if (tile === blankTile) continue;
      const bank = banks[(tile / BANK_CHARACTERS) | 0];
      const character = tile % BANK_CHARACTERS;
      const flips = (word >> FLIP_SHIFT) & (FLIP_X | FLIP_Y);
      if (isBlank(bank, character)) blankTile = tile;
      else surface.cell(bank, character, x, y, (word >> PALETTE_SHIFT) * ROW_COLOURS, flips);
    }
  }
}

export function paintText(surface: Surface, cells: Uint16Array, font: DataView): void {
  // A program may redraw the empty glyph, and so pattern the whole screen.
  const unseenGlyph = isBlank(font, 0) ? 0 : -1;
  for (let i = 0; i < cells.length; i++) {
    const glyph = cells[i] & GLYPH_MASK;
    const colour = (cells[i] >> COLOUR_SHIFT) % ROW_COLOURS;
    if (glyph !== unseenGlyph) paintCell(surface, font, glyph, i, colour);
  }
}

export function hasTextBackground(cells: Uint16Array): boolean {
  for (let i = 0; i < cells.length; i++) if (cells[i] >> BACKGROUND_SHIFT !== 0) return true;
  return false;
}

export function paintTextBackground(surface: Surface, cells: Uint16Array, systemTiles: DataView): void {
  for (let i = 0; i < cells.length; i++) {
    const colour = cells[i] >> BACKGROUND_SHIFT;
    if (colour !== 0) paintCell(surface, systemTiles, TEXT_BACKGROUND_TILE, i, colour);
  }
}

function paintCell(surface: Surface, bank: DataView, character: number, cell: number, colour: number): void {
  surface.cell(bank, character, (cell % COLUMNS) * CELL, ((cell / COLUMNS) | 0) * CELL, colour * ROW_COLOURS, 0);
}
