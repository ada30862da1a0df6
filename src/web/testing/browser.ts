import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join, resolve, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { type Browser, chromium } from "playwright-core";

const BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

/** The site must work below the root of a host, so tests never serve it from there. */
const SUB_PATH = "/some/where/";

/** No eval and no other origin. WebAssembly reads QR codes; blobs and data URLs hold sounds and pictures. */
export const STRICT_CSP = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "media-src 'self' data: blob:",
  "connect-src 'self' data: blob:",
].join("; ");

const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".json", "application/json"],
  [".webmanifest", "application/manifest+json"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".wasm", "application/wasm"],
]);

export const SITE_FOLDER = resolve(process.env.Q12_SITE ?? "dist/site");

/** The program that the environment `variable` names, or the first of `names` on PATH. */
export function findProgram(variable: string, names: readonly string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env[variable] || names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on PATH. Install it, or set ${variable} to its executable.`);
  return found;
}

export function findChromium(): string {
  return findProgram("CHROMIUM", BROWSER_NAMES);
}

export function launchBrowser(extraArguments: readonly string[] = []): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-quic", "--disable-background-networking", ...extraArguments],
  });
}

function isText(path: string): boolean {
  return /^text|json|xml/.test(CONTENT_TYPES.get(extname(path)) ?? "");
}

const sent = new Map<string, Buffer>();

/** A static host gzips the types that it knows to be text. */
function asSent(path: string): Buffer {
  const bytes = sent.get(path) ?? (isText(path) ? gzipSync(readFileSync(path)) : readFileSync(path));
  sent.set(path, bytes);
  return bytes;
}

/** PixiJS's file, and all that it imports. */
function pixiFiles(): string[] {
  const assets = join(SITE_FOLDER, "assets");
  const names = new Set(readdirSync(assets).filter((name) => name.startsWith("pixi-surface-")));
  if (names.size === 0) throw new Error("The site has no file for PixiJS.");
  for (const name of names) {
    const imports = readFileSync(join(assets, name), "utf8").matchAll(/\b(?:from|import)"\.\/([^"]+)"/g);
    for (const [, imported] of imports) names.add(imported);
  }
  return [...names].map((name) => `assets/${name}`);
}

/** In bytes as sent, of the site's files with these names; and of those and PixiJS, as a browser with WebGL adds it. */
export function downloadSize(names: ReadonlySet<string>): { fetched: number; withPixi: number } {
  const sizeOf = (some: ReadonlySet<string>): number =>
    [...some].reduce((sum, name) => sum + asSent(join(SITE_FOLDER, name)).length, 0);
  return { fetched: sizeOf(names), withPixi: sizeOf(new Set([...names, ...pixiFiles()])) };
}

export interface Site {
  /** Ends with a slash. */
  readonly url: string;
  close(): Promise<void>;
}

/** Serves `folder` on a free local port. `routes` answers for the paths it names, relative to the site. */
export async function serveSite(
  folder: string = SITE_FOLDER,
  routes: ReadonlyMap<string, RequestListener> = new Map(),
  { gzip = false } = {},
): Promise<Site> {
  const root = resolve(folder);
  if (!existsSync(root)) throw new Error(`${root} does not exist. Run "npm run build" first.`);
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    const name = decodeURIComponent(pathname.slice(SUB_PATH.length)) || "index.html";
    const route = routes.get(name);
    if (route) return route(request, response);
    const path = join(root, name);
    const inside = pathname.startsWith(SUB_PATH) && path.startsWith(root + sep);
    const body = inside ? await readFile(path).catch(() => undefined) : undefined;
    const zipped = gzip && body && isText(path) ? asSent(path) : undefined;
    response.writeHead(body ? 200 : 404, {
      "Content-Type": CONTENT_TYPES.get(extname(path)) ?? "application/octet-stream",
      "Content-Security-Policy": STRICT_CSP,
      ...(zipped && { "Content-Encoding": "gzip" }),
    });
    response.end(zipped ?? body);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
      }),
  };
}
