import { describe, expect, it } from "vitest";
import { builtInBank } from "./built-in";
import { ART_FAMILIES } from "./families";

const range = (first, count) => Array.from({ length: count }, (_, n) => first + n);

describe("built-in banks", () => {
  it.each(ART_FAMILIES)("makes each bank of $name once, with 256 characters", ({ bank, bankCount }) => {
    for (const digit of range(0, bankCount)) {
      expect(builtInBank(bank + digit)).toHaveLength(256 * 64);
      expect(builtInBank(bank + digit)).toBe(builtInBank(bank + digit));
    }
  });

  it.each(["SPU8", "SPU", "XYZ0"])("has no bank %s", (name) => {
    expect(() => builtInBank(name)).toThrow(`no built-in bank called "${name}"`);
  });
});
