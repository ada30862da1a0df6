import type { SharpPicture } from "../../hardware/video/sharp-compositor";
import { wordsOf } from "../../hardware/video/sharp-pages";
import { PlainSurface } from "./plain-surface";
import { type Look, SCREEN_HEIGHT, SCREEN_WIDTH, type Surface } from "./surface";

function samePixels(first: Uint8ClampedArray, second: Uint8ClampedArray): boolean {
  const [a, b] = [wordsOf(first), wordsOf(second)];
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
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
  private readonly plain = new PlainSurface();
  /** Lies over the lower screen. Its pixels are not a whole number of the device's, so the browser scales it smoothly. */
  private readonly sharp = Object.assign(document.createElement("div"), { className: "sharp-picture" });
  private readonly sharpCanvas = document.createElement("canvas");
  private surface: Surface = this.plain;
  private webGl: Promise<void> | undefined;
  private look: Look | undefined;

  constructor() {
    this.use(this.plain);
  }

  show(pixels: Uint8ClampedArray, sharp?: SharpPicture): void {
    this.showSharp(sharp);
    // Starting only now keeps PixiJS out of the download that the first game waits for.
    this.webGl ??= this.startWebGl().catch(() => this.use(this.plain));
    if (samePixels(pixels, this.picture.data)) return;
    this.picture.data.set(pixels);
    this.draw();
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

  private draw(): void {
    if (this.look) this.surface.draw(this.picture, this.look);
  }
}
