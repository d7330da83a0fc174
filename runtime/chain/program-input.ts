import type { Memory } from "../sbpf/memory.ts";
import { addressAt, addressBytes } from "./base58.ts";
import { InstructionFailure } from "./errors.ts";
import { type InstructionAccount, MAX_ACCOUNT_SIZE, MAX_GROWTH_PER_INSTRUCTION } from "./instruction-account.ts";
import type { Frame } from "./invocation.ts";

const NOT_A_DUPLICATE = 255;

/** Where one account's fields are, as offsets into the input. Its length is in the 8 bytes before its data. */
export interface AccountLayout {
  account: InstructionAccount;
  start: number;
  key: number;
  owner: number;
  lamports: number;
  data: number;
  rentEpoch: number;
  /** The most data that fits. */
  capacity: number;
  originalSize: number;
}

export interface InputLayout {
  /** One for each of the instruction's accounts; a duplicate shares the first's. */
  accounts: AccountLayout[];
  /** The offset of each duplicate's marker, and the position that it refers to. */
  duplicates: [offset: number, position: number][];
  instructionData: number;
  size: number;
  /** False for the oldest loader, whose input is packed and has no room to grow. */
  isAligned: boolean;
}

export function layOutInput(frame: Frame, isAligned: boolean): InputLayout {
  if (frame.accounts.length > NOT_A_DUPLICATE) throw new InstructionFailure("MaxAccountsExceeded");
  const accounts: AccountLayout[] = [];
  const duplicates: [number, number][] = [];
  let at = 8;
  for (const account of frame.accounts) {
    const first = frame.accounts.indexOf(account);
    if (first < accounts.length) {
      accounts.push(accounts[first]);
      duplicates.push([at, first]);
      at += isAligned ? 8 : 1;
      continue;
    }
    const size = account.data.length;
    const capacity = isAligned ? size + MAX_GROWTH_PER_INSTRUCTION : size;
    const data = at + (isAligned ? 88 : 51);
    const rentEpoch = isAligned ? (data + capacity + 7) & ~7 : data + size + 33;
    const key = at + (isAligned ? 8 : 3);
    const owner = isAligned ? key + 32 : data + size;
    accounts.push({
      account,
      start: at,
      key,
      owner,
      lamports: data - 16,
      data,
      rentEpoch,
      capacity,
      originalSize: size,
    });
    at = rentEpoch + 8;
  }
  return { accounts, duplicates, instructionData: at + 8, size: at + 8 + frame.data.length + 32, isAligned };
}

/** Fills a zeroed input that starts at the arena offset `input`. */
export function writeInput(frame: Frame, layout: InputLayout, memory: Memory, input: number): void {
  const { bytes, view } = memory.arena;
  memory.setWordAt(input, frame.accounts.length);
  for (const fields of layout.accounts) {
    const { state, isSigner, isWritable } = fields.account;
    const start = input + fields.start;
    if (bytes[start] === NOT_A_DUPLICATE) continue;
    bytes[start] = NOT_A_DUPLICATE;
    bytes[start + 1] = isSigner ? 1 : 0;
    bytes[start + 2] = isWritable ? 1 : 0;
    bytes[layout.isAligned ? start + 3 : input + fields.owner + 32] = state.executable ? 1 : 0;
    bytes.set(addressBytes(state.address), input + fields.key);
    bytes.set(addressBytes(state.owner), input + fields.owner);
    view.setBigUint64(input + fields.lamports, state.lamports, true);
    memory.setWordAt(input + fields.data - 8, state.data.length);
    bytes.set(state.data, input + fields.data);
    view.setInt32(input + fields.rentEpoch, -1);
    view.setInt32(input + fields.rentEpoch + 4, -1);
  }
  for (const [offset, position] of layout.duplicates) bytes[input + offset] = position;
  memory.setWordAt(input + layout.instructionData - 8, frame.data.length);
  bytes.set(frame.data, input + layout.instructionData);
  bytes.set(addressBytes(frame.program.address), input + layout.instructionData + frame.data.length);
}

/** Applies what a finished program left in its input, refusing any change that it had no right to make. */
export function readInput(layout: InputLayout, memory: Memory, input: number): void {
  for (const fields of layout.accounts) {
    syncLamports(fields, memory, input);
    const size = layout.isAligned ? Number(memory.wordAt(input + fields.data - 8)) : fields.originalSize;
    if (size > fields.capacity || size > MAX_ACCOUNT_SIZE) throw new InstructionFailure("InvalidRealloc");
    syncData(fields, memory, input, size);
    if (layout.isAligned) syncOwner(fields, memory, input);
  }
}

export function syncLamports({ account, lamports }: AccountLayout, memory: Memory, input: number): void {
  const value = memory.arena.view.getBigUint64(input + lamports, true);
  if (value !== account.lamports) account.setLamports(value);
}

export function syncData({ account, data }: AccountLayout, memory: Memory, input: number, size: number): void {
  account.syncData(memory.arena.bytes, input + data, size);
}

export function syncOwner({ account, owner }: AccountLayout, memory: Memory, input: number): void {
  const value = addressAt(memory.arena.bytes, input + owner);
  if (value !== account.owner) account.setOwner(value);
}
