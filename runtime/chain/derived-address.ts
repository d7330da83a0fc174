import { sha256 } from "@noble/hashes/sha2.js";
import { addressAt, addressBytes } from "./base58.ts";
import { encodeUtf8, viewOf } from "./bytes.ts";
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

const P = 2n ** 255n - 19n;
const D = 37095705934669439343138083508754565189542113879843219016388785533085940283555n;

/** Whether the bytes give the y of an Ed25519 point, that is, whether (y² - 1) / (d y² + 1) is a square. */
export function isOnCurve(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  let y = view.getBigUint64(24, true) & (2n ** 63n - 1n);
  for (let at = 16; at >= 0; at -= 8) y = (y << 64n) | view.getBigUint64(at, true);
  const squared = y * y;
  return isSquare(((squared + P - 1n) * (D * squared + 1n)) % P);
}

const BATCH = 28;

/**
 * The Jacobi symbol by the binary algorithm, an order of magnitude faster than a square root. The next `BATCH` steps
 * depend only on the low bits of f and g, so they are worked out on small integers and applied as one matrix.
 */
function isSquare(value: bigint): boolean {
  if (value === 0n) return true;
  let [f, g] = [P, value];
  let balance = -1;
  let flips = 0;
  while (f !== 1n) {
    let [fLow, gLow] = [Number(BigInt.asIntN(32, f)), Number(BigInt.asIntN(32, g))];
    let [u, v, q, r] = [1, 0, 0, 1];
    for (let step = 0; step < BATCH; step++) {
      if (gLow & 1) {
        if (balance < 0) {
          flips ^= fLow & gLow;
          [balance, fLow, gLow, u, v, q, r] = [-balance, gLow, fLow, q, r, u, v];
        }
        gLow = (gLow + fLow) | 0;
        q += u;
        r += v;
      }
      gLow >>= 1;
      u *= 2;
      v *= 2;
      balance--;
      flips ^= fLow ^ (fLow >> 1);
    }
    [f, g] = [(BigInt(u) * f + BigInt(v) * g) >> BigInt(BATCH), (BigInt(q) * f + BigInt(r) * g) >> BigInt(BATCH)];
  }
  return (flips & 2) === 0;
}
