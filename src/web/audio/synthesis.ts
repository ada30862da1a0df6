/** What the synthesiser's thread is asked for, and how it answers. */
import { type Patch, type PatchSource, patchFor } from "../../hardware/sound/patch";
import type { Timbre } from "../../hardware/sound/segment";
import { encodeWav, toPcm } from "../../hardware/sound/wav";

/** How many bytes go to `String.fromCharCode` at a time. */
const CHUNK = 8192;

export interface Products {
  readonly timbre: Timbre;
  /** The timbre's body as a WAV file in a data URL. */
  readonly url: string;
}

export interface Request {
  readonly product: keyof Products;
  readonly source: PatchSource;
}

function dataUrlOf(patch: Patch): string {
  const bytes = encodeWav([toPcm([patch.timbre()[0].samples])], 1);
  let binary = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return `data:audio/wav;base64,${btoa(binary)}`;
}

export function make<Product extends keyof Products>(product: Product, patch: Patch): Products[Product] {
  return (product === "url" ? dataUrlOf(patch) : patch.timbre()) as Products[Product];
}

export function answer({ product, source }: Request): Products[keyof Products] {
  // A source is only ever taken from a patch.
  return make(product, patchFor(...source) as Patch);
}
