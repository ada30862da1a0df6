/**
 * Shapes on one layer, given in the program's pixels. A shape covers the pixels whose centres lie inside it.
 * Coordinates can be anything, so every loop is clipped before it starts.
 */

import { cos, sin } from "../../../../cpu/numbers/math";
import { clamp, type Point } from "../../../../hardware/video/screen";
import { PLOTS_PER_STATEMENT } from "../../../shared/costs";
import { type Area, type Box, type Layer, pixelsIn } from "./layers";
import { applied, type Transform } from "./transform";

const QUARTER_STEPS = 16;
/** A quarter of the unit circle. At the largest size its chords stray less than half a pixel. */
const QUARTER = Array.from({ length: QUARTER_STEPS + 1 }, (_, step) => (step * Math.PI) / 2 / QUARTER_STEPS).map(
  (angle) => ({ x: cos(angle), y: sin(angle) }),
);

export function outline(layer: Layer, box: Box): void {
  const { left, top, right, bottom } = layer.edgesOf(box);
  if (left === right || top === bottom) return;
  for (const y of [top, bottom - 1]) layer.fillArea(layer.clip(left, y, right, y + 1));
  for (const x of [left, right - 1]) layer.fillArea(layer.clip(x, top, x + 1, bottom));
}

export function fillRounded(layer: Layer, box: Box, radius: number): void {
  const { left, top, right, bottom } = layer.edgesOf(box);
  const reach = clamp(radius * layer.scale, 0, Math.min(right - left, bottom - top) / 2);
  const visible = layer.areaOf(box);
  for (let y = visible.top; y < visible.bottom; y++) {
    const rise = Math.max(0, top + reach - (y + 0.5), y + 0.5 - (bottom - reach));
    const inset = Math.round(reach - Math.sqrt(Math.max(0, reach * reach - rise * rise)));
    layer.fillArea(layer.clip(left + inset, y, right - inset, y + 1));
  }
}

export function pixel(layer: Layer, { x, y }: Point): void {
  if (layer.scale <= 1) layer.plot(Math.floor(layer.xOf(x)), Math.floor(layer.yOf(y)));
  else layer.fillArea(layer.areaOf({ x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 }));
}

/** Not `traceLine`, which rounds some half-pixel ties the other way and would change released pictures. */
export function line(layer: Layer, from: Point, to: Point): void {
  const x = Math.floor(layer.xOf(from.x));
  const y = Math.floor(layer.yOf(from.y));
  const run = Math.floor(layer.xOf(to.x)) - x;
  const rise = Math.floor(layer.yOf(to.y)) - y;
  const isSteep = Math.abs(rise) > Math.abs(run);
  const start = isSteep ? y : x;
  const length = isSteep ? rise : run;
  const slope = length === 0 ? 0 : (isSteep ? run : rise) / length;
  const first = Math.max(0, Math.min(start, start + length));
  const last = Math.min(layer.width - 1, Math.max(start, start + length));
  for (let along = first; along <= last; along++) {
    const across = Math.round((along - start) * slope);
    if (isSteep) layer.plot(x + across, along);
    else layer.plot(along, y + across);
  }
  layer.charge(Math.max(0, last - first) / PLOTS_PER_STATEMENT);
}

/** Fills all that the outline winds round, as a browser does, so a star has a middle. `hole` must wind the same way. */
export function fillPolygon(layer: Layer, outer: readonly Point[], hole: readonly Point[] = []): void {
  const { view } = layer;
  const crossings: { readonly x: number; readonly turn: number }[][] = [];
  for (const points of [outer, hole.toReversed()]) {
    for (const [index, from] of points.entries()) {
      const to = points[(index + 1) % points.length];
      const [x1, y1, x2, y2] = [layer.xOf(from.x), layer.yOf(from.y), layer.xOf(to.x), layer.yOf(to.y)];
      const top = Math.max(view.top, Math.round(Math.min(y1, y2)));
      const bottom = Math.min(view.bottom, Math.round(Math.max(y1, y2)));
      for (let y = top; y < bottom; y++) {
        crossings[y] ??= [];
        crossings[y].push({ x: Math.round(x1 + ((y + 0.5 - y1) * (x2 - x1)) / (y2 - y1)), turn: Math.sign(y2 - y1) });
      }
      layer.charge((1 + Math.max(0, bottom - top)) / PLOTS_PER_STATEMENT);
    }
  }
  crossings.forEach((row, y) => {
    let [left, winding] = [0, 0];
    for (const { x, turn } of row.sort((a, b) => a.x - b.x)) {
      if (winding !== 0) layer.fillArea(layer.clip(left, y, x, y + 1));
      left = x;
      winding += turn;
    }
  });
}

/** The same box with no negative side, and `insetX` and `insetY` taken off each edge. */
export function shrunk({ x, y, width, height }: Box, insetX = 0, insetY = 0): Box {
  return {
    x: Math.min(x, x + width) + insetX,
    y: Math.min(y, y + height) + insetY,
    width: Math.max(0, Math.abs(width) - 2 * insetX),
    height: Math.max(0, Math.abs(height) - 2 * insetY),
  };
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

/** The outline of a box whose corners are quarters of an ellipse. At their largest, they meet in a whole one. */
export function roundedOutline(box: Box, radius = Number.POSITIVE_INFINITY): Point[] {
  const { width, height } = shrunk(box);
  const reach = clamp(radius, 0, Math.min(width, height) / 2);
  const [radiusX, radiusY] = Number.isFinite(radius) ? [reach, reach] : [width / 2, height / 2];
  return cornersOf(shrunk(box, radiusX, radiusY)).flatMap((centre, corner) => {
    const [signX, signY] = [corner === 1 || corner === 2 ? 1 : -1, corner < 2 ? -1 : 1];
    const arc = QUARTER.map(({ x, y }) => ({ x: centre.x + signX * radiusX * x, y: centre.y + signY * radiusY * y }));
    return corner % 2 === 0 ? arc : arc.reverse();
  });
}

/** A box turned clockwise about its middle, and then transformed. */
export interface Placement {
  readonly box: Box;
  readonly angle: number;
  readonly transform: Transform;
}

/** Where the box lands on the screen, unless it is turned. A mirrored side is negative. */
export function uprightBox({ box, angle, transform }: Placement): Box | undefined {
  const [a, b, c, d] = transform;
  if (angle !== 0 || b !== 0 || c !== 0) return undefined;
  return { ...applied(transform, box.x, box.y), width: box.width * a, height: box.height * d };
}

/** `across` and `down` say where in the box the pixel's centre is, from 0 to 1. */
export type Shader = (x: number, y: number, across: number, down: number) => void;

/** The visible pixels that the box may cover. */
function areaAround(layer: Layer, { box, transform }: Placement, cosine: number, sine: number): Area {
  const [a, b, c, d] = transform;
  const middle = applied(transform, box.x + box.width / 2, box.y + box.height / 2);
  const turnedWidth = Math.abs(box.width * cosine) + Math.abs(box.height * sine);
  const turnedHeight = Math.abs(box.width * sine) + Math.abs(box.height * cosine);
  const width = Math.abs(a * turnedWidth) + Math.abs(c * turnedHeight) + 2 / layer.scale;
  const height = Math.abs(b * turnedWidth) + Math.abs(d * turnedHeight) + 2 / layer.scale;
  return layer.areaOf({ x: middle.x - width / 2, y: middle.y - height / 2, width, height });
}

/** What a `Shader` would be told, for each column and each row of `area`. Only a share from 0 up to 1 is in the box. */
export interface UprightShares {
  readonly area: Area;
  readonly acrosses: readonly number[];
  readonly downs: readonly number[];
}

/** Undefined if the box is turned. The sums are `shadeTurned`'s, less the terms that are 0, and so round alike. */
export function uprightShares(layer: Layer, placement: Placement): UprightShares | undefined {
  if (uprightBox(placement) === undefined) return undefined;
  const { box, transform } = placement;
  const [a, , , d] = transform;
  const area = areaAround(layer, placement, 1, 0);
  const middle = applied(transform, box.x + box.width / 2, box.y + box.height / 2);
  const shares = (first: number, end: number, centre: number, factor: number, side: number): number[] => {
    const list: number[] = [];
    for (let at = first; at < end; at++)
      list.push((factor * ((at + 0.5 - centre) / layer.scale)) / (a * d) / side + 0.5);
    return list;
  };
  return {
    area,
    acrosses: shares(area.left, area.right, layer.xOf(middle.x), d, box.width),
    downs: shares(area.top, area.bottom, layer.yOf(middle.y), a, box.height),
  };
}

export function isInBox(share: number): boolean {
  return share >= 0 && share < 1;
}

/** Calls `shade` for each visible pixel in the box. Gives the number of pixels that it tried. */
export function shadeBox(layer: Layer, placement: Placement, shade: Shader): number {
  const upright = uprightShares(layer, placement);
  if (upright === undefined) return shadeTurned(layer, placement, shade);
  const { area, acrosses, downs } = upright;
  for (let row = 0; row < downs.length; row++) {
    if (!isInBox(downs[row])) continue;
    for (let column = 0; column < acrosses.length; column++) {
      if (isInBox(acrosses[column])) shade(area.left + column, area.top + row, acrosses[column], downs[row]);
    }
  }
  return pixelsIn(area);
}

/** `shadeBox` for a box at any angle. */
export function shadeTurned(layer: Layer, placement: Placement, shade: Shader): number {
  const { box, angle, transform } = placement;
  const [cosine, sine] = angle === 0 ? [1, 0] : [cos(angle), sin(angle)];
  const [a, b, c, d] = transform;
  const determinant = a * d - b * c;
  const middle = applied(transform, box.x + box.width / 2, box.y + box.height / 2);
  const area = areaAround(layer, placement, cosine, sine);
  const [middleX, middleY] = [layer.xOf(middle.x), layer.yOf(middle.y)];

  for (let y = area.top; y < area.bottom; y++) {
    const offsetY = (y + 0.5 - middleY) / layer.scale;
    for (let x = area.left; x < area.right; x++) {
      const offsetX = (x + 0.5 - middleX) / layer.scale;
      const right = (d * offsetX - c * offsetY) / determinant;
      const below = (a * offsetY - b * offsetX) / determinant;
      const across = (right * cosine + below * sine) / box.width + 0.5;
      const down = (below * cosine - right * sine) / box.height + 0.5;
      if (isInBox(across) && isInBox(down)) shade(x, y, across, down);
    }
  }
  return pixelsIn(area);
}
