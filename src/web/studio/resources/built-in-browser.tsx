import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { ART_FAMILIES, type ArtFamily } from "../../../hardware/art/families";
import { builtInNames } from "../../../hardware/art/sheets";
import { EFFECT_NAMES } from "../../../hardware/sound/effects";
import type { Sound } from "../../../hardware/sound/sound";
import { builtInTune, TUNE_NAMES } from "../../../hardware/sound/tunes";
import { useObserved } from "../../observable";
import { packaged, slotNamed } from "../cartridge-resources";
import type { EditorProps, ResourceEditors } from "./editors";
import { pictureBitmap, stacked } from "./model/bitmaps";
import { rowOf } from "./model/colours";
import { crop, type Point, placed } from "./model/grid";
import { INSTRUMENTS, matches, type Named, numbered, searchPictures } from "./model/names";
import { bankHolding, paletteSlotFor, plainSheet, SHEET } from "./model/sheet";
import { usualRow } from "./model/used-palettes";
import { Flipbook, RowChoice, Snippet } from "./ui/controls";
import { SheetBoard } from "./ui/sheet-board";

const PREVIEW_SIDE = 64;
const MOST_MATCHES = 24;
/** By the family's name, in the order that they are offered. */
const ART_TITLES = new Map([
  ["sprites", "Sprites"],
  ["tiles", "Tiles"],
  ["font", "Font"],
  ["icons", "Icons"],
  ["tools", "Touch-screen sprites"],
  ["system", "System tiles"],
]);

interface SoundKind {
  readonly title: string;
  readonly entries: readonly Named[];
  start(sound: Sound, number: number): void;
  code(editors: ResourceEditors, number: number): string;
  /** The MML that the music editor can open. */
  mml?(number: number): string | undefined;
}

function instrumentSample(number: number): string {
  const isKit = INSTRUMENTS.some((entry) => entry.number === number && entry.name.endsWith("kit"));
  return `@${number} T140 L8 ${isKit ? "O2 C F+ D F+ C C D A+" : "O4 C E G <C4"}`;
}

const SOUND_KINDS: readonly SoundKind[] = [
  {
    title: "Effects",
    entries: numbered(EFFECT_NAMES),
    start: (sound, number) => sound.beep(number),
    code: (editors, number) => editors.call("BEEP", number),
  },
  {
    title: "Tunes",
    entries: numbered(TUNE_NAMES),
    start: (sound, number) => sound.play(0, number),
    code: (editors, number) => editors.call("BGMPLAY", number),
    mml: (number) => builtInTune(number)?.replace(/ (?=:\d|\{\w+=)/g, "\n"),
  },
  {
    title: "Instruments",
    entries: INSTRUMENTS,
    start: (sound, number) => sound.playMml(instrumentSample(number)),
    code: (editors, number) => editors.call("BGMPLAY", instrumentSample(number)),
  },
];

interface EntriesProps {
  readonly entries: readonly Named[];
  readonly chosen: number | undefined;
  onChoose(entry: Named): void;
}

function Entries({ entries, chosen, onChoose }: EntriesProps): JSX.Element {
  if (entries.length === 0) return <p class="hint">Nothing has that name or number.</p>;
  return (
    <div class="built-in-entries">
      {entries.map((entry) => (
        <button key={entry.number} type="button" aria-pressed={entry.number === chosen} onClick={() => onChoose(entry)}>
          <b>{entry.number}</b> {entry.name}
        </button>
      ))}
    </div>
  );
}

type ListProps = EditorProps & { readonly search: string };

function Sounds({ editors, search, kind }: ListProps & { readonly kind: SoundKind }): JSX.Element {
  const audition = useObserved(editors.audition);
  const [chosen, setChosen] = useState(kind.entries[0]);
  const isPlaying = ({ number }: Named): boolean => audition.playing === `${kind.title} ${number}`;
  const play = (entry: Named): void => {
    setChosen(entry);
    audition.play(`${kind.title} ${entry.number}`, (sound) => kind.start(sound, entry.number));
  };
  const mml = kind.mml?.(chosen.number);
  const copyToCartridge = (text: string): void => {
    editors.show("Music");
    editors.sounds.add("TUNE", chosen.name, text);
  };
  return (
    <>
      <div class="resources-row built-in-chosen">
        <button type="button" class="button" onClick={() => (isPlaying(chosen) ? audition.stop() : play(chosen))}>
          {isPlaying(chosen) ? "Stop" : "Play"}
        </button>
        <h3>
          {chosen.number} {chosen.name}
        </h3>
        <Snippet editors={editors} code={kind.code(editors, chosen.number)} />
        {mml && (
          <button type="button" class="button" onClick={() => copyToCartridge(mml)}>
            Edit a copy
          </button>
        )}
      </div>
      <Entries
        entries={kind.entries.filter((entry) => matches(entry, search))}
        chosen={chosen.number}
        onChoose={play}
      />
    </>
  );
}

function Art({ editors, search, visible, family }: ListProps & { readonly family: ArtFamily }): JSX.Element {
  const { resourceStore } = editors;
  // The names are those of the redrawn tiles.
  const isUnnamed = resourceStore.firstTiles && family.bank === "BGU";
  const names = isUnnamed ? builtInNames(family).map((_, at) => `old tile ${at}`) : builtInNames(family);
  const firstBank = slotNamed(bankHolding(family, 0));
  const [number, setNumber] = useState(Math.max(0, names.findIndex(Boolean)));
  const [row, setRow] = useState(usualRow(firstBank));
  const cell = { width: family.cellSide, height: family.cellSide };
  const across = SHEET.width / cell.width;
  const cornerOf = (at: number): Point => ({ x: (at % across) * cell.width, y: Math.floor(at / across) * cell.height });
  const numberAt = ({ x, y }: Point): number => (y / cell.height) * across + x / cell.width;
  const grid = useMemo(() => {
    const slots = [...new Set(names.map((_, at) => bankHolding(family, at)))].map(slotNamed);
    return stacked(slots.map((slot) => plainSheet(slot).fromBank(resourceStore.original(slot))));
  }, [family, resourceStore.firstTiles]);
  const colours = rowOf(resourceStore.original(slotNamed(paletteSlotFor(firstBank))), row);
  const bitmap = useMemo(() => pictureBitmap(grid, colours), [grid, row]);
  const name = names[number];
  const run = name === undefined ? [number] : [...names.keys()].filter((at) => names[at] === name);
  const frames = (family.sheetWidth === undefined ? run : [number]).map((at) =>
    pictureBitmap(crop(grid, placed(cell, cornerOf(at))), colours),
  );
  const resource = packaged(bankHolding(family, number));
  const line = editors.lineShowing(resource.slot, number, row);
  const found = searchPictures(family, search, names);
  return (
    <>
      <div class="resources-row built-in-chosen">
        <Flipbook frames={frames} scale={PREVIEW_SIDE / cell.width} playing={visible} />
        <div aria-live="polite">
          <h3>
            {number} {name ?? "(empty)"}
          </h3>
          <p class="hint">
            In {resource.slot.name}
            {run.length > 1 && `, one of ${run.length} that start at ${run[0]}`}
          </p>
        </div>
        <div class="resources-row resources-end">
          {line && <Snippet editors={editors} code={line} />}
          <RowChoice row={row} onChoose={setRow} />
          <button type="button" class="button" onClick={() => editors.editPicture(resource, number, row)}>
            Edit
          </button>
        </div>
      </div>
      {search.trim() !== "" && (
        <Entries entries={found.slice(0, MOST_MATCHES)} chosen={run[0]} onChoose={(entry) => setNumber(entry.number)} />
      )}
      <SheetBoard
        label="Built-in pictures"
        bitmap={bitmap}
        step={cell}
        frame={cell}
        selection={placed(cell, cornerOf(number))}
        numberAt={numberAt}
        onChoose={(at) => setNumber(numberAt(at))}
      />
    </>
  );
}

export function BuiltInBrowser(props: EditorProps): JSX.Element {
  const [shown, setShown] = useState("sprites");
  const [search, setSearch] = useState("");
  const family = ART_FAMILIES.find(({ name }) => name === shown);
  const kind = SOUND_KINDS.find(({ title }) => title === shown);
  const show = (name: string): void => {
    props.editors.audition.stop();
    setShown(name);
  };
  return (
    <div class="resources-editor">
      <div class="resources-row">
        <select aria-label="Collection" value={shown} onChange={(event) => show(event.currentTarget.value)}>
          <optgroup label="Art">
            {Array.from(ART_TITLES, ([name, title]) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </optgroup>
          <optgroup label="Sound">
            {SOUND_KINDS.map(({ title }) => (
              <option key={title}>{title}</option>
            ))}
          </optgroup>
        </select>
        <input
          type="text"
          class="built-in-search"
          aria-label="Search"
          placeholder="Name or number"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      </div>
      {family && <Art key={shown} {...props} search={search} family={family} />}
      {kind && <Sounds key={shown} {...props} search={search} kind={kind} />}
    </div>
  );
}
