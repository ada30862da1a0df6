import { type Plugin, runnerImport } from "vite";

const modules = new Map<string, Promise<unknown>>();

/** Runs one of our modules while building. Unlike a config file's imports, it may use `?raw` and `import.meta.glob`. */
export function importAtBuild<Module>(path: string): Promise<Module> {
  const loading = modules.get(path) ?? runnerImport(path).then(({ module }) => module);
  modules.set(path, loading);
  return loading as Promise<Module>;
}

/** Replaces a module called NAME.precomputed.ts by the values that it exports, which must be JSON. */
export function precompute(): Plugin {
  return {
    name: "q12:precompute",
    enforce: "pre",
    apply: "build",
    load: {
      filter: { id: /\.precomputed\.ts$/ },
      handler: async (path) =>
        Object.entries(await importAtBuild<object>(path))
          .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
          .join("\n"),
    },
  };
}
