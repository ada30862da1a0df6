import { closeConnections } from "../store/connection";
import "fake-indexeddb/auto";
import { IDBFactory } from "fake-indexeddb";
import { onTestFinished, vi } from "vitest";
import type { KeyPress } from "../controls/keyboard";
import { Player } from "../player/player";
import { Settings } from "../player/settings";
import { LibraryStore } from "../store/store";

export function memoryStorage(initial: string | null = null) {
  let text = initial;
  return () => ({
    getItem: () => text,
    setItem(_key: string, value: string) {
      text = value;
    },
  });
}

/** Stores opened from now on start empty, and share one database as tabs do. */
export function freshBrowserProfile(): void {
  void closeConnections();
  globalThis.indexedDB = new IDBFactory();
}

export async function openStore(): Promise<LibraryStore> {
  const store = new LibraryStore();
  onTestFinished(() => {
    // A draft's timer outlives its test, and would save into a later test's database.
    const never = (): Promise<never> => new Promise(() => undefined);
    Object.assign(store, { create: never, copy: never, update: never });
    return store.close();
  });
  await store.ready;
  return store;
}

/** One tab of the page, without a screen or a speaker. */
export async function openPlayer(store?: LibraryStore) {
  return new Player({
    speaker: { frame: vi.fn(), unlock: vi.fn(), silence: vi.fn(), muted: false, volume: 1 },
    store: store ?? (await openStore()),
    settings: new Settings(memoryStorage()),
    display: { show: vi.fn() },
  });
}

export function key(code: string, character = code, more: Partial<KeyPress> = {}): KeyPress {
  return { code, key: character, repeat: false, ctrlKey: false, altKey: false, metaKey: false, ...more };
}
