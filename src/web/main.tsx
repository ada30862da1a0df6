import "./ui/base.css";
import { render } from "preact";
import { Speaker } from "./audio/speaker";
import { hasFolders } from "./library/folders/access";
import { foldersOf } from "./library/folders/folders";
import { keepHistory } from "./library/history/auto-versions";
import { historyChanges } from "./library/history/changes";
import { startPlayer } from "./player/browser-player";
import { App } from "./site/app";
import { keepStorage } from "./site/keep-storage";
import { followLinks } from "./site/links";
import { workOffline } from "./site/offline";
import { Page } from "./site/page";
import { acceptDrops } from "./ui/pick-files";

const app = new App(startPlayer(new Speaker()));
acceptDrops((files) => app.open(files));
keepHistory(app.player);
historyChanges.followOtherTabs();
if (hasFolders()) foldersOf(app.player).start();

if (new URLSearchParams(location.search).has("watch")) {
  void app.player.notices.attempt(async () => (await import("./site/watch")).watchCartridge(app.player));
} else {
  followLinks(app);
  keepStorage(app);
  if (import.meta.env.PROD) workOffline(app);
}

// Last, so that a link never shows the library first.
document.getElementById("splash")?.remove();
render(<Page app={app} />, document.body.appendChild(document.createElement("div")));
