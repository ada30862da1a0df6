import type { Rolldown } from "vite";

/** A module whose default export is the address of `source`: a file of the build, or without a build a data URL. */
export function exportAddress(
  context: Rolldown.PluginContext,
  name: string,
  type: string,
  source: Uint8Array,
): { code: string; reference?: string } {
  if (context.environment.mode !== "build") {
    return { code: `export default "data:${type};base64,${Buffer.from(source).toString("base64")}";` };
  }
  const reference = context.emitFile({ type: "asset", name, source });
  return { code: `export default import.meta.ROLLUP_FILE_URL_${reference};`, reference };
}
