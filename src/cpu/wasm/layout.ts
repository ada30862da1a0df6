/** Where translated code finds things in the shared memory, in bytes. The registers take the first megabyte. */
import { MAX_ENTRIES } from "../memory/for-gosub-stack";
import { MEMORY_BYTES, sharedArrays } from "../shared-arrays";

const { buffer } = sharedArrays().numbers;
export const ints = new Int32Array(buffer);
export const floats = new Float64Array(buffer);

/** The addresses of single integers. */
export enum Word {
  Fuel = 0x10_0000,
  /** The code pauses at the top of a loop once the fuel is below this, so that the deadline can be looked at. */
  PauseBelow = Fuel + 4,
  LoopDepth = Fuel + 8,
  NewestEntry = Fuel + 12,
  PendingNext = Fuel + 16,
  FrameTop = Fuel + 20,
  CallsLeft = Fuel + 24,
  MirrorTop = Fuel + 28,
  /** How much the program may still allocate before a heap scan is due. */
  CellsLeft = Fuel + 32,
  StringsLeft = Fuel + 36,
  /** 1 if the hardware has done work that the next native is to be charged for. */
  HasWork = Fuel + 40,
}

/** The stack of FOR and GOSUB. Just below it is `NO_ENTRY`, which is the newest entry while it is empty. */
export const FOR_GOSUB = Word.Fuel + 64;
const NO_ENTRY = 2 ** 31 - 1;
ints[FOR_GOSUB / 4 - 1] = NO_ENTRY;
/** For each routine of a region, how many calls of it are open. Those from before count as one. */
export const OPEN = FOR_GOSUB + 4 * (MAX_ENTRIES + 1);
export const MOST_PER_REGION = 256;

/** The DIM arrays, each with these fields. */
export const ARRAYS = OPEN + 4 * MOST_PER_REGION;
export enum ArrayField {
  /** For an array of strings, the header of a list. */
  Elements = 0,
  Length = 4,
  Rows = 8,
  Columns = 12,
  Size = 16,
}

/** The slots of `cache.ts`. */
export const CACHE = ARRAYS + ArrayField.Size * MOST_PER_REGION;
export const CACHE_BITS = 14;
export enum Slot {
  /** Stands for the instruction and its question. It is below 0 while there is no answer. */
  Tag = 0,
  Keys = 8,
  /** For a field, which has only one key: its cell in the object that is the answer. */
  Cell = 16,
  Answer = 24,
  Size = 32,
}

/** The calls that translated code has opened. */
export const FRAMES = CACHE + (Slot.Size << CACHE_BITS);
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
/** The rest is kept free, for the values that one instruction or one entry has to box. */
export const MIRROR_LIMIT = MEMORY_BYTES - (2 << 20);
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
  /** The value's index in the mirror's list, or -1 for one that exists only in translated code. */
  Index = 28,
  Size = 32,
}

/** A grid of `grids.ts`, which is also in the mirror's room. */
export enum GridField {
  Cells = 0,
  Rows = 4,
  Columns = 8,
  IsDirty = 12,
  Size = 16,
}
