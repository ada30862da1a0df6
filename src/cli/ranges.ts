/** `q12 run --ranges`. It is loaded only for that flag, because it needs every dialect's guide. */
import { writeRanges } from "../lab/ranges/describe";
import { RangeRecorder } from "../lab/ranges/recorder";
import { type Ranges, reportRanges } from "../lab/ranges/report";
import type { Machine } from "../machine/machine";

/** Starts recording, and returns the function that reads the record. */
export function recordRanges(machine: Machine): () => { report: Ranges; text: string } {
  const recorder = new RangeRecorder(machine);
  machine.observer = recorder;
  return () => {
    const report = reportRanges(recorder);
    return { report, text: writeRanges(report) };
  };
}
