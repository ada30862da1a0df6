#!/usr/bin/env node
/** The built command's first file. It is built as CommonJS. */
import type * as command from "../command";
import { Chunks, COMMAND_CHUNK } from "./chunks";

(new Chunks(import.meta.url, require).require(`./${COMMAND_CHUNK}`) as typeof command).runInProcess();
