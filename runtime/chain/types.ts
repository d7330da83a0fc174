import type { TransactionError } from "./errors.ts";

/** A public key in base58. */
export type Address = string;

/** Accounts are values: a change makes a new one, and `data` is never written to once an account holds it. */
export interface Account {
  readonly lamports: bigint;
  readonly data: Uint8Array;
  readonly owner: Address;
  readonly executable: boolean;
  readonly rentEpoch: bigint;
}

export interface Clock {
  slot: bigint;
  epochStartTimestamp: bigint;
  epoch: bigint;
  leaderScheduleEpoch: bigint;
  unixTimestamp: bigint;
}

/** An account is exempt with `(128 + size) * lamportsPerByteYear * exemptionThreshold` lamports. */
export interface Rent {
  lamportsPerByteYear: bigint;
  exemptionThreshold: number;
  burnPercent: number;
}

export interface CompiledInstruction {
  programIdIndex: number;
  accounts: Uint8Array;
  data: Uint8Array;
}

export interface InnerInstruction extends CompiledInstruction {
  /** 2 for a call made by a top-level instruction. */
  stackHeight: number;
}

export interface ReturnData {
  programId: Address;
  data: Uint8Array;
}

export interface AccountChange {
  address: Address;
  /** Null where the account does not exist. */
  before: Account | null;
  after: Account | null;
}

export interface TransactionResult {
  signature: string;
  /** In the JSON-RPC shape; `describeTransactionError` gives Agave's sentence for it. */
  err: TransactionError | null;
  /** Whether the transaction paid its fee and so belongs in a block, even if it then failed. */
  landed: boolean;
  fee: bigint;
  logs: string[];
  computeUnits: number;
  /** One list for each top-level instruction, or none at all if the transaction did not run. */
  innerInstructions: InnerInstruction[][];
  returnData: ReturnData | null;
  loadedAccountsDataSize: number;
  /** The message's accounts in order, looked-up ones last; `before === after` where nothing changed. */
  accounts: AccountChange[];
}

/** Switches that a test may change at any time. */
export interface ChainSettings {
  /**
   * LiteSVM simplifies a few rules of a validator, which also charges for a transaction whose accounts fail to load,
   * advances a nonce to the latest blockhash even on failure, and tells a missing program from an invalid one.
   */
  rules: "litesvm" | "validator";
  verifySignatures: boolean;
  checkBlockhash: boolean;
  /** How many recent transactions are remembered, to be looked up and refused as duplicates. 0 turns both off. */
  historyCapacity: number;
  /** Replaces the limit that each transaction asks for. */
  computeUnitLimit: number | null;
  /** Null for no limit. */
  logBytesLimit: number | null;
}

/** Gives the bytes of one of the SPL programs, by a file name in `BUNDLED_PROGRAMS`. Called on first use. */
export type ProgramSource = (file: string) => Uint8Array;

export interface ChainOptions extends Partial<ChainSettings> {
  /** Without it, the chain has only its built-in programs. */
  programs?: ProgramSource;
  rent?: Rent;
}

export interface ProgramOptions {
  /** Null, the default, makes the program immutable. */
  upgradeAuthority?: Address | null;
  /** The upgradeable loader by default. */
  loader?: Address;
}

/** The state that a transaction runs against. What it throws passes through execution, which then changes nothing. */
export type AccountSource = (address: Address) => Account | null;
