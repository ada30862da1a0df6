/** Builders for the rows of the command table. They also infer the types of `run`'s arguments. */
import type { Hardware } from "../hardware/hardware";
import type { Command, Form, Param, ValueType } from "./command";

type Typed<Type extends ValueType> = Param & { readonly type: Type };
type ValueOf<Type extends ValueType> = Type extends "text" | "data" ? string : number;
type Argument<P extends Param> = ValueOf<P["type"]> | (P extends { optional: true } ? undefined : never);
type Arguments<Params extends readonly Param[]> = { -readonly [I in keyof Params]: Argument<Params[I]> };
type Run<Params extends readonly Param[], Result> = (hardware: Hardware, ...args: Arguments<Params>) => Result;

/** Every parameter has every field, in one order, so that the host can read them quickly in each call. */
function param<Type extends ValueType>(name: string, type: Type, min?: number, max?: number): Typed<Type> {
  return { name, type, min, max, optional: false };
}

export function int(name: string, min?: number, max?: number): Typed<"int"> {
  return param(name, "int", min, max);
}

export function fixed(name: string, min?: number, max?: number): Typed<"fixed"> {
  return param(name, "fixed", min, max);
}

/** Any number but 0 is yes. */
export function flag(name: string): Typed<"flag"> {
  return param(name, "flag");
}

/** A flag that must be 0 or 1. */
export function bit(name: string): Typed<"flag"> {
  return param(name, "flag", 0, 1);
}

export function text(name: string): Typed<"text"> {
  return param(name, "text");
}

export function optional<P extends Param>(param: P): P & { readonly optional: true } {
  return { ...param, optional: true };
}

export function form<const Params extends readonly Param[]>(params: Params, run: Run<Params, void>): Form {
  return { params, run: run as Form["run"] };
}

export function returning<Type extends ValueType, const Params extends readonly Param[]>(
  returns: Type,
  params: Params,
  run: Run<Params, ValueOf<Type>>,
): Form {
  return { params, returns, run: run as Form["run"] };
}

export function reading<const Params extends readonly Param[]>(
  params: Params,
  outputs: readonly Param[],
  run: Run<Params, readonly (number | string)[]>,
): Form {
  return { params, outputs, run: run as Form["run"] };
}

export function statement(name: string, help: string, ...forms: Form[]): Command {
  return { name, kind: "statement", help, forms };
}

export function func(name: string, help: string, ...forms: Form[]): Command {
  return { name, kind: "function", help, forms };
}

export function variable<Type extends ValueType>(
  name: string,
  help: string,
  type: Type,
  read: (hardware: Hardware) => ValueOf<Type>,
  write?: (hardware: Hardware, value: ValueOf<Type>) => void,
): Command {
  const writing: Form[] = write ? [{ params: [param("value", type)], run: write }] : [];
  return { name, kind: "variable", help, forms: [{ params: [], returns: type, run: read }, ...writing] };
}

/** Petit Computer names a wrong argument count inconsistently. This overrides the usual fault for one command. */
export function withCountFaults(countFaults: Command["countFaults"], command: Command): Command {
  return { ...command, countFaults };
}

/** Marks a command that Petit Computer lacks, so that BASIC leaves it out. */
export function extension(command: Command): Command {
  return { ...command, extension: true };
}
