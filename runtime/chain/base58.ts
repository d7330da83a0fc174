import { bytesToHex } from "@noble/hashes/utils.js";
import type { Address } from "./types.ts";

const ALPHABET = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
const CODES = Array.from(ALPHABET, (character) => character.charCodeAt(0));
const DIGITS = new Map(CODES.map((code, digit) => [code, digit]));
/** Numbers are split into limbs of five digits, least significant first. */
const LIMB = 58 ** 5;
const BIG_LIMB = BigInt(LIMB);

function limbsOf(value: bigint): number[] {
  const limbs: number[] = [];
  for (let rest = value; rest > 0n; rest /= BIG_LIMB) limbs.push(Number(rest % BIG_LIMB));
  return limbs;
}

/** What a one is worth in each pair of a signature's bytes, from the last. */
const PLACE_VALUES = Array.from({ length: 32 }, (_, pair) => Float64Array.from(limbsOf(1n << BigInt(16 * pair))));
const sums = new Float64Array(18);

/** No sum reaches 2^51, so all are exact. */
function limbsOfShort(bytes: Uint8Array): number[] {
  sums.fill(0);
  for (let at = bytes.length - 1, pair = 0; at >= 0; at -= 2, pair++) {
    const value = (at > 0 ? bytes[at - 1] << 8 : 0) | bytes[at];
    const place = PLACE_VALUES[pair];
    for (let i = 0; i < place.length; i++) sums[i] += value * place[i];
  }
  const limbs: number[] = [];
  for (let i = 0, carry = 0; i < sums.length; i++) {
    const sum = sums[i] + carry;
    carry = Math.floor(sum / LIMB);
    limbs.push((sum - carry * LIMB) | 0);
  }
  while (limbs.at(-1) === 0) limbs.pop();
  return limbs;
}

/** A general-purpose codec would take longer over a signature than the transaction takes. */
export function encodeBase58(bytes: Uint8Array): string {
  const limbs = bytes.length <= 64 ? limbsOfShort(bytes) : limbsOf(BigInt(`0x${bytesToHex(bytes)}`));
  const codes: number[] = [];
  for (let i = 0; i < limbs.length; i++) {
    let limb = limbs[i];
    for (let digit = 0; digit < 5 && (limb > 0 || i + 1 < limbs.length); digit++) {
      const rest = (limb / 58) | 0;
      codes.push(CODES[limb - rest * 58]);
      limb = rest;
    }
  }
  for (let at = 0; bytes[at] === 0; at++) codes.push(CODES[0]);
  return String.fromCharCode.apply(null, codes.reverse());
}

/** Null if the text is not base58. Takes quadratic time, so callers bound the length. */
export function decodeBase58(text: string): Uint8Array | null {
  const bytes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    let carry = DIGITS.get(text.charCodeAt(at));
    if (carry === undefined) return null;
    for (let i = 0; i < bytes.length; i++) {
      carry += bytes[i] * 58;
      bytes[i] = carry & 255;
      carry >>= 8;
    }
    if (carry > 0) bytes.push(carry);
  }
  for (let at = 0; text[at] === "1"; at++) bytes.push(0);
  return new Uint8Array(bytes.reverse());
}

const CACHE_SIZE = 4096;
const recentBytes = new Uint8Array(CACHE_SIZE * 32);
const recentAddresses = new Array<Address | undefined>(CACHE_SIZE).fill(undefined);
const recentlyDecoded = new Map<Address, Uint8Array>();

/** The address in the 32 bytes at `at`. Transactions name the same few again and again, so they are remembered. */
export function addressAt(bytes: Uint8Array, at = 0): Address {
  const slot = ((bytes[at + 3] << 4) ^ bytes[at + 9] ^ (bytes[at + 14] << 2) ^ bytes[at + 31]) & (CACHE_SIZE - 1);
  const known = recentAddresses[slot];
  let same = 0;
  while (same < 32 && recentBytes[slot * 32 + same] === bytes[at + same]) same++;
  if (same === 32 && known) return known;
  const key = new Uint8Array(32);
  for (let i = 0; i < 32; i++) key[i] = bytes[at + i];
  const address = encodeBase58(key);
  recentBytes.set(key, slot * 32);
  recentAddresses[slot] = address;
  remember(address, key);
  return address;
}

/** The result is shared, and must not be written to. */
export function addressBytes(address: Address): Uint8Array {
  const known = recentlyDecoded.get(address);
  if (known) return known;
  const bytes = address.length <= 44 ? decodeBase58(address) : null;
  if (bytes?.length !== 32) throw new Error(`Not a base58 address of 32 bytes: ${address}`);
  return remember(address, bytes);
}

function remember(address: Address, bytes: Uint8Array): Uint8Array {
  if (recentlyDecoded.size >= CACHE_SIZE) recentlyDecoded.clear();
  recentlyDecoded.set(address, bytes);
  return bytes;
}
