/** Two scrolling tile maps a screen. Layer 0 is in front. A map repeats every 64 tiles. */
import { COST, PER_STATEMENT } from "../costs";
import type { Counters } from "../counters";
import type { Device } from "../device";
import type { Copy, Corners } from "./raster";
import { COLUMNS, clamp, interpolate, ROWS, SCREENS, UPPER } from "./screen";
import { SharedBuffer } from "./shared-buffer";

export const LAYERS = [0, 1] as const;
export const MAP_SIZE = 64;
export const MAP_MASK = MAP_SIZE - 1;

/** The parts of a tile word. */
export const TILE_MASK = 0x3ff;
export const FLIP_SHIFT = 10;
export const PALETTE_SHIFT = 12;

/** A map that nothing has written to. */
export const BLANK_MAP = new Uint16Array(MAP_SIZE * MAP_SIZE);

export function tileWord(character: number, palette: number, flipX: number, flipY: number): number {
  return character | (flipX << FLIP_SHIFT) | (flipY << (FLIP_SHIFT + 1)) | (palette << PALETTE_SHIFT);
}

export function tileParts(word: number): [character: number, palette: number, flipX: number, flipY: number] {
  return [word & TILE_MASK, word >> PALETTE_SHIFT, (word >> FLIP_SHIFT) & 1, (word >> (FLIP_SHIFT + 1)) & 1];
}

/** Screen cells, both ends included. A start past the end wraps round the screen's edge. */
export type Clip = Corners;

const NO_CLIP: Clip = { x1: 0, y1: 0, x2: COLUMNS - 1, y2: ROWS - 1 };

interface Scroll {
  readonly fromX: number;
  readonly fromY: number;
  readonly toX: number;
  readonly toY: number;
  readonly elapsed: number;
  readonly duration: number;
}

const AT_ORIGIN: Scroll = { fromX: 0, fromY: 0, toX: 0, toY: 0, elapsed: 0, duration: 0 };

export interface BackgroundsState {
  readonly screen: number;
  readonly clips: readonly Clip[];
  readonly scrolls: readonly Scroll[];
  readonly maps: readonly Uint16Array[];
}

function indexOf(screen: number, layer: number): number {
  return screen * LAYERS.length + layer;
}

export class Backgrounds implements Device<BackgroundsState> {
  screen: number = UPPER;
  private clips = SCREENS.map(() => NO_CLIP);
  private scrolls = SCREENS.flatMap(() => LAYERS.map(() => AT_ORIGIN));
  private readonly maps = this.scrolls.map(() => new SharedBuffer<Uint16Array>(BLANK_MAP));

  constructor(private readonly counters: Counters) {}

  /** For reading only. */
  map(screen: number, layer: number): Uint16Array {
    return this.maps[indexOf(screen, layer)].data;
  }

  /** A map's words, for writing. Do not keep the array: the next save will share it. */
  edit(screen: number, layer: number): Uint16Array {
    this.counters.changed(screen);
    return this.maps[indexOf(screen, layer)].edit();
  }

  clip(screen: number): Clip {
    return this.clips[screen];
  }

  /** The map pixel that shows at the screen's top left. */
  offset(screen: number, layer: number): { x: number; y: number } {
    const { fromX, fromY, toX, toY, elapsed, duration } = this.scrolls[indexOf(screen, layer)];
    return { x: interpolate(fromX, toX, elapsed, duration), y: interpolate(fromY, toY, elapsed, duration) };
  }

  /** Clears one layer, or both if none is given. */
  clear(layer?: number): void {
    for (const each of layer === undefined ? LAYERS : [layer]) this.edit(this.screen, each).fill(0);
    this.counters.charge(COST.clearMap);
  }

  put(layer: number, x: number, y: number, word: number): void {
    this.edit(this.screen, layer)[(y & MAP_MASK) * MAP_SIZE + (x & MAP_MASK)] = word;
  }

  read(layer: number, x: number, y: number): number {
    return this.map(this.screen, layer)[(y & MAP_MASK) * MAP_SIZE + (x & MAP_MASK)];
  }

  /** The corners are clamped to the map. Several words take turns, row by row. */
  fill(layer: number, x1: number, y1: number, x2: number, y2: number, ...words: number[]): void {
    const map = this.edit(this.screen, layer);
    const [left, right] = [clamp(Math.min(x1, x2), 0, MAP_MASK), clamp(Math.max(x1, x2), 0, MAP_MASK)];
    const [top, bottom] = [clamp(Math.min(y1, y2), 0, MAP_MASK), clamp(Math.max(y1, y2), 0, MAP_MASK)];
    for (let y = top, turn = 0; y <= bottom; y++) {
      for (let x = left; x <= right; x++) map[y * MAP_SIZE + x] = words[turn++ % words.length];
    }
    this.counters.charge(((right - left + 1) * (bottom - top + 1)) / PER_STATEMENT.tiles);
  }

  /** BGCOPY, which does not wrap. A negative target is used as positive, and clears the strip from the map's edge to it. */
  copy(layer: number, { x1, y1, x2, y2, toX, toY }: Copy): void {
    const map = this.edit(this.screen, layer);
    const before = map.slice();
    const [left, top] = [Math.abs(toX), Math.abs(toY)];
    const right = Math.min(left + Math.abs(x2 - x1), MAP_MASK);
    const bottom = Math.min(top + Math.abs(y2 - y1), MAP_MASK);
    let tiles = 0;
    for (let y = Math.max(toY, 0); y <= bottom; y++) {
      for (let x = Math.max(toX, 0); x <= right; x++, tiles++) {
        const fromX = Math.min(x1, x2) + x - left;
        const fromY = Math.min(y1, y2) + y - top;
        const hasSource = x >= left && y >= top && isOnMap(fromX) && isOnMap(fromY);
        map[y * MAP_SIZE + x] = hasSource ? before[fromY * MAP_SIZE + fromX] : 0;
      }
    }
    this.counters.charge(2 * COST.clearMap + (3 * tiles) / PER_STATEMENT.tiles);
  }

  scroll(layer: number, toX: number, toY: number, duration = 0): void {
    const { x, y } = this.offset(this.screen, layer);
    this.scrolls[indexOf(this.screen, layer)] = { fromX: x, fromY: y, toX, toY, elapsed: 0, duration };
    this.counters.changed(this.screen);
  }

  isScrolling(layer: number): boolean {
    const { elapsed, duration } = this.scrolls[indexOf(this.screen, layer)];
    return elapsed < duration;
  }

  setClip(clip: Clip): void {
    this.clips[this.screen] = clip;
    this.counters.changed(this.screen);
  }

  tick(): void {
    for (const [index, scroll] of this.scrolls.entries()) {
      if (scroll.elapsed >= scroll.duration) continue;
      this.scrolls[index] = { ...scroll, elapsed: scroll.elapsed + 1 };
      this.counters.changed(Math.floor(index / LAYERS.length));
    }
  }

  reset(): void {
    this.scrolls.fill(AT_ORIGIN);
    this.clips.fill(NO_CLIP);
    for (const screen of SCREENS.toReversed()) {
      this.screen = screen;
      this.clear();
    }
  }

  save(): BackgroundsState {
    const maps = this.maps.map((map) => map.save());
    return { screen: this.screen, clips: [...this.clips], scrolls: [...this.scrolls], maps };
  }

  restore(state: BackgroundsState): void {
    this.screen = state.screen;
    this.clips = [...state.clips];
    this.scrolls = [...state.scrolls];
    for (const [index, map] of this.maps.entries()) map.restore(state.maps[index]);
  }
}

function isOnMap(coordinate: number): boolean {
  return coordinate >= 0 && coordinate < MAP_SIZE;
}
