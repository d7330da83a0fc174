import type { Signer } from "../../project/keypair.ts";
import { addressWithSeed, RECENT_BLOCKHASHES_SYSVAR, RENT_SYSVAR, SYSTEM_PROGRAM } from "./addresses.ts";
import { key, u32, u64, utf8 } from "./bytes.ts";
import { type AccountMeta, type Instruction, instruction, readonly, writable } from "./transaction.ts";

export const NONCE_ACCOUNT_SIZE = 80;

export interface NewAccount {
  readonly lamports: bigint;
  readonly size: number;
  readonly owner: string;
}

function system(tag: number, accounts: readonly AccountMeta[], ...data: Uint8Array[]): Instruction {
  return instruction(SYSTEM_PROGRAM, accounts, u32(tag), ...data);
}

export function createAccount(payer: Signer, account: Signer, { lamports, size, owner }: NewAccount): Instruction {
  return system(0, [writable(payer), writable(account)], u64(lamports), u64(size), key(owner));
}

export function transfer(from: Signer, to: string, lamports: bigint): Instruction {
  return system(2, [writable(from), writable(to)], u64(lamports));
}

export function createAccountWithSeed(payer: Signer, base: Signer, seed: string, account: NewAccount): Instruction {
  const { lamports, size, owner } = account;
  const accounts = [writable(payer), writable(addressWithSeed(base.address, seed, owner)), readonly(base)];
  return system(
    3,
    accounts,
    key(base.address),
    u64(utf8(seed).length),
    utf8(seed),
    u64(lamports),
    u64(size),
    key(owner),
  );
}

export function advanceNonce(nonce: string, authority: Signer): Instruction {
  return system(4, [writable(nonce), readonly(RECENT_BLOCKHASHES_SYSVAR), readonly(authority)]);
}

export function withdrawNonce(nonce: string, authority: Signer, to: string, lamports: bigint): Instruction {
  const sysvars = [readonly(RECENT_BLOCKHASHES_SYSVAR), readonly(RENT_SYSVAR)];
  return system(5, [writable(nonce), writable(to), ...sysvars, readonly(authority)], u64(lamports));
}

export function initializeNonce(nonce: string, authority: string): Instruction {
  return system(6, [writable(nonce), readonly(RECENT_BLOCKHASHES_SYSVAR), readonly(RENT_SYSVAR)], key(authority));
}

export function authorizeNonce(nonce: string, authority: Signer, newAuthority: string): Instruction {
  return system(7, [writable(nonce), readonly(authority)], key(newAuthority));
}

export function allocateAndAssign(account: Signer, { size, owner }: NewAccount): Instruction[] {
  return [system(8, [writable(account)], u64(size)), system(1, [writable(account)], key(owner))];
}
