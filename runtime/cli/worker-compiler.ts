import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { BuildRequest, BuildResult } from "../compiler/api.ts";
import type { CompilerHost } from "../shell/host.ts";
import type { Installation } from "./installation.ts";

/** Builds one request at a time, in a thread that starts on first use. */
export class WorkerCompiler implements CompilerHost {
  readonly #installation: Installation;
  #worker: Worker | undefined;

  constructor(installation: Installation) {
    this.#installation = installation;
  }

  async build(request: BuildRequest, signal: AbortSignal): Promise<BuildResult> {
    const { compilerWorker, crates, precompiled } = this.#installation;
    // A compiler makes much short-lived garbage, which a large nursery collects cheaply.
    this.#worker ??= new Worker(compilerWorker, {
      workerData: { crates, precompiled },
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
    });
    this.#worker.postMessage(request);
    try {
      const [result] = await once(this.#worker, "message", { signal });
      return result;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  dispose(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
