/**
 * Asks for what the address will need. It runs before the page's other modules, so the files arrive while those are
 * starting. Any earlier and they would slow the page's own download. The page works the same without it.
 */

/** web/build/preloads.ts puts this in the page. Each list is of files. */
export interface Preloads {
  /** By what follows the "#". With nothing there, it is the game that the library has chosen. */
  readonly bundled: Readonly<Record<string, { readonly file: string; readonly dialect: string }>>;
  readonly dialects: Readonly<Record<string, readonly string[]>>;
  /** For a link that holds a cartridge. */
  readonly link: readonly string[];
}

function preload(files: readonly string[] = []): void {
  for (const href of files) {
    const kind = href.endsWith(".js") ? { rel: "modulepreload" } : { rel: "preload", as: "fetch" };
    document.head.append(Object.assign(document.createElement("link"), { ...kind, href, crossOrigin: "" }));
  }
}

/** Only a guess, from the first piece of the link's .q12, where its manifest is. Nothing is checked here. */
async function dialectsIn(data: string): Promise<string[]> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  const inflated = (new Response(bytes).body as ReadableStream).pipeThrough(new DecompressionStream("deflate-raw"));
  const reader = inflated.pipeThrough(new TextDecoderStream()).getReader();
  const { value = "" } = await reader.read();
  await reader.cancel().catch(() => undefined);
  return Array.from(value.matchAll(/"dialect": *"(\w+)"/g), ([, dialect]) => dialect);
}

async function preloadFor(fragment: string, { bundled, dialects, link }: Preloads): Promise<void> {
  if (Object.hasOwn(bundled, fragment)) preload([bundled[fragment].file, ...dialects[bundled[fragment].dialect]]);
  const [, data] = /^q12=\d+\.\d+\.([\w-]+)/.exec(fragment) ?? [];
  if (data === undefined) return;
  preload(link);
  for (const dialect of new Set(await dialectsIn(data))) preload(dialects[dialect]);
}

const list = document.getElementById("preloads")?.textContent;
if (list && !new URLSearchParams(location.search).has("watch"))
  preloadFor(location.hash.slice(1), JSON.parse(list)).catch(() => undefined);
