/** The interpreter's side of the translator in `wasm/`, which is downloaded only if a program keeps the CPU busy. */
import type { Cpu } from "./cpu";
import type { Deadline } from "./deadline";
import type { HeapObject } from "./memory/value";
import { sharedArrays } from "./shared-arrays";

/**
 * Translated code that is running, and has called a native or the dialect's `Semantics`. It has its own copies of the
 * registers, the stacks and objects' cells, so the CPU's are stale until one of these is called.
 */
export interface Translated {
  /** Brings everything up to date. The interpreter then takes over, after the instruction under way. */
  sync(): void;
  /** Brings one object's own cells up to date, to be read or changed. */
  syncObject(object: HeapObject): void;
  /** Follows the change or addition of a cell, in an object that the program itself only reads. */
  updateCell(object: HeapObject, index: number): void;
  /**
   * Forgets the callees that it has resolved, the places that it has located and the results of `memo` natives. Given a
   * `subject`, it may keep those whose receiver, owner or first argument was another number.
   */
  forgetAnswers(subject?: number): void;
}

export interface Accelerator {
  /** For tests: the statements between two calls of `run`, in place of a whole slice. Light frames then count too. */
  readonly interval?: number;
  /** Runs as many instructions as it sees fit, with the interpreter's results. */
  run(cpu: Cpu, isLate: Deadline): void;
}

/** About a tenth of a second of work. */
const SLICES_BEFORE_LOADING = 5000;

/**
 * A program that waits for the next frame within this many slices has time to spare. Translating it would gain nothing,
 * and each translation stalls a phone for ten frames or more.
 */
const SLICES_OF_A_LIGHT_FRAME = 24;

export const translator = {
  current: null as Accelerator | null,
  slices: 0,
  /** The slices that have been run since a program last waited. */
  slicesSinceWait: 0,
};

/** A host that does not return to the event loop between frames awaits this first. */
export async function loadTranslator(): Promise<void> {
  if (sharedArrays().memory === undefined) return;
  const { onDemand } = await import("./wasm");
  translator.current ??= onDemand;
}

/** Called between two slices. */
export function accelerate(cpu: Cpu, isLate: Deadline): void {
  if (++translator.slicesSinceWait <= SLICES_OF_A_LIGHT_FRAME && translator.current?.interval === undefined) return;
  if (translator.current !== null) translator.current.run(cpu, isLate);
  // If the download fails, the interpreter goes on alone.
  else if (++translator.slices === SLICES_BEFORE_LOADING) loadTranslator().catch(() => undefined);
}
