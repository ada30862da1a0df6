import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { decode, encode } from "fast-png";
import type { Plugin } from "vite";
import { HEIGHT } from "../../hardware/video/screen.ts";
import { exportAddress } from "./export-address.ts";

const QUERY = "?cover";
const PALETTE_SIZE = 256;

/** The upper screen of a screenshot, with a palette: about a third of the bytes. Any other picture is left as it is. */
export function coverOf(png: Uint8Array): Uint8Array {
  const { width, height, channels, depth, data } = decode(png);
  if (channels < 3 || depth !== 8 || height < HEIGHT) return png;
  const colours = new Map<string, number>();
  const indices = Uint8Array.from({ length: width * HEIGHT }, (_, pixel) => {
    const colour = data.subarray(pixel * channels, pixel * channels + 3).join();
    const index = colours.get(colour) ?? colours.size;
    colours.set(colour, index);
    return index;
  });
  if (colours.size > PALETTE_SIZE) return png;
  const palette = Array.from(colours.keys(), (colour) => colour.split(",").map(Number));
  return encode({ width, height: HEIGHT, channels: 1, data: indices, palette }, { zlib: { level: 9 } });
}

/** `import address from "game.png?cover"` gives the address of its cover. */
export function covers(): Plugin {
  return {
    name: "q12:covers",
    enforce: "pre",
    async load(id) {
      if (!id.endsWith(QUERY)) return null;
      const path = id.slice(0, -QUERY.length);
      this.addWatchFile(path);
      const { code } = exportAddress(this, basename(path), "image/png", coverOf(await readFile(path)));
      return { code, moduleType: "js" };
    },
  };
}
