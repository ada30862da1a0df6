/** The code for calls and returns. A call is a jump, with a frame in the shared memory that says where to go back to. */
import { instructionLength, operandsOfKind } from "../instructions";
import { Op } from "../opcodes";
import { NativeKind } from "../semantics";
import type { Register, Routine } from "../unit";
import { headerOf } from "./boxes";
import { emitAppend, emitClosureRoutine, emitLength, emitPop } from "./emit-objects";
import {
  add,
  type Code,
  callHost,
  equals,
  float,
  get,
  int,
  loadFloat,
  loadInt,
  not,
  plus,
  set,
  storeFloat,
  storeInt,
  Type,
  Wasm,
} from "./encoding";
import { type Callee, type Inlined, numberOfCallee } from "./feedback";
import { floorOf, isNoNumber } from "./formulas";
import { FRAMES, FRAMES_END, FrameField, Header, OPEN, SEND_SLOTS, SENDS, SendField, Word } from "./layout";
import type { Writer } from "./writer";

export function frameBytes({ registers }: Routine): number {
  return FrameField.Spilled + 8 * registers.length;
}

/** The fast path of a `Call`, `CallClosure`, `Send` or `Native` that has callees. */
export function emitCall(out: Writer, op: Op): Code {
  const { region, at } = out;
  const callees = region.calleesAt(at);
  const args = operandsOfKind(region.code, at, "in");
  if (op === Op.Call || op === Op.Native) return call(out, callees[0], args);
  const isCallee = (callee: Callee): Code =>
    op === Op.Send
      ? equals(get(out.index), numberOfCallee(callee))
      : [get(out.scratch), float(numberOfCallee(callee)), Wasm.Equal];
  const choose = ([callee, ...others]: readonly Callee[]): Code =>
    others.length === 0
      ? [out.missIf(not(isCallee(callee))), call(out, callee, args)]
      : out.flow.either(
          (skipIf) => [skipIf(not(isCallee(callee))), call(out, callee, args)],
          () => choose(others),
        );
  return [op === Op.Send ? findCallee(out, args[0]) : emitClosureRoutine(out, args[0]), choose(callees)];
}

/** Puts the number of the callee in the local `index`: from the cache, or else from the dialect. */
function findCallee(out: Writer, receiver: Register | undefined): Code {
  const { scratch, header: slot, index } = out;
  const value = receiver === undefined ? float(0) : out.read(receiver);
  const shape = loadInt(headerOf(value), Header.Shape);
  // The key of a box is its shape plus a half, which no number is.
  const keyOfBox = [set(index, shape), set(scratch, [get(index), Wasm.FloatOfInt, float(0.5), Wasm.Add])];
  const keyOfNumber = [set(index, [floorOf(value), Wasm.IntOfLong]), set(scratch, value)];
  const place = [plus(get(index), out.at * 31), int(SEND_SLOTS - 1), Wasm.And, int(SendField.Size), Wasm.IntMultiply];
  const isOther = [
    [loadFloat(get(slot), SendField.Receiver), get(scratch), Wasm.NotEqual],
    [not(equals(loadInt(get(slot), SendField.Site), out.at + 1)), Wasm.Or],
  ];
  const ask = (): Code => [
    storeFloat(get(slot), SendField.Receiver, get(scratch)),
    emitHostCall(out, callHost("resolve", int(out.at), get(slot))),
    receiver === undefined || out.region.constants.has(receiver) ? [] : out.reload(receiver),
  ];
  return [
    [isNoNumber(value), Wasm.If, Type.None, keyOfBox, Wasm.Else, keyOfNumber, Wasm.End],
    set(slot, plus(place, SENDS)),
    out.flow.when(isOther, ask),
    set(index, loadInt(get(slot), SendField.Callee)),
  ];
}

/** Calls JavaScript, which may fault or take the whole state back. It then gives -1, and the function just returns. */
export function emitHostCall(out: Writer, hostCall: Code): Code {
  for (const register of operandsOfKind(out.region.code, out.at, "in")) out.used.add(register);
  return [
    out.stores,
    set(out.index, hostCall),
    out.flow.when([get(out.index), int(0), Wasm.IntLess], () => [int(0), Wasm.Return]),
  ];
}

function call(out: Writer, callee: Callee, args: readonly Register[]): Code {
  if (typeof callee !== "number") return enterRoutine(out, callee, args.slice(0, callee.parameterCount));
  return [out.missIf(loadInt(int(0), Word.HasWork)), inline(out, callee, args)];
}

function inline(out: Writer, kind: Inlined, [list, item]: readonly Register[]): Code {
  const result = out.region.code[out.at + 1];
  if (kind === NativeKind.Length) return emitLength(out, result, list);
  if (kind === NativeKind.Pop) return emitPop(out, result, list);
  return [emitAppend(out, list, item), out.write(result, out.read(list))];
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
