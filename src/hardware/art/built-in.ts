/** The character banks that the machine starts with. */
import { ART_FAMILIES, BANK_PIXELS, ZERO } from "./families";
import { PACKED_SHEETS } from "./packed.precomputed";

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
  const { pixels } = PACKED_SHEETS[family];
  const start = Number(digit) * BANK_PIXELS;
  const bank = new Uint8Array(BANK_PIXELS);
  for (let at = 0; at < BANK_PIXELS; at++) bank[at] = pixels.charCodeAt(start + at) - ZERO;
  return bank;
}
