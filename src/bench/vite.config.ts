/** Builds the benchmark outside dist/, which is what gets published. */
import { defineConfig } from "vite";
import { precompute } from "../build/precompute.ts";

export default defineConfig({
  plugins: [precompute()],
  publicDir: false,
  oxc: false,
  logLevel: "warn",
  build: {
    ssr: true,
    target: "node20",
    outDir: "node_modules/.cache/q12-bench",
    rolldownOptions: { input: ["src/bench/main.ts", "src/bench/node-host.ts"], output: { topLevelVar: false } },
  },
});
