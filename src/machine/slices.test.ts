import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { afterSlices } from "../cpu/deadline";
import { instructionLength } from "../cpu/instructions";
import { CHECKPOINT } from "../cpu/opcodes";
import { DIALECTS } from "../dialects/registry";
import { NO_INPUT } from "../hardware/input/frame-input";
import { HardwareBus } from "./bus";
import { encodeState, loadState } from "./state/file";
import { boot, outputOf } from "./testing/boot";
import { LONG_FRAMES, sum } from "./testing/long-frames";

/** Runs a frame, suspended as often as it can be, and gives how often that was. */
function slicedFrame(machine) {
  let slices = 0;
  machine.beginFrame(NO_INPUT);
  for (; machine.canRun; slices++) machine.run(machine.budget, afterSlices(1));
  machine.endFrame();
  return slices;
}

function checkpointsOf({ process: { cpu } }) {
  let count = 0;
  for (let at = 0; at < cpu.image.end.address; at += instructionLength(cpu.image.code, at)) {
    if (cpu.image.code[at] & CHECKPOINT) count++;
  }
  return count;
}

describe.each(DIALECTS.map(({ id }) => id))("%s", (dialect) => {
  it("comes to the same state in slices as in whole frames", () => {
    const [whole, sliced] = [0, 1].map(() => boot(dialect, LONG_FRAMES[dialect], { clock: 9000 }));
    for (let frame = 0; frame < 3; frame++) {
      whole.frame();
      expect(slicedFrame(sliced)).toBeGreaterThan(3);
      expect(sliced.fault).toBeNull();
      expect(Buffer.compare(encodeState(sliced), encodeState(whole))).toBe(0);
    }
  });
});

it("gives ordinary programs no checkpoints", () => {
  expect(checkpointsOf(boot("quby", readFileSync("roms/bench/game.qb", "utf8")))).toBe(0);
  expect(checkpointsOf(boot("basic", LONG_FRAMES.basic))).toBeGreaterThan(0);
});

describe("one long statement", () => {
  it.each([
    ["plain arithmetic", "x", 10_000, 10_000],
    ["calls of the library", "x.abs()", 10_000, 10_000],
    ["branches, of which one is never taken", "(x || x + x)", 10_000, 10_000],
  ])("of %s is sliced, and still costs 1", (_, term, count, total) => {
    const machine = boot("quby", `x = 1\ny = ${sum(term, count)}\nconsole(y)`, { clock: 50 });
    const whole = boot("quby", `x = 1\ny = ${sum(term, 1)}\nconsole(y)`, { clock: 50 });
    whole.frame();
    expect(slicedFrame(machine)).toBeGreaterThan(30);
    expect(outputOf(machine)).toBe(`${total}\n`);
    expect(machine.budget).toBe(whole.budget);
  });

  it("is sliced after each costly call, though the budget is long overdrawn", () => {
    const machine = boot("quby", `a = new Array(60000)\ny = ${sum("a.indexes(2).size()", 20)}`, {
      clock: 30_000,
    });
    expect(slicedFrame(machine)).toBeGreaterThanOrEqual(20);
    expect(machine.fault).toBeNull();
  });

  it("does not hold up the trial of a loaded state", () => {
    const source = `@L\nA=${sum("SIN(A)", 2000)}:A=0:GOTO @L`;
    const saved = boot("basic", source, { clock: 1 });
    saved.clock = 2000;
    const state = encodeState(saved);
    const calls = vi.spyOn(HardwareBus.prototype, "hasWork", "get");
    onTestFinished(() => calls.mockRestore());
    loadState(boot("basic", source), state);
    expect(calls.mock.calls.length).toBeGreaterThan(0);
    expect(calls.mock.calls.length).toBeLessThan(20_000);
  });
});
