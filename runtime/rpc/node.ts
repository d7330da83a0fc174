import { MEMO_PROGRAM, MEMO_V1_PROGRAM, Sysvar } from "../chain/addresses.ts";
import { decodeUtf8 } from "../chain/bytes.ts";
import { TransactionFailure } from "../chain/errors.ts";
import { type Environment, executeTransaction } from "../chain/execute.ts";
import { type LoadedAddresses, loadAddresses } from "../chain/lookup-table.ts";
import { ProgramRunner } from "../chain/program-runner.ts";
import type { Message, Transaction } from "../chain/transaction.ts";
import type { Account, AccountSource, Address, TransactionResult } from "../chain/types.ts";
import { tokenBalances } from "./encoding/token-accounts.ts";
import { invalidParams } from "./json-rpc.ts";
import type { Position, TokenBalance } from "./ledger/format.ts";
import type { Ledger } from "./ledger/ledger.ts";
import { accountsBefore } from "./ledger/time-travel.ts";
import { blockhashOf, isRecentBlockhash, MOVING_SYSVARS, nextSlot } from "./ledger/timeline.ts";

/** A transaction's result, with what the RPC reports beside it. */
export interface Execution {
  transaction: Transaction;
  /** Where the chain was, and the slot that the transaction ran in. */
  positions: [from: Position, to: Position];
  result: TransactionResult;
  loadedAddresses: LoadedAddresses;
  preTokenBalances: TokenBalance[];
  postTokenBalances: TokenBalance[];
}

/** What was found out about a transaction before it is run, as both checks are asynchronous. */
export interface Admission {
  isSigned: boolean;
  wasProcessed: boolean;
}

/** What it takes to run a transaction again. */
export interface Attempt {
  transaction: Transaction;
  position: Position;
  /** It saw the accounts as they were before this entry. */
  entry: number;
}

const MAX_REFUSED = 100;

/** What the RPC methods act on: a ledger, and the means to run transactions against it. */
export class Node {
  /** The latest transactions that preflight refused, by signature, so that they too can be traced. */
  readonly refused = new Map<string, Attempt>();
  private readonly runner = new ProgramRunner();

  constructor(readonly ledger: Ledger) {}

  /** A result that says which slot it is from. */
  withContext<T>(value: T): { context: { slot: number; apiVersion: string }; value: T } {
    return { context: { slot: this.ledger.position().slot, apiVersion: AGAVE_VERSION }, value };
  }

  /** Replaces accounts, all at once. */
  async setAccounts(accounts: [Address, Account | null][]): Promise<void> {
    const latest = [...new Map(accounts)];
    for (const [address] of latest) {
      if (MOVING_SYSVARS.has(address) || address === Sysvar.rent || address === Sysvar.instructions) {
        throw invalidParams(`The chain keeps ${address} itself, so it cannot be set. To move the clock, warp.`);
      }
    }
    const before = await this.ledger.accounts.read(latest.map(([address]) => address));
    const changes = latest.map(([address, account], i) => ({
      address,
      before: before[i],
      after: account?.lamports ? { ...account, data: new Uint8Array(account.data) } : null,
    }));
    const position = this.ledger.position();
    await this.ledger.append("edit", [position, position], changes);
  }

  /** Runs a sane transaction in the next slot, and stores nothing. */
  async execute(transaction: Transaction, { isSigned, wasProcessed }: Admission): Promise<Execution> {
    const from = this.ledger.position();
    const position = nextSlot(from);
    return this.ledger.compute(position, [Sysvar.rent, ...transaction.message.accountKeys], (accounts) => {
      const result = executeTransaction(transaction, {
        ...this.environment(accounts, position),
        hasValidSignatures: () => isSigned,
        wasProcessed: () => wasProcessed,
      });
      return {
        transaction,
        positions: [from, position],
        result,
        loadedAddresses: tryLoadAddresses(transaction.message, accounts),
        preTokenBalances: tokenBalances(result.accounts, "before", accounts),
        postTokenBalances: tokenBalances(result.accounts, "after", accounts),
      };
    });
  }

  rememberRefused({ transaction, positions }: Execution): void {
    this.refused.delete(transaction.signature);
    this.refused.set(transaction.signature, { transaction, position: positions[1], entry: this.ledger.head.nextEntry });
    for (const oldest of this.refused.keys()) if (this.refused.size > MAX_REFUSED) this.refused.delete(oldest);
  }

  /** Gives `run` what the transaction first saw. It may be called more than once, and only the last call finishes. */
  replay<T>({ transaction, position, entry }: Attempt, run: (environment: Environment) => T): Promise<T> {
    const expected = [Sysvar.rent, ...transaction.message.accountKeys];
    const runWith = (accounts: AccountSource) => run(this.environment(accounts, position));
    return this.ledger.compute(position, expected, runWith, accountsBefore(this.ledger, entry));
  }

  /** Stores a transaction that has landed. */
  async commit(wire: Uint8Array, { transaction, positions, result, ...reported }: Execution): Promise<void> {
    const { signature, err, fee, logs, computeUnits, innerInstructions, returnData, accounts } = result;
    const changes = accounts.filter(({ before, after }) => before !== after);
    await this.ledger.append("transaction", positions, changes, {
      ...{ signature, err, fee, logs, computeUnits, innerInstructions, returnData, wire, ...reported },
      slot: positions[1].slot,
      blockTime: positions[1].blockTime,
      programIds: transaction.message.instructions.map(({ programIdIndex }) => accounts[programIdIndex].address),
      memo: memoOf(transaction.message),
      addresses: accounts.map(({ address }) => address),
      preBalances: accounts.map(({ before }) => before?.lamports ?? 0n),
      postBalances: accounts.map(({ after }) => after?.lamports ?? 0n),
    });
  }

  private environment(accounts: AccountSource, position: Position): Environment {
    const { head } = this.ledger;
    return {
      rules: "validator",
      computeUnitLimit: null,
      logBytesLimit: 10_000,
      accounts,
      runner: this.runner,
      latestBlockhash: blockhashOf(head, { ...position, slot: position.slot - 1 }),
      isRecentBlockhash: (blockhash) => isRecentBlockhash(head, position, blockhash),
      hasValidSignatures: () => true,
      wasProcessed: () => false,
    };
  }
}

/** The release whose rules and RPC this chain follows. */
export const AGAVE_VERSION = "4.3.0";

function tryLoadAddresses(message: Message, accounts: AccountSource): LoadedAddresses {
  try {
    return loadAddresses(message.lookups, accounts);
  } catch (error) {
    if (error instanceof TransactionFailure) return { writable: [], readonly: [] };
    throw error;
  }
}

function memoOf({ accountKeys, instructions }: Message): string | null {
  const memos = instructions.filter(({ programIdIndex }) =>
    [MEMO_PROGRAM, MEMO_V1_PROGRAM].includes(accountKeys[programIdIndex]),
  );
  return memos.map(({ data }) => `[${data.length}] ${decodeUtf8(data) ?? "(unparseable)"}`).join("; ") || null;
}
