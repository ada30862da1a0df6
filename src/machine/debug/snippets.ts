/** Runs a debugger's expression or assignment on top of a program's open calls, and leaves those as they were. */
import type { Cpu } from "../../cpu/cpu";
import { Fault } from "../../cpu/fault";
import { opAt } from "../../cpu/instructions";
import type { Activation } from "../../cpu/memory/call-stack";
import type { Value } from "../../cpu/memory/value";
import { Op, STATEMENT } from "../../cpu/opcodes";
import type { Snippet } from "../../dialects/dialect";
import type { Machine, Process } from "../machine";
import { callStack } from "./inspect";

/** The most instructions that a snippet may run, and the most statements' worth of commands' work. */
const MOST_WORK = 1_000_000;

export interface Outcome {
  readonly snippet: Snippet;
  readonly value: Value;
}

export function refusal(detail: string): Fault {
  return new Fault("Illegal function call", detail);
}

/** The call at `level` of `callStack`. Null stands for no call, where only the globals are seen. */
export function callAt(machine: Machine, level: number | null): Activation | undefined {
  return level === null ? undefined : callStack(machine)[level]?.activation;
}

/** Runs the newest call up to its last instruction, and gives its result. */
function runNewest({ hardware }: Machine, cpu: Cpu): Value {
  const { calls, forGosub, image } = cpu;
  const { depth } = calls;
  const loops = forGosub.depth;
  const wasWaiting = hardware.waiting;
  const { address, end } = calls.routineAt(0);
  cpu.fuel = cpu.fuelFor(MOST_WORK);
  for (let left = MOST_WORK; left > 0 && cpu.fuel > 0; left--) {
    if (calls.depth === depth) {
      const op = opAt(image.code, cpu.pc);
      const isOver = op === Op.Return || op === Op.Halt;
      if (cpu.pc < address || cpu.pc >= end || (isOver && forGosub.depth !== loops)) {
        throw refusal("The debugger cannot jump to another part of the program");
      }
      // The `Halt` that closes a BASIC line begins no statement; that of END does.
      if (op === Op.Halt && image.code[cpu.pc] >= STATEMENT) throw refusal("That would end the program");
      if (isOver) return op === Op.Return ? cpu.registers.get(image.code[cpu.pc + 1]) : undefined;
    }
    cpu.stepInstruction();
    if (cpu.fault !== null) throw new Fault(cpu.fault.name, cpu.fault.detail);
    if (cpu.status !== "running" || calls.depth < depth || hardware.storage.programRequest !== null) {
      throw refusal("That would end the program");
    }
    if (hardware.waiting && !wasWaiting) throw refusal("That waits, which the debugger cannot do");
  }
  throw refusal("That takes too long, and may never end");
}

/**
 * Compiles `text` in the scope of a call and, unless `check` throws, runs it. Throws a `Fault`, after which the
 * variables may be half changed, so text is first tried on a copy of the machine.
 */
export function runSnippet(
  machine: Machine,
  text: string,
  level: number | null,
  check?: (snippet: Snippet) => void,
): Outcome {
  const { cpu, runtime } = machine.process as Process;
  const { calls, registers, pc, current, status, fault, suspended } = cpu;
  const { depth } = calls;
  const call = callAt(machine, level);
  const slots = call?.routine.registers.map((_, index) => call.slot(index)) ?? [];
  const work = machine.hardware.takeWork();
  Object.assign(cpu, { status: "running", fault: null });
  try {
    const snippet = runtime.compileSnippet(text, call);
    check?.(snippet);
    // An outer call of a recursive routine has its values spilled, so the snippet runs on a new call that copies them.
    if (call !== undefined) {
      calls.enterWith(call.routine, [], pc + 1, 0);
      for (const [index, register] of call.routine.registers.entries()) registers.set(register, slots[index]);
    }
    calls.enterWith(snippet.routine, [], (call?.site.address ?? pc) + 1, 0);
    cpu.pc = snippet.routine.address;
    const value = runNewest(machine, cpu);
    const changed = call?.routine.registers.map((register) => registers.get(register)) ?? [];
    calls.unwindTo(depth);
    for (const [index, each] of changed.entries()) call?.setSlot(index, each);
    return { snippet, value };
  } finally {
    calls.unwindTo(depth);
    Object.assign(cpu, { pc, current, status, fault, suspended });
    machine.hardware.counters.work = work;
  }
}
