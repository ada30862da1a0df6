/** Each export downloads one file, and returns any warning about it. */

import { type Cartridge, entryOf, InputError } from "../../cartridge/cartridge";
import { exportPtc, exportQrSheet, exportText, ptcWarnings } from "../../cartridge/export";
import { CARTRIDGE_LIMIT } from "../../cartridge/limits";
import { stemOf } from "../../cartridge/paths";
import { writeQ12 } from "../../cartridge/q12/file";
import { exportHtml } from "../../cartridge/q12/html";
import { CARTRIDGE_PICTURE_ENDING } from "../../cartridge/q12/png";
import { writeZip } from "../../cartridge/zip/zip";
import { findDialect } from "../../dialects/registry";
import { FRAMES_PER_SECOND } from "../../hardware/clock";
import type { StoredFile } from "../../hardware/storage/files";
import { coverPixels } from "../../machine/cover";
import type { Debugger } from "../../machine/debug/debugger";
import { recentPlay } from "../../machine/debug/rewind/recent-play";
import type { Machine } from "../../machine/machine";
import { sharpPng } from "../../machine/picture";
import { labelOf } from "../library/catalogue/label";
import { makeCover } from "../library/menu/pictures";
import { download, fileStem } from "../ui/download";
import { yieldToBrowser } from "../ui/yield";

function nameFor(cartridge: Cartridge, ending: string): string {
  return fileStem(labelOf(cartridge).title) + ending;
}

function warningsFor(cartridge: Cartridge): string | undefined {
  return ptcWarnings(cartridge).join(" ") || undefined;
}

export function saveQ12(cartridge: Cartridge): void {
  download(nameFor(cartridge, ".q12"), writeQ12(cartridge));
}

/** The label shows `machine` as it is now, if the cartridge is running. */
export async function saveCartridgePicture(cartridge: Cartridge, machine: Machine | null): Promise<string> {
  const cover = machine ? coverPixels(machine) : await makeCover(cartridge);
  const { writeCartridgePicture } = await import("../../cartridge/q12/label");
  download(nameFor(cartridge, CARTRIDGE_PICTURE_ENDING), writeCartridgePicture(cartridge, cover));
  return "Send it as a file. Sites that re-encode pictures drop the game that is inside.";
}

export async function saveHtml(id: string, cartridge: Cartridge): Promise<void> {
  const response = await fetch("player.html").catch(() => undefined);
  if (!response?.ok) throw new InputError("The player page could not be downloaded. Are you offline?");
  // Only an id of the user's own is unique to one game, so no other can identify the exported page.
  const source = id.startsWith("own/") ? id : undefined;
  download(nameFor(cartridge, ".html"), exportHtml(await response.text(), cartridge, source));
}

export function saveText(cartridge: Cartridge): void {
  const program = entryOf(cartridge);
  download(
    fileStem(stemOf(program.name)) + (findDialect(program.dialect)?.extensions[0] ?? ".txt"),
    exportText(program),
  );
}

/** Several files go into a zip, in a folder for each type, since names can repeat between types. */
function savePtcFiles(cartridge: Cartridge, zipName: string): string | undefined {
  const files = exportPtc(cartridge);
  const zipped = files.map(({ type, name, bytes }) => ({ path: `${type}/${name}.PTC`, bytes }));
  if (files.length === 1) download(`${files[0].name}.PTC`, files[0].bytes);
  else download(zipName, writeZip(zipped, CARTRIDGE_LIMIT));
  return warningsFor(cartridge);
}

export function savePtc(cartridge: Cartridge): string | undefined {
  return savePtcFiles(cartridge, nameFor(cartridge, "-ptc.zip"));
}

export function saveSaves(cartridge: Cartridge, saves: readonly StoredFile[]): string | undefined {
  if (saves.length === 0) return "This cartridge has saved nothing yet.";
  return savePtcFiles({ entry: "", files: saves }, nameFor(cartridge, "-saves.zip"));
}

export async function saveQrSheet(cartridge: Cartridge, progress: (text: string) => void): Promise<string | undefined> {
  progress("Drawing the QR codes…");
  await yieldToBrowser();
  download(nameFor(cartridge, "-qr.png"), await exportQrSheet(cartridge));
  return warningsFor(cartridge);
}

export function saveScreenshot(cartridge: Cartridge, machine: Machine): void {
  download(nameFor(cartridge, ".png"), sharpPng(machine));
}

const GIF_SECONDS = 10;

export async function saveGif(
  cartridge: Cartridge,
  debug: Debugger | null,
  progress: (text: string) => void,
): Promise<void> {
  const play = debug && recentPlay(debug.machine, debug.timeline, GIF_SECONDS * FRAMES_PER_SECOND);
  if (!play?.length) throw new InputError("Nothing has been played yet.");
  const { encodeGif } = await import("./gif");
  const gif = await encodeGif(play, (done) => {
    progress(`Making the GIF… ${Math.round(done * 10) * 10}%`);
    return yieldToBrowser();
  });
  download(nameFor(cartridge, ".gif"), gif);
}
