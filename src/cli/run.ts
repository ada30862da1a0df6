/** q12 run: the handheld with no screen, as fast as the host allows. */
import { InputError } from "../cartridge/cartridge";
import { describeFault } from "../cpu/fault";
import { Recorder } from "../hardware/sound/recorder";
import { loadSynthesiser } from "../hardware/sound/speech/speech";
import { TRANSCRIPT_LIMIT } from "../hardware/video/transcript";
import type { Machine } from "../machine/machine";
import { pictureHash, picturePng, sharpPng } from "../machine/picture";
import { writeScreenSize } from "../machine/screen-size";
import { encodeState } from "../machine/state/file";
import type { Arguments } from "./arguments";
import { isSameFile, STANDARD_INPUT } from "./disk";
import { findPaths } from "./load";
import { isInputOfRun } from "./overwrite";
import { start } from "./start";
import { ExitCode, type Terminal, warn } from "./terminal";
import { DEFAULT_FRAMES } from "./usage";
import { writeOutputs } from "./write";

const OUTPUT_FLAGS = ["screenshot", "wav", "save-state"] as const;
/** Half an hour, which is 346 MB of samples. */
const MAX_WAV_FRAMES = 108_000;

export async function run(args: Arguments, terminal: Terminal): Promise<ExitCode> {
  const wavPath = args.text("wav");
  const maxFrames = wavPath === undefined ? undefined : MAX_WAV_FRAMES;
  const frames = args.whole("frames", 0, maxFrames);
  refuseClashes(args);
  const { machine, player, warnings, ...recorded } = await start(args, terminal);
  const readRanges = args.has("ranges") ? (await import("./ranges")).recordRanges(machine) : undefined;
  const recorder = wavPath === undefined ? undefined : new Recorder();
  if (recorder !== undefined) await loadSynthesiser();
  const lastFrame =
    frames === undefined ? (recorded.lastFrame ?? machine.frames + DEFAULT_FRAMES) : machine.frames + frames;
  if (maxFrames !== undefined && lastFrame - machine.frames > maxFrames) {
    throw new InputError(`--wav takes ${maxFrames} frames at most, and this replay is longer. Add --frames.`);
  }
  const unheard = new Set<string>();
  const step = (): void => {
    player.play(machine);
    if (recorder === undefined) return;
    recorder.frame(machine.hardware.sound);
    for (const { file } of machine.process?.runtime.recordings?.() ?? []) unheard.add(file.name);
  };

  while (machine.status === "running" && machine.frames < lastFrame) step();
  const isAtEnd = lastFrame === recorded.lastFrame && recorded.picture !== undefined;
  if (isAtEnd && recorded.picture !== pictureHash(machine.pixels())) {
    warn(terminal, ["The replay ended on a different picture from the one recorded."]);
  }
  writeIfNamed(args.text("screenshot"), () => (args.has("sharp") ? sharpPng(machine) : picturePng(machine.pixels())));
  writeIfNamed(args.text("save-state"), () => encodeState(machine));
  const result = resultOf(machine, [...warnings, ...screenWarnings(machine), ...recordingWarnings(unheard)]);
  const ranges = readRanges?.();
  const picture = args.has("json") ? pictureHash(machine.pixels()) : undefined;
  if (recorder !== undefined) {
    // Music plays on after the program ends, so the recording does too.
    while (isSounding(machine) && machine.frames < lastFrame) step();
    writeIfNamed(wavPath, () => recorder.wav());
  }

  if (args.has("json")) terminal.write(`${JSON.stringify({ ...result, picture, ranges: ranges?.report })}\n`);
  else printPlainly(result, terminal, ranges?.text);
  return result.status === "error" ? ExitCode.Fault : ExitCode.Ok;
}

/** Stops a mistake such as `--screenshot game.bas` from overwriting an input. A state may replace the one loaded. */
function refuseClashes(args: Arguments): void {
  const [input, state] = [args.text("input"), args.text("load-state")];
  const taken = input === undefined ? [...args.paths] : [...args.paths, input];
  if ([...taken, state].filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new InputError(`Only one file can come from standard input (${STANDARD_INPUT}).`);
  }
  for (const flag of OUTPUT_FLAGS) {
    const path = args.text(flag);
    if (path === undefined) continue;
    if (path === STANDARD_INPUT) throw new InputError(`--${flag} needs the name of a file, not "${path}".`);
    const used = state === undefined || flag === "save-state" ? taken : [...taken, state];
    if (used.some((other) => isSameFile(path, other)) || isInputOfRun(path, findPaths(args.paths))) {
      throw new InputError(`--${flag} would overwrite ${path}, which this command already uses.`);
    }
    taken.push(path);
  }
}

function screenWarnings({ process }: Machine): string[] {
  const [first, ...others] = (process?.runtime.screen?.likely ?? []).map(writeScreenSize);
  if (first === undefined) return [];
  return [`The program draws well outside the 256x192 screen. Try --screen ${first}, or else ${others.join(", ")}.`];
}

function recordingWarnings(names: ReadonlySet<string>): string[] {
  return names.size === 0 ? [] : [`--wav leaves out recordings, which only the page plays: ${[...names].join(", ")}.`];
}

function writeIfNamed(path: string | undefined, make: () => Uint8Array): void {
  if (path !== undefined) writeOutputs([{ path, bytes: make() }]);
}

function isSounding({ hardware: { sound } }: Machine): boolean {
  return sound.isAnyPlaying || sound.steps.some((segments) => segments.length > 0);
}

interface Result {
  readonly status: Machine["status"];
  readonly frames: number;
  readonly output: string;
  readonly panel: string;
  readonly error: Machine["fault"];
  readonly warnings: readonly string[];
}

function resultOf({ status, frames, fault, hardware: { transcript } }: Machine, warnings: readonly string[]): Result {
  const { output, panel } = transcript;
  return { status, frames, output, panel, error: fault, warnings: [...warnings, ...transcript.warnings] };
}

function printPlainly({ output, error, warnings }: Result, terminal: Terminal, ranges?: string): void {
  terminal.write(output === "" || output.endsWith("\n") ? output : `${output}\n`);
  if (ranges !== undefined) terminal.write(output === "" ? ranges : `\n${ranges}`);
  warn(terminal, warnings);
  if (output.length >= TRANSCRIPT_LIMIT) warn(terminal, ["Only the first megabyte of the output is kept."]);
  if (error !== null) terminal.writeError(describeFault(error));
}
