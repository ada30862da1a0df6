import { Howl } from "howler";
import type { Patch } from "../../hardware/sound/patch";
import type { Sound } from "../../hardware/sound/sound";
import { EFFECT_TRACK, EFFECT_VOICES, type VoiceSegment } from "../../hardware/sound/voice";
import type { Synthesiser } from "./synthesiser";

interface Effect {
  /** Undefined until the effect has been made and decoded. */
  howl?: Howl;
  /** The latest request to play it before then. */
  waiting?: VoiceSegment;
}

/** Plays BEEP's effects as Howls, each made from the chip's own samples when it is first needed. */
export class EffectPlayer {
  private readonly effects = new Map<Patch, Effect>();
  /** Oldest first. */
  private playing: { readonly howl: Howl; readonly id: number }[] = [];

  constructor(private readonly synthesiser: Synthesiser) {}

  frame(sound: Sound): void {
    for (const segment of sound.steps[0] ?? []) {
      if (segment.track !== EFFECT_TRACK || segment.position > 0) continue;
      const effect = this.effects.get(segment.source) ?? this.load(segment.source);
      if (effect.howl) this.play(effect.howl, segment);
      else effect.waiting = segment;
    }
  }

  silence(): void {
    for (const { howl, id } of this.playing) howl.stop(id);
    this.playing = [];
    for (const effect of this.effects.values()) effect.waiting = undefined;
  }

  private play(howl: Howl, { rate, to }: VoiceSegment): void {
    this.playing = this.playing.filter((effect) => effect.howl.playing(effect.id));
    const oldest = this.playing.length >= EFFECT_VOICES ? this.playing.shift() : undefined;
    oldest?.howl.stop(oldest.id);
    const id = howl.play();
    const volume = Math.min(1, Math.hypot(to.left, to.right));
    // Web Audio's panner is of equal power, like the chip's, so the two gains give back the volume and the pan.
    // Howler starts a sound all over again to add a panner, so a centred one goes without.
    if (to.left !== to.right) howl.stereo((4 * Math.atan2(to.right, to.left)) / Math.PI - 1, id);
    howl.volume(to.left === to.right ? volume * Math.SQRT1_2 : volume, id);
    if (rate !== 1) howl.rate(rate, id);
    this.playing.push({ howl, id });
  }

  private load(patch: Patch): Effect {
    const effect: Effect = {};
    this.effects.set(patch, effect);
    // Howler decodes a data URL itself, with no request for a Content-Security-Policy to refuse.
    this.synthesiser.make("url", patch, (src) => {
      const howl = new Howl({ src, format: ["wav"], preload: false });
      howl.once("load", () => {
        effect.howl = howl;
        if (effect.waiting) this.play(howl, effect.waiting);
      });
      howl.load();
    });
    return effect;
  }
}
