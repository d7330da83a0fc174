import { INPUT_START } from "../../sbpf/machine.ts";
import type { Word } from "../../sbpf/memory.ts";
import {
  ED25519_PROGRAM,
  isLoader,
  NATIVE_LOADER,
  SECP256K1_PROGRAM,
  SECP256R1_PROGRAM,
  UPGRADEABLE_LOADER,
} from "../addresses.ts";
import { addressAt, addressBytes } from "../base58.ts";
import { createProgramAddress, MAX_SEED_LENGTH, MAX_SEEDS } from "../derived-address.ts";
import { InstructionFailure, SyscallFailure } from "../errors.ts";
import type { Frame } from "../invocation.ts";
import { type AccountLayout, syncData, syncLamports, syncOwner } from "../program-input.ts";
import type { Address } from "../types.ts";
import { arraySize, byteCost, invalidPointer, readSlices, type Syscall, type SyscallContext } from "./context.ts";
import { badSeeds, seedTooLong } from "./hashing.ts";
import { addressBehind, C_ABI, type CalledInstruction, type InvokeAbi, RUST_ABI } from "./invoke-abi.ts";

const INVOKE_COST = 946;
const MAX_SIGNERS = 16;
const MAX_ACCOUNT_INFOS = 255;
const CHARGED_INFO_SIZE = 80;
/** Upgrade, set authority (plain and checked) and close. */
const CALLABLE_LOADER_INSTRUCTIONS = [3, 4, 5, 7];
const UNCALLABLE_PROGRAMS = [NATIVE_LOADER, ED25519_PROGRAM, SECP256K1_PROGRAM, SECP256R1_PROGRAM];

/** An account that both programs hold, whose copy in the caller's memory is kept in step around the call. */
interface SharedAccount {
  fields: AccountLayout;
  /** The arena offset of the length in the caller's account info. */
  lengthAt: number;
  calleeMayWrite: boolean;
}

function invokeWith(abi: InvokeAbi): Syscall {
  return (context, instructionAddress, infos, infoCount, signerSeeds, signerCount) => {
    const { invocation, memory, input } = context;
    invocation.consume(INVOKE_COST);
    const instruction = abi.readInstruction(context, instructionAddress);
    const signers = readSigners(context, signerSeeds, signerCount);
    requireCallable(instruction);
    const callee = invocation.calleeFrame(instruction.programId, instruction.metas, instruction.data, signers);
    const shared = sharedAccounts(context, abi, callee, infos, infoCount);

    for (const { fields, lengthAt } of shared) {
      syncLamports(fields, memory, input);
      syncData(fields, memory, input, Number(memory.wordAt(lengthAt)));
      syncOwner(fields, memory, input);
    }
    invocation.invoke(callee);
    for (const account of shared) if (account.calleeMayWrite) updateCaller(context, account);
    return 0;
  };
}

export const INVOKE_SYSCALLS: Record<string, Syscall> = {
  sol_invoke_signed_c: invokeWith(C_ABI),
  sol_invoke_signed_rust: invokeWith(RUST_ABI),
};

function readSigners({ memory, frame }: SyscallContext, address: Word, count: Word): Address[] {
  const signers = readSlices(memory, address, count);
  if (signers.length > MAX_SIGNERS) throw new SyscallFailure("Too many signers");
  return signers.map((signer) => {
    const slices = readSlices(memory, signer.address, signer.length);
    if (slices.length > MAX_SEEDS) throw new InstructionFailure("MaxSeedLengthExceeded");
    const seeds = slices.map((seed) => memory.read(seed.address, seed.length));
    if (seeds.some((seed) => seed.length > MAX_SEED_LENGTH)) throw seedTooLong();
    const derived = createProgramAddress(seeds, addressBytes(frame.program.address));
    if (!derived) throw badSeeds("Provided seeds do not result in a valid address");
    return addressAt(derived);
  });
}

function requireCallable({ programId, data }: CalledInstruction): void {
  if (programId === UPGRADEABLE_LOADER && CALLABLE_LOADER_INSTRUCTIONS.includes(data[0])) return;
  if (isLoader(programId) || UNCALLABLE_PROGRAMS.includes(programId)) {
    throw new SyscallFailure(`Program ${programId} not supported by inner instructions`);
  }
}

function sharedAccounts(
  context: SyscallContext,
  abi: InvokeAbi,
  callee: Frame,
  infos: Word,
  count: Word,
): SharedAccount[] {
  const { invocation, memory, layout, frame } = context;
  const size = arraySize(count, abi.infoSize);
  if (Number(infos) + Number(size) >= INPUT_START) throw invalidPointer();
  const start = memory.locate(infos, size, false, 8);
  if (count > MAX_ACCOUNT_INFOS) {
    throw new SyscallFailure(`Invoked an instruction with too many account info's (${count} > ${MAX_ACCOUNT_INFOS})`);
  }
  invocation.consume(byteCost(Number(count) * CHARGED_INFO_SIZE));
  const keys: Address[] = [];
  while (keys.length < count) keys.push(addressBehind(memory, start + keys.length * abi.infoSize));

  const shared: SharedAccount[] = [];
  for (const { state, isWritable } of new Set(callee.accounts)) {
    if (state.executable) {
      invocation.consume(byteCost(state.data.length));
      continue;
    }
    const offset = keys.indexOf(state.address) * abi.infoSize;
    if (offset < 0)
      throw invocation.refuse("MissingAccount", `Instruction references an unknown account ${state.address}`);
    const fields = layout.accounts[frame.accounts.findIndex((account) => account.state === state)];
    const lengthAt = memory.locate(abi.lengthAddress(context, start + offset, Number(infos) + offset, fields), 8, true);
    const length = memory.wordAt(lengthAt);
    if (length > fields.capacity) throw new InstructionFailure("InvalidRealloc");
    invocation.consume(byteCost(length));
    shared.push({ fields, lengthAt, calleeMayWrite: isWritable });
  }
  return shared;
}

function updateCaller({ invocation, memory, input }: SyscallContext, { fields, lengthAt }: SharedAccount): void {
  const { bytes, view } = memory.arena;
  const { lamports, owner, data } = fields.account;
  view.setBigUint64(input + fields.lamports, lamports, true);
  bytes.set(addressBytes(owner), input + fields.owner);
  if (data.length > fields.capacity) {
    const room = fields.capacity - fields.originalSize;
    throw invocation.refuse("InvalidRealloc", `Account data size realloc limited to ${room} in inner instructions`);
  }
  const start = input + fields.data;
  const previous = Number(memory.wordAt(lengthAt));
  if (previous !== data.length) {
    bytes.fill(0, start + data.length, start + Math.min(previous, fields.capacity));
    memory.setWordAt(lengthAt, data.length);
    memory.setWordAt(start - 8, data.length);
  }
  bytes.set(data, start);
}
