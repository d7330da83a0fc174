import { sha256 } from "@noble/hashes/sha2.js";
import type { MachineOptions } from "../sbpf/machine.ts";
import { SYSVAR_OWNER } from "./addresses.ts";
import { addressAt, addressBytes } from "./base58.ts";
import { encodeUtf8, MalformedData } from "./bytes.ts";
import { solveWithTables } from "./curves/ed25519-tables.ts";
import { type Environment, emptyResult, executeTransaction } from "./execute.ts";
import { airdropTransaction } from "./faucet.ts";
import { exemptAccount, Genesis, programAccounts } from "./genesis.ts";
import { ProgramRunner } from "./program-runner.ts";
import { verifySignatures } from "./signatures.ts";
import {
  clockSysvar,
  DEFAULT_RENT,
  minimumBalance,
  readSysvar,
  recentBlockhashesSysvar,
  rentSysvar,
  type SysvarCodec,
  slotHashesSysvar,
} from "./sysvars.ts";
import { parseTransaction } from "./transaction.ts";
import type {
  Account,
  Address,
  ChainOptions,
  ChainSettings,
  Clock,
  ProgramOptions,
  Rent,
  TransactionResult,
} from "./types.ts";

const NO_SIGNATURE = "1".repeat(64);

/**
 * A chain in memory for one owner, such as a test. It is synchronous and does no I/O. As in LiteSVM, the slot, the
 * clock and the one valid blockhash change only when asked to.
 */
export class Chain {
  readonly settings: ChainSettings;
  private readonly genesis: Genesis;
  private readonly runner: ProgramRunner;
  /** Null where an account of the genesis has been removed. */
  private readonly accounts = new Map<Address, Account | null>();
  private readonly history = new Map<string, TransactionResult>();
  /** Stays valid as the history changes, so finding the oldest entry never walks over deleted ones. */
  private readonly oldestSignatures = this.history.keys();
  private blockhash = addressAt(sha256(encodeUtf8("genesis")));

  constructor({
    programs,
    rent = DEFAULT_RENT,
    machine,
    ...settings
  }: ChainOptions & { machine?: MachineOptions } = {}) {
    this.settings = {
      rules: "litesvm",
      verifySignatures: true,
      checkBlockhash: true,
      historyCapacity: 1000,
      computeUnitLimit: null,
      logBytesLimit: 10_000,
      ...settings,
    };
    this.genesis = new Genesis(rent, programs);
    this.runner = new ProgramRunner(machine);
    this.setClock({ slot: 0n, epochStartTimestamp: 0n, epoch: 0n, leaderScheduleEpoch: 0n, unixTimestamp: 0n });
    this.setSysvar(slotHashesSysvar, [{ slot: 0n, hash: this.blockhash }]);
    this.setSysvar(recentBlockhashesSysvar, [this.blockhash]);
  }

  /** The data is the chain's own, and must not be written to. */
  readonly getAccount = (address: Address): Account | null => {
    const account = this.accounts.get(address);
    return account === undefined ? this.genesis.get(address) : account;
  };

  /** Copies the data. Null, or no lamports, removes the account. */
  setAccount(address: Address, account: Account | null): void {
    addressBytes(address);
    if (account) addressBytes(account.owner);
    this.accounts.set(address, account?.lamports ? { ...account, data: new Uint8Array(account.data) } : null);
  }

  getProgramAccounts(owner: Address): [Address, Account][] {
    return [...new Set([...this.genesis.ownedBy(owner), ...this.accounts.keys()])].flatMap((address) => {
      const account = this.getAccount(address);
      return account?.owner === owner ? [[address, account]] : [];
    });
  }

  /** Throws if the file is not a valid program. */
  addProgram(address: Address, file: Uint8Array, options?: ProgramOptions): void {
    for (const [key, account] of programAccounts(this.getRent(), address, file, options))
      this.accounts.set(key, account);
  }

  airdrop(address: Address, lamports: bigint): TransactionResult {
    const wire = airdropTransaction(address, lamports, this.blockhash);
    return this.commit(this.execute(wire, { hasValidSignatures: () => true, wasProcessed: () => false }));
  }

  sendTransaction(wire: Uint8Array): TransactionResult {
    return this.commit(this.execute(wire));
  }

  simulateTransaction(wire: Uint8Array): TransactionResult {
    return this.execute(wire);
  }

  getTransaction(signature: string): TransactionResult | null {
    return this.history.get(signature) ?? null;
  }

  latestBlockhash(): string {
    return this.blockhash;
  }

  expireBlockhash(): void {
    this.blockhash = addressAt(sha256(addressBytes(this.blockhash)));
    this.setSysvar(recentBlockhashesSysvar, [this.blockhash]);
  }

  getSysvar<T>(sysvar: SysvarCodec<T>): T {
    return readSysvar(this.getAccount, sysvar);
  }

  setSysvar<T>(sysvar: SysvarCodec<T>, value: T): void {
    this.accounts.set(sysvar.address, exemptAccount(this.getRent(), SYSVAR_OWNER, sysvar.encode(value)));
  }

  getClock(): Clock {
    return this.getSysvar(clockSysvar);
  }

  setClock(clock: Clock): void {
    this.setSysvar(clockSysvar, clock);
  }

  getRent(): Rent {
    return this.getSysvar(rentSysvar);
  }

  setRent(rent: Rent): void {
    this.setSysvar(rentSysvar, rent);
  }

  minimumBalance(size: number): bigint {
    return minimumBalance(this.getRent(), size);
  }

  warpToSlot(slot: bigint): void {
    this.setClock({ ...this.getClock(), slot });
  }

  private execute(wire: Uint8Array, overrides?: Partial<Environment>): TransactionResult {
    const { settings } = this;
    const environment: Environment = {
      rules: settings.rules,
      computeUnitLimit: settings.computeUnitLimit,
      logBytesLimit: settings.logBytesLimit,
      accounts: this.getAccount,
      runner: this.runner,
      latestBlockhash: this.blockhash,
      isRecentBlockhash: (blockhash) => !settings.checkBlockhash || blockhash === this.blockhash,
      hasValidSignatures: (transaction) => !settings.verifySignatures || verifySignatures(transaction, solveWithTables),
      wasProcessed: (signature) =>
        settings.verifySignatures && settings.historyCapacity > 0 && this.history.has(signature),
    };
    let transaction: ReturnType<typeof parseTransaction>;
    try {
      // A plain view, since the `slice` of a Node Buffer does not copy.
      transaction = parseTransaction(new Uint8Array(wire.buffer, wire.byteOffset, wire.length));
    } catch (error) {
      if (!(error instanceof MalformedData)) throw error;
      return { ...emptyResult(NO_SIGNATURE), err: "SanitizeFailure" };
    }
    return executeTransaction(transaction, overrides ? { ...environment, ...overrides } : environment);
  }

  private commit(result: TransactionResult): TransactionResult {
    if (!result.landed) return result;
    for (const { address, before, after } of result.accounts) if (before !== after) this.accounts.set(address, after);
    this.history.set(result.signature, result);
    while (this.history.size > this.settings.historyCapacity)
      this.history.delete(this.oldestSignatures.next().value ?? "");
    return result;
  }
}
