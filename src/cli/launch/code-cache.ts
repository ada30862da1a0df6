/** Makes V8's cache for the built command. It holds only the functions that have run, so the command is rehearsed first. */
import { readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as command from "../command.ts";
import { Chunks, COMMAND_CHUNK, cacheFile, cachePath, LAZY_PREFIX } from "./chunks.ts";

export async function writeCodeCache(folder: string, programs: readonly string[]): Promise<void> {
  const chunks = new Chunks(pathToFileURL(join(folder, COMMAND_CHUNK)).href, createRequire(import.meta.url));
  const { main } = chunks.require(`./${COMMAND_CHUNK}`) as typeof command;
  for (const program of programs) {
    const errors: string[] = [];
    const terminal = { write: (): void => undefined, writeError: (line: string): unknown => errors.push(line) };
    for (const flags of [[], ["--json"]]) {
      const code = await main(["run", program, "--frames", "2", ...flags], terminal);
      if (code !== 0) throw new Error(`The built command cannot run ${program}: ${errors.join("\n")}`);
    }
  }
  // V8 checks only the length of the code, so a chunk without a hash in its name could meet an older build's cache.
  const rehearsed = [...chunks.scripts]
    .filter(([path]) => basename(path) !== COMMAND_CHUNK)
    .map(([path, script]) => [cachePath(path), cacheFile(script.createCachedData())] as const);
  // A chunk that cannot be loaded fails the build, and not a user's command.
  for (const name of readdirSync(folder)) {
    if (!name.endsWith(".chunk")) continue;
    const exported = Object.values(chunks.load(`./${name}`));
    if (name.startsWith(LAZY_PREFIX) && exported.some((value) => typeof value !== "function"))
      throw new Error(`${name} may export only functions.`);
  }
  for (const [path, cache] of rehearsed) writeFileSync(path, cache);
}
