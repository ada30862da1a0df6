/** The whole history and bin as files, for a backup: lists of the records, and the contents that they name. */
import { InputError } from "../../../cartridge/cartridge";
import { damaged, type Fields, listField, readVersioned, textField, writeVersioned } from "../../../cartridge/json";
import type { NamedBytes } from "../../../cartridge/zip/zip";
import { historyChanges } from "./changes";
import { type Contents, hashOf, type Packed, pack } from "./contents";
import { BIN_KINDS, putContents, REASONS, read, write } from "./database";
import { unpack } from "./unpack";

const FORMAT = "q12-history";
const VERSION = 1;
const LIST_PATH = /(^|\/)list-\d+\.json$/;
/** Keeps each list well under the limit for a manifest. */
const RECORDS_PER_LIST = 2000;

/** Paths are relative. There are no files if nothing is kept. Rejects if the storage cannot be read. */
export async function readArchive(): Promise<NamedBytes[]> {
  const [versions, bin, hashes, contents] = await read((transaction) =>
    Promise.all([
      transaction.objectStore("versions").getAll(),
      transaction.objectStore("bin").getAll(),
      transaction.objectStore("contents").getAllKeys(),
      transaction.objectStore("contents").getAll(),
    ]),
  );
  const files = hashes.map((hash, index) => ({ path: `contents/${hash}`, bytes: contents[index] }));
  for (let at = 0; at < Math.max(versions.length, bin.length); at += RECORDS_PER_LIST) {
    const share = (records: readonly object[]): object[] =>
      records.slice(at, at + RECORDS_PER_LIST).map((record) => ({ ...record, hashes: undefined }));
    const bytes = writeVersioned(FORMAT, VERSION, { versions: share(versions), bin: share(bin) });
    files.push({ path: `list-${at / RECORDS_PER_LIST + 1}.json`, bytes });
  }
  return files;
}

function oneOf<Choice extends string>(choices: readonly Choice[], fields: Fields, key: string): Choice {
  const choice = choices.find((known) => known === fields[key]);
  if (choice === undefined) throw damaged(`"${key}" must be one of ${choices.join(", ")}`);
  return choice;
}

function timeField({ time }: Fields): number {
  if (!Number.isSafeInteger(time)) throw damaged('"time" must be a whole number');
  return time as number;
}

function packedField(fields: Fields, contents: Contents): Packed {
  try {
    return pack(unpack({ root: textField(fields, "root"), contents }));
  } catch (error) {
    throw error instanceof InputError ? error : damaged("a record names a file that is not JSON");
  }
}

/**
 * Adds what `readArchive` gave to what is kept, all or nothing. Doing so twice adds nothing more.
 * `idFor` gives the id that a cartridge has now, from the one that it had then.
 */
export async function restoreArchive(
  files: readonly NamedBytes[],
  idFor: (id: string) => string = (id) => id,
): Promise<void> {
  // Contents are hashed afresh, so damaged ones show up as missing.
  const contents = new Map(files.map(({ bytes }) => [hashOf(bytes), bytes]));
  const lists = files
    .filter(({ path }) => LIST_PATH.test(path))
    .map(({ bytes }) => readVersioned(bytes, FORMAT, VERSION));
  const records = (key: string): Fields[] => lists.flatMap((list) => listField(list, key));
  const versions = records("versions").map((fields) => ({
    id: idFor(textField(fields, "id")),
    time: timeField(fields),
    reason: oneOf(REASONS, fields, "reason"),
    packed: packedField(fields, contents),
  }));
  const bin = records("bin").map((fields) => ({
    id: idFor(textField(fields, "id")),
    time: timeField(fields),
    kind: oneOf(BIN_KINDS, fields, "kind"),
    name: String(fields.name),
    detail: String(fields.detail),
    packed: packedField(fields, contents),
  }));
  if (lists.length === 0) return;
  await write(async (transaction) => {
    const store = transaction.objectStore("versions");
    for (const { packed, ...version } of versions) {
      let { time } = version;
      let other = await store.get([version.id, time]);
      while (other && other.root !== packed.root) other = await store.get([version.id, ++time]);
      if (!other) await store.put({ ...version, time, ...(await putContents(transaction, packed)) });
    }
    for (const { packed, ...entry } of bin) {
      await transaction.objectStore("bin").put({ ...entry, ...(await putContents(transaction, packed)) });
    }
  });
  historyChanges.announce();
}
