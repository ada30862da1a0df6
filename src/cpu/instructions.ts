/** Decodes instructions. A variant decodes as the opcode that this table gives, and any other number as itself. */
import { OPCODE_MASK, OPCODES, Op, type OperandKind, type OpInfo, STATEMENT, Variant } from "./opcodes";

const VARIANT_MEANINGS: Readonly<Record<Variant, Op>> = {
  [Variant.AddThenJumpIfLess]: Op.Add,
  [Variant.AddThenJumpIfLessOrEqual]: Op.Add,
  [Variant.AddThenSetCell]: Op.Add,
  [Variant.AddThenSetElement]: Op.Add,
  [Variant.MultiplyFloorByWhole]: Op.MultiplyFloor,
  [Variant.MultiplyNearestByWhole]: Op.MultiplyNearest,
};

function byNumber(entry: (number: number, info: OpInfo | undefined) => number): Uint8Array {
  return Uint8Array.from({ length: STATEMENT }, (_, number) => entry(number, OPCODES[number as Op]));
}

const MEANINGS = byNumber((number) => VARIANT_MEANINGS[number as Variant] ?? number);
const FIXED_LENGTHS = byNumber((_, info) => 1 + (info?.operands.length ?? 0));
const HAS_LIST = byNumber((_, info) => Number(info?.list !== undefined));

export function opAt(code: Int32Array, address: number): Op {
  return MEANINGS[code[address] & OPCODE_MASK];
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
