import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join, parse, relative } from "node:path";
import type { Plugin } from "vite";
import { importAtBuild } from "../../build/precompute.ts";
import { exportAddress } from "./export-address.ts";
import type * as packing from "./pack-cartridge.ts";

const QUERY = "?cartridge";
const NOT_PART = /\.(input|md)$/;
const FOLDER_ENTRY = "main";

export interface BundledFile {
  /** As in a link: "games/NAME". */
  readonly id: string;
  readonly dialect: string;
  /** What Vite calls the emitted file. */
  readonly reference: string;
}

/** The program at `entry`, and if it is a folder's main.*, the rest of that folder by name. */
async function pathsOf(entry: string): Promise<string[]> {
  if (parse(entry).name !== FOLDER_ENTRY) return [entry];
  const items = await readdir(dirname(entry), { recursive: true, withFileTypes: true });
  const paths = items.filter((item) => item.isFile()).map(({ parentPath, name }) => join(parentPath, name));
  return [entry, ...paths.filter((path) => relative(path, entry) !== "" && !NOT_PART.test(path)).sort()];
}

async function packBundled(entry: string): Promise<{ dialect: string; bytes: Uint8Array }> {
  const { makeCartridge, packCartridge } = await importAtBuild<typeof packing>("src/web/build/pack-cartridge.ts");
  const files = (await pathsOf(entry)).map(async (path) => [
    relative(dirname(entry), path).replaceAll("\\", "/"),
    await readFile(path),
  ]);
  const cartridge = makeCartridge(Object.fromEntries(await Promise.all(files)));
  const [{ dialect }] = cartridge.files.filter((file) => file.type === "PRG");
  return { dialect, bytes: packCartridge(cartridge) };
}

/**
 * `import address from "game/main.bas?cartridge"` gives the game already imported, so that it is one request, and the
 * page needs none of the file formats to play it. Each is added to `emitted`.
 */
export function bundledCartridges(emitted: BundledFile[]): Plugin {
  return {
    name: "q12:bundled-cartridges",
    enforce: "pre",
    async load(id) {
      if (!id.endsWith(QUERY)) return null;
      const entry = id.slice(0, -QUERY.length);
      for (const path of await pathsOf(entry)) this.addWatchFile(path);
      const { dialect, bytes } = await packBundled(entry);
      const { dir, name } = parse(parse(entry).name === FOLDER_ENTRY ? dirname(entry) : entry);
      const { code, reference } = exportAddress(this, `${name}.bin`, "application/octet-stream", bytes);
      if (reference !== undefined) emitted.push({ id: `${basename(dir)}/${name}`, dialect, reference });
      return { code, moduleType: "js" };
    },
  };
}
