/** What Petit Computer programs expect of the built-in sprites. They choose any palette, so the ramp matters most. */
import { describe, expect, it } from "vitest";
import { builtInBank } from "./built-in";
import { ART_FAMILIES } from "./families";
import { builtInNames } from "./sheets";
import TABLE from "./testing/sprite-cover.tsv?raw";

const SPRITES = ART_FAMILIES.find(({ name }) => name === "sprites");
const COVERS = ["empty", "little", "half", "most", "solid"];
/** Black is left out, because the amount of outline is a matter of style. */
const RAMPS = ["1-3", "4-6", "7-9", "10-12", "13", "15"];

const range = (first, count) => Array.from({ length: count }, (_, n) => first + n);
const cell = (bank, number) =>
  builtInBank(bank + (number >> 6)).subarray((number % 64) * 256, ((number % 64) + 1) * 256);
const sprite = (number) => cell("SPU", number);
const inkCount = (number) => sprite(number).filter(Boolean).length;

/** Model-labelled from Petit Computer's sprites: the share of each cell that is drawn, and its main ramps. */
const EXPECTED = TABLE.trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .flatMap(([first, last, cover, ramps]) =>
    range(+first, +last - +first + 1).map((number) => ({ number, cover, ramps })),
  );

/** An index into COVERS. Little, half and most are the thirds of a cell. */
function coverOf(number) {
  const ink = inkCount(number);
  return ink === 256 ? 4 : Math.ceil((3 * ink) / 256);
}

function mainRamp(number) {
  const counts = RAMPS.map((ramp) => {
    const [low, high = low] = ramp.split("-").map(Number);
    return sprite(number).filter((value) => value >= low && value <= high).length;
  });
  return RAMPS[counts.indexOf(Math.max(...counts))];
}

/** The width and height of what is drawn. A cell is stored as four characters. */
function sizeOf(number) {
  const inked = range(0, 256).filter((at) => sprite(number)[at]);
  const span = (places) => Math.max(...places) - Math.min(...places) + 1;
  const columns = inked.map((at) => ((at >> 6) & 1) * 8 + (at & 7));
  const rows = inked.map((at) => (at >> 7) * 8 + ((at >> 3) & 7));
  return `${span(columns)}x${span(rows)}`;
}

describe("upper-screen sprites", () => {
  it("names all 512", () => {
    const names = builtInNames(SPRITES);
    expect(range(0, 512).filter((number) => !names[number])).toEqual([]);
  });

  it("keeps the figures that old programs use most at their numbers", () => {
    const names = builtInNames(SPRITES);
    const expected = { 14: "key", 36: "coin", 64: "boy-right", 100: "witch-down", 156: "star", 248: "explosion" };
    for (const [number, name] of Object.entries(expected)) expect(names[number]).toBe(name);
  });

  it.each([
    ["the coin", 36, 4],
    ["the boy", 64, 16],
    ["the witch", 96, 16],
    ["the skeleton", 128, 8],
    ["the rotor", 178, 6],
    ["the ghost", 192, 8],
    ["smoke", 240, 8],
    ["the explosion", 248, 8],
  ])("changes %s in every frame", (_name, first, count) => {
    for (const number of range(first + 1, count - 1)) expect(sprite(number)).not.toEqual(sprite(number - 1));
  });

  it("makes the explosion largest at 251", () => {
    const sizes = range(248, 8).map(inkCount);
    expect(248 + sizes.indexOf(Math.max(...sizes))).toBe(251);
  });

  it("has an expected cover and ramp for every number", () => {
    expect(EXPECTED.map(({ number }) => number)).toEqual(range(0, 512));
  });

  it("leaves empty exactly the cells that should be", () => {
    expect(EXPECTED.filter(({ number }) => inkCount(number) === 0)).toEqual(
      EXPECTED.filter(({ cover }) => cover === "empty"),
    );
  });

  it("covers each cell to within one step of what is expected", () => {
    expect(EXPECTED.filter(({ number, cover }) => Math.abs(coverOf(number) - COVERS.indexOf(cover)) > 1)).toEqual([]);
  });

  it("draws each coloured sprite mainly in an expected ramp", () => {
    const coloured = EXPECTED.filter(({ ramps }) => ramps !== "-" && ramps !== "14");
    expect(coloured.filter(({ number, ramps }) => !ramps.split(" ").includes(mainRamp(number)))).toEqual([]);
  });

  it.each([
    ["the pointer", 0, "9x9"],
    ["the bubble's tail", 4, "4x8"],
    ["the shadow", 15, "14x8"],
    ["the witch", 100, "16x16"],
    ["the mine", 140, "12x12"],
    ["the small ball", 142, "10x10"],
    ["the large ball", 143, "12x12"],
    ["the paddle", 169, "16x14"],
    ["the beam", 172, "16x16"],
    ["the slime", 200, "14x10"],
    ["the brick", 216, "12x6"],
    ["the laser", 218, "2x16"],
    ["the ring that serves as a cursor", 252, "12x12"],
  ])("draws %s, %i, at %s", (_name, number, size) => {
    expect(sizeOf(number)).toBe(size);
  });

  it("fills the middle of a speech bubble with white", () => {
    for (const number of [10, 11, 12]) expect(new Set(sprite(number))).toEqual(new Set([13]));
  });
});

it("makes the lower screen's round buttons black, with white marks", () => {
  for (const number of range(16, 32)) {
    const count = (wanted) => cell("SPS", number).filter((value) => value === wanted).length;
    expect(count(15), `button ${number}`).toBeGreaterThan(0);
    expect(count(14), `button ${number}`).toBeGreaterThan(4 * count(15));
  }
});
