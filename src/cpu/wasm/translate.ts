/**
 * Writes a region as one WebAssembly function. It takes an entry's position, and gives the address of the first
 * instruction that it has not run, or its complement for a pause. Like the interpreter's loop, it has a fast path for an
 * instruction's common outcome. For the rest it calls out to `execute`, or leaves without having changed anything.
 */
import type { Cpu } from "../cpu";
import { opAt, operandsOfKind } from "../instructions";
import { OPCODES, Op, STATEMENT } from "../opcodes";
import type { Register, Routine } from "../unit";
import { emitCall, emitReturn } from "./emit-calls";
import { ELEMENT_RULES } from "./emit-elements";
import { emitForGosub } from "./emit-for-gosub";
import { emitFormula, emitJump } from "./emit-numbers";
import { OBJECT_RULES } from "./emit-objects";
import { STRING_RULES, stringRule } from "./emit-strings";
import { add, type Code, equals, get, int, loadInt, moduleOf, ORIGIN, set, Wasm } from "./encoding";
import { FORMULAS } from "./formulas";
import { Word } from "./layout";
import type { Region } from "./region";
import { Writer } from "./writer";

export interface Translation {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The positions of the places where it can be entered, by address. */
  readonly entries: ReadonlyMap<number, number>;
  /** What all its statements cost. It looks at the fuel only at the tops of loops, and needs this much to go on. */
  readonly cost: number;
  /** In instructions. */
  readonly longestStatement: number;
  /** The registers that it uses, and those of them that it changes. */
  readonly used: readonly Register[];
  readonly changed: readonly Register[];
  /** The DIM arrays that it uses, and the routines that it calls, in the order of `OPEN`. */
  readonly arrays: readonly number[];
  readonly routines: readonly Routine[];
}

/** These often miss their fast path in ordinary use: for a hash, a string, a list that grows or another method. */
const OFTEN_SLOW = [Op.GetItem, Op.SetItem, Op.StoreString, Op.Send, Op.Native];

const FAST_PATHS = [FORMULAS, OBJECT_RULES, ELEMENT_RULES, STRING_RULES];

/** It can be entered at the top of each loop and, if `startsHere`, also where the CPU is now. */
export function translate(cpu: Cpu, region: Region, startsHere: boolean): Translation {
  const out = new Writer(cpu, region, startsHere ? [cpu.pc] : []);
  const body = out.flow.write((position) => emitInstruction(out, position));
  return {
    bytes: moduleOf(out.localTypes, [out.loads, body, out.stores, get(out.stoppedAt)]),
    entries: new Map(Array.from(out.flow.entries, (position) => [out.order[position], position])),
    cost: out.order.reduce((sum, address) => sum + (region.code[address] >> 8), out.charges),
    longestStatement: longestStatementOf(region),
    used: [...out.used],
    changed: [...out.changed],
    arrays: [...out.arrays],
    routines: out.routines,
  };
}

function longestStatementOf({ members, code }: Region): number {
  let [longest, length] = [1, 0];
  for (const address of [...members].sort((a, b) => a - b)) {
    length = code[address] >= STATEMENT ? 1 : length + 1;
    longest = Math.max(longest, length);
  }
  return longest;
}

/** Whether the instruction has no fast path, so that each time it is a call out. */
export function alwaysCallsOut(region: Region, address: number): boolean {
  const op = opAt(region.code, address);
  const { group } = OPCODES[op];
  if (group === "call") return op !== Op.Return && region.calleesAt(address).length === 0;
  return !FAST_PATHS.some((rules) => op in rules) && group !== "jump" && group !== "forGosub";
}

function emitInstruction(out: Writer, position: number): Code {
  const address = out.order[position];
  out.at = address;
  const { region, flow, fuel, cost } = out;
  const op = opAt(region.code, address);
  const isLow = [get(fuel), loadInt(ORIGIN, Word.PauseBelow), Wasm.IntLess];
  const canCallOut = OFTEN_SLOW.includes(op) || region.feedback.mixed.has(address) || setsString(out, op);
  const slow = (): Code => (canCallOut ? emitCallOut(out) : out.giveUp());
  return [
    flow.entries.has(position) ? flow.when(isLow, () => out.stop(int(~address))) : [],
    cost > 0 ? add(fuel, -cost) : [],
    alwaysCallsOut(region, address) ? emitCallOut(out) : out.attempt(() => emitFastPath(out, op), slow),
    out.jumpToNext(position).map((after) => out.goTo(after)),
  ];
}

function setsString({ cpu, region, at }: Writer, op: Op): boolean {
  return (op === Op.SetElement || op === Op.SetElement2) && cpu.arrays[region.code[at + 1]].holdsStrings;
}

function emitFastPath(out: Writer, op: Op): Code {
  const operands = out.region.operands(out.at);
  const rule = stringRule(out, op) ?? OBJECT_RULES[op] ?? ELEMENT_RULES[op];
  if (rule !== undefined) return rule(out, operands);
  switch (OPCODES[op].group) {
    case "jump":
      return emitJump(out, op, operands);
    case "call":
      return op === Op.Return ? emitReturn(out) : emitCall(out, op);
    case "forGosub":
      return emitForGosub(out, op);
    default:
      return emitFormula(out, op, operands);
  }
}

/** Has JavaScript run the instruction. The opcode table says which registers it changes, and where it may jump. */
function emitCallOut(out: Writer): Code {
  const { code, constants } = out.region;
  // The dialect may replace a receiver, which is the first input.
  const receiver = opAt(code, out.at) === Op.Send ? operandsOfKind(code, out.at, "in").slice(0, 1) : [];
  const changed = [...receiver.filter((register) => !constants.has(register)), ...operandsOfKind(code, out.at, "out")];
  const jump = (target: number): Code => out.flow.when(equals(get(out.index), target), () => out.goTo(target));
  return [
    out.callHost("callOut", get(out.asking)),
    set(out.asking, int(0)),
    set(out.fuel, loadInt(ORIGIN, Word.Fuel)),
    changed.map((register) => out.reload(register)),
    operandsOfKind(code, out.at, "target").map(jump),
  ];
}
