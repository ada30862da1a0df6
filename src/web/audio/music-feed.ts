import type { Patch } from "../../hardware/sound/patch";
import type { Timbre } from "../../hardware/sound/segment";
import type { Sound } from "../../hardware/sound/sound";
import { EFFECT_TRACK, type VoiceSegment } from "../../hardware/sound/voice";
import type { PlayerMessage } from "./live-player";
import { type PackedSteps, packSteps } from "./packed-steps";
import { Synthesiser } from "./synthesiser";

/** A program can draw new waves without end; past this many, the player is made to forget them and start afresh. */
const MAX_TIMBRES = 4096;
/** The same for speech, whose timbres are long: about three minutes of it. */
const MAX_SAMPLES = 4_000_000;
/** Older frames than these would be skipped by the player in any case. */
const MOST_WAITING = 16;

interface Waiting {
  readonly steps: PackedSteps;
  /** How many timbres had been numbered by the end of this frame. */
  readonly timbres: number;
}

/**
 * Turns each frame's music into messages for a `LivePlayer`, sending a timbre's samples only the first time. A frame
 * waits until its timbres have been made, so that a new instrument's first note keeps its attack.
 */
export class MusicFeed {
  /** By patch or, for speech, which has a new patch in each step, by timbre. */
  private numbers = new Map<Patch | Timbre, number>();
  private unsent = new Set<number>();
  private waiting: Waiting[] = [];
  private samplesSent = 0;

  constructor(
    private readonly send: (message: PlayerMessage) => void,
    private readonly synthesiser = new Synthesiser(),
  ) {}

  frame(sound: Sound): void {
    if (this.numbers.size > MAX_TIMBRES || this.samplesSent > MAX_SAMPLES) this.silence();
    const steps = packSteps(sound.steps, this.numberOf);
    this.waiting.push({ steps, timbres: this.numbers.size });
    if (this.waiting.length > MOST_WAITING) this.waiting.shift();
    this.sendReadyFrames();
  }

  silence(): void {
    this.numbers = new Map();
    this.unsent = new Set();
    this.waiting = [];
    this.samplesSent = 0;
    this.send({ kind: "silence" });
  }

  private readonly numberOf = ({ track, source: patch }: VoiceSegment): number | undefined => {
    if (track === EFFECT_TRACK) return undefined;
    const { numbers, unsent } = this;
    const key = patch.source ? patch : patch.timbre();
    const known = numbers.get(key);
    if (known !== undefined) return known;
    const number = numbers.size;
    numbers.set(key, number);
    unsent.add(number);
    this.synthesiser.make("timbre", patch, (timbre) => {
      // After a silence, the number may stand for another timbre.
      if (numbers !== this.numbers) return;
      unsent.delete(number);
      // One timbre that is over the limit by itself must not be sent again in every frame.
      this.samplesSent += Math.min(timbre[0].samples.length, MAX_SAMPLES / 2);
      this.send({ kind: "timbre", number, timbre });
      this.sendReadyFrames();
    });
    return number;
  };

  private sendReadyFrames(): void {
    const { waiting } = this;
    const firstUnsent = this.unsent.size === 0 ? this.numbers.size : Math.min(...this.unsent);
    while (waiting.length > 0 && waiting[0].timbres <= firstUnsent) {
      this.send({ kind: "steps", steps: waiting[0].steps });
      waiting.shift();
    }
  }
}
