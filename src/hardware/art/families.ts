import { CELL_PIXELS } from "../video/screen";

export const BANK_PIXELS = 256 * CELL_PIXELS;

/** The character that stands for 0 in packed.precomputed.ts. */
export const ZERO = "0".charCodeAt(0);

/** A cell is what one index shows: a square of characters, stored row by row. */
export interface Layout {
  readonly bankCount: number;
  /** In pixels. */
  readonly cellSide: number;
  /** Cells in a row of the sheet. Without it, a large picture's cells take consecutive indices. */
  readonly sheetWidth?: number;
}

/** A set of banks that share one run of indices. Its name is its folder in assets/art. */
export interface ArtFamily extends Layout {
  readonly name: string;
  /** The banks' name without the digit. */
  readonly bank: string;
}

export const ART_FAMILIES: readonly ArtFamily[] = [
  { name: "font", bank: "BGF", bankCount: 1, cellSide: 8, sheetWidth: 32 },
  { name: "tiles", bank: "BGU", bankCount: 4, cellSide: 8, sheetWidth: 32 },
  { name: "system", bank: "BGD", bankCount: 2, cellSide: 8, sheetWidth: 32 },
  { name: "sprites", bank: "SPU", bankCount: 8, cellSide: 16 },
  { name: "tools", bank: "SPS", bankCount: 2, cellSide: 16 },
  { name: "icons", bank: "SPD", bankCount: 4, cellSide: 32 },
];
