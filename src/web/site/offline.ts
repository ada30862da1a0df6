import type { BrowserPlayer } from "../player/browser-player";
import type { App } from "./app";

/** A new worker downloads the whole site, so it waits until a game has had the network to itself. */
const AFTER_PLAY_MS = 2000;
/** For a visitor who starts none. */
const AFTER_ARRIVAL_MS = 10_000;

/** An update waits until it is asked for, and until all work is stored. */
function offerUpdate({ notices, parts }: BrowserPlayer, waiting: ServiceWorker): void {
  const run = async (): Promise<void> => {
    if (!(await parts.store.flush())) {
      notices.show("task", { kind: "error", text: "Some of your work is not stored. Export it before you update." });
      return;
    }
    notices.show("update", { kind: "progress", text: "Updating…" });
    // A request during the handover restarts the old worker, and Chromium then waits 30 seconds for it to fall idle.
    // This very click may have started one, by waking the speaker.
    await parts.speaker.loaded;
    if (waiting.state !== "installed") return location.reload();
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    waiting.postMessage({ type: "SKIP_WAITING" });
  };
  notices.show("update", { kind: "info", text: "A new version of Q-12 is ready.", action: { label: "Update", run } });
}

async function register(player: BrowserPlayer): Promise<void> {
  const registration = await navigator.serviceWorker.register("sw.js");
  const check = (): void => {
    if (registration.waiting && navigator.serviceWorker.controller) offerUpdate(player, registration.waiting);
  };
  const follow = (): void => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", follow);
  follow();
  check();
}

export function workOffline(app: App): void {
  const { player } = app;
  let hasStarted = false;
  const startIn = (delayMs: number): void => {
    setTimeout(() => {
      if (hasStarted) return;
      if (app.isOpeningLink) return startIn(AFTER_PLAY_MS);
      hasStarted = true;
      // Where the browser refuses service workers, the site still works online.
      register(player).catch(() => undefined);
    }, delayMs);
  };
  const unsubscribe = player.session.subscribe(() => {
    if (player.session.inserted === null) return;
    unsubscribe();
    startIn(AFTER_PLAY_MS);
  });
  // With a worker in charge already, nothing else needs the network.
  startIn(navigator.serviceWorker?.controller ? AFTER_PLAY_MS : AFTER_ARRIVAL_MS);
}
