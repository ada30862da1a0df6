/** Adds versions to the history automatically, as cartridges change. */
import type { Cartridge } from "../../../cartridge/cartridge";
import type { Player } from "../../player/player";
import { explain } from "../../ui/notices";
import type { Reason } from "./database";
import { losesArt, losesWork } from "./loss";

const EDIT_INTERVAL_MS = 120_000;
/** Dragging a selection overwrites many pixels at every step, which must not make a version each time. */
const ART_INTERVAL_MS = 10_000;

/** A failure is shown, and does not stop the edit. */
export function keepOrWarn({ notices, parts }: Player, id: string, cartridge: Cartridge, reason: Reason): void {
  import("./versions")
    .then(({ keepVersion }) => keepVersion(id, cartridge, reason))
    .catch((error) => {
      if (parts.store.problem !== null) return;
      notices.show("history", { kind: "error", text: `${explain(error)} The history is not being kept.` });
    });
}

function reasonToKeep(before: Cartridge, after: Cartridge, sinceKeptMs: number): Reason | undefined {
  if (losesWork(before, after) || (sinceKeptMs >= ART_INTERVAL_MS && losesArt(before, after))) return "deletion";
  return sinceKeptMs >= EDIT_INTERVAL_MS ? "edit" : undefined;
}

/** Watches the library, so it sees a change whatever made it, even a tab of a release that had no history. */
export function keepHistory(player: Player): void {
  const { store } = player.parts;
  const keptAt = new Map<string, number>();
  let known = new Map(store.cartridges.map((own) => [own.id, own]));
  store.subscribe(() => {
    const earlier = known;
    known = new Map(store.cartridges.map((own) => [own.id, own]));
    for (const [id, { revision, cartridge }] of known) {
      const before = earlier.get(id);
      if (before === undefined || before.revision === revision) continue;
      const reason = reasonToKeep(before.cartridge, cartridge, Math.abs(Date.now() - (keptAt.get(id) ?? 0)));
      if (reason === undefined) continue;
      keptAt.set(id, Date.now());
      keepOrWarn(player, id, before.cartridge, reason);
    }
  });
}
