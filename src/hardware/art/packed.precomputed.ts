/** A build keeps only this module's values, so that no start has to read the art's text. */
import { deflateSync } from "fflate";
import { ART_FAMILIES } from "./families";
import { sheetOf } from "./sheets";

export interface PackedSheet {
  /** A byte a pixel, deflated and in base64. */
  readonly pixels: string;
}

/** In the order of `ART_FAMILIES`. Where there is no build, as in tests, each is drawn when it is read. */
export const PACKED_SHEETS: readonly PackedSheet[] = ART_FAMILIES.map((family) => ({
  get pixels(): string {
    const deflated = deflateSync(sheetOf(family).pixels, { level: 9, mem: 12 });
    return btoa(Array.from(deflated, (byte) => String.fromCharCode(byte)).join(""));
  },
}));
