/** The instructions that call. Each acts on the one at `cpu.current`, and leaves in `cpu.pc` where to go on. */
import type { Cpu } from "./cpu";
import { Fault } from "./fault";
import { hasShape, Shape, type Value } from "./memory/value";
import { Op } from "./opcodes";
import { listed, operand, SendOperand, unsupported, value } from "./operands";
import type { Native } from "./semantics";
import type { Register, Routine } from "./unit";

/** `list` is the address of the count of arguments. */
export function enter(cpu: Cpu, routine: Routine, list: number): void {
  cpu.calls.enter(routine, cpu.image.code, cpu.registers.numbers, list, operand(cpu, 1));
  cpu.pc = routine.address;
}

/** What a `Send` or a `CallClosure` calls. Asking again gives the same answer, and costs no fuel. */
export function calleeOf(cpu: Cpu, op: Op): Routine | Native {
  return op === Op.Send ? methodOf(cpu) : blockOf(cpu);
}

function blockOf(cpu: Cpu): Routine {
  const closure = value(cpu, 3);
  if (!hasShape(closure, Shape.Closure)) throw new Fault("Illegal function call", "There is no block to call");
  const routine = cpu.image.routines[closure.cells[0] as number];
  const count = operand(cpu, 2);
  if (count >= routine.requiredCount) return routine;
  throw new Fault("Missing operand", `The block names ${routine.requiredCount - 1} values, but is given ${count - 1}`);
}

function methodOf(cpu: Cpu): Routine | Native {
  const receiver = cpu.argumentCount > 0 ? value(cpu, SendOperand.Receiver) : undefined;
  return cpu.semantics.resolve?.(operand(cpu, SendOperand.Selector), receiver) ?? unsupported("resolve");
}

export function callClosure(cpu: Cpu): void {
  enter(cpu, blockOf(cpu), cpu.current + 2);
}

export function send(cpu: Cpu): void {
  const callee = methodOf(cpu);
  if (typeof callee === "function") callNative(cpu, callee);
  else enter(cpu, callee, cpu.current + SendOperand.Count);
}

export function callNative(cpu: Cpu, native: Native): void {
  const { registers, bus } = cpu;
  const { code } = cpu.image;
  const call = native as (...args: Value[]) => Value;
  const destination = code[cpu.current + 1];
  const first = cpu.current + 4;
  const count = code[first - 1];
  cpu.pc = first + count;
  cpu.memory.beginInstruction();

  // Most calls have at most four arguments, and need no array.
  const a = count > 0 ? registers.get(code[first]) : undefined;
  const b = count > 1 ? registers.get(code[first + 1]) : undefined;
  let result: Value;
  if (count === 0) result = call();
  else if (count === 1) result = call(a);
  else if (count === 2) result = call(a, b);
  else if (count === 3) result = call(a, b, registers.get(code[first + 2]));
  else if (count === 4) result = call(a, b, registers.get(code[first + 2]), registers.get(code[first + 3]));
  else result = call(...listed(cpu, first - 1));

  storeResult(cpu, destination, result === undefined ? cpu.calls.blank : result);
  if (bus.hasWork) cpu.charge(bus.takeWork());
  if (bus.waiting) cpu.interrupted = true;
}

/** Stores an instruction's result, or makes the pending tail call, whose result then goes to `destination`. */
export function storeResult(cpu: Cpu, destination: Register, result: Value): void {
  if (cpu.pendingTailCall === null) {
    cpu.registers.set(destination, result);
    return;
  }
  const { routine, args } = cpu.pendingTailCall;
  cpu.pendingTailCall = null;
  cpu.calls.enterWith(routine, args, cpu.pc, destination);
  cpu.pc = routine.address;
}
