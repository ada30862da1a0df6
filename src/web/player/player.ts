import type { Cartridge } from "../../cartridge/cartridge";
import { buttonBit, type FrameInput } from "../../hardware/input/frame-input";
import type { StoredFile } from "../../hardware/storage/files";
import { SharpCompositor } from "../../hardware/video/sharp-compositor";
import { loadCompilers } from "../../machine/compile";
import type { Now } from "../../machine/debug/quantum";
import type { Machine, MachineOptions } from "../../machine/machine";
import type { Speaker } from "../audio/speaker";
import { Controls } from "../controls/controls";
import type { Shortcut } from "../controls/key-map";
import { Keyboard, type KeyboardHost } from "../controls/keyboard";
import type { Display } from "../display/display";
import { Observable } from "../observable";
import type { LibraryStore } from "../store/store";
import type { Dialogs } from "../ui/dialog";
import { Notices } from "../ui/notices";
import { FrameLoop, type FrameLoopHost } from "./frame-loop";
import { Rewinder } from "./rewinder";
import { ScreenOffer } from "./screen-offer";
import { Session } from "./session";
import type { Settings } from "./settings";

export interface PlayerParts {
  readonly store: LibraryStore;
  readonly settings: Settings;
  readonly speaker: Pick<Speaker, "frame" | "unlock" | "silence" | "muted" | "volume">;
  readonly display: Pick<Display, "show">;
  /** Lets a long frame be run in slices. */
  readonly now?: Now;
}

/** What the console's buttons operate while no cartridge is inserted. */
export interface Menu {
  frame(input: FrameInput): void;
}

/** Where the cartridge in the console may have been changed since it was started. */
export interface Editor {
  readonly hasUnrunEdits: boolean;
  run(): Promise<void>;
}

/** The console as a whole: joins the machine to controls, screens, speaker and storage. */
export class Player<Parts extends PlayerParts = PlayerParts> extends Observable implements FrameLoopHost, KeyboardHost {
  readonly session: Session;
  readonly controls = new Controls();
  readonly keyboard = new Keyboard(this.controls, this);
  readonly loop = new FrameLoop(this);
  readonly notices = new Notices();
  readonly rewinder: Rewinder;
  readonly screenOffer: ScreenOffer;
  menu: Menu | null = null;
  editor: Editor | null = null;
  /** Whether letter keys type even when the program is not reading a line. */
  typingChosen = false;
  fastForward = false;

  private readonly sharpCompositor = new SharpCompositor();
  private plays = 0;
  private suspensions = 0;
  private current: Machine | null = null;
  private keptSaves: readonly StoredFile[] = [];
  private advised: string | undefined;
  private shownVersion = -1;
  private previousButtons = 0;

  constructor(readonly parts: Parts) {
    super();
    this.session = new Session(parts.now);
    this.rewinder = new Rewinder(this.session);
    this.screenOffer = new ScreenOffer(this.session, parts.settings, this.notices);
    this.applySettings();
    parts.settings.subscribe(() => this.applySettings());
    parts.store.subscribe(() => this.warnAboutStorage());
    this.session.subscribe(() => this.followSession());
    this.session.onFrame((_input, machine) => this.afterFrame(machine));
  }

  get typing(): boolean {
    return this.session.readingLine || (this.typingChosen && this.session.machine !== null);
  }

  get keys(): KeyboardHost["keys"] {
    return this.parts.settings.current.keys;
  }

  get programKeyboard(): KeyboardHost["programKeyboard"] {
    const { machine } = this.session;
    return machine?.status === "running" && machine.hardware.keyboard.isInUse ? machine.hardware.keyboard : undefined;
  }

  /** Starts `cartridge` with the saves, clock and screen size filed under `id`, and the user's own built-in set. */
  async play(id: string, cartridge: Cartridge, options: MachineOptions = {}): Promise<void> {
    const { store, settings } = this.parts;
    const turn = ++this.plays;
    const saves = await store.savesOf(id);
    await loadCompilers([...cartridge.files, ...saves]);
    // While this one's dialect was downloading, another cartridge may have been chosen.
    if (turn !== this.plays) return;
    this.session.insert(id, cartridge, {
      saves,
      builtIns: store.builtIns,
      clock: settings.clockFor(id),
      screen: settings.screenSizeFor(id),
      ...options,
    });
    this.screenOffer.yieldToProgram();
  }

  /** Starts the cartridge again, as it now reads. */
  restart(): void {
    const { editor } = this;
    if (editor?.hasUnrunEdits) void this.notices.attempt(() => editor.run());
    else this.session.reset();
  }

  /** Holds the machine still, without showing it as paused, until the returned function is called. */
  suspend(): () => void {
    this.suspensions++;
    this.parts.speaker.silence();
    this.keyboard.releaseAll();
    return () => {
      this.suspensions--;
    };
  }

  setHidden(hidden: boolean): void {
    this.loop.setHidden(hidden);
    if (!hidden) return;
    this.parts.speaker.silence();
    this.keyboard.releaseAll();
  }

  togglePause(): void {
    if (this.session.paused) this.session.resume();
    else if (this.session.machine) this.session.pause();
  }

  toggleTyping(): void {
    this.typingChosen = !this.typingChosen;
    this.changed();
  }

  toggleMute(): void {
    const { settings } = this.parts;
    settings.update({ muted: !settings.current.muted });
  }

  shortcut(name: Shortcut, down: boolean): void {
    if (name === "FAST_FORWARD" && down !== this.fastForward) {
      this.fastForward = down;
      this.changed();
    }
    if (name === "REWIND" && !down) this.rewinder.release();
    if (!down) return;
    if (name === "REWIND") this.rewinder.hold();
    if (name === "PAUSE") this.togglePause();
    if (name === "MUTE") this.toggleMute();
    if (name === "TYPING") this.toggleTyping();
  }

  sample(): FrameInput {
    // Other presses and typed keys wait for the next frame to begin.
    return this.session.isBusy ? { buttons: this.controls.take(buttonBit("SELECT")) } : this.controls.sample();
  }

  frame(input: FrameInput): void {
    const pressed = input.buttons & ~this.previousButtons;
    const { session } = this;
    this.previousButtons = input.buttons | (session.isBusy ? this.previousButtons & ~buttonBit("SELECT") : 0);
    if (this.suspensions > 0) return;
    if (!session.machine) this.menu?.frame(input);
    else if (session.isBusy) this.whileBusy(pressed);
    else if (session.paused) this.whilePaused(pressed);
    else if (session.machine.status === "running") this.whileRunning(pressed, input);
    else this.whileStopped(pressed, input);
  }

  present(elapsedFrames: number): void {
    this.rewinder.turn(elapsedFrames);
    const { machine, pictureVersion } = this.session;
    if (!machine || pictureVersion === this.shownVersion) return;
    this.shownVersion = pictureVersion;
    const [pixels, { hardware }] = [machine.pixels(), machine];
    this.parts.display.show(pixels, hardware.counters.changes, this.sharpCompositor.render(hardware, pixels));
  }

  private whileRunning(pressed: number, input: FrameInput): void {
    const { session } = this;
    if (pressed & buttonBit("B")) session.answer("no");
    else if (pressed & buttonBit("A")) session.answer("yes");
    session.stepFrame(input);
  }

  private whileBusy(pressed: number): void {
    if (pressed & buttonBit("SELECT")) this.session.stop();
    else this.session.stepFrame();
  }

  private whilePaused(pressed: number): void {
    if (pressed & buttonBit("SELECT")) this.session.stop();
  }

  /** A gamepad has no toolbar, so START runs the program again and SELECT leaves it. */
  private whileStopped(pressed: number, input: FrameInput): void {
    if (pressed & buttonBit("SELECT") && this.menu) this.session.eject();
    else if (pressed & buttonBit("START")) this.restart();
    else this.session.stepFrame(input);
  }

  private afterFrame(machine: Machine): void {
    const { session, parts } = this;
    if (!session.paused) parts.speaker.frame(machine.hardware.sound, machine.process?.runtime.recordings?.());
    this.passOnAdvice(machine);
    const { saves } = session;
    if (saves === this.keptSaves || !session.inserted) return;
    void parts.store.changeSaves(session.inserted.id, this.keptSaves, saves);
    this.keptSaves = saves;
  }

  private passOnAdvice({ hardware: { transcript } }: Machine): void {
    const text = transcript.advice;
    if (text === undefined || text === this.advised) return;
    this.advised = text;
    this.notices.show("advice", {
      kind: "info",
      text,
      action: { label: "OK", run: () => this.notices.dismiss("advice") },
    });
  }

  /** Our own games save only their scores, and should not stop to ask. */
  private applyDialogs(): void {
    const isBundled = /^(?:games|examples)\//.test(this.session.inserted?.id ?? "");
    this.session.hasDialogs = this.parts.settings.current.fileDialogs && !isBundled;
  }

  private followSession(): void {
    const { machine, paused } = this.session;
    if (paused || machine !== this.current) this.parts.speaker.silence();
    if (machine !== this.current) {
      this.current = machine;
      this.advised = undefined;
      this.notices.dismiss("advice");
      this.applyDialogs();
      this.keptSaves = this.session.saves;
      this.controls.ignoreHeld();
      if (!machine) this.typingChosen = false;
    }
    this.changed();
  }

  private applySettings(): void {
    const { speaker, settings } = this.parts;
    speaker.muted = settings.current.muted;
    speaker.volume = settings.current.volume;
    this.applyDialogs();
    this.changed();
  }

  private warnAboutStorage(): void {
    const { problem } = this.parts.store;
    if (problem) this.notices.show("storage", { kind: "error", text: problem });
    else this.notices.dismiss("storage");
  }
}

/** What the site gives to its dialogs and to the studio. */
export interface PageContext {
  readonly player: Player;
  readonly dialogs: Dialogs;
}
