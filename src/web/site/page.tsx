import "./site.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Handheld } from "../handheld/handheld";
import { PlayerTools } from "../handheld/player-tools";
import { labelOf } from "../library/catalogue/label";
import { LibraryScreens } from "../library/menu/library-screens";
import { useObserved } from "../observable";
import { DialogStack } from "../ui/dialog";
import { NoticeList } from "../ui/notice-list";
import { pickFiles } from "../ui/pick-files";
import { ToolButton } from "../ui/tool-button";
import type { App } from "./app";
import { Guide } from "./guide";
import { LibraryTools } from "./library-tools";
import { Loading } from "./loading";
import { StudioPanel } from "./studio-panel";

function Toolbar({ app }: { readonly app: App }): JSX.Element {
  const { player, library } = app;
  const { inserted } = useObserved(player.session);
  const share = (): void => {
    if (inserted) app.share(inserted.id, inserted.cartridge);
    else if (library.selected) library.actions.share(library.selected);
  };
  const toggleStudio = (): void => {
    const studio = document.getElementById("studio");
    // On a phone, Run leaves the open studio below the fold.
    const isOutOfSight = studio !== null && studio.getBoundingClientRect().top > window.innerHeight / 2;
    if (isOutOfSight) studio.scrollIntoView({ block: "start" });
    else app.setStudioOpen(!app.studioOpen);
  };
  return (
    <div class="toolbar" role="toolbar" aria-label="Console" data-playing={inserted !== null}>
      <ToolButton icon="library" label="Library" pressed={!inserted} onPress={() => player.session.eject()} />
      <ToolButton icon="new" label="New" onPress={() => app.openInStudio("new")} />
      <ToolButton icon="open" label="Open" onPress={() => app.open(pickFiles())} />
      <PlayerTools player={player} />
      <ToolButton icon="share" label="Share" onPress={share} />
      <ToolButton icon="source" label="Studio" pressed={app.studioOpen} onPress={toggleStudio} />
      <ToolButton icon="help" label="Help" onPress={() => app.openInStudio("help")} />
      <ToolButton icon="settings" label="Settings" onPress={() => app.showSettings()} />
    </div>
  );
}

export function Page({ app }: { readonly app: App }): JSX.Element {
  const { player, library, dialogs, studioOpen, studioRequest } = useObserved(app);
  const { inserted } = useObserved(player).session;
  useEffect(() => {
    document.title = inserted
      ? `${labelOf(inserted.cartridge, player.parts.store.get(inserted.id)?.title).title} · Q-12`
      : "Q-12";
  }, [inserted]);
  useEffect(() => {
    const helpOnKey = (event: KeyboardEvent): void => {
      if (event.key !== "F1" || event.defaultPrevented) return;
      event.preventDefault();
      app.openInStudio("help");
    };
    window.addEventListener("keydown", helpOnKey);
    return () => window.removeEventListener("keydown", helpOnKey);
  }, [app]);
  useEffect(() => {
    // On a phone the studio opens below the fold.
    if (studioOpen) document.getElementById("studio")?.scrollIntoView({ behavior: "smooth", block: "start" });
  }, [studioOpen, studioRequest]);
  return (
    <main class="page" data-studio={studioOpen}>
      <h1 class="page-title">Q-12</h1>
      <Toolbar app={app} />
      <Handheld
        player={player}
        studioOpen={studioOpen}
        menu={(layout) =>
          app.isOpeningLink ? (
            <Loading layout={layout} />
          ) : (
            <LibraryScreens library={library} layout={layout} tools={<LibraryTools app={app} />} />
          )
        }
      />
      {studioOpen ? (
        <StudioPanel
          player={player}
          dialogs={dialogs}
          request={studioRequest}
          share={(id, cartridge) => app.share(id, cartridge)}
          close={() => app.setStudioOpen(false)}
        />
      ) : (
        <Guide app={app} />
      )}
      <NoticeList notices={player.notices} />
      <DialogStack dialogs={dialogs} />
    </main>
  );
}
