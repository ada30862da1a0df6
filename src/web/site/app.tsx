import type { Cartridge } from "../../cartridge/cartridge";
import { BUNDLED } from "../library/catalogue/bundled";
import type { Entry } from "../library/catalogue/entry";
import { labelOf } from "../library/catalogue/label";
import { Library } from "../library/menu/library";
import { Observable } from "../observable";
import type { BrowserPlayer } from "../player/browser-player";
import type { StudioRequest } from "../studio/workspace/props";
import { Dialogs } from "../ui/dialog";
import { explain } from "../ui/notices";
import type { PickedFile } from "../ui/pick-files";
import type { FileOpener } from "./open-files";

/** The site: a player, with the library, dialogs and studio around it. Its methods are what the buttons do. */
export class App extends Observable {
  readonly dialogs: Dialogs;
  readonly library: Library;
  studioRequest: StudioRequest | null = null;
  /** How many links are being opened. */
  private opening = 0;
  private opener: FileOpener | undefined;

  constructor(readonly player: BrowserPlayer) {
    super();
    this.dialogs = new Dialogs(() => player.suspend());
    this.library = new Library(BUNDLED, player.parts.store, {
      play: (entry) => this.withCartridge(entry, (id, cartridge) => player.play(id, cartridge)),
      share: (entry) => this.withCartridge(entry, (id, cartridge) => this.share(id, cartridge)),
      showSource: (entry) => this.withCartridge(entry, (id, cartridge) => this.openInStudio({ id, cartridge })),
    });
    player.menu = {
      frame: (input): void => {
        // The library is not shown meanwhile, so a press would start a game that nobody chose.
        if (!this.isOpeningLink) this.library.frame(input);
      },
    };
  }

  get studioOpen(): boolean {
    return this.player.parts.settings.current.studioOpen;
  }

  get isOpeningLink(): boolean {
    return this.opening > 0;
  }

  async whileOpeningLink(open: () => Promise<void>): Promise<void> {
    this.opening++;
    this.changed();
    try {
      await open();
    } finally {
      this.opening--;
      this.changed();
    }
  }

  setStudioOpen(studioOpen: boolean): void {
    if (!studioOpen) this.studioRequest = null;
    this.player.parts.settings.update({ studioOpen });
  }

  openInStudio(open: StudioRequest["open"]): void {
    this.studioRequest = { open };
    this.setStudioOpen(true);
    this.changed();
  }

  /** Adds files that were dropped, picked or pasted to the library, and starts them. */
  open(files: Promise<readonly PickedFile[]>): void {
    void this.player.notices.attempt(async (progress) => {
      const [picked, module] = await Promise.all([files, import("./open-files")]);
      this.opener ??= new module.FileOpener(this);
      return this.opener.open(picked, progress);
    });
  }

  share(id: string, cartridge: Cartridge): void {
    void this.player.notices.attempt(async () => {
      const { ShareMenu } = await import("../share/share-menu");
      void this.dialogs.show(`Share ${labelOf(cartridge).title}`, (close) => (
        <ShareMenu app={this} id={id} cartridge={cartridge} close={close} />
      ));
    });
  }

  backUp(): void {
    void this.player.notices.attempt(async (progress) => {
      const [{ exportBackup }, { recoverEdits }] = await Promise.all([
        import("../backup/actions"),
        import("../studio/workspace/unsaved"),
      ]);
      // A closed tab may have left keystrokes. A failure here must not cost the user the rest of the backup.
      await recoverEdits(this.player.parts.store).catch((error) =>
        this.player.notices.show("studio", { kind: "error", text: explain(error) }),
      );
      await exportBackup(this, progress);
    });
  }

  showSettings(): void {
    void this.player.notices.attempt(async () => {
      const { SettingsForm } = await import("../settings/settings-form");
      void this.dialogs.show("Settings", (close) => <SettingsForm app={this} close={close} />);
    });
  }

  private withCartridge({ id, load }: Entry, use: (id: string, cartridge: Cartridge) => unknown): void {
    this.library.select(id);
    void this.player.notices.attempt(async () => use(id, await load()));
  }
}
