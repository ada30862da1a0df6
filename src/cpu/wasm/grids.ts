/**
 * A TorqueScript row keeps what has two indices in its `entries`. Translated code sees those as a grid, whose places are
 * copied in one by one as they are asked for, and hold `undefined` until then.
 */
import type { HeapObject, Value } from "../memory/value";
import { BOX, fixedHeader } from "./boxes";
import { GridField, ints } from "./layout";

/** What a grid needs of the mirror. */
export interface Copier {
  copied: number;
  hasRoom(bytes: number): boolean;
  allocate(bytes: number): number;
  read(place: number): Value;
  write(place: number, value: Value): void;
}

const SMALLEST_SIDE = 16;
/** Indices that spread further than this are left to JavaScript. */
const MOST_PLACES = 1 << 18;
/** This many places are cleared in the time that it takes to copy one value. */
const CLEARED_PER_COPY = 16;
const NOT_COPIED = (BigInt(BOX) << 32n) | BigInt(fixedHeader(undefined));
const longs = new BigInt64Array(ints.buffer);

function sideFor(index: number, side: number): number {
  return Math.max(side, SMALLEST_SIDE, 2 ** (32 - Math.clz32(index)));
}

export class Grid {
  readonly address: number;
  /** The places that have been copied in, and their keys. */
  private readonly places: number[] = [];
  private readonly keys: Value[] = [];

  constructor(
    private readonly row: HeapObject,
    private readonly mirror: Copier,
  ) {
    this.address = mirror.allocate(GridField.Size);
    ints.fill(0, this.address >> 2, (this.address + GridField.Size) >> 2);
  }

  /** False if there is no room for that place. */
  load(first: number, second: number, key: Value, blank: Value): boolean {
    const isInside = first < this.field(GridField.Rows) && second < this.field(GridField.Columns);
    if (!isInside && !this.grow(first, second)) return false;
    const place = (this.field(GridField.Cells) >> 3) + first * this.field(GridField.Columns) + second;
    if (longs[place] !== NOT_COPIED) return true;
    this.mirror.write(place, this.row.entries?.get(key) ?? blank);
    this.places.push(place);
    this.keys.push(key);
    return true;
  }

  /** Brings the row's entries up to date, and drops their copies. Translated code neither adds nor removes any. */
  copyBack(): void {
    const { places, keys, row } = this;
    for (let index = 0; index < places.length; index++) {
      const isChanged = this.field(GridField.IsDirty) !== 0 && row.entries?.has(keys[index]);
      if (isChanged) row.entries?.set(keys[index], this.mirror.read(places[index]));
      longs[places[index]] = NOT_COPIED;
    }
    places.length = keys.length = ints[(this.address + GridField.IsDirty) >> 2] = 0;
  }

  private grow(first: number, second: number): boolean {
    const rows = sideFor(first, this.field(GridField.Rows));
    const columns = sideFor(second, this.field(GridField.Columns));
    if (rows * columns > MOST_PLACES || !this.mirror.hasRoom(8 * rows * columns)) return false;
    this.copyBack();
    const cells = this.mirror.allocate(8 * rows * columns);
    longs.fill(NOT_COPIED, cells >> 3, (cells >> 3) + rows * columns);
    this.mirror.copied += (rows * columns) / CLEARED_PER_COPY;
    ints.set([cells, rows, columns], (this.address + GridField.Cells) >> 2);
    return true;
  }

  private field(which: GridField): number {
    return ints[(this.address + which) >> 2];
  }
}
