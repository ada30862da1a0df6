/** The code for BASIC's FOR, NEXT, GOSUB and RETURN, on a copy of their stack. */
import { ForOperand, MAX_ENTRIES, NEXT_LENGTH } from "../memory/for-gosub-stack";
import { Op } from "../opcodes";
import { add, type Code, equals, float, get, int, loadInt, plus, set, storeInt, tee, Wasm } from "./encoding";
import { FOR_GOSUB, Word } from "./layout";
import type { Writer } from "./writer";

export function emitForGosub(out: Writer, op: Op): Code {
  const { region, at, after } = out;
  if (op === Op.Gosub) return [push(out, ~after), out.goTo(region.code[at + 1])];
  if (op === Op.ReturnSub) {
    const backTo = (address: number) => (): Code => [pop(out), out.goTo(address)];
    return byNewestEntry(
      out,
      region.partners.returnsTo().map((address) => [~address, backTo(address)]),
    );
  }
  if (op === Op.For) {
    const skip = (): Code => out.goTo(region.code[at + ForOperand.Skip]);
    return [out.flow.when(isOver(out, at), skip), push(out, at), out.goTo(after)];
  }
  return byNewestEntry(
    out,
    region.partners.loopsFor(at).map((loop) => [loop, () => nextRound(out, op, loop)]),
  );
}

const entryAt = (depth: number): Code => [get(depth), int(2), Wasm.ShiftLeft];

function push(out: Writer, entry: number): Code {
  const depth = out.counter(Word.LoopDepth);
  return [
    out.missIf(equals(get(depth), MAX_ENTRIES)),
    storeInt(entryAt(depth), FOR_GOSUB, tee(out.counter(Word.NewestEntry), int(entry))),
    add(depth, 1),
  ];
}

function pop(out: Writer): Code {
  const depth = out.counter(Word.LoopDepth);
  return [add(depth, -1), set(out.counter(Word.NewestEntry), loadInt(entryAt(depth), FOR_GOSUB - 4))];
}

/** Runs the branch for the newest entry of the stack. */
function byNewestEntry(out: Writer, branches: readonly (readonly [entry: number, body: () => Code])[]): Code {
  const newest = get(out.counter(Word.NewestEntry));
  return [branches.map(([entry, body]) => out.flow.when(equals(newest, entry), body)), out.giveUp()];
}

function isOver(out: Writer, loop: number): Code {
  const { code, constants } = out.region;
  const [counter, limit, step] = Array.from(code.subarray(loop + 1, loop + 4), (register) => out.read(register));
  const [rising, falling] = [Wasm.Greater, Wasm.Less].map((test) => [counter, limit, test]);
  const constant = constants.get(code[loop + ForOperand.Step]);
  if (typeof constant === "number") return constant >= 0 ? rising : falling;
  return [rising, falling, step, float(0), Wasm.AtLeast, Wasm.Select];
}

function nextRound(out: Writer, op: Op, loop: number): Code {
  const { flow, region, at } = out;
  const { code, partners } = region;
  if (op === Op.Next && partners.needsRefresh(loop)) {
    return [set(out.counter(Word.PendingNext), int(at)), out.goTo(code[loop + ForOperand.Refresh])];
  }
  const counter = code[loop + ForOperand.Counter];
  const afterPendingNext = (): Code => {
    const pending = get(out.counter(Word.PendingNext));
    const afterNext = (next: number): Code => flow.when(equals(pending, next), () => out.goTo(next + NEXT_LENGTH));
    return [partners.nextsFor(loop).map(afterNext), out.stop(plus(pending, NEXT_LENGTH))];
  };
  return [
    out.requireInRange([out.read(counter), out.read(code[loop + ForOperand.Step]), Wasm.Add]),
    out.write(counter, get(out.scratch)),
    flow.when(isOver(out, loop), () => [pop(out), op === Op.Next ? out.goTo(at + NEXT_LENGTH) : afterPendingNext()]),
    out.goTo(loop + ForOperand.Body),
  ];
}
