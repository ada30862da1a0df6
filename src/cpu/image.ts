import { placeCheckpoints } from "./checkpoints";
import type { Position } from "./fault";
import { priceStatements } from "./pace";
import { FIRST_ORIGIN, type Origin, type Routine, SITE_SIZE, type Unit } from "./unit";

export interface Site extends Position {
  readonly address: number;
  readonly routine: Routine;
  readonly liveTemporaries: number;
}

/** The last index below `count` whose key is at most `wanted`, where keys ascend. */
function lastAtMost(count: number, wanted: number, keyAt: (index: number) => number): number {
  let low = 0;
  for (let high = count - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (keyAt(middle) <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The units that are linked, laid end to end: the code that the CPU runs, and the way back to its source. */
export class Image {
  readonly units: Unit[] = [];
  readonly routines: Routine[] = [];
  readonly nativeNames: string[] = [];
  code = new Int32Array(0);
  /** Whether statements cost what they do at the real clock, or 1 each. Set by `price`. */
  hasRealCosts = false;

  get end(): Origin {
    const last = this.units.at(-1);
    if (last === undefined) return FIRST_ORIGIN;
    return {
      address: last.origin.address + last.code.length,
      register: last.origin.register + last.initial.length,
      routine: this.routines.length,
      native: this.nativeNames.length,
    };
  }

  push(unit: Unit): void {
    const size = unit.origin.address + unit.code.length;
    if (size > this.code.length) {
      const larger = new Int32Array(Math.max(size, this.code.length * 2));
      larger.set(this.code);
      this.code = larger;
    }
    this.code.set(unit.code, unit.origin.address);
    placeCheckpoints(this.code, unit);
    if (this.hasRealCosts) priceStatements(this.code, unit, true);
    this.units.push(unit);
    for (const routine of unit.routines) this.routines.push(routine);
    for (const name of unit.natives) this.nativeNames.push(name);
  }

  price(isReal: boolean): void {
    if (isReal === this.hasRealCosts) return;
    this.hasRealCosts = isReal;
    for (const unit of this.units) priceStatements(this.code, unit, isReal);
  }

  /** Keeps the first `count` units. */
  truncate(count: number): void {
    const [first] = this.units.splice(count);
    if (first === undefined) return;
    this.routines.length = first.origin.routine;
    this.nativeNames.length = first.origin.native;
  }

  /** Of the instruction that covers `address`. */
  siteAt(address: number): Site {
    const { units, routines } = this;
    const { sites } = units[lastAtMost(units.length, address, (index) => units[index].origin.address)];
    const at = SITE_SIZE * lastAtMost(sites.length / SITE_SIZE, address, (index) => sites[index * SITE_SIZE]);
    const routine = routines[lastAtMost(routines.length, address, (index) => routines[index].address)];
    return {
      address: sites[at],
      line: sites[at + 1],
      column: sites[at + 2],
      liveTemporaries: sites[at + 3],
      file: routine.file,
      routine,
    };
  }
}
