/** The compiler's thread, which leaves the main one free for the chain, the sandbox and Ctrl+C. */
import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import type { BuildRequest } from "../compiler/api.ts";
import { Compiler } from "../compiler/compiler.ts";
import { readLibrarySources } from "./library-sources.ts";

const compiler = new Compiler(readLibrarySources(workerData.crates), readFileSync(workerData.precompiled, "utf8"));
parentPort?.on("message", (request: BuildRequest) => parentPort?.postMessage(compiler.build(request)));
