import type { FrameInput } from "../../hardware/input/frame-input";
import { Observable } from "../observable";

type Point = NonNullable<FrameInput["touch"]>;

const FIRST_PAD = "gamepad";

/**
 * Gathers keys, fingers and gamepads into one input a frame. Each source holds its own buttons, so none can
 * override another. A press that ends before the next frame is still seen by it. So is a release, and the press that
 * followed it then waits for the frame after.
 * Subscribers hear when `lit` changes.
 */
export class Controls extends Observable {
  /** The buttons that the latest frame saw, for the handheld to light. */
  lit = 0;

  private readonly holds = new Map<string, number>();
  private pressedSinceSample = 0;
  private releasedSinceSample = 0;
  private ignored = 0;
  private stylus: Point | undefined;
  private unseenTouch: Point | undefined;
  private sawTouch = false;
  private hovered: Point | undefined;
  /** The key of a real keyboard that each source holds for the program. */
  private readonly keys = new Map<string, string>();
  private keysSinceSample: string[] = [];
  private keysReleasedSinceSample: string[] = [];
  private sawKeys: readonly string[] = [];
  private typed = "";
  private extraPads: readonly (number | null)[] = [];

  /** Sets all the buttons that `source` holds. 0 releases them. */
  hold(source: string, buttons: number): void {
    const before = this.held();
    this.pressedSinceSample |= buttons & ~(this.holds.get(source) ?? 0);
    if (buttons === 0) this.holds.delete(source);
    else this.holds.set(source, buttons);
    this.releasedSinceSample |= before & ~this.held();
    this.ignored &= this.held();
  }

  /** Sets the key that `source` holds, or without one releases it. */
  holdKey(source: string, key?: string): void {
    const before = this.keys.get(source);
    if (key === undefined) this.keys.delete(source);
    else {
      this.keys.set(source, key);
      this.keysSinceSample.push(key);
    }
    if (before !== undefined && ![...this.keys.values()].includes(before)) this.keysReleasedSinceSample.push(before);
  }

  hover(point: Point): void {
    this.hovered = point;
  }

  /** The first seat plays along with the keyboard; the others are further players. */
  setPads([first, ...others]: readonly (number | null)[]): void {
    this.hold(FIRST_PAD, first ?? 0);
    this.extraPads = others;
  }

  touch(point: Point): void {
    if (!this.stylus) this.unseenTouch = point;
    this.stylus = point;
  }

  lift(): void {
    this.stylus = undefined;
  }

  type(text: string): void {
    this.typed += text;
  }

  releaseAll(): void {
    this.holds.clear();
    this.forgetKeys();
    this.pressedSinceSample = 0;
    this.stylus = undefined;
    this.unseenTouch = undefined;
  }

  /** Hides what is held now until it is let go, so the press that starts a game is not also its first move. */
  ignoreHeld(): void {
    this.ignored = this.held();
    this.forgetKeys();
    this.pressedSinceSample = 0;
    this.typed = "";
  }

  sample(): FrameInput {
    const [buttons, touch, keys] = [this.sampleButtons(), this.sampleTouch(), this.sampleKeys()];
    const { typed, extraPads, hovered: hover } = this;
    this.hovered = undefined;
    this.typed = "";
    this.light(buttons);
    return {
      buttons,
      ...(touch && { touch }),
      ...(hover && { hover }),
      ...(keys.length > 0 && { keys }),
      ...(typed !== "" && { typed }),
      ...(extraPads.some((pad) => pad !== null) && { extraPads }),
    };
  }

  /** Samples these buttons alone, and leaves all else for `sample`. */
  take(buttons: number): number {
    const taken = (this.held() | this.pressedSinceSample) & ~this.ignored & buttons;
    this.pressedSinceSample &= ~buttons;
    this.releasedSinceSample &= ~buttons;
    return taken;
  }

  private sampleButtons(): number {
    const released = this.releasedSinceSample & this.lit;
    const buttons = (this.held() | this.pressedSinceSample) & ~this.ignored & ~released;
    this.pressedSinceSample &= released;
    this.releasedSinceSample = 0;
    return buttons;
  }

  private sampleTouch(): Point | undefined {
    const wasLifted = this.sawTouch && this.unseenTouch !== undefined;
    const touch = wasLifted ? undefined : (this.unseenTouch ?? this.stylus);
    if (!wasLifted) this.unseenTouch = undefined;
    this.sawTouch = touch !== undefined;
    return touch;
  }

  private sampleKeys(): string[] {
    const released = this.keysReleasedSinceSample.filter((key) => this.sawKeys.includes(key));
    const pressed = new Set([...this.keys.values(), ...this.keysSinceSample]);
    const keys = [...pressed].filter((key) => !released.includes(key)).sort();
    this.keysSinceSample = this.keysSinceSample.filter((key) => released.includes(key));
    this.keysReleasedSinceSample = [];
    this.sawKeys = keys;
    return keys;
  }

  private forgetKeys(): void {
    this.keys.clear();
    this.keysSinceSample = [];
  }

  private held(): number {
    let buttons = 0;
    for (const held of this.holds.values()) buttons |= held;
    return buttons;
  }

  private light(buttons: number): void {
    if (buttons === this.lit) return;
    this.lit = buttons;
    this.changed();
  }
}
