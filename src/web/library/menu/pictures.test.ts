import { beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { HardwareBus } from "../../../machine/bus";
import { cartridgeOf } from "../../../machine/testing/boot";
import { sum } from "../../../machine/testing/long-frames";
import { freshBrowserProfile } from "../../testing/fakes";
import { keepCover, readCover } from "./cover-cache";
import { pictureOf } from "./pictures";

const taken = vi.hoisted(() => ({ count: 0 }));
vi.mock("../../display/plain-surface", () => ({ canvasOf: () => ({ toDataURL: () => `picture ${++taken.count}` }) }));
vi.stubGlobal("ImageData", class {});

/** Each visit to the page makes its entries anew. */
const entry = (source) => ({ id: "own/1", label: {}, load: async () => cartridgeOf("basic", source) });

beforeEach(() => {
  freshBrowserProfile();
  taken.count = 0;
});

it("takes a cover once, and again when the cartridge changes", async () => {
  const pictures = [];
  for (const source of ["PRINT 1", "PRINT 1", "PRINT 2", "PRINT 2"]) pictures.push(await pictureOf(entry(source)));
  expect(pictures).toEqual(["picture 1", "picture 1", "picture 2", "picture 2"]);
});

it("takes the cover of a program within its first frame, if that is too long", async () => {
  let ms = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (ms += 10));
  const calls = vi.spyOn(HardwareBus.prototype, "hasWork", "get");
  onTestFinished(() => void [clock.mockRestore(), calls.mockRestore()]);
  expect(await pictureOf(entry(`' clock: 1000000\n@L\nA=0:A=${sum("SIN(A)", 200)}:GOTO @L`))).toBe("picture 1");
  expect(calls.mock.calls.length).toBeGreaterThan(0);
  expect(calls.mock.calls.length).toBeLessThanOrEqual(20 * 500);
});

it("makes covers without storage", async () => {
  globalThis.indexedDB = undefined;
  expect(await pictureOf(entry("PRINT 1"))).toBe("picture 1");
});

it("drops the oldest covers", async () => {
  for (const id of ["a", "b", "c"]) await keepCover(id, "print", id, 2);
  expect(await Promise.all(["a", "b", "c"].map((id) => readCover(id, "print")))).toEqual([undefined, "b", "c"]);
});
