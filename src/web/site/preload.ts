/**
 * Asks for what the address will need as the page's own download is about to end, so the network works while the page
 * starts. Any earlier would slow that download. This is a script of its own, and the page works the same without it.
 */

/** web/build/preloads.ts puts this in the page. Each list is of files. */
export interface Preloads {
  /** The page's own scripts, of about one size, which download side by side. */
  readonly page: readonly string[];
  /** For every cartridge. */
  readonly art: readonly string[];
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

async function preloadFor(fragment: string, { art, bundled, dialects, link }: Preloads): Promise<void> {
  preload(art);
  if (Object.hasOwn(bundled, fragment)) preload([bundled[fragment].file, ...dialects[bundled[fragment].dialect]]);
  const [, data] = /^q12=\d+\.\d+\.([\w-]+)/.exec(fragment) ?? [];
  if (data === undefined) return;
  preload(link);
  for (const dialect of new Set(await dialectsIn(data))) preload(dialects[dialect]);
}

function whenOneArrives(files: readonly string[], act: () => void): void {
  const hasArrived = (): boolean =>
    files.some((file) => performance.getEntriesByName(new URL(file, document.baseURI).href).length > 0);
  const observer = new PerformanceObserver(() => {
    if (!hasArrived()) return;
    observer.disconnect();
    act();
  });
  if (hasArrived()) act();
  else observer.observe({ type: "resource" });
}

const list = document.getElementById("preloads")?.textContent;
if (list && !new URLSearchParams(location.search).has("watch")) {
  const preloads: Preloads = JSON.parse(list);
  whenOneArrives(preloads.page, () => preloadFor(location.hash.slice(1), preloads).catch(() => undefined));
}
