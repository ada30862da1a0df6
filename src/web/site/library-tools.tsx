import type { JSX } from "preact";
import { countBinEntries } from "../library/bin/count";
import { hasFolders, pickFolder } from "../library/folders/access";
import { foldersOf } from "../library/folders/folders";
import { useHistory } from "../library/history/use-history";
import type { PickedFile } from "../ui/pick-files";
import { handingBackFocus } from "../ui/tool-button";
import type { App } from "./app";

async function showBin({ player, dialogs }: App): Promise<void> {
  const { BinList } = await import("../library/bin/bin-list");
  void dialogs.show("Bin", () => <BinList player={player} dialogs={dialogs} />);
}

async function scanCodes(app: App): Promise<void> {
  const { Scanner } = await import("./camera");
  const scanned = app.dialogs.show<PickedFile[]>("Scan QR codes", (close) => <Scanner finish={close} />);
  void scanned.then((files) => files && app.open(Promise.resolve(files)));
}

async function openFolder(app: App): Promise<string | undefined> {
  const picked = await pickFolder();
  if (picked === undefined) return undefined;
  const { id, warning } = await foldersOf(app.player).open(picked);
  const entry = app.library.find(id);
  if (entry) {
    app.library.select(id);
    app.openInStudio({ id, cartridge: await entry.load() });
  }
  return warning ?? `Edits are now written to the folder ${picked.name}.`;
}

/** The buttons above the library's shelves. */
export function LibraryTools({ app }: { readonly app: App }): JSX.Element {
  const count = useHistory(countBinEntries).value ?? 0;
  const button = (label: string, work: (app: App) => Promise<unknown>): JSX.Element => (
    <button type="button" onClick={handingBackFocus(() => app.player.notices.attempt(() => work(app)))}>
      {label}
    </button>
  );
  return (
    <>
      {button("Scan", scanCodes)}
      {hasFolders() && button("Work in a folder", openFolder)}
      {button(count > 0 ? `Bin (${count})` : "Bin", showBin)}
    </>
  );
}
