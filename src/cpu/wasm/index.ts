import type { Accelerator } from "../translator";
import { HotCode } from "./hot-code";

let hotCode: HotCode | undefined;

/** `HotCode` is made at its first use, because only then does the `q12` command read the rest of this folder. */
export const onDemand: Accelerator = {
  run(cpu, isLate): void {
    hotCode ??= new HotCode();
    hotCode.run(cpu, isLate);
  },
};
