import { ONE } from "../../../cpu/numbers/fixed";
import { NO_CELLS, withTraits } from "../../../cpu/traits";
import { runEval, runFile } from "../runtime/eval";
import type { Sim } from "../runtime/sim";
import { type Datum, textOf, truth } from "../runtime/values";
import { type Builtin, builtin } from "./row";
import { matchesPattern } from "./wildcards";

const MAX_LOG_LINE = 1024;

function joined(sim: Sim, pieces: readonly Datum[]): string {
  return pieces.map((piece) => sim.text(piece)).join("");
}

function log(sim: Sim, ...pieces: Datum[]): void {
  sim.warn(joined(sim, pieces).slice(0, MAX_LOG_LINE));
}

/** The `$` may be left off. */
function globalName(sim: Sim, name: Datum): string {
  return `$${sim.key(name).replace(/^\$/, "")}`;
}

function deleteVariables(sim: Sim, wanted: Datum): void {
  const { tables, cpu, state } = sim;
  const pattern = globalName(sim, wanted);
  const names = [
    ...(state.globals.layout?.registers.keys() ?? []),
    ...tables.list(state.globals).map(([name]) => name),
  ];
  for (const name of names) if (matchesPattern(cpu, pattern, name)) tables.set(state.globals, name, "");
}

function isDefined(sim: Sim, space: Datum, name: Datum): number {
  const key = sim.key(name);
  return truth(!key.includes("::") && sim.functions.find(sim.key(space), key) !== undefined);
}

function switchPackage(sim: Sim, name: Datum, active: boolean): void {
  if (sim.functions.isPackage(sim.key(name))) sim.functions.setActive(sim.key(name), active);
  else sim.warn(`There is no package ${textOf(name)}`);
}

export const SYSTEM_FUNCTIONS: readonly Builtin[] = [
  builtin("echo([text, ...])", "Prints its arguments as one line.", (sim, ...pieces) =>
    sim.hardware.printText(`${joined(sim, pieces)}\n`),
  ),
  builtin("print([text, ...])", "Prints without ending the line.", (sim, ...pieces) =>
    sim.hardware.printText(joined(sim, pieces)),
  ),
  builtin("warn([text, ...])", "Writes its arguments to the log.", log),
  builtin("error([text, ...])", "Writes its arguments to the log.", log),
  builtin("call(name[, ...])", "Calls a global function by name.", (sim, name, ...args) =>
    sim.functions.callFunction(sim.text(name), args),
  ),
  builtin("eval(text)", "Runs text as statements, with the caller's locals.", (sim, text) =>
    runEval(sim, textOf(text)),
  ),
  builtin("exec(path)", "Runs another file of the cartridge; gives 1, or 0 if it cannot.", (sim, path) =>
    runFile(sim, sim.text(path)),
  ),
  builtin("quit()", "Ends the program.", ({ cpu }) => cpu.halt()),
  builtin(
    "isFunction(name[, method])",
    "Whether there is such a global function, or such a method in a namespace.",
    (sim, first, second) => (second === undefined ? isDefined(sim, "", first) : isDefined(sim, first, second)),
  ),
  builtin("isMethod(namespace, name)", "Whether the namespace or a parent of it has the method.", isDefined),
  withTraits(
    NO_CELLS,
    builtin("isObject(object)", "Whether an object has this id or name.", ({ objects }, handle) =>
      truth(objects.find(handle) !== undefined),
    ),
  ),
  builtin("nameToID(name)", "The object's id, or -1.", ({ objects }, handle) => (objects.find(handle)?.id ?? -1) * ONE),
  builtin("getVariable(name)", "The value of a global.", (sim, name) => sim.variables.get(globalName(sim, name), [])),
  builtin("setVariable(name, value)", "Assigns a global.", (sim, name, value) =>
    sim.variables.set(globalName(sim, name), [], value),
  ),
  builtin("deleteVariables(pattern)", "Empties the globals that fit a pattern with * and ? in it.", deleteVariables),
  builtin("activatePackage(name)", "Makes the package's functions override the others.", (sim, name) =>
    switchPackage(sim, name, true),
  ),
  builtin("deactivatePackage(name)", "Takes the package's functions out of use.", (sim, name) =>
    switchPackage(sim, name, false),
  ),
  builtin("isPackage(name)", "Whether the package is defined.", (sim, name) =>
    truth(sim.functions.isPackage(sim.key(name))),
  ),
];
