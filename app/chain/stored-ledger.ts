import type { RpcSocket } from "../../runtime/rpc/endpoint.ts";
import { createLocalCluster, type LocalCluster } from "../../runtime/rpc/local-cluster.ts";
import { type Entry, type OrderedStore, withPrefix } from "../storage/indexed-store.ts";
import type { Ledger } from "./shared-cluster.ts";

/** A cluster over a store. If the stored ledger cannot be opened, calls say why, and it can still be backed up. */
export class StoredLedger implements Ledger {
  readonly #store: OrderedStore;
  readonly #loadProgram: (file: string) => Promise<Uint8Array>;
  #cluster: Promise<LocalCluster>;

  constructor(store: OrderedStore, loadProgram: (file: string) => Promise<Uint8Array>) {
    this.#store = store;
    this.#loadProgram = loadProgram;
    this.#cluster = this.#open();
  }

  async call(body: string): Promise<string> {
    return (await this.#cluster).call(body);
  }

  openSocket(onMessage: (message: string) => void): RpcSocket {
    const opening = this.#cluster;
    let socket: RpcSocket | undefined;
    // It waits on the promise that calls wait on, so a later call cannot overtake a subscription.
    const withSocket = (use: (socket: RpcSocket) => void): void =>
      void opening.then(
        (cluster) => {
          socket ??= cluster.openSocket(onMessage);
          use(socket);
        },
        () => {},
      );
    return {
      send: (message) => withSocket((opened) => opened.send(message)),
      close: () => withSocket((opened) => opened.close()),
    };
  }

  dump(): Promise<Entry[]> {
    return this.#store.scan(withPrefix(""));
  }

  async replace(entries: readonly Entry[]): Promise<void> {
    this.#cluster = this.#reopenWith(entries, this.#cluster);
    await this.#cluster;
  }

  #open(): Promise<LocalCluster> {
    return createLocalCluster({ store: this.#store, loadProgram: this.#loadProgram });
  }

  async #reopenWith(entries: readonly Entry[], previous: Promise<LocalCluster>): Promise<LocalCluster> {
    await (await previous.catch(() => undefined))?.close();
    const old = await this.dump();
    await this.#swap(old, entries);
    try {
      return await this.#open();
    } catch (error) {
      await this.#swap(entries, old);
      this.#cluster = this.#open();
      throw error;
    }
  }

  /** One transaction, so that a tab closed midway leaves one ledger or the other. */
  #swap(outgoing: readonly Entry[], incoming: readonly Entry[]): Promise<void> {
    return this.#store.write([...outgoing.map(([key]): Entry => [key, undefined]), ...incoming]);
  }
}
