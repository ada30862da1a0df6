import { checkLength } from "../../../cpu/memory/memory";
import { ONE } from "../../../cpu/numbers/fixed";
import { MEMO, withTraits } from "../../../cpu/traits";
import type { Sim } from "../runtime/sim";
import { WORDS } from "../runtime/text-units";
import { compareCodes, type Datum, stepsOf, textOf, truth } from "../runtime/values";
import { collapseEscapes, expandEscapes } from "../syntax/escapes";
import { lower, upper } from "../syntax/names";
import { type Builtin, builtin } from "./row";
import { matchesPattern } from "./wildcards";

function transform(name: string, help: string, change: (text: string) => string): Builtin {
  return builtin(`${name}(text)`, help, (sim, text) => sim.string(change(sim.text(text))));
}

/** Each escape takes about as long as a statement. */
function escapeTransform(name: string, help: string, change: (text: string) => string): Builtin {
  return builtin(`${name}(text)`, help, (sim, source) => {
    const text = sim.text(source);
    const changed = change(text);
    sim.cpu.charge(Math.abs(changed.length - text.length));
    return sim.string(changed);
  });
}

/** A test of two texts that ignores case unless a third argument asks. */
function comparison(signature: string, help: string, test: (a: string, b: string, sim: Sim) => boolean): Builtin {
  return builtin(signature, help, (sim, a, b, matchCase = 0) =>
    truth(stepsOf(matchCase) === 0 ? test(sim.key(a), sim.key(b), sim) : test(sim.text(a), sim.text(b), sim)),
  );
}

function characterTest(name: string, help: string, pattern: RegExp): Builtin {
  return builtin(`${name}(text, index)`, help, (sim, text, index) =>
    truth(pattern.test(textOf(text).charAt(sim.whole(index)))),
  );
}

function substring(sim: Sim, source: Datum, start: Datum, count: Datum = -ONE): string {
  const from = sim.whole(start);
  const length = sim.whole(count);
  if (from < 0 || length < -1) return sim.warn("getSubStr cannot take a negative start or count");
  return sim.string(textOf(source).slice(from, length < 0 ? undefined : from + length));
}

function position(text: string, wanted: string, from: number): number {
  return (wanted === "" || from < 0 ? -1 : text.indexOf(wanted, from)) * ONE;
}

function restFrom(sim: Sim, source: Datum, wanted: Datum, search: "indexOf" | "lastIndexOf"): string {
  const text = sim.text(source);
  const at = wanted === "" ? -1 : text[search](textOf(wanted)[0]);
  return at < 0 ? "" : sim.string(text.slice(at));
}

function trimStart(text: string): string {
  return text.replace(/^[ \t\n]+/, "");
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && WORDS.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

function repeat(sim: Sim, source: Datum, times: Datum, between: Datum = ""): string {
  const [text, separator, count] = [textOf(source), textOf(between), sim.whole(times)];
  if (count <= 0 || text + separator === "") return "";
  checkLength(count * text.length + (count - 1) * separator.length);
  return sim.string((text + separator).repeat(count - 1) + text);
}

function replace(sim: Sim, text: Datum, from: Datum, to: Datum): Datum {
  if (from === "") return text;
  const pieces = sim.text(text).split(textOf(from));
  sim.cpu.charge(pieces.length / 2);
  return sim.string(pieces.join(textOf(to)));
}

function strip(sim: Sim, source: Datum, characters: Datum): string {
  const [text, unwanted] = [textOf(source), sim.text(characters)];
  sim.cpu.charge(text.length / 2);
  let kept = "";
  for (const character of text) if (!unwanted.includes(character)) kept += character;
  return sim.string(kept);
}

export const STRING_FUNCTIONS: readonly Builtin[] = [
  withTraits(
    { cells: "none", shortcut: "textLength" },
    builtin("strlen(text)", "The number of characters.", (_, text) => textOf(text).length * ONE),
  ),
  withTraits(
    MEMO,
    builtin(
      "strasc(text)",
      "The code of the first character, or 0.",
      (_, text) => (textOf(text).charCodeAt(0) || 0) * ONE,
    ),
  ),
  transform("strupr", "The text in capitals.", upper),
  transform("strlwr", "The text in small letters.", lower),
  withTraits(
    { cells: "none", shortcut: "substring", makesString: true },
    builtin("getSubStr(text, start[, count])", "Part of the text, by default to its end.", substring),
  ),
  builtin("strpos(text, find[, from])", "Where something first occurs, or -1.", (sim, text, find, from = 0) =>
    position(sim.text(text), textOf(find), sim.whole(from)),
  ),
  builtin("stripos(text, find[, from])", "The same as strpos, ignoring case.", (sim, text, find, from = 0) =>
    position(sim.key(text), sim.key(find), sim.whole(from)),
  ),
  builtin("strstr(text, find)", "Where something first occurs, or -1.", (sim, text, find) =>
    position(sim.text(text), textOf(find), 0),
  ),
  builtin("strchr(text, character)", "The text from the first such character on.", (sim, text, wanted) =>
    restFrom(sim, text, wanted, "indexOf"),
  ),
  builtin("strrchr(text, character)", "The text from the last such character on.", (sim, text, wanted) =>
    restFrom(sim, text, wanted, "lastIndexOf"),
  ),
  builtin("strcmp(a, b)", "-1, 0 or 1, by character code.", (sim, a, b) => compareCodes(sim.text(a), textOf(b)) * ONE),
  builtin(
    "stricmp(a, b)",
    "The same as strcmp, ignoring case.",
    (sim, a, b) => compareCodes(sim.key(a), sim.key(b)) * ONE,
  ),
  builtin("strreplace(text, from, to)", "The text with every match replaced.", replace),
  transform("trim", "The text without spaces, tabs and newlines at either end.", (text) => trimEnd(trimStart(text))),
  transform("ltrim", "The text without white space at its start.", trimStart),
  transform("rtrim", "The text without white space at its end.", trimEnd),
  builtin("stripChars(text, characters)", "The text without any of these characters.", strip),
  comparison("startsWith(text, start[, matchCase])", "Whether the text begins so.", (text, start) =>
    text.startsWith(start),
  ),
  comparison("endsWith(text, end[, matchCase])", "Whether the text ends so.", (text, end) => text.endsWith(end)),
  comparison(
    "strIsMatchExpr(pattern, text[, matchCase])",
    "Whether the text fits a pattern with * and ? in it.",
    (pattern, text, { cpu }) => matchesPattern(cpu, pattern, text),
  ),
  builtin("strrepeat(text, count[, separator])", "The text several times over.", repeat),
  characterTest("isspace", "Whether that character is white space.", /[ \t\n\v\f\r]/),
  characterTest("isalnum", "Whether that character is a letter or a digit.", /[A-Za-z\d]/),
  escapeTransform("expandEscape", "The text as it would be written in a string literal.", expandEscapes),
  escapeTransform("collapseEscape", "The text with its backslash escapes worked out.", collapseEscapes),
  builtin("atoi(text)", "The whole number that the text begins with.", (sim, text) => sim.whole(text) * ONE),
  builtin("atof(text)", "The number that the text begins with.", (sim, text) => sim.number(text)),
];
