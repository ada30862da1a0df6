import { warmUp } from "../../machine/warm-up";
import { SoundHint } from "../audio/sound-hint";
import type { Speaker } from "../audio/speaker";
import { connectedPads, Gamepads } from "../controls/gamepads";
import { isEditable, listenToKeys } from "../controls/key-targets";
import { Display } from "../display/display";
import { LibraryStore } from "../store/store";
import { Player, type PlayerParts } from "./player";
import { focusOnResuming } from "./resuming";
import { Settings } from "./settings";

export type BrowserPlayer = Player<PlayerParts & { readonly display: Display; readonly speaker: Speaker }>;

/** Browsers differ in which of these counts as permission to make sound. */
const GESTURES = ["keydown", "pointerdown", "pointerup", "touchend", "click"] as const;

function runForever(player: BrowserPlayer): void {
  const gamepads = new Gamepads();
  const soundHint = new SoundHint(player.parts.speaker, player.notices);
  const refresh = (nowMs: number): void => {
    requestAnimationFrame(refresh);
    const seats = gamepads.read(connectedPads(), player.parts.settings.current.pads);
    player.controls.setPads(seats);
    soundHint.follow(nowMs, seats.some(Boolean), player.session.machine);
    player.loop.refresh(nowMs);
  };
  requestAnimationFrame(refresh);
}

/** Makes a player from the browser's real devices, and switches it on. */
export function startPlayer(speaker: Speaker): BrowserPlayer {
  const now = (): number => performance.now();
  const player = new Player({
    now,
    speaker,
    store: new LibraryStore(),
    settings: new Settings(),
    display: new Display(),
  });
  const { keyboard } = player;
  listenToKeys(keyboard);
  focusOnResuming(player.session);
  for (const gesture of GESTURES) window.addEventListener(gesture, () => speaker.unlock(), { capture: true });
  window.addEventListener("blur", () => keyboard.releaseAll());
  window.addEventListener("focusin", (event) => isEditable(event.target) && keyboard.releaseAll());
  document.addEventListener("visibilitychange", () => player.setHidden(document.hidden));
  runForever(player);
  // Once the page is up, and while the first cartridge is on its way.
  setTimeout(warmUp);
  return player;
}
