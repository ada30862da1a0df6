/**
 * The art of revision 1, which its states and replays read, and whose tiles old maps were painted on. It is downloaded
 * on first use. A line of its files in assets/released is a bank's name and its pixels, deflated and in base64.
 */

const unpackers = new Map<string, () => Uint8Array>();
const banks = new Map<string, Uint8Array>();

async function keep(file: Promise<{ default: string }>): Promise<void> {
  const [{ default: text }, { unpackPixels }] = await Promise.all([file, import("./unpack")]);
  for (const [, name, data] of text.matchAll(/^(\w+) (\S+)/gm)) unpackers.set(name, () => unpackPixels(data));
}

/** Loads only revision 1's tiles, the banks BGU0-3. */
export async function loadFirstTiles(): Promise<void> {
  await keep(import("../../../assets/released/tiles-1.txt?raw"));
}

/** A host awaits this before it runs a state or a replay, either of which may be of revision 1. */
export async function loadFirstArt(): Promise<void> {
  await Promise.all([loadFirstTiles(), keep(import("../../../assets/released/art-1.txt?raw"))]);
}

/** Revision 1's version of what `builtInBank` gives. */
export function firstBank(name: string): Uint8Array {
  const bank = banks.get(name) ?? unpack(name);
  banks.set(name, bank);
  return bank;
}

function unpack(name: string): Uint8Array {
  const unpacker = unpackers.get(name);
  if (unpacker === undefined) throw new Error(`Revision 1's ${name} is used before it has been loaded.`);
  return unpacker();
}
