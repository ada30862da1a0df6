/** A build keeps only this module's values, so that no start has to read the art's text. */
import { ART_FAMILIES, ZERO } from "./families";
import { sheetOf } from "./sheets";

export interface PackedSheet {
  /** A character a pixel, counting from "0". A host's gzip packs this as well as we could, at no cost to the page. */
  readonly pixels: string;
}

/** In the order of `ART_FAMILIES`. Where there is no build, as in tests, each is drawn when it is read. */
export const PACKED_SHEETS: readonly PackedSheet[] = ART_FAMILIES.map((family) => ({
  get pixels(): string {
    return new TextDecoder().decode(sheetOf(family).pixels.map((value) => value + ZERO));
  },
}));
