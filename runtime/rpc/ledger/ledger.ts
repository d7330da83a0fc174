import { encodeBase58 } from "../../chain/base58.ts";
import type { Account, AccountChange, AccountSource, Address, Rent } from "../../chain/types.ts";
import type { LedgerStore } from "../ledger-store.ts";
import { AccountCache, type ProgramLoader } from "./account-cache.ts";
import { type Batch, indexEntry, putAccount } from "./batch.ts";
import {
  type Entry,
  FORMAT_VERSION,
  type Head,
  Key,
  keysUnder,
  type MemberIndex,
  type Position,
  type TransactionRecord,
  type TransactionSummary,
} from "./format.ts";
import { makePatch } from "./patch.ts";
import { movingSysvar, positionAt } from "./timeline.ts";

export interface LedgerOptions {
  store: LedgerStore;
  loadProgram: ProgramLoader;
  /** For a new ledger; a stored one keeps its own. */
  rent: Rent;
  now(): number;
}

/** What has just been stored. */
export interface LedgerEvent {
  changes: AccountChange[];
  transaction: TransactionRecord | null;
}

/** Reads accounts that `Ledger.compute` does not have yet. */
export type AccountReader = (addresses: Address[]) => Promise<(Account | null)[]>;

class AccountNeeded extends Error {
  constructor(readonly address: Address) {
    super(`${address} has not been read`);
  }
}

/**
 * The stored chain. Memory changes only after the store has, so a failed write leaves both as they were.
 * Its methods must not overlap: the cluster runs one request at a time.
 */
export class Ledger {
  readonly store: LedgerStore;
  readonly accounts: AccountCache;
  readonly now: () => number;
  onChange: (event: LedgerEvent) => Promise<void> = async () => {};

  private constructor(
    public head: Head,
    options: LedgerOptions,
  ) {
    this.store = options.store;
    this.now = options.now;
    this.accounts = new AccountCache(options.store, head.rent, options.loadProgram);
  }

  static async open(options: LedgerOptions): Promise<Ledger> {
    const [stored] = (await options.store.get([Key.head])) as (Head | undefined)[];
    if (stored && stored.version !== FORMAT_VERSION) {
      throw new Error(
        `The ledger is in format ${stored.version}, and this Tidepool reads format ${FORMAT_VERSION}. Update Tidepool to open it.`,
      );
    }
    const head =
      stored ?? firstHead(encodeBase58(crypto.getRandomValues(new Uint8Array(32))), options.rent, options.now());
    if (!stored) await options.store.write([[Key.head, head]]);
    return new Ledger(head, options);
  }

  position(): Position {
    return positionAt(this.head.position, this.now());
  }

  readonly read: AccountReader = async (addresses) => {
    const accounts = await this.accounts.read(addresses);
    return accounts.map((account, i) => movingSysvar(this.head, this.position(), addresses[i]) ?? account);
  };

  /**
   * Runs a pure, synchronous function of the accounts at a position. When it asks for one that has not been read, it
   * is abandoned and run again with that account at hand; `expected` saves most such runs.
   */
  async compute<T>(
    position: Position,
    expected: Address[],
    run: (accounts: AccountSource) => T,
    read?: AccountReader,
  ): Promise<T> {
    const known = new Map<Address, Account | null>();
    const source: AccountSource = (address) => {
      if (!known.has(address)) {
        const account = movingSysvar(this.head, position, address) ?? (read ? undefined : this.accounts.peek(address));
        if (account === undefined) throw new AccountNeeded(address);
        known.set(address, account);
      }
      return known.get(address) ?? null;
    };
    for (let needed = expected; ; ) {
      const accounts = await (read ? read(needed) : this.accounts.read(needed));
      for (const [i, address] of needed.entries())
        known.set(address, movingSysvar(this.head, position, address) ?? accounts[i]);
      try {
        return run(source);
      } catch (error) {
        if (!(error instanceof AccountNeeded)) throw error;
        needed = [error.address];
      }
    }
  }

  /** The accounts in an index, by address. Those of the genesis are indexed by owner alone. */
  async members(index: MemberIndex, of: Address): Promise<[Address, Account][]> {
    const rows = await this.store.scan(keysUnder(Key.member(index, of, "")));
    const builtIn = index === "owner" ? this.accounts.genesis.ownedBy(of) : [];
    const addresses = [...new Set([...builtIn, ...rows.map(([, address]) => address as Address)])];
    const accounts = await this.read(addresses);
    return accounts.flatMap((account, i) =>
      account && (index !== "owner" || account.owner === of) ? [[addresses[i], account]] : [],
    );
  }

  async entry(id: number): Promise<Entry> {
    const [entry] = await this.store.get([Key.entry(id)]);
    if (!entry) throw new Error(`The ledger has lost entry ${id}`);
    return entry as Entry;
  }

  async summaries(signatures: string[]): Promise<(TransactionSummary | undefined)[]> {
    return (await this.store.get(signatures.map(Key.signature))) as (TransactionSummary | undefined)[];
  }

  async transactionEntry(signature: string): Promise<(Entry & { transaction: TransactionRecord }) | null> {
    const [summary] = await this.summaries([signature]);
    return summary ? ((await this.entry(summary.entry)) as Entry & { transaction: TransactionRecord }) : null;
  }

  /** Adds a step to the journal, taking the chain from one position to another. */
  async append(
    kind: Entry["kind"],
    [from, position]: [Position, Position],
    changes: AccountChange[],
    transaction: TransactionRecord | null = null,
  ): Promise<void> {
    const { entry: parent, nextEntry: id, transactionCount } = this.head;
    const entry: Entry = {
      id,
      parent,
      kind,
      position,
      parentSlot: from.slot,
      patches: changes.map(makePatch),
      transaction,
    };
    const batch: Batch = new Map([[Key.entry(id), entry]]);
    indexEntry(batch, entry, "join");
    const head = {
      ...this.head,
      entry: id,
      nextEntry: id + 1,
      position,
      transactionCount: transactionCount + (transaction ? 1 : 0),
    };
    await this.commit(head, batch, { changes, transaction });
  }

  /** Stores a new head, the accounts that change with it and whatever else is in the batch, all at once. */
  async commit(head: Head, batch: Batch, event: LedgerEvent): Promise<void> {
    for (const change of event.changes) putAccount(batch, this.accounts.genesis, change);
    batch.set(Key.head, head);
    await this.store.write([...batch]);
    this.head = head;
    for (const { address, after } of event.changes) this.accounts.update(address, after);
    await this.onChange(event);
  }

  /** Erases everything. The genesis hash stays, so that the blockhashes that clients hold remain good. */
  async erase(): Promise<void> {
    await this.store.clear();
    this.accounts.clear();
    this.head = firstHead(this.head.genesisHash, this.head.rent, this.now());
    await this.commit(this.head, new Map(), { changes: [], transaction: null });
  }
}

function firstHead(genesisHash: string, rent: Rent, now: number): Head {
  const genesis = { slot: 0, blockHeight: 0, tickedAt: now, warp: 0, blockTime: Math.floor(now / 1000) };
  return {
    version: FORMAT_VERSION,
    genesisHash,
    genesis,
    rent,
    entry: 0,
    nextEntry: 1,
    position: genesis,
    transactionCount: 0,
  };
}
