/** The facts about the font, tiles, icons and tools that programs rely on. */
import { describe, expect, it } from "vitest";
import { builtInBank } from "./built-in";
import { ART_FAMILIES } from "./families";
import { builtInNames } from "./sheets";

type Rows = number[][];
type Side = "top" | "right" | "bottom" | "left";

const SIDES: Side[] = ["top", "right", "bottom", "left"];
const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, step) => from + step);
const drawn = (valueAt: (x: number, y: number) => number): Rows =>
  range(0, 7).map((y) => range(0, 7).map((x) => valueAt(x, y)));

function character(prefix: string, index: number): Rows {
  const bank = builtInBank(`${prefix}${index >> 8}`);
  return drawn((x, y) => bank[(index & 255) * 64 + y * 8 + x]);
}

const glyph = (code: number) => character("BGF", code);
const tile = (index: number) => character("BGU", index);
const values = (rows: Rows) => [...new Set(rows.flat())].sort((a, b) => a - b);
const isBlank = (rows: Rows) => rows.flat().every((value) => value === 0);

/** A sprite or icon, `across` characters square. */
function cell(prefix: string, index: number, across: number): Rows {
  const parts = range(0, across * across - 1).map((part) => character(prefix, index * across * across + part));
  const side = range(0, across * 8 - 1);
  return side.map((y) => side.map((x) => parts[(y >> 3) * across + (x >> 3)][y & 7][x & 7]));
}

function edge(rows: Rows, side: Side): number[] {
  if (side === "top" || side === "bottom") return rows[side === "top" ? 0 : 7];
  return rows.map((row) => row[side === "left" ? 0 : 7]);
}

/** The indices whose picture is the same as an earlier one's. */
function repeats(indices: number[], picture: (index: number) => Rows): number[] {
  const keys = indices.map((index) => picture(index).join());
  return indices.filter((_, at) => keys.indexOf(keys[at]) < at);
}

it.each(["font", "tiles", "tools", "icons"])("names a picture at every index of the %s", (name) => {
  const [names] = ART_FAMILIES.filter((family) => family.name === name).map(builtInNames);
  expect(range(0, names.length - 1).filter((index) => !names[index])).toEqual([]);
});

describe("the font", () => {
  it("has a different glyph for every code but the two blanks", () => {
    expect(range(0, 255).filter((code) => isBlank(glyph(code)))).toEqual([0, 32]);
    expect(repeats(range(0, 255), glyph)).toEqual([32]);
  });

  it("is inked in 15, but for the tab and return marks in 6", () => {
    for (const code of range(1, 255).filter((code) => code !== 32)) {
      expect(values(glyph(code)).filter(Boolean), `code ${code}`).toEqual([code === 9 || code === 13 ? 6 : 15]);
    }
  });

  it("keeps capitals and digits in columns 1-5 and rows 0-6", () => {
    for (const code of [...range(48, 57), ...range(65, 90)]) {
      const rows = glyph(code);
      expect(rows, `code ${code}`).toEqual(drawn((x, y) => (x >= 1 && x <= 5 && y <= 6 ? rows[y][x] : 0)));
    }
  });

  it.each([
    [144, "top left right"],
    [145, "bottom left right"],
    [146, "top bottom right"],
    [147, "top bottom left right"],
    [148, "top bottom left"],
    [149, "left right"],
    [150, "top bottom"],
    [152, "bottom right"],
    [153, "bottom left"],
    [154, "top right"],
    [155, "top left"],
  ])("joins box line %i at the %s", (code, arms) => {
    for (const side of SIDES) {
      const ink = arms.includes(side) ? 15 : 0;
      expect(edge(glyph(code), side), side).toEqual([0, 0, 0, ink, ink, 0, 0, 0]);
    }
  });

  it("spells a quadrant's bits as 3x3 dots", () => {
    for (const bits of range(1, 15)) {
      const isLit = (x: number, y: number) => x % 4 < 3 && y % 4 < 3 && (bits >> ((x >> 2) + 2 * (y >> 2))) & 1;
      expect(glyph(128 + bits)).toEqual(drawn((x, y) => (isLit(x, y) ? 15 : 0)));
    }
  });

  it("has a full block and an even chequer", () => {
    expect(values(glyph(151))).toEqual([15]);
    expect(glyph(255)).toEqual(drawn((x, y) => ((x + y) % 2 ? 0 : 15)));
  });
});

describe("the tiles", () => {
  it("start each bank with a transparent one", () => {
    for (const index of [0, 256, 512, 768]) expect(values(tile(index))).toEqual([0]);
  });

  it("are solid in their own number from 1 to 15", () => {
    for (const index of range(1, 15)) expect(values(tile(index))).toEqual([index]);
  });

  it("have black at 928 and half black at 929", () => {
    expect(values(tile(928))).toEqual([14]);
    expect(tile(929)).toEqual(drawn((x, y) => ((x + y) % 2 ? 0 : 14)));
  });

  it("give COLOR its backgrounds", () => {
    expect(values(character("BGD", 0))).toEqual([0]);
    expect(values(character("BGD", 15))).toEqual([15]);
  });

  it("leave no holes in grass, sand, water, sky, earth, floor or bricks", () => {
    for (const index of [37, 71, 16, 384, 461, 550, 709]) expect(values(tile(index)), `tile ${index}`).not.toContain(0);
  });

  it("number the maze cells by their edges: closed, gapped or open", () => {
    const wallLengths = [8, 4, 2];
    for (const number of range(0, 80)) {
      const walls = SIDES.map((side) => edge(tile(943 + number), side).filter((value) => value === 2).length);
      expect(walls).toEqual([27, 9, 3, 1].map((weight) => wallLengths[Math.floor(number / weight) % 3]));
    }
  });
});

describe("the lower screen", () => {
  const icon = (index: number) => cell("SPD", index, 4);
  const tool = (index: number) => cell("SPS", index, 2);

  it("has 64 different icons, each within 22x22", () => {
    expect(repeats(range(0, 63), icon)).toEqual([]);
    for (const index of range(0, 63)) {
      const outside = icon(index).map((row, y) => (y < 22 ? row.slice(22) : row));
      expect(values(outside), `icon ${index}`).toEqual([0]);
    }
  });

  it("has 128 different tools, none blank", () => {
    expect(repeats(range(0, 127), tool)).toEqual([]);
    expect(range(0, 127).filter((index) => isBlank(tool(index)))).toEqual([]);
  });

  it("shows pixel value n in swatch n", () => {
    for (const index of range(1, 15)) expect(tool(index)[8][8]).toBe(index);
  });
});
