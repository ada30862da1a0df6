/** Runs before each test file. Files share their modules, so only the first in a process waits for the compilers. */

import { afterAll, vi } from "vitest";
import { translator } from "../../cpu/translator";
import { loadFirstArt } from "../../hardware/art/first-art";
import { loadCompilers } from "../compile";

await Promise.all([loadCompilers(), loadFirstArt()]);
// Slices are longer once the translator is in, so each file starts without it, as a page does.
Object.assign(translator, { current: null, slices: 0 });

// The next file gets the same globals, even if a test failed before it could put them back.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});

// A busy program imports this in the background. Cut short by the end of a test file, it would fail in all later ones.
await import("../../cpu/wasm");
