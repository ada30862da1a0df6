import { fstatSync, writeSync } from "node:fs";

const DESCRIPTORS = { stdout: 1, stderr: 2 };

/** Standard output or error. Node's streams take long to load, so a file or a pipe with room is written without them. */
export class StandardStream {
  private opened: NodeJS.WriteStream | undefined;

  constructor(
    private readonly name: keyof typeof DESCRIPTORS,
    private readonly onError: (error: NodeJS.ErrnoException) => void,
  ) {}

  get isTerminal(): boolean {
    return fstatSync(DESCRIPTORS[this.name]).isCharacterDevice() && this.stream.isTTY === true;
  }

  /** False once Node's stream is in use, which may have more to write, or a failure to report. */
  get isFlushed(): boolean {
    return this.opened === undefined;
  }

  write(text: string): void {
    // An untrusted program must not be able to send escape sequences to the user's terminal.
    if (this.isTerminal) this.stream.write(text.replace(/(?![\n\t])\p{Cc}/gu, "\ufffd"));
    else if (this.opened !== undefined) this.opened.write(text);
    else this.writeDirectly(Buffer.from(text));
  }

  /** The line is cut to fit, since one that wraps could not be rewritten. */
  rewriteLine(line: string): void {
    const { stream } = this;
    stream.cursorTo(0);
    this.write(line.slice(0, (stream.columns || 80) - 1));
    stream.clearLine(1);
  }

  private get stream(): NodeJS.WriteStream {
    this.opened ??= process[this.name].on("error", this.onError);
    return this.opened;
  }

  private writeDirectly(bytes: Uint8Array): void {
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(DESCRIPTORS[this.name], bytes, written);
    } catch {
      // The stream waits for room in a full pipe, and reports any other failure.
      this.stream.write(bytes.subarray(written));
    }
  }
}
