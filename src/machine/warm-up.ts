/**
 * JavaScript engines optimise only the branches of the interpreter's loop that have run, and start again whenever a game
 * reaches another, which costs frames. So before the first game, a short program takes every fast path each way.
 */
import { Assembler } from "../compiler/assembler";
import type { Emitter } from "../compiler/emitter";
import { Cpu } from "../cpu/cpu";
import { dimensionArray, emptyArray } from "../cpu/memory/dim-array";
import { Shape } from "../cpu/memory/value";
import { ONE } from "../cpu/numbers/fixed";
import { OPCODES, Op } from "../cpu/opcodes";
import type { Register } from "../cpu/unit";

/** An engine starts to take note only after a function has run for a while. */
const ROUNDS = 4;
const NUMBERS = [1.5, 2, -2.25];
/** Its steps do not fit 32 bits. */
const LARGE = 3_000_000;
const FOR_ANY_VALUE = [
  Op.Move,
  Op.JumpIfEqual,
  Op.JumpUnlessEqual,
  Op.JumpIfNothing,
  Op.JumpUnlessNothing,
  Op.JumpIfAssigned,
];
const POSITION = { line: 1, column: 1 };

/** Each opcode that is wanted, on each of `firsts` with each of `seconds`. A jump goes to the next instruction. */
function emitEach(code: Emitter, wanted: (op: Op) => boolean, seconds: readonly Register[], firsts = seconds): void {
  const result = code.temporary();
  for (const op of Object.keys(OPCODES).map(Number).filter(wanted)) {
    for (const inputs of firsts.flatMap((a) => seconds.map((b) => [a, b]))) {
      const next = code.label();
      const { operands } = OPCODES[op as Op];
      code.emit(
        op,
        ...operands.map((kind) => (kind === "in" ? (inputs.shift() as Register) : kind === "out" ? result : next)),
      );
      code.place(next);
    }
  }
}

function emitObjects(code: Emitter, values: readonly Register[]): void {
  const [result, list, row] = [code.temporary(), code.temporary(), code.temporary()];
  const [zero, text] = [code.constant(0), code.constant("text")];
  for (const value of values) {
    code.emitWithList(Op.New, [list, Shape.List], [value]);
    code.emitWithList(Op.New, [row, Shape.Row], [list]);
    code.emit(Op.Append, list, value);
    code.emit(Op.SetCell, list, 0, value);
    code.emit(Op.GetCell, result, list, 0, text);
    code.emit(Op.SetItem, list, zero, value);
    for (const container of [list, row]) code.emit(Op.GetItem, result, container, zero);
    for (const measured of [list, text]) code.emit(Op.Length, result, measured);
    for (const index of [zero, value]) {
      for (const op of [Op.TryGetField, Op.TrySetField]) {
        const next = code.label();
        code.emit(op, result, row, index, 0, next);
        code.place(next);
      }
    }
  }
  code.emit(Op.Concat, result, text, text);
  code.emit(Op.StoreString, result, text);
  // The arrays are one of numbers, one of strings, and one with two dimensions.
  code.emit(Op.SetElement, 0, zero, values[0]);
  for (const array of [0, 1]) code.emit(Op.GetElement, result, array, zero);
  code.emit(Op.SetElement2, 2, zero, zero, values[0]);
  code.emit(Op.GetElement2, result, 2, zero, zero);
}

function emitLoops(code: Emitter): void {
  const counter = code.temporary();
  for (const [limit, step] of [1, -1].flatMap((to) => [1, -1].map((by) => [to * ONE, by * ONE]))) {
    for (const refreshes of [false, true]) {
      const [refresh, body, subroutine, end] = [code.label(), code.label(), code.label(), code.label()];
      code.move(counter, code.constant(0));
      code.emit(Op.For, counter, code.constant(limit), code.constant(step), refreshes ? refresh : body, end);
      code.place(body);
      code.statement(POSITION);
      code.emit(Op.Gosub, subroutine);
      code.emit(Op.Next, counter);
      code.jump(end);
      code.place(refresh);
      code.emit(Op.Step, counter);
      code.place(subroutine);
      code.emit(Op.ReturnSub);
      code.place(end);
    }
  }
}

/** A routine that calls itself once, and gives its second argument. */
function recursiveRoutine(assembler: Assembler): Emitter {
  const code = assembler.routine("recursive");
  const [depth, value, result, end] = [
    code.parameter("depth"),
    code.parameter("value"),
    code.local("result"),
    code.label(),
  ];
  code.emit(Op.JumpIfZero, depth, end);
  code.call(result, code, [code.constant(0), value]);
  code.place(end);
  code.emit(Op.Return, value);
  return code;
}

/** Gives the CPU that it used. */
export function warmUp(): Cpu {
  const assembler = new Assembler();
  const code = assembler.routine("main");
  const recursive = recursiveRoutine(assembler);
  const numbers = NUMBERS.map((number) => code.constant(number * ONE));
  const values = [numbers[0], ...["text", null, false].map((value) => code.constant(value))];
  const isShift = (op: Op): boolean => op >= Op.ShiftLeft && op <= Op.ShiftOutRight;
  const isArithmetic = (op: Op): boolean =>
    OPCODES[op].group === "arithmetic" && !isShift(op) && OPCODES[op].symbol !== "**";
  const isTest = (op: Op): boolean => OPCODES[op].group === "compare" || (op >= Op.Jump && op < Op.Switch);
  emitEach(code, isArithmetic, numbers, [...numbers, code.constant(LARGE * ONE)]);
  emitEach(code, isShift, numbers.slice(0, 2));
  emitEach(code, isTest, [...numbers, code.constant(0)]);
  emitEach(code, (op) => FOR_ANY_VALUE.includes(op), values);
  emitObjects(code, values);
  emitLoops(code);
  for (const value of values) code.call(code.temporary(), recursive, [numbers[0], value]);
  code.emit(Op.Halt);

  const cpu = new Cpu(32, { waiting: false, hasWork: false, takeWork: () => 0 });
  cpu.boot(assembler.finish(), { blank: null, native: () => () => null });
  cpu.arrays = [false, true, false].map((holdsStrings) => emptyArray("", holdsStrings));
  for (const [index, array] of cpu.arrays.entries()) dimensionArray(array, cpu.memory, 1, index === 2 ? 1 : undefined);
  for (let round = 0; round < ROUNDS; round++) {
    cpu.start(cpu.image.routines[0]);
    while (cpu.status === "running") cpu.run(5);
  }
  // Some hosts hold a count of fuel this large in another way, and would change every CPU over to that later.
  cpu.run(2 ** 40);
  return cpu;
}
