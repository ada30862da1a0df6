/** The whole library by key (see `compile/catalogue.ts`): native rows, the prelude's definitions and the machine's commands. */

import { type Addition, FIRST_REVISION, perRevision, rowsIn } from "../../../cpu/revision";
import { allWithTraits, DEEP_CELLS } from "../../../cpu/traits";

import { readSignature } from "../../shared/library-row";
import { marksIn } from "../../shared/preludes";
import { INTERNAL_ROWS } from "../runtime/natives";
import { type Definition, signatureOf } from "../syntax/tree";
import { ARRAY_ROWS } from "./arrays";
import { commandRows } from "./commands";
import { COLLISION_ROWS } from "./game/collision";
import { CONTROL_ROWS } from "./game/controls";
import { DRAWING_ROWS } from "./game/drawing";
import { FRAME_ROWS } from "./game/frames";
import { IMAGE_ROWS } from "./game/images";
import GAME_PRELUDE from "./game/prelude.qb?raw";
import { SAVE_ROWS } from "./game/saves";
import { SOUND_ROWS } from "./game/sounds";
import { HASH_ROWS } from "./hashes";
import { NUMBER_ROWS } from "./numbers";
import { OBJECT_ROWS } from "./objects";
import CORE_PRELUDE from "./prelude.qb?raw";
import { listPrelude } from "./prelude-index";
import type { Row } from "./row";
import { STRING_ROWS } from "./strings";
import { TIME_ROWS } from "./time";

export interface Part {
  readonly rows: readonly Row[];
  /** Members that call a block more than once are written in Quby, so that a frame's end can suspend them. */
  readonly prelude: string;
}

export const LIBRARY: Readonly<Record<"core" | "game", Part>> = {
  core: {
    rows: allWithTraits(
      DEEP_CELLS,
      [OBJECT_ROWS, NUMBER_ROWS, STRING_ROWS, ARRAY_ROWS, HASH_ROWS, TIME_ROWS, INTERNAL_ROWS].flat(),
    ),
    prelude: CORE_PRELUDE,
  },
  game: {
    rows: [
      FRAME_ROWS,
      allWithTraits(DEEP_CELLS, [CONTROL_ROWS, DRAWING_ROWS, IMAGE_ROWS, COLLISION_ROWS].flat()),
      SOUND_ROWS,
      SAVE_ROWS,
    ].flat(),
    prelude: GAME_PRELUDE,
  },
};

type Member = Row | Definition;

export interface Library {
  readonly members: ReadonlyMap<string, Member>;
  /** The keys that a program may not define again. */
  readonly core: ReadonlySet<string>;
  /** The keys added since revision 1. An older program may define the same names, so its own take precedence. */
  readonly added: ReadonlySet<string>;
  /** For each signature, the keys of the methods that have it. */
  readonly methods: ReadonlyMap<string, readonly string[]>;
}

interface Candidate extends Addition {
  readonly key: string;
  readonly member: Member;
}

/** Those of every revision, so that each signature is read only once. */
let candidates: Readonly<Record<keyof typeof LIBRARY, readonly Candidate[]>> | undefined;

const membersOf = perRevision((revision) => {
  candidates ??= { core: candidatesIn(LIBRARY.core), game: candidatesIn(LIBRARY.game) };
  // Where two members have the same key, the one from the later revision wins.
  const core = rowsIn(revision, candidates.core);
  const members = new Map<string, Member>();
  for (const part of [
    rowsIn(revision, nativesIn(allWithTraits(DEEP_CELLS, commandRows(revision)))),
    rowsIn(revision, candidates.game),
    core,
  ]) {
    for (const { key, member } of part) members.set(key, member);
  }
  return { members, core };
});

export const libraryOf = perRevision((revision): Library => {
  const { members } = membersOf(revision);
  const first = membersOf(FIRST_REVISION);
  const methods = new Map<string, string[]>();
  const added = new Set<string>();
  for (const key of members.keys()) {
    if (!first.members.has(key)) added.add(key);
    if (key.startsWith(".")) continue;
    const signature = key.split(".")[1];
    methods.set(signature, (methods.get(signature) ?? []).concat(key));
  }
  return { members, methods, core: new Set(first.core.map(({ key }) => key)), added };
});

function nativesIn(rows: readonly Row[]): Candidate[] {
  return rows.flatMap((row) => {
    const { name, counts } = readSignature(row.usage);
    const prefix = `${row.owner.toLowerCase()}.`;
    return counts.map((arity) => ({ key: prefix + signatureOf(name, arity), member: row, since: row.since }));
  });
}

function candidatesIn({ rows, prelude }: Part): Candidate[] {
  const markAt = marksIn(prelude);
  const written = listPrelude(prelude).map(({ owner, line, definition }) => ({
    key: `${owner}.${definition.signature}`,
    member: definition,
    ...markAt(line),
  }));
  return [...nativesIn(rows), ...written];
}
