/** The code for calls and returns. A call is a jump, with a frame in the shared memory that says where to go back to. */
import { instructionLength, operandsOfKind } from "../instructions";
import { Op } from "../opcodes";
import type { Register, Routine } from "../unit";
import { headerOf } from "./boxes";
import { emitLookUp, Question } from "./cache";
import { emitClosureRoutine } from "./emit-objects";
import { emitShortcut } from "./emit-shortcuts";
import {
  add,
  type Code,
  equals,
  float,
  get,
  int,
  loadFloat,
  loadInt,
  set,
  storeFloat,
  storeInt,
  Type,
  Wasm,
} from "./encoding";
import { type Callee, isRoutine } from "./feedback";
import { isNoNumber } from "./formulas";
import { FRAMES, FRAMES_END, FrameField, Header, OPEN, Slot, Word } from "./layout";
import type { Writer } from "./writer";

export function frameBytes({ registers }: Routine): number {
  return FrameField.Spilled + 8 * registers.length;
}

/** The fast path of a `Call`, `CallClosure`, `Send` or `Native` that has callees. */
export function emitCall(out: Writer, op: Op): Code {
  const { region, at } = out;
  const callees = region.calleesAt(at);
  const args = operandsOfKind(region.code, at, "in");
  const call = (callee: Callee): Code =>
    isRoutine(callee)
      ? enterRoutine(out, callee, args.slice(0, callee.parameterCount))
      : emitShortcut(out, callee, args);
  if (op === Op.Call || op === Op.Native) return call(callees[0]);
  const isOther = (callee: Callee): Code => {
    const number = op === Op.Send ? region.feedback.calleesAt(at).indexOf(callee) : (callee as Routine).index;
    return [get(out.scratch), float(number), Wasm.NotEqual];
  };
  const choose = ([callee, ...others]: readonly Callee[]): Code =>
    others.length === 0
      ? [out.missIf(isOther(callee)), call(callee)]
      : out.flow.either(
          (skipIf) => [skipIf(isOther(callee)), call(callee)],
          () => choose(others),
        );
  return [op === Op.Send ? findCallee(out, args[0]) : emitClosureRoutine(out, args[0]), choose(callees)];
}

/** Puts in `scratch` where the callee is in the instruction's list of them. */
function findCallee(out: Writer, receiver: Register | undefined): Code {
  const value = receiver === undefined ? float(0) : out.read(receiver);
  // The key of a box is its shape plus a half, which no number is.
  const shape = [loadInt(headerOf(value), Header.Shape), Wasm.FloatOfInt, float(0.5), Wasm.Add];
  const ask = (): Code => [
    out.callHost("resolve", get(out.slot)),
    receiver === undefined || out.region.constants.has(receiver) ? [] : out.reload(receiver),
  ];
  return [
    set(out.scratch, [isNoNumber(value), Wasm.If, Type.Float, shape, Wasm.Else, value, Wasm.End]),
    emitLookUp(out, Question.Callee, [get(out.scratch)], ask),
    set(out.scratch, loadFloat(get(out.slot), Slot.Answer)),
  ];
}

function openCalls(out: Writer, routine: Routine): number {
  if (!out.routines.includes(routine)) out.routines.push(routine);
  return out.counter(OPEN + 4 * out.routines.indexOf(routine));
}

function enterRoutine(out: Writer, routine: Routine, args: readonly Register[]): Code {
  const { registers, variableCount } = routine;
  const [top, left, open] = [out.counter(Word.FrameTop), out.counter(Word.CallsLeft), openCalls(out, routine)];
  const spill = (register: Register, slot: number): Code =>
    storeFloat(get(top), FrameField.Spilled + 8 * slot, out.read(register));
  const blank = out.constant(out.cpu.calls.blank) as Code;
  return [
    out.missIf([get(left), int(1), Wasm.IntLess]),
    out.missIf([get(top), int(FRAMES_END - frameBytes(routine)), Wasm.IntGreater]),
    storeInt(get(top), FrameField.Site, int(out.at)),
    storeInt(get(top), FrameField.Routine, int(routine.index)),
    out.flow.when(get(open), () => registers.map(spill)),
    [add(open, 1), add(left, -1), add(top, frameBytes(routine))],
    // An argument may be one of the parameters, so all are read before any is written.
    args.map((register) => out.read(register)),
    args.map((_, index) => out.write(registers[args.length - 1 - index], [])),
    registers.slice(args.length, variableCount).map((register) => out.write(register, blank)),
    out.goTo(routine.address),
  ];
}

/** A call that was open before the function was entered is closed by the interpreter. */
export function emitReturn(out: Writer): Code {
  const { code } = out.region;
  const [routine, calls] = out.region.callersFor(out.at);
  if (calls.length === 0) return out.giveUp();
  const [top, open] = [out.counter(Word.FrameTop), openCalls(out, routine)];
  const unspill = (register: Register, slot: number): Code =>
    out.write(register, loadFloat(get(top), FrameField.Spilled + 8 * slot));
  const backTo = (call: number): Code => [
    out.write(code[call + 1], get(out.scratch)),
    out.goTo(call + instructionLength(code, call)),
  ];
  return [
    out.missIf(equals(get(top), FRAMES)),
    set(out.scratch, out.read(code[out.at + 1])),
    [add(open, -1), add(out.counter(Word.CallsLeft), 1), add(top, -frameBytes(routine))],
    out.flow.when(get(open), () => routine.registers.map(unspill)),
    set(out.index, loadInt(get(top), FrameField.Site)),
    calls.slice(1).map((call) => out.flow.when(equals(get(out.index), call), () => backTo(call))),
    backTo(calls[0]),
  ];
}
