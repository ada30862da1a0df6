/** The part of the phone benchmark that runs in the page. It is sent there as text, so it can import only types. */
import type { FrameInput } from "../hardware/input/frame-input";
import type { MachineOptions } from "../machine/machine";
import type { App } from "../web/site/app";

export interface Play {
  /** A bundled game's id, or a `.q12` in Base64. */
  readonly game: { readonly id: string } | { readonly q12: string };
  readonly options: MachineOptions;
  /** One for each frame. */
  readonly inputs: readonly FrameInput[];
}

/** One refresh of the display. Times are in milliseconds. */
export interface Refresh {
  /** When the display asked for a picture. */
  readonly asked: number;
  /** When the page had finished it: script, style, layout and paint. */
  readonly ready: number;
  /** How many of the machine's frames were complete by then. */
  readonly frames: number;
}

export interface Played {
  readonly refreshes: readonly Refresh[];
  /** The SHA-1 of the last frame's pixels. */
  readonly picture: string;
  readonly hadSound: boolean;
}

/** Starts a game as a visitor does, works the page's controls frame by frame, and times every refresh. */
export async function playInPage({ game, options, inputs }: Play): Promise<Played> {
  // The page has no globals, but Preact keeps what it has rendered on the container.
  const root = document.querySelector("main")?.parentElement as unknown as { __k: { __k: { props: { app: App } }[] } };
  const { app } = root.__k.__k[0].props;
  const { session, controls, loop, parts } = app.player;

  let frames = 0;
  const pressForNextFrame = (): void => {
    const { buttons, touch } = inputs[frames];
    controls.hold("benchmark", buttons);
    if (touch) controls.touch(touch);
    else controls.lift();
  };
  const insert = session.insert.bind(session);
  session.insert = (id, cartridge, own) => {
    insert(id, cartridge, { ...own, ...options });
    pressForNextFrame();
  };
  session.onFrame(() => (++frames < inputs.length ? pressForNextFrame() : session.pause()));

  const refreshes: Refresh[] = [];
  const { port1, port2 } = new MessageChannel();
  const refresh = loop.refresh.bind(loop);
  loop.refresh = (asked) => {
    refresh(asked);
    // A message that is posted in an animation frame arrives once the browser has rendered that frame.
    if (frames > 0) port1.postMessage({ asked, frames });
  };
  await new Promise<void>((finish, fail) => {
    session.subscribe(() => session.crash && fail(session.crash));
    addEventListener("error", ({ error }) => fail(error));
    port2.onmessage = ({ data }) => {
      refreshes.push({ ...data, ready: performance.now() });
      if (data.frames < inputs.length) return;
      port2.close();
      finish();
    };
    if ("id" in game) location.hash = game.id;
    else {
      const file = new File([Uint8Array.from(atob(game.q12), (byte) => byte.charCodeAt(0))], "game.q12");
      app.open(Promise.resolve([{ path: file.name, file }]));
    }
  });
  const hash = await crypto.subtle.digest("SHA-1", new Uint8Array(session.machine?.pixels() ?? []));
  return {
    refreshes,
    picture: btoa(String.fromCharCode(...new Uint8Array(hash))),
    hadSound: !parts.speaker.muted && !parts.speaker.isHeldBack,
  };
}
