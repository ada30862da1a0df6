/**
 * The art of revision 1, which its states and replays read, and whose tiles old maps were painted on. It is downloaded
 * on first use. A line of its files in assets/released is a bank's name and its pixels, deflated and in base64.
 */
import { unpackPixels } from "./unpack";

const packed = new Map<string, string>();
const banks = new Map<string, Uint8Array>();

function keep({ default: text }: { default: string }): void {
  for (const [, name, data] of text.matchAll(/^(\w+) (\S+)/gm)) packed.set(name, data);
}

/** Loads only revision 1's tiles, the banks BGU0-3. */
export async function loadFirstTiles(): Promise<void> {
  keep(await import("../../../assets/released/tiles-1.txt?raw"));
}

/** A host awaits this before it runs a state or a replay, either of which may be of revision 1. */
export async function loadFirstArt(): Promise<void> {
  await Promise.all([loadFirstTiles(), import("../../../assets/released/art-1.txt?raw").then(keep)]);
}

/** Revision 1's version of what `builtInBank` gives. */
export function firstBank(name: string): Uint8Array {
  const bank = banks.get(name) ?? unpack(name);
  banks.set(name, bank);
  return bank;
}

function unpack(name: string): Uint8Array {
  const data = packed.get(name);
  if (data === undefined) throw new Error(`Revision 1's ${name} is used before it has been loaded.`);
  return unpackPixels(data);
}
