/**
 * Left alone, the bundler makes a file of every piece that two parts share, and a game would need a dozen. A group takes
 * the modules that it names and all that they import, unless an earlier group has them.
 */
import { readdirSync } from "node:fs";
import type { Plugin, Rolldown } from "vite";

const DIALECT_FOLDERS = readdirSync("src/dialects", { recursive: true, encoding: "utf8" }).flatMap(
  (path) => /^(\w+)[\\/]program\.ts$/.exec(path)?.[1] ?? [],
);

function group(name: string, path: string): Rolldown.CodeSplittingGroup {
  return { name, test: new RegExp(`/src/${path}\\.tsx?$`.replaceAll("/", "[\\\\/]")) };
}

/** Chromium then compiles a file's functions in the background as it arrives, and not each at its first call. */
const COMPILE_AT_ONCE = "//# allFunctionsCalledOnLoad";

/** As two files, the page is compiled on two threads, and the first to arrive tells site/preload.ts to begin. */
export const PAGE_GROUPS = [group("machine", "machine/machine"), group("page", "web/main")];

const GROUPS: Rolldown.CodeSplittingGroup[] = [
  ...PAGE_GROUPS,
  group(
    "compiler",
    "(compiler|cpu|cpu/memory|dialects/shared)/(?!outline|highlighting|write-call|verify|disassemble)[\\w-]+",
  ),
  // PixiJS uses it too, and would otherwise download all of the dialect that had taken it.
  { name: "colord", test: /node_modules[\\/]colord[\\/]/ },
  ...DIALECT_FOLDERS.map((folder) => group(folder, `dialects/${folder}/program`)),
  group("link", "web/site/open-link"),
];

export function chunkGroups(): Plugin {
  return {
    name: "q12:chunk-groups",
    apply: "build",
    outputOptions: (options) => ({ ...options, codeSplitting: { groups: GROUPS } }),
    generateBundle: {
      // The comment has to come before the code that Vite puts at the top.
      order: "post",
      handler(_options, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type !== "chunk" || !GROUPS.some(({ name }) => name === file.name)) continue;
          file.code = `${COMPILE_AT_ONCE}\n${file.code}`;
        }
      },
    },
  };
}
