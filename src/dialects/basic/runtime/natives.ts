/** The natives behind BASIC's own statements. Compiled code holds their names, so those never change. */
import type { Cpu } from "../../../cpu/cpu";
import { Fault } from "../../../cpu/fault";
import { elementCount } from "../../../cpu/memory/dim-array";
import { checkLength, MAX_CELLS } from "../../../cpu/memory/memory";
import { floorOf, ONE } from "../../../cpu/numbers/fixed";
import type { Native } from "../../../cpu/semantics";
import { NO_CELLS, withTraits } from "../../../cpu/traits";
import { fromGlyphs } from "../../../hardware/charset";
import type { Hardware } from "../../../hardware/hardware";
import { announce } from "../../shared/announce";
import { MAX_NAMES } from "../compile/context";
import type { BasicProgram, LabelSite } from "../compile/program";
import { undefinedLabel } from "../compile/statements";
import { formatNumber } from "../syntax/numerals";
import { type DataCursor, type DataItem, isNumeric, itemAsNumber, itemAsString } from "./data";
import { splitAnswer, splitDateOrTime } from "./fields";
import type { State } from "./state";
import { clearVariables, dimension, sortArrays } from "./variables";

const ELEMENTS_PER_KILOBYTE = 256;

/** What the natives need of the runtime. Restoring a saved state replaces `state`, so they never keep it. */
export interface Host {
  readonly cpu: Cpu;
  readonly hardware: Hardware;
  readonly program: BasicProgram;
  readonly state: State;
  lineToList: number | undefined;
  interrupted(): void;
}

export function nativesOf(host: Host): Map<string, Native> {
  const plain = Object.entries({ ...consoleNatives(host), ...dataNatives(host) });
  const others = Object.entries({ ...variableNatives(host), ...controlNatives(host), ...promptNatives(host) });
  return new Map([...plain.map(([name, native]) => [name, withTraits(NO_CELLS, native)] as const), ...others]);
}

function consoleNatives(host: Host): Record<string, Native> {
  const { cpu, hardware } = host;
  return {
    print: (item: number | string) =>
      hardware.print(typeof item === "string" ? item : formatNumber(item, cpu.arithmetic)),
    tab: () => hardware.tab(),
    newline: () => hardware.newline(),
    ask: (prompt: string, mark: string) => {
      host.state.askedAt = cpu.current;
      hardware.print(prompt + mark);
      hardware.newline();
      hardware.lineEditor.begin();
    },
    "edit-row": () => {
      host.state.askedAt = cpu.current;
      hardware.lineEditor.begin();
    },
    "take-line": () => hardware.lineEditor.line,
    "take-fields": (kinds: string) => {
      const fields = splitAnswer(hardware.lineEditor.line, kinds, cpu.arithmetic);
      if (fields === null) hardware.printText("?Redo from start\n");
      else host.state.outputs = fields;
      return fields === null ? 0 : ONE;
    },
  };
}

function dataNatives(host: Host): Record<string, Native> {
  const { cpu } = host;
  return {
    output: (index: number) => host.state.outputs[index],
    split: (text: string, separator: string) => {
      host.state.outputs = splitDateOrTime(text, separator);
    },
    repeat: (text: string, times: number) => {
      const count = Math.max(floorOf(times), 0);
      checkLength(text.length * count, `A string of ${text.length} repeated ${count} times`);
      return text.repeat(count);
    },
    "read-number": () => itemAsNumber(nextItem(host), cpu.arithmetic),
    "read-text": () => itemAsString(nextItem(host)),
    "join-data": (label: string) => joinData(host, label),
    RESTORE: (label: string) => {
      host.state.data = dataAfter(host, label);
    },
  };
}

function variableNatives(host: Host): Record<string, Native> {
  const { cpu } = host;
  return {
    DIM: (array: number, ...sizes: number[]) => dimension(cpu, cpu.arrays[array], sizes),
    CLEAR: () => clear(host),
    sort: (descending: boolean, start: number, count: number, ...indices: number[]) => {
      const arrays = indices.map((index) => cpu.arrays[index]);
      sortArrays(cpu, arrays, floorOf(start), floorOf(count), descending);
    },
    "count-name": (name: string) => countName(host, name),
    FREEVAR: () => (MAX_NAMES - host.state.names.size) * ONE,
    FREEMEM: () => {
      const used = cpu.arrays.reduce((sum, array) => sum + elementCount(array), 0);
      return Math.floor((MAX_CELLS - used) / ELEMENTS_PER_KILOBYTE) * ONE;
    },
  };
}

function controlNatives(host: Host): Record<string, Native> {
  const { cpu } = host;
  const loopKey = (loop: string, depth: number): string =>
    `${loop} ${cpu.forGosub.entries.subarray(0, depth).reduce((calls, entry) => calls + Number(entry < 0), 0)}`;
  return {
    "keep-indices": (loop: string, ...indices: number[]) => {
      host.state.loopIndices.set(loopKey(loop, cpu.forGosub.depth), indices);
    },
    "kept-index": (loop: string, counter: number, dimension: number) =>
      host.state.loopIndices.get(loopKey(loop, cpu.forGosub.findLoop(cpu.image.code, counter)))?.[dimension] ?? 0,
    GOTO: (label: string) => cpu.jumpTo(findLabel(host, label).address),
    GOSUB: (label: string) => {
      const { address } = findLabel(host, label);
      cpu.forGosub.push(~cpu.pc);
      cpu.jumpTo(address);
    },
    STOP: () => {
      host.interrupted();
      announce(host.hardware, `BREAK in ${cpu.positionOf(cpu.current).line}`);
      cpu.halt();
    },
    ERR: () => host.state.lastFault.code * ONE,
    ERL: () => host.state.lastFault.line * ONE,
  };
}

function promptNatives(host: Host): Record<string, Native> {
  const { cpu, hardware } = host;
  const { storage } = hardware;
  const resume = (address: number): void => {
    host.state.resumeAt = null;
    hardware.clock.restartSync();
    cpu.jumpTo(address);
  };
  return {
    RUN: () => {
      cpu.forGosub.depth = 0;
      host.state.data = { statement: 0, item: 0 };
      hardware.panel.setIconPage(0);
      resume(0);
    },
    CONT: () => {
      if (host.state.resumeAt === null) throw new Fault("Can't continue", "No program was stopped by STOP or a break");
      resume(host.state.resumeAt);
    },
    NEW: () => {
      if (storage.program !== null)
        storage.programRequest = { file: { ...storage.program, source: "", package: [] }, run: false };
    },
    LIST: (where: number | string = ONE) => {
      host.lineToList = typeof where === "string" ? findLabel(host, where).line : floorOf(where);
    },
    FILES: (...types: (number | string)[]) => {
      const wanted = types.map((type) => String(type).toUpperCase());
      const files = storage.list().filter(({ type }) => wanted.length === 0 || wanted.includes(type));
      for (const { type, name } of files.sort((a, b) => (a.type < b.type ? -1 : Number(a.type > b.type)))) {
        hardware.printText(`${type}:${name}\n`);
      }
    },
    REBOOT: () => {
      hardware.resetScreens();
      hardware.sound.stopAll();
      hardware.sound.speech.stop();
      clear(host);
    },
  };
}

function clear(host: Host): void {
  clearVariables(host.cpu);
  host.state.names.clear();
}

function countName(host: Host, name: string): void {
  const { names } = host.state;
  if (names.size >= MAX_NAMES && !names.has(name)) {
    throw new Fault("Out of memory", `No room for the variable ${name}: there are ${MAX_NAMES} names already`);
  }
  names.add(name);
}

/**
 * As in source text, a label ends at the first character that cannot be in one, so programs may pad it with spaces.
 */
function findLabel(host: Host, name: string): LabelSite {
  const { labels } = host.program;
  const site = labels.get(name) ?? labels.get(/@\w*/.exec(name)?.[0].toUpperCase() ?? name);
  if (site === undefined) throw undefinedLabel(`"${fromGlyphs(name)}"`);
  return site;
}

function dataAfter(host: Host, label: string): DataCursor {
  return { statement: findLabel(host, label).firstData, item: 0 };
}

function nextItem(host: Host): DataItem {
  const item = host.program.data.take(host.state.data);
  if (item === undefined) throw new Fault("Out of DATA", "READ has reached the end of the program's DATA");
  return item;
}

/** The strings in the DATA after a label, up to the first number. */
function joinData(host: Host, label: string): string {
  const { data } = host.program;
  const cursor = dataAfter(host, label);
  const texts: string[] = [];
  for (let item = data.take(cursor); item && (item.text === "" || !isNumeric(item)); item = data.take(cursor)) {
    texts.push(item.text);
  }
  host.cpu.charge(texts.length);
  return texts.join("");
}
