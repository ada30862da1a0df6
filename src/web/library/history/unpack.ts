/** The reverse of `pack`. It needs no hashing, so the page can read the bin without downloading that. */
import { InputError } from "../../../cartridge/cartridge";
import type { Packed } from "./contents";

export function unpack({ root, contents }: Packed): unknown {
  const bytesOf = (hash: string): Uint8Array => {
    const bytes = contents.get(hash);
    if (bytes === undefined) throw new InputError(`The history is damaged: its file ${hash} is missing.`);
    return bytes;
  };
  const textOf = (hash: string): string => new TextDecoder().decode(bytesOf(hash));
  return JSON.parse(textOf(root), (_key, item) => {
    if (item?.$bytes !== undefined) return bytesOf(item.$bytes);
    return item?.$json === undefined ? item : JSON.parse(textOf(item.$json));
  });
}
