/**
 * Enforces the limits of 4,096 strings and 262,144 cells. JavaScript does the real freeing, so allocation here only
 * counts up. When a count passes its limit, a heap scan (the mark phase of a collector) recounts what is reachable; if
 * that is still too much, the fault is Out of memory. Scans depend only on the program, so they repeat exactly.
 */
import { Fault } from "../fault";
import { type HeapObject, heapObject, isObject, Shape, type Value } from "./value";

export const MAX_STRING_LENGTH = 256;
export const MAX_STRINGS = 4096;
export const MAX_CELLS = 262_144;
/** An object's overhead in cells, so that empty objects count toward the limit too. */
export const OBJECT_CELLS = 1;

export interface Usage {
  strings: number;
  cells: number;
}

export interface MemoryState extends Readonly<Usage> {
  readonly ownedStrings: number;
  /** How many heap scans have run, under the name that stored states use. */
  readonly censusCount: number;
}

/** One walk over everything reachable. Equal strings share a slot, and literals take none. */
export class HeapScan {
  cells = 0;
  readonly strings = new Set<string>();
  private readonly unvisited: HeapObject[] = [];

  constructor(private readonly mark: number) {}

  visit(value: Value): void {
    if (typeof value === "string") {
      if (value !== "") this.strings.add(value);
    } else if (isObject(value) && value.mark !== this.mark) {
      value.mark = this.mark;
      this.unvisited.push(value);
    }
  }

  finish(): void {
    for (let object = this.unvisited.pop(); object !== undefined; object = this.unvisited.pop()) {
      this.cells += OBJECT_CELLS + object.cells.length + 2 * (object.entries?.size ?? 0);
      for (const cell of object.cells) this.visit(cell);
      object.entries?.forEach((value, key) => {
        this.visit(key);
        this.visit(value);
      });
    }
  }
}

export interface MemoryOwner {
  visitRoots(scan: HeapScan): void;
  isLiteral(text: string): boolean;
  charge(statements: number): void;
}

/** How many cells or strings a heap scan gets through in the time of one statement. */
const VISITS_PER_STATEMENT = 8;

export function checkLength(length: number, what = "The string"): void {
  if (length <= MAX_STRING_LENGTH) return;
  throw new Fault("String too long", `${what} would have ${length} characters; the most is ${MAX_STRING_LENGTH}`);
}

export class Memory {
  /** Upper bounds: what the last heap scan found, plus all that was made since. */
  private strings = 0;
  private cells = 0;
  /** Made by the instruction under way, so not yet where a heap scan could find them. */
  private unrootedStrings = 0;
  private unrootedCells = 0;
  /** BASIC's non-empty string variables and elements. Each takes a slot, and is counted exactly as it is stored. */
  private ownedStrings = 0;
  private scanCount = 0;

  constructor(private readonly owner: MemoryOwner) {}

  /** A new instruction begins: whatever the last one made is by now reachable or garbage. */
  beginInstruction(): void {
    this.unrootedStrings = 0;
    this.unrootedCells = 0;
  }

  /** Every string that an instruction makes for the program passes through here. */
  string(text: string): string {
    checkLength(text.length);
    this.unrootedStrings++;
    if (++this.strings > MAX_STRINGS) this.reclaim();
    return text;
  }

  /** The interpreter's fast path: counts a new string if that needs neither a heap scan nor a fault. */
  takeString(length: number): boolean {
    if (length > MAX_STRING_LENGTH || this.strings >= MAX_STRINGS) return false;
    this.strings++;
    return true;
  }

  /** Likewise for cells. */
  takeCells(cells: number): boolean {
    if (this.cells + cells > MAX_CELLS) return false;
    this.cells += cells;
    return true;
  }

  /** How much can be taken before a heap scan is due. Translated code counts these down itself. */
  get cellsLeft(): number {
    return MAX_CELLS - this.cells;
  }

  get stringsLeft(): number {
    return MAX_STRINGS - this.strings;
  }

  setLeft(cells: number, strings: number): void {
    this.cells = MAX_CELLS - cells;
    this.strings = MAX_STRINGS - strings;
  }

  concat(left: string, right: string): string {
    if (left.length + right.length > MAX_STRING_LENGTH) {
      checkLength(left.length + right.length, `Strings of ${left.length} and ${right.length} characters, joined,`);
    }
    return this.string(left + right);
  }

  /** Counts the change of a BASIC string variable from `old` to `text`. The empty string takes no slot. */
  own(old: string, text: string): string {
    const owned = this.ownedStrings + (text === "" ? 0 : 1) - (old === "" ? 0 : 1);
    if (owned > MAX_STRINGS) throw outOfStrings(owned);
    this.ownedStrings = owned;
    return text;
  }

  /** Call this before growing anything, so that a huge request fails at once. A table's entry takes two cells. */
  allocate(cells: number): void {
    this.unrootedCells += cells;
    this.cells += cells;
    if (this.cells > MAX_CELLS) this.reclaim();
  }

  object(shape: number, cells: Value[], entries: Map<Value, Value> | null = null): HeapObject {
    this.allocate(OBJECT_CELLS + cells.length + 2 * (entries?.size ?? 0));
    return heapObject(shape, cells, entries);
  }

  list(items: Value[]): HeapObject {
    return this.object(Shape.List, items);
  }

  /** A list of `length` copies of `item`. */
  filledList(length: number, item: Value): HeapObject {
    this.allocate(OBJECT_CELLS + length);
    this.owner.charge(length / VISITS_PER_STATEMENT);
    const items: Value[] = [];
    while (items.length < length) items.push(item);
    return heapObject(Shape.List, items);
  }

  /** What is in use now. The program cannot tell that this was asked. */
  usage(): Usage {
    const scan = new HeapScan(++this.scanCount);
    this.owner.visitRoots(scan);
    scan.finish();
    let strings = 0;
    for (const text of scan.strings) if (!this.owner.isLiteral(text)) strings++;
    return { strings: Math.max(strings, this.ownedStrings), cells: scan.cells };
  }

  save(): MemoryState {
    const { strings, cells, ownedStrings, scanCount } = this;
    return { strings, cells, ownedStrings, censusCount: scanCount };
  }

  restore(state: MemoryState): void {
    this.strings = state.strings;
    this.cells = state.cells;
    this.ownedStrings = state.ownedStrings;
    this.scanCount = state.censusCount;
  }

  private reclaim(): void {
    const { strings, cells } = this.usage();
    this.owner.charge((strings + cells) / VISITS_PER_STATEMENT);
    // Owned strings have their own exact count, and would only bring the next heap scan sooner.
    this.strings = (this.ownedStrings > 0 ? 0 : strings) + this.unrootedStrings;
    this.cells = cells + this.unrootedCells;
    if (this.strings > MAX_STRINGS) throw outOfStrings(this.strings);
    if (this.cells > MAX_CELLS) {
      throw new Fault("Out of memory", `That needs ${this.cells} cells in all; there is room for ${MAX_CELLS}`);
    }
  }
}

function outOfStrings(count: number): Fault {
  return new Fault("Out of memory", `That makes ${count} strings at once; there is room for ${MAX_STRINGS}`);
}
