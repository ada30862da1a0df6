/** Draws the built-in art from its text in assets/art. */
import { type ArtFile, parseArt } from "./art-text";
import type { ArtFamily } from "./families";
import { layOut, type Sheet } from "./layout";

const TEXTS = import.meta.glob<string>("../../../assets/art/*/*.txt", {
  query: "?raw",
  import: "default",
  eager: true,
});

const sheets = new Map<ArtFamily, Sheet>();

export function sheetOf(family: ArtFamily): Sheet {
  const sheet = sheets.get(family) ?? layOut(parseArt(filesOf(family)), family);
  sheets.set(family, sheet);
  return sheet;
}

function filesOf(family: ArtFamily): ArtFile[] {
  return Object.keys(TEXTS)
    .filter((path) => path.includes(`/art/${family.name}/`))
    .sort()
    .map((path) => ({ name: path.slice(path.indexOf("assets/")), text: TEXTS[path] }));
}

/** The name of the picture at each of a family's indices; undefined where nothing is drawn. */
export function builtInNames(family: ArtFamily): readonly (string | undefined)[] {
  return sheetOf(family).names;
}
