import { expect, it } from "vitest";
import { buttonBit } from "../../../hardware/input/frame-input";
import { Machine } from "../../machine";
import { Debugger } from "../debugger";
import { recentPlay } from "./recent-play";

const PAINTER = "@L\nX=X+1+BUTTON()\nGPSET X%256,RND(192),15\nVSYNC 1\nGOTO @L";

function start(source) {
  const files = [{ type: "PRG", name: "P", dialect: "basic", source }];
  const debug = new Debugger(new Machine({ entry: "P", files }, { seed: 7 }));
  const pages = [];
  const play = (frames) => {
    for (let frame = 0; frame < frames; frame++) {
      debug.advance({ buttons: source === PAINTER && frame % 7 === 0 ? buttonBit("A") : 0 });
      pages[debug.machine.frames] = pageOf(debug.machine);
    }
  };
  return { debug, pages, play, recent: (count) => recentPlay(debug.machine, debug.timeline, count) };
}

function pageOf({ hardware }) {
  return Buffer.from(hardware.graphics.page(0)).toString("latin1");
}

function expectFrames({ length, frames }, pages, first, last) {
  const seen = Array.from(frames, (machine) => pageOf(machine) === pages[machine.frames] && machine.frames);
  expect(seen).toEqual(Array.from({ length: last - first + 1 }, (_, index) => first + index));
  expect(length).toBe(seen.length);
}

it("gives the last frames as they were played, edits from outside included, while the game goes on", () => {
  const { debug, pages, play, recent } = start(PAINTER);
  play(160);
  debug.machine.hardware.graphics.fill(0, 0, 20, 20, 3);
  play(40);
  const played = recent(100);
  play(50);
  expectFrames(played, pages, 101, 200);
  expect(pageOf(debug.machine) === pages[250]).toBe(true);
});

it("gives no more than there has been, and ends where the game was rewound to", () => {
  const { debug, pages, play, recent } = start(PAINTER);
  expectFrames(recent(100), pages, 1, 0);
  play(90);
  debug.seek(60);
  expectFrames(recent(100), pages, 1, 60);
});

it("does not run through all the time since a program ended", () => {
  const { debug, recent } = start("GPSET 1,1,15");
  for (let frame = 0; frame < 5000; frame++) debug.advance({ buttons: 0 });
  const numbers = Array.from(recent(100).frames, ({ frames }) => frames);
  expect([numbers.length, numbers.at(-1)]).toEqual([100, 1801]);
});
