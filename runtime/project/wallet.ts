import * as v from "valibot";
import { Keypair, type Signer } from "./keypair.ts";
import type { KeyValueStorage } from "./storage.ts";
import { StoredValue } from "./stored-value.ts";
import { UserError } from "./user-error.ts";

export interface WalletAccount {
  readonly name: string;
  readonly keypair: Keypair;
}

/** A browser extension. It keeps its key, and asks its user before it signs. */
export interface ExternalWallet extends Signer {
  readonly name: string;
  /** Signs bytes that are not a transaction. */
  signMessage(message: Uint8Array): Promise<Uint8Array>;
}

const storedWallet = v.object({
  version: v.literal(1),
  isConnected: v.boolean(),
  current: v.number(),
  accounts: v.array(v.object({ name: v.string(), secretKey: v.pipe(v.array(v.number()), v.length(64)) })),
});
type StoredWallet = v.InferOutput<typeof storedWallet>;

/** The built-in wallet: named accounts whose keys are stored unencrypted, for testing only. */
export class Wallet {
  readonly #stored: StoredValue<StoredWallet>;
  #external: ExternalWallet | undefined;

  constructor(storage: KeyValueStorage) {
    const empty: StoredWallet = { version: 1, isConnected: false, current: 0, accounts: [] };
    this.#stored = new StoredValue(storage, "tidepool.wallet", storedWallet, empty);
  }

  get accounts(): WalletAccount[] {
    return this.#stored
      .get()
      .accounts.map(({ name, secretKey }) => ({ name, keypair: new Keypair(Uint8Array.from(secretKey)) }));
  }

  /** The selected built-in account, or undefined while disconnected. */
  get current(): WalletAccount | undefined {
    const { isConnected, current } = this.#stored.get();
    return isConnected ? this.accounts[current] : undefined;
  }

  /** While an extension is connected, it pays and signs in place of the built-in account. */
  get external(): ExternalWallet | undefined {
    return this.#external;
  }

  setExternal(wallet: ExternalWallet | undefined): void {
    this.#external = wallet;
    this.#stored.notify();
  }

  /** Makes the first account if there is none. */
  connect(): WalletAccount {
    const account = this.accounts[this.#stored.get().current];
    if (!account) return this.add();
    this.#update({ isConnected: true });
    return account;
  }

  disconnect(): void {
    this.#update({ isConnected: false });
  }

  /** Adds an account, selects it and connects. A keypair that is already here is only selected. */
  add(keypair = Keypair.generate(), name = this.#unusedName()): WalletAccount {
    const existing = this.accounts.find((account) => account.keypair.address === keypair.address);
    if (!existing) {
      this.#checkNewName(name);
      this.#update({ accounts: [...this.#stored.get().accounts, { name, secretKey: [...keypair.secretKey] }] });
    }
    this.select(existing?.name ?? name);
    return existing ?? { name, keypair };
  }

  select(name: string): void {
    this.#update({ current: this.#indexOf(name), isConnected: true });
  }

  rename(name: string, newName: string): void {
    const index = this.#indexOf(name);
    if (newName !== name) this.#checkNewName(newName);
    const { accounts } = this.#stored.get();
    this.#update({ accounts: accounts.map((account, i) => (i === index ? { ...account, name: newName } : account)) });
  }

  remove(name: string): void {
    const index = this.#indexOf(name);
    const { accounts, current, isConnected } = this.#stored.get();
    this.#update({
      accounts: accounts.toSpliced(index, 1),
      current: current >= index ? Math.max(0, current - 1) : current,
      isConnected: isConnected && accounts.length > 1,
    });
  }

  subscribe(listener: () => void): () => void {
    return this.#stored.subscribe(listener);
  }

  #update(changes: Partial<StoredWallet>): void {
    this.#stored.set({ ...this.#stored.get(), ...changes });
  }

  #names(): string[] {
    return this.#stored.get().accounts.map((account) => account.name);
  }

  #indexOf(name: string): number {
    const index = this.#names().indexOf(name);
    if (index < 0) throw new UserError(`No wallet account is named "${name}".`);
    return index;
  }

  #checkNewName(name: string): void {
    if (name.trim() === "") throw new UserError("A wallet account needs a name.");
    if (this.#names().includes(name)) throw new UserError(`A wallet account is already named "${name}".`);
  }

  #unusedName(): string {
    let number = 1;
    while (this.#names().includes(`Wallet ${number}`)) number++;
    return `Wallet ${number}`;
  }
}
