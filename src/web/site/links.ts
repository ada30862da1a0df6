import type { App } from "./app";

export const LINK_NOTICE = "link";

/** Plays what the address names after its "#": a bundled cartridge's id, or a whole cartridge. */
export function followLinks(app: App): void {
  const { player, library } = app;
  let linkedId: string | undefined;

  const open = async (fragment: string): Promise<void> => {
    const entry = library.entries.find(({ id }) => encodeURI(id) === fragment);
    if (entry) {
      library.select(entry.id);
      await player.play(entry.id, await entry.load());
    } else {
      const { openLink } = await import("./open-link");
      await openLink(app, fragment);
    }
  };

  const follow = async (): Promise<void> => {
    const fragment = location.hash.slice(1);
    linkedId = undefined;
    if (fragment === "") return;
    await app.whileOpeningLink(() => open(fragment));
    linkedId = player.session.inserted?.id;
  };

  // Once the visitor moves on, a reload must not bring the link's cartridge back.
  player.session.subscribe(() => {
    if (linkedId === undefined || linkedId === player.session.inserted?.id) return;
    linkedId = undefined;
    player.notices.dismiss(LINK_NOTICE);
    history.replaceState(null, "", location.pathname + location.search);
  });
  window.addEventListener("hashchange", () => player.notices.attempt(follow));
  void player.notices.attempt(follow);
}
