/**
 * The interpreter loop. Each case is a fast path for an instruction's common outcome: operands of the expected type and
 * a result in range. A case that `continue`s has finished the instruction; one that `break`s has changed nothing, and
 * leaves it to `execute`, which defines what every instruction means.
 *
 * This file is written for the host's optimiser; docs/performance.md gives the reason for each habit. The case
 * labels are literals because only then does the switch become a jump table, and `satisfies` keeps them true.
 */

import type { Cpu } from "./cpu";
import { type Deadline, SLICE_SLOW_PATHS, SLICE_STATEMENTS } from "./deadline";
import { execute } from "./execute";
import { callClosure, callNative, send } from "./invoke";
import type { OBJECT_CELLS } from "./memory/memory";
import { type HeapObject, heapObject, objectAt, type Shape, type Value } from "./memory/value";
import type { CHECKPOINT, Op } from "./opcodes";
import { listed } from "./operands";
import { sharedArrays } from "./shared-arrays";
import { accelerate, translator } from "./translator";

/** Runs until the fuel is spent, an instruction interrupts, or the deadline suspends the run. */
export function interpret(cpu: Cpu, isLate: Deadline): void {
  do {
    // Fuel beyond one slice is held back. So is negative fuel, since the statement under way may always finish.
    // A statement may cost more than a whole slice. The slice is enlarged to fit its first one, or it would never run.
    const most = translator.current?.interval ?? SLICE_STATEMENTS;
    const slice = cpu.fuel <= 0 ? 0 : Math.max(Math.min(cpu.fuel, most), cpu.image.code[cpu.pc] >> 8);
    const held = cpu.fuel - slice;
    cpu.fuel -= held;
    cpu.slowPathsLeft = SLICE_SLOW_PATHS;
    try {
      if (cpu.observer === null && sharedArrays().load(cpu)) runSlice(cpu);
      else runSlowSlice(cpu);
    } finally {
      cpu.fuel += held;
    }
    const isUnwatched = cpu.observer === null && cpu.trap === null;
    if (isUnwatched && !cpu.interrupted && cpu.fuel > 0 && sharedArrays().load(cpu)) accelerate(cpu, isLate);
    if (cpu.interrupted) translator.slicesSinceWait = 0;
    if (cpu.interrupted || (cpu.fuel <= 0 && cpu.image.code[cpu.pc] > 255)) return;
  } while (!isLate());
  cpu.suspended = true;
}

function runSlowSlice(cpu: Cpu): void {
  const { observer } = cpu;
  while (!cpu.interrupted && cpu.fuel >= 0 && cpu.slowPathsLeft-- > 0) {
    const { pc } = cpu;
    const cost = cpu.image.code[pc] >> 8;
    if (cost > cpu.fuel) return;
    cpu.fuel -= cost;
    observer?.before(cpu, pc);
    if (cpu.trap !== null && cpu.image.code[pc] & (128 satisfies typeof CHECKPOINT)) cpu.trap(pc);
    else execute(cpu);
    observer?.after?.(cpu, pc);
  }
}

function runSlice(cpu: Cpu): void {
  const shared = sharedArrays;
  const { calls, forGosub, memory } = cpu;
  const { others } = cpu.registers;
  const isEqualityPlain = cpu.semantics.equals === undefined;
  let pc = cpu.pc | 0;
  let fuel = cpu.fuel | 0;

  for (;;) {
    // Declared here, these are constants even when the host enters optimised code in the middle of the loop.
    const { code, numbers, largest } = shared();
    const ONE = 4096;
    const STEP = 0.000244140625;
    const EXACT_LIMIT = 0x8_0000_0000_0000;
    pc |= 0;
    fuel |= 0;

    const word = code[pc];
    fuel = (fuel - (word >> 8)) | 0;
    if (fuel < 0) {
      cpu.pc = pc;
      cpu.fuel = (fuel + (word >> 8)) | 0;
      return;
    }

    switch (word & 255) {
      case 0 satisfies Op.Move: {
        const number = numbers[code[pc + 2]];
        numbers[code[pc + 1]] = number;
        if (Number.isNaN(number)) others[code[pc + 1]] = others[code[pc + 2]];
        pc += 3;
        continue;
      }

      case 1 satisfies Op.Add: {
        const result = numbers[code[pc + 2]] + numbers[code[pc + 3]];
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 2 satisfies Op.Subtract: {
        const result = numbers[code[pc + 2]] - numbers[code[pc + 3]];
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 3 satisfies Op.MultiplyFloor: {
        const product = numbers[code[pc + 2]] * numbers[code[pc + 3]];
        const result = Math.floor(product * STEP) + 0;
        if (Math.abs(product) < EXACT_LIMIT && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 4 satisfies Op.MultiplyNearest: {
        const product = numbers[code[pc + 2]] * numbers[code[pc + 3]];
        const result = Math.trunc(product * STEP + (product < 0 ? -0.5 : 0.5)) + 0;
        if (Math.abs(product) < EXACT_LIMIT && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 5 satisfies Op.MultiplyWhole: {
        const result = numbers[code[pc + 2]] * numbers[code[pc + 3]] * STEP + 0;
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 6 satisfies Op.DivideTruncate: {
        const dividend = numbers[code[pc + 2]] * ONE;
        const result = Math.trunc(dividend / numbers[code[pc + 3]]) + 0;
        if (Math.abs(dividend) < EXACT_LIMIT && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 7 satisfies Op.DivideNearest: {
        const dividend = numbers[code[pc + 2]] * ONE;
        const quotient = dividend / numbers[code[pc + 3]];
        const result = Math.trunc(quotient + (quotient < 0 ? -0.5 : 0.5)) + 0;
        if (Math.abs(dividend) < EXACT_LIMIT && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 8 satisfies Op.DivideWhole: {
        const result = Math.trunc(numbers[code[pc + 2]] / numbers[code[pc + 3]]) * ONE + 0;
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 9 satisfies Op.Remainder: {
        const a = numbers[code[pc + 2]];
        const b = numbers[code[pc + 3]];
        const result = a - Math.trunc(a / b) * b;
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 10 satisfies Op.RemainderWhole: {
        const a = Math.trunc(numbers[code[pc + 2]] * STEP);
        const b = Math.trunc(numbers[code[pc + 3]] * STEP);
        const result = (a - Math.trunc(a / b) * b) * ONE + 0;
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 13 satisfies Op.Negate: {
        const result = 0 - numbers[code[pc + 2]];
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 3;
          continue;
        }
        break;
      }
      case 14 satisfies Op.Absolute: {
        const result = Math.abs(numbers[code[pc + 2]]);
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 3;
          continue;
        }
        break;
      }
      case 15 satisfies Op.Floor: {
        const result = Math.floor(numbers[code[pc + 2]] * STEP) * ONE;
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 3;
          continue;
        }
        break;
      }
      case 16 satisfies Op.Truncate: {
        const result = Math.trunc(numbers[code[pc + 2]] * STEP) * ONE + 0;
        if (Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 3;
          continue;
        }
        break;
      }
      case 17 satisfies Op.Wrap16: {
        const a = numbers[code[pc + 2]] * STEP;
        if (Number.isNaN(a)) break;
        numbers[code[pc + 1]] = ((a << 16) >> 16) * ONE;
        pc += 3;
        continue;
      }

      case 18 satisfies Op.And: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = (a & b) * ONE;
        if (!Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 19 satisfies Op.Or: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = (a | b) * ONE;
        if (!Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 20 satisfies Op.Xor: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = (a ^ b) * ONE;
        if (!Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 22 satisfies Op.ShiftLeft: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = (a << b) * ONE;
        if (!Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 23 satisfies Op.ShiftRight: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = (a >> b) * ONE;
        if (!Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 24 satisfies Op.RotateLeft: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = ((a << b) | (a >>> -b)) * ONE;
        if (!Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 25 satisfies Op.RotateRight: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = ((a >>> b) | (a << -b)) * ONE;
        if (!Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 26 satisfies Op.ShiftOutLeft: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = (a << b) * ONE;
        if (b >= 0 && b < 32 && !Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 27 satisfies Op.ShiftOutRight: {
        const a = numbers[code[pc + 2]] * STEP;
        const b = numbers[code[pc + 3]] * STEP;
        const result = (a >> b) * ONE;
        if (a >= 0 && b >= 0 && b < 32 && !Number.isNaN(a + b) && Math.abs(result) <= largest[0]) {
          numbers[code[pc + 1]] = result;
          pc += 4;
          continue;
        }
        break;
      }
      case 28 satisfies Op.FloorAnd:
        numbers[code[pc + 1]] =
          (Math.floor(numbers[code[pc + 2]] * STEP) & Math.floor(numbers[code[pc + 3]] * STEP)) * ONE;
        pc += 4;
        continue;
      case 29 satisfies Op.FloorOr:
        numbers[code[pc + 1]] =
          (Math.floor(numbers[code[pc + 2]] * STEP) | Math.floor(numbers[code[pc + 3]] * STEP)) * ONE;
        pc += 4;
        continue;
      case 30 satisfies Op.FloorXor:
        numbers[code[pc + 1]] =
          (Math.floor(numbers[code[pc + 2]] * STEP) ^ Math.floor(numbers[code[pc + 3]] * STEP)) * ONE;
        pc += 4;
        continue;

      case 31 satisfies Op.Equal: {
        const difference = numbers[code[pc + 2]] - numbers[code[pc + 3]];
        if (Number.isNaN(difference)) break;
        numbers[code[pc + 1]] = difference === 0 ? ONE : 0;
        pc += 4;
        continue;
      }
      case 32 satisfies Op.NotEqual: {
        const difference = numbers[code[pc + 2]] - numbers[code[pc + 3]];
        if (Number.isNaN(difference)) break;
        numbers[code[pc + 1]] = difference !== 0 ? ONE : 0;
        pc += 4;
        continue;
      }
      case 33 satisfies Op.Less: {
        const difference = numbers[code[pc + 2]] - numbers[code[pc + 3]];
        if (Number.isNaN(difference)) break;
        numbers[code[pc + 1]] = difference < 0 ? ONE : 0;
        pc += 4;
        continue;
      }
      case 34 satisfies Op.LessOrEqual: {
        const difference = numbers[code[pc + 2]] - numbers[code[pc + 3]];
        if (Number.isNaN(difference)) break;
        numbers[code[pc + 1]] = difference <= 0 ? ONE : 0;
        pc += 4;
        continue;
      }
      case 35 satisfies Op.IsZero: {
        const a = numbers[code[pc + 2]];
        if (Number.isNaN(a)) break;
        numbers[code[pc + 1]] = a === 0 ? ONE : 0;
        pc += 3;
        continue;
      }

      case 36 satisfies Op.Jump:
        pc = code[pc + 1];
        continue;
      case 37 satisfies Op.JumpIfEqual: {
        const a = numbers[code[pc + 1]];
        const b = numbers[code[pc + 2]];
        if (a === b) pc = code[pc + 3];
        else if (!Number.isNaN(a + b)) pc = pc + 4;
        else if (Number.isNaN(a) && Number.isNaN(b) && others[code[pc + 1]] === others[code[pc + 2]]) pc = code[pc + 3];
        else if (isEqualityPlain) pc = pc + 4;
        else break;
        continue;
      }
      case 38 satisfies Op.JumpUnlessEqual: {
        const a = numbers[code[pc + 1]];
        const b = numbers[code[pc + 2]];
        if (a === b) pc = pc + 4;
        else if (!Number.isNaN(a + b)) pc = code[pc + 3];
        else if (Number.isNaN(a) && Number.isNaN(b) && others[code[pc + 1]] === others[code[pc + 2]]) pc = pc + 4;
        else if (isEqualityPlain) pc = code[pc + 3];
        else break;
        continue;
      }
      case 39 satisfies Op.JumpIfLess: {
        const a = numbers[code[pc + 1]];
        const b = numbers[code[pc + 2]];
        if (a < b) pc = code[pc + 3];
        else if (a >= b) pc += 4;
        else break;
        continue;
      }
      case 40 satisfies Op.JumpUnlessLess: {
        const a = numbers[code[pc + 1]];
        const b = numbers[code[pc + 2]];
        if (a >= b) pc = code[pc + 3];
        else if (a < b) pc += 4;
        else break;
        continue;
      }
      case 41 satisfies Op.JumpIfLessOrEqual: {
        const a = numbers[code[pc + 1]];
        const b = numbers[code[pc + 2]];
        if (a <= b) pc = code[pc + 3];
        else if (a > b) pc += 4;
        else break;
        continue;
      }
      case 42 satisfies Op.JumpUnlessLessOrEqual: {
        const a = numbers[code[pc + 1]];
        const b = numbers[code[pc + 2]];
        if (a > b) pc = code[pc + 3];
        else if (a <= b) pc += 4;
        else break;
        continue;
      }
      case 43 satisfies Op.JumpIfZero: {
        const a = numbers[code[pc + 1]];
        if (Number.isNaN(a)) break;
        pc = a === 0 ? code[pc + 2] : pc + 3;
        continue;
      }
      case 44 satisfies Op.JumpUnlessZero: {
        const a = numbers[code[pc + 1]];
        if (Number.isNaN(a)) break;
        pc = a !== 0 ? code[pc + 2] : pc + 3;
        continue;
      }
      case 45 satisfies Op.JumpIfNothing:
        pc = Number.isNaN(numbers[code[pc + 1]]) && isNothing(others[code[pc + 1]]) ? code[pc + 2] : pc + 3;
        continue;
      case 46 satisfies Op.JumpUnlessNothing:
        pc = Number.isNaN(numbers[code[pc + 1]]) && isNothing(others[code[pc + 1]]) ? pc + 3 : code[pc + 2];
        continue;
      case 47 satisfies Op.JumpIfAssigned:
        pc = Number.isNaN(numbers[code[pc + 1]]) && others[code[pc + 1]] === undefined ? pc + 3 : code[pc + 2];
        continue;

      case 49 satisfies Op.Concat: {
        const left = others[code[pc + 2]];
        const right = others[code[pc + 3]];
        if (!Number.isNaN(numbers[code[pc + 2]]) || !Number.isNaN(numbers[code[pc + 3]])) break;
        if (typeof left !== "string" || typeof right !== "string" || !memory.takeString(left.length + right.length))
          break;
        numbers[code[pc + 1]] = Number.NaN;
        others[code[pc + 1]] = left + right;
        pc += 4;
        continue;
      }
      case 50 satisfies Op.StoreString:
        if (others[code[pc + 1]] === "" || others[code[pc + 2]] === "") break;
        others[code[pc + 1]] = others[code[pc + 2]];
        pc += 3;
        continue;

      case 51 satisfies Op.New: {
        if (!memory.takeCells((1 satisfies typeof OBJECT_CELLS) + code[pc + 3])) break;
        const object = heapObject(code[pc + 2], listed(cpu, pc + 3));
        numbers[code[pc + 1]] = Number.NaN;
        others[code[pc + 1]] = object;
        pc += 4 + code[pc + 3];
        continue;
      }
      case 52 satisfies Op.GetCell: {
        const cell = (others[code[pc + 2]] as HeapObject).cells[code[pc + 3]];
        if (cell === undefined) break;
        if (typeof cell === "number") {
          numbers[code[pc + 1]] = cell;
        } else {
          numbers[code[pc + 1]] = Number.NaN;
          others[code[pc + 1]] = cell;
        }
        pc += 5;
        continue;
      }
      case 53 satisfies Op.SetCell: {
        const source = code[pc + 3];
        (others[code[pc + 1]] as HeapObject).cells[code[pc + 2]] = Number.isNaN(numbers[source])
          ? others[source]
          : numbers[source];
        pc += 4;
        continue;
      }
      case 54 satisfies Op.GetItem: {
        const list = others[code[pc + 2]];
        const index = numbers[code[pc + 3]] * STEP;
        if (!Number.isNaN(numbers[code[pc + 2]]) || !hasItem(list, index)) break;
        const item = list.cells[index | 0];
        if (typeof item === "number") {
          numbers[code[pc + 1]] = item;
        } else {
          numbers[code[pc + 1]] = Number.NaN;
          others[code[pc + 1]] = item;
        }
        pc += 4;
        continue;
      }
      case 55 satisfies Op.SetItem: {
        const list = others[code[pc + 1]];
        const index = numbers[code[pc + 2]] * STEP;
        if (!Number.isNaN(numbers[code[pc + 1]]) || !hasItem(list, index)) break;
        const source = code[pc + 3];
        list.cells[index | 0] = Number.isNaN(numbers[source]) ? others[source] : numbers[source];
        pc += 4;
        continue;
      }
      case 56 satisfies Op.Length: {
        const measured = others[code[pc + 2]] as string | HeapObject;
        numbers[code[pc + 1]] = (typeof measured === "string" ? measured.length : measured.cells.length) * ONE;
        pc += 3;
        continue;
      }

      case 57 satisfies Op.Append: {
        if (!memory.takeCells(1)) break;
        const source = code[pc + 2];
        (others[code[pc + 1]] as HeapObject).cells.push(
          Number.isNaN(numbers[source]) ? others[source] : numbers[source],
        );
        pc += 3;
        continue;
      }

      case 58 satisfies Op.TryGetField: {
        const object = objectAt(others[code[pc + 2]] as HeapObject, numbers[code[pc + 3]] * STEP);
        if (object === null) {
          pc += 6;
          continue;
        }
        const cell = object.cells[code[pc + 4]];
        if (typeof cell === "number") {
          numbers[code[pc + 1]] = cell;
        } else {
          numbers[code[pc + 1]] = Number.NaN;
          others[code[pc + 1]] = cell;
        }
        pc = code[pc + 5];
        continue;
      }
      case 59 satisfies Op.TrySetField: {
        const object = objectAt(others[code[pc + 2]] as HeapObject, numbers[code[pc + 3]] * STEP);
        if (object === null) {
          pc += 6;
          continue;
        }
        const source = code[pc + 1];
        object.cells[code[pc + 4]] = Number.isNaN(numbers[source]) ? others[source] : numbers[source];
        pc = code[pc + 5];
        continue;
      }

      case 60 satisfies Op.GetElement: {
        const array = cpu.arrays[code[pc + 2]];
        const index = numbers[code[pc + 3]] * STEP;
        if (!(index >= 0 && index < array.length)) break;
        if (array.holdsStrings) {
          numbers[code[pc + 1]] = Number.NaN;
          others[code[pc + 1]] = array.strings[index | 0];
        } else {
          numbers[code[pc + 1]] = array.numbers[index | 0];
        }
        pc += 4;
        continue;
      }
      case 61 satisfies Op.SetElement: {
        const array = cpu.arrays[code[pc + 1]];
        const index = numbers[code[pc + 2]] * STEP;
        if (array.holdsStrings || !(index >= 0 && index < array.length)) break;
        array.numbers[index | 0] = numbers[code[pc + 3]];
        pc += 4;
        continue;
      }
      case 62 satisfies Op.GetElement2: {
        const array = cpu.arrays[code[pc + 2]];
        const row = numbers[code[pc + 3]] * STEP;
        const column = numbers[code[pc + 4]] * STEP;
        if (array.holdsStrings || !(row >= 0 && row < array.rows && column >= 0 && column < array.columns)) break;
        numbers[code[pc + 1]] = array.numbers[(row | 0) * array.columns + (column | 0)];
        pc += 5;
        continue;
      }
      case 63 satisfies Op.SetElement2: {
        const array = cpu.arrays[code[pc + 1]];
        const row = numbers[code[pc + 2]] * STEP;
        const column = numbers[code[pc + 3]] * STEP;
        if (array.holdsStrings || !(row >= 0 && row < array.rows && column >= 0 && column < array.columns)) break;
        array.numbers[(row | 0) * array.columns + (column | 0)] = numbers[code[pc + 4]];
        pc += 5;
        continue;
      }

      case 64 satisfies Op.Call: {
        const routine = cpu.image.routines[code[pc + 2]];
        // The one fast path that can fault, when calls nest too deep.
        cpu.current = pc;
        cpu.fuel = fuel;
        calls.enter(routine, code, numbers, pc + 3, code[pc + 1]);
        pc = routine.address | 0;
        continue;
      }
      case 68 satisfies Op.Return:
        if (calls.depth === 1) break;
        pc = calls.leave(numbers, code[pc + 1]) | 0;
        continue;

      case 71 satisfies Op.Gosub:
        if (forGosub.depth === forGosub.entries.length) break;
        forGosub.entries[forGosub.depth++] = ~(pc + 2);
        pc = code[pc + 1];
        continue;
      case 72 satisfies Op.ReturnSub:
        if (forGosub.depth === 0 || forGosub.entries[forGosub.depth - 1] >= 0) break;
        pc = ~forGosub.entries[--forGosub.depth];
        continue;
      case 73 satisfies Op.For: {
        const past = numbers[code[pc + 1]] - numbers[code[pc + 2]];
        if (numbers[code[pc + 3]] >= 0 ? past > 0 : past < 0) {
          pc = code[pc + 5];
          continue;
        }
        if (forGosub.depth === forGosub.entries.length) break;
        forGosub.entries[forGosub.depth++] = pc;
        pc += 6;
        continue;
      }
      case 74 satisfies Op.Next:
      case 75 satisfies Op.Step: {
        const loop = forGosub.depth > 0 ? forGosub.entries[forGosub.depth - 1] : -1;
        if (loop < 0) break;
        const counter = code[loop + 1];
        if (code[pc + 1] >= 0 && code[pc + 1] !== counter) break;
        const isNext = (code[pc] & 255) === (74 satisfies Op.Next);
        if (isNext && code[loop + 4] !== loop + 6) {
          forGosub.pendingNext = pc;
          pc = code[loop + 4];
          continue;
        }
        const step = numbers[code[loop + 3]];
        const count = numbers[counter] + step;
        if (!(Math.abs(count) <= largest[0])) break;
        numbers[counter] = count;
        const limit = numbers[code[loop + 2]];
        if (step >= 0 ? count <= limit : count >= limit) {
          pc = loop + 6;
        } else {
          forGosub.depth--;
          pc = ((isNext ? pc : forGosub.pendingNext) + 2) | 0;
        }
        continue;
      }
    }

    // The slow path: these instructions may fault, call a native function or end the run.
    cpu.current = pc;
    cpu.fuel = fuel;
    const op = code[pc] & 255;
    if (op === (67 satisfies Op.Native)) callNative(cpu, cpu.natives[code[pc + 2]]);
    else if (op === (66 satisfies Op.Send)) send(cpu);
    else if (op === (65 satisfies Op.CallClosure)) callClosure(cpu);
    else if (op >= (128 satisfies typeof CHECKPOINT) && cpu.trap !== null) {
      cpu.pc = pc;
      cpu.trap(pc);
    } else {
      cpu.pc = pc;
      execute(cpu);
      if (op >= (128 satisfies typeof CHECKPOINT)) return;
    }
    if (--cpu.slowPathsLeft === 0) return;
    // Linking more code can move the program out of the shared arrays.
    if (cpu.interrupted || cpu.fuel < 0 || cpu.image.code !== code || cpu.registers.numbers !== numbers) return;
    pc = cpu.pc | 0;
    fuel = cpu.fuel | 0;
  }
}

function isNothing(value: Value): boolean {
  return value === null || value === false;
}

function hasItem(list: Value, index: number): list is HeapObject {
  if (typeof list !== "object" || list === null || (index | 0) !== index) return false;
  const isIndexed = list.shape === (0 satisfies Shape.List) || list.shape === (4 satisfies Shape.Row);
  return isIndexed && index >= 0 && index < list.cells.length;
}
