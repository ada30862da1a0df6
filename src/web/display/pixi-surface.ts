// Despite its name, this module is what lets PixiJS run without eval.
import "pixi.js/unsafe-eval";
import { BufferImageSource, Container, Rectangle, Sprite, Texture, WebGLRenderer } from "pixi.js";
import { LcdFilter } from "./lcd-filter";
import { type Look, SCREEN_HEIGHT, SCREEN_WIDTH, type Surface } from "./surface";

export class PixiSurface implements Surface {
  private readonly bytes = new Uint8Array(SCREEN_WIDTH * SCREEN_HEIGHT * 2 * 4);
  private readonly source = new BufferImageSource({
    resource: this.bytes,
    width: SCREEN_WIDTH,
    height: SCREEN_HEIGHT * 2,
    format: "rgba8unorm",
    scaleMode: "nearest",
  });
  private readonly screens = [0, SCREEN_HEIGHT].map((top) => {
    const frame = new Rectangle(0, top, SCREEN_WIDTH, SCREEN_HEIGHT);
    return new Sprite(new Texture({ source: this.source, frame }));
  });
  private readonly stage = new Container({ children: this.screens });
  private readonly lcd = new LcdFilter();
  private look: Look | undefined;

  private constructor(private readonly renderer: WebGLRenderer<HTMLCanvasElement>) {}

  /** `canvas` already has its WebGL context. */
  static async create(canvas: HTMLCanvasElement): Promise<PixiSurface> {
    const renderer = new WebGLRenderer<HTMLCanvasElement>();
    await renderer.init({ canvas, backgroundAlpha: 0, skipExtensionImports: true });
    return new PixiSurface(renderer);
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.canvas;
  }

  draw(picture: ImageData, look: Look): void {
    if (look !== this.look) this.arrange(look);
    this.bytes.set(picture.data);
    this.source.update();
    this.renderer.render(this.stage);
  }

  private arrange(look: Look): void {
    this.look = look;
    this.renderer.resize(look.width, look.height);
    this.lcd.cell = look.scale;
    for (const [index, screen] of this.screens.entries()) {
      screen.position.copyFrom(look.corners[index]);
      screen.scale.set(look.scale);
      screen.filters = look.lcd ? [this.lcd] : null;
    }
  }
}
