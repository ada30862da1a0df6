import { expect, it } from "vitest";
import { instructionLength, opAt } from "./instructions";
import { CHECKPOINT, OPCODE_MASK, OPCODES, Op, STATEMENT } from "./opcodes";
import { bareCpu } from "./testing/bare-cpu";

const OPS = Object.entries(Op).filter(([, number]) => Number.isInteger(number));
const FLAGS = [0, STATEMENT, CHECKPOINT, STATEMENT | CHECKPOINT];

it("gives every opcode a number of its own, below the checkpoint bit", () => {
  const numbers = OPS.map(([, number]) => number);
  expect(new Set(numbers).size).toBe(numbers.length);
  expect(Math.max(...numbers)).toBeLessThanOrEqual(OPCODE_MASK);
});

it.each(OPS)("decodes %s as itself", (_, op) => {
  const { operands, list } = OPCODES[op];
  const words = [...operands.map(() => 0), ...(list === undefined ? [] : [2, 0, 0])];
  for (const flags of FLAGS) {
    const code = Int32Array.of(op | flags, ...words);
    expect([opAt(code, 0), instructionLength(code, 0)]).toEqual([op, code.length]);
  }
});

it.each([...new Set(Object.values(OPCODES).map(({ group }) => group))])(
  "refuses to run a new opcode of the group %s until it has a case",
  (group) => {
    const op = Math.max(...OPS.map(([, number]) => number)) + 1;
    OPCODES[op] = { group, operands: ["out", "in"] };
    try {
      const cpu = bareCpu(32, (code) => code.emit(op, code.constant(0), code.constant(0)));
      expect(() => cpu.run(1)).toThrow(/has no case for|is not arithmetic/);
    } finally {
      delete OPCODES[op];
    }
  },
);
