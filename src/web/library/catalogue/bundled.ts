import order from "../../../../roms/order.txt?raw";
import { type Cartridge, InputError } from "../../../cartridge/cartridge";
import { extensionOf, stemOf } from "../../../cartridge/paths";
import type { Dialect } from "../../../dialects/dialect";
import { dialectForExtension } from "../../../dialects/registry";
import { decodeData } from "../../../machine/state/plain-data";
import type { Entry } from "./entry";
import { labelFrom } from "./label";

const ROOT = "/roms/";

/** A cartridge is one file, or a folder whose entry is main.*. Only the entries' labels are part of the page. */
const HEADERS = import.meta.glob<string>(
  ["/roms/{games,examples}/*.*", "/roms/{games,examples}/*/main.*", "!**/*.{input,md}"],
  { eager: true, import: "default", query: "?header" },
);
const ADDRESSES = import.meta.glob<string>(
  ["/roms/{games,examples}/*.*", "/roms/{games,examples}/*/main.*", "!**/*.{input,md}"],
  { eager: true, import: "default", query: "?cartridge" },
);
const COVERS = import.meta.glob<string>("/roms/pictures/*.png", { eager: true, import: "default", query: "?cover" });

function failToDownload(path: string): never {
  throw new InputError(`${path.slice(ROOT.length)} could not be downloaded. Are you offline?`);
}

export async function downloadBundled(path: string, address = ADDRESSES[path]): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) failToDownload(path);
  return new Uint8Array(await response.arrayBuffer().catch(() => failToDownload(path)));
}

/** web/build/bundled-cartridges.ts makes the file. */
async function load(path: string, dialect: Dialect): Promise<Cartridge> {
  // The compiler is fetched meanwhile. Whoever needs it reports a failure.
  dialect.loadCompiler().catch(() => undefined);
  const inflated = new Response(await downloadBundled(path)).body?.pipeThrough(new DecompressionStream("deflate"));
  // A host may answer with a page of its own in place of the file.
  const data = await new Response(inflated).arrayBuffer().catch(() => failToDownload(path));
  return decodeData(new Uint8Array(data)) as Cartridge;
}

function entryAt(path: string, header: string): Entry[] {
  const dialect = dialectForExtension(extensionOf(path));
  if (!dialect) return [];
  const [shelf, item, inner] = path.slice(ROOT.length).split("/");
  const name = inner ? item : stemOf(item);
  return [
    {
      id: `${shelf}/${name}`,
      label: labelFrom(header, name, dialect.name),
      picture: COVERS[`${ROOT}pictures/${name}.png`],
      load: () => load(path, dialect),
    },
  ];
}

const ORDER = order.split(/\r?\n/);

function rankOf({ id }: Entry): number {
  return ORDER.includes(id) ? ORDER.indexOf(id) : ORDER.length;
}

export const BUNDLED: readonly Entry[] = Object.entries(HEADERS)
  .flatMap(([path, header]) => entryAt(path, header))
  .sort((a, b) => rankOf(a) - rankOf(b));
