import { ed25519 } from "@noble/curves/ed25519.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { SYSTEM_PROGRAM } from "./addresses.ts";
import { ByteWriter, encodeUtf8 } from "./bytes.ts";
import type { Address } from "./types.ts";

/** The faucet's key is public knowledge: it holds play money on a private chain. */
const SECRET_KEY = sha256(encodeUtf8("tidepool faucet"));
export const FAUCET: Address = "3JijdDjGniLcdH9dghTVmnECXbWhJx43zAGrqzGJfYAm";
export const FAUCET_LAMPORTS = 2n ** 63n;

/** A signed System transfer from the faucet. */
export function airdropTransaction(recipient: Address, lamports: bigint, blockhash: string): Uint8Array {
  const keys = [...new Set([FAUCET, recipient, SYSTEM_PROGRAM])];
  const writer = new ByteWriter().bytes([1, 0, 1, keys.length]);
  for (const key of keys) writer.address(key);
  writer.address(blockhash).bytes([1, keys.indexOf(SYSTEM_PROGRAM), 2, 0, keys.indexOf(recipient)]);
  const message = writer.u8(12).u32(2).u64(lamports).finish();
  return new ByteWriter().u8(1).bytes(ed25519.sign(message, SECRET_KEY)).bytes(message).finish();
}
