import { Genesis } from "../../chain/genesis.ts";
import type { Account, Address, Rent } from "../../chain/types.ts";
import type { LedgerStore } from "../ledger-store.ts";
import { Key } from "./format.ts";

export type ProgramLoader = (file: string) => Promise<Uint8Array> | Uint8Array;

const MAX_CACHED_ACCOUNTS = 20_000;

class FileNeeded extends Error {
  constructor(readonly file: string) {
    super(`${file} has not been loaded`);
  }
}

/** The current accounts: those in the store over those of the genesis, read as they are needed. */
export class AccountCache {
  readonly genesis: Genesis;
  private readonly cached = new Map<Address, Account | null>();
  private readonly files = new Map<string, Uint8Array>();

  constructor(
    private readonly store: LedgerStore,
    rent: Rent,
    private readonly loadProgram: ProgramLoader,
  ) {
    this.genesis = new Genesis(rent, (file) => {
      const bytes = this.files.get(file);
      if (!bytes) throw new FileNeeded(file);
      return bytes;
    });
  }

  /** Undefined if the account has not been read yet. */
  peek(address: Address): Account | null | undefined {
    return this.cached.get(address);
  }

  async read(addresses: readonly Address[]): Promise<(Account | null)[]> {
    const accounts = addresses.map((address) => this.cached.get(address));
    const missing = [...accounts.keys()].filter((i) => accounts[i] === undefined);
    const stored = missing.length > 0 ? await this.store.get(missing.map((i) => Key.account(addresses[i]))) : [];
    if (this.cached.size + missing.length > MAX_CACHED_ACCOUNTS) this.cached.clear();
    for (const [position, i] of missing.entries()) {
      const account = stored[position] as Account | null | undefined;
      accounts[i] = account === undefined ? await this.fromGenesis(addresses[i]) : account;
      if (missing.length <= MAX_CACHED_ACCOUNTS) this.cached.set(addresses[i], accounts[i]);
    }
    return accounts as (Account | null)[];
  }

  /** Records what has just been stored. */
  update(address: Address, account: Account | null): void {
    this.cached.set(address, account);
  }

  clear(): void {
    this.cached.clear();
  }

  private async fromGenesis(address: Address): Promise<Account | null> {
    try {
      return this.genesis.get(address);
    } catch (error) {
      if (!(error instanceof FileNeeded)) throw error;
      this.files.set(error.file, new Uint8Array(await this.loadProgram(error.file)));
      return this.genesis.get(address);
    }
  }
}
