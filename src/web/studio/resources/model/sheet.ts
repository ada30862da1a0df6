/**
 * A character bank laid out as one picture. Tiles stand 32 to a row. A sprite's characters follow one another across
 * the sprite's own width, so a sprite bank is laid out in frames of the size being edited.
 */
import { ART_FAMILIES, type ArtFamily } from "../../../../hardware/art/families";
import type { Slot } from "../../../../hardware/storage/slots";
import { BANK_CHARACTERS } from "../../../../hardware/video/characters";
import { CELL, CELL_PIXELS, LOWER, type Rectangle, ROW_COLOURS, UPPER } from "../../../../hardware/video/screen";
import { type Grid, keptWithin, makeGrid, type Point, placed, type Size } from "./grid";

export const SHEET: Size = { width: 256, height: 64 };
export const CHARACTER: Size = { width: CELL, height: CELL };
export const PALETTE_GRID: Size = { width: ROW_COLOURS, height: ROW_COLOURS };

export function familyOf(slot: Slot): ArtFamily {
  const family = ART_FAMILIES.find(({ bank }) => bank === slot.family);
  if (family === undefined) throw new Error(`${slot.name} holds no characters.`);
  return family;
}

export function holdsSprites(slot: Slot): boolean {
  return familyOf(slot).sheetWidth === undefined;
}

/** "U" or "L": the screen that shows the slot. */
export function screenLetter({ screen, family }: Slot): string {
  return "UL"[screen ?? (family === "SPD" ? LOWER : UPPER)];
}

/** The palette that colours a character bank, a map or a graphics page. Page 1 starts on the lower screen. */
export function paletteSlotFor(slot: Slot): string {
  if (slot.type === "GRP") return slot.bank === LOWER ? "COL2L" : "COL2U";
  return `COL${slot.type === "CHR" && holdsSprites(slot) ? 1 : 0}${screenLetter(slot)}`;
}

export class Sheet {
  /** The block of consecutive characters that the layout is made of. */
  readonly frame: Size;
  /** How far apart the places are where a picture may start. */
  readonly step: Size;
  private readonly charactersPerNumber: number;

  /** `picture` is the size being edited. */
  constructor(
    private readonly slot: Slot,
    readonly picture: Size,
  ) {
    const { cellSide } = familyOf(slot);
    const isLarge = holdsSprites(slot) && Math.min(picture.width, picture.height) >= cellSide;
    this.frame = isLarge ? picture : { width: cellSide, height: cellSide };
    this.step = holdsSprites(slot) ? picture : CHARACTER;
    this.charactersPerNumber = (cellSide * cellSide) / CELL_PIXELS;
  }

  /** The number by which a program knows the picture at a pixel of the sheet. */
  numberAt({ x, y }: Point): number {
    const { width, height } = this.frame;
    const character = this.characterAt(x - (x % width), y - (y % height));
    return (this.slot.bank * BANK_CHARACTERS + character) / this.charactersPerNumber;
  }

  /** The corner of the frame that holds a number of this bank. */
  placeOf(number: number): Point {
    const { width, height } = this.frame;
    const character = (number * this.charactersPerNumber) % BANK_CHARACTERS;
    const frame = Math.floor((character * CELL_PIXELS) / (width * height));
    const across = SHEET.width / width;
    return { x: (frame % across) * width, y: Math.floor(frame / across) * height };
  }

  /** The picture that is edited when a pixel of the sheet is chosen. */
  areaAt({ x, y }: Point): Rectangle {
    const corner = { x: x - (x % this.step.width), y: y - (y % this.step.height) };
    return keptWithin(placed(this.picture, corner), SHEET);
  }

  fromBank(bank: Uint16Array): Grid {
    return makeGrid(SHEET, (x, y) => bank[this.offsetAt(x, y)]);
  }

  toBank({ cells }: Grid): Uint16Array {
    const bank = new Uint16Array(cells.length);
    cells.forEach((value, at) => {
      bank[this.offsetAt(at % SHEET.width, Math.floor(at / SHEET.width))] = value;
    });
    return bank;
  }

  private offsetAt(x: number, y: number): number {
    return this.characterAt(x, y) * CELL_PIXELS + (y % CELL) * CELL + (x % CELL);
  }

  private characterAt(x: number, y: number): number {
    const { width, height } = this.frame;
    const frame = Math.floor(y / height) * (SHEET.width / width) + Math.floor(x / width);
    const within = Math.floor((y % height) / CELL) * (width / CELL) + Math.floor((x % width) / CELL);
    return (frame * width * height) / CELL_PIXELS + within;
  }
}

/** The sheet of a bank at its family's own picture size. */
export function plainSheet(slot: Slot): Sheet {
  const { cellSide } = familyOf(slot);
  return new Sheet(slot, { width: cellSide, height: cellSide });
}

/** The bank that holds a family's number, on the screen where programs usually meet it. */
export function bankHolding({ bank, cellSide }: ArtFamily, number: number): string {
  const digit = Math.floor((number * cellSide * cellSide) / (BANK_CHARACTERS * CELL_PIXELS));
  return `${bank}${digit}${bank === "SPS" ? "L" : ""}`;
}
