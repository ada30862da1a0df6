/** Calls a row of the command table: chooses the form, checks the arguments and converts them and the results. */

import { Fault } from "../cpu/fault";
import { formatShortest } from "../cpu/numbers/decimal";
import { floorOf, ONE } from "../cpu/numbers/fixed";
import { toGlyphs } from "../hardware/charset";
import type { Hardware } from "../hardware/hardware";
import type { Command, CommandResult, Form, Param, ValueType } from "./command";

/** An `empty` argument suits only an optional parameter. */
export type ArgumentKind = "number" | "text" | "empty";

/** A number is in steps. Text may hold Unicode, which becomes the nearest glyphs. */
export type Argument = number | string | undefined;

/** Nothing for a statement, a value for a function, and for a form with outputs one value for each. */
export type Outcome = number | string | undefined | (number | string)[];

export function isText(type: ValueType): boolean {
  return type === "text" || type === "data";
}

/** The row's name in dialects other than BASIC: "spofs", "inkey". */
export function plainName(command: Command): string {
  return command.name.replace("$", "").toLowerCase();
}

export function kindOf(argument: Argument): ArgumentKind {
  if (argument === undefined) return "empty";
  return typeof argument === "string" ? "text" : "number";
}

export function requiredCount(params: readonly Param[]): number {
  return params.findLastIndex((param) => !param.optional) + 1;
}

export function takesCount(params: readonly Param[], count: number): boolean {
  return count >= requiredCount(params) && count <= params.length;
}

/** "id, x, y[, time]" */
export function writeParams(params: readonly Param[], textMark = ""): string {
  const names = params.map(({ name, type }) => (isText(type) ? name.replace("$", "") + textMark : name));
  const required = requiredCount(params);
  const optional = names.slice(required).join(", ");
  if (optional === "") return names.join(", ");
  return `${names.slice(0, required).join(", ")}[${required > 0 ? ", " : ""}${optional}]`;
}

export interface Match {
  readonly form: Form;
  /** The first argument that does not suit the form, if there is one. */
  readonly misfit?: { readonly index: number; readonly param: Param };
}

/**
 * The first form that takes `count` arguments which all suit it; failing that, the first that takes so many. With
 * `outputCount`, the form must have that many outputs too, and `suits` sees them as further arguments.
 */
export function matchForm(
  { forms }: Command,
  count: number,
  suits: (param: Param, index: number) => boolean,
  outputCount?: number,
): Match | undefined {
  const total = count + (outputCount ?? 0);
  let nearest: Match | undefined;
  for (const form of forms) {
    const { params, outputs = [] } = form;
    if (!takesCount(params, count) || (outputCount !== undefined && !takesCount(outputs, outputCount))) continue;
    const paramAt = (index: number): Param => (index < count ? params[index] : outputs[index - count]);
    let index = 0;
    while (index < total && suits(paramAt(index), index)) index++;
    if (index === total) return { form };
    nearest ??= { form, misfit: { index, param: paramAt(index) } };
  }
  return nearest;
}

/** `matchForm` with Petit Computer's errors. A dialect that has output variables gives their kinds in `outputs`. */
export function chooseForm(command: Command, args: readonly ArgumentKind[], outputs?: readonly ArgumentKind[]): Form {
  const kinds = outputs === undefined ? args : [...args, ...outputs];
  const match = matchForm(command, args.length, (param, index) => suitsKind(param, kinds[index]), outputs?.length);
  if (match === undefined) throw countFault(command, args.length, outputs?.length);
  if (match.misfit === undefined) return match.form;
  const { index, param } = match.misfit;
  if (args[index] === "empty") throw new Fault("Missing operand", `${command.name} needs a value for ${param.name}`);
  const [wanted, found] = isText(param.type) ? ["a string", "a number"] : ["a number", "a string"];
  throw new Fault("Type mismatch", `Expected ${wanted} for ${param.name} of ${command.name}, found ${found}`);
}

function suitsKind({ type, optional = false }: Param, kind: ArgumentKind): boolean {
  return kind === "empty" ? optional : isText(type) === (kind === "text");
}

function countFault(command: Command, count: number, outputCount: number | undefined): Fault {
  const { name, forms, countFaults } = command;
  const inputsFit = forms.some((form) => takesCount(form.params, count));
  const lists = forms.map((form) => (inputsFit ? (form.outputs ?? []) : form.params));
  const given = inputsFit ? (outputCount ?? 0) : count;
  const tooMany = lists.every((list) => given > list.length);
  const usual = tooMany ? "Syntax error" : "Missing operand";
  const unusual = tooMany ? countFaults?.many : ((given === 0 ? countFaults?.none : undefined) ?? countFaults?.few);
  const wanted = [...new Set(lists.map((list) => `(${writeParams(list)})`))].join(" or ");
  const what = inputsFit ? "output variables" : "arguments";
  return new Fault(
    (inputsFit ? undefined : unusual) ?? usual,
    `Expected the ${what} ${wanted} for ${name}, found ${given}`,
  );
}

function rangeFault(command: Command, { name, min, max }: Param, argument: number): Fault {
  const range = max === undefined ? `${min} or more` : min === undefined ? `${max} or less` : `${min} to ${max}`;
  return new Fault("Out of range", `${name} of ${command.name} is ${formatShortest(argument)}; it must be ${range}`);
}

function toParam(command: Command, param: Param, argument: Argument): Argument {
  if (argument === undefined) return undefined;
  if (typeof argument !== "number") return toGlyphs(param.respell?.(argument) ?? argument);
  const { type, min, max } = param;
  const units = type === "fixed" ? argument / ONE : floorOf(argument);
  if ((min !== undefined && units < min) || (max !== undefined && units > max))
    throw rangeFault(command, param, argument);
  if (type === "flag") return units === 0 ? 0 : 1;
  return type === "fixed" ? argument : units;
}

function fromResult(type: ValueType, result: number | string): number | string {
  return type === "fixed" || typeof result === "string" ? result : Number(result) * ONE;
}

/**
 * Runs the form that was chosen for these arguments, which it converts in place. Numbers come back in steps, and text as
 * glyph codes.
 */
export function runForm(hardware: Hardware, command: Command, form: Form, args: Argument[]): Outcome {
  const { params, returns, outputs } = form;
  for (let index = 0; index < args.length; index++) args[index] = toParam(command, params[index], args[index]);
  const result = (form.run as (hardware: Hardware, ...args: Argument[]) => CommandResult)(hardware, ...args);
  if (outputs !== undefined) {
    return (result as (number | string)[]).map((value, index) => fromResult(outputs[index].type, value));
  }
  return returns === undefined ? undefined : fromResult(returns, result as number | string);
}
