/** Builds the q12 command and the library entry, with everything that they need bundled in. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build, defineConfig, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { bundledFiles, licencesOf } from "../build/licences.ts";
import { precompute } from "../build/precompute.ts";
import { asFunction } from "./launch/as-function.ts";
import { COMMAND_CHUNK, LAZY_PREFIX } from "./launch/chunks.ts";
import { writeCodeCache } from "./launch/code-cache.ts";

const COMMAND_FOLDER = "dist/cli";
const LIBRARY_FOLDER = "dist/library";
const ONE_LINERS = "roms/one-line";

/** All that every `q12 run` needs is one file, the core. */
const GROUPS = [
  {
    name: `${LAZY_PREFIX}art`,
    test: /art[\\/](built-in|packed\.precomputed)\.ts$/,
    includeDependenciesRecursively: false,
  },
  { name: `${LAZY_PREFIX}zlib`, test: /node_modules[\\/]fflate[\\/]/ },
  { name: `${LAZY_PREFIX}png`, test: /node_modules[\\/]fast-png[\\/]/ },
  { name: `${LAZY_PREFIX}translator`, test: /cpu[\\/]wasm[\\/](?!index)/, includeDependenciesRecursively: false },
  { name: "core", test: /src[\\/]cli[\\/](main|run)\.ts$/ },
];

function forNode(outDir: string, input: Rolldown.InputOption, output: Rolldown.OutputOptions): InlineConfig {
  return {
    publicDir: false,
    plugins: [precompute()],
    // Left to the bundler, TypeScript gets its enums inlined across files, which turns switches into jump tables.
    oxc: false,
    ssr: { noExternal: true },
    // Its build for Node differs only in loading worker threads, which we never use.
    resolve: { alias: { fflate: "fflate/browser" } },
    build: {
      ssr: true,
      target: "node20",
      outDir,
      // Constants that stay constants can be folded by the optimiser.
      rolldownOptions: { input, output: { ...output, topLevelVar: false } },
    },
  };
}

async function buildApart(config: InlineConfig, write: boolean): Promise<Rolldown.RolldownOutput["output"]> {
  const built = await build({ ...config, configFile: false, logLevel: "warn", build: { ...config.build, write } });
  return (built as Rolldown.RolldownOutput).output;
}

const launcher = forNode(COMMAND_FOLDER, "src/cli/launch/q12.ts", { format: "cjs", entryFileNames: "q12.js" });

const library = forNode(LIBRARY_FOLDER, "src/index.ts", { chunkFileNames: "[name]-[hash].js" });

const command = forNode(COMMAND_FOLDER, "src/cli/command.ts", {
  entryFileNames: COMMAND_CHUNK,
  chunkFileNames: "[name]-[hash].chunk",
  comments: false,
  // Reading the text is a large part of the start, and ASCII is the quickest. Functions keep their names.
  minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: true, asciiOnly: true } },
  codeSplitting: { groups: GROUPS },
});

/** Makes the command's chunks fit the loader in launch/, and adds that loader and the library. */
const complete: Plugin = {
  name: "q12:command",
  async generateBundle(_options, bundle) {
    const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
    for (const chunk of chunks) chunk.code = asFunction(chunk.code);
    const [{ code }] = await buildApart(launcher, false);
    const files = {
      "q12.js": code,
      // With no "type", Node starts q12.js without its slower loader of ES modules, and still reads index.js as one.
      "package.json": "{}\n",
      // The first release had the library here.
      "index.js": 'export * from "../library/index.js";\n',
      "licenses.md": licencesOf(bundledFiles([...chunks, ...(await buildApart(library, true))])),
    };
    for (const [fileName, source] of Object.entries(files)) this.emitFile({ type: "asset", fileName, source });
  },
  writeBundle: ({ dir = COMMAND_FOLDER }) =>
    writeCodeCache(
      dir,
      readdirSync(ONE_LINERS).map((name) => join(ONE_LINERS, name)),
    ),
};

export default defineConfig({ ...command, plugins: [command.plugins, complete] });
