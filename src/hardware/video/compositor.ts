/**
 * Turns the hardware's state into pixels, painting each screen's layers from the back to the front. It reads the
 * hardware and never changes it, so a frame that nobody looks at need not be rendered.
 */
import type { Hardware } from "../hardware";
import { coverOf, type PanelLook } from "../input/panel";
import { SLOTS, type SlotFamily } from "../storage/slots";
import { BLANK_MAP } from "./backgrounds";
import { BANK_CHARACTERS } from "./characters";
import { BACK_PRIORITY } from "./graphics";
import { paintBlankPanel, paintIcons, paintKeyboard } from "./painters/keyboard";
import { paintSprites, prioritiesAmong } from "./painters/sprites";
import { isBlank, pixelOf, Surface, viewOf } from "./painters/surface";
import { hasTextBackground, paintMap, paintText, paintTextBackground } from "./painters/tiles";
import { BG_PALETTE, colourOf, GRAPHICS_PALETTE, PALETTE_NAMES, PALETTE_SIZE, SPRITE_PALETTE } from "./palettes";
import { CELL, ROW_COLOURS, SCREEN_PIXELS, SCREENS, UPPER } from "./screen";

const BYTES_PER_PIXEL = 4;
const CHARACTERS_PER_ICON = 16;
const CURSOR_THICKNESS = 2;
const KEYBOARD_FONT = "BGF0L";

function bankNames(family: SlotFamily, screen?: number): string[] {
  return SLOTS.filter((slot) => slot.family === family && slot.screen === screen).map((slot) => slot.name);
}

/** The character banks that each screen draws from. */
const BANKS = SCREENS.map((screen) => ({
  font: bankNames("BGF", screen),
  tiles: bankNames("BGU", screen),
  system: bankNames("BGD", screen),
  sprites: screen === UPPER ? bankNames("SPU") : bankNames("SPS", screen),
  icons: bankNames("SPD"),
}));

class ScreenPainter {
  private readonly palettes = PALETTE_NAMES.map(() => new Int32Array(PALETTE_SIZE));
  /** A bit for each priority that a sprite has. */
  private priorities = 0;
  private paintedRevision = -1;
  /** The keyboard as last painted, which is kept because it seldom changes. */
  private keyboard: { look: PanelLook; pixels: Int32Array } | undefined;

  constructor(
    private readonly hardware: Hardware,
    private readonly screen: number,
    private readonly surface: Surface,
  ) {}

  /** False if nothing has changed since the last time. */
  paint(): boolean {
    const revision = this.hardware.counters.changes[this.screen];
    if (revision === this.paintedRevision) return false;
    this.paintedRevision = revision;
    this.followPalettes();
    this.priorities = prioritiesAmong(this.hardware.sprites.all(this.screen));
    if (this.screen === UPPER) this.paintUpper();
    else this.paintLower();
    return true;
  }

  private followPalettes(): void {
    for (let bank = 0; bank < this.palettes.length; bank++) {
      const [words, colours] = [this.hardware.palettes.words(this.screen, bank), this.palettes[bank]];
      for (let i = 0; i < PALETTE_SIZE; i++) colours[i] = pixelOf(colourOf(words[i]));
    }
  }

  private paintUpper(): void {
    const { text, visibility } = this.hardware;
    if (hasTextBackground(text.cells(UPPER))) {
      this.surface.pixels.fill(this.palettes[BG_PALETTE][0]);
      paintTextBackground(this.using(BG_PALETTE), text.cells(UPPER), this.banks("system")[0]);
      this.paintPage(BACK_PRIORITY);
    } else this.paintBackdropAndPage();
    this.paintBackLayers();
    if (visibility.shows("console")) this.paintText();
    this.paintPriority(0);
    this.paintCursor();
  }

  private paintLower(): void {
    const { panel, visibility } = this.hardware;
    const cover = visibility.shows("panel") ? coverOf(panel.look) : "none";
    if (cover === "keyboard") this.paintKeyboard(panel.look);
    else if (cover === "blank") paintBlankPanel(this.surface);
    else {
      this.paintBackdropAndPage();
      this.paintBackLayers();
    }
    if (cover !== "keyboard") this.paintText();
    this.paintPriority(0);
    if (visibility.shows("panel")) this.paintIcons(panel.look);
  }

  /** Both in one pass, which is most of the work for many games. */
  private paintBackdropAndPage(): void {
    const [page, backdrop] = [this.pageAt(BACK_PRIORITY), this.palettes[BG_PALETTE][0]];
    this.palettes[GRAPHICS_PALETTE][0] = backdrop;
    if (page) this.using(GRAPHICS_PALETTE).cover(page);
    else this.surface.pixels.fill(backdrop);
  }

  private paintBackLayers(): void {
    this.paintSprites(BACK_PRIORITY);
    this.paintMap(1);
    this.paintPriority(2);
    this.paintMap(0);
    this.paintPriority(1);
  }

  /** The graphics page if it has this priority, and the sprites that have, in front of it. */
  private paintPriority(priority: number): void {
    this.paintPage(priority);
    this.paintSprites(priority);
  }

  /** The real machine hides the lower screen's sprites and graphics along with its panel. */
  private shows(layer: "graphics" | "sprites"): boolean {
    const { visibility } = this.hardware;
    return visibility.shows(layer) && (this.screen === UPPER || visibility.shows("panel"));
  }

  private pageAt(priority: number): Uint8Array | undefined {
    const { graphics } = this.hardware;
    return graphics.priority(this.screen) === priority && this.shows("graphics")
      ? graphics.shown(this.screen)
      : undefined;
  }

  private paintPage(priority: number): void {
    const page = this.pageAt(priority);
    if (page) this.using(GRAPHICS_PALETTE).page(page);
  }

  private paintSprites(priority: number): void {
    if ((this.priorities & (1 << priority)) === 0 || !this.shows("sprites")) return;
    paintSprites(this.using(SPRITE_PALETTE), this.hardware.sprites.all(this.screen), this.banks("sprites"), priority);
  }

  private paintMap(layer: number): void {
    const { backgrounds, visibility } = this.hardware;
    if (!visibility.shows(layer === 0 ? "bg0" : "bg1")) return;
    const map = backgrounds.map(this.screen, layer);
    if (map === BLANK_MAP && isBlank(this.bank(BANKS[this.screen].tiles[0]), 0)) return;
    const offset = backgrounds.offset(this.screen, layer);
    paintMap(this.using(BG_PALETTE), map, this.banks("tiles"), offset, backgrounds.clip(this.screen));
  }

  private paintText(): void {
    paintText(this.using(BG_PALETTE), this.hardware.text.cells(this.screen), this.banks("font")[0]);
  }

  /** A bar before the cell while typing inserts, and a line under it while typing replaces. */
  private paintCursor(): void {
    const { lineEditor, panel, text } = this.hardware;
    const { cursor } = lineEditor;
    if (cursor === undefined) return;
    const [x, y] = [cursor.x * CELL, cursor.y * CELL];
    const shape = panel.look.insert
      ? { x, y, width: CURSOR_THICKNESS, height: CELL }
      : { x, y: y + CELL - CURSOR_THICKNESS, width: CELL, height: CURSOR_THICKNESS };
    this.surface.fill(shape, this.palettes[BG_PALETTE][(text.colour + 1) * ROW_COLOURS - 1]);
  }

  private paintKeyboard(look: PanelLook): void {
    if (this.keyboard?.look !== look) {
      this.keyboard = { look, pixels: this.keyboard?.pixels ?? new Int32Array(SCREEN_PIXELS) };
      paintKeyboard(new Surface(this.keyboard.pixels), look, this.hardware.characters.original(KEYBOARD_FONT));
    }
    this.surface.pixels.set(this.keyboard.pixels);
  }

  private paintIcons(look: PanelLook): void {
    paintIcons(this.using(SPRITE_PALETTE), look, this.hardware.characters.original(KEYBOARD_FONT), (icon) => {
      const first = icon * CHARACTERS_PER_ICON;
      return [this.banks("icons")[Math.floor(first / BANK_CHARACTERS)], first % BANK_CHARACTERS];
    });
  }

  private using(palette: number): Surface {
    this.surface.colours = this.palettes[palette];
    return this.surface;
  }

  private banks(kind: keyof (typeof BANKS)[number]): DataView[] {
    return BANKS[this.screen][kind].map((name) => this.bank(name));
  }

  private bank(name: string): DataView {
    return viewOf(this.hardware.characters.bank(name));
  }
}

export class Compositor {
  /** Raised by each render that painted anything: while it stays the same, a display has nothing to upload. */
  revision = 0;
  private readonly rgba = new Uint8ClampedArray(SCREENS.length * SCREEN_PIXELS * BYTES_PER_PIXEL);
  private hardware: Hardware | undefined;
  private painters: ScreenPainter[] = [];

  /** Both screens as RGBA, the upper one first. The buffer is reused, and must not be written to. */
  render(hardware: Hardware): Uint8ClampedArray {
    if (hardware !== this.hardware) {
      this.hardware = hardware;
      this.painters = SCREENS.map((screen) => {
        const pixels = new Int32Array(this.rgba.buffer, screen * SCREEN_PIXELS * BYTES_PER_PIXEL, SCREEN_PIXELS);
        return new ScreenPainter(hardware, screen, new Surface(pixels));
      });
    }
    for (const painter of this.painters) if (painter.paint()) this.revision++;
    return this.rgba;
  }
}
