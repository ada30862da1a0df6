/** Cuts pictures into 8x8 characters and stores them where the hardware looks for their indices. */
import { cellAt, type Grid } from "../video/grid";
import { CELL } from "../video/screen";
import { ArtError, type Entry } from "./art-text";
import { BANK_PIXELS, type Layout } from "./families";

export interface Sheet {
  /** The banks, one after another. */
  readonly pixels: Uint8Array;
  /** By index; undefined where nothing is drawn. */
  readonly names: readonly (string | undefined)[];
}

interface Cell {
  readonly index: number;
  readonly picture: Grid;
  readonly left: number;
  readonly top: number;
}

export function layOut(entries: readonly Entry[], layout: Layout): Sheet {
  const pixels = new Uint8Array(layout.bankCount * BANK_PIXELS);
  const cellCount = pixels.length / (layout.cellSide * layout.cellSide);
  const names = new Array<string | undefined>(cellCount).fill(undefined);
  for (const entry of entries) {
    for (const cell of cellsOf(entry, layout)) {
      const { index } = cell;
      if (index >= cellCount) throw new ArtError(entry.place, `index ${index} is past the last, ${cellCount - 1}`);
      if (names[index]) throw new ArtError(entry.place, `index ${index} already holds "${names[index]}"`);
      names[index] = entry.name;
      store(cell, layout.cellSide, pixels);
    }
  }
  return { pixels, names };
}

function* cellsOf(entry: Entry, { cellSide, sheetWidth }: Layout): Generator<Cell> {
  if (entry.index === null) return;
  let first = entry.index;
  for (const picture of entry.frames) {
    const columns = Math.ceil(picture.width / cellSide);
    const rows = Math.ceil(picture.height / cellSide);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const index = first + row * (sheetWidth ?? columns) + column;
        yield { index, picture, left: column * cellSide, top: row * cellSide };
      }
    }
    first += sheetWidth === undefined ? columns * rows : columns;
  }
}

function store({ index, picture, left, top }: Cell, cellSide: number, pixels: Uint8Array): void {
  let at = index * cellSide * cellSide;
  for (let characterY = top; characterY < top + cellSide; characterY += CELL) {
    for (let characterX = left; characterX < left + cellSide; characterX += CELL) {
      for (let y = 0; y < CELL; y++) {
        for (let x = 0; x < CELL; x++) pixels[at++] = cellAt(picture, characterX + x, characterY + y);
      }
    }
  }
}
