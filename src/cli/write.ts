/** Writes a command's outputs whole or not at all: each is written beside its place, and moved there when all are. */
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { onDisk, realPath } from "./disk";

export interface Output {
  readonly path: string;
  readonly bytes: Uint8Array | string;
}

/** Names such as /dev/stdout stand for a file that is already open, which a new file would not replace. */
const OPEN_FILE = /^\/(dev\/(std|fd\/)|proc\/)/;

export function writeOutputs(outputs: readonly Output[], { makeFolders = false } = {}): void {
  const made: string[] = [];
  try {
    const finishers = outputs.map((output) => {
      const folder = dirname(output.path);
      if (makeFolders) onDisk(folder, () => makeFolder(folder, made));
      return onDisk(output.path, () => prepare(output, made));
    });
    for (const [i, finish] of finishers.entries()) onDisk(outputs[i].path, finish);
  } catch (error) {
    for (const path of made.reverse()) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

/** One level at a time, so that `made` is right even if a deeper one fails. */
function makeFolder(path: string, made: string[]): void {
  if (!existsSync(path) && dirname(path) !== path) makeFolder(dirname(path), made);
  if (existsSync(path) && statSync(path).isDirectory()) return;
  mkdirSync(path);
  made.push(path);
}

/** Writes a temporary file, and returns the step that moves it into place. New paths go in `made`, for cleaning up. */
function prepare({ path, bytes }: Output, made: string[]): () => void {
  const writeInPlace = (): void => writeFileSync(path, bytes);
  const old = statSync(path, { throwIfNoEntry: false });
  // Writing to a folder fails here, with the system's own message, before any output has been replaced.
  if (old?.isDirectory() || /[\\/]$/.test(path)) writeInPlace();
  if (old !== undefined && (!old.isFile() || OPEN_FILE.test(resolve(path)))) return writeInPlace;
  const target = realPath(path);
  if (old !== undefined) accessSync(target, constants.W_OK);
  if (old !== undefined && !isWritable(dirname(target))) return writeInPlace;
  // The dot keeps it out of a cartridge, should the command be killed now.
  const draft = join(dirname(target), `.q12-${crypto.randomUUID()}`);
  try {
    writeFileSync(draft, bytes, { flag: "wx" });
  } finally {
    if (existsSync(draft)) made.push(draft);
  }
  if (old !== undefined) chmodSync(draft, old.mode);
  return () => renameSync(draft, target);
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
