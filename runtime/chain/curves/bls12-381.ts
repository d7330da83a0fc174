import type { WeierstrassPoint } from "@noble/curves/abstract/weierstrass.js";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { bytesToNumberBE } from "@noble/curves/utils.js";
import { isZeroed } from "../bytes.ts";
import { check, PairingGroup } from "./pairing-group.ts";

// Everything here is big-endian, in the Zcash encoding, and throws `InvalidElement`.

export const G1 = PairingGroup.g1(bls12_381.G1.Point);
export const G2 = PairingGroup.g2(bls12_381.G2.Point, bls12_381.fields.Fp);

const COMPRESSED = 0x80;
const INFINITY = 0x40;
const GREATER = 0x20;
const MAX_PAIRS = 8;

/** On the curve, though perhaps not in the subgroup. */
export function readPoint<F>(group: PairingGroup<F>, bytes: Uint8Array): WeierstrassPoint<F> {
  if (bytes[0] === INFINITY && isZeroed(bytes.subarray(1))) return group.Point.ZERO;
  // The points with x = 0 have order 3, and Agave's library refuses them outright.
  check(!isZeroed(bytes.subarray(0, group.size)));
  return group.point(group.readCoordinate(bytes), group.readCoordinate(bytes.subarray(group.size)));
}

export function writePoint<F>(group: PairingGroup<F>, point: WeierstrassPoint<F>): Uint8Array {
  const bytes = group.write(point);
  if (point.is0()) bytes[0] = INFINITY;
  return bytes;
}

export function multiply<F>(group: PairingGroup<F>, point: Uint8Array, scalar: Uint8Array): Uint8Array {
  const factor = bytesToNumberBE(scalar);
  check(factor < bls12_381.fields.Fr.ORDER);
  return writePoint(group, group.requireSubgroup(readPoint(group, point)).multiplyUnsafe(factor));
}

export function decompress<F>(group: PairingGroup<F>, bytes: Uint8Array): Uint8Array {
  if (bytes[0] === (COMPRESSED | INFINITY) && isZeroed(bytes.subarray(1))) return writePoint(group, group.Point.ZERO);
  check((bytes[0] & COMPRESSED) !== 0);
  const point = group.decompress(group.readCoordinate(bytes, COMPRESSED | GREATER), (bytes[0] & GREATER) !== 0);
  return writePoint(group, group.requireSubgroup(point));
}

/** The product of the pairings, highest coefficient first. */
export function pair(pairs: [g1: Uint8Array, g2: Uint8Array][]): Uint8Array {
  check(pairs.length <= MAX_PAIRS);
  const points = pairs.map(([g1, g2]) => ({
    g1: G1.requireSubgroup(readPoint(G1, g1)),
    g2: G2.requireSubgroup(readPoint(G2, g2)),
  }));
  const effective = points.filter(({ g1, g2 }) => !g1.is0() && !g2.is0());
  const { c0, c1 } = effective.length > 0 ? bls12_381.pairingBatch(effective) : bls12_381.fields.Fp12.ONE;
  return G2.writeCoordinates(c1.c2, c1.c1, c1.c0, c0.c2, c0.c1, c0.c0);
}
