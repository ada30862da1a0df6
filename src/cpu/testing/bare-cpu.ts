import { Assembler } from "../../compiler/assembler";
import { Cpu } from "../cpu";
import { Op } from "../opcodes";

/** A CPU with no hardware, booted with the code that `write` emits. */
export function bareCpu(word, write, natives = {}) {
  const assembler = new Assembler();
  const code = assembler.routine("main");
  write(code);
  code.emit(Op.Halt);
  const cpu = new Cpu(word, { waiting: false, hasWork: false, takeWork: () => 0 });
  cpu.boot(assembler.finish(), { blank: null, native: (name) => natives[name] });
  return cpu;
}
