/** The script of the synthesiser's thread. */
import { answer, type Request } from "./synthesis";

addEventListener("message", ({ data }: MessageEvent<Request>) => postMessage(answer(data)));
