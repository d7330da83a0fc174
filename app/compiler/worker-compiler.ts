import type { BuildRequest, BuildResult } from "../../runtime/compiler/api.ts";
import { SupervisedWorker } from "../workers/supervised-worker.ts";
import type { CompilerService } from "./compiler-service.ts";

/** The compiler, in a worker that keeps its analysed libraries from one build to the next. */
export class WorkerCompiler {
  readonly worker = new SupervisedWorker<CompilerService>(
    "The compiler",
    () => new Worker(new URL("./compiler.worker.ts", import.meta.url), { type: "module", name: "compiler" }),
  );

  /** Starts the worker ahead of need. A failure is met again, and reported, by the first build. */
  prepare(): void {
    this.worker.call((service) => service.prepare()).catch(() => {});
  }

  /** A build never yields, so aborting it ends the worker. The next build starts another. */
  async build(request: BuildRequest, signal?: AbortSignal): Promise<BuildResult> {
    const stop = (): void => this.worker.stop();
    signal?.addEventListener("abort", stop);
    try {
      return await this.worker.call((service) => service.build(request));
    } finally {
      signal?.removeEventListener("abort", stop);
    }
  }
}
