/** Everything in the handheld but the CPU. A frame is `beginFrame`, the CPU's turn unless `waiting`, then `endFrame`. */

import { Fault } from "../cpu/fault";
import { CURRENT_REVISION, follows, type Revision } from "../cpu/revision";
import { firstBank } from "./art/first-art";
import { loadedBank } from "./art/loaded-art";
import { fromGlyphs, toGlyphs } from "./charset";
import { Clock } from "./clock";
import { COST, PER_STATEMENT } from "./costs";
import { Counters } from "./counters";
import type { Device } from "./device";
import { buttonBit, type FrameInput } from "./input/frame-input";
import { Input } from "./input/input";
import { KeyQueue } from "./input/key-queue";
import { LineEditor } from "./input/line-editor";
import { Panel } from "./input/panel";
import { RealKeyboard } from "./input/real-keyboard";
import { Random } from "./random";
import { Sound } from "./sound/sound";
import { isSoundFile, type PackagedResource, type ProgramFile, type StoredFile } from "./storage/files";
import { fitted } from "./storage/payloads";
import { readSlot, writeSlot } from "./storage/resources";
import { findSlot, type Slot } from "./storage/slots";
import { Storage } from "./storage/storage";
import { Backgrounds } from "./video/backgrounds";
import { blankSpriteWarning } from "./video/blank-sprites";
import { Characters } from "./video/characters";
import { Graphics } from "./video/graphics";
import { BG_PALETTE, Palettes, SPRITE_PALETTE } from "./video/palettes";
import { LOWER, UPPER } from "./video/screen";
import { Sprites } from "./video/sprites";
import { Text } from "./video/text";
import { flagsAmong, type TileFlags } from "./video/tile-flags";
import { Transcript } from "./video/transcript";
import { Visibility } from "./video/visibility";

export interface HardwareOptions {
  readonly files: readonly StoredFile[];
  readonly saves?: readonly StoredFile[];
  /** Character banks and palettes to use in place of the machine's own. */
  readonly builtIns?: readonly PackagedResource[];
  readonly seed: number;
  /** In milliseconds, read as UTC. */
  readonly startTime: number;
  readonly revision?: Revision;
  /** Whether BGU0-3 start as in revision 1, whatever the revision. */
  readonly firstTiles?: boolean;
}

const DEVICE_NAMES = [
  "clock",
  "random",
  "transcript",
  "input",
  "keyboard",
  "keys",
  "panel",
  "lineEditor",
  "storage",
  "text",
  "graphics",
  "backgrounds",
  "sprites",
  "palettes",
  "characters",
  "visibility",
  "sound",
] as const;

type DeviceStates = { readonly [Name in (typeof DEVICE_NAMES)[number]]: ReturnType<Hardware[Name]["save"]> };

export interface HardwareState extends DeviceStates {
  readonly work: number;
}

const SELECT = buttonBit("SELECT");
const KEY_CLICK = { effect: 9, pitch: 4096, volume: 64, pan: 64 };

export class Hardware implements Device<HardwareState> {
  readonly counters = new Counters();
  readonly transcript = new Transcript();
  readonly input = new Input();
  readonly keyboard = new RealKeyboard(this.input);
  readonly keys = new KeyQueue();
  readonly text = new Text(this.counters);
  readonly graphics = new Graphics(this.counters);
  readonly backgrounds = new Backgrounds(this.counters);
  readonly sprites = new Sprites(this.counters);
  readonly visibility = new Visibility(this.counters);
  readonly panel = new Panel(this.counters, this.keys);
  readonly lineEditor = new LineEditor(this.counters, this.text, this.keys, this.panel);
  readonly sound: Sound;
  readonly clock: Clock;
  readonly random: Random;
  readonly storage: Storage;
  readonly palettes: Palettes;
  readonly characters: Characters;
  /** Loading a state can change the revision, so devices read it each time and do not keep it. */
  revision: Revision;
  /** An editor may replace them while the program runs. */
  tileFlags: TileFlags;

  constructor(options: HardwareOptions) {
    const {
      files,
      saves = [],
      builtIns = [],
      seed,
      startTime,
      revision = CURRENT_REVISION,
      firstTiles = false,
    } = options;
    this.revision = revision;
    const payloads = new Map<string, Uint8Array>();
    for (const resource of builtIns) {
      const slot = findSlot(resource.slot);
      if (slot) payloads.set(slot.name, fitted(resource.bytes, slot.size));
    }
    this.clock = new Clock(startTime);
    this.random = new Random(seed);
    this.storage = new Storage(
      this.counters,
      files.filter((file) => !isSoundFile(file) && file.type !== "FLAGS" && file.type !== "CASES"),
      saves,
    );
    this.tileFlags = flagsAmong(files);
    this.sound = new Sound(files);
    this.palettes = new Palettes(this.counters, payloads);
    this.characters = new Characters(this.counters, payloads, (bank) => this.builtInBank(bank, firstTiles));
  }

  /** The CPU must not run: the program sleeps, or waits for a line or an answer. */
  get waiting(): boolean {
    return this.clock.waiting || this.lineEditor.active || this.storage.question !== null;
  }

  get breakRequested(): boolean {
    return (this.input.pressed & SELECT) !== 0 || this.panel.events.breakKey;
  }

  /** While this stays the same, so does the picture. */
  get pictureVersion(): number {
    return this.counters.changes[UPPER] + this.counters.changes[LOWER];
  }

  beginFrame(input: FrameInput): void {
    this.clock.tick();
    this.input.sample(this.keyboard.sample(input));
    this.panel.sample(this.input);
    if (this.panel.events.clicked) this.sound.beep(KEY_CLICK.effect, KEY_CLICK.pitch, KEY_CLICK.volume, KEY_CLICK.pan);
    this.lineEditor.update(this.input);
    this.storage.sample(input);
  }

  endFrame(): void {
    this.sprites.tick();
    this.backgrounds.tick();
    this.sound.tick();
    const warning = blankSpriteWarning(this.sprites, this.characters);
    if (warning !== undefined) this.transcript.warn(warning);
  }

  /** The statements' worth of work that commands have done since the last call. */
  takeWork(): number {
    const { work } = this.counters;
    this.counters.work = 0;
    return work;
  }

  cancelWait(): void {
    this.clock.restartSync();
    this.lineEditor.cancel();
    this.storage.cancelQuestion();
  }

  programEnded(): void {
    this.cancelWait();
    this.panel.showKeyboard();
  }

  print(glyphs: string): void {
    this.text.write(glyphs);
    this.transcript.write(fromGlyphs(glyphs));
  }

  newline(): void {
    this.text.newline();
    this.transcript.write("\n");
  }

  tab(): void {
    this.print(" ".repeat(this.text.tabWidth));
  }

  /** Prints Unicode, in which "\n" ends a line and "\t" goes to the next tab stop. */
  printText(text: string): void {
    for (const piece of text.split(/([\n\t])/)) {
      if (piece === "\n") this.text.newline();
      else this.text.write(piece === "\t" ? " ".repeat(this.text.tabWidth) : toGlyphs(piece));
      this.counters.charge(COST.print);
    }
    this.transcript.write(text);
  }

  /** ACLS. Character banks, graphics pages 2 and 3, the panel type and the sound stay. */
  resetScreens(): void {
    this.visibility.reset();
    this.panel.clearIcons();
    this.text.setColour(0, 0);
    this.text.clear();
    this.graphics.reset();
    this.backgrounds.reset();
    this.sprites.reset();
    this.palettes.resetAll();
  }

  /** The screen whose palette a bank means: the one selected for backgrounds, sprites or graphics, to match. */
  paletteScreen(bank: number): number {
    if (bank === BG_PALETTE) return this.backgrounds.screen;
    return bank === SPRITE_PALETTE ? this.sprites.screen : this.graphics.screen;
  }

  /** The slot that a program means by a name; one without U or L follows the selected screen. */
  findSlot(name: string): Slot | undefined {
    return findSlot(name, (family, bank) => {
      if (family === "COL") return this.paletteScreen(bank);
      return family === "SPS" ? this.sprites.screen : this.backgrounds.screen;
    });
  }

  /** A slot's contents, as a file's payload. */
  readResource(name: string): Uint8Array {
    return readSlot(this, this.openSlot(name));
  }

  writeResource(name: string, payload: Uint8Array): void {
    const slot = this.openSlot(name);
    writeSlot(this, slot, fitted(payload, slot.size));
  }

  loadProgram(file: ProgramFile): void {
    this.storage.program = file;
    this.storage.describe(file);
    this.panel.setIconPage(0);
    this.keyboard.forgetAsked();
    for (const { slot, bytes } of file.package ?? []) this.writeResource(slot, bytes);
  }

  private builtInBank(name: string, firstTiles: boolean): Uint8Array {
    const isFirst = !follows(this.revision, "redrawnArt") || (firstTiles && name.startsWith("BGU"));
    return isFirst ? firstBank(name) : loadedBank(name);
  }

  private openSlot(name: string): Slot {
    const slot = this.findSlot(name);
    if (slot === undefined) throw new Fault("Illegal resource type", `There is no resource called ${name}`);
    this.counters.charge(COST.transferSlot + slot.size / PER_STATEMENT.slotBytes);
    return slot;
  }

  save(): HardwareState {
    const devices = Object.fromEntries(DEVICE_NAMES.map((name) => [name, this[name].save()])) as DeviceStates;
    return { ...devices, work: this.counters.work };
  }

  restore(state: HardwareState): void {
    for (const name of DEVICE_NAMES) (this[name] as Device<unknown>).restore(state[name]);
    this.counters.work = state.work;
    this.counters.changedBoth();
  }
}
