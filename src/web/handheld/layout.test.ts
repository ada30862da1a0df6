import { describe, expect, it } from "vitest";
import { placeControls } from "./control-layout";
import { type Box, layOut } from "./layout";

const SLACK = 0.6;
const inside = (inner: Box, outer: Box) =>
  inner.x > outer.x - SLACK &&
  inner.y > outer.y - SLACK &&
  inner.x + inner.width < outer.x + outer.width + SLACK &&
  inner.y + inner.height < outer.y + outer.height + SLACK;
const overlap = (a: Box, b: Box) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > SLACK &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > SLACK;

function laidOut(width: number, height: number, pixelRatio: number, thumbs: boolean) {
  const area = { x: 80, y: 44, width, height };
  return { area, layout: layOut({ area, pixelRatio, thumbs, screens: "auto" }) };
}

describe.each([1, 1.1, 1.25, 1.5, 2, 2.625, 3])("at pixel ratio %d", (ratio) => {
  const sizes = [360, 390, 480, 604, 820, 1070, 1400, 1900].flatMap((width) =>
    [290, 346, 620, 720, 800, 900, 1200].map((height) => [width, height]),
  );
  const rooms = sizes.filter(([width, height]) => Math.max(width, height) >= 800 || height >= 620);

  it.each([true, false])("keeps every part in the room and clear of the others (thumbs: %s)", (thumbs) => {
    for (const [width, height] of rooms) {
      const { area, layout } = laidOut(width, height, ratio, thumbs);
      const parts = [
        layout.upper,
        layout.lower,
        ...Object.values(placeControls(layout)).flatMap(Object.values).filter(Boolean),
      ];
      const where = `${width}x${height}`;
      expect(inside(layout.shell, area), where).toBe(true);
      expect(
        parts.filter((part) => !inside(part, layout.shell)),
        where,
      ).toEqual([]);
      expect(
        parts.filter((part) => parts.some((other) => other !== part && overlap(part, other))),
        where,
      ).toEqual([]);
    }
  });

  it("puts the canvas on whole device pixels, with both screens on it", () => {
    for (const [width, height] of rooms) {
      const { canvas, placement } = laidOut(width, height, ratio, false).layout;
      expect(canvas.x * ratio).toBeCloseTo(Math.round(canvas.x * ratio));
      expect(canvas.width * ratio).toBeCloseTo(placement.width);
      expect(placement.corners[1].x + 256 * placement.scale).toBeLessThanOrEqual(placement.width);
      expect(placement.corners[1].y + 192 * placement.scale).toBeLessThanOrEqual(placement.height);
      const [upper, lower] = placement.corners;
      expect([(lower.x - upper.x) % placement.scale, (lower.y - upper.y) % placement.scale]).toEqual([0, 0]);
    }
  });
});

it.each([
  ["a desktop", 1070, 900, 1, false, { screens: "stacked", controls: "sides", placement: { scale: 2 } }],
  ["a low laptop", 1286, 650, 1, false, { screens: "beside", controls: "sides", placement: { scale: 2 } }],
  ["an upright phone", 390, 800, 3, true, { screens: "stacked", controls: "below", placement: { scale: 4 } }],
  ["a phone on its side", 844, 346, 3, true, { screens: "beside", controls: "sides", placement: { scale: 3 } }],
])("suits %s", (_device, width, height, ratio, thumbs, expected) => {
  expect(laidOut(width, height, ratio, thumbs).layout).toMatchObject(expected);
});

it.each([
  ["beside the studio", 520, 768, 1, false, undefined, 2],
  ["beside the studio in a low window", 520, 640, 1, false, "upper", 2],
  ["on a phone on its side", 844, 346, 3, true, undefined, 4],
  ["on a phone on its side", 844, 346, 3, true, "lower", 5],
])("makes the plain screens larger %s", (_, width, height, pixelRatio, thumbs, sole, scale) => {
  const room = { area: { x: 0, y: 44, width, height }, pixelRatio, thumbs, screens: "auto" };
  const layout = layOut({ ...room, plain: true, sole });
  expect(layout.placement.scale).toBe(scale);
  expect(layOut(room).placement.scale).toBeLessThan(scale);
  expect([layout.upper, layout.lower].filter((screen) => !inside(screen, room.area))).toEqual([]);
  expect(layout.placement.corners.filter(({ y }) => y < layout.placement.height)).toHaveLength(sole ? 1 : 2);
});
