import { sha256 } from "@noble/hashes/sha2.js";
import { addressAt, addressBytes } from "./base58.ts";
import { encodeUtf8 } from "./bytes.ts";
import { isOnCurve } from "./curves/on-curve.ts";
import type { Address } from "./types.ts";

export const MAX_SEEDS = 16;
export const MAX_SEED_LENGTH = 32;
export const PDA_MARKER = encodeUtf8("ProgramDerivedAddress");

/** Null if the seeds hash to a point on the curve. The caller checks their number and length. */
export function createProgramAddress(seeds: readonly Uint8Array[], program: Uint8Array): Uint8Array | null {
  const hasher = sha256.create();
  for (const seed of seeds) hasher.update(seed);
  const hash = hasher.update(program).update(PDA_MARKER).digest();
  return isOnCurve(hash) ? null : hash;
}

export function findProgramAddress(seeds: readonly Uint8Array[], program: Address): Address {
  for (let bump = 255; bump > 0; bump--) {
    const found = createProgramAddress([...seeds, Uint8Array.of(bump)], addressBytes(program));
    if (found) return addressAt(found);
  }
  throw new Error("No bump seed gives an address off the curve");
}
