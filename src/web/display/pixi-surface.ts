// Despite its name, this module is what lets PixiJS run without eval.
import "pixi.js/unsafe-eval";
import { BufferImageSource, Geometry, Shader, State, UniformGroup, WebGLRenderer } from "pixi.js";
import { screenProgram } from "./screen-shader";
import { type Look, SCREEN_HEIGHT, SCREEN_WIDTH, type Surface } from "./surface";

/** Two rectangles need no scene graph, which is much of PixiJS. The build leaves it out: see build/lean-pixi.ts. */
export class PixiSurface implements Surface {
  private readonly bytes = new Uint8Array(SCREEN_WIDTH * SCREEN_HEIGHT * 2 * 4);
  private readonly source = new BufferImageSource({
    resource: this.bytes,
    width: SCREEN_WIDTH,
    height: SCREEN_HEIGHT * 2,
    format: "rgba8unorm",
    scaleMode: "nearest",
  });
  private readonly geometry = new Geometry({
    attributes: { aCorner: [0, 0, 1, 0, 0, 1, 1, 1] },
    topology: "triangle-strip",
  });
  private readonly settings = new UniformGroup({
    uBox: { type: "vec4<f32>", value: [0, 0, 0, 0] },
    uSize: { type: "vec2<f32>", value: [SCREEN_WIDTH, SCREEN_HEIGHT] },
    uScreen: { type: "f32", value: 0 },
    uCell: { type: "f32", value: 1 },
    uLcd: { type: "f32", value: 0 },
  });
  private readonly shader = new Shader({
    glProgram: screenProgram(),
    resources: { settings: this.settings, uTexture: this.source },
  });
  private readonly state = State.for2d();

  private constructor(private readonly renderer: WebGLRenderer<HTMLCanvasElement>) {}

  /** `canvas` already has its WebGL context. */
  static async create(canvas: HTMLCanvasElement): Promise<PixiSurface> {
    const renderer = new WebGLRenderer<HTMLCanvasElement>();
    await renderer.init({ canvas, backgroundAlpha: 0, skipExtensionImports: true, gcActive: false });
    return new PixiSurface(renderer);
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.canvas;
  }

  draw(picture: ImageData, { width, height, scale, corners, lcd }: Look): void {
    const { renderer, geometry, shader, state, settings } = this;
    if (renderer.width !== width || renderer.height !== height) renderer.resize(width, height);
    this.bytes.set(picture.data);
    this.source.update();
    renderer.renderTarget.renderStart({ target: renderer.view.renderTarget, clear: true, clearColor: [0, 0, 0, 0] });
    for (const [uScreen, { x, y }] of corners.entries()) {
      const uBox = [x / width, y / height, (SCREEN_WIDTH * scale) / width, (SCREEN_HEIGHT * scale) / height];
      Object.assign(settings.uniforms, { uBox, uScreen, uCell: scale, uLcd: Number(lcd) });
      settings.update();
      renderer.encoder.draw({ geometry, shader, state });
    }
  }
}
