import { InputError } from "../../cartridge/cartridge";
import { Observable } from "../observable";

const INFO_MS = 5000;

interface Action {
  readonly label: string;
  run(): void;
}

export interface Notice {
  readonly kind: "info" | "progress" | "error";
  readonly text: string;
  readonly action?: Action;
  /** Several actions, of which the user takes one. */
  readonly choices?: readonly Action[];
}

/** Shows how far a task has come. With `cancel`, it offers to stop it. */
export type Progress = (text: string, cancel?: () => void) => void;

/** How Chromium, Firefox, Safari and Vite word it. */
const FAILED_DOWNLOAD = /dynamically imported module|Importing a module script failed|Unable to preload CSS/;

/** A browser may remember a script's failure until the page is loaded again. */
const RELOAD: Action = { label: "Reload", run: () => location.reload() };

function isFailedDownload(error: unknown): boolean {
  return error instanceof Error && !(error instanceof InputError) && FAILED_DOWNLOAD.test(error.message);
}

export function explain(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (isFailedDownload(error))
    return "A part of Q-12 could not be downloaded. Check your connection, and reload the page.";
  return `Q-12 could not do that: ${error instanceof Error ? error.message : String(error)}`;
}

/** Messages laid over the page. A topic holds one at a time, so a new message replaces the stale one. */
export class Notices extends Observable {
  readonly byTopic = new Map<string, Notice>();

  show(topic: string, notice: Notice): void {
    this.byTopic.set(topic, notice);
    this.changed();
    if (notice.kind !== "info" || notice.action || notice.choices) return;
    setTimeout(() => this.byTopic.get(topic) === notice && this.dismiss(topic), INFO_MS);
  }

  dismiss(topic: string): void {
    if (this.byTopic.delete(topic)) this.changed();
  }

  /** Runs `work`, which may report progress. The text it returns is shown, and so is its failure. */
  async attempt(work: (progress: Progress) => Promise<unknown>): Promise<void> {
    const topic = "task";
    this.dismiss(topic);
    try {
      const outcome = await work((text, run) =>
        this.show(topic, { kind: "progress", text, action: run && { label: "Cancel", run } }),
      );
      if (typeof outcome === "string") this.show(topic, { kind: "info", text: outcome });
      else if (this.byTopic.get(topic)?.kind === "progress") this.dismiss(topic);
    } catch (error) {
      this.show(topic, { kind: "error", text: explain(error), ...(isFailedDownload(error) && { action: RELOAD }) });
    }
  }
}
