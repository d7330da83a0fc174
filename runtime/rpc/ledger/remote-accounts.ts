import { RESERVED_ADDRESSES } from "../../chain/addresses.ts";
import { programDataAddressOf } from "../../chain/loader-state.ts";
import type { Account, AccountChange, Address } from "../../chain/types.ts";
import { END, Key } from "./format.ts";
import type { Ledger } from "./ledger.ts";

/** Reads accounts from another cluster, at most 100 at a time. */
export type AccountFetcher = (addresses: Address[]) => Promise<(Account | null)[]>;

/** Copies in, from another cluster, accounts that this chain has never had. */
export class RemoteAccounts {
  private readonly absent = new Set<Address>();

  constructor(
    private readonly ledger: Ledger,
    private readonly fetch: AccountFetcher,
  ) {}

  /** An upgradeable program comes with its code. */
  async import(addresses: Address[]): Promise<void> {
    const fetched = await this.fetchNew(addresses);
    const code = fetched.flatMap(({ after }) => (after && programDataAddressOf(after)) ?? []);
    fetched.push(...(await this.fetchNew(code.filter((address) => !addresses.includes(address)))));
    const position = this.ledger.position();
    if (fetched.length > 0) await this.ledger.append("import", [position, position], fetched);
  }

  private async fetchNew(candidates: Address[]): Promise<AccountChange[]> {
    const addresses: Address[] = [];
    for (const address of new Set(candidates)) if (await this.isNew(address)) addresses.push(address);
    const changes: AccountChange[] = [];
    for (let start = 0; start < addresses.length; start += 100) {
      const page = addresses.slice(start, start + 100);
      const accounts = await this.fetch(page);
      for (const [i, address] of page.entries()) {
        const account = accounts[i];
        if (account?.lamports)
          changes.push({ address, before: null, after: { ...account, data: new Uint8Array(account.data) } });
        else this.absent.add(address);
      }
    }
    return changes;
  }

  /** An account that was closed here stays closed. */
  private async isNew(address: Address): Promise<boolean> {
    const { accounts, store } = this.ledger;
    if (this.absent.has(address) || RESERVED_ADDRESSES.has(address) || accounts.genesis.has(address)) return false;
    if (accounts.peek(address)) return false;
    return (await store.scan({ from: Key.change(address, 0), to: Key.change(address, END), limit: 1 })).length === 0;
  }
}
