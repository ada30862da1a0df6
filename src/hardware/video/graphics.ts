/** Four pages of a byte a pixel, shared by both screens. Drawing goes to the selected screen's draw page. */
import { COST } from "../costs";
import type { Counters } from "../counters";
import type { Device } from "../device";
import * as raster from "./raster";
import { LOWER, ROW_COLOURS, SCREEN_PIXELS, SCREENS, UPPER, WIDTH } from "./screen";
import { SharedBuffer } from "./shared-buffer";
import { type SharpPage, SharpPages } from "./sharp-pages";

export const PAGE_COUNT = 4;
export const BACK_PRIORITY = 3;
const BLANK = new Uint8Array(SCREEN_PIXELS);

interface View {
  readonly draw: number;
  readonly shown: number;
  readonly priority: number;
}

export interface GraphicsState {
  readonly screen: number;
  readonly colour: number;
  readonly xor: boolean;
  readonly views: readonly View[];
  readonly pages: readonly Uint8Array[];
  readonly sharp: ReadonlyMap<number, SharpPage>;
}

export class Graphics implements Device<GraphicsState> {
  screen: number = UPPER;
  /** The colour that a drawing command uses if it is given none. */
  colour = 0;
  xor = false;
  private views: View[] = SCREENS.map((screen) => ({ draw: screen, shown: screen, priority: BACK_PRIORITY }));
  private readonly pages = Array.from({ length: PAGE_COUNT }, () => new SharedBuffer<Uint8Array>(BLANK));
  private readonly sharp = new SharpPages();

  constructor(private readonly counters: Counters) {}

  get drawPage(): number {
    return this.views[this.screen].draw;
  }

  /** For reading only. */
  page(page: number): Uint8Array {
    return this.pages[page].data;
  }

  /** What a screen shows; undefined if the page is known to be empty. */
  shown(screen: number): Uint8Array | undefined {
    const pixels = this.page(this.views[screen].shown);
    return pixels === BLANK ? undefined : pixels;
  }

  sharpShown(screen: number): SharpPage | undefined {
    return this.sharp.get(this.views[screen].shown);
  }

  priority(screen: number): number {
    return this.views[screen].priority;
  }

  setPages(draw: number, shown: number): void {
    this.changeView({ ...this.views[this.screen], draw, shown });
  }

  setPriority(priority: number): void {
    this.changeView({ ...this.views[this.screen], priority });
  }

  /** Fills the drawing page, ignoring XOR mode. */
  clear(colour: number = this.colour): void {
    this.sharp.drop(this.drawPage);
    if (colour !== 0 || this.page(this.drawPage) !== BLANK) this.edit(this.drawPage).fill(colour);
    this.counters.charge(COST.clearPage);
  }

  /** The colour of a pixel, or -1 if it is off the page. */
  pixel(x: number, y: number, page: number = this.drawPage): number {
    return raster.isOnPage(x, y) ? this.page(page)[y * WIDTH + x] : -1;
  }

  plot(x: number, y: number, colour?: number): void {
    raster.plot(this.brush(colour), x, y);
  }

  line(x1: number, y1: number, x2: number, y2: number, colour?: number, tiesAway?: boolean): void {
    this.counters.charge(raster.line(this.brush(colour), x1, y1, x2, y2, tiesAway));
  }

  box(x1: number, y1: number, x2: number, y2: number, colour?: number): void {
    this.counters.charge(raster.box(this.brush(colour), x1, y1, x2, y2));
  }

  fill(x1: number, y1: number, x2: number, y2: number, colour?: number): void {
    this.counters.charge(raster.fill(this.brush(colour), x1, y1, x2, y2));
  }

  circle(x: number, y: number, radius: number, colour?: number, arc?: raster.Arc): void {
    this.counters.charge(raster.circle(this.brush(colour), x, y, radius, arc));
  }

  paint(x: number, y: number, colour?: number, border?: number): void {
    this.counters.charge(raster.flood(this.brush(colour), x, y, border));
  }

  copy(fromPage: number, area: raster.Copy, opaque: boolean): void {
    const target = this.edit(this.drawPage);
    this.counters.charge(raster.copy(this.page(fromPage), target, area, opaque));
  }

  putCharacter(x: number, y: number, pixels: Uint8Array, palette: number, scale: number): void {
    this.counters.charge(raster.stamp(this.brush(palette * ROW_COLOURS), x, y, pixels, scale));
  }

  /** A page's pixels, for writing. Do not keep the array: the next save will share it. */
  edit(page: number): Uint8Array {
    this.sharp.diverge(page, this.page(page));
    return this.open(page);
  }

  /** A page's pixels and those of its sharp copy, for drawing the same thing on both. */
  editWithSharp(page: number, zoom: number): [entries: Uint8Array, rgba: Uint8Array] {
    return [this.open(page), this.sharp.edit(page, zoom, this.page(page))];
  }

  private open(page: number): Uint8Array {
    if (this.views[UPPER].shown === page) this.counters.changed(UPPER);
    if (this.views[LOWER].shown === page) this.counters.changed(LOWER);
    return this.pages[page].edit();
  }

  reset(): void {
    this.colour = 0;
    this.xor = false;
    for (const screen of SCREENS.toReversed()) {
      this.screen = screen;
      this.changeView({ draw: screen, shown: screen, priority: BACK_PRIORITY });
      this.clear();
    }
  }

  private brush(colour: number = this.colour): raster.Brush {
    return { page: this.edit(this.drawPage), colour, xor: this.xor };
  }

  private changeView(view: View): void {
    this.views[this.screen] = view;
    this.counters.changed(this.screen);
  }

  save(): GraphicsState {
    const { screen, colour, xor } = this;
    const pages = this.pages.map((page) => page.save());
    return { screen, colour, xor, views: [...this.views], pages, sharp: this.sharp.save() };
  }

  restore(state: GraphicsState): void {
    this.screen = state.screen;
    this.colour = state.colour;
    this.xor = state.xor;
    this.views = [...state.views];
    this.sharp.restore(state.sharp);
    for (const [index, page] of this.pages.entries()) page.restore(state.pages[index]);
  }
}
