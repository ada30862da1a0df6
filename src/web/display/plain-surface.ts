import { SCREENS } from "../../hardware/video/screen";
import { type Look, SCREEN_HEIGHT, SCREEN_WIDTH, type Surface } from "./surface";

export function canvasOf(picture: ImageData): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: picture.width, height: picture.height });
  canvas.getContext("2d")?.putImageData(picture, 0, 0);
  return canvas;
}

/**
 * Draws without WebGL, and so without the LCD look. The canvas has the console's own pixels and the browser enlarges
 * it, because enlarging it here would take the page's thread longer than most games do.
 */
export class PlainSurface implements Surface {
  readonly canvas = document.createElement("canvas");
  private context: CanvasRenderingContext2D | null = null;
  private look: Look | undefined;
  /** Where each screen lies on the canvas. */
  private corners: Look["corners"] = [];

  draw(picture: ImageData, look: Look, changed: readonly number[]): void {
    const isNew = look !== this.look;
    if (isNew) this.arrange(look);
    for (const screen of isNew ? SCREENS : changed) {
      const [{ x, y }, top] = [this.corners[screen], screen * SCREEN_HEIGHT];
      this.context?.putImageData(picture, x, y - top, 0, top, SCREEN_WIDTH, SCREEN_HEIGHT);
    }
  }

  private arrange(look: Look): void {
    const { canvas } = this;
    const { width, height, scale, corners } = look;
    const shown = corners.filter(({ y }) => y < height);
    const [first, last] = [shown[0], shown[shown.length - 1]];
    this.look = look;
    this.corners = corners.map(({ x, y }) => ({ x: (x - first.x) / scale, y: Math.ceil((y - first.y) / scale) }));
    canvas.width = (last.x - first.x) / scale + SCREEN_WIDTH;
    canvas.height = (last.y - first.y) / scale + SCREEN_HEIGHT;
    // A box would be snapped to whole CSS pixels, which a transform is not.
    canvas.style.transformOrigin = "0 0";
    canvas.style.transform = `translate(${(100 * first.x) / width}%, ${(100 * first.y) / height}%)
      scale(${(canvas.width * scale) / width}, ${(canvas.height * scale) / height})`;
    this.context ??= canvas.getContext("2d");
  }
}
