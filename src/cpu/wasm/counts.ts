/** The fuel and the counts of memory, which both sides change, and so go to and fro at every call out. */
import type { Cpu } from "../cpu";
import { ints, Word } from "./layout";

export function giveCounts({ fuel, memory, bus }: Cpu): void {
  ints[Word.HasWork >> 2] = Number(bus.hasWork);
  ints[Word.Fuel >> 2] = fuel;
  ints[Word.CellsLeft >> 2] = memory.cellsLeft;
  ints[Word.StringsLeft >> 2] = memory.stringsLeft;
}

export function takeCounts(cpu: Cpu): void {
  cpu.fuel = ints[Word.Fuel >> 2];
  cpu.memory.setLeft(ints[Word.CellsLeft >> 2], ints[Word.StringsLeft >> 2]);
}

/** Since they were taken. */
export function areCountsUnchanged({ fuel, memory }: Cpu): boolean {
  const { cellsLeft, stringsLeft } = memory;
  return (
    fuel === ints[Word.Fuel >> 2] &&
    cellsLeft === ints[Word.CellsLeft >> 2] &&
    stringsLeft === ints[Word.StringsLeft >> 2]
  );
}
