#!/usr/bin/env node
import type * as command from "../command";
import { Chunks, COMMAND_CHUNK } from "./chunks";

(new Chunks(import.meta.url).require(`./${COMMAND_CHUNK}`) as typeof command).runInProcess();
