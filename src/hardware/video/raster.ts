/**
 * Shapes on a graphics page. Coordinates may lie anywhere in 32 bits, so every loop is clipped before it starts.
 * No shape touches a pixel twice, which XOR drawing relies on. Each returns its cost in statements.
 */
import { cos, sin } from "../../cpu/numbers/math";
import { COST, PER_STATEMENT } from "../costs";
import { viewOf } from "./painters/surface";
import { CELL, HEIGHT, modulo, SCREEN_PIXELS, WIDTH } from "./screen";

export interface Brush {
  readonly page: Uint8Array;
  readonly colour: number;
  readonly xor: boolean;
}

/** Below this length a loop is quicker than a call to `fill`. */
const SHORT_SPAN = 24;

export function isOnPage(x: number, y: number): boolean {
  return x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT;
}

export function plot({ page, colour, xor }: Brush, x: number, y: number): void {
  if (isOnPage(x, y)) page[y * WIDTH + x] = xor ? page[y * WIDTH + x] ^ colour : colour;
}

/** Plots a pixel for each step along the longer axis that is on the page. `plot` clips the other axis. */
export function line(brush: Brush, x1: number, y1: number, x2: number, y2: number, tiesAway = true): number {
  const steep = Math.abs(y2 - y1) > Math.abs(x2 - x1);
  if (steep ? y1 > y2 : x1 > x2) return line(brush, x2, y2, x1, y1, tiesAway);
  const start = steep ? y1 : x1;
  const length = (steep ? y2 : x2) - start;
  const rise = steep ? x2 - x1 : y2 - y1;
  const first = Math.max(start, 0);
  const last = Math.min(start + length, (steep ? HEIGHT : WIDTH) - 1);
  const cost = Math.max(0, last - first) / PER_STATEMENT.plots;
  if (rise === 0) {
    fill(brush, x1, y1, x2, y2);
    return cost;
  }
  // As on Petit Computer, a tie goes away from the start, whichever way the line leans.
  // Revision 1 took the larger coordinate.
  const sign = tiesAway && rise < 0 ? -1 : 1;
  for (let along = first; along <= last; along++) {
    const across = sign * Math.floor(((along - start) * rise * sign) / length + 0.5);
    if (steep) plot(brush, x1 + across, along);
    else plot(brush, along, y1 + across);
  }
  return cost;
}

export function fill({ page, colour, xor }: Brush, x1: number, y1: number, x2: number, y2: number): number {
  const left = Math.max(Math.min(x1, x2), 0);
  const top = Math.max(Math.min(y1, y2), 0);
  const width = Math.min(Math.max(x1, x2) + 1, WIDTH) - left;
  const height = Math.min(Math.max(y1, y2) + 1, HEIGHT) - top;
  if (width <= 0 || height <= 0) return 0;
  const byPixel = xor || width < SHORT_SPAN;
  const kept = xor ? 0xff : 0;
  const end = (top + height) * WIDTH;
  if (!byPixel && width === WIDTH) page.fill(colour, top * WIDTH, end);
  else {
    for (let start = top * WIDTH + left; start < end; start += WIDTH) {
      if (byPixel) for (let at = start; at < start + width; at++) page[at] = (page[at] & kept) ^ colour;
      else page.fill(colour, start, start + width);
    }
  }
  return byPixel ? ((width + 2) * height) / PER_STATEMENT.pixels : height / PER_STATEMENT.spans;
}

export function box(brush: Brush, x1: number, y1: number, x2: number, y2: number): number {
  const top = Math.min(y1, y2);
  const bottom = Math.max(y1, y2);
  if (bottom - top < 2 || x1 === x2) return fill(brush, x1, top, x2, bottom);
  const across = fill(brush, x1, top, x2, top) + fill(brush, x1, bottom, x2, bottom);
  return across + fill(brush, x1, top + 1, x1, bottom - 1) + fill(brush, x2, top + 1, x2, bottom - 1);
}

/** In degrees, anticlockwise from the right. */
export interface Arc {
  readonly from: number;
  readonly to: number;
}

type OffsetTest = (dx: number, dy: number) => boolean;

function arcTest({ from, to }: Arc): OffsetTest {
  const sweep = Math.abs(to - from) >= 360 ? 360 : modulo(to - from, 360);
  const middle = ((modulo(from, 360) + sweep / 2) * Math.PI) / 180;
  const half = (sweep * Math.PI) / 360;
  const [middleX, middleY, halfX, halfY] = [cos(middle), -sin(middle), cos(half), sin(half)];
  // The arc is symmetric about its middle, so one test serves both ends: within half a pixel of the end is inside.
  return (dx, dy) => {
    const along = dx * middleX + dy * middleY;
    const aside = Math.abs(dx * middleY - dy * middleX);
    return aside * halfX - along * halfY < 0.5 && (sweep >= 180 || along >= 0);
  };
}

/** A negative radius draws nothing. A Petit Computer game's map generator relies on that. */
export function circle(brush: Brush, x: number, y: number, radius: number, arc?: Arc): number {
  if (radius < 0) return 0;
  const inArc = arc && arcTest(arc);
  const point = (dx: number, dy: number): void => {
    if (inArc === undefined || inArc(dx, dy)) plot(brush, x + dx, y + dy);
  };
  const reach = Math.ceil(radius * Math.SQRT1_2);
  let steps = 0;
  // The flat top and bottom take one pixel a column; the steep sides, one a row.
  for (let dx = Math.max(-reach, -x); dx <= Math.min(reach, WIDTH - 1 - x); dx++, steps++) {
    const dy = Math.round(Math.sqrt(radius * radius - dx * dx));
    if (Math.abs(dx) > dy) continue;
    point(dx, dy);
    if (dy > 0) point(dx, -dy);
  }
  for (let dy = Math.max(-reach, -y); dy <= Math.min(reach, HEIGHT - 1 - y); dy++, steps++) {
    const dx = Math.round(Math.sqrt(radius * radius - dy * dy));
    if (Math.abs(dy) >= dx) continue;
    point(dx, dy);
    point(-dx, dy);
  }
  return (arc ? COST.arc : 0) + (steps * 3) / PER_STATEMENT.plots;
}

/** Scratch space, which holds nothing between calls. */
const visited = new Uint8Array(SCREEN_PIXELS);
const pageCopy = new Uint8Array(SCREEN_PIXELS);

/** Floods the start's own colour or, given a border colour, everything up to it. Never XORs. */
export function flood({ page, colour }: Brush, x: number, y: number, border?: number): number {
  const seed = y * WIDTH + x;
  if (!isOnPage(x, y) || page[seed] === colour) return 0;
  const bounded = border !== undefined;
  const key = border ?? page[seed];
  const isOpen = (at: number): boolean => (page[at] === key) !== bounded && visited[at] === 0;
  visited.fill(0);
  let cost = COST.flood;
  const seeds = [seed];
  for (let at = seeds.pop(); at !== undefined; at = seeds.pop()) {
    if (!isOpen(at)) continue;
    const rowStart = at - (at % WIDTH);
    let start = at;
    let end = at + 1;
    while (start > rowStart && isOpen(start - 1)) start--;
    while (end < rowStart + WIDTH && isOpen(end)) end++;
    page.fill(colour, start, end);
    visited.fill(1, start, end);
    if (rowStart > 0) seedRuns(seeds, isOpen, start - WIDTH, end - WIDTH);
    if (rowStart < SCREEN_PIXELS - WIDTH) seedRuns(seeds, isOpen, start + WIDTH, end + WIDTH);
    cost += 2 / PER_STATEMENT.spans + (end - start) / PER_STATEMENT.plots;
  }
  return cost;
}

function seedRuns(seeds: number[], isOpen: (at: number) => boolean, start: number, end: number): void {
  let inRun = false;
  for (let at = start; at < end; at++) {
    const open = isOpen(at);
    if (open && !inRun) seeds.push(at);
    inRun = open;
  }
}

export interface Corners {
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

export interface Copy extends Corners {
  /** Where the top left corner goes. */
  readonly toX: number;
  readonly toY: number;
}

/** The pages may be the same, and the areas overlap. What lies off the source page reads as 0. */
export function copy(source: Uint8Array, target: Uint8Array, area: Copy, opaque: boolean): number {
  const { x1, y1, x2, y2, toX, toY } = area;
  const [left, top] = [Math.max(toX, 0), Math.max(toY, 0)];
  const width = Math.min(toX + Math.abs(x2 - x1) + 1, WIDTH) - left;
  const height = Math.min(toY + Math.abs(y2 - y1) + 1, HEIGHT) - top;
  if (width <= 0 || height <= 0) return 0;
  const [shiftX, shiftY] = [Math.min(x1, x2) - toX, Math.min(y1, y2) - toY];
  // The part of the target whose source is on the page.
  const [fromLeft, fromTop] = [Math.max(left, -shiftX), Math.max(top, -shiftY)];
  const columns = Math.min(left + width, WIDTH - shiftX) - fromLeft;
  const rows = Math.min(top + height, HEIGHT - shiftY) - fromTop;
  const [first, shift] = [fromTop * WIDTH + fromLeft, shiftY * WIDTH + shiftX];
  const hasSource = columns > 0 && rows > 0;
  if (hasSource && source === target)
    pageCopy.set(source.subarray(first + shift, first + shift + rows * WIDTH), first + shift);
  if (opaque && (columns < width || rows < height))
    fill({ page: target, colour: 0, xor: false }, left, top, left + width - 1, top + height - 1);
  if (hasSource)
    copyRows(
      viewOf(source === target ? pageCopy : source),
      viewOf(target),
      first | 0,
      shift | 0,
      columns,
      rows,
      opaque,
    );
  return height / PER_STATEMENT.copiedRows + (opaque ? 0 : (width * height) / PER_STATEMENT.pixels);
}

/** Four pixels at a time. `first` is the target's first pixel, and each comes from `shift` further on. */
function copyRows(
  source: DataView,
  target: DataView,
  first: number,
  shift: number,
  columns: number,
  rows: number,
  opaque: boolean,
): void {
  for (let start = first; start < first + rows * WIDTH; start += WIDTH) {
    const end = start + columns;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      const four = source.getInt32(at + shift, true);
      const behind = opaque ? 0 : target.getInt32(at, true) & zeroBytesOf(four);
      target.setInt32(at, four | behind, true);
    }
    for (; at < end; at++) {
      const pixel = source.getUint8(at + shift);
      if (opaque || pixel !== 0) target.setUint8(at, pixel);
    }
  }
}

/** All ones in each byte of `four` that is zero. The sum carries into the top bit of any other byte. */
function zeroBytesOf(four: number): number {
  const topBits = ((four & 0x7f7f7f7f) + 0x7f7f7f7f) | four;
  return Math.imul((~topBits >>> 7) & 0x01010101, 0xff);
}

/** Draws a character's 64 pixels enlarged, each in the brush's colour plus its own value. */
export function stamp({ page, colour, xor }: Brush, x: number, y: number, pixels: Uint8Array, scale: number): number {
  let cost = COST.stamp;
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] === 0) continue;
    const left = x + (i % CELL) * scale;
    const top = y + Math.floor(i / CELL) * scale;
    cost += fill({ page, colour: colour + pixels[i], xor }, left, top, left + scale - 1, top + scale - 1);
  }
  return cost;
}
