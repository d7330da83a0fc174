import { sha256 } from "@noble/hashes/sha2.js";
import type { AccountKey } from "./account-keys.ts";
import { SYSTEM_PROGRAM } from "./addresses.ts";
import { addressAt, addressBytes } from "./base58.ts";
import { ByteWriter, encodeUtf8, MalformedData, tryDecode } from "./bytes.ts";
import { LAMPORTS_PER_SIGNATURE } from "./sysvars.ts";
import type { Message } from "./transaction.ts";
import type { AccountSource, Address } from "./types.ts";

export const NONCE_ACCOUNT_SIZE = 80;
const ADVANCE_NONCE = 4;

export interface Nonce {
  authority: Address;
  blockhash: string;
  lamportsPerSignature: bigint;
}

export interface NonceState {
  /** A legacy nonce is a plain blockhash, and must be upgraded before a transaction can use it. */
  isLegacy: boolean;
  /** Null until initialised. */
  nonce: Nonce | null;
}

export function decodeNonceState(data: Uint8Array): NonceState | null {
  return tryDecode(data, (reader) => {
    const [version, state] = [reader.u32(), reader.u32()];
    if (version > 1 || state > 1) throw new MalformedData("not a nonce account");
    const read = () => ({
      authority: reader.address(),
      blockhash: reader.address(),
      lamportsPerSignature: reader.u64(),
    });
    return { isLegacy: version === 0, nonce: state === 0 ? null : read() };
  });
}

export function encodeNonceState({ isLegacy, nonce }: NonceState): Uint8Array {
  const writer = new ByteWriter().u32(isLegacy ? 0 : 1).u32(nonce ? 1 : 0);
  if (nonce) writer.address(nonce.authority).address(nonce.blockhash).u64(nonce.lamportsPerSignature);
  return writer.finish();
}

export function durableNonce(blockhash: string): string {
  return addressAt(sha256.create().update(encodeUtf8("DURABLE_NONCE")).update(addressBytes(blockhash)).digest());
}

export function advancedNonce(authority: Address, blockhash: string): NonceState {
  const nonce = { authority, blockhash: durableNonce(blockhash), lamportsPerSignature: LAMPORTS_PER_SIGNATURE };
  return { isLegacy: false, nonce };
}

/** The nonce that stands in for a message's blockhash, if its first instruction is able to advance that nonce. */
export function findUsableNonce(
  message: Message,
  keys: AccountKey[],
  accounts: AccountSource,
  latestBlockhash: string,
): { index: number; authority: Address } | null {
  const [first] = message.instructions;
  if (!first || keys[first.programIdIndex].address !== SYSTEM_PROGRAM) return null;
  if (tryDecode(first.data, (reader) => reader.u32()) !== ADVANCE_NONCE) return null;
  const index = first.accounts[0];
  if (!(index < message.accountKeys.length) || !keys[index].isWritable) return null;
  const account = accounts(keys[index].address);
  const state = account?.owner === SYSTEM_PROGRAM ? decodeNonceState(account.data) : null;
  if (!state?.nonce || state.isLegacy) return null;
  const { authority, blockhash } = state.nonce;
  if (blockhash !== message.recentBlockhash || blockhash === durableNonce(latestBlockhash)) return null;
  return first.accounts.some((i) => keys[i].isSigner && keys[i].address === authority) ? { index, authority } : null;
}
