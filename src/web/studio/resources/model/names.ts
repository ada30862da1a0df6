/** What resources and built-in things are called. */
import instrumentsText from "../../../../../assets/sound/instruments.txt?raw";
import type { ArtFamily } from "../../../../hardware/art/families";
import { builtInNames } from "../../../../hardware/art/sheets";
import { readCatalogue } from "../../../../hardware/sound/catalogue";
import type { Slot, SlotFamily } from "../../../../hardware/storage/slots";
import { LOWER } from "../../../../hardware/video/screen";
import type { Resource } from "../../cartridge-resources";
import { plainSheet, SHEET } from "./sheet";

const CONTENTS: Partial<Record<SlotFamily, string>> = {
  SPU: "Sprites",
  BGU: "Tiles",
  BGF: "Font",
  SPS: "System sprites",
  SPD: "Icons",
  BGD: "System tiles",
  SCU: "Maps",
  COL: "Palettes",
};
const LAYERS = ["Front layer", "Back layer"];
const PALETTES = ["Tiles and text", "Sprites", "Graphics"];

function describeSlot(slot: Slot): string {
  if (slot.type === "SCR") return LAYERS[slot.bank];
  if (slot.type === "GRP") return `Page ${slot.bank}`;
  if (slot.type === "COL") return PALETTES[slot.bank];
  const sheet = plainSheet(slot);
  const [first, last] = [sheet.numberAt({ x: 0, y: 0 }), sheet.numberAt({ x: SHEET.width - 1, y: SHEET.height - 1 })];
  return `${CONTENTS[slot.family]} ${first}-${last}`;
}

export function describeResource({ slot, file, program }: Resource): string {
  if (file !== undefined) return `${file} (as ${slot.name})`;
  return program === undefined ? `${describeSlot(slot)} (${slot.name})` : `${slot.name} of ${program}`;
}

export function groupOf({ slot, file, program }: Resource): string {
  if (file !== undefined || program !== undefined) return "Other files";
  if (slot.type === "GRP" && slot.bank > LOWER) return "Spare pages";
  if (slot.type === "GRP" && slot.bank === LOWER) return "Touch screen";
  return slot.screen === LOWER || slot.family === "SPD" ? "Touch screen" : "Upper screen";
}

export interface Named {
  readonly number: number;
  readonly name: string;
}

export const INSTRUMENTS: readonly Named[] = [
  ...readCatalogue(instrumentsText).filter(({ name }) => name !== "unused"),
  { number: 128, name: "standard drum kit" },
  { number: 129, name: "electronic drum kit" },
].sort((a, b) => a.number - b.number);

export function numbered(names: readonly string[]): Named[] {
  return names.map((name, number) => ({ number, name }));
}

/** A picture that has several numbers is found by name once, at its first. */
export function searchPictures(family: ArtFamily, search: string, names = builtInNames(family)): Named[] {
  return numbered(names.map((name) => name ?? "")).filter(
    (entry) =>
      matches(entry, search) && (names.indexOf(entry.name) === entry.number || entry.number === Number(search)),
  );
}

/** By number, or by any part of the name. */
export function matches({ number, name }: Named, search: string): boolean {
  const plain = (text: string): string => text.trim().toLowerCase().replaceAll("-", " ");
  return String(number) === search.trim() || plain(name).includes(plain(search));
}
