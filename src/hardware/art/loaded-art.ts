/** The machine's way to `built-in.ts`. The art is a quarter of the page's download, which can start without it. */
import type * as BuiltIn from "./built-in";

let art: typeof BuiltIn | undefined;

export async function loadArt(): Promise<void> {
  art ??= await import("./built-in");
}

/** What `builtInBank` gives. */
export function loadedBank(name: string): Uint8Array {
  if (art === undefined) throw new Error(`The built-in ${name} is used before it has been loaded.`);
  return art.builtInBank(name);
}
