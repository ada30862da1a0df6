/**
 * Plays the sound chip's steps as they arrive, on the audio device's clock.
 *
 * The two clocks drift and the page stalls, so a queue of samples would run dry and click, or grow and lag. What is
 * queued here is notes. When they are late, the sounding notes are held; when they pile up, steps are played shorter
 * or skipped. Each note keeps its own phase throughout, so only the rhythm gives, never the pitch or the waveform.
 */
import { limit, mixSegment, type Span, type Stereo } from "../../hardware/sound/mixer";
import { type Levels, SILENT, type Timbre } from "../../hardware/sound/segment";
import { STEPS_PER_SECOND } from "../../hardware/sound/units";
import { type PackedSteps, type Step, unpackSteps } from "./packed-steps";

export type PlayerMessage =
  | { readonly kind: "timbre"; readonly number: number; readonly timbre: Timbre }
  | { readonly kind: "steps"; readonly steps: PackedSteps }
  /** Fades everything out, and forgets the timbres. */
  | { readonly kind: "silence" };

/** Steps kept waiting, beyond what the device takes at one go, to ride out the page's ordinary jitter: 25 ms. */
const SPARE_STEPS = 6;
/** Steps are skipped once the queue is this much longer than intended. */
const MOST_EXCESS = 10;
const LONGEST_BUFFER_SECONDS = 0.2;
/** How much shorter a step is played for each step of excess backlog, and longer for each one lacking. */
const HURRY_PER_STEP = 0.004;
/** Held notes stop after a quarter of a second without a new step, so that they do not hang. */
const LONGEST_HOLD = STEPS_PER_SECOND / 4;

interface Sounding {
  readonly timbre: Timbre;
  position: number;
  readonly rate: number;
  readonly from: Levels;
  readonly to: Levels;
}

export class LivePlayer {
  private readonly timbres = new Map<number, Timbre>();
  private readonly queue: Step[] = [];
  private notes = new Map<number, Sounding>();
  /** Notes that ended abruptly, and are being faded out to avoid a click. */
  private leaving: Sounding[] = [];
  private readonly bufferSteps: number;
  private stepsHeld = 0;
  /** The step being played out, and how much of it has gone. */
  private readonly step: Stereo;
  private stepLength = 0;
  private played = 0;

  /** `bufferSeconds` is how much the device asks for at one go, which on some phones is several frames. */
  constructor(
    private readonly sampleRate: number,
    bufferSeconds: number,
  ) {
    this.bufferSteps = Math.round(Math.min(bufferSeconds, LONGEST_BUFFER_SECONDS) * STEPS_PER_SECOND);
    const longestStep = Math.ceil((2 * sampleRate) / STEPS_PER_SECOND);
    this.step = { left: new Float32Array(longestStep), right: new Float32Array(longestStep) };
  }

  receive(message: PlayerMessage): void {
    if (message.kind === "timbre") {
      this.timbres.set(message.number, message.timbre);
    } else if (message.kind === "steps") {
      this.queue.push(...unpackSteps(message.steps));
      const excess = this.queue.length - SPARE_STEPS - this.bufferSteps;
      if (excess > MOST_EXCESS) this.queue.splice(0, excess);
    } else {
      this.timbres.clear();
      this.queue.splice(0, this.queue.length, []);
    }
  }

  render({ left, right }: Stereo): void {
    for (let index = 0; index < left.length; index++) {
      if (this.played === this.stepLength) this.mixStep();
      left[index] = this.step.left[this.played];
      right[index] = this.step.right[this.played++];
    }
  }

  private mixStep(): void {
    const { sampleRate, step } = this;
    // The queue empties while a buffer is filled, so on average it holds half of one.
    const stretch = 1 - (this.queue.length - SPARE_STEPS - this.bufferSteps / 2) * HURRY_PER_STEP;
    this.stepLength = Math.round((stretch * sampleRate) / STEPS_PER_SECOND);
    this.played = 0;
    this.advance();
    step.left.fill(0);
    step.right.fill(0);
    const span: Span = { output: step, start: 0, length: this.stepLength, sampleRate };
    for (const note of [...this.notes.values(), ...this.leaving]) {
      mixSegment(span, note.timbre, note);
      note.position += (note.rate * span.length) / sampleRate;
    }
    limit(step.left);
    limit(step.right);
  }

  private advance(): void {
    const next = this.queue.shift();
    this.stepsHeld = next ? 0 : this.stepsHeld + 1;
    if (next || this.stepsHeld > LONGEST_HOLD) this.moveTo(next ?? []);
    else this.hold();
  }

  private hold(): void {
    for (const [number, note] of this.notes) this.notes.set(number, { ...note, from: note.to });
    this.leaving = [];
  }

  private moveTo(step: Step): void {
    const previous = this.notes;
    this.notes = new Map();
    for (const segment of step) {
      const timbre = this.timbres.get(segment.source);
      if (!timbre) continue;
      const { note, position, rate, to } = segment;
      const before = previous.get(note);
      if (before && continues(before.timbre, timbre)) {
        previous.delete(note);
        this.notes.set(note, { timbre, position: before.position, rate, from: before.to, to });
      } else {
        // A note joined part-way, after a skip or a rewind, has to be faded in.
        this.notes.set(note, { timbre, position, rate, from: position === 0 ? segment.from : SILENT, to });
      }
    }
    this.leaving = Array.from(previous.values(), (note) => ({ ...note, from: note.to, to: SILENT }));
  }
}

/** A tie into another octave changes to a table with fewer or more harmonics, but in the same phase. */
function continues(before: Timbre, after: Timbre): boolean {
  return before === after || (before[0].looped && after[0].looped && before[0].speed === after[0].speed);
}
