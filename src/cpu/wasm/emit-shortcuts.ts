/** The code for natives that have a `Shortcut`. Whatever is unusual misses the fast path, and so reaches the native. */
import { ONE } from "../numbers/fixed";
import type { Shortcut, Traits } from "../traits";
import type { Register } from "../unit";
import { cellAt, fixedBox, headerOf, isSame, isString } from "./boxes";
import { emitLookUp, Question } from "./cache";
import {
  cell,
  emitAppend,
  emitPop,
  getItem,
  indexBelow,
  lengthOf,
  markDirty,
  requireCell,
  setItem,
} from "./emit-objects";
import { requireCharacter, takeString } from "./emit-strings";
import {
  type Code,
  float,
  get,
  int,
  loadFloat,
  loadInt,
  not,
  ORIGIN,
  set,
  storeFloat,
  storeInt,
  tee,
  Wasm,
} from "./encoding";
import { inSteps, inUnits, nearest, stepsOf, unsignedZero, wholeOf } from "./formulas";
import { GridField, Slot, Word } from "./layout";
import { placeAt } from "./places";
import type { Writer } from "./writer";

/** Gives the native's result. */
type Rule = (out: Writer, args: readonly Register[], traits: Traits) => Code;

const ALWAYS = int(1);

const checked = (out: Writer, value: Code): Code => [out.requireInRange(value), get(out.scratch)];

/** The first of two numbers if the test holds, and otherwise the second. */
function pick(test: Wasm): Rule {
  return (out, [a, b]) => {
    const both = [out.read(a), out.read(b)];
    return [out.requireNumbers([a, b]), both, both, test, Wasm.Select];
  };
}

const RULES: Record<Shortcut, Rule> = {
  length: (out, [measured]) => stepsOf(lengthOf(out, measured)),
  textLength: (out, [text]) => [out.missIf(not(isString(out.read(text)))), stepsOf(lengthOf(out, text))],
  isEmpty: (out, [list]) => [fixedBox(false), fixedBox(true), lengthOf(out, list), Wasm.Select],
  push: (out, [list, item]) => [emitAppend(out, list, item), out.read(list)],
  pop: (out, [list]) => emitPop(out, list),
  min: pick(Wasm.Less),
  max: pick(Wasm.Greater),
  clamp: (out, args) => {
    const [x, low, high] = args.map((register) => out.read(register));
    return [out.requireNumbers(args), x, high, Wasm.Minimum, low, Wasm.Maximum];
  },
  ceiling: (out, [x]) => checked(out, unsignedZero(inSteps([inUnits(out.read(x)), Wasm.Ceiling]))),
  roundUpward: (out, [x]) => checked(out, inSteps([inUnits(out.read(x)), float(0.5), Wasm.Add, Wasm.Floor])),
  root: (out, [x]) => checked(out, nearest(inSteps([inUnits(out.read(x)), Wasm.Root]), out.scratch)),
  floorRoot: (out, [x]) => checked(out, [inSteps(out.read(x)), Wasm.Root, Wasm.Floor]),
  character,
  substring: (out, args, traits) => [
    out.missIf(args.length < 3 ? ALWAYS : [out.read(args[2]), float(ONE), Wasm.NotEqual]),
    character(out, args, traits),
  ],
  getIndexed,
  setIndexed,
  getField: (out, _, traits) => loadFloat(locateField(out, traits), 0),
  setField: (out, args, traits) => [
    storeFloat(locateField(out, traits), 0, out.read(args[0])),
    markDirty(out),
    fixedBox(traits.givesNull ? null : out.cpu.calls.blank),
  ],
  memo(out, args) {
    const asked = args.filter((register, index) => index === 0 || !out.region.constants.has(register));
    const keys = asked.map((register) => out.read(register));
    const ask = (): Code => [set(out.asking, get(out.slot)), out.missIf(ALWAYS)];
    return [
      keys.length > 2 ? out.missIf(ALWAYS) : emitLookUp(out, Question.Result, keys, ask),
      loadFloat(get(out.slot), Slot.Answer),
    ];
  },
};

export function emitShortcut(out: Writer, traits: Traits, args: readonly Register[]): Code {
  const value = RULES[traits.shortcut as Shortcut](out, args, traits);
  const result = out.region.code[out.at + 1];
  return [out.missIf(loadInt(ORIGIN, Word.HasWork)), out.write(result, value), out.charge(traits.cost ?? 0)];
}

function character(out: Writer, [text, index]: readonly Register[], { makesString }: Traits): Code {
  return [requireCharacter(out, text, index), makesString ? takeString(out) : [], get(out.scratch)];
}

function getIndexed(out: Writer, _: readonly Register[], traits: Traits): Code {
  const { owner, indices } = placeAt(out.cpu, out.at, traits);
  if (indices.length === 1) return [openPlace(out, owner), getItem(out, indices[0])];
  return [gridPlace(out, owner, indices), loadFloat(get(out.index), 0)];
}

/** Clearing a place, or setting a grid's for the first time, changes what the row takes of the heap. */
function setIndexed(out: Writer, [value]: readonly Register[], traits: Traits): Code {
  const blank = fixedBox(out.cpu.calls.blank);
  const { owner, indices } = placeAt(out.cpu, out.at, traits);
  const inGrid = (): Code => [
    gridPlace(out, owner, indices),
    out.missIf(isSame(loadFloat(get(out.index), 0), blank)),
    storeFloat(get(out.index), 0, out.read(value)),
    storeInt(get(out.header), GridField.IsDirty, int(1)),
  ];
  return [
    out.missIf(isSame(out.read(value), blank)),
    indices.length === 1 ? [openPlace(out, owner), setItem(out, indices[0], value)] : inGrid(),
    blank,
  ];
}

const askWhere = (out: Writer): Code => [out.callHost("locate", get(out.slot)), out.missIf(not(get(out.index)))];

/** Leaves in the local `header` the address of the header or grid that has the owner's place. */
function openPlace(out: Writer, owner: Register | undefined): Code {
  const keys = owner === undefined ? [] : [out.read(owner)];
  return [
    emitLookUp(out, Question.Result, keys, () => askWhere(out)),
    set(out.header, headerOf(loadFloat(get(out.slot), Slot.Answer))),
  ];
}

/** Gives the field's address. A text that is not a constant is seldom an object's name, and has a new box each time. */
function locateField(out: Writer, traits: Traits): Code {
  const owner = placeAt(out.cpu, out.at, traits).owner as Register;
  const index = loadInt(get(out.slot), Slot.Cell);
  return [
    out.region.constants.has(owner) ? [] : out.requireNumbers([owner]),
    openPlace(out, owner),
    requireCell(out, index),
    cell(out, index),
  ];
}

/** Leaves the address of the place in the local `index`. A grid has two indices. */
function gridPlace(out: Writer, owner: Register | undefined, indices: readonly Register[]): Code {
  if (indices.length !== 2) return out.missIf(ALWAYS);
  const [first, second] = indices;
  const field = (which: GridField): Code => loadInt(get(out.header), which);
  const address = (skipIf: (condition: Code) => Code): Code => {
    const checked = (register: Register, count: GridField): Code => [
      indexBelow(out, wholeOf(out.read(register)), field(count), skipIf),
      get(out.index),
    ];
    const offset = [
      checked(first, GridField.Rows),
      field(GridField.Columns),
      Wasm.IntMultiply,
      checked(second, GridField.Columns),
      Wasm.IntAdd,
    ];
    return skipIf(isSame(loadFloat(tee(out.index, cellAt(field(GridField.Cells), offset)), 0), fixedBox(undefined)));
  };
  return [openPlace(out, owner), out.flow.either(address, () => [askWhere(out), address(out.missIf)])];
}
