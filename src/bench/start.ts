/** The whole of `q12 run` on a one-line program, against a Node that does nothing. */
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { dialectForExtension } from "../dialects/registry";
import { printTable } from "./table";

const COMMAND = "dist/cli/q12.js";
const FOLDER = "roms/one-line";
const TURNS = 31;

function timeOf(args: readonly string[], env: NodeJS.ProcessEnv): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { env });
  return performance.now() - start;
}

/** The commands take turns, and each keeps its median. The first is the baseline. */
function measure(commands: readonly (readonly string[])[], env: NodeJS.ProcessEnv): string[] {
  const turns = Array.from({ length: TURNS }, () => commands.map((args) => timeOf(args, env)));
  const medians = commands.map((_, at) => turns.map((turn) => turn[at]).sort((a, b) => a - b)[TURNS >> 1]);
  return medians.map((ms) => `${Math.round(ms)} ms (${(ms / medians[0]).toFixed(2)})`);
}

export function benchStart(): void {
  const files = readdirSync(FOLDER);
  const commands = [["-e", "0"], ...files.map((name) => [COMMAND, "run", join(FOLDER, name)])];
  // Reading extra certificates slows every start of Node alike, which would flatter the ratio.
  const { NODE_EXTRA_CA_CERTS: certificates, ...plain } = process.env;
  const rows = [["Plain Node", ...measure(commands, plain)]];
  if (certificates) rows.push(["With NODE_EXTRA_CA_CERTS", ...measure(commands, process.env)]);
  printTable(["Start", "node -e 0", ...files.map((name) => dialectForExtension(extname(name))?.name ?? name)], rows);
}
