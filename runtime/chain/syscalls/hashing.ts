import { sha256 } from "@noble/hashes/sha2.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import type { Memory, Word } from "../../sbpf/memory.ts";
import { recoverPublicKey } from "../curves/secp256k1.ts";
import { createProgramAddress, MAX_SEED_LENGTH, MAX_SEEDS } from "../derived-address.ts";
import { SyscallFailure } from "../errors.ts";
import { MEMORY_COST, readSlices, type Syscall, writableViews } from "./context.ts";

const HASH_COST = 85;
const MAX_HASHED_SLICES = 20_000;
const DERIVATION_COST = 1500;
const RECOVERY_COST = 25_000;

function hashing(name: string, hash: typeof sha256 | typeof keccak_256): Syscall {
  return ({ invocation, memory }, slices, count, result) => {
    if (count > MAX_HASHED_SLICES) {
      invocation.log(`${name} Hashing ${count} sequences in one syscall is over the limit ${MAX_HASHED_SLICES}`);
      throw new SyscallFailure("Hashing too many sequences");
    }
    invocation.consume(HASH_COST);
    const output = memory.write(result, 32);
    const hasher = hash.create();
    for (const { address, length } of readSlices(memory, slices, count)) {
      const bytes = memory.read(address, length);
      invocation.consume(Math.max(MEMORY_COST, bytes.length >> 1));
      hasher.update(bytes);
    }
    output.set(hasher.digest());
    return 0;
  };
}

export const badSeeds = (why: string) =>
  new SyscallFailure(`Could not create program address with signer seeds: ${why}`);
export const seedTooLong = () => badSeeds("Length of the seed is too long for address generation");

function readSeeds(memory: Memory, slices: Word, count: Word): Uint8Array[] {
  const seeds = readSlices(memory, slices, count);
  if (seeds.length > MAX_SEEDS) throw seedTooLong();
  return seeds.map(({ address, length }) => {
    if (length > MAX_SEED_LENGTH) throw seedTooLong();
    return memory.read(address, length);
  });
}

export const HASHING_SYSCALLS: Record<string, Syscall> = {
  sol_sha256: hashing("Sha256", sha256),
  sol_keccak256: hashing("Keccak256", keccak_256),

  sol_create_program_address({ invocation, memory }, seeds, count, program, result) {
    invocation.consume(DERIVATION_COST);
    const address = createProgramAddress(readSeeds(memory, seeds, count), memory.read(program, 32));
    if (!address) return 1;
    memory.write(result, 32).set(address);
    return 0;
  },

  sol_try_find_program_address({ invocation, memory }, slices, count, program, addressResult, bumpResult) {
    invocation.consume(DERIVATION_COST);
    const bump = Uint8Array.of(255);
    const seeds = [...readSeeds(memory, slices, count), bump];
    const programId = memory.read(program, 32);
    for (; bump[0] > 0; bump[0]--) {
      const address = seeds.length > MAX_SEEDS ? null : createProgramAddress(seeds, programId);
      if (address) {
        const [bumpOutput, addressOutput] = writableViews(memory, [bumpResult, 1], [addressResult, 32]);
        bumpOutput.set(bump);
        addressOutput.set(address);
        return 0;
      }
      invocation.consume(DERIVATION_COST);
    }
    return 1;
  },

  sol_secp256k1_recover({ invocation, memory }, hashAddress, recoveryId, signatureAddress, result) {
    invocation.consume(RECOVERY_COST);
    const output = memory.write(result, 64);
    const hash = memory.read(hashAddress, 32);
    const signature = memory.read(signatureAddress, 64);
    if (recoveryId > 3) return 2;
    const publicKey = recoverPublicKey(hash, signature, Number(recoveryId));
    if (!publicKey) return 3;
    output.set(publicKey);
    return 0;
  },
};
