import { programAccounts } from "../chain/genesis.ts";
import { DEFAULT_RENT } from "../chain/sysvars.ts";
import type { Account, Address, ProgramOptions, Rent } from "../chain/types.ts";
import type { RpcEndpoint } from "./endpoint.ts";
import { answer, methodNotFound } from "./json-rpc.ts";
import type { ProgramLoader } from "./ledger/account-cache.ts";
import { Ledger } from "./ledger/ledger.ts";
import type { LedgerStore } from "./ledger-store.ts";
import { MemoryStore } from "./memory-store.ts";
import { ACCOUNT_METHODS } from "./methods/accounts.ts";
import { BLOCK_METHODS } from "./methods/blocks.ts";
import { CLUSTER_METHODS } from "./methods/cluster.ts";
import { INSPECTION_METHODS } from "./methods/inspection.ts";
import type { Method } from "./methods/method.ts";
import { SENDING_METHODS } from "./methods/sending.ts";
import { TIME_TRAVEL_METHODS } from "./methods/time-travel.ts";
import { Node } from "./node.ts";
import { Subscriptions } from "./subscriptions.ts";

export interface LocalClusterOptions {
  /** Gives one of `BUNDLED_PROGRAMS`, the first time it is needed. */
  loadProgram: ProgramLoader;
  /** In memory by default. Only one cluster may use a store at a time. */
  store?: LedgerStore;
  /** For a new ledger; a stored one keeps its own. */
  rent?: Rent;
  /** Wall time in milliseconds. */
  now?: () => number;
}

export interface LocalCluster extends RpcEndpoint {
  /** Null, or no lamports, removes the account. */
  setAccount(address: Address, account: Account | null): Promise<void>;
  /** Rejects a file that is not a valid program. */
  addProgram(address: Address, file: Uint8Array, options?: ProgramOptions): Promise<void>;
  /** Ends every subscription. */
  close(): void;
}

const METHODS: ReadonlyMap<string, Method> = new Map(
  Object.entries({
    ...ACCOUNT_METHODS,
    ...SENDING_METHODS,
    ...BLOCK_METHODS,
    ...CLUSTER_METHODS,
    ...TIME_TRAVEL_METHODS,
    ...INSPECTION_METHODS,
  }),
);

/** A one-node cluster that confirms each transaction at once, after storing it. */
export async function createLocalCluster(options: LocalClusterOptions): Promise<LocalCluster> {
  const { loadProgram, store = new MemoryStore(), rent = DEFAULT_RENT, now = Date.now } = options;
  const ledger = await Ledger.open({ store, loadProgram, rent, now });
  const node = new Node(ledger);

  // One request at a time, so that each sees a whole state and none overtakes the write of another.
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(task: () => Promise<T> | T): Promise<T> => {
    const result = queue.then(task);
    queue = result.catch(() => {});
    return result;
  };
  const subscriptions = new Subscriptions(node, inTurn);
  ledger.onChange = (event) => subscriptions.publish(event);

  return {
    call: (body) =>
      answer(body, (name, params) => {
        const method = METHODS.get(name);
        if (!method) throw methodNotFound();
        return inTurn(() => method(node, params));
      }),
    openSocket: (onMessage) => subscriptions.openSocket(onMessage),
    setAccount: (address, account) => inTurn(() => node.setAccounts([[address, account]])),
    addProgram: (address, file, program) =>
      inTurn(() => node.setAccounts(programAccounts(ledger.head.rent, address, file, program))),
    close: () => subscriptions.close(),
  };
}
