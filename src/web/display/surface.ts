export { HEIGHT as SCREEN_HEIGHT, WIDTH as SCREEN_WIDTH } from "../../hardware/video/screen";

/** Where the two screens lie on a canvas. Everything is in whole device pixels. */
export interface Placement {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  /** The top left corners of the upper and the lower screen. They are a multiple of `scale` apart. */
  readonly corners: readonly { readonly x: number; readonly y: number }[];
}

export interface Look extends Placement {
  readonly lcd: boolean;
}

/** A canvas that can show the machine's picture. */
export interface Surface {
  readonly canvas: HTMLCanvasElement;
  /** `picture` has the upper screen above the lower. Only the `changed` screens differ from its last drawing. */
  draw(picture: ImageData, look: Look, changed: readonly number[]): void;
}
