/** The character banks that the machine starts with. Each family is unpacked on first use. */
import { ART_FAMILIES, BANK_PIXELS } from "./families";
import { PACKED_SHEETS } from "./packed.precomputed";
import { unpackPixels } from "./unpack";

const sheets: Uint8Array[] = [];
const banks = new Map<string, Uint8Array>();

/** A bank such as "SPU0": 256 characters of 64 pixels, a byte each. Every machine shares it, so never change it. */
export function builtInBank(name: string): Uint8Array {
  const bank = banks.get(name) ?? cutBank(name);
  banks.set(name, bank);
  return bank;
}

function cutBank(name: string): Uint8Array {
  const [, prefix, digit] = /^(\D+)(\d)$/.exec(name) ?? [];
  const family = ART_FAMILIES.findIndex(({ bank, bankCount }) => bank === prefix && Number(digit) < bankCount);
  if (family < 0) throw new Error(`There is no built-in bank called "${name}"`);
  sheets[family] ??= unpackPixels(PACKED_SHEETS[family].pixels);
  const start = Number(digit) * BANK_PIXELS;
  return sheets[family].slice(start, start + BANK_PIXELS);
}
