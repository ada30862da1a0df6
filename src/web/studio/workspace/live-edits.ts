/** Gives the running game each edit to its programs, once the typing pauses. */
import type { Cartridge } from "../../../cartridge/cartridge";
import { Reloader } from "../../player/reloader";
import type { Workspace } from "./workspace";

export const TYPING_PAUSE_MS = 700;

function hasSamePrograms(a: Cartridge, b: Cartridge): boolean {
  const [first, second] = [a, b].map(({ files }) => files.filter(({ type }) => type === "PRG"));
  const isSame = (file: Cartridge["files"][number], index: number): boolean => {
    const other = second[index];
    return file.type === "PRG" && other.type === "PRG" && file.name === other.name && file.source === other.source;
  };
  return a.entry === b.entry && first.length === second.length && first.every(isSame);
}

export function connectLiveEdits(workspace: Workspace): void {
  const { player } = workspace;
  const { settings } = player.parts;
  const reloader = new Reloader(player);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let { cartridge, opening } = workspace;
  let { liveEdits } = settings.current;
  let { machine } = player.session;

  const isWanted = (): boolean =>
    settings.current.liveEdits && workspace.hasUnrunEdits && !workspace.isTextAsRun && reloader.hasMoment;
  const reload = async (): Promise<void> => {
    if (!isWanted()) return;
    // Saving may make a copy, under whose id the game's saves then belong.
    await workspace.save();
    if (!isWanted()) return;
    const outcome = await reloader.reload(workspace.id, workspace.cartridge);
    if (outcome.kind === "refused") reloader.say(`${outcome.reason} The old code is still running; press Run.`);
  };
  const schedule = (): void => {
    reloader.cancel();
    clearTimeout(timer);
    timer = setTimeout(() => isWanted() && player.notices.attempt(reload), TYPING_PAUSE_MS);
  };

  workspace.subscribe(() => {
    if (workspace.cartridge === cartridge) return;
    if (workspace.opening !== opening) reloader.cancel();
    else if (!hasSamePrograms(cartridge, workspace.cartridge)) schedule();
    ({ cartridge, opening } = workspace);
  });
  settings.subscribe(() => {
    if (settings.current.liveEdits !== liveEdits) schedule();
    ({ liveEdits } = settings.current);
  });
  player.session.subscribe(() => {
    if (player.session.machine === machine) return;
    ({ machine } = player.session);
    reloader.dismiss();
    // The edit has been run. Left waiting, it would be given to an earlier version that is loaded next.
    if (workspace.isTextAsRun) clearTimeout(timer);
  });
}
