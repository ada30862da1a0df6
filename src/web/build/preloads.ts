import { readFileSync } from "node:fs";
import type { Plugin, Rolldown } from "vite";
import type { Preloads } from "../site/preload.ts";
import type { BundledFile } from "./bundled-cartridges.ts";
import { PAGE_GROUPS } from "./chunk-groups.ts";

const ORDER = "roms/order.txt";
const SCRIPT = "src/web/site/preload.ts";
const ART = /\/hardware\/art\/built-in\.ts$/;
const COMPILER = /\/dialects\/(\w+)\/program\.ts$/;
const LINK_OPENER = /\/web\/site\/open-link\.ts$/;

/** The chunk and all that it imports. */
function filesOf(chunk: Rolldown.OutputChunk, bundle: Rolldown.OutputBundle): Set<string> {
  const files = new Set([chunk.fileName]);
  for (const file of files) for (const other of (bundle[file] as Rolldown.OutputChunk).imports) files.add(other);
  return files;
}

/** Adds site/preload.ts to the page, with the list of files that it chooses from. */
export function preloads(cartridges: readonly BundledFile[]): Plugin {
  let fileOf: (reference: string) => string;
  let script: string;
  return {
    name: "q12:preloads",
    apply: "build",
    buildStart() {
      script = this.emitFile({ type: "chunk", id: SCRIPT });
    },
    renderStart() {
      fileOf = (each) => this.getFileName(each);
    },
    transformIndexHtml: {
      order: "post",
      handler(_html, { bundle = {}, chunk: page }) {
        const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
        const inPage = filesOf(page as Rolldown.OutputChunk, bundle);
        const needsOf = (pattern: RegExp): [string, string[]][] =>
          chunks.flatMap((chunk) =>
            chunk.moduleIds.flatMap((id): [string, string[]][] => {
              const match = pattern.exec(id.replaceAll("\\", "/"));
              return match ? [[match[1], [...filesOf(chunk, bundle)].filter((file) => !inPage.has(file))]] : [];
            }),
          );
        const bundled = new Map(
          cartridges.map(({ id, dialect, reference }) => [id, { file: fileOf(reference), dialect }]),
        );
        const [first] = readFileSync(ORDER, "utf8")
          .split(/\r?\n/)
          .flatMap((id) => bundled.get(id) ?? []);
        const list: Preloads = {
          page: chunks
            .filter(({ name }) => PAGE_GROUPS.some((group) => group.name === name))
            .map(({ fileName }) => fileName),
          art: needsOf(ART)[0][1],
          bundled: Object.fromEntries([["", first], ...[...bundled].sort()]),
          dialects: Object.fromEntries(needsOf(COMPILER)),
          link: needsOf(LINK_OPENER)[0][1],
        };
        const attrs = { type: "application/json", id: "preloads" };
        return [
          { tag: "script", attrs, children: JSON.stringify(list), injectTo: "head" },
          // Without `async`, it would wait for the page to start.
          { tag: "script", attrs: { type: "module", async: true, src: fileOf(script) }, injectTo: "head" },
        ];
      },
    },
  };
}
