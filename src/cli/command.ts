/** The command, joined to its process. */
import { main } from "./main";
import { StandardStream } from "./standard-stream";
import { ExitCode } from "./terminal";

export { main };

export function runInProcess(): void {
  // A failure to write to standard error cannot be reported, and must not change the exit code.
  const errors = new StandardStream("stderr", () => undefined);
  const output = new StandardStream("stdout", ({ code }) => {
    // A reader such as `head` may leave before we have finished, and that is no failure.
    if (code === "EPIPE") return;
    errors.write(`q12: The output cannot be written (${code}).\n`);
    process.exit(ExitCode.BadInput);
  });
  void main(process.argv.slice(2), {
    write: (text) => output.write(text),
    writeError: (line) => errors.write(`${line}\n`),
    get showProgress() {
      return errors.isTerminal ? (line: string): void => errors.rewriteLine(line) : undefined;
    },
  }).then((code) => {
    process.exitCode = code;
    // Left to end by itself, Node takes some milliseconds to free its memory. A server has more to do.
    if (output.isFlushed && errors.isFlushed && process.getActiveResourcesInfo().length === 0) process.exit();
  });
}
