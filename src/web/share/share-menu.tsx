import "./share.css";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Cartridge, entryOf } from "../../cartridge/cartridge";
import { writeLink } from "../../cartridge/q12/link";
import { describeFault, type FaultReport } from "../../cpu/fault";
import { PTC_DIALECT } from "../../dialects/registry";
import { checkProgram } from "../../machine/check";
import { loadCompilers } from "../../machine/compile";
import { deleteCartridge } from "../library/bin/deleting";
import { BUNDLED } from "../library/catalogue/bundled";
import { labelOf } from "../library/catalogue/label";
import { FolderRow } from "../library/folders/folder-row";
import type { PageContext } from "../player/player";
import { Option } from "../ui/dialog";
import { explain } from "../ui/notices";
import {
  saveCartridgePicture,
  saveGif,
  saveHtml,
  savePtc,
  saveQ12,
  saveQrSheet,
  saveSaves,
  saveScreenshot,
  saveText,
} from "./exports";

interface ShareProps {
  readonly app: PageContext;
  readonly id: string;
  readonly cartridge: Cartridge;
  readonly close: () => void;
}

function linkTo(id: string, cartridge: Cartridge): { link?: string; refusal?: string } {
  try {
    const fragment = BUNDLED.some((entry) => entry.id === id) ? encodeURI(id) : writeLink(cartridge);
    return { link: `${location.origin}${location.pathname}#${fragment}` };
  } catch (error) {
    return { refusal: explain(error) };
  }
}

function LinkField({ id, cartridge }: Pick<ShareProps, "id" | "cartridge">): JSX.Element {
  const { link, refusal } = useMemo(() => linkTo(id, cartridge), [id, cartridge]);
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState("Whoever opens the link plays at once.");
  if (link === undefined) return <p role="alert">{refusal}</p>;
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome("Copied.");
    } catch {
      field.current?.select();
      setOutcome("The browser keeps its clipboard closed. The link is selected, for you to copy.");
    }
  };
  return (
    <>
      <p class="link-field">
        <button type="button" class="button button-primary" onClick={copy}>
          Copy link
        </button>
        <input
          ref={field}
          type="text"
          aria-label="Link"
          readOnly
          value={link}
          onFocus={(event) => event.currentTarget.select()}
        />
      </p>
      <p class="hint" role="status">
        {outcome}
      </p>
    </>
  );
}

/** Sharing stays possible, since a link is also how one asks for help with a mistake. */
function ProblemNote({ cartridge }: Pick<ShareProps, "cartridge">): JSX.Element | null {
  const [problem, setProblem] = useState<FaultReport>();
  useEffect(() => {
    // Without its compiler, as when offline, there is nothing to say.
    loadCompilers(cartridge.files).then(
      () => setProblem(checkProgram(cartridge, entryOf(cartridge))[0]),
      () => undefined,
    );
  }, [cartridge]);
  if (problem === undefined) return null;
  return (
    <p class="share-problem" role="alert">
      This program has a mistake, at which it will stop for whoever opens it. {describeFault(problem)}
    </p>
  );
}

async function confirmDeletion(app: PageContext, id: string, cartridge: Cartridge): Promise<void> {
  const text = "It goes to the bin with its saves, slots and history. The bin is in the library.";
  const isSure = await app.dialogs.choose(`Delete ${labelOf(cartridge).title}?`, text, [
    { label: "Keep it", value: false },
    { label: "Move to the bin", value: true },
  ]);
  if (isSure) await deleteCartridge(app, id);
}

export function ShareMenu({ app, id, cartridge, close }: ShareProps): JSX.Element {
  const { session, notices, parts } = app.player;
  const machine = session.inserted?.id === id ? session.machine : null;
  const fitsRealMachine = cartridge.files.every((file) => file.type !== "PRG" || file.dialect === PTC_DIALECT);
  const doing = (work: (progress: (text: string) => void) => unknown) => (): void => {
    close();
    void notices.attempt(async (progress) => work(progress));
  };
  return (
    <>
      <ProblemNote cartridge={cartridge} />
      <LinkField id={id} cartridge={cartridge} />
      <h3>Download</h3>
      <div class="options">
        <Option label="Cartridge file" hint="A .q12 with everything in it." onPress={doing(() => saveQ12(cartridge))} />
        <Option
          label="Cartridge picture"
          hint="A labelled PNG with the whole game inside."
          onPress={doing(() => saveCartridgePicture(cartridge, machine))}
        />
        <Option
          label="Web page"
          hint="One HTML file that plays anywhere."
          onPress={doing(() => saveHtml(id, cartridge))}
        />
        <Option label="Program text" hint="For your own editor." onPress={doing(() => saveText(cartridge))} />
        <Option
          label="Saved files"
          hint="What the program has saved."
          onPress={doing(async () => saveSaves(cartridge, await parts.store.savesOf(id)))}
        />
        {fitsRealMachine && (
          <>
            <Option label=".PTC file" hint="For Petit Computer's SD card." onPress={doing(() => savePtc(cartridge))} />
            <Option
              label="QR sheet"
              hint="For Petit Computer's camera."
              onPress={doing((progress) => saveQrSheet(cartridge, progress))}
            />
          </>
        )}
        {machine && (
          <>
            <Option
              label="Screenshot"
              hint="Both screens, as a PNG."
              onPress={doing(() => saveScreenshot(cartridge, machine))}
            />
            <Option
              label="GIF"
              hint="The last ten seconds of play."
              onPress={doing((progress) => saveGif(cartridge, session.debug, progress))}
            />
          </>
        )}
      </div>
      {parts.store.get(id) && <FolderRow player={app.player} id={id} />}
      {parts.store.get(id) && (
        <p class="field">
          <span class="hint">This cartridge is stored in this browser.</span>
          <button type="button" class="button button-danger" onClick={doing(() => confirmDeletion(app, id, cartridge))}>
            Delete
          </button>
        </p>
      )}
    </>
  );
}
