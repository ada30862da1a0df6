import { readdirSync, readFileSync } from "node:fs";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig } from "vitest/config";
import { precompute } from "./src/build/precompute.ts";
import { type BundledFile, bundledCartridges } from "./src/web/build/bundled-cartridges.ts";
import { cartridgeHeaders } from "./src/web/build/cartridge-headers.ts";
import { chunkGroups } from "./src/web/build/chunk-groups.ts";
import { covers } from "./src/web/build/covers.ts";
import { leanPixi } from "./src/web/build/lean-pixi.ts";
import { licencesPage } from "./src/web/build/licences-page.ts";
import { manual } from "./src/web/build/manual.ts";
import { playerPage } from "./src/web/build/player-page.ts";
import { preloads } from "./src/web/build/preloads.ts";

const PAGE_COLOUR = "#13151b";

const offline = VitePWA({
  strategies: "injectManifest",
  srcDir: "src/web/site",
  filename: "sw.ts",
  injectRegister: false,
  manifest: {
    name: "Q-12",
    short_name: "Q-12",
    description: "A fantasy handheld with two screens and five dialects",
    display: "standalone",
    background_color: PAGE_COLOUR,
    theme_color: PAGE_COLOUR,
    icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: "image/png" })),
  },
  includeManifestIcons: false,
  injectManifest: { globPatterns: ["**/*"], globIgnores: ["*.webmanifest"], rollupFormat: "iife" },
});

const cartridges: BundledFile[] = [];
const licences = licencesPage("src/web/site/sw.ts");

/** Unit tests share one copy of every module, so a file that replaces or reloads one needs a process of its own. */
const ISOLATED_TESTS = readdirSync("src", { recursive: true, encoding: "utf8" })
  .map((path) => `src/${path.replaceAll("\\", "/")}`)
  .filter((path) => /\.test\.tsx?$/.test(path))
  .filter((path) => /\b(vi\.(mock|doMock|resetModules)|growMachine)\(/.test(readFileSync(path, "utf8")));

export default defineConfig({
  base: "./",
  publicDir: "assets/web",
  plugins: [
    cartridgeHeaders(),
    bundledCartridges(cartridges),
    preloads(cartridges),
    chunkGroups(),
    covers(),
    leanPixi(),
    precompute(),
    manual(),
    playerPage(),
    licences.plugin,
    offline,
  ],
  worker: { plugins: () => [precompute(), ...licences.inWorker()] },
  // The QR reader carries its WebAssembly, and loads only on first use.
  build: { outDir: "dist/site", chunkSizeWarningLimit: 1500 },
  test: {
    setupFiles: ["src/machine/testing/setup.ts"],
    tags: [{ name: "sweep", description: "Too long for npm test, and run by npm run test:sweeps" }],
    testTimeout: 120_000,
    maxWorkers: "100%",
    experimental: { fsModuleCache: true },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["src/**/*.test.{ts,tsx}"],
          exclude: ["**/*.{browser,sweep}.test.ts", ...ISOLATED_TESTS],
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED_TESTS } },
      {
        extends: true,
        test: {
          name: "browser",
          include: ["src/**/*.browser.test.ts"],
          fileParallelism: false,
          hookTimeout: 120_000,
        },
      },
    ],
  },
});
