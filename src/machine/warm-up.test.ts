import { expect, it } from "vitest";
import { disassemble } from "../cpu/disassembler";
import { OPCODES, Op } from "../cpu/opcodes";
import { warmUp } from "./warm-up";

it("runs to its end, through every opcode that has a fast path", () => {
  const { status, fault, image } = warmUp();
  expect([status, fault]).toEqual(["ended", null]);
  const used = new Set(image.routines.flatMap((routine) => disassemble(image, routine).map(({ op }) => op)));
  const unused = Object.keys(OPCODES).filter((op) => !used.has(Number(op)));
  expect(unused.map((op) => Op[op])).toEqual([
    "Power",
    "PowerWhole",
    "Switch",
    "CallClosure",
    "Send",
    "Native",
    "Raise",
  ]);
});
