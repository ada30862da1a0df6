import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { parse } from "../syntax/parser";
import { keyOf } from "../syntax/tree";
import { listPrelude } from "./prelude-index";
import { LIBRARY } from "./table";

it.each(Object.entries(LIBRARY))("lists in the %s prelude just what the parser finds there", (_, { prelude }) => {
  const { functions, classes } = parse(prelude, { isLibrary: true });
  const parsed = [
    ...functions.map((definition) => ({ owner: "", definition })),
    ...classes.flatMap(({ name, members }) => members.map((definition) => ({ owner: keyOf(name), definition }))),
  ].map((each) => ({ ...each, line: each.definition.body.at.line }));
  const listed = listPrelude(prelude).map((each) => ({ ...each, definition: { ...each.definition } }));
  // Scopes and their variables refer to each other through sets, on which toEqual takes minutes.
  const differing = parsed.filter((each, at) => !isDeepStrictEqual(listed[at], each));
  expect([listed.length, differing.map(({ line }) => line)]).toEqual([parsed.length, []]);
});
