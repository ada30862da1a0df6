/** Lets the page hear the sound chip: music through an AudioWorklet and effects as Howls, both into Howler's gain. */
import { Howler } from "howler";
import type { PlayingRecording } from "../../dialects/dialect";
import type { Sound } from "../../hardware/sound/sound";
import { clamp } from "../../hardware/video/screen";
import { EffectPlayer } from "./effect-player";
import { MusicFeed } from "./music-feed";
import { createMusicNode } from "./music-node";
import { RecordingPlayer } from "./recording-player";
import { Synthesiser } from "./synthesiser";
import synthesiserUrl from "./synthesiser-thread?worker&url";
import bundledWorkletUrl from "./worklet?worker&url";

export interface SpeakerOptions {
  /** Where the worklet's script is. Null, for a page that may make no request, makes all sound on the main thread. */
  readonly workletUrl?: string | null;
}

/**
 * Howler's own record of the context's state, which it consults before playing but leaves out of its types. Because
 * it is private, Howler's version is pinned, and a test checks that it is still read.
 */
const howlerInternals = Howler as typeof Howler & { state: string };

/** Only Safari has it. */
interface SessionAware {
  readonly audioSession?: { type: "playback" | "ambient" };
}

export class Speaker {
  /** Settles when the download that the first gesture began is over. */
  loaded: Promise<void> = Promise.resolve();

  private readonly workletUrl: string | null;
  private readonly synthesiser = new Synthesiser();
  private readonly effects = new EffectPlayer(this.synthesiser);
  private readonly recordings = new RecordingPlayer();
  private context: AudioContext | undefined;
  private music: MusicFeed | undefined;
  private isMuted = false;
  private level = 1;

  constructor({ workletUrl = location.protocol === "file:" ? null : bundledWorkletUrl }: SpeakerOptions = {}) {
    this.workletUrl = workletUrl;
    // Howler would suspend the context after 30 seconds without an effect, music or no music.
    Howler.autoSuspend = false;
    // Its unlocking would replace a context that is not at 44,100 Hz, and the music's node with it.
    Howler.autoUnlock = false;
  }

  get muted(): boolean {
    return this.isMuted;
  }

  set muted(muted: boolean) {
    this.isMuted = muted;
    if (muted) this.silence();
    this.setSessionType();
  }

  /** Whether the browser has been asked for sound, and has not started it. */
  get isHeldBack(): boolean {
    return this.context !== undefined && this.context.state !== "running";
  }

  /** From 0 to 1. */
  get volume(): number {
    return this.level;
  }

  set volume(volume: number) {
    this.level = clamp(volume, 0, 1);
    if (this.context) Howler.volume(this.level);
  }

  /** Call on every key, click and touch: browsers start or resume audio only then, and may suspend it at any time. */
  unlock(): void {
    this.context ??= this.open();
    // A refusal needs no handling, since the next gesture tries again.
    if (this.context && this.context.state !== "running") this.context.resume().catch(() => undefined);
  }

  /** Call after each frame that should be heard. */
  frame(sound: Sound, recordings: readonly PlayingRecording[] = []): void {
    if (this.isMuted || this.context?.state !== "running") return;
    // Howler holds effects back while it believes the context suspended, and only learns of its own resumptions.
    howlerInternals.state = "running";
    this.music?.frame(sound);
    this.effects.frame(sound);
    this.recordings.frame(recordings);
  }

  /** Quiet until the next `frame`. */
  silence(): void {
    this.music?.silence();
    this.effects.silence();
    this.recordings.silence();
  }

  /** "playback" is heard past an iPhone's silent switch, but stops other apps' music, which a muted game must not. */
  private setSessionType(): void {
    const { audioSession } = navigator as SessionAware;
    if (audioSession) audioSession.type = this.isMuted ? "ambient" : "playback";
  }

  /** Undefined in a browser without Web Audio, where the machine plays on in silence. */
  private open(): AudioContext | undefined {
    this.setSessionType();
    // Setting the volume is what makes Howler create its context.
    Howler.volume(this.level);
    if (!Howler.usingWebAudio) return undefined;
    if (this.workletUrl !== null) this.synthesiser.use(new Worker(synthesiserUrl, { type: "module" }));
    this.loaded = createMusicNode(Howler.ctx, this.workletUrl).then(({ node, send }) => {
      node.connect(Howler.masterGain);
      this.music = new MusicFeed(send, this.synthesiser);
    });
    return Howler.ctx;
  }
}
