import { readFile } from "node:fs/promises";
import type { Plugin } from "vite";

/**
 * What PixiJS's renderer imports or registers, so that no bundler can drop it, and display/pixi-surface.ts never uses:
 * the scene graph, masks, other platforms, and what "unsafe-eval" replaces. Each has a module of its own name.
 */
const UNUSED = [
  "AlphaMask",
  "AlphaMaskPipe",
  "BatcherPipe",
  "BlendModePipe",
  "browserExt",
  "CanvasFilterSystem",
  "ColorMask",
  "ColorMaskPipe",
  "Container",
  "createUboSyncSTD40",
  "CustomRenderPipe",
  "ExtractSystem",
  "generateParticleUpdatePolyfill",
  "GenerateShaderSyncCode",
  "GenerateTextureSystem",
  "generateUboSyncPolyfill",
  "generateUniformsSync",
  "GlBackBufferSystem",
  "GlBatchAdaptor",
  "GlColorMaskSystem",
  "GlGraphicsAdaptor",
  "GlMeshAdaptor",
  "GlobalUniformSystem",
  "GlStencilSystem",
  "glUploadCompressedTextureResource",
  "glUploadVideoResource",
  "GpuProgram",
  "GpuUboSystem",
  "HelloSystem",
  "ImageSource",
  "MaskEffectManager",
  "ParticleBuffer",
  "RenderableGCSystem",
  "RenderGroupPipe",
  "RenderGroupSystem",
  "SchedulerSystem",
  "SpritePipe",
  "spritesheetAsset",
  "StencilMask",
  "StencilMaskPipe",
  "textureFrom",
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
