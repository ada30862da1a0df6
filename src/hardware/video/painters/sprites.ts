/** Paints sprites. A sprite's characters run row by row across its own width, and on from one bank into the next. */
import { ONE } from "../../../cpu/numbers/fixed";
import { cos, sin } from "../../../cpu/numbers/math";
import { BANK_CHARACTERS } from "../characters";
import { CELL, CELL_PIXELS, HEIGHT, ROW_COLOURS, WIDTH } from "../screen";
import { FULL_SCALE, type Sprite, shownCharacter } from "../sprite";
import { FLIP_X, FLIP_Y, type Surface } from "./surface";

const CHARACTERS_PER_NUMBER = 4;
const RADIANS_PER_STEP = Math.PI / 180 / ONE;
const LONGEST_SIDE = 64;

/** A bit for each priority that one of the sprites has. */
export function prioritiesAmong(sprites: readonly (Readonly<Sprite> | null)[]): number {
  let priorities = 0;
  for (const sprite of sprites) if (sprite !== null) priorities |= 1 << sprite.look.priority;
  return priorities;
}

/** Among sprites of one priority, the lower id is in front. */
export function paintSprites(
  surface: Surface,
  sprites: readonly (Readonly<Sprite> | null)[],
  banks: readonly DataView[],
  priority: number,
): void {
  for (let id = sprites.length - 1; id >= 0; id--) {
    const sprite = sprites[id];
    if (sprite?.look.priority !== priority) continue;
    if (sprite.angle === 0 && sprite.scale === FULL_SCALE) paintUpright(surface, sprite, banks);
    else if (sprite.scale > 0) paintTransformed(surface, sprite, banks);
  }
}

function bankOf(banks: readonly DataView[], character: number): DataView {
  return banks[Math.floor(character / BANK_CHARACTERS) % banks.length];
}

function paintUpright(surface: Surface, sprite: Readonly<Sprite>, banks: readonly DataView[]): void {
  const { look, width, height, home } = sprite;
  const flips = (look.flipX ? FLIP_X : 0) | (look.flipY ? FLIP_Y : 0);
  let character = shownCharacter(sprite) * CHARACTERS_PER_NUMBER;
  for (let row = 0; row < height; row += CELL) {
    const y = sprite.y - home.y + (look.flipY ? height - CELL - row : row);
    for (let column = 0; column < width; column += CELL, character++) {
      const x = sprite.x - home.x + (look.flipX ? width - CELL - column : column);
      surface.cell(bankOf(banks, character), character % BANK_CHARACTERS, x, y, look.palette * ROW_COLOURS, flips);
    }
  }
}

/** Scratch space: one sprite's pixel values, row by row, with its flips applied. */
const picture = new Uint8Array(LONGEST_SIDE * LONGEST_SIDE);

function assemble(sprite: Readonly<Sprite>, banks: readonly DataView[]): void {
  const { look, width, height } = sprite;
  // Sides are powers of two, so XOR with the last coordinate mirrors.
  const mirror = (look.flipX ? width - 1 : 0) | (look.flipY ? (height - 1) * width : 0);
  let character = shownCharacter(sprite) * CHARACTERS_PER_NUMBER;
  for (let top = 0; top < height; top += CELL) {
    for (let left = 0; left < width; left += CELL, character++) {
      const bank = bankOf(banks, character);
      let from = (character % BANK_CHARACTERS) * CELL_PIXELS;
      for (let y = top; y < top + CELL; y++) {
        for (let x = left; x < left + CELL; x++) picture[(y * width + x) ^ mirror] = bank.getUint8(from++);
      }
    }
  }
}

/** Each screen pixel within the turned rectangle's bounds takes the sprite's pixel under its centre. */
function paintTransformed({ pixels, colours }: Surface, sprite: Readonly<Sprite>, banks: readonly DataView[]): void {
  const { width, height, home } = sprite;
  const scale = sprite.scale / FULL_SCALE;
  const [cosine, sine] = [cos(sprite.angle * RADIANS_PER_STEP), sin(sprite.angle * RADIANS_PER_STEP)];
  const [toMiddleX, toMiddleY] = [width / 2 - home.x, height / 2 - home.y];
  const middleX = sprite.x + (toMiddleX * cosine - toMiddleY * sine) * scale;
  const middleY = sprite.y + (toMiddleX * sine + toMiddleY * cosine) * scale;
  const reachX = ((width * Math.abs(cosine) + height * Math.abs(sine)) * scale) / 2;
  const reachY = ((width * Math.abs(sine) + height * Math.abs(cosine)) * scale) / 2;
  const [left, right] = [Math.max(Math.floor(middleX - reachX), 0), Math.min(Math.ceil(middleX + reachX), WIDTH)];
  const [top, bottom] = [Math.max(Math.floor(middleY - reachY), 0), Math.min(Math.ceil(middleY + reachY), HEIGHT)];
  if (left >= right || top >= bottom) return;
  assemble(sprite, banks);
  const base = sprite.look.palette * ROW_COLOURS;
  const [along, across] = [cosine / scale, sine / scale];
  for (let y = top; y < bottom; y++) {
    const dy = y + 0.5 - sprite.y;
    for (let x = left; x < right; x++) {
      const dx = x + 0.5 - sprite.x;
      const u = home.x + dx * along + dy * across;
      const v = home.y - dx * across + dy * along;
      if (u < 0 || v < 0 || u >= width || v >= height) continue;
      const value = picture[(v | 0) * width + (u | 0)];
      if (value !== 0) pixels[y * WIDTH + x] = colours[base + value];
    }
  }
}
