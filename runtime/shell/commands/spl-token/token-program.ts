/** Instructions of the Token and Token-2022 programs, which share their encodings. */
import { sha256 } from "@noble/hashes/sha2.js";
import type { Signer } from "../../../project/keypair.ts";
import { programDerivedAddress, SYSTEM_PROGRAM } from "../../cluster/addresses.ts";
import { concat, key, u8, u64, utf8 } from "../../cluster/bytes.ts";
import { type Instruction, instruction, readonly, writable } from "../../cluster/transaction.ts";

export const TOKEN_PROGRAM = "TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA";
export const TOKEN_2022_PROGRAM = "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb";
const ASSOCIATED_TOKEN_PROGRAM = "ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL";

export const MINT_SIZE = 82;
export const ACCOUNT_SIZE = 165;

/** In the order of the program's `AuthorityType`. */
export const AUTHORITY_TYPES = [
  "mint",
  "freeze",
  "owner",
  "close",
  "transfer-fee-config",
  "withheld-withdraw",
  "close-mint",
  "interest-rate",
  "permanent-delegate",
  "confidential-transfer-mint",
  "transfer-hook-program-id",
  "confidential-transfer-fee",
  "metadata-pointer",
  "group-pointer",
  "group-member-pointer",
] as const;

/** What every instruction needs to know of a mint. */
export interface Token {
  readonly address: string;
  readonly program: string;
  readonly decimals: number;
}

export function nativeToken(program: string): Token {
  const address =
    program === TOKEN_2022_PROGRAM
      ? "9pan9bMn5HatX4EJdBwg9VgCa7Uz5HL8N1m5D3NdXejP"
      : "So11111111111111111111111111111111111111112";
  return { address, program, decimals: 9 };
}

export function associatedAddress({ address, program }: Token, owner: string): string {
  return programDerivedAddress(ASSOCIATED_TOKEN_PROGRAM, key(owner), key(program), key(address));
}

export function optionalKey(address: string | undefined): Uint8Array {
  return address ? concat(u8(1), key(address)) : u8(0);
}

export function createAssociatedAccount(token: Token, payer: Signer, owner: string): Instruction {
  const others = [owner, token.address, SYSTEM_PROGRAM, token.program].map(readonly);
  return instruction(
    ASSOCIATED_TOKEN_PROGRAM,
    [writable(payer), writable(associatedAddress(token, owner)), ...others],
    u8(1),
  );
}

export function initializeMint(token: Token, mintAuthority: string, freezeAuthority: string | undefined): Instruction {
  return instruction(
    token.program,
    [writable(token.address)],
    u8(20),
    u8(token.decimals),
    key(mintAuthority),
    optionalKey(freezeAuthority),
  );
}

export function initializeAccount(token: Token, account: string, owner: string): Instruction {
  return instruction(token.program, [writable(account), readonly(token.address)], u8(18), key(owner));
}

export function transfer(token: Token, from: string, to: string, owner: Signer, amount: bigint): Instruction {
  const accounts = [writable(from), readonly(token.address), writable(to), readonly(owner)];
  return instruction(token.program, accounts, u8(12), u64(amount), u8(token.decimals));
}

/** Fails unless the mint charges exactly `fee`. */
export function transferWithFee(
  token: Token,
  from: string,
  to: string,
  owner: Signer,
  amount: bigint,
  fee: bigint,
): Instruction {
  const { accounts } = transfer(token, from, to, owner, amount);
  return instruction(token.program, accounts, u8(26), u8(1), u64(amount), u8(token.decimals), u64(fee));
}

export function metadataTag(name: string): Uint8Array {
  return sha256(utf8(`spl_token_metadata_interface:${name}`)).subarray(0, 8);
}

export function setMetadataAuthority(
  program: string,
  mint: string,
  authority: Signer,
  newAuthority: string | undefined,
): Instruction {
  const next = newAuthority ? key(newAuthority) : new Uint8Array(32);
  return instruction(program, [writable(mint), readonly(authority)], metadataTag("update_the_authority"), next);
}

export function approve(token: Token, account: string, delegate: string, owner: Signer, amount: bigint): Instruction {
  const accounts = [writable(account), ...[token.address, delegate, owner].map(readonly)];
  return instruction(token.program, accounts, u8(13), u64(amount), u8(token.decimals));
}

export function mintTo(token: Token, account: string, authority: Signer, amount: bigint): Instruction {
  const accounts = [writable(token.address), writable(account), readonly(authority)];
  return instruction(token.program, accounts, u8(14), u64(amount), u8(token.decimals));
}

export function burn(token: Token, account: string, owner: Signer, amount: bigint): Instruction {
  const accounts = [writable(account), writable(token.address), readonly(owner)];
  return instruction(token.program, accounts, u8(15), u64(amount), u8(token.decimals));
}

export function revoke(program: string, account: string, owner: Signer): Instruction {
  return instruction(program, [writable(account), readonly(owner)], u8(5));
}

export function setAuthority(
  program: string,
  account: string,
  type: (typeof AUTHORITY_TYPES)[number],
  authority: Signer,
  newAuthority: string | undefined,
): Instruction {
  return instruction(
    program,
    [writable(account), readonly(authority)],
    u8(6),
    u8(AUTHORITY_TYPES.indexOf(type)),
    optionalKey(newAuthority),
  );
}

export function close(program: string, account: string, recipient: string, authority: Signer): Instruction {
  return instruction(program, [writable(account), writable(recipient), readonly(authority)], u8(9));
}

export function setFrozen(token: Token, account: string, authority: Signer, isFrozen: boolean): Instruction {
  return instruction(
    token.program,
    [writable(account), readonly(token.address), readonly(authority)],
    u8(isFrozen ? 10 : 11),
  );
}

export function syncNative(program: string, account: string): Instruction {
  return instruction(program, [writable(account)], u8(17));
}
