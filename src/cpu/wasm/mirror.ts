/**
 * Translated code cannot reach JavaScript's objects, so it works on copies in the shared memory. A value gets a header
 * when the code first meets it, and its cells are copied in as they are asked for. Changed cells are copied back when
 * the code is left. An object that the code makes becomes a real one only if something still refers to it by then.
 */
import { type HeapObject, heapObject, isObject, type Value } from "../memory/value";
import { BOX, FIXED_VALUES, fixedHeader, highWordOf, shapeOfPrimitive, TEXT_BOX } from "./boxes";
import { floats, Header, ints, MIRROR, MIRROR_END, Word } from "./layout";

/** The cells round the one that is asked for come with it, at least this many on each side. */
const NEIGHBOURS = 8;
/** Kept free, for the values that one instruction or one entry has to box. */
const RESERVE = 2 << 20;

const field = (header: number, which: Header): number => ints[(header + which) >> 2];

function setField(header: number, which: Header, value: number): void {
  ints[(header + which) >> 2] = value;
}

class Mirror {
  /** How many values have been copied either way, which is what using the mirror costs. */
  copied = 0;
  /** The values that have headers, by `Header.Index`. */
  private readonly values: Value[] = [];
  /** While an object has a header, its `mark` is the header's complement, which is quicker than a map. */
  private readonly objects: HeapObject[] = [];
  private readonly marks: number[] = [];
  /** The headers of objects that JavaScript may be changing. */
  private readonly lent: number[] = [];
  private readonly firstFree: number;

  constructor() {
    ints[Word.MirrorTop >> 2] = MIRROR;
    for (const value of FIXED_VALUES)
      this.newHeader(value, shapeOfPrimitive(value), typeof value === "string" ? value.length : 0);
    this.firstFree = ints[Word.MirrorTop >> 2];
  }

  hasRoom(bytes = 0): boolean {
    return ints[Word.MirrorTop >> 2] + bytes <= MIRROR_END - RESERVE;
  }

  /** Writes a value at a place in the shared memory, which is counted in doubles. */
  write(place: number, value: Value): void {
    if (typeof value === "number") {
      floats[place] = value;
    } else if (isObject(value)) {
      ints[2 * place] =
        value.mark < 0 ? ~value.mark : this.link(value, this.newHeader(value, value.shape, value.cells.length));
      ints[2 * place + 1] = highWordOf(value.shape);
    } else {
      const fixed = typeof value === "string" && value.length > 1 ? 0 : fixedHeader(value);
      ints[2 * place] = fixed || this.newHeader(value, shapeOfPrimitive(value), (value as string).length);
      ints[2 * place + 1] = fixed ? BOX : TEXT_BOX;
    }
  }

  /** The cells of an object that this gives may be stale until it is `lend`ed or the mirror is flushed. */
  read(place: number): Value {
    const number = floats[place];
    if (!Number.isNaN(number)) return number;
    const header = ints[2 * place];
    const index = field(header, Header.Index);
    if (index >= 0) return this.values[index];
    const object = heapObject(field(header, Header.Shape), []);
    setField(header, Header.Index, this.values.push(object) - 1);
    this.link(object, header);
    return object;
  }

  /** Copies in the cell at `index`, and as many again as there were. False if there is no such cell, or no room. */
  load(header: number, index: number): boolean {
    const length = field(header, Header.Length);
    if (index < 0 || index >= length || field(header, Header.Shape) < 0) return false;
    const count = field(header, Header.Count);
    const first = count > 0 ? field(header, Header.First) : index;
    const more = Math.max(count, NEIGHBOURS);
    const from = count > 0 && index >= first ? first : Math.max(index - more, 0);
    const to = index < first ? first + count : Math.min(index + more, length);
    if (!this.fit(header, length) || !this.hasRoom(Header.Size * (to - from - count))) return false;
    const { cells } = this.values[field(header, Header.Index)] as HeapObject;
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
    if (object.mark >= 0) return;
    this.copyBack(object);
    setField(~object.mark, Header.Count, 0);
    this.lent.push(~object.mark);
  }

  /** Must follow `lend`, before translated code goes on. */
  takeBack(): void {
    for (let header = this.lent.pop(); header !== undefined; header = this.lent.pop()) {
      setField(header, Header.Length, (this.values[field(header, Header.Index)] as HeapObject).cells.length);
    }
  }

  /** Brings every object up to date, and forgets them all. */
  flush(): void {
    const { objects, marks } = this;
    // Copying back can add to the list.
    for (const object of objects) this.copyBack(object);
    for (let index = 0; index < objects.length; index++) objects[index].mark = marks[index];
    objects.length = marks.length = this.lent.length = 0;
    this.values.length = FIXED_VALUES.length;
    ints[Word.MirrorTop >> 2] = this.firstFree;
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

  private allocate(bytes: number): number {
    const address = ints[Word.MirrorTop >> 2];
    ints[Word.MirrorTop >> 2] = address + bytes;
    return address;
  }
}

export const mirror = new Mirror();
/** Translated code makes no object above this. */
export const MIRROR_LIMIT = MIRROR_END - RESERVE;
