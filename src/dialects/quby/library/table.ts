/** The whole library by key (see `compile/catalogue.ts`): native rows, the prelude's definitions and the machine's commands. */

import { FIRST_REVISION, perRevision, type Revision, rowsIn } from "../../../cpu/revision";
import { allOfKind, NativeKind } from "../../../cpu/semantics";
import { readSignature } from "../../shared/library-row";
import { marksIn } from "../../shared/preludes";
import { INTERNAL_ROWS } from "../runtime/natives";
import { parse } from "../syntax/parser";
import { type Definition, keyOf, signatureOf } from "../syntax/tree";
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
    rows: allOfKind(
      NativeKind.Deep,
      [OBJECT_ROWS, NUMBER_ROWS, STRING_ROWS, ARRAY_ROWS, HASH_ROWS, TIME_ROWS, INTERNAL_ROWS].flat(),
    ),
    prelude: CORE_PRELUDE,
  },
  game: {
    rows: [
      FRAME_ROWS,
      allOfKind(NativeKind.Deep, [CONTROL_ROWS, DRAWING_ROWS, IMAGE_ROWS, COLLISION_ROWS].flat()),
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

export const libraryOf = perRevision((revision): Library => {
  const commands = membersOf({ rows: allOfKind(NativeKind.Deep, commandRows(revision)), prelude: "" }, revision);
  const core = membersOf(LIBRARY.core, revision);
  const members = new Map([...commands, ...membersOf(LIBRARY.game, revision), ...core]);
  const methods = new Map<string, string[]>();
  for (const key of members.keys()) {
    const [owner, signature] = key.split(".");
    if (owner !== "") methods.set(signature, [...(methods.get(signature) ?? []), key]);
  }
  if (revision === FIRST_REVISION) return { members, methods, core: new Set(core.keys()), added: new Set() };
  const first = libraryOf(FIRST_REVISION);
  const added = new Set([...members.keys()].filter((key) => !first.members.has(key)));
  return { members, methods, core: first.core, added };
});

/** Where two members have the same key, the one from the later revision wins. */
function membersOf({ rows, prelude }: Part, revision: Revision): Map<string, Member> {
  const natives = rows.flatMap((row) => {
    const { name, counts } = readSignature(row.usage);
    const prefix = `${row.owner.toLowerCase()}.`;
    return counts.map((arity) => ({ key: prefix + signatureOf(name, arity), member: row, since: row.since }));
  });
  const { functions, classes } = parse(prelude, { isLibrary: true });
  const markAt = marksIn(prelude);
  const owners = [
    { owner: "", members: functions },
    ...classes.map(({ name, members }) => ({ owner: keyOf(name), members })),
  ];
  const written = owners.flatMap(({ owner, members }) =>
    members.map((member) => ({ key: `${owner}.${member.signature}`, member, ...markAt(member.body.at.line) })),
  );
  return new Map(rowsIn(revision, [...natives, ...written]).map(({ key, member }) => [key, member]));
}
