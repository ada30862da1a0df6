/** Decodes instructions. */
import { OPCODE_MASK, OPCODES, type Op, type OperandKind, type OpInfo } from "./opcodes";

function byOpcode(entry: (info: OpInfo | undefined) => number): Uint8Array {
  return Uint8Array.from({ length: OPCODE_MASK + 1 }, (_, op) => entry(OPCODES[op as Op]));
}

const FIXED_LENGTHS = byOpcode((info) => 1 + (info?.operands.length ?? 0));
const HAS_LIST = byOpcode((info) => Number(info?.list !== undefined));

export function opAt(code: Int32Array, address: number): Op {
  return code[address] & OPCODE_MASK;
}

export function instructionLength(code: Int32Array, address: number): number {
  const op = opAt(code, address);
  return HAS_LIST[op] === 0 ? FIXED_LENGTHS[op] : FIXED_LENGTHS[op] + 1 + code[address + FIXED_LENGTHS[op]];
}

/** The instruction's operands of one kind, with those in its list. */
export function operandsOfKind(code: Int32Array, address: number, kind: OperandKind): number[] {
  const { operands, list } = OPCODES[opAt(code, address)];
  const found: number[] = [];
  for (let index = 0, count = instructionLength(code, address) - 1; index < count; index++) {
    if ((index > operands.length ? list : operands[index]) === kind) found.push(code[address + 1 + index]);
  }
  return found;
}
