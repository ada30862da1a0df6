/** The history and the bin. They have a database to themselves, so that `q12` stays as the first release opens it. */
import type { DBSchema, IDBPTransaction } from "idb";
import { Connection } from "../../store/connection";
import type { Packed } from "./contents";
import { unpack } from "./unpack";

/** Why a version was kept: by the clock, by hand, or just before something that would have lost it. */
export const REASONS = ["edit", "manual", "deletion", "restore", "replacement", "conflict"] as const;
export const BIN_KINDS = ["cartridge", "file", "cases", "slot"] as const;

export type Reason = (typeof REASONS)[number];

/** What a record needs from `contents`. */
export interface Stored {
  readonly root: string;
  readonly hashes: readonly string[];
}

export interface Version extends Stored {
  /** The cartridge's id. */
  readonly id: string;
  /** When it was kept, in ms. No two versions of a cartridge have the same. */
  readonly time: number;
  readonly reason: Reason;
}

export interface BinEntry extends Stored {
  /** When it was deleted, in ms. */
  readonly time: number;
  readonly kind: (typeof BIN_KINDS)[number];
  /** The cartridge that it is or belongs to; "" for a file of cases. */
  readonly id: string;
  readonly name: string;
  readonly detail: string;
}

interface Schema extends DBSchema {
  contents: { key: string; value: Uint8Array };
  versions: { key: [id: string, time: number]; value: Version; indexes: { hashes: string } };
  bin: { key: [time: number, root: string]; value: BinEntry; indexes: { hashes: string } };
}

const STORES = ["contents", "versions", "bin"] as const;

export type Reading = IDBPTransaction<Schema, typeof STORES, "readonly" | "readwrite">;
export type Writing = IDBPTransaction<Schema, typeof STORES, "readwrite">;

const connection = new Connection<Schema>("q12-history", 1, (empty) => {
  empty.createObjectStore("contents");
  const options = { multiEntry: true };
  empty.createObjectStore("versions", { keyPath: ["id", "time"] }).createIndex("hashes", "hashes", options);
  empty.createObjectStore("bin", { keyPath: ["time", "root"] }).createIndex("hashes", "hashes", options);
});

export function read<Result>(work: (transaction: Reading) => Promise<Result>): Promise<Result> {
  return connection.use((database) => work(database.transaction(STORES)));
}

/** All of `work` is stored, or none. */
export function write<Result>(work: (transaction: Writing) => Promise<Result>): Promise<Result> {
  return connection.use(async (database) => {
    const transaction = database.transaction(STORES, "readwrite");
    const aborted = transaction.done.catch(() => undefined);
    try {
      const result = await work(transaction);
      await transaction.done;
      return result;
    } catch (error) {
      // A full disk aborts the transaction, and its requests then say only that they were aborted.
      const cause = transaction.error ?? error;
      await Promise.allSettled([(async () => transaction.abort())(), aborted]);
      throw cause;
    }
  });
}

export function versionsRange(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, -Infinity], [id, Infinity]);
}

export async function putContents(transaction: Writing, { root, contents }: Packed): Promise<Stored> {
  const store = transaction.objectStore("contents");
  await Promise.all(Array.from(contents, async ([hash, bytes]) => (await store.count(hash)) || store.put(bytes, hash)));
  return { root, hashes: [...contents.keys()] };
}

export async function getContents(transaction: Reading, { root, hashes }: Stored): Promise<unknown> {
  const store = transaction.objectStore("contents");
  const found = await Promise.all(hashes.map((hash) => store.get(hash)));
  const contents = new Map(hashes.flatMap((hash, index) => (found[index] ? [[hash, found[index]]] : [])));
  return unpack({ root, contents });
}

/** Deletes the contents that only `removed` needed. */
export async function releaseContents(transaction: Writing, removed: readonly Stored[]): Promise<void> {
  const indexes = [transaction.objectStore("versions").index("hashes"), transaction.objectStore("bin").index("hashes")];
  await Promise.all(
    Array.from(new Set(removed.flatMap(({ hashes }) => hashes)), async (hash) => {
      const users = await Promise.all(indexes.map((index) => index.getKey(hash)));
      if (users.every((user) => user === undefined)) await transaction.objectStore("contents").delete(hash);
    }),
  );
}
