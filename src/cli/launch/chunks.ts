/**
 * Loads the command's code. Node's own loaders cannot be given V8's cache of compiled code, without which parsing is
 * most of a short run. A chunk is one function, which `asFunction` made from a module, and which returns its exports.
 */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

export const COMMAND_CHUNK = "command.chunk";

/** A chunk whose name starts so exports only functions and classes, and is not read until one of them is called. */
export const LAZY_PREFIX = "lazy-";

type Exports = Readonly<Record<string, unknown>>;

/** V8 checks only its own version, which releases of Node with different patches to it can share. */
export function cachePath(chunkPath: string): string {
  return `${chunkPath}.${process.version}-${process.platform}-${process.arch}.cache`;
}

/** V8 crashes on a damaged cache, so the file holds it twice. Comparing the copies is much quicker than a checksum. */
export function cacheFile(cache: Buffer): Buffer {
  return Buffer.concat([cache, cache]);
}

/** There is one only for the Node that made the build. Nothing is written at run time. */
function cacheOf(path: string): Buffer | undefined {
  try {
    const file = readFileSync(cachePath(path));
    const cache = file.subarray(0, file.length >> 1);
    return cache.equals(file.subarray(cache.length)) ? cache : undefined;
  } catch {
    return undefined;
  }
}

export class Chunks {
  /** By path. */
  readonly scripts = new Map<string, Script>();
  private readonly loaded = new Map<string, Exports>();

  /** `url` is that of any file in the chunks' folder. */
  constructor(
    readonly url: string,
    private readonly requireBuiltIn: (id: string) => unknown,
  ) {}

  /** `id` is "./NAME", or names a module of Node's. */
  require(id: string): unknown {
    if (!id.startsWith("./")) return this.requireBuiltIn(id);
    if (!id.startsWith(`./${LAZY_PREFIX}`)) return this.load(id);
    // With a `then`, an `import()` would take it for a promise.
    return new Proxy({}, { get: (_, name: string) => (name === "then" ? undefined : this.standIn(id, name)) });
  }

  load(id: string): Exports {
    const exports = this.loaded.get(id) ?? this.run(fileURLToPath(new URL(id, this.url)));
    this.loaded.set(id, exports);
    return exports;
  }

  private run(path: string): Exports {
    const script = new Script(readFileSync(path, "utf8"), { filename: path, cachedData: cacheOf(path) });
    this.scripts.set(path, script);
    return script.runInThisContext()(this) ?? {};
  }

  private standIn(id: string, name: string): unknown {
    const real = (): CallableFunction => this.load(id)[name] as CallableFunction;
    return new Proxy(class {}, {
      apply: (_, self, args) => Reflect.apply(real(), self, args),
      construct: (_, args) => Reflect.construct(real(), args),
    });
  }
}
