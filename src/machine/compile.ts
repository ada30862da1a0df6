import { type Cartridge, InputError } from "../cartridge/cartridge";
import { hasUnmarkedMap } from "../cartridge/first-tiles";
import { type HeaderOptions, readHeader } from "../compiler/header";
import type { WordSize } from "../cpu/numbers/fixed";
import type { ClockRate } from "../cpu/pace";
import { CURRENT_REVISION, follows, type Revision } from "../cpu/revision";
import type { Compiler, Dialect, Program } from "../dialects/dialect";
import { DIALECTS, findDialect } from "../dialects/registry";
import { loadFirstTiles } from "../hardware/art/first-art";
import { loadArt } from "../hardware/art/loaded-art";
import type { ProgramFile, StoredFile } from "../hardware/storage/files";

export interface Compiled {
  readonly file: ProgramFile;
  readonly word: WordSize;
  readonly revision: Revision;
  readonly program: Program;
}

const compilers = new Map<Dialect, Compiler>();

/**
 * A host awaits this before it compiles or boots anything: for the dialects of `files`, or without them for all. It also
 * fetches the built-in art, and the tiles that an old map may need.
 */
export async function loadCompilers(files?: readonly StoredFile[]): Promise<void> {
  const isNeeded = ({ id }: Dialect): boolean =>
    files?.some((file) => file.type === "PRG" && findDialect(file.dialect)?.id === id) ?? true;
  await Promise.all([
    ...DIALECTS.filter(isNeeded).map(async (dialect) => compilers.set(dialect, await dialect.loadCompiler())),
    loadArt(),
    (files === undefined || hasUnmarkedMap(files)) && loadFirstTiles(),
  ]);
}

export function dialectOf(file: ProgramFile): Dialect {
  const dialect = findDialect(file.dialect);
  if (dialect === undefined) throw new InputError(`${file.name} is in "${file.dialect}", which is no dialect of Q-12.`);
  return dialect;
}

function hasPetitComputerDefaults({ origin }: ProgramFile, revision: Revision): boolean {
  return origin === "ptc" && follows(revision, "petitComputerDefaults");
}

/** The clock that a program has unless the player chooses another. */
export function ownClockOf(file: ProgramFile, revision: Revision = CURRENT_REVISION): ClockRate {
  const isStrict = hasPetitComputerDefaults(file, revision);
  return readHeader(file.source, { isStrict }).clock ?? (isStrict ? "real" : dialectOf(file).defaultClock);
}

/** The cartridge with the programs called `names` first, in that order. */
export function inOrder(cartridge: Cartridge, names: readonly string[] | undefined): Cartridge {
  if (names === undefined) return cartridge;
  const places = new Map(names.map((name, place) => [name, place]));
  const placeOf = ({ name }: StoredFile): number => places.get(name) ?? names.length;
  return { ...cartridge, files: cartridge.files.toSorted((a, b) => placeOf(a) - placeOf(b)) };
}

/** Throws a `Fault` if the program cannot start. A word that the dialect does not offer is ignored. */
export function compileProgram(
  cartridge: Cartridge,
  file: ProgramFile,
  wanted?: WordSize,
  revision: Revision = CURRENT_REVISION,
): Compiled {
  const dialect = dialectOf(file);
  const problem: HeaderOptions["problem"] = (fault, line) => {
    // Petit Computer's keyboard types capitals, so a comment that has them is more likely prose than a mistake.
    const isProse = dialect.runsOnPetitComputer && /WORD|CLOCK|Word|Clock/.test(line);
    if (!(isProse && follows(revision, "commentsAreNotHeaders"))) throw fault;
  };
  const isStrict = hasPetitComputerDefaults(file, revision);
  const header = readHeader(file.source, isStrict ? { isStrict } : { problem });
  const word = dialect.words.find((offered) => offered === (wanted ?? header.word)) ?? dialect.words[0];
  const programs = cartridge.files.filter((other) => other.type === "PRG");
  const compile = compilers.get(dialect);
  if (compile === undefined) throw new Error(`${dialect.name} is used before loadCompilers has loaded it.`);
  return { file, word, revision, program: compile({ file, word, revision, programs }) };
}
