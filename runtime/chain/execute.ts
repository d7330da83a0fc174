import { type AccountKey, accountKeysOf } from "./account-keys.ts";
import { chargeFee, checkLoadedSize, checkProgram, checkRent, loadAccounts, loadedSize } from "./account-loader.ts";
import { type Budget, budgetOf } from "./budget.ts";
import { InstructionFailure, TransactionFailure } from "./errors.ts";
import type { TransactionAccount } from "./instruction-account.ts";
import { Invocation, type Observer } from "./invocation.ts";
import { LogCollector } from "./log-collector.ts";
import { loadAddresses } from "./lookup-table.ts";
import { advancedNonce, encodeNonceState, findUsableNonce } from "./nonce.ts";
import type { ProgramRunner } from "./program-runner.ts";
import { BUILTINS } from "./programs/builtins.ts";
import { PRECOMPILES } from "./programs/precompiles.ts";
import { readSysvar, rentSysvar } from "./sysvars.ts";
import { isSaneTransaction, type Message, type Transaction } from "./transaction.ts";
import type { Account, AccountChange, AccountSource, ChainSettings, Rent, TransactionResult } from "./types.ts";

const MAX_ACCOUNT_LOCKS = 64;
const MAX_INSTRUCTIONS = 64;
const MAX_INSTRUCTION_ACCOUNTS = 255;
/** The machine counts in 32 bits. */
const MAX_METERED_UNITS = 2 ** 31 - 1;

/** Everything outside a transaction that decides its result. */
export interface Environment extends Pick<ChainSettings, "rules" | "computeUnitLimit" | "logBytesLimit"> {
  accounts: AccountSource;
  runner: ProgramRunner;
  latestBlockhash: string;
  isRecentBlockhash(blockhash: string): boolean;
  /** Asked only of a sane transaction. */
  hasValidSignatures(transaction: Transaction): boolean;
  wasProcessed(signature: string): boolean;
  observer?: Observer;
}

/** Works out what a transaction does, and changes nothing: the caller stores `accounts` if it has `landed`. */
export function executeTransaction(transaction: Transaction, environment: Environment): TransactionResult {
  const result = emptyResult(transaction.signature);
  try {
    admitAndRun(transaction, environment, result);
  } catch (error) {
    if (!(error instanceof TransactionFailure)) throw error;
    result.err = error.error;
  }
  return result;
}

export function emptyResult(signature: string): TransactionResult {
  return {
    signature,
    err: null,
    landed: false,
    fee: 0n,
    logs: [],
    computeUnits: 0,
    innerInstructions: [],
    returnData: null,
    loadedAccountsDataSize: 0,
    accounts: [],
  };
}

function sanitize(transaction: Transaction, environment: Environment): AccountKey[] {
  const { message } = transaction;
  const exceedsStaticLimits =
    environment.rules === "validator" &&
    (message.instructions.length > MAX_INSTRUCTIONS ||
      message.instructions.some(({ accounts }) => accounts.length > MAX_INSTRUCTION_ACCOUNTS));
  if (exceedsStaticLimits || !isSaneTransaction(transaction)) throw new TransactionFailure("SanitizeFailure");
  const keys = accountKeysOf(message, loadAddresses(message.lookups, environment.accounts));
  if (keys.some(({ address }, index) => keys.findIndex((other) => other.address === address) < index)) {
    throw new TransactionFailure("AccountLoadedTwice");
  }
  if (keys.length > MAX_ACCOUNT_LOCKS) throw new TransactionFailure("TooManyAccountLocks");
  if (!environment.hasValidSignatures(transaction)) throw new TransactionFailure("SignatureFailure");
  return keys;
}

function admitAndRun(transaction: Transaction, environment: Environment, result: TransactionResult): void {
  const { message } = transaction;
  const { accounts: source, latestBlockhash, rules } = environment;
  const keys = sanitize(transaction, environment);
  const isRecent = environment.isRecentBlockhash(message.recentBlockhash);
  const nonce = isRecent ? null : findUsableNonce(message, keys, source, latestBlockhash);
  if (!isRecent && !nonce) throw new TransactionFailure("BlockhashNotFound");
  const budget = budgetOf(message);
  if (environment.wasProcessed(transaction.signature)) throw new TransactionFailure("AlreadyProcessed");

  const rent = readSysvar(source, rentSysvar);
  const accounts = loadAccounts(message, keys, source, rent);
  result.fee = budget.fee;
  result.accounts = accounts.map(({ address, before }) => ({ address, before, after: before }));
  if (rules === "litesvm") checkLoadedSize(loadedSize(message, [], source), budget);
  chargeFee(accounts[0], budget.fee, rent);
  const payerAfterFee = finalState(accounts[0]);
  result.landed = rules === "validator";
  try {
    result.loadedAccountsDataSize = loadedSize(message, accounts, source);
    checkLoadedSize(result.loadedAccountsDataSize, budget);
    for (const { programIdIndex } of message.instructions) checkProgram(accounts[programIdIndex], rules);
    result.landed = true;
    runInstructions(message, { accounts, budget, rent }, environment, result);
    for (const account of accounts) if (account.isWritable) checkRent(account, rent);
    for (const account of accounts) if (account.isWritable) result.accounts[account.index].after = finalState(account);
  } catch (error) {
    if (result.landed) {
      result.accounts[0].after = payerAfterFee;
      if (nonce && rules === "validator") {
        overwrite(result.accounts[nonce.index], encodeNonceState(advancedNonce(nonce.authority, latestBlockhash)));
      }
    }
    throw error;
  }
}

function runInstructions(
  { instructions, recentBlockhash }: Message,
  { accounts, budget, rent }: { accounts: TransactionAccount[]; budget: Budget; rent: Rent },
  environment: Environment,
  result: TransactionResult,
): void {
  const logs = new LogCollector(environment.logBytesLimit);
  const computeUnitLimit = Math.min(environment.computeUnitLimit ?? budget.computeUnitLimit, MAX_METERED_UNITS);
  const invocation = new Invocation({
    accounts,
    source: environment.accounts,
    logs,
    rent,
    blockhash: environment.rules === "litesvm" ? recentBlockhash : environment.latestBlockhash,
    computeUnitLimit,
    heapSize: budget.heapSize,
    builtins: BUILTINS,
    runProgram: environment.runner.run,
    observer: environment.observer ?? null,
  });
  for (const _ of instructions) invocation.innerInstructions.push([]);

  let index = 0;
  try {
    for (const { programIdIndex, accounts: indexes, data } of instructions) {
      const verify = PRECOMPILES.get(accounts[programIdIndex].address);
      const precompile =
        verify &&
        (() =>
          verify(
            data,
            instructions.map((each) => each.data),
          ));
      invocation.invoke(invocation.topLevelFrame(programIdIndex, indexes, data), precompile);
      index++;
    }
  } catch (error) {
    throw error instanceof InstructionFailure
      ? new TransactionFailure({ InstructionError: [index, error.error] })
      : error;
  } finally {
    result.logs = logs.lines;
    result.computeUnits = computeUnitLimit - invocation.remaining;
    result.innerInstructions = invocation.innerInstructions;
    result.returnData = invocation.returnData.data.length > 0 ? invocation.returnData : null;
  }
}

/** An account without lamports ceases to exist. An unchanged one keeps its identity. */
function finalState({ before, lamports, data, owner, executable, rentEpoch }: TransactionAccount): Account | null {
  if (lamports === 0n) return null;
  const isUnchanged =
    before?.lamports === lamports &&
    before.data === data &&
    before.owner === owner &&
    before.executable === executable &&
    before.rentEpoch === rentEpoch;
  return isUnchanged ? before : { lamports, data, owner, executable, rentEpoch };
}

function overwrite(change: AccountChange, start: Uint8Array): void {
  if (!change.after) return;
  const data = new Uint8Array(change.after.data);
  data.set(start);
  change.after = { ...change.after, data };
}
