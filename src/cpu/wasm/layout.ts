/** Where translated code finds things in the shared memory, in bytes. The registers come first. */
import { MAX_ENTRIES } from "../memory/for-gosub-stack";
import { MAX_REGISTERS, MEMORY_BYTES, sharedArrays } from "../shared-arrays";

const { buffer } = sharedArrays().numbers;
export const ints = new Int32Array(buffer);
export const floats = new Float64Array(buffer);

const WORDS = MAX_REGISTERS * 8;

/** The addresses of single integers. */
export const Word = {
  Fuel: WORDS,
  /** The code pauses at the top of a loop once the fuel is below this, so that the deadline can be looked at. */
  PauseBelow: WORDS + 4,
  LoopDepth: WORDS + 8,
  PendingNext: WORDS + 12,
  FrameTop: WORDS + 16,
  CallsLeft: WORDS + 20,
  MirrorTop: WORDS + 24,
  /** How many cells the program may still allocate before a heap scan is due. */
  CellsLeft: WORDS + 28,
  /** 1 if the hardware has done work that the next native is to be charged for. */
  HasWork: WORDS + 32,
  NewestEntry: WORDS + 36,
} as const;

/** The stack of FOR and GOSUB. Just below it is `NO_ENTRY`, which is the newest entry while it is empty. */
export const FOR_GOSUB = WORDS + 64;
const NO_ENTRY = 2 ** 31 - 1;
ints[FOR_GOSUB / 4 - 1] = NO_ENTRY;
/** For each routine of a region, how many calls of it are open. Those from before count as one. */
export const OPEN = FOR_GOSUB + 4 * (MAX_ENTRIES + 1);
export const MOST_PER_REGION = 256;

/** The DIM arrays, each with these fields. */
export const ARRAYS = OPEN + 4 * MOST_PER_REGION;
export enum ArrayField {
  Elements = 0,
  Length = 4,
  Rows = 8,
  Columns = 12,
  Size = 16,
}

/** A cache of what `Send` instructions have called, by the instruction and the receiver. */
export const SENDS = ARRAYS + ArrayField.Size * MOST_PER_REGION;
export const SEND_SLOTS = 4096;
export enum SendField {
  Receiver = 0,
  /** The instruction's address plus 1, so that 0 is an empty slot. */
  Site = 8,
  Callee = 12,
  Size = 16,
}

/** The calls that translated code has opened. */
export const FRAMES = SENDS + SendField.Size * SEND_SLOTS;
export const FRAMES_END = FRAMES + (1 << 19);
export enum FrameField {
  /** The address of the instruction that called. */
  Site = 0,
  Routine = 4,
  /** Room to spill the routine's registers. */
  Spilled = 8,
}

/** The elements of DIM arrays. There is room for twice what a program may have. */
export const ELEMENTS = FRAMES_END;
export const ELEMENTS_END = ELEMENTS + (4 << 20);

/** The headers and cells of `mirror.ts`. */
export const MIRROR = ELEMENTS_END;
export const MIRROR_END = MEMORY_BYTES;
export enum Header {
  Shape = 0,
  Length = 4,
  /** The address of cell 0, with room for `Capacity` cells. */
  Cells = 8,
  Capacity = 12,
  /** The cells that have been copied in: `Count` of them, from `First` on. */
  First = 16,
  Count = 20,
  /** 1 once translated code has changed the cells. */
  IsDirty = 24,
  /** The value's index in the mirror's list, or -1 for an object that exists only in translated code. */
  Index = 28,
  Size = 32,
}
