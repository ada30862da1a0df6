import fc from "fast-check";
import { expect, it } from "vitest";
import { SharpLayer } from "./layers";
import { shadeBox, shadeTurned } from "./shapes";

const between = (least, most) => fc.integer({ min: least * 8, max: most * 8 }).map((eighths) => eighths / 8);

it("shades an upright box exactly as it would a turned one, mirrored, flat or off the screen", () => {
  const layer = new SharpLayer({ width: 600, height: 400 }, 3);
  const box = fc.record({ x: between(-20, 50), y: between(-20, 50), width: between(-20, 20), height: between(-9, 9) });
  const factor = fc.constantFrom(1, -1, 0, 0.3, 1.7);
  fc.assert(
    fc.property(box, factor, factor, between(0, 70), (box, a, d, shift) => {
      const [quick, general] = [shadeBox, shadeTurned].map((shade) => {
        const calls = [];
        const tried = shade(layer, { box, angle: 0, transform: [a, 0, 0, d, shift, shift] }, (...call) =>
          calls.push(call),
        );
        return `${tried} ${calls}`;
      });
      return quick === general;
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(
    shadeBox(layer, { box: { x: 9, y: 9, width: 9, height: 9 }, angle: 0, transform: [1, 0, 0, 1, 0, 0] }, () => {}),
  ).toBeGreaterThan(81);
});
