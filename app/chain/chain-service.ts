import type { RpcSocket } from "../../runtime/rpc/endpoint.ts";
import { MemoryStore } from "../../runtime/rpc/memory-store.ts";
import { type Entry, LEDGER_DATABASE, type OrderedStore, openIndexedStore } from "../storage/indexed-store.ts";
import { RetainingStore } from "../storage/retaining-store.ts";
import { classifyFailure, type StorageProblem } from "../storage/storage-health.ts";
import { fetchGenerated } from "../workers/generated-assets.ts";
import { holdLock } from "../workers/serve.ts";
import { type Ledger, SharedCluster } from "./shared-cluster.ts";
import { StoredLedger } from "./stored-ledger.ts";

export type ChainEvent =
  { kind: "changed"; problem: StorageProblem | undefined } | { kind: "notification"; socket: number; message: string };

export interface ChainOptions {
  readonly site: string;
  /** False for a private chain, which lives in memory. */
  readonly isStored: boolean;
}

const CHANGE_INTERVAL_MS = 100;

/** What the chain worker offers the page. `open` comes first. */
export class ChainService {
  #ledger!: Ledger;
  #emit!: (event: ChainEvent) => void;
  readonly #sockets = new Map<number, RpcSocket>();

  open({ site, isStored }: ChainOptions, emit: (event: ChainEvent) => void): void {
    const loadProgram = (file: string): Promise<Uint8Array> => fetchGenerated(site, `programs/${file}`);
    this.#emit = emit;
    if (!isStored) {
      this.#ledger = new StoredLedger(watchedStore(undefined, emit), loadProgram);
      return;
    }
    const news = new BroadcastChannel("tidepool.ledger.news");
    news.onmessage = ({ data }: MessageEvent<ChainEvent>) => emit(data);
    const shared = new SharedCluster(new BroadcastChannel("tidepool.ledger"));
    this.#ledger = shared;
    void holdLock("tidepool.ledger").then(async () => {
      const announce = (event: ChainEvent): void => {
        emit(event);
        news.postMessage(event);
      };
      const database = await openIndexedStore(LEDGER_DATABASE).catch(() => undefined);
      if (!database) announce({ kind: "changed", problem: "unavailable" });
      shared.own(new StoredLedger(watchedStore(database, announce, database ? undefined : "unavailable"), loadProgram));
    });
  }

  call(body: string): Promise<string> {
    return this.#ledger.call(body);
  }

  send(socket: number, message: string): void {
    const opened =
      this.#sockets.get(socket) ??
      this.#ledger.openSocket((reply) => this.#emit({ kind: "notification", socket, message: reply }));
    this.#sockets.set(socket, opened);
    opened.send(message);
  }

  closeSocket(socket: number): void {
    this.#sockets.get(socket)?.close();
    this.#sockets.delete(socket);
  }

  dump(): Promise<Entry[]> {
    return this.#ledger.dump();
  }

  replace(entries: readonly Entry[]): Promise<void> {
    return this.#ledger.replace(entries);
  }
}

/** A store that says when it has changed, at most ten times a second. */
function watchedStore(
  database: OrderedStore | undefined,
  emit: (event: ChainEvent) => void,
  initialProblem?: StorageProblem,
): OrderedStore {
  let problem = initialProblem;
  let isDue = false;
  const onOutcome = (failure: unknown): void => {
    problem = classifyFailure(failure);
  };
  const store = database ? new RetainingStore(database, onOutcome) : new MemoryStore();
  function changed(): void {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      emit({ kind: "changed", problem });
    }, CHANGE_INTERVAL_MS);
  }
  return {
    get: (keys) => store.get(keys),
    scan: (range) => store.scan(range),
    write: (entries) => store.write(entries).then(changed),
    clear: () => store.clear().then(changed),
  };
}
