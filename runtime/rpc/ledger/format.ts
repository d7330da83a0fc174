// Everything that a `LedgerStore` holds. Users keep their ledgers: a change here needs a new version and a migration.

import type { TransactionError } from "../../chain/errors.ts";
import type { LoadedAddresses } from "../../chain/lookup-table.ts";
import type { Account, Address, InnerInstruction, Rent, ReturnData } from "../../chain/types.ts";
import type { KeyRange } from "../ledger-store.ts";

export const FORMAT_VERSION = 1;

/** A point in the chain's time. */
export interface Position {
  slot: number;
  blockHeight: number;
  /** The wall time, in milliseconds, from which idle slots are counted. */
  tickedAt: number;
  /** How far the chain's clock is ahead of the wall's, in milliseconds. */
  warp: number;
  /** The chain's clock in this slot, in seconds. */
  blockTime: number;
}

/** The one value that is read at start-up. */
export interface Head {
  version: number;
  genesisHash: string;
  genesis: Position;
  rent: Rent;
  /** The latest entry of the journal, or 0. */
  entry: number;
  nextEntry: number;
  position: Position;
  transactionCount: number;
}

/** An account, with only the part of its data that a patch changes. Zeros at the end of `bytes` are left off. */
export interface AccountImage extends Omit<Account, "data"> {
  size: number;
  bytes: Uint8Array;
}

/** A change to one account, which can be applied in either direction. */
export interface Patch {
  address: Address;
  before: AccountImage | null;
  after: AccountImage | null;
  /** How many bytes at each end of the data are the same on both sides. */
  prefix: number;
  suffix: number;
}

export interface TokenAmount {
  amount: string;
  decimals: number;
  uiAmount: number | null;
  uiAmountString: string;
}

export interface TokenBalance {
  accountIndex: number;
  mint: Address;
  owner: Address;
  programId: Address;
  uiTokenAmount: TokenAmount;
}

/** What the indexes say of a transaction without opening its entry. */
export interface TransactionSummary {
  entry: number;
  signature: string;
  slot: number;
  blockTime: number;
  err: TransactionError | null;
  memo: string | null;
  /** The program of each top-level instruction. */
  programIds: Address[];
}

export interface TransactionRecord extends Omit<TransactionSummary, "entry"> {
  wire: Uint8Array;
  loadedAddresses: LoadedAddresses;
  addresses: Address[];
  fee: bigint;
  logs: string[];
  computeUnits: number;
  innerInstructions: InnerInstruction[][];
  returnData: ReturnData | null;
  preBalances: bigint[];
  postBalances: bigint[];
  preTokenBalances: TokenBalance[];
  postTokenBalances: TokenBalance[];
}

/** One step of the journal. Entries form a tree, since the chain can go back and carry on differently. */
export interface Entry {
  /** Greater than its parent's. */
  id: number;
  parent: number;
  kind: "transaction" | "edit" | "warp";
  /** Where the entry leaves the chain, and the slot that it found it in. */
  position: Position;
  parentSlot: number;
  patches: Patch[];
  transaction: TransactionRecord | null;
}

/** The start of a slot that a transaction or a warp began. Idle slots are worked out from the last of these. */
export interface BlockRecord {
  position: Position;
  parentSlot: number;
  signature: string | null;
}

export interface Snapshot {
  name: string;
  entry: number;
  slot: number;
  /** Wall time in milliseconds. */
  createdAt: number;
}

const ordered = (value: number) => String(value).padStart(16, "0");

/** Every index covers only the entries between the genesis and the head. */
export const Key = {
  head: "head",
  /** An `Account`, or null for one that the genesis has and the chain no longer does. */
  account: (address: Address) => `account/${address}`,
  entry: (id: number) => `entry/${ordered(id)}`,
  /** A `TransactionSummary`. */
  signature: (signature: string) => `signature/${signature}`,
  /** A `TransactionSummary` for each transaction that names an address. */
  history: (address: Address, entry: number) => `history/${address}/${ordered(entry)}`,
  /** The id of each entry that changes an account. */
  change: (address: Address, entry: number) => `change/${address}/${ordered(entry)}`,
  /** A `BlockRecord`. */
  block: (slot: number) => `block/${ordered(slot)}`,
  /** The address of each account, by its owner; and of each token account, by its mint, holder and delegate. */
  member: (index: MemberIndex, of: Address, address: Address) => `${index}/${of}/${address}`,
  snapshot: (name: string) => `snapshot/${encodeURIComponent(name).replaceAll("~", "%7E")}`,
};

export type MemberIndex = "owner" | "mint" | "holder" | "delegate";

/** After every entry id and every slot. */
export const END = Number.MAX_SAFE_INTEGER;

export function keysUnder(prefix: string): KeyRange {
  return { from: prefix, to: `${prefix}~` };
}
