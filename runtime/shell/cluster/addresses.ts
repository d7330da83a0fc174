import { ed25519 } from "@noble/curves/ed25519.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { base58 } from "@scure/base";
import { UserError } from "../../project/user-error.ts";
import { concat, key, utf8 } from "./bytes.ts";

export const SYSTEM_PROGRAM = "11111111111111111111111111111111";
export const COMPUTE_BUDGET_PROGRAM = "ComputeBudget111111111111111111111111111111";
export const UPGRADEABLE_LOADER = "BPFLoaderUpgradeab1e11111111111111111111111";
export const LOOKUP_TABLE_PROGRAM = "AddressLookupTab1e1111111111111111111111111";
export const MEMO_PROGRAM = "MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr";
export const RENT_SYSVAR = "SysvarRent111111111111111111111111111111111";
export const CLOCK_SYSVAR = "SysvarC1ock11111111111111111111111111111111";
export const RECENT_BLOCKHASHES_SYSVAR = "SysvarRecentB1ockHashes11111111111111111111";

export function isBase58(text: string, byteLength: number): boolean {
  return /^[1-9A-HJ-NP-Za-km-z]{32,88}$/.test(text) && base58.decode(text).length === byteLength;
}

export function addressWithSeed(base: string, seed: string, owner: string): string {
  if (utf8(seed).length > 32) throw new UserError(`The seed "${seed}" is longer than 32 bytes.`);
  return base58.encode(sha256(concat(key(base), utf8(seed), key(owner))));
}

export function programDerivedAddress(program: string, ...seeds: Uint8Array[]): string {
  for (let bump = 255; ; bump--) {
    const hash = sha256(concat(...seeds, Uint8Array.of(bump), key(program), utf8("ProgramDerivedAddress")));
    if (!ed25519.utils.isValidPublicKey(hash, true)) return base58.encode(hash);
  }
}
