import { deflateSync } from "node:zlib";
import type { Cartridge } from "../../cartridge/cartridge";
import { encodeData } from "../../machine/state/plain-data";

export { makeCartridge } from "../../cartridge/import";

/** What web/library/catalogue/bundled.ts downloads. It is no stored format: only the page of the same build reads it. */
export function packCartridge(cartridge: Cartridge): Uint8Array {
  return deflateSync(encodeData(cartridge), { level: 9, memLevel: 9 });
}
