/** The language's own functions. Those that reach the hardware are rows of the command table. */

import type { Cpu } from "../../../cpu/cpu";
import { formatShortest } from "../../../cpu/numbers/decimal";
import { floorOf, ONE } from "../../../cpu/numbers/fixed";
import { exp, tan } from "../../../cpu/numbers/math";
import { Op } from "../../../cpu/opcodes";
import type { Addition } from "../../../cpu/revision";
import type { Native } from "../../../cpu/semantics";
import { MEMO, type Traits } from "../../../cpu/traits";
import type { Hardware } from "../../../hardware/hardware";
import { formatHex, formatNumber, readLeadingNumeral } from "../syntax/numerals";
import { degrees, radians } from "./angles";
import { logarithm, PI, power, random, squareRoot } from "./numbers";
import { character, find, firstCode, middle, nonNegative, substitute } from "./strings";
import { arctangent, cosine, sine } from "./trigonometry";

export interface BasicFunction extends Addition {
  /** As in the manual: a name that ends in $ is a string, and what follows "[" may be left out. */
  readonly params: string;
  /** All the parameters in a second order, which the type of the first argument tells from the usual one. */
  readonly otherOrder?: string;
  readonly help: string;
  /** Where they are more than `NO_CELLS`. */
  readonly traits?: Traits;
  /** An opcode that does the whole job, or the maker of a native function. Numbers are in steps. */
  readonly does: Op | ((cpu: Cpu, hardware: Hardware) => Native);
}

/** A native function of one number whose result may not fit. */
function checked(name: string, compute: (x: number) => number): BasicFunction["does"] {
  return ({ arithmetic }) =>
    (x: number) => {
      const result = compute(x) + 0;
      return arithmetic.fits(result) ? result : arithmetic.checked(result, `${name}(${formatShortest(x)})`);
    };
}

export const LIBRARY: ReadonlyMap<string, BasicFunction> = new Map(
  Object.entries<BasicFunction>({
    ABS: { params: "x", help: "The size of x, without its sign.", does: Op.Absolute },
    FLOOR: { params: "x", help: "The largest whole number that is not above x.", does: Op.Floor },
    SGN: { params: "x", help: "-1, 0 or 1, by the sign of x.", does: () => (x: number) => Math.sign(x) * ONE },
    PI: { params: "", help: "3.141, half a turn in radians.", does: () => () => PI },
    RAD: {
      params: "degrees",
      help: "Whole degrees as radians.",
      does: (cpu, hardware) => (x: number) => radians(cpu, hardware, x),
    },
    DEG: {
      params: "radians",
      help: "Radians as degrees.",
      does: (cpu, hardware) => (x: number) => degrees(cpu, hardware, x),
    },
    SIN: { params: "radians", help: "The sine.", does: () => sine, traits: MEMO },
    COS: { params: "radians", help: "The cosine.", does: () => cosine, traits: MEMO },
    TAN: { params: "radians", help: "The tangent.", does: checked("TAN", (x) => Math.floor(ONE * tan(x / ONE))) },
    ATAN: { params: "y[,x]", help: "The angle of a slope y, or of the point x,y, in radians.", does: () => arctangent },
    SQR: {
      params: "x",
      help: "The square root.",
      does: () => squareRoot,
      traits: { cells: "none", shortcut: "floorRoot" },
    },
    EXP: { params: "x", help: "e to the power x.", does: checked("EXP", (x) => Math.floor(ONE * exp(x / ONE))) },
    LOG: { params: "x", help: "The natural logarithm.", does: checked("LOG", logarithm) },
    POW: { params: "x,y", help: "x to the power y.", does: (cpu) => (x: number, y: number) => power(cpu, x, y) },
    RND: {
      params: "n",
      help: "A random whole number from 0 to n-1.",
      does: (_, hardware) => (limit: number) => random(hardware, limit),
    },

    LEN: { params: "text$", help: "The number of characters.", does: Op.Length },
    ASC: { params: "text$", help: "The code of the first character.", does: () => firstCode, traits: MEMO },
    CHR$: { params: "code", help: "The character with a code from 0 to 255.", does: () => character, traits: MEMO },
    MID$: {
      params: "text$,start,length",
      help: "A part of a string. Positions count from 0.",
      does: () => middle,
      traits: { cells: "none", shortcut: "substring" },
    },
    LEFT$: {
      params: "text$,length",
      help: "The start of a string.",
      does: () => (text: string, count: number) => text.slice(0, nonNegative(count, "The length of LEFT$")),
    },
    RIGHT$: {
      params: "text$,length",
      help: "The end of a string.",
      does: () => (text: string, count: number) =>
        text.slice(Math.max(0, text.length - nonNegative(count, "The length of RIGHT$"))),
    },
    INSTR: {
      params: "text$,wanted$[,start]",
      otherOrder: "start,text$,wanted$",
      help: "Where one string is within another, or -1. The start may also come first.",
      does: () => find,
    },
    SUBST$: {
      params: "text$,start,length,new$",
      help: "A string with a part replaced. An empty replacement changes nothing.",
      does: (cpu) => (text: string, start: number, count: number, replacement: string) =>
        cpu.memory.string(substitute(text, start, count, replacement)),
    },
    STR$: {
      params: "x",
      help: "A number as PRINT writes it.",
      does: (cpu) => (x: number) => formatNumber(x, cpu.arithmetic),
    },
    HEX$: {
      params: "x[,width]",
      help: "A whole number in hexadecimal.",
      does: () => (x: number, width?: number) =>
        formatHex(floorOf(x), width === undefined ? undefined : floorOf(width)),
    },
    VAL: {
      params: "text$",
      help: "The number at the start of a string, or 0.",
      does: (cpu) => (text: string) => readLeadingNumeral(text, cpu.arithmetic),
    },
  }),
);

interface SystemVariable extends Addition {
  readonly help: string;
  readonly value?: number;
}

/** Read-only names of the language. Those without a value are asked of the running program. */
export const SYSTEM_VARIABLES: ReadonlyMap<string, SystemVariable> = new Map([
  ["TRUE", { help: "1.", value: 1 }],
  ["FALSE", { help: "0.", value: 0 }],
  ["CANCEL", { help: "-1.", value: -1 }],
  ["VERSION", { help: "&H2020, for Petit Computer 2.2.", value: 0x2020 }],
  ["FREEVAR", { help: "How many more variable names there is room for." }],
  ["FREEMEM", { help: "The kilobytes that are left for arrays." }],
  ["ERR", { help: "The number of the last error." }],
  ["ERL", { help: "The line of the last error." }],
]);
