/**
 * Plain data, stored by content. Each byte array and long string is filed under its hash, and so is the JSON of
 * what is left, so a file that many versions share is stored once.
 */
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { utf8 } from "../../../cartridge/bytes";

const HASH_BYTES = 16;
/** A shorter string takes less room than a record of its own. */
const LONG_TEXT = 200;

export type Contents = ReadonlyMap<string, Uint8Array>;

export interface Packed {
  /** The hash of the outermost JSON. */
  readonly root: string;
  readonly contents: Contents;
}

/** Stored bytes are never changed in place. */
const knownHashes = new WeakMap<Uint8Array, string>();

export function hashOf(bytes: Uint8Array): string {
  const hash = knownHashes.get(bytes) ?? bytesToHex(sha256(bytes).subarray(0, HASH_BYTES));
  knownHashes.set(bytes, hash);
  return hash;
}

/** Equal values have equal roots, whatever the order of their keys. */
export function pack(value: unknown): Packed {
  const contents = new Map<string, Uint8Array>();
  const file = (bytes: Uint8Array): string => {
    const hash = hashOf(bytes);
    // Storing a view would store the whole of its buffer.
    contents.set(hash, bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice());
    return hash;
  };
  const json = JSON.stringify(value, (_key, item) => {
    if (item instanceof Uint8Array) return { $bytes: file(item) };
    // JSON keeps a lone surrogate, which UTF-8 would not.
    if (typeof item === "string" && item.length > LONG_TEXT) return { $json: file(utf8(JSON.stringify(item))) };
    if (typeof item !== "object" || item === null || Array.isArray(item)) return item;
    return Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return { root: file(utf8(json)), contents };
}

export function digestOf(value: unknown): string {
  return pack(value).root;
}
