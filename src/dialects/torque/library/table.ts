import { perRevision, rowsIn } from "../../../cpu/revision";
import { allWithTraits, NO_CELLS } from "../../../cpu/traits";
import { lower } from "../syntax/names";
import { COLOUR_FUNCTIONS } from "./colours";
import { consoleFunctionsOf } from "./commands";
import { DUMP_METHODS } from "./dumps";
import { EQUATION_FUNCTIONS } from "./equations";
import { FIELD_METHODS } from "./fields";
import { FORMAT_FUNCTIONS } from "./formats";
import { HIERARCHY_METHODS } from "./hierarchy";
import { MATHS_FUNCTIONS } from "./maths";
import { NAME_FUNCTIONS } from "./names";
import { OBJECT_METHODS } from "./objects";
import type { Builtin } from "./row";
import { SEARCH_FUNCTIONS } from "./searches";
import { STRING_FUNCTIONS } from "./strings";
import { SYSTEM_FUNCTIONS } from "./system";
import { INPUT_METHODS, TIME_FUNCTIONS } from "./time";
import { UNIT_FUNCTIONS } from "./units";
import { VECTOR_FUNCTIONS } from "./vectors";

const ON_VALUES = [
  STRING_FUNCTIONS,
  SEARCH_FUNCTIONS,
  FORMAT_FUNCTIONS,
  COLOUR_FUNCTIONS,
  UNIT_FUNCTIONS,
  MATHS_FUNCTIONS,
  EQUATION_FUNCTIONS,
  VECTOR_FUNCTIONS,
].flat();

/** A later revision's row replaces an earlier one of the same name. */
export const LIBRARY = [
  SYSTEM_FUNCTIONS,
  allWithTraits(NO_CELLS, ON_VALUES),
  OBJECT_METHODS,
  FIELD_METHODS,
  HIERARCHY_METHODS,
  NAME_FUNCTIONS,
  DUMP_METHODS,
  TIME_FUNCTIONS,
  INPUT_METHODS,
].flat();

/** Every command is also in this namespace, for when the language or the program has taken its plain name. */
const CONSOLE_NAMESPACE = "console::";

/** By function key. A plain name is the language's, unless a command had it in an earlier revision. */
export const libraryOf = perRevision((revision): ReadonlyMap<string, Builtin> => {
  const commands = allWithTraits(NO_CELLS, consoleFunctionsOf(revision));
  const library = new Map(commands.map((row) => [CONSOLE_NAMESPACE + row.name, row]));
  const own = new Map(rowsIn(revision, LIBRARY).map((row) => [lower(row.name), row]));
  for (const row of rowsIn(revision, [...own.values(), ...commands])) {
    if (!library.has(lower(row.name))) library.set(lower(row.name), row);
  }
  return library;
});
