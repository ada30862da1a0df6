import { expect, it } from "vitest";
import { latenessOf } from "./lateness";

/** Each refresh is its number on the display, the milliseconds that it took, and the machine's frames so far. */
function lateness(...refreshes) {
  return latenessOf(
    refreshes.map(([tick, took, frames]) => ({ asked: (tick * 50) / 3, ready: (tick * 50) / 3 + took, frames })),
  );
}

it("finds nothing late when every refresh after the first shows a new frame in time", () => {
  expect(lateness([0, 90, 1], [6, 16, 2], [7, 5, 3], [8, 5, 4])).toEqual({ late: 0, overdue: 0 });
});

it("counts a dropped refresh, although the machine caught up", () => {
  expect(lateness([0, 5, 1], [1, 5, 2], [2, 5, 3], [4, 9, 5])).toEqual({ late: 0.25, overdue: 0.25 });
  expect(lateness([0, 5, 1], [2, 5, 3], [3, 5, 4], [4, 9, 5])).toEqual({ late: 0.25, overdue: 0.25 });
});

it("counts a refresh in which the machine finished no frame", () => {
  expect(lateness([0, 5, 1], [1, 5, 1], [2, 5, 2], [3, 5, 2], [4, 5, 3])).toEqual({ late: 0.5, overdue: 0.5 });
});

it("counts a frame as overdue if it was ready only after the next refresh was due", () => {
  expect(lateness([0, 5, 1], [1, 18, 2], [2, 7, 3], [3, 5, 4], [4, 5, 5])).toEqual({ late: 0, overdue: 0.25 });
});
