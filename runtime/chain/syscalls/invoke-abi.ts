import { INPUT_START } from "../../sbpf/machine.ts";
import type { Memory, Word } from "../../sbpf/memory.ts";
import type { AccountKey } from "../account-keys.ts";
import { addressAt } from "../base58.ts";
import { InstructionFailure, SyscallFailure } from "../errors.ts";
import type { AccountLayout } from "../program-input.ts";
import type { Address } from "../types.ts";
import { arraySize, byteCost, invalidPointer, type SyscallContext } from "./context.ts";

const MAX_ACCOUNTS = 255;
const MAX_DATA = 10 * 1024;
const RUST_META_SIZE = 34;

export interface CalledInstruction {
  programId: Address;
  metas: AccountKey[];
  data: Uint8Array;
}

/** How one language lays out the arguments of an invocation. In both, an account info starts with its key's address. */
export interface InvokeAbi {
  infoSize: number;
  readInstruction(context: SyscallContext, address: Word): CalledInstruction;
  /**
   * Checks that the account info at an arena offset points into the program's input as it did on entry, and returns
   * the address where the program keeps the length of that account's data.
   */
  lengthAddress(context: SyscallContext, at: number, address: number, fields: AccountLayout): Word;
}

/** Locates an instruction's metas and data, and pays for them. */
function readParts(
  { invocation, memory }: SyscallContext,
  [metasAt, countAt, dataAt, sizeAt]: number[],
  metaSize: number,
  metaAlignment: number,
): { metas: number[]; data: Uint8Array } {
  const start = memory.locate(
    memory.wordAt(metasAt),
    arraySize(memory.wordAt(countAt), metaSize),
    false,
    metaAlignment,
  );
  const count = Number(memory.wordAt(countAt));
  const data = memory.read(memory.wordAt(dataAt), memory.wordAt(sizeAt));
  if (count > MAX_ACCOUNTS) {
    throw new SyscallFailure(`Invoked an instruction with too many accounts (${count} > ${MAX_ACCOUNTS})`);
  }
  if (data.length > MAX_DATA) {
    throw new SyscallFailure(`Invoked an instruction with data that is too large (${data.length} > ${MAX_DATA})`);
  }
  invocation.consume(byteCost(data.length) + byteCost(count * RUST_META_SIZE));
  const metas: number[] = [];
  for (let i = 0; i < count; i++) metas.push(start + i * metaSize);
  return { metas, data: data.slice() };
}

function flagAt(memory: Memory, at: number): boolean {
  const byte = memory.arena.bytes[at];
  if (byte > 1) throw new InstructionFailure("InvalidArgument");
  return byte === 1;
}

export function addressBehind(memory: Memory, pointerAt: number): Address {
  return addressAt(memory.arena.bytes, memory.locate(memory.wordAt(pointerAt), 32, false));
}

function requirePointer({ invocation, memory }: SyscallContext, at: number, offset: number, field: string): void {
  const pointer = memory.wordAt(at);
  const expected = INPUT_START + offset;
  if (pointer === expected) return;
  invocation.log(`Invalid account info pointer \`${field}': 0x${pointer.toString(16)} != 0x${expected.toString(16)}`);
  throw invalidPointer();
}

/** The address of the value in the `Rc<RefCell<_>>` that an arena offset points to. */
function cellValue(memory: Memory, at: number): Word {
  const pointer = memory.wordAt(at);
  return typeof pointer === "number" ? pointer + 24 : BigInt.asUintN(64, pointer + 24n);
}

export const C_ABI: InvokeAbi = {
  infoSize: 56,

  readInstruction(context, address) {
    const { memory } = context;
    const at = memory.locate(address, 40, false, 8);
    const programId = addressBehind(memory, at);
    const { metas, data } = readParts(context, [at + 8, at + 16, at + 24, at + 32], 16, 8);
    const readMeta = (meta: number) => {
      const [isWritable, isSigner] = [flagAt(memory, meta + 8), flagAt(memory, meta + 9)];
      return { address: addressBehind(memory, meta), isSigner, isWritable };
    };
    return { programId, metas: metas.map(readMeta), data };
  },

  lengthAddress(context, at, address, fields) {
    requirePointer(context, at, fields.key, "key");
    requirePointer(context, at + 32, fields.owner, "owner");
    requirePointer(context, at + 8, fields.lamports, "lamports");
    requirePointer(context, at + 24, fields.data, "data");
    return address + 16;
  },
};

export const RUST_ABI: InvokeAbi = {
  infoSize: 48,

  readInstruction(context, address) {
    const { memory } = context;
    const { bytes } = memory.arena;
    const at = memory.locate(address, 80, false, 8);
    const { metas, data } = readParts(context, [at, at + 16, at + 24, at + 40], RUST_META_SIZE, 1);
    const readMeta = (meta: number) => ({
      address: addressAt(bytes, meta),
      isSigner: flagAt(memory, meta + 32),
      isWritable: flagAt(memory, meta + 33),
    });
    return { programId: addressAt(bytes, at + 48), metas: metas.map(readMeta), data };
  },

  lengthAddress(context, at, _address, fields) {
    const { memory } = context;
    requirePointer(context, at, fields.key, "key");
    requirePointer(context, at + 24, fields.owner, "owner");
    const lamports = cellValue(memory, at + 8);
    const lamportsAt = memory.locate(lamports, 8, false, 8);
    if (lamports >= INPUT_START) throw invalidPointer();
    requirePointer(context, lamportsAt, fields.lamports, "lamports");
    const data = cellValue(memory, at + 16);
    if (data >= INPUT_START) throw invalidPointer();
    requirePointer(context, memory.locate(data, 16, false, 8), fields.data, "data");
    return Number(data) + 8;
  },
};
