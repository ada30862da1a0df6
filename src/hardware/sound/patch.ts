/** What each instrument number sounds like. A patch's samples are slow to make, so they wait until it is heard. */
import drumsText from "../../../assets/sound/drums.txt?raw";
import instrumentsText from "../../../assets/sound/instruments.txt?raw";
import { contentLines, Fields, lazily, readCatalogue } from "./catalogue";
import { EFFECT_NAMES, effectRecording, type Recording, recordingNamed } from "./effects";
import { type Envelope, PLAIN_ENVELOPE } from "./envelope";
import type { Oscillator, Timbre } from "./segment";
import { CENTRE, FULL, HIGHEST_KEY, MIDDLE_C, MIDDLE_C_HERTZ, OCTAVE, twoToThe } from "./units";
import { noiseOscillator, powerOf, readSpectrum, type Spectrum, spectrumOfLevels, waveOscillator } from "./wavetable";

const STANDARD_KIT = 128;
const ELECTRONIC_KIT = 129;
const FIRST_EFFECT_INSTRUMENT = 152;
export const FIRST_WAVE_INSTRUMENT = 224;
export const LAST_WAVE_INSTRUMENT = 255;
/** BEEP n plays this instrument plus n. */
export const EFFECT_INSTRUMENTS = 256;

/** The RMS of one note at full volume. Eight such channels together stay clear of the limiter. */
const LOUDNESS = 0.13;
const WAVE_FULL_SCALE = 128;
const INSTRUMENT_FIELDS = "body overtone ratio shine envelope level recording silent".split(" ");
const RECORDING_ENVELOPE: Envelope = [FULL, FULL, FULL, 120];

/** An instrument that a program has drawn. */
export interface Wave {
  /** One cycle, each sample from -128 to 127. */
  readonly samples: readonly number[];
  /** The key that plays it at the pitch of middle C. */
  readonly rootKey: number;
  readonly envelope: Envelope;
}

/** What a patch is made from. Being plain data, it lets another thread make the same timbre. */
export type PatchSource = readonly [instrument: number, key: number, wave: Wave | null];

export interface Patch {
  /** Speech has none. */
  readonly source?: PatchSource;
  readonly envelope: Envelope;
  /** The key at which the timbre plays at a rate of 1. */
  readonly rootKey: number;
  /** Infinite if it loops. */
  readonly seconds: number;
  readonly isDrum: boolean;
  readonly gain: number;
  readonly pan: number;
  /** The overtone's strength goes from `first` to `last`, half the remaining way every `halfLife` seconds. */
  readonly shine: { readonly first: number; readonly last: number; readonly halfLife: number };
  readonly timbre: () => Timbre;
}

export const PLAIN: Omit<Patch, "timbre"> = {
  source: undefined,
  envelope: PLAIN_ENVELOPE,
  rootKey: MIDDLE_C,
  seconds: Number.POSITIVE_INFINITY,
  isDrum: false,
  gain: 1,
  pan: CENTRE,
  shine: { first: 0, last: 0, halfLife: 1 },
};

const builtInPatches = new Map<number, Patch | null>();
const wavePatches = new WeakMap<Wave, Patch[]>();

/** Null for an instrument that makes no sound. */
export function patchFor(instrument: number, key: number, wave: Wave | null): Patch | null {
  if (wave) return wavePatch(instrument, key, wave);
  const isKit = instrument === STANDARD_KIT || instrument === ELECTRONIC_KIT;
  const id = instrument * (HIGHEST_KEY + 1) + (isKit ? key : octaveOf(key));
  let patch = builtInPatches.get(id);
  if (patch === undefined) {
    patch = isKit ? drumPatch(instrument - STANDARD_KIT, key) : pitchedPatch(instrument, octaveOf(key));
    patch &&= { ...patch, source: [instrument, key, null] };
    builtInPatches.set(id, patch);
  }
  return patch;
}

function octaveOf(key: number): number {
  return Math.floor(key / OCTAVE);
}

function topHertzOf(octave: number, rootKey: number): number {
  return MIDDLE_C_HERTZ * twoToThe(octave + 1 - rootKey / OCTAVE);
}

function wavePatch(instrument: number, key: number, wave: Wave): Patch {
  const octave = octaveOf(key);
  const patches = wavePatches.get(wave) ?? [];
  if (patches[octave]) return patches[octave];
  const { samples, rootKey, envelope } = wave;
  const timbre = lazily((): Timbre => [waveOscillator(spectrumOfLevels(samples), 1, topHertzOf(octave, rootKey))]);
  patches[octave] = {
    ...PLAIN,
    source: [instrument, key, wave],
    envelope,
    rootKey,
    gain: LOUDNESS / WAVE_FULL_SCALE,
    timbre,
  };
  wavePatches.set(wave, patches);
  return patches[octave];
}

function recordingPatch({ seconds, timbre }: Recording): Patch {
  return { ...PLAIN, envelope: RECORDING_ENVELOPE, seconds, timbre };
}

const drumRows = lazily(() => contentLines(drumsText).map((line) => line.split("|").map((cell) => cell.trim())));

/** A key that the kit lacks plays the drum of a key whole octaves nearer to middle C. */
function drumPatch(kit: number, key: number): Patch {
  const row = drumRows().find(([rowKey]) => Number(rowKey) === key);
  if (!row) {
    const shift = key < MIDDLE_C ? OCTAVE : -OCTAVE;
    const nearer = drumPatch(kit, key + shift);
    return { ...nearer, rootKey: nearer.rootKey - shift };
  }
  const [, , level, pan, ...kits] = row;
  const [name, semitones = "0"] = (kits[kit] ?? kits[0]).split(/ (?=[+-])/);
  const rootKey = key - Number(semitones);
  return { ...recordingPatch(recordingNamed(name)), rootKey, isDrum: true, gain: Number(level), pan: Number(pan) };
}

const instruments = lazily(() => readCatalogue(instrumentsText));

function pitchedPatch(instrument: number, octave: number): Patch | null {
  if (instrument >= EFFECT_INSTRUMENTS) return recordingPatch(effectRecording(instrument - EFFECT_INSTRUMENTS));
  const effect = instrument - FIRST_EFFECT_INSTRUMENT;
  if (effect >= 0 && effect < EFFECT_NAMES.length) return recordingPatch(effectRecording(effect));
  const entry = instruments().findLast(({ number }) => number <= instrument);
  const fields = new Fields(entry?.lines.join(" ") ?? "silent", INSTRUMENT_FIELDS);
  if (fields.text("silent") !== undefined) return null;
  const recording = fields.text("recording");
  return recording ? recordingPatch(recordingNamed(recording.replaceAll("_", " "))) : synthesisedPatch(fields, octave);
}

interface Layer {
  readonly power: number;
  readonly make: () => Oscillator;
}

/** By their text, which an instrument has in common with itself in other octaves. */
const spectra = new Map<string, Spectrum>();

/** "noise8" is noise clocked at 8 times the note's pitch; anything else is a spectrum. */
function layerOf(text: string, ratio: number, octave: number): Layer {
  const noise = /^noise(\d+)$/.exec(text);
  if (noise) return { power: 1, make: () => noiseOscillator(Number(noise[1])) };
  const spectrum = spectra.get(text) ?? readSpectrum(text);
  spectra.set(text, spectrum);
  return { power: powerOf(spectrum), make: () => waveOscillator(spectrum, ratio, topHertzOf(octave, MIDDLE_C)) };
}

function synthesisedPatch(fields: Fields, octave: number): Patch {
  const [attack = FULL, decay = FULL, sustain = FULL, release = FULL] = fields.numbers("envelope");
  const [first = 0, last = first, halfLife = 1] = fields.numbers("shine");
  const body = layerOf(fields.text("body") ?? "1", 1, octave);
  const overtoneText = fields.text("overtone");
  const overtone = overtoneText ? layerOf(overtoneText, fields.number("ratio", 1), octave) : undefined;
  const shine = Math.max(first, last);
  const power = body.power + (overtone?.power ?? 0) * shine * shine;
  return {
    ...PLAIN,
    envelope: [attack, decay, sustain, release],
    gain: (fields.number("level", 1) * LOUDNESS) / Math.sqrt(power),
    shine: { first, last, halfLife },
    timbre: lazily((): Timbre => (overtone ? [body.make(), overtone.make()] : [body.make()])),
  };
}
