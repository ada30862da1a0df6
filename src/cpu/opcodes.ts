/**
 * The bytecode. An instruction is a run of 32-bit words: the opcode, its operands, and for some a count and a list.
 * Constants, globals and locals are all registers with absolute numbers, so one opcode serves every kind of operand.
 */

/**
 * Added to the opcode of a statement's first instruction, which is where the frame's budget is spent. In linked code it
 * is added once for each unit of the statement's cost: see `pace.ts`.
 */
export const STATEMENT = 256;
/** Added to an opcode, in linked code only, to end the time slice there. See `checkpoints.ts`. */
export const CHECKPOINT = 128;
export const OPCODE_MASK = CHECKPOINT - 1;

export enum Op {
  Move = 0,

  // Arithmetic. A result outside the word is `Overflow`. An operand that is no number goes to `Semantics.operate`.
  Add = 1,
  Subtract = 2,
  MultiplyFloor = 3,
  MultiplyNearest = 4,
  /** For operands that are known to be whole. */
  MultiplyWhole = 5,
  DivideTruncate = 6,
  DivideNearest = 7,
  /** The whole quotient, toward zero. */
  DivideWhole = 8,
  /** Has the sign of the dividend. */
  Remainder = 9,
  /** Drops both operands' fractions first. */
  RemainderWhole = 10,
  Power = 11,
  /** The whole part of the power. */
  PowerWhole = 12,
  Negate = 13,
  Absolute = 14,
  Floor = 15,
  Truncate = 16,
  /** The whole part, wrapped to a signed 16 bits. */
  Wrap16 = 17,

  // Bit operators on the whole part, cut toward zero, as a signed 32-bit word.
  And = 18,
  Or = 19,
  Xor = 20,
  Complement = 21,
  /** This and the next three take the count modulo 32. */
  ShiftLeft = 22,
  ShiftRight = 23,
  RotateLeft = 24,
  RotateRight = 25,
  /** In this and the next, a count outside 0 to 31 shifts everything out. */
  ShiftOutLeft = 26,
  /** The sign bit stays where it is and is not copied. */
  ShiftOutRight = 27,

  // BASIC's bit operators, which take the floor of each operand and never overflow.
  FloorAnd = 28,
  FloorOr = 29,
  FloorXor = 30,

  // Comparisons that give 1 or 0.
  Equal = 31,
  NotEqual = 32,
  Less = 33,
  LessOrEqual = 34,
  IsZero = 35,

  // Jumps. `Unless` differs from the opposite test where two values have no order.
  Jump = 36,
  JumpIfEqual = 37,
  JumpUnlessEqual = 38,
  JumpIfLess = 39,
  JumpUnlessLess = 40,
  JumpIfLessOrEqual = 41,
  JumpUnlessLessOrEqual = 42,
  JumpIfZero = 43,
  JumpUnlessZero = 44,
  /** Nothing is null or false. */
  JumpIfNothing = 45,
  JumpUnlessNothing = 46,
  JumpIfAssigned = 47,
  /** A jump table, indexed from 0 by the floor of the operand. An index outside it falls through. */
  Switch = 48,

  // Strings.
  Concat = 49,
  /** Assigns to a BASIC string variable, which takes one of the 4,096 slots even if its text is shared. */
  StoreString = 50,

  // Objects.
  /** Shape, then the cells. */
  New = 51,
  /** Object, index, and the name to report if the cell was never assigned. */
  GetCell = 52,
  SetCell = 53,
  /** Anything but a list and an index within it goes to `Semantics.getItem`. */
  GetItem = 54,
  SetItem = 55,
  /** Of a list or a string. */
  Length = 56,
  Append = 57,
  /**
   * TorqueScript's fast field read: row, index, cell and target. If the row has an object at the index, this reads that
   * object's cell and jumps. Otherwise it falls through to the code for a full lookup.
   */
  TryGetField = 58,
  /** The same for writing; the first operand is the value. */
  TrySetField = 59,

  // BASIC's DIM arrays, with one index or two. The `number` operand is an index into `Cpu.arrays`.
  GetElement = 60,
  SetElement = 61,
  GetElement2 = 62,
  SetElement2 = 63,

  // Calls.
  Call = 64,
  /** The first argument is the closure itself. */
  CallClosure = 65,
  /** `Semantics.resolve` picks the callee from this selector and the first argument. */
  Send = 66,
  Native = 67,
  /** From the first routine, this ends the program. */
  Return = 68,
  /** The fault's number, and its explanation. */
  Raise = 69,
  Halt = 70,

  // BASIC's GOSUB and FOR, which are matched with their RETURN and NEXT at run time, on the `ForGosubStack`.
  Gosub = 71,
  ReturnSub = 72,
  /** Counter, limit, step, the code that re-evaluates the last two (or the body), and where to skip the loop to. */
  For = 73,
  /** The counter's register, or -1 for the newest loop. */
  Next = 74,
  /** Ends the code that re-evaluates a limit and step, and finishes the `Next` that jumped there. */
  Step = 75,
}

/** `in` and `out` are registers, read and written; `target` is an address; `number` stands for itself. */
export type OperandKind = "in" | "out" | "target" | "routine" | "native" | "number";

/** Picks the handler in `execute.ts`. The first three give a value, which goes to the register in operand 1. */
export type OpGroup = "arithmetic" | "compare" | "load" | "store" | "jump" | "call" | "forGosub";

export interface OpInfo {
  readonly group: OpGroup;
  readonly operands: readonly OperandKind[];
  /** After the operands come a count and that many of these. */
  readonly list?: OperandKind;
  /** How a fault's explanation and the lab write the operation. */
  readonly symbol?: string;
}

const UNARY: readonly OperandKind[] = ["out", "in"];
const BINARY: readonly OperandKind[] = ["out", "in", "in"];
const COMPARISON: readonly OperandKind[] = ["in", "in", "target"];

export const OPCODES: Readonly<Record<Op, OpInfo>> = {
  [Op.Move]: { group: "load", operands: ["out", "in"] },
  [Op.Add]: { group: "arithmetic", operands: BINARY, symbol: "+" },
  [Op.Subtract]: { group: "arithmetic", operands: BINARY, symbol: "-" },
  [Op.MultiplyFloor]: { group: "arithmetic", operands: BINARY, symbol: "*" },
  [Op.MultiplyNearest]: { group: "arithmetic", operands: BINARY, symbol: "*" },
  [Op.MultiplyWhole]: { group: "arithmetic", operands: BINARY, symbol: "*" },
  [Op.DivideTruncate]: { group: "arithmetic", operands: BINARY, symbol: "/" },
  [Op.DivideNearest]: { group: "arithmetic", operands: BINARY, symbol: "/" },
  [Op.DivideWhole]: { group: "arithmetic", operands: BINARY, symbol: "/" },
  [Op.Remainder]: { group: "arithmetic", operands: BINARY, symbol: "%" },
  [Op.RemainderWhole]: { group: "arithmetic", operands: BINARY, symbol: "%" },
  [Op.Power]: { group: "arithmetic", operands: BINARY, symbol: "**" },
  [Op.PowerWhole]: { group: "arithmetic", operands: BINARY, symbol: "**" },
  [Op.Negate]: { group: "arithmetic", operands: UNARY, symbol: "-" },
  [Op.Absolute]: { group: "arithmetic", operands: UNARY, symbol: "abs" },
  [Op.Floor]: { group: "arithmetic", operands: UNARY, symbol: "floor" },
  [Op.Truncate]: { group: "arithmetic", operands: UNARY, symbol: "trunc" },
  [Op.Wrap16]: { group: "arithmetic", operands: UNARY, symbol: "wrap16" },
  [Op.And]: { group: "arithmetic", operands: BINARY, symbol: "&" },
  [Op.Or]: { group: "arithmetic", operands: BINARY, symbol: "|" },
  [Op.Xor]: { group: "arithmetic", operands: BINARY, symbol: "^" },
  [Op.Complement]: { group: "arithmetic", operands: UNARY, symbol: "~" },
  [Op.ShiftLeft]: { group: "arithmetic", operands: BINARY, symbol: "<<" },
  [Op.ShiftRight]: { group: "arithmetic", operands: BINARY, symbol: ">>" },
  [Op.RotateLeft]: { group: "arithmetic", operands: BINARY, symbol: "<<" },
  [Op.RotateRight]: { group: "arithmetic", operands: BINARY, symbol: ">>" },
  [Op.ShiftOutLeft]: { group: "arithmetic", operands: BINARY, symbol: "<<" },
  [Op.ShiftOutRight]: { group: "arithmetic", operands: BINARY, symbol: ">>" },
  [Op.FloorAnd]: { group: "arithmetic", operands: BINARY, symbol: "AND" },
  [Op.FloorOr]: { group: "arithmetic", operands: BINARY, symbol: "OR" },
  [Op.FloorXor]: { group: "arithmetic", operands: BINARY, symbol: "XOR" },
  [Op.Equal]: { group: "compare", operands: BINARY, symbol: "==" },
  [Op.NotEqual]: { group: "compare", operands: BINARY, symbol: "!=" },
  [Op.Less]: { group: "compare", operands: BINARY, symbol: "<" },
  [Op.LessOrEqual]: { group: "compare", operands: BINARY, symbol: "<=" },
  [Op.IsZero]: { group: "compare", operands: UNARY, symbol: "!" },
  [Op.Jump]: { group: "jump", operands: ["target"] },
  [Op.JumpIfEqual]: { group: "jump", operands: COMPARISON },
  [Op.JumpUnlessEqual]: { group: "jump", operands: COMPARISON },
  [Op.JumpIfLess]: { group: "jump", operands: COMPARISON },
  [Op.JumpUnlessLess]: { group: "jump", operands: COMPARISON },
  [Op.JumpIfLessOrEqual]: { group: "jump", operands: COMPARISON },
  [Op.JumpUnlessLessOrEqual]: { group: "jump", operands: COMPARISON },
  [Op.JumpIfZero]: { group: "jump", operands: ["in", "target"] },
  [Op.JumpUnlessZero]: { group: "jump", operands: ["in", "target"] },
  [Op.JumpIfNothing]: { group: "jump", operands: ["in", "target"] },
  [Op.JumpUnlessNothing]: { group: "jump", operands: ["in", "target"] },
  [Op.JumpIfAssigned]: { group: "jump", operands: ["in", "target"] },
  [Op.Switch]: { group: "jump", operands: ["in"], list: "target" },
  [Op.Concat]: { group: "load", operands: BINARY, symbol: "+" },
  [Op.StoreString]: { group: "load", operands: ["out", "in"] },
  [Op.New]: { group: "load", operands: ["out", "number"], list: "in" },
  [Op.GetCell]: { group: "load", operands: ["out", "in", "number", "in"] },
  [Op.SetCell]: { group: "store", operands: ["in", "number", "in"] },
  [Op.GetItem]: { group: "load", operands: BINARY },
  [Op.SetItem]: { group: "store", operands: ["in", "in", "in"] },
  [Op.Length]: { group: "load", operands: UNARY },
  [Op.Append]: { group: "store", operands: ["in", "in"] },
  [Op.TryGetField]: { group: "store", operands: ["out", "in", "in", "number", "target"] },
  [Op.TrySetField]: { group: "store", operands: ["in", "in", "in", "number", "target"] },
  [Op.GetElement]: { group: "load", operands: ["out", "number", "in"] },
  [Op.SetElement]: { group: "store", operands: ["number", "in", "in"] },
  [Op.GetElement2]: { group: "load", operands: ["out", "number", "in", "in"] },
  [Op.SetElement2]: { group: "store", operands: ["number", "in", "in", "in"] },
  [Op.Call]: { group: "call", operands: ["out", "routine"], list: "in" },
  [Op.CallClosure]: { group: "call", operands: ["out"], list: "in" },
  [Op.Send]: { group: "call", operands: ["out", "number"], list: "in" },
  [Op.Native]: { group: "call", operands: ["out", "native"], list: "in" },
  [Op.Return]: { group: "call", operands: ["in"] },
  [Op.Raise]: { group: "call", operands: ["number", "in"] },
  [Op.Halt]: { group: "call", operands: [] },
  [Op.Gosub]: { group: "forGosub", operands: ["target"] },
  [Op.ReturnSub]: { group: "forGosub", operands: [] },
  [Op.For]: { group: "forGosub", operands: ["in", "in", "in", "target", "target"] },
  [Op.Next]: { group: "forGosub", operands: ["number"] },
  [Op.Step]: { group: "forGosub", operands: ["number"] },
};
