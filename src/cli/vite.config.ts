/** Builds the q12 command and the library entry, with everything that they need bundled in. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build, defineConfig, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { bundledFiles, licencesOf } from "../build/licences.ts";
import { precompute } from "../build/precompute.ts";
import { asFunction } from "./launch/as-function.ts";
import { COMMAND_CHUNK, LAZY_PREFIX } from "./launch/chunks.ts";
import { writeCodeCache } from "./launch/code-cache.ts";

const OUT_FOLDER = "dist/cli";
const ONE_LINERS = "roms/one-line";

const GROUPS = [
  {
    name: `${LAZY_PREFIX}art`,
    test: /art[\\/](built-in|packed\.precomputed)\.ts$/,
    includeDependenciesRecursively: false,
  },
  { name: `${LAZY_PREFIX}zlib`, test: /node_modules[\\/]fflate[\\/]/ },
  { name: `${LAZY_PREFIX}png`, test: /node_modules[\\/]fast-png[\\/]/ },
  { name: "core", test: /src[\\/](cli[\\/](main|run)|cpu[\\/]wasm[\\/]hot-code)\.ts$/ },
];

function forNode(input: Rolldown.InputOption, output: Rolldown.OutputOptions): InlineConfig {
  return {
    publicDir: false,
    // Left to the bundler, TypeScript gets its enums inlined across files, which turns switches into jump tables.
    oxc: false,
    ssr: { noExternal: true },
    // Its build for Node differs only in loading worker threads, which we never use.
    resolve: { alias: { fflate: "fflate/browser" } },
    build: {
      ssr: true,
      target: "node20",
      outDir: OUT_FOLDER,
      // Constants that stay constants can be folded by the optimiser.
      rolldownOptions: { input, output: { ...output, topLevelVar: false } },
    },
  };
}

async function buildCommand(): Promise<Rolldown.RolldownOutput["output"]> {
  const config = forNode("src/cli/command.ts", {
    entryFileNames: COMMAND_CHUNK,
    chunkFileNames: "[name]-[hash].chunk",
    comments: false,
    // Reading the text is a large part of the start, and ASCII is the quickest. Functions keep their names.
    minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: true, asciiOnly: true } },
    codeSplitting: { groups: GROUPS },
  });
  const built = await build({
    ...config,
    configFile: false,
    plugins: [precompute()],
    logLevel: "warn",
    build: { ...config.build, write: false },
  });
  return (built as Rolldown.RolldownOutput).output;
}

/** The library is ES modules. The command has a build of its own, for the loader in launch/. */
const command: Plugin = {
  name: "q12:command",
  async generateBundle(_options, bundle) {
    const output = await buildCommand();
    for (const file of output) {
      this.emitFile({
        type: "asset",
        fileName: file.fileName,
        source: file.type === "chunk" ? asFunction(file.code) : file.source,
      });
    }
    const source = licencesOf(bundledFiles([...Object.values(bundle), ...output]));
    this.emitFile({ type: "asset", fileName: "licenses.md", source });
  },
  writeBundle: ({ dir = OUT_FOLDER }) =>
    writeCodeCache(
      dir,
      readdirSync(ONE_LINERS).map((name) => join(ONE_LINERS, name)),
    ),
};

export default defineConfig({
  ...forNode(
    { q12: "src/cli/launch/q12.ts", index: "src/index.ts" },
    { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" },
  ),
  plugins: [precompute(), command],
});
