import { INPUT_START } from "../../sbpf/machine.ts";
import type { Word } from "../../sbpf/memory.ts";
import { Sysvar } from "../addresses.ts";
import { addressAt, addressBytes } from "../base58.ts";
import { U64_MAX } from "../bytes.ts";
import { InstructionFailure, SyscallFailure } from "../errors.ts";
import type { Address } from "../types.ts";
import {
  BASE_COST,
  byteCost,
  invalidPointer,
  MEMORY_COST,
  type Syscall,
  type SyscallContext,
  writableViews,
} from "./context.ts";

const MAX_RETURN_DATA = 1024;
const ACCOUNT_META_SIZE = 34;
const READABLE_SYSVARS: Address[] = [
  Sysvar.clock,
  Sysvar.epochSchedule,
  Sysvar.epochRewards,
  Sysvar.rent,
  Sysvar.slotHashes,
  Sysvar.stakeHistory,
  Sysvar.lastRestartSlot,
];

function sysvarOutput({ memory }: SyscallContext, address: Word, size: Word, alignment: number): Uint8Array {
  if (!memory.checksAlignment) throw new SyscallFailure("Unaligned pointer");
  if (address >= INPUT_START) throw invalidPointer();
  memory.locate(address, size, true, alignment);
  return memory.write(address, size);
}

/** Copies a sysvar into its C struct. Fields are given as `[offset in the account, offset in the struct, size]`. */
function sysvarStruct(sysvar: Address, size: number, fields: [number, number, number][], alignment = 8): Syscall {
  return (context, address) => {
    context.invocation.consume(BASE_COST + size);
    const output = sysvarOutput(context, address, size, alignment);
    const account = context.invocation.setup.source(sysvar);
    if (!account) throw new InstructionFailure("UnsupportedSysvar");
    output.fill(0);
    for (const [from, to, length] of fields) output.set(account.data.subarray(from, from + length), to);
    return 0;
  };
}

export const ENVIRONMENT_SYSCALLS: Record<string, Syscall> = {
  sol_get_clock_sysvar: sysvarStruct(Sysvar.clock, 40, [[0, 0, 40]]),
  sol_get_rent_sysvar: sysvarStruct(Sysvar.rent, 24, [[0, 0, 17]]),
  sol_get_last_restart_slot: sysvarStruct(Sysvar.lastRestartSlot, 8, [[0, 0, 8]]),
  sol_get_epoch_rewards_sysvar: sysvarStruct(Sysvar.epochRewards, 96, [[0, 0, 81]], 16),
  sol_get_epoch_schedule_sysvar: sysvarStruct(Sysvar.epochSchedule, 40, [
    [0, 0, 17],
    [17, 24, 16],
  ]),

  sol_get_sysvar(context, id, address, offset, size) {
    const { invocation, memory } = context;
    invocation.consume(BASE_COST + Math.max(byteCost(size), MEMORY_COST));
    const output = sysvarOutput(context, address, size, 1);
    const sysvar = addressAt(memory.read(id, 32));
    if (BigInt(offset) + BigInt(size) > U64_MAX) throw new InstructionFailure("ArithmeticOverflow");
    const account = READABLE_SYSVARS.includes(sysvar) ? invocation.setup.source(sysvar) : null;
    if (!account) return 2;
    const end = Number(offset) + output.length;
    if (end > account.data.length) return 1;
    output.set(account.data.subarray(Number(offset), end));
    return 0;
  },

  /** Nothing is staked on this chain. */
  sol_get_epoch_stake({ invocation, memory }, voteAccount) {
    invocation.consume(voteAccount === 0 ? BASE_COST : BASE_COST + MEMORY_COST);
    if (voteAccount !== 0) memory.locate(voteAccount, 32, false);
    return 0;
  },

  sol_get_stack_height({ invocation }) {
    invocation.consume(BASE_COST);
    return invocation.stack.length;
  },

  sol_set_return_data({ invocation, frame, memory }, address, size) {
    invocation.consume(BASE_COST + byteCost(size));
    if (size > MAX_RETURN_DATA) throw new SyscallFailure(`Return data too large (${size} > ${MAX_RETURN_DATA})`);
    invocation.returnData = { programId: frame.program.address, data: memory.read(address, size).slice() };
    return 0;
  },

  sol_get_return_data({ invocation, memory }, address, capacity, programAddress) {
    invocation.consume(BASE_COST);
    const { programId, data } = invocation.returnData;
    const size = Math.min(Number(capacity), data.length);
    if (size > 0) {
      invocation.consume(byteCost(size + 32));
      const [output, programOutput] = writableViews(memory, [address, size], [programAddress, 32]);
      output.set(data.subarray(0, size));
      programOutput.set(addressBytes(programId));
    }
    return data.length;
  },

  /** Asked with the wrong sizes, it reports the right ones, so that the program can make room and ask again. */
  sol_get_processed_sibling_instruction({ invocation, memory }, index, sizes, programId, data, accounts) {
    invocation.consume(BASE_COST);
    const siblings = invocation.stack.at(-2)?.callees ?? invocation.started;
    const sibling = siblings[siblings.length - 2 - Number(index)];
    if (!sibling) return 0;
    const at = memory.locate(sizes, 16, true, 8);
    if (memory.wordAt(at) !== sibling.data.length || memory.wordAt(at + 8) !== sibling.accounts.length) {
      memory.setWordAt(at, sibling.data.length);
      memory.setWordAt(at + 8, sibling.accounts.length);
      return 1;
    }
    const [programOutput, dataOutput, metas] = writableViews(
      memory,
      [programId, 32],
      [data, sibling.data.length],
      [accounts, sibling.accounts.length * ACCOUNT_META_SIZE],
      [sizes, 16],
    );
    programOutput.set(addressBytes(sibling.program.address));
    dataOutput.set(sibling.data);
    sibling.accounts.forEach(({ address, isSigner, isWritable }, i) => {
      metas.set([...addressBytes(address), Number(isSigner), Number(isWritable)], i * ACCOUNT_META_SIZE);
    });
    return 1;
  },
};
