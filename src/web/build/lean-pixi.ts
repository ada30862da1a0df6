import { readFile } from "node:fs/promises";
import type { Plugin } from "vite";

/**
 * Extensions that PixiJS registers as soon as it is imported, so that no bundler can drop them, and that two sprites
 * and a filter never use. Each has a module of its own name.
 */
const UNUSED = [
  "AlphaMask",
  "AlphaMaskPipe",
  "browserExt",
  "CanvasFilterSystem",
  "ColorMask",
  "CustomRenderPipe",
  "ExtractSystem",
  "GenerateTextureSystem",
  "GlGraphicsAdaptor",
  "GlMeshAdaptor",
  "GpuUboSystem",
  "HelloSystem",
  "ParticleBuffer",
  "RenderableGCSystem",
  "spritesheetAsset",
  "StencilMask",
  "StencilMaskPipe",
  "TextureGCSystem",
  "VideoSource",
  "webworkerExt",
];

const UNUSED_MODULE = new RegExp(`/pixi\\.js/lib/.*/(${UNUSED.join("|")})\\.mjs$`);

/** PixiJS accepts an extension of no type, and ignores it. */
async function emptied(path: string): Promise<string> {
  const [, names = ""] = /^export \{(.+)\};$/m.exec(await readFile(path, "utf8")) ?? [];
  return names
    .split(",")
    .map((name) => `export class ${name} { static extension = { type: [] }; }`)
    .join("\n");
}

export function leanPixi(): Plugin {
  return { name: "q12:lean-pixi", enforce: "pre", load: { filter: { id: UNUSED_MODULE }, handler: emptied } };
}
