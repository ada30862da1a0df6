/**
 * A machine's recent past. The machine is deterministic, so a few saved states and every frame's input are enough:
 * going to any earlier moment is restoring the state before it and running on.
 */
import { FRAMES_PER_SECOND } from "../../../hardware/clock";
import type { FrameInput } from "../../../hardware/input/frame-input";
import type { Machine } from "../../machine";
import { QUANTUM_MS, Quantum, type Resumable, runToEnd } from "../quantum";
import { InputLog } from "./input-log";
import { type Keyframe, Keyframes } from "./keyframes";

export const REWIND_FRAMES = 30 * FRAMES_PER_SECOND;
/** Until a run is this long, all of its input is kept, so that changed code can be given it. */
export const WHOLE_RUN_MINUTES = 20;
const WHOLE_RUN_FRAMES = WHOLE_RUN_MINUTES * 60 * FRAMES_PER_SECOND;
export const REWIND_BYTES = 64_000_000;
/** Of `REWIND_BYTES`. The rest is for the input log, and for error in the size estimate. */
const KEYFRAME_SHARE = 7 / 8;
const SHORTEST_INTERVAL = FRAMES_PER_SECOND / 2;
/** A slow program gets extra keyframes, but only after it has run 4 times as long as the last one took to save. */
const RUNNING_PER_SAVING = 4;
/** One that keeps up with the display gets fewer, since on a slow host they would cost it frames. */
const RUNNING_PER_SAVING_AT_SPEED = 20;
const FRAME_MS = 1000 / FRAMES_PER_SECOND;

/** A point in a run. Every statement spends some of the budget, so what was spent tells a frame's statements apart. */
export interface Moment {
  /** How many frames are complete. */
  readonly frame: number;
  /** The budget spent so far in the next frame; null if that has not begun. */
  readonly spent: number | null;
}

/** A change made from outside in the middle of a frame, where no keyframe can be taken. */
interface Edit {
  readonly frame: number;
  readonly spent: number;
  apply(): void;
}

export class Timeline {
  /** The last frame whose input is known. It lies ahead of the machine after going back. */
  latest: number;
  /** The last frame in which a program ran. The 30 seconds count back from here, so history outlasts a fault. */
  lastActive: number;
  /** Set this when the machine has been changed from outside. */
  edited = false;
  /** How long the machine has run since the keyframe before it. Going back to here would take as long again. */
  runningMs = 0;

  private readonly keyframes: Keyframes;
  private readonly log = new InputLog();
  private readonly keyframeBytes: number;
  private interval = SHORTEST_INTERVAL;
  private savingMs = 0;
  /** Whether the log begins at power-on. Undefined before the first frame, since a state may yet be loaded. */
  private isWhole: boolean | undefined;
  /** In order. */
  private edits: Edit[] = [];
  /** Those of the open frame that lie ahead. */
  private editsDue: Edit[] = [];
  /** The budget that the open frame began with; null between frames. */
  private startingBudget: number | null = null;

  constructor(
    private readonly machine: Machine,
    limit = REWIND_BYTES,
    readonly quantum = new Quantum(),
  ) {
    this.keyframeBytes = limit * KEYFRAME_SHARE;
    this.keyframes = new Keyframes(this.keyframeBytes);
    this.latest = this.lastActive = machine.frames;
  }

  get isInFrame(): boolean {
    return this.startingBudget !== null;
  }

  get now(): Moment {
    const { frames, budget } = this.machine;
    return this.startingBudget === null
      ? { frame: frames, spent: null }
      : { frame: frames - 1, spent: this.startingBudget - budget };
  }

  get earliest(): number {
    return this.keyframes.first?.frame ?? this.latest;
  }

  /** An estimate of the memory that the past takes. */
  get bytes(): number {
    return this.keyframes.bytes;
  }

  /** Whether the next frame has been run before. */
  get hasFuture(): boolean {
    return !this.edited && this.machine.frames < this.latest;
  }

  inputOf(frame: number): FrameInput {
    return this.log.at(frame).input;
  }

  clockOf(frame: number): Machine["clock"] {
    return this.log.at(frame).clock;
  }

  /** A copy of the input since power-on, unless the run began from a state or has grown too long. */
  wholeLog(): InputLog | null {
    return (this.isWhole ?? this.machine.frames === 0) ? this.log.copy() : null;
  }

  /** A copy of all that is remembered. */
  past(): { keyframes: Keyframe[]; log: InputLog } {
    return { keyframes: this.keyframes.all, log: this.log.copy() };
  }

  /** Changes the machine now, and again whenever a seek passes this moment. What came after it is forgotten. */
  edit(apply: () => void): void {
    const { frame, spent } = this.now;
    this.forgetEditsAhead();
    this.forgetAfter(frame);
    apply();
    if (spent === null) this.edited = true;
    else this.edits.push({ frame, spent, apply });
  }

  /** Running on from before an edit does not repeat it, and so leads to another future than the one that is known. */
  forgetEditsAhead(): void {
    const { frame, spent } = this.now;
    const first = this.edits.findIndex(
      (edit) => edit.frame > frame || (edit.frame === frame && edit.spent > (spent ?? -1)),
    );
    if (first < 0) return;
    this.forgetAfter(this.edits[first].frame);
    this.edits.length = first;
    this.editsDue = [];
  }

  /** Begins a new frame. Whatever was known of later ones is forgotten. */
  begin(input: FrameInput): void {
    const { machine, keyframes } = this;
    this.isWhole ??= machine.frames === 0;
    keyframes.dropAfter(machine.frames);
    if (this.wantsKeyframe(input)) this.addKeyframe();
    this.latest = machine.frames + 1;
    this.log.put(this.latest, { input, clock: machine.clock });
    this.open(input);
    this.lastActive = machine.status === "running" ? this.latest : Math.min(this.lastActive, this.latest);
  }

  /** Begins the next frame as it began before. */
  beginReplayed(): void {
    const { machine } = this;
    const keyframe = this.keyframes.atOrBefore(machine.frames);
    if (keyframe?.followsEdit && keyframe.frame === machine.frames) machine.restore(keyframe.state);
    const { input, clock } = this.log.at(machine.frames + 1);
    machine.clock = clock;
    this.editsDue = this.edits.filter(({ frame }) => frame === machine.frames);
    this.open(input);
  }

  /** Runs what is left of the open frame. */
  finish(): void {
    this.machine.run();
    this.machine.endFrame();
    this.startingBudget = null;
  }

  /** `Machine.run`, over as many quanta as it takes. */
  *run(statements = this.machine.budget): Resumable {
    const { machine, editsDue } = this;
    const leftAtEnd = machine.budget - statements;
    const leftAtEdit = (): number => (this.startingBudget ?? 0) - (editsDue[0]?.spent ?? Number.POSITIVE_INFINITY);
    do {
      yield* this.runUntil(Math.max(leftAtEnd, leftAtEdit()));
      while (machine.budget <= leftAtEdit()) editsDue.shift()?.apply();
    } while (machine.canRun && machine.budget > leftAtEnd);
  }

  /** `seek`, without yielding. */
  seekAtOnce(moment: Moment): void {
    runToEnd(this.seek(moment));
  }

  /** `frame` must lie from `earliest` to `latest`. */
  *seek({ frame, spent }: Moment): Resumable {
    const keyframe = this.keyframes.atOrBefore(frame);
    if (keyframe === undefined) return;
    this.machine.restore(keyframe.state);
    this.startingBudget = null;
    this.editsDue = [];
    this.edited = false;
    this.runningMs = 0;
    while (this.machine.frames < frame) {
      this.beginReplayed();
      yield* this.run();
      this.finish();
    }
    if (spent === null) return;
    this.beginReplayed();
    yield* this.run(spent);
  }

  /** `frame` if it takes no more than about a quantum to reach, and otherwise the keyframe before it. */
  quickToReach(frame: number): number {
    const { keyframes, latest } = this;
    const keyframe = keyframes.atOrBefore(frame);
    // Older keyframes may have been thinned out, and the latest frame may be a long one.
    const isRecent = frame < latest && keyframe === keyframes.atOrBefore(latest);
    return isRecent ? frame : (keyframe?.frame ?? frame);
  }

  private *runUntil(budgetLeft: number): Resumable {
    const { machine, quantum } = this;
    do {
      if (quantum.isOver()) yield;
      machine.run(machine.budget - budgetLeft, quantum.isOver);
    } while (machine.isSuspended);
  }

  /** Keeps the input of the frame that follows `frame`, which may be open. */
  private forgetAfter(frame: number): void {
    this.keyframes.dropAfter(frame);
    this.latest = Math.min(this.latest, frame + 1);
    this.lastActive = Math.min(this.lastActive, this.latest);
  }

  private open(input: FrameInput): void {
    this.machine.beginFrame(input);
    this.startingBudget = this.machine.budget;
  }

  private wantsKeyframe({ buttons, touch, typed }: FrameInput): boolean {
    const { frames, status } = this.machine;
    const last = this.keyframes.atOrBefore(frames);
    if (last === undefined || this.edited) return true;
    // With no program running, only input can start one.
    const mayRun = status === "running" || buttons !== 0 || touch !== undefined || typed !== undefined;
    const keepsUp = this.runningMs < (frames - last.frame) * FRAME_MS;
    const runningPerSaving = keepsUp ? RUNNING_PER_SAVING_AT_SPEED : RUNNING_PER_SAVING;
    const isSlow = frames > last.frame && this.runningMs >= QUANTUM_MS + runningPerSaving * this.savingMs;
    return mayRun && (frames - last.frame >= this.interval || isSlow);
  }

  private addKeyframe(): void {
    const { machine, keyframes } = this;
    keyframes.dropBefore(this.lastActive - REWIND_FRAMES);
    const began = this.quantum.now();
    const bytes = keyframes.add({ frame: machine.frames, state: machine.save(), followsEdit: this.edited });
    this.savingMs = this.quantum.now() - began;
    this.runningMs = 0;
    if (machine.frames > WHOLE_RUN_FRAMES) this.isWhole = false;
    if (!this.isWhole) this.log.dropBefore(this.earliest);
    this.edits = this.edits.filter(({ frame }) => frame >= this.earliest);
    this.edited = false;
    // Large states are taken less often, so that those of the whole 30 seconds fit.
    this.interval = Math.max(SHORTEST_INTERVAL, Math.ceil((REWIND_FRAMES * bytes) / this.keyframeBytes));
  }
}
