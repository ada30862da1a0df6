/**
 * Loads the command's code. Node's own loaders cannot be given V8's cache of compiled code, without which parsing is
 * most of a short run. A chunk is one function, which `asFunction` made from a module, and which returns its exports.
 */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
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

/** Every file is read into these, because touching new memory takes longer than reading. */
let scratch = Buffer.allocUnsafeSlow(0x10_0000);
const piece = Buffer.allocUnsafeSlow(0x1_0000);

/** Gives `use` the first `share` of a file's bytes, which last until the next call, and the file to read on in. */
function withStartOf<Result>(path: string, share: number, use: (bytes: Buffer, file: number) => Result): Result {
  const file = openSync(path, "r");
  try {
    const length = Math.floor(fstatSync(file).size * share);
    if (length > scratch.length) scratch = Buffer.allocUnsafeSlow(length);
    let filled = 0;
    for (let count = 1; count > 0 && filled < length; filled += count)
      count = readSync(file, scratch, filled, length - filled, null);
    return use(scratch.subarray(0, filled), file);
  } finally {
    closeSync(file);
  }
}

function isRestOf(file: number, bytes: Buffer): boolean {
  for (let at = 0; ; ) {
    const count = readSync(file, piece);
    if (count === 0) return at === bytes.length;
    if (!piece.subarray(0, count).equals(bytes.subarray(at, at + count))) return false;
    at += count;
  }
}

/** There is one only for the Node that made the build. Nothing is written at run time. */
function cacheOf(path: string): Buffer | undefined {
  try {
    return withStartOf(cachePath(path), 1 / 2, (cache, file) => (isRestOf(file, cache) ? cache : undefined));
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
    // Chunks are ASCII, which needs no decoding.
    const code = withStartOf(path, 1, (bytes) => bytes.toString("latin1"));
    const script = new Script(code, { filename: path, cachedData: cacheOf(path) });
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
