import { expect, it, onTestFinished, vi } from "vitest";
import { translator } from "../cpu/translator";
import { boot, runFor } from "./testing/boot";

function offersToTranslate(source) {
  const { current } = translator;
  onTestFinished(() => {
    translator.current = current;
  });
  const run = vi.fn();
  Object.assign(translator, { current: { run }, slicesSinceWait: 0 });
  runFor(boot("basic", source, { clock: 200_000 }), 10);
  return run.mock.calls.length;
}

it("leaves a game that has time to spare to the interpreter", () => {
  expect(offersToTranslate("@L\nFOR I=1 TO 10000:A=I:NEXT\nVSYNC 1\nGOTO @L")).toBe(0);
});

it("offers heavy frames to the translator", () => {
  expect(offersToTranslate("@L\nFOR I=1 TO 60000:A=I:NEXT\nVSYNC 1\nGOTO @L")).toBeGreaterThan(100);
});
