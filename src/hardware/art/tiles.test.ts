/** What Petit Computer programs expect of the scenery: they fill screens with one tile, in any palette. */
import { describe, expect, it } from "vitest";
import { builtInBank } from "./built-in";
import { ART_FAMILIES } from "./families";
import { builtInNames } from "./sheets";
import TABLE from "./testing/tile-cover.tsv?raw";

type Rows = number[][];

const COVERS = ["empty", "little", "half", "most", "solid"];
const RAMPS = {
  "1-3": [1, 2, 3],
  "4-6": [4, 5, 6],
  "7-9": [7, 8, 9],
  "10-12": [10, 11, 12],
  13: [13],
  14: [14],
  15: [15],
};

/** Each tile's cover and main ramps on Petit Computer. */
const EXPECTED = TABLE.trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split("\t"))
  .map(([number, cover, ramps]) => ({ number: Number(number), cover, ramps: ramps.split(" ") }));

const range = (first, count) => Array.from({ length: count }, (_, n) => first + n);
const count = (rows: Rows, values) => rows.flat().filter((value) => values.includes(value)).length;
const values = (rows: Rows) => [...new Set(rows.flat())].sort((a, b) => a - b);
const columns = (rows: Rows) => rows[0].map((_, x) => rows.map((row) => row[x]));

function picture(first, across = 1, down = across, prefix = "BGU"): Rows {
  const pixel = (x, y) => {
    const number = first + (x >> 3) + 32 * (y >> 3);
    return builtInBank(`${prefix}${number >> 8}`)[(number & 255) * 64 + (y & 7) * 8 + (x & 7)];
  };
  return range(0, 8 * down).map((y) => range(0, 8 * across).map((x) => pixel(x, y)));
}

function coverOf(rows: Rows) {
  const share = 1 - count(rows, [0]) / 64;
  if (share === 0 || share === 1) return share ? "solid" : "empty";
  return COVERS[1 + Math.floor(3 * share)];
}

/** Whether the first or last line is lighter or darker than every line between, which shows as a stripe in a fill. */
function hasRim(lines: Rows) {
  const brightness = lines.map(
    (line) => line.reduce((sum, value) => sum + (value === 14 ? 0 : value), 0) / line.length,
  );
  const inner = brightness.slice(1, -1);
  const [darkest, lightest] = [Math.min(...inner), Math.max(...inner)];
  return [brightness[0], brightness[lines.length - 1]].some((edge) => edge < darkest - 0.4 || edge > lightest + 0.4);
}

describe("every tile", () => {
  it("is in the table", () => {
    expect(EXPECTED.map(({ number }) => number)).toEqual(range(0, 1024));
  });

  it("is empty or opaque exactly where it should be, and otherwise within a step of its cover", () => {
    const wrong = EXPECTED.filter(({ number, cover }) => {
      const ours = coverOf(picture(number));
      const allowed = [cover, ours].some((name) => name === "empty" || name === "solid") ? 0 : 1;
      return Math.abs(COVERS.indexOf(ours) - COVERS.indexOf(cover)) > allowed;
    });
    expect(wrong).toEqual([]);
  });

  it("is mostly in its ramp", () => {
    const wrong = EXPECTED.filter(({ number, cover, ramps }) => {
      const rows = picture(number);
      const [main] = Object.entries(RAMPS).sort(([, a], [, b]) => count(rows, b) - count(rows, a));
      return cover !== "empty" && !ramps.includes(main[0]);
    });
    expect(wrong).toEqual([]);
  });

  it("is a picture, but for the few that are meant to be flat", () => {
    const flat = range(16, 1008).filter((number) => values(picture(number)).length === 1);
    expect(flat).toEqual([200, 201, 256, 288, 352, 416, 512, 536, 586, 642, 768, 928]);
  });
});

describe("floors and walls", () => {
  it.each([
    ["lawn", [32, 33], 1],
    ["grass and hedge", [28, 34, 35, 36, 37], 1],
    ["sand", [38, 39, 40, 70, 71, 72], 1],
    ["cliff", [211, 212], 1],
    ["earth", [24, 289, 461], 1],
    ["cave rock", [316, 380, 381, 412, 413, 443, 475, 476, 477], 1],
    ["bricks", [496, 676, 677, 678, 708, 709, 710, 740, 741, 742], 1],
    ["sea", [610, 764, 846], 1],
    ["night sky and backdrop", [396, 859, 891], 1],
    ["large patterns", [30, 43, 265, 269, 470], 2],
  ])("repeat with no hole or rim: %s", (name, numbers, side) => {
    for (const number of numbers) {
      const rows = picture(number, side);
      expect(values(rows), `tile ${number}`).not.toContain(0);
      expect([hasRim(rows), hasRim(columns(rows))], `${name} ${number}`).toEqual([false, false]);
    }
  });

  it("are unlike blocks, which have a rim", () => {
    for (const number of [57, 544, 783]) expect(hasRim(picture(number)), `tile ${number}`).toBe(true);
  });

  it("stagger two courses of bricks in a tile", () => {
    for (const number of [496, 676, 708, 740]) {
      const rows = picture(number);
      const mortar = rows[3][0];
      expect(values([rows[3], rows[7]])).toEqual([mortar]);
      expect(Math.abs(rows[1].indexOf(mortar) - rows[5].indexOf(mortar))).toBe(4);
    }
  });
});

describe("the tiles that programs use most", () => {
  it.each([
    ["lawn", 32, 2, 3, [8, 9]],
    ["floor slab", 30, 2, 2, [7, 8, 9]],
    ["sand", 38, 5, 3, [4, 5, 6]],
    ["stud", 56, 1, 1, [10, 11, 12]],
    ["bevelled block", 94, 2, 2, [4, 5, 6]],
    ["glossy block", 195, 2, 2, [4, 5, 6, 13]],
    ["hills", 257, 8, 4, [0, 4, 5, 6, 13]],
    ["backdrop", 269, 2, 2, [1, 14]],
    ["cracked stone", 470, 2, 2, [4, 5, 6]],
    ["chest", 516, 1, 1, [5, 6, 13, 14, 15]],
    ["coin", 519, 1, 1, [0, 5, 6, 13]],
    ["light bricks", 676, 3, 1, [2, 5]],
    ["dim bricks", 708, 3, 1, [1, 2]],
    ["stone block", 721, 2, 2, [1, 2, 3, 4, 5]],
    ["bars and blocks", 769, 15, 1, [10, 11, 12]],
    ["dark plates", 784, 11, 1, [1, 2, 14]],
    ["ornate frame", 802, 3, 3, [4, 10, 11, 12]],
    ["mesh", 807, 1, 1, [0, 7, 8]],
    ["grain", 846, 1, 1, [2, 3]],
    ["night sky", 859, 1, 2, [8, 9, 14]],
  ])("take no accent from another ramp: %s", (_name, first, across, down, expected) => {
    expect(values(picture(first, across, down))).toEqual(expected);
  });

  it("keep the lawn even", () => {
    for (const number of [32, 33]) expect(count(picture(number), [9]) / 64).toBeCloseTo(0.9, 1);
  });

  it("join each bar's middle to both its ends", () => {
    for (const first of [769, 772, 775, 778]) {
      const lines = columns(picture(first, 3, 1));
      expect([lines[7], lines[16]], `bar ${first}`).toEqual([lines[15], lines[8]]);
    }
  });

  it("rim every slope in white", () => {
    const hills = columns(picture(257, 8, 4));
    expect(values([hills.map((line) => line.find(Boolean) ?? 0)])).toEqual([13]);
  });
});

it("leaves no system tile blank but 0 and the middle of the selection frame", () => {
  const [names] = ART_FAMILIES.filter(({ name }) => name === "system").map(builtInNames);
  expect(range(0, 512).filter((number) => !names[number])).toEqual([]);
  expect(range(0, 512).filter((number) => count(picture(number, 1, 1, "BGD"), [0]) === 64)).toEqual([0, 89]);
});
