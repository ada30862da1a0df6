/**
 * Rewrites a module that the bundler wrote as the function that `Chunks` calls. What it imports becomes constants, which
 * the optimiser can fold; the bundler's own CommonJS would call a getter at each use. So no export may be reassigned.
 */

const IMPORT = /\bimport(?:\{([^}]*)\}from)?("(?:\.\/|node:)[^"]+");/g;
const EXPORT = /\bexport\{([^}]*)\};\s*$/;
const LAZY_IMPORT = /\bimport\((["`]\.\/[^"`]+["`])\)/g;

export function asFunction(module: string): string {
  const [wide] = /.{0,40}[^\0-\x7f]/.exec(module) ?? [];
  if (wide !== undefined) throw new Error(`A chunk is read as ASCII, so it cannot hold: ${wide}`);
  const body = module
    .replace(IMPORT, (_, names = "", id) => `const {${names.replaceAll(" as ", ": ")}} = chunks.require(${id});`)
    .replace(LAZY_IMPORT, "Promise.resolve($1).then((id) => chunks.require(id))")
    .replaceAll("import.meta.url", "chunks.url")
    .replace(EXPORT, (_, names) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1")}};`);
  return `(function (chunks) { "use strict"; ${body}\n})`;
}
