import { SCREEN_PIXELS, SCREENS } from "../../hardware/video/screen";
import type { SharpPicture } from "../../hardware/video/sharp-compositor";
import { wordsOf } from "../../hardware/video/sharp-pages";
import { PlainSurface } from "./plain-surface";
import { type Look, SCREEN_HEIGHT, SCREEN_WIDTH, type Surface } from "./surface";

/** Makes one screen of `shown` the same as that of `latest`. False if it already was. */
function update(shown: Int32Array, latest: Int32Array, screen: number): boolean {
  const end = (screen + 1) * SCREEN_PIXELS;
  let at = screen * SCREEN_PIXELS;
  while (at < end && shown[at] === latest[at]) at++;
  shown.set(latest.subarray(at, end), at);
  return at < end;
}

/** Made before PixiJS is downloaded, since a browser without WebGL has no use for it. PixiJS takes the context over. */
function webGlCanvas(): HTMLCanvasElement | undefined {
  const canvas = document.createElement("canvas");
  const attributes = { antialias: false, stencil: true, preserveDrawingBuffer: true };
  return (canvas.getContext("webgl2", attributes) ?? canvas.getContext("webgl", attributes)) ? canvas : undefined;
}

/** Shows both screens through PixiJS, and on a plain canvas whenever WebGL is loading, missing or lost. */
export class Display {
  readonly element = document.createElement("div");
  private readonly picture = new ImageData(SCREEN_WIDTH, SCREEN_HEIGHT * 2);
  private readonly words = wordsOf(this.picture.data);
  private latest: { readonly pixels: Uint8ClampedArray; readonly changes: readonly number[] } | undefined;
  private readonly plain = new PlainSurface();
  /** Lies over the lower screen. Its pixels are not a whole number of the device's, so the browser scales it smoothly. */
  private readonly sharp = Object.assign(document.createElement("div"), { className: "sharp-picture" });
  private readonly sharpCanvas = document.createElement("canvas");
  private sharpPicture: SharpPicture | undefined;
  private surface: Surface = this.plain;
  private webGl: Promise<void> | undefined;
  private look: Look | undefined;

  constructor() {
    this.use(this.plain);
  }

  /** `changes` has a count for each screen. While it and the buffer stay the same, so do that screen's pixels. */
  show(pixels: Uint8ClampedArray, changes: readonly number[], sharp?: SharpPicture): void {
    this.showSharp(sharp);
    // Starting only now keeps PixiJS out of the download that the first game waits for.
    this.webGl ??= this.startWebGl().catch(() => this.use(this.plain));
    const before = this.latest?.pixels === pixels ? this.latest.changes : [];
    this.latest = { pixels, changes: [...changes] };
    const changed = SCREENS.filter(
      (screen) => changes[screen] !== before[screen] && update(this.words, wordsOf(pixels), screen),
    );
    if (changed.length > 0) this.draw(changed);
  }

  setLook(look: Look): void {
    this.look = look;
    const { width, height, scale, corners } = look;
    const percent = (length: number, whole: number): string => `${(100 * length) / whole}%`;
    Object.assign(this.sharp.style, {
      left: percent(corners[1].x, width),
      top: percent(corners[1].y, height),
      width: percent(SCREEN_WIDTH * scale, width),
      height: percent(SCREEN_HEIGHT * scale, height),
    });
    this.draw();
  }

  private showSharp(picture: SharpPicture | undefined): void {
    const canvas = this.sharpCanvas;
    if (picture === this.sharpPicture) return;
    this.sharpPicture = picture;
    if (picture === undefined) {
      canvas.remove();
      return;
    }
    const { width, height, rgba } = picture;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (canvas.parentNode === null) this.sharp.append(canvas);
    canvas.getContext("2d")?.putImageData(new ImageData(rgba, width, height), 0, 0);
  }

  private async startWebGl(): Promise<void> {
    const canvas = webGlCanvas();
    if (canvas === undefined) return;
    const { PixiSurface } = await import("./pixi-surface");
    const pixi = await PixiSurface.create(canvas);
    pixi.canvas.addEventListener("webglcontextlost", () => this.use(this.plain));
    pixi.canvas.addEventListener("webglcontextrestored", () => this.use(pixi));
    this.use(pixi);
  }

  private use(surface: Surface): void {
    this.surface = surface;
    surface.canvas.dataset.renderer = surface === this.plain ? "plain" : "pixi";
    this.element.replaceChildren(surface.canvas, this.sharp);
    this.draw();
  }

  private draw(changed: readonly number[] = SCREENS): void {
    if (this.look) this.surface.draw(this.picture, this.look, changed);
  }
}
