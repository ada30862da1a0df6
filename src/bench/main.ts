/** `npm run bench -- [kernels | frames | phone | link | start | memory] [CARTRIDGE...]`. It prints the tables of docs/performance.md. */
import { cpus } from "node:os";

const PARTS = ["kernels", "frames", "phone", "link", "start", "memory"];
const args = process.argv.slice(2);
const chosen = PARTS.includes(args[0]) ? args.splice(0, 1) : PARTS;

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
if (chosen.includes("frames")) await (await import("./frames")).benchFrames(args);
if (chosen.includes("phone")) await (await import("./late-frames")).benchLateFrames(args);
if (chosen.includes("link")) await (await import("./link")).benchLinks(args);
if (chosen.includes("start")) (await import("./start")).benchStart();
if (chosen.includes("memory")) await (await import("./frames")).benchMemory(args[0]);
if (chosen.includes("kernels")) await (await import("./kernels")).benchKernels();
