import { proxy } from "comlink";
import type { RpcSocket } from "../../runtime/rpc/endpoint.ts";
import type { PrivateChain } from "../../runtime/shell/host.ts";
import type { Entry } from "../storage/indexed-store.ts";
import type { StorageProblem } from "../storage/storage-health.ts";
import { siteUrl } from "../workers/generated-assets.ts";
import { SupervisedWorker } from "../workers/supervised-worker.ts";
import type { ChainEvent, ChainService } from "./chain-service.ts";
import type { Ledger } from "./shared-cluster.ts";

/** A chain in a worker of its own. */
export class WorkerChain implements Ledger, PrivateChain {
  readonly #worker: SupervisedWorker<ChainService>;
  readonly #sockets = new Map<number, (message: string) => void>();
  #nextSocket = 0;
  #isDisposed = false;

  constructor(isStored: boolean, onChanged?: (problem: StorageProblem | undefined) => void) {
    const onEvent = (event: ChainEvent): void => {
      if (event.kind === "changed") onChanged?.(event.problem);
      else this.#sockets.get(event.socket)?.(event.message);
    };
    this.#worker = new SupervisedWorker<ChainService>(
      "The chain",
      () => new Worker(new URL("./chain.worker.ts", import.meta.url), { type: "module", name: "chain" }),
      (service) => service.open({ site: siteUrl(), isStored }, proxy(onEvent)),
    );
  }

  call(body: string): Promise<string> {
    if (this.#isDisposed) return Promise.reject(new Error("The private chain is closed."));
    return this.#worker.call((service) => service.call(body));
  }

  openSocket(onMessage: (message: string) => void): RpcSocket {
    const socket = this.#nextSocket++;
    this.#sockets.set(socket, onMessage);
    // Like a WebSocket's, these failures go unreported: whoever waits on a subscription also makes calls.
    const ignore = (): void => {};
    return {
      send: (message) => {
        if (this.#sockets.has(socket)) this.#worker.call((service) => service.send(socket, message)).catch(ignore);
      },
      close: () => {
        if (this.#sockets.delete(socket)) this.#worker.call((service) => service.closeSocket(socket)).catch(ignore);
      },
    };
  }

  dump(): Promise<Entry[]> {
    return this.#worker.call((service) => service.dump());
  }

  replace(entries: readonly Entry[]): Promise<void> {
    return this.#worker.call((service) => service.replace(entries));
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#sockets.clear();
    this.#worker.stop();
  }
}
