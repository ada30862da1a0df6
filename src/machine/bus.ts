import type { Bus } from "../cpu/semantics";
import type { Hardware } from "../hardware/hardware";

/** It is a class because the CPU asks after every native call, and an object literal's getters are slow. */
export class HardwareBus implements Bus {
  constructor(private readonly hardware: Hardware) {}

  get waiting(): boolean {
    return this.hardware.waiting || this.hardware.storage.programRequest !== null;
  }

  get hasWork(): boolean {
    return this.hardware.counters.work > 0;
  }

  takeWork(): number {
    return this.hardware.takeWork();
  }
}
