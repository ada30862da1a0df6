/**
 * The code and register arrays that the interpreter loop works on. All CPUs share one set, because the optimiser drops
 * its type checks on an array that it knows to be constant. A CPU's code and numbers are copied in when it runs, and
 * out when another one does. This affects only speed.
 */
import type { Cpu } from "./cpu";

/** Several times what the largest real program needs. Pages that are never touched take no memory. */
const MAX_WORDS = 1 << 21;
const MAX_REGISTERS = 1 << 17;
/** The registers, and what translated code needs after them (see `wasm/layout.ts`). */
export const MEMORY_BYTES = 20 << 20;
const PAGES = MEMORY_BYTES >> 16;

/** Undefined where the host has no WebAssembly, or no room for it. */
function newMemory(): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  } catch {
    return undefined;
  }
}

class SharedArrays {
  readonly code = new Int32Array(MAX_WORDS);
  readonly memory = newMemory();
  readonly numbers = new Float64Array(this.memory?.buffer ?? new ArrayBuffer(8 * MAX_REGISTERS), 0, MAX_REGISTERS);
  /** Element 0 is the word's largest number. It has 16 because V8 keeps tiny typed arrays on its movable heap. */
  readonly largest = new Float64Array(16);
  private readonly owner: { cpu: Cpu | null } = { cpu: null };

  /** False if the program is too large. It then runs without the loop's fast paths. */
  load(cpu: Cpu): boolean {
    const { image, registers, arithmetic } = cpu;
    if (image.code === this.code && registers.numbers === this.numbers) return true;
    this.evict();
    const { address, register } = image.end;
    if (address > MAX_WORDS || register > MAX_REGISTERS) return false;
    this.code.set(image.code.subarray(0, address));
    this.numbers.set(registers.numbers.subarray(0, register));
    this.largest[0] = arithmetic.max;
    image.code = this.code;
    registers.numbers = this.numbers;
    this.owner.cpu = cpu;
    return true;
  }

  private evict(): void {
    if (this.owner.cpu === null) return;
    const { image, registers } = this.owner.cpu;
    const { address, register } = image.end;
    if (image.code === this.code) image.code = this.code.slice(0, address);
    if (registers.numbers === this.numbers) registers.numbers = this.numbers.slice(0, register);
    this.owner.cpu = null;
  }
}

/** A closure over a constant, because bundlers turn a module's own constants into variables. */
export const sharedArrays: () => SharedArrays = (() => {
  const only = new SharedArrays();
  return () => only;
})();
