import { inflateSync } from "fflate";

/** `packed` is deflated and in base64. */
export function unpackPixels(packed: string): Uint8Array {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return inflateSync(bytes);
}
