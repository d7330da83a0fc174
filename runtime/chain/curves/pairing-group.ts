import type { IField } from "@noble/curves/abstract/modular.js";
import type { Fp2 } from "@noble/curves/abstract/tower.js";
import type { WeierstrassPoint, WeierstrassPointCons } from "@noble/curves/abstract/weierstrass.js";
import { bytesToNumberBE, concatBytes, numberToBytesBE } from "@noble/curves/utils.js";

/** Input that is not a valid point or scalar, which a syscall reports by returning 1. */
export class InvalidElement extends Error {}

export function check(isValid: boolean): void {
  if (!isValid) throw new InvalidElement();
}

/** Turns little-endian coordinates into big-endian ones, or back. The halves of an extension field swap with that. */
export function reverseEach(bytes: Uint8Array, size: number): Uint8Array {
  return bytes.map((_, i) => bytes[i - (i % size) + size - 1 - (i % size)]);
}

/** G1 or G2 of a pairing curve, with its coordinates as big-endian bytes, the imaginary part first. */
export class PairingGroup<F> {
  /** The bytes in one coordinate. */
  readonly size: number;
  private readonly field: IField<F>;

  private constructor(
    readonly Point: WeierstrassPointCons<F>,
    private readonly base: IField<bigint>,
    private readonly split: (value: F) => bigint[],
    private readonly join: (parts: bigint[]) => F,
  ) {
    this.field = Point.Fp;
    this.size = this.field.BYTES;
  }

  static g1(Point: WeierstrassPointCons<bigint>): PairingGroup<bigint> {
    return new PairingGroup(
      Point,
      Point.Fp,
      (value) => [value],
      ([value]) => value,
    );
  }

  static g2(Point: WeierstrassPointCons<Fp2>, base: IField<bigint>): PairingGroup<Fp2> {
    return new PairingGroup(
      Point,
      base,
      ({ c0, c1 }) => [c1, c0],
      ([c1, c0]) => ({ c0, c1 }),
    );
  }

  /** Ignores the bits of the first byte that are in `flags`. */
  readCoordinate(bytes: Uint8Array, flags = 0): F {
    const clean = bytes.map((byte, i) => (i === 0 ? byte & ~flags : byte));
    const parts: bigint[] = [];
    for (let at = 0; at < this.size; at += this.base.BYTES)
      parts.push(bytesToNumberBE(clean.subarray(at, at + this.base.BYTES)));
    check(parts.every((part) => part < this.base.ORDER));
    return this.join(parts);
  }

  writeCoordinates(...values: F[]): Uint8Array {
    return concatBytes(...values.flatMap(this.split).map((part) => numberToBytesBE(part, this.base.BYTES)));
  }

  /** Both coordinates, which are zero for the identity. */
  write(point: WeierstrassPoint<F>): Uint8Array {
    if (point.is0()) return new Uint8Array(2 * this.size);
    const { x, y } = point.toAffine();
    return this.writeCoordinates(x, y);
  }

  /** A point on the curve, though perhaps not in the subgroup. */
  point(x: F, y: F): WeierstrassPoint<F> {
    check(this.field.eql(this.field.sqr(y), this.ySquared(x)));
    return this.Point.fromAffine({ x, y });
  }

  requireSubgroup(point: WeierstrassPoint<F>): WeierstrassPoint<F> {
    check(point.is0() || point.isTorsionFree());
    return point;
  }

  /** Whether y is the greater of y and -y, which is the bit that a compressed point keeps of it. */
  isGreater(y: F): boolean {
    return 2n * (this.split(y).find((part) => part !== 0n) ?? 0n) > this.base.ORDER;
  }

  decompress(x: F, isGreater: boolean): WeierstrassPoint<F> {
    let y: F;
    try {
      y = this.field.sqrt(this.ySquared(x));
    } catch {
      throw new InvalidElement();
    }
    return this.point(x, this.isGreater(y) === isGreater ? y : this.field.neg(y));
  }

  private ySquared(x: F): F {
    return this.field.add(this.field.mul(this.field.sqr(x), x), this.Point.CURVE().b);
  }
}
