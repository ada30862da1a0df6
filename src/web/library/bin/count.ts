import { read } from "../history/database";

export function countBinEntries(): Promise<number> {
  return read((transaction) => transaction.objectStore("bin").count());
}
