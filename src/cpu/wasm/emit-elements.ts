/** The code for DIM arrays. BASIC's types are checked when compiling, so each operand has the type that it should. */
import { Op } from "../opcodes";
import type { Register } from "../unit";
import { cellAt } from "./boxes";
import { cell, indexBelow, markDirty, type Rule, requireCell } from "./emit-objects";
import { requireSameEmptiness } from "./emit-strings";
import { type Code, get, loadFloat, set, storeFloat, tee, Wasm } from "./encoding";
import { floorOf } from "./formulas";
import { ARRAYS, ArrayField } from "./layout";
import type { Writer } from "./writer";

function addressOf(out: Writer, array: number, indices: Int32Array): Code {
  out.arrays.add(array);
  const given = (which: ArrayField): Code => get(out.given(ARRAYS + array * ArrayField.Size + which));
  const checked = (register: Register, count: ArrayField): Code => [
    indexBelow(out, floorOf(out.read(register)), given(count)),
    get(out.index),
  ];
  const offset =
    indices.length === 1
      ? checked(indices[0], ArrayField.Length)
      : [
          [checked(indices[0], ArrayField.Rows), given(ArrayField.Columns), Wasm.IntMultiply],
          [checked(indices[1], ArrayField.Columns), Wasm.IntAdd],
        ];
  if (!out.cpu.arrays[array].holdsStrings) return cellAt(given(ArrayField.Elements), offset);
  const index = get(out.index);
  return [
    set(out.index, offset),
    set(out.header, given(ArrayField.Elements)),
    requireCell(out, index),
    cell(out, index),
  ];
}

const getElement: Rule = (out, operands) =>
  out.write(operands[0], loadFloat(addressOf(out, operands[1], operands.subarray(2)), 0));

const setElement: Rule = (out, operands) => {
  const address = addressOf(out, operands[0], operands.subarray(1, -1));
  const value = out.read(operands[operands.length - 1]);
  if (!out.cpu.arrays[operands[0]].holdsStrings) return storeFloat(address, 0, value);
  const old = loadFloat(tee(out.index, address), 0);
  return [requireSameEmptiness(out, old, value), storeFloat(get(out.index), 0, value), markDirty(out)];
};

export const ELEMENT_RULES: Partial<Record<Op, Rule>> = {
  [Op.GetElement]: getElement,
  [Op.GetElement2]: getElement,
  [Op.SetElement]: setElement,
  [Op.SetElement2]: setElement,
};
