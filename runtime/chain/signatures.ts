import { ed25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { addressAt, addressBytes } from "./base58.ts";
import type { Transaction } from "./transaction.ts";
import type { Address } from "./types.ts";

const { Point } = ed25519;
export type EdwardsPoint = InstanceType<typeof Point>;

/** Accepts the non-canonical encodings that Agave's curve library accepts. */
export function decodeEdwardsPoint(bytes: Uint8Array): EdwardsPoint | null {
  try {
    return Point.fromBytes(bytes, true);
  } catch {
    return null;
  }
}

const MAX_KNOWN_KEYS = 64;
const knownKeys = new Map<Address, { point: EdwardsPoint | null; uses: number }>();

/** Null unless it is a point. A key that keeps signing gets a table that speeds up its checks. */
function signingKey(bytes: Uint8Array): EdwardsPoint | null {
  const address = addressAt(bytes);
  let known = knownKeys.get(address);
  if (!known) {
    if (knownKeys.size === MAX_KNOWN_KEYS) knownKeys.clear();
    known = { point: decodeEdwardsPoint(bytes), uses: 0 };
    knownKeys.set(address, known);
  }
  if (++known.uses === 8) known.point?.precompute(6);
  return known.point;
}

/** Gives response × base - challenge × key, encoded and read as a little-endian number. Null if the key is no point. */
export type Equation = (response: bigint, challenge: bigint, publicKey: Uint8Array) => bigint | null;

export const solveWithBigInts: Equation = (response, challenge, publicKey) => {
  const key = signingKey(publicKey);
  return key && bytesToNumberLE(Point.BASE.multiplyUnsafe(response).subtract(key.multiplyUnsafe(challenge)).toBytes());
};

/** Agave's strict check: no cofactor, and neither the key nor the commitment may have small order. */
export function verifyEd25519(
  signature: Uint8Array,
  message: Uint8Array,
  publicKey: Uint8Array,
  solve = solveWithBigInts,
): boolean {
  const commitment = signature.subarray(0, 32);
  const response = bytesToNumberLE(signature.subarray(32));
  if (hasSmallOrder(publicKey) || hasSmallOrder(commitment) || response >= Point.Fn.ORDER) return false;
  const hash = sha512.create().update(commitment).update(publicKey).update(message).digest();
  return solve(response, bytesToNumberLE(hash) % Point.Fn.ORDER, publicKey) === bytesToNumberLE(commitment);
}

/** For a sane transaction. */
export function verifySignatures({ signatures, message }: Transaction, solve?: Equation): boolean {
  return signatures.every((signature, i) =>
    verifyEd25519(signature, message.bytes, addressBytes(message.accountKeys[i]), solve),
  );
}

const FIELD = 2n ** 255n - 19n;
const ORDER_8_Y = 0x7a03ac9277fdc74ec6cc392cfa53202a0f67100d760b3cba4fd84d3d706a17c7n;
const SMALL_ORDER_YS = [0n, 1n, FIELD - 1n, ORDER_8_Y, FIELD - ORDER_8_Y];

function hasSmallOrder(point: Uint8Array): boolean {
  return SMALL_ORDER_YS.includes(BigInt.asUintN(255, bytesToNumberLE(point)) % FIELD);
}

/** The same check through WebCrypto, which costs no download, wherever that has Ed25519. */
export async function verifySignaturesNatively(transaction: Transaction): Promise<boolean> {
  const { signatures, message } = transaction;
  try {
    for (const [i, signature] of signatures.entries()) {
      const publicKey = addressBytes(message.accountKeys[i]);
      if (hasSmallOrder(publicKey) || hasSmallOrder(signature.subarray(0, 32))) return false;
      const key = await crypto.subtle.importKey("raw", publicKey.slice(), "Ed25519", false, ["verify"]);
      if (!(await crypto.subtle.verify("Ed25519", key, signature.slice(), message.bytes.slice()))) return false;
    }
    return true;
  } catch {
    return verifySignatures(transaction);
  }
}
