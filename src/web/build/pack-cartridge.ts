import { deflateSync } from "node:zlib";
import type { Cartridge } from "../../cartridge/cartridge";
import { encodeData } from "../../machine/state/plain-data";

export { makeCartridge } from "../../cartridge/import";

/** What web/library/catalogue/bundled.ts downloads. It is no stored format: only the page of the same build reads it. */
export function packCartridge(cartridge: Cartridge): Uint8Array {
  const data = encodeData(cartridge);
  // Less memory makes shorter blocks, which can suit a mix of text and pictures better.
  const tries = [5, 6, 7, 8, 9].map((memLevel) => deflateSync(data, { level: 9, memLevel }));
  return tries.reduce((best, each) => (each.length < best.length ? each : best));
}
