/** Text as a list of units: words, fields or records. Every separator ends a unit, so a unit can be empty. */
import { checkLength } from "../../../cpu/memory/memory";

/** The separators of words. The first of any list is the one that `setUnit` pads with. */
export const WORDS = " \t\n";
const SPACE = 32;

export function isSeparator(text: string, at: number, separators: string): boolean {
  const code = text.charCodeAt(at);
  if (separators === WORDS && code > SPACE) return false;
  for (let index = 0; index < separators.length; index++) if (separators.charCodeAt(index) === code) return true;
  return false;
}

export function unitEnd(text: string, separators: string, start: number): number {
  let end = start;
  while (end < text.length && !isSeparator(text, end, separators)) end++;
  return end;
}

/** Past the text's length if there are too few separators. */
function unitStart(text: string, separators: string, index: number): number {
  let start = index < 0 ? text.length + 1 : 0;
  for (let left = index; left > 0 && start <= text.length; left--) start = unitEnd(text, separators, start) + 1;
  return start;
}

export function countUnits(text: string, separators: string): number {
  let count = 0;
  for (let start = 0; start < text.length; start = unitEnd(text, separators, start) + 1) count++;
  return count;
}

export function getUnit(text: string, separators: string, index: number): string {
  const start = unitStart(text, separators, index);
  return text.slice(start, unitEnd(text, separators, start));
}

export function getUnits(text: string, separators: string, first: number, last: number): string {
  const end = last < 0 ? text.length : unitEnd(text, separators, unitStart(text, separators, last));
  return text.slice(unitStart(text, separators, first), end);
}

export function setUnit(text: string, separators: string, index: number, unit: string): string {
  if (index < 0) return text;
  const start = unitStart(text, separators, index);
  if (start <= text.length) return text.slice(0, start) + unit + text.slice(unitEnd(text, separators, start));
  // With a character added, a last empty unit is counted too.
  const padding = index + 1 - countUnits(`${text}.`, separators);
  checkLength(text.length + padding + unit.length);
  return text + separators[0].repeat(padding) + unit;
}

export function removeUnit(text: string, separators: string, index: number): string {
  const start = unitStart(text, separators, index);
  if (start >= text.length) return text;
  const end = unitEnd(text, separators, start);
  return end === text.length ? text.slice(0, Math.max(0, start - 1)) : text.slice(0, start) + text.slice(end + 1);
}
