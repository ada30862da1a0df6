/**
 * Translated code cannot reach JavaScript's objects, so it works on copies in the shared memory. A value gets a header
 * when the code first meets it, and its cells are copied in as they are asked for. Changed cells are copied back when
 * the code is left. A value that the code makes becomes a real one only if something still refers to it by then.
 */
import { type HeapObject, heapObject, isObject, Shape, type Value } from "../memory/value";
import type { Semantics } from "../semantics";
import { DENSE_SHAPE, FIXED_VALUES, fixedHeader, highWordOf, STRING_SHAPE, shapeOfPrimitive, TEXT_BOX } from "./boxes";
import { Grid } from "./grids";
import { floats, Header, ints, MIRROR, MIRROR_LIMIT, Word } from "./layout";

/** The cells round the one that is asked for come with it, at least this many on each side. */
const NEIGHBOURS = 8;

const field = (header: number, which: Header): number => ints[(header + which) >> 2];

function setField(header: number, which: Header, value: number): void {
  ints[(header + which) >> 2] = value;
}

class Mirror {
  /** How many values have been copied either way, which is what using the mirror costs. */
  copied = 0;
  /** Those of the program that the code is running for. */
  semantics: Semantics | undefined;
  /** The values that have headers, by `Header.Index`. */
  private readonly values: Value[] = [];
  /** While an object has a header, its `mark` is the header's complement, which is quicker than a map. */
  private readonly objects: HeapObject[] = [];
  private readonly marks: number[] = [];
  /** The headers of objects that JavaScript may be changing. */
  private readonly lent: number[] = [];
  private readonly grids = new Map<HeapObject, Grid>();
  private readonly firstFree: number;

  constructor() {
    ints[Word.MirrorTop >> 2] = MIRROR;
    const headers = FIXED_VALUES.map((value) =>
      this.newHeader(value, shapeOfPrimitive(value), typeof value === "string" ? value.length : 0),
    );
    for (const header of headers) this.load(header, 0);
    this.firstFree = ints[Word.MirrorTop >> 2];
  }

  hasRoom(bytes = 0): boolean {
    return ints[Word.MirrorTop >> 2] + bytes <= MIRROR_LIMIT;
  }

  headerOf(object: HeapObject): number {
    return object.mark < 0
      ? ~object.mark
      : this.link(object, this.newHeader(object, this.shapeOf(object), object.cells.length));
  }

  /** Writes a value at a place in the shared memory, which is counted in doubles. */
  write(place: number, value: Value): void {
    if (typeof value === "number") {
      floats[place] = value;
    } else if (isObject(value)) {
      ints[2 * place] = this.headerOf(value);
      ints[2 * place + 1] = highWordOf(value.shape);
    } else {
      const fixed = fixedHeader(value);
      ints[2 * place] = fixed || this.newHeader(value, STRING_SHAPE, (value as string).length);
      ints[2 * place + 1] = fixed ? highWordOf(field(fixed, Header.Shape)) : TEXT_BOX;
    }
  }

  /** The cells of an object that this gives may be stale until it is `lend`ed or the mirror is flushed. */
  read(place: number): Value {
    const number = floats[place];
    return Number.isNaN(number) ? this.valueOf(ints[2 * place]) : number;
  }

  gridOf(row: HeapObject): Grid {
    const grid = this.grids.get(row) ?? new Grid(row, this);
    this.grids.set(row, grid);
    this.copied += NEIGHBOURS;
    return grid;
  }

  /** Copies in the cell at `index`, and as many again as there were. False if there is no such cell, or no room. */
  load(header: number, index: number): boolean {
    const length = field(header, Header.Length);
    if (index < 0 || index >= length) return false;
    const count = field(header, Header.Count);
    const first = count > 0 ? field(header, Header.First) : index;
    const more = Math.max(count, NEIGHBOURS);
    const from = count > 0 && index >= first ? first : Math.max(index - more, 0);
    const to = index < first ? first + count : Math.min(index + more, length);
    // What has outgrown its room once is likely to go on growing.
    const capacity = field(header, Header.Capacity);
    const wanted = capacity > 0 && capacity < length ? 2 * length : length;
    if (!this.fit(header, wanted) || !this.hasRoom(Header.Size * (to - from - count))) return false;
    const value = this.valueOf(header) as HeapObject | string;
    const cells = typeof value === "string" ? value : value.cells;
    const base = field(header, Header.Cells) >> 3;
    for (let at = from; at < first; at++) this.write(base + at, cells[at]);
    for (let at = first + count; at < to; at++) this.write(base + at, cells[at]);
    setField(header, Header.First, from);
    setField(header, Header.Count, to - from);
    this.copied += to - from - count + NEIGHBOURS;
    return true;
  }

  /** Makes ready for one more cell at the end. False if there is no room. */
  reserve(header: number): boolean {
    const length = field(header, Header.Length);
    const count = field(header, Header.Count);
    if (count === 0) setField(header, Header.First, length);
    else if (field(header, Header.First) + count < length && !this.load(header, length - 1)) return false;
    return length < field(header, Header.Capacity) || this.fit(header, 2 * length + NEIGHBOURS);
  }

  /** Brings the object's own cells up to date and drops their copies, so that JavaScript may read or change them. */
  lend(object: HeapObject): void {
    if (this.grids.size > 0) this.grids.get(object)?.copyBack();
    if (object.mark >= 0) return;
    this.copyBack(object);
    setField(~object.mark, Header.Count, 0);
    this.lent.push(~object.mark);
  }

  /** Brings one cell's copy up to date, and keeps the others. */
  update({ cells, mark }: HeapObject, index: number): void {
    if (mark >= 0) return;
    const header = ~mark;
    const offset = index - field(header, Header.First);
    setField(header, Header.Length, cells.length);
    if (offset >= 0 && offset < field(header, Header.Count))
      this.write((field(header, Header.Cells) >> 3) + index, cells[index]);
  }

  /** Must follow `lend`, before translated code goes on. */
  takeBack(): void {
    for (let header = this.lent.pop(); header !== undefined; header = this.lent.pop()) {
      const object = this.values[field(header, Header.Index)] as HeapObject;
      setField(header, Header.Length, object.cells.length);
      setField(header, Header.Shape, this.shapeOf(object));
    }
  }

  /** Brings every object up to date, and forgets them all. */
  flush(): void {
    const { objects, marks } = this;
    for (const grid of this.grids.values()) grid.copyBack();
    this.grids.clear();
    // Copying back can add to the list.
    for (const object of objects) this.copyBack(object);
    for (let index = 0; index < objects.length; index++) objects[index].mark = marks[index];
    this.semantics = undefined;
    objects.length = marks.length = this.lent.length = 0;
    this.values.length = FIXED_VALUES.length;
    ints[Word.MirrorTop >> 2] = this.firstFree;
  }

  allocate(bytes: number): number {
    const address = ints[Word.MirrorTop >> 2];
    ints[Word.MirrorTop >> 2] = address + bytes;
    return address;
  }

  private shapeOf(object: HeapObject): number {
    return object.shape === Shape.Row && this.semantics?.isDense?.(object) ? DENSE_SHAPE : object.shape;
  }

  private valueOf(header: number): Value {
    const index = field(header, Header.Index);
    return index >= 0 ? this.values[index] : this.makeReal(header);
  }

  /** For a value that translated code has made. A string is the two that follow its header, joined. */
  private makeReal(header: number): Value {
    const shape = field(header, Header.Shape);
    const parts = (header + Header.Size) >> 3;
    const value =
      shape === STRING_SHAPE ? (this.read(parts) as string) + (this.read(parts + 1) as string) : heapObject(shape, []);
    setField(header, Header.Index, this.values.push(value) - 1);
    if (isObject(value)) this.link(value, header);
    return value;
  }

  private copyBack({ cells, mark }: HeapObject): void {
    const header = ~mark;
    if (field(header, Header.IsDirty) === 0) return;
    setField(header, Header.IsDirty, 0);
    const first = field(header, Header.First);
    const count = field(header, Header.Count);
    const base = field(header, Header.Cells) >> 3;
    if (cells.length > field(header, Header.Length)) cells.length = field(header, Header.Length);
    for (let at = first; at < first + count; at++) cells[at] = this.read(base + at);
    this.copied += count;
  }

  /** Moves the cells if there is no room for `capacity` of them where they are. */
  private fit(header: number, capacity: number): boolean {
    if (capacity <= field(header, Header.Capacity)) return true;
    if (!this.hasRoom(8 * capacity)) return false;
    const [from, to] = [field(header, Header.Cells) >> 2, this.allocate(8 * capacity) >> 2];
    const [first, count] = [2 * field(header, Header.First), 2 * field(header, Header.Count)];
    if (count > 0) ints.copyWithin(to + first, from + first, from + first + count);
    setField(header, Header.Cells, to << 2);
    setField(header, Header.Capacity, capacity);
    return true;
  }

  private link(object: HeapObject, header: number): number {
    this.objects.push(object);
    this.marks.push(object.mark);
    object.mark = ~header;
    this.copied += NEIGHBOURS;
    return header;
  }

  private newHeader(value: Value, shape: number, length: number): number {
    const header = this.allocate(Header.Size);
    setField(header, Header.Shape, shape);
    setField(header, Header.Length, length);
    setField(header, Header.Capacity, 0);
    setField(header, Header.First, 0);
    setField(header, Header.Count, 0);
    setField(header, Header.IsDirty, 0);
    setField(header, Header.Index, this.values.push(value) - 1);
    return header;
  }
}

export const mirror = new Mirror();
