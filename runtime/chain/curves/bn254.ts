import type { WeierstrassPoint } from "@noble/curves/abstract/weierstrass.js";
import { bn254 } from "@noble/curves/bn254.js";
import { bytesToNumberBE } from "@noble/curves/utils.js";
import { isZeroed } from "../bytes.ts";
import { check, PairingGroup } from "./pairing-group.ts";

// Everything here is big-endian, and throws `InvalidElement`.

export const G1 = PairingGroup.g1(bn254.G1.Point);
export const G2 = PairingGroup.g2(bn254.G2.Point, bn254.fields.Fp);

/** The top bits of a point's last coordinate. */
const GREATER = 0x80;
const INFINITY = 0x40;
const FLAGS = GREATER | INFINITY;

/** Null for the identity. */
function readAffine<F>(group: PairingGroup<F>, bytes: Uint8Array): [x: F, y: F] | null {
  const x = group.readCoordinate(bytes);
  const y = group.readCoordinate(bytes.subarray(group.size), FLAGS);
  check((bytes[group.size] & FLAGS) !== FLAGS);
  return isZeroed(bytes.subarray(0, 2 * group.size)) || bytes[group.size] & INFINITY ? null : [x, y];
}

function readPoint<F>(group: PairingGroup<F>, bytes: Uint8Array): WeierstrassPoint<F> {
  const affine = readAffine(group, bytes);
  return affine ? group.point(...affine) : group.Point.ZERO;
}

export function add<F>(group: PairingGroup<F>, input: Uint8Array): Uint8Array {
  return group.write(readPoint(group, input).add(readPoint(group, input.subarray(2 * group.size))));
}

export function multiply<F>(group: PairingGroup<F>, point: Uint8Array, scalar: Uint8Array): Uint8Array {
  const factor = bytesToNumberBE(scalar) % bn254.fields.Fr.ORDER;
  return group.write(group.requireSubgroup(readPoint(group, point)).multiplyUnsafe(factor));
}

/** Whether the product of the pairings is one. */
export function pairingsCancel(pairs: [g1: Uint8Array, g2: Uint8Array][]): boolean {
  const points = pairs.map(([g1, g2]) => ({ g1: readPoint(G1, g1), g2: G2.requireSubgroup(readPoint(G2, g2)) }));
  const effective = points.filter(({ g1, g2 }) => !g1.is0() && !g2.is0());
  const { Fp12 } = bn254.fields;
  return effective.length === 0 || Fp12.eql(bn254.pairingBatch(effective), Fp12.ONE);
}

/** Does not check that the point is on the curve. */
export function compress<F>(group: PairingGroup<F>, bytes: Uint8Array): Uint8Array {
  const affine = readAffine(group, bytes);
  const compressed = affine ? group.writeCoordinates(affine[0]) : new Uint8Array(group.size);
  if (affine && group.isGreater(affine[1])) compressed[0] |= GREATER;
  if (!affine && !isZeroed(bytes)) compressed[0] = INFINITY;
  return compressed;
}

export function decompress<F>(group: PairingGroup<F>, bytes: Uint8Array): Uint8Array {
  const x = group.readCoordinate(bytes, FLAGS);
  check((bytes[0] & FLAGS) !== FLAGS);
  return group.write(
    isZeroed(bytes) || bytes[0] & INFINITY ? group.Point.ZERO : group.decompress(x, (bytes[0] & GREATER) !== 0),
  );
}
