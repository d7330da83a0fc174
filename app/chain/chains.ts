import { createStore } from "zustand";
import type { Settings } from "../../runtime/project/settings.ts";
import { RpcClient } from "../../runtime/shell/cluster/rpc-client.ts";
import type { ChainHost, PrivateChain } from "../../runtime/shell/host.ts";
import { remoteEndpoint } from "../../runtime/shell/remote-endpoint.ts";
import { watchStored } from "../storage/browser-storage.ts";
import type { StorageHealth } from "../storage/storage-health.ts";
import { WorkerChain } from "./worker-chain.ts";

const REMOTE_POLL_MS = 20_000;

/** The in-browser chain and the way to real clusters. */
export class Chains implements ChainHost {
  /** Advances when what the selected cluster would answer may have changed. */
  readonly store = createStore(() => ({ revision: 0 }));
  readonly local: WorkerChain;
  readonly connect = remoteEndpoint;
  readonly #settings: Settings;

  constructor(settings: Settings, health: StorageHealth, isStored: boolean) {
    this.#settings = settings;
    this.local = new WorkerChain(isStored, (problem) => {
      health.report("ledger", problem);
      if (this.isLocal) this.refresh();
    });
    let { url } = settings.cluster;
    watchStored(settings, () => {
      if (url !== settings.cluster.url) this.refresh();
      url = settings.cluster.url;
    });
    setInterval(() => !this.isLocal && !document.hidden && this.refresh(), REMOTE_POLL_MS);
  }

  get isLocal(): boolean {
    return this.#settings.cluster.url === undefined;
  }

  /** A client of the selected cluster, for panels. Commands have their own. */
  get rpc(): RpcClient {
    const { url } = this.#settings.cluster;
    return new RpcClient(url === undefined ? this.local : this.connect(url), "confirmed", new AbortController().signal);
  }

  async createPrivate(): Promise<PrivateChain> {
    return new WorkerChain(false);
  }

  refresh(): void {
    this.store.setState(({ revision }) => ({ revision: revision + 1 }));
  }
}
