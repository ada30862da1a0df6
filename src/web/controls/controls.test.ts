import { describe, expect, it } from "vitest";
import { buttonBit } from "../../hardware/input/frame-input";
import { Controls } from "./controls";

const A = buttonBit("A");

const KINDS = {
  button: {
    press: (controls, source) => controls.hold(source, A),
    release: (controls, source) => controls.hold(source, 0),
    isDown: ({ buttons }) => buttons === A,
  },
  key: {
    press: (controls, source) => controls.holdKey(source, "a"),
    release: (controls, source) => controls.holdKey(source),
    isDown: ({ keys }) => keys?.[0] === "a",
  },
  stylus: {
    press: (controls) => controls.touch({ x: 1, y: 2 }),
    release: (controls) => controls.lift(),
    isDown: ({ touch }) => touch !== undefined,
  },
};

/** In `events`, "d" and "u" are down and up, capitals are a second source, and "." is a frame. */
function framesOf(kind, events) {
  const [controls, { press, release, isDown }] = [new Controls(), KINDS[kind]];
  let frames = "";
  for (const event of events) {
    if (event === ".") frames += Number(isDown(controls.sample()));
    else (/d/i.test(event) ? press : release)(controls, /[DU]/.test(event) ? "second" : "first");
  }
  return frames;
}

describe.each(Object.keys(KINDS))("a %s", (kind) => {
  it.each([
    ["du.du...", "1010"],
    ["d.ud...", "1011"],
    ["d.u.d..", "1011"],
    ["d.d..u.", "1110"],
    ["dud..", "11"],
  ])("that goes %s is seen as %s", (events, frames) => expect(framesOf(kind, events)).toBe(frames));
});

it.each(["button", "key"])("keeps a %s down while it passes from one source to another", (kind) => {
  expect(framesOf(kind, "d.Du.U.")).toBe("110");
});
