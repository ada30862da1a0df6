/**
 * The slow path, which defines what every instruction means. The loop in `interpreter.ts` has fast paths for the common
 * cases and comes here for the rest, so only this side checks for faults and calls the dialect's `Semantics`.
 */
import type { Cpu } from "./cpu";
import { FAULT_NAMES, Fault } from "./fault";
import { instructionLength, opAt } from "./instructions";
import { callClosure, callNative, enter, send, storeResult } from "./invoke";
import { elementOffset } from "./memory/dim-array";
import { ForOperand, NEXT_LENGTH } from "./memory/for-gosub-stack";
import { type HeapObject, isObject, objectAt, Shape, type Value } from "./memory/value";
import { floorOf, ONE, truncated } from "./numbers/fixed";
import { OPCODES, Op } from "./opcodes";
import { listed, number, operand, unsupported, value } from "./operands";

const BINARY_LENGTH = 4;

/** Runs the instruction at `cpu.pc`. */
export function execute(cpu: Cpu): void {
  const { code } = cpu.image;
  const at = cpu.pc;
  const op = opAt(code, at);
  cpu.current = at;
  cpu.memory.beginInstruction();
  cpu.pc = at + instructionLength(code, at);
  const { group } = OPCODES[op];
  if (group === "load") storeResult(cpu, operand(cpu, 1), load(cpu, op));
  else if (group === "store") store(cpu, op);
  else if (group === "jump") jump(cpu, op);
  else if (group === "arithmetic") storeResult(cpu, operand(cpu, 1), compute(cpu, op));
  else if (group === "compare") storeResult(cpu, operand(cpu, 1), holds(cpu, op, value(cpu, 2)) ? ONE : 0);
  else if (group === "call") call(cpu, op);
  else forGosub(cpu, op);
}

/** Ends every handler, so that a new opcode cannot run as another one. */
function unimplemented(op: Op): never {
  throw new TypeError(`execute.ts has no case for ${Op[op]}.`);
}

function equals({ semantics }: Cpu, left: Value, right: Value): boolean {
  if (typeof left === "number" && typeof right === "number") return left === right;
  return semantics.equals === undefined ? left === right : semantics.equals(left, right);
}

function compare({ semantics }: Cpu, left: Value, right: Value): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  return semantics.compare?.(left, right) ?? unsupported("compare");
}

function isZero({ semantics }: Cpu, tested: Value): boolean {
  return typeof tested === "number" ? tested === 0 : (semantics.isZero?.(tested) ?? unsupported("isZero"));
}

function operate({ semantics }: Cpu, op: Op, left: Value, right: Value): Value {
  return semantics.operate === undefined ? unsupported("operate") : semantics.operate(op, left, right);
}

function compute(cpu: Cpu, op: Op): Value {
  const left = value(cpu, 2);
  const right = cpu.pc - cpu.current === BINARY_LENGTH ? value(cpu, 3) : 0;
  if (typeof left === "number" && typeof right === "number") return cpu.arithmetic.apply(op, left, right);
  return operate(cpu, op, left, right);
}

function holds(cpu: Cpu, op: Op, left: Value): boolean {
  if (op === Op.Equal || op === Op.NotEqual) return equals(cpu, left, value(cpu, 3)) === (op === Op.Equal);
  if (op === Op.Less) return compare(cpu, left, value(cpu, 3)) < 0;
  if (op === Op.LessOrEqual) return compare(cpu, left, value(cpu, 3)) <= 0;
  return op === Op.IsZero ? isZero(cpu, left) : unimplemented(op);
}

function jump(cpu: Cpu, op: Op): void {
  if (op === Op.Switch) {
    const index = floorOf(number(cpu, 1));
    if (index >= 0 && index < operand(cpu, 2)) cpu.pc = operand(cpu, 3 + index);
  } else if (op === Op.Jump || isTaken(cpu, op, value(cpu, 1))) {
    // The target is the last operand.
    cpu.pc = cpu.image.code[cpu.pc - 1];
  }
}

function isTaken(cpu: Cpu, op: Op, left: Value): boolean {
  switch (op) {
    case Op.JumpIfEqual:
    case Op.JumpUnlessEqual:
      // As in the fast paths, a value is equal to itself without the dialect's being asked, which may cost fuel.
      return (left === value(cpu, 2) || equals(cpu, left, value(cpu, 2))) === (op === Op.JumpIfEqual);
    case Op.JumpIfLess:
    case Op.JumpUnlessLess:
      return compare(cpu, left, value(cpu, 2)) < 0 === (op === Op.JumpIfLess);
    case Op.JumpIfLessOrEqual:
    case Op.JumpUnlessLessOrEqual:
      return compare(cpu, left, value(cpu, 2)) <= 0 === (op === Op.JumpIfLessOrEqual);
    case Op.JumpIfZero:
    case Op.JumpUnlessZero:
      return isZero(cpu, left) === (op === Op.JumpIfZero);
    case Op.JumpIfNothing:
    case Op.JumpUnlessNothing:
      return (left === null || left === false) === (op === Op.JumpIfNothing);
    default:
      return op === Op.JumpIfAssigned ? left !== undefined : unimplemented(op);
  }
}

/** The index that `key` gives in a list, or -1 if this is no list or it has no such item. */
function listIndex(container: Value, key: Value): number {
  if (!isObject(container) || typeof key !== "number" || key < 0) return -1;
  const isIndexed = container.shape === Shape.List || (container.shape === Shape.Row && key % ONE === 0);
  return isIndexed && truncated(key) < container.cells.length ? truncated(key) : -1;
}

function store(cpu: Cpu, op: Op): void {
  const { memory, semantics } = cpu;
  switch (op) {
    case Op.SetCell:
      (value(cpu, 1) as HeapObject).cells[operand(cpu, 2)] = value(cpu, 3);
      return;
    case Op.SetItem: {
      const container = value(cpu, 1);
      const index = listIndex(container, value(cpu, 2));
      if (index >= 0) (container as HeapObject).cells[index] = value(cpu, 3);
      else if (semantics.setItem === undefined) unsupported("setItem");
      else semantics.setItem(container, value(cpu, 2), value(cpu, 3));
      return;
    }
    case Op.Append:
      memory.allocate(1);
      (value(cpu, 1) as HeapObject).cells.push(value(cpu, 2));
      return;
    case Op.TryGetField:
    case Op.TrySetField: {
      const object = objectAt(value(cpu, 2) as HeapObject, number(cpu, 3) / ONE);
      if (object === null) return;
      if (op === Op.TryGetField) cpu.registers.set(operand(cpu, 1), object.cells[operand(cpu, 4)]);
      else object.cells[operand(cpu, 4)] = value(cpu, 1);
      cpu.pc = operand(cpu, 5);
      return;
    }
    case Op.SetElement:
    case Op.SetElement2: {
      const array = cpu.arrays[operand(cpu, 1)];
      const offset = elementOffset(array, memory, number(cpu, 2), op === Op.SetElement ? undefined : number(cpu, 3));
      const stored = value(cpu, op === Op.SetElement ? 3 : 4);
      if (typeof stored === "number") array.numbers[offset] = stored;
      else array.strings[offset] = memory.own(array.strings[offset], stored as string);
      return;
    }
    default:
      unimplemented(op);
  }
}

function load(cpu: Cpu, op: Op): Value {
  const { memory, semantics } = cpu;
  switch (op) {
    case Op.Move:
      return value(cpu, 2);
    case Op.Concat: {
      const left = value(cpu, 2);
      const right = value(cpu, 3);
      if (typeof left === "string" && typeof right === "string") return memory.concat(left, right);
      return operate(cpu, op, left, right);
    }
    case Op.StoreString:
      return memory.own(value(cpu, 1) as string, value(cpu, 2) as string);
    case Op.New:
      return memory.object(operand(cpu, 2), listed(cpu, cpu.current + 3));
    case Op.GetCell: {
      const cell = (value(cpu, 2) as HeapObject).cells[operand(cpu, 3)];
      if (cell !== undefined) return cell;
      throw new Fault("Undefined variable", `${value(cpu, 4)} is read before anything is assigned to it`);
    }
    case Op.GetItem: {
      const container = value(cpu, 2);
      const index = listIndex(container, value(cpu, 3));
      if (index >= 0) return (container as HeapObject).cells[index];
      return semantics.getItem === undefined ? unsupported("getItem") : semantics.getItem(container, value(cpu, 3));
    }
    case Op.Length: {
      const measured = value(cpu, 2) as string | HeapObject;
      return (typeof measured === "string" ? measured.length : measured.cells.length) * ONE;
    }
    case Op.GetElement:
    case Op.GetElement2: {
      const array = cpu.arrays[operand(cpu, 2)];
      const offset = elementOffset(array, memory, number(cpu, 3), op === Op.GetElement ? undefined : number(cpu, 4));
      return array.holdsStrings ? array.strings[offset] : array.numbers[offset];
    }
    default:
      return unimplemented(op);
  }
}

function call(cpu: Cpu, op: Op): void {
  if (op === Op.Call) enter(cpu, cpu.image.routines[operand(cpu, 2)], cpu.current + 3);
  else if (op === Op.CallClosure) callClosure(cpu);
  else if (op === Op.Send) send(cpu);
  else if (op === Op.Native) callNative(cpu, cpu.natives[operand(cpu, 2)]);
  else if (op === Op.Raise) throw new Fault(FAULT_NAMES[operand(cpu, 1)], value(cpu, 2) as string);
  else if (op === Op.Return && cpu.calls.depth > 1) cpu.pc = cpu.calls.leave(cpu.registers.numbers, operand(cpu, 1));
  else if (op === Op.Return || op === Op.Halt) {
    cpu.pc = cpu.current;
    cpu.halt();
  } else unimplemented(op);
}

function isLoopOver(cpu: Cpu, loop: number): boolean {
  const { code } = cpu.image;
  const { numbers } = cpu.registers;
  const counter = numbers[code[loop + ForOperand.Counter]];
  const limit = numbers[code[loop + ForOperand.Limit]];
  const step = numbers[code[loop + ForOperand.Step]];
  return step >= 0 ? counter > limit : counter < limit;
}

function forGosub(cpu: Cpu, op: Op): void {
  if (op === Op.Gosub) {
    cpu.forGosub.push(~cpu.pc);
    cpu.pc = operand(cpu, 1);
  } else if (op === Op.ReturnSub) cpu.pc = cpu.forGosub.popSubroutine();
  else if (op === Op.Next || op === Op.Step) nextIteration(cpu, op);
  else if (op !== Op.For) unimplemented(op);
  else if (isLoopOver(cpu, cpu.current)) cpu.pc = operand(cpu, ForOperand.Skip);
  else cpu.forGosub.push(cpu.current);
}

function nextIteration(cpu: Cpu, op: Op): void {
  const { forGosub } = cpu;
  const { code } = cpu.image;
  const { numbers } = cpu.registers;
  const index = forGosub.findLoop(code, operand(cpu, 1));
  const loop = forGosub.entries[index];
  const body = loop + ForOperand.Body;
  if (op === Op.Step) {
    cpu.current = forGosub.pendingNext;
  } else if (code[loop + ForOperand.Refresh] !== body) {
    forGosub.pendingNext = cpu.current;
    cpu.pc = code[loop + ForOperand.Refresh];
    return;
  }
  const counter = code[loop + ForOperand.Counter];
  numbers[counter] = cpu.arithmetic.apply(Op.Add, numbers[counter], numbers[code[loop + ForOperand.Step]]);
  if (isLoopOver(cpu, loop)) {
    forGosub.remove(index);
    cpu.pc = cpu.current + NEXT_LENGTH;
  } else {
    cpu.pc = body;
  }
}
