/** What a stopped or running program looks like from outside. Looking changes nothing that it could notice. */
import type { Site } from "../../cpu/image";
import type { Activation } from "../../cpu/memory/call-stack";
import type { Shown } from "../../dialects/dialect";
import { variablesIn } from "../../dialects/shared/snippets";
import type { Machine, Process } from "../machine";

export interface Call {
  /** The statement that it is at; for all but the newest, the one that made the next call. */
  readonly site: Site;
  readonly activation: Activation;
  /** Set for a GOSUB, which has no activation of its own. */
  readonly isSubroutine?: boolean;
}

/** The lines of the program that a position's `file` names, as they were compiled. */
export function sourceLines({ cartridge, program }: Machine, file: string | undefined): string[] {
  const found =
    file === undefined || file === program.name
      ? program
      : cartridge.files.find(({ type, name }) => type === "PRG" && name === file);
  return found?.type === "PRG" ? found.source.split(/\r\n?|\n/) : [];
}

/** The program's own open calls and subroutines, newest first. */
export function callStack(machine: Machine): Call[] {
  if (machine.process === null || machine.status === "ended") return [];
  const { cpu } = machine.process;
  const [newest, ...older] = cpu
    .activations()
    .filter(({ routine }) => !routine.hidden)
    .map((activation) => ({ site: activation.site, activation }));
  if (newest === undefined) return [];
  const callers = cpu.forGosub.returnAddresses().map((address) => cpu.image.siteAt(address - 1));
  const subroutines = [newest.site, ...callers].map((site, level) => ({
    ...newest,
    site,
    isSubroutine: level < callers.length,
  }));
  return [...subroutines, ...older];
}

/** The parameters of a call, and the locals that exist where it is. */
export function localsOf({ runtime }: Process, activation: Activation): Shown[] {
  const { routine, slot } = activation;
  const named = variablesIn(activation).map(({ name, register, type }) =>
    runtime.show(name, slot(routine.registers.indexOf(register)), type),
  );
  return [...named, ...(runtime.moreVariables?.(activation) ?? [])];
}

/** One of `globalsOf`, without the cost of showing the rest if it has a register under that name. */
export function findGlobal(process: Process, name: string): Shown | undefined {
  const { cpu, runtime } = process;
  const own = cpu.image.units[0].globals.find((global) => global.name === name);
  if (own !== undefined) return runtime.show(name, cpu.registers.get(own.register), own.type);
  const isWanted = (shown: Shown): boolean => shown.name === name;
  return runtime.moreVariables?.().find(isWanted) ?? globalsOf(process).find(isWanted);
}

export function globalsOf({ cpu, runtime }: Process): Shown[] {
  const named = cpu.image.units
    .flatMap((unit) => unit.globals)
    .filter(({ name }) => name !== "")
    .map(({ name, register, type }) => runtime.show(name, cpu.registers.get(register), type));
  return [...named, ...(runtime.moreVariables?.() ?? [])];
}
