import { encodeBase58 } from "./base58.ts";
import { ByteReader, MalformedData } from "./bytes.ts";
import type { Address, CompiledInstruction } from "./types.ts";

export interface MessageHeader {
  numRequiredSignatures: number;
  numReadonlySignedAccounts: number;
  numReadonlyUnsignedAccounts: number;
}

export interface TableLookup {
  accountKey: Address;
  writableIndexes: Uint8Array;
  readonlyIndexes: Uint8Array;
}

/** What a v1 message asks for in its header, where older ones use Compute Budget instructions. */
export interface TransactionConfig {
  priorityFee: bigint | null;
  computeUnitLimit: number | null;
  loadedAccountsDataSizeLimit: number | null;
  heapSize: number | null;
}

export interface Message {
  version: "legacy" | 0 | 1;
  header: MessageHeader;
  /** Without those from lookup tables. */
  accountKeys: Address[];
  recentBlockhash: string;
  instructions: CompiledInstruction[];
  lookups: TableLookup[];
  config: TransactionConfig | null;
  /** What the signatures sign. */
  bytes: Uint8Array;
}

export interface Transaction {
  /** The first signature in base58, which identifies the transaction. */
  signature: string;
  signatures: Uint8Array[];
  message: Message;
}

const VERSION_PREFIX = 0x80;
const V1_PREFIX = VERSION_PREFIX | 1;
const SIGNATURE_SIZE = 64;
const V1_LIMITS = { signatures: 12, instructions: 64, addresses: 64 };
export const PACKET_SIZE = 1232;
export const MIN_HEAP_SIZE = 32 * 1024;
const MAX_HEAP_SIZE = 256 * 1024;

/** The most bytes that a cluster accepts for a transaction that starts as this one does. */
export function maxTransactionSize(wire: Uint8Array): number {
  return wire[0] === V1_PREFIX ? 4096 : PACKET_SIZE;
}

/** Parses a legacy, v0 or v1 transaction, or throws `MalformedData`. The result shares the bytes. */
export function parseTransaction(wire: Uint8Array): Transaction {
  const reader = new ByteReader(wire);
  const readSignatures = (count: number) => reader.list(count, () => reader.bytes(SIGNATURE_SIZE));
  let signatures: Uint8Array[];
  let message: Message;
  if (wire[0] === V1_PREFIX) {
    message = readMessage(reader);
    signatures = readSignatures(message.header.numRequiredSignatures);
  } else {
    if (wire[0] >= VERSION_PREFIX) throw new MalformedData("invalid transaction discriminator");
    signatures = readSignatures(reader.u8());
    message = readMessage(reader);
    if (message.version === 1) throw new MalformedData("invalid message version");
  }
  return { signature: encodeBase58(signatures[0] ?? new Uint8Array(SIGNATURE_SIZE)), signatures, message };
}

export function parseMessage(bytes: Uint8Array): Message {
  return readMessage(new ByteReader(bytes));
}

function readMessage(reader: ByteReader): Message {
  const start = reader.offset;
  const first = reader.u8();
  if (first > V1_PREFIX) throw new MalformedData("invalid message version");
  const version = first < VERSION_PREFIX ? "legacy" : first === V1_PREFIX ? 1 : 0;
  const header = {
    numRequiredSignatures: version === "legacy" ? first : reader.u8(),
    numReadonlySignedAccounts: reader.u8(),
    numReadonlyUnsignedAccounts: reader.u8(),
  };
  if (version === 1) return readV1Body(reader, header, start);

  const counted = () => reader.bytes(reader.compactLength());
  const accountKeys = reader.list(reader.compactLength(), () => reader.address());
  const recentBlockhash = reader.address();
  const instructions = reader.list(reader.compactLength(), () => ({
    programIdIndex: reader.u8(),
    accounts: counted(),
    data: counted(),
  }));
  const lookups = reader.list(version === 0 ? reader.compactLength() : 0, () => ({
    accountKey: reader.address(),
    writableIndexes: counted(),
    readonlyIndexes: counted(),
  }));
  const bytes = reader.source.subarray(start, reader.offset);
  return { version, header, accountKeys, recentBlockhash, instructions, lookups, config: null, bytes };
}

function readV1Body(reader: ByteReader, header: MessageHeader, start: number): Message {
  const mask = reader.u32();
  if (mask > 0b11111 || (mask & 1) !== ((mask >> 1) & 1)) throw new MalformedData("invalid transaction config mask");
  const recentBlockhash = reader.address();
  const instructionCount = reader.u8();
  const accountKeys = reader.list(reader.u8(), () => reader.address());
  const config = {
    priorityFee: mask & 0b11 ? reader.u64() : null,
    computeUnitLimit: mask & 0b100 ? reader.u32() : null,
    loadedAccountsDataSizeLimit: mask & 0b1000 ? reader.u32() : null,
    heapSize: mask & 0b10000 ? reader.u32() : null,
  };
  const instructions = reader
    .list(instructionCount, () => [reader.u8(), reader.u8(), reader.u16()])
    .map(([programIdIndex, accounts, data]) => ({
      programIdIndex,
      accounts: reader.bytes(accounts),
      data: reader.bytes(data),
    }));
  const bytes = reader.source.subarray(start, reader.offset);
  return { version: 1, header, accountKeys, recentBlockhash, instructions, lookups: [], config, bytes };
}

export function isValidHeapSize(size: number): boolean {
  return size >= MIN_HEAP_SIZE && size <= MAX_HEAP_SIZE && size % 1024 === 0;
}

/** Whether the header's counts and every index are consistent, which all later steps assume. */
export function isSaneMessage({ header, accountKeys, instructions, lookups, config }: Message): boolean {
  if (header.numRequiredSignatures + header.numReadonlyUnsignedAccounts > accountKeys.length) return false;
  if (header.numReadonlySignedAccounts >= header.numRequiredSignatures) return false;
  let total = accountKeys.length;
  for (const { writableIndexes, readonlyIndexes } of lookups) {
    if (writableIndexes.length + readonlyIndexes.length === 0) return false;
    total += writableIndexes.length + readonlyIndexes.length;
  }
  if (total > 256) return false;
  for (const { programIdIndex, accounts } of instructions) {
    if (programIdIndex === 0 || programIdIndex >= accountKeys.length) return false;
    for (const index of accounts) if (index >= total) return false;
  }
  return (
    !config ||
    (header.numRequiredSignatures <= V1_LIMITS.signatures &&
      instructions.length <= V1_LIMITS.instructions &&
      accountKeys.length <= V1_LIMITS.addresses &&
      new Set(accountKeys).size === accountKeys.length &&
      isValidHeapSize(config.heapSize ?? MIN_HEAP_SIZE))
  );
}

export function isSaneTransaction({ signatures, message }: Transaction): boolean {
  return signatures.length === message.header.numRequiredSignatures && isSaneMessage(message);
}
