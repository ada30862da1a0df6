/** Every row of the machine's command table as a Quby function. */

import { type Argument, chooseForm, kindOf, plainName, requiredCount, runForm } from "../../../commands/call";
import type { Command, Form, ValueType } from "../../../commands/command";
import { isObject, type Value } from "../../../cpu/memory/value";
import type { Revision } from "../../../cpu/revision";
import { resultValue, scriptCommandsOf } from "../../shared/commands";
import type { BaseRuntime } from "../runtime/base";
import { mismatch, toNumber } from "../runtime/values";
import { func, type Row } from "./row";

export function commandRows(revision: Revision): Row[] {
  return [...scriptCommandsOf(revision).values()].flatMap((command) => {
    const counts = command.forms.flatMap(({ params }) =>
      Array.from({ length: params.length + 1 }, (_, count) => count).slice(requiredCount(params)),
    );
    return [...new Set(counts)].map((count) => rowFor(command, count));
  });
}

function rowFor(command: Command, count: number): Row {
  // Most calls pass only numbers, so their form is chosen once.
  let numbersForm: Form | undefined;
  return func(`${plainName(command)}(${"value ".repeat(count)}) { }`, command.help, (runtime, ...values) => {
    const block = values.length > count ? values.pop() : undefined;
    if (areNumbers(values)) {
      numbersForm ??= chooseForm(command, values.map(kindOf));
      return runCommand(runtime, command, numbersForm, values, block);
    }
    const args = values.map((value) => toArgument(command, value));
    return runCommand(runtime, command, chooseForm(command, args.map(kindOf)), args, block);
  });
}

function areNumbers(values: readonly Value[]): values is number[] {
  for (let index = 0; index < values.length; index++) if (typeof values[index] !== "number") return false;
  return true;
}

/** Outputs go to the block if there is one, and otherwise come back as an array. */
function runCommand(runtime: BaseRuntime, command: Command, form: Form, args: Argument[], block: Value): Value {
  const outcome = runForm(runtime.hardware, command, form, args);
  if (outcome === undefined) return null;
  if (!Array.isArray(outcome)) return toValue(runtime, command, form.returns, outcome);
  const outputs = outcome.map((output, index) => toValue(runtime, command, form.outputs?.[index].type, output));
  if (block === undefined) return runtime.array(outputs);
  runtime.callBlock(block, outputs);
  return null;
}

/** Null leaves an optional argument out. */
function toArgument(command: Command, value: Value): Argument {
  if (isObject(value)) throw mismatch(`a number or a string for ${plainName(command)}`, value);
  return typeof value === "boolean" ? toNumber(value) : (value ?? undefined);
}

function toValue(runtime: BaseRuntime, command: Command, type: ValueType | undefined, result: number | string): Value {
  return type === "flag" ? result !== 0 : resultValue(runtime.cpu, command, result);
}
