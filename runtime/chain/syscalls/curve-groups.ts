import { ed25519, ristretto255 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE } from "@noble/curves/utils.js";
import type { Word } from "../../sbpf/memory.ts";
import * as bls from "../curves/bls12-381.ts";
import { check, InvalidElement, type PairingGroup, reverseEach } from "../curves/pairing-group.ts";
import { decodeEdwardsPoint } from "../signatures.ts";
import { arraySize, invalidAttribute, invalidLength, type Syscall, type SyscallContext } from "./context.ts";

const BIG_ENDIAN = 0x80;
const CurveId = { edwards: 0, ristretto: 1, blsPairing: 4, blsG1: 5, blsG2: 6 } as const;
const MAX_MULTISCALAR_POINTS = 512;
const SCALAR_SIZE = 32;

/** A group over encoded points. Its operations throw `InvalidElement`. */
interface Group {
  pointSize: number;
  costs: { validate: number; add: number; subtract: number; multiply: number };
  validate(point: Uint8Array): unknown;
  add(left: Uint8Array, right: Uint8Array): Uint8Array;
  subtract(left: Uint8Array, right: Uint8Array): Uint8Array;
  multiply(scalar: Uint8Array, point: Uint8Array): Uint8Array;
  multiscalar?: {
    cost: number;
    costPerPoint: number;
    run(terms: [scalar: Uint8Array, point: Uint8Array][]): Uint8Array;
  };
  decompress?: { cost: number; run(compressed: Uint8Array): Uint8Array };
}

interface Point25519<P> {
  add(other: P): P;
  subtract(other: P): P;
  multiplyUnsafe(scalar: bigint): P;
  toBytes(): Uint8Array;
}

function group25519<P extends Point25519<P>>(
  zero: P,
  decode: (bytes: Uint8Array) => P | null,
  costs: Group["costs"],
  multiscalarCosts: { cost: number; costPerPoint: number },
): Group {
  const read = (bytes: Uint8Array) => {
    const point = decode(bytes);
    if (!point) throw new InvalidElement();
    return point;
  };
  const product = (scalar: Uint8Array, point: Uint8Array) => {
    check(bytesToNumberLE(scalar) < ed25519.Point.Fn.ORDER);
    return read(point).multiplyUnsafe(bytesToNumberLE(scalar));
  };
  return {
    pointSize: 32,
    costs,
    validate: read,
    add: (left, right) => read(left).add(read(right)).toBytes(),
    subtract: (left, right) => read(left).subtract(read(right)).toBytes(),
    multiply: (scalar, point) => product(scalar, point).toBytes(),
    multiscalar: {
      ...multiscalarCosts,
      run: (terms) => terms.reduce((sum, term) => sum.add(product(...term)), zero).toBytes(),
    },
  };
}

function decodeRistretto(bytes: Uint8Array): InstanceType<typeof ristretto255.Point> | null {
  try {
    return ristretto255.Point.fromBytes(bytes);
  } catch {
    return null;
  }
}

function blsGroups<F>(
  id: number,
  group: PairingGroup<F>,
  costs: Group["costs"],
  decompressCost: number,
): [number, Group][] {
  return [id, id | BIG_ENDIAN].map((curve) => {
    const order = (bytes: Uint8Array, size = group.size) => (curve & BIG_ENDIAN ? bytes : reverseEach(bytes, size));
    const read = (bytes: Uint8Array) => bls.readPoint(group, order(bytes));
    const operations: Group = {
      pointSize: 2 * group.size,
      costs,
      validate: (point) => group.requireSubgroup(read(point)),
      add: (left, right) => order(bls.writePoint(group, read(left).add(read(right)))),
      subtract: (left, right) => order(bls.writePoint(group, read(left).subtract(read(right)))),
      multiply: (scalar, point) => order(bls.multiply(group, order(point), order(scalar, SCALAR_SIZE))),
      decompress: { cost: decompressCost, run: (compressed) => order(bls.decompress(group, order(compressed))) },
    };
    return [curve, operations];
  });
}

const GROUPS = new Map<Word, Group>([
  [
    CurveId.edwards,
    group25519(
      ed25519.Point.ZERO,
      decodeEdwardsPoint,
      { validate: 159, add: 473, subtract: 475, multiply: 2177 },
      { cost: 2273, costPerPoint: 758 },
    ),
  ],
  [
    CurveId.ristretto,
    group25519(
      ristretto255.Point.ZERO,
      decodeRistretto,
      { validate: 169, add: 521, subtract: 519, multiply: 2208 },
      { cost: 2303, costPerPoint: 788 },
    ),
  ],
  ...blsGroups(CurveId.blsG1, bls.G1, { validate: 1565, add: 128, subtract: 129, multiply: 4627 }, 2100),
  ...blsGroups(CurveId.blsG2, bls.G2, { validate: 1968, add: 203, subtract: 204, multiply: 8255 }, 3050),
]);

function supported<T>(attribute: T | undefined): T {
  if (attribute === undefined) throw invalidAttribute();
  return attribute;
}

/** Writes the result, if there is one, and returns 0; or returns 1 if an input is invalid. */
export function produce({ memory }: SyscallContext, result: Word, compute: () => Uint8Array | null): number {
  try {
    const bytes = compute();
    if (bytes) memory.write(result, bytes.length).set(bytes);
    return 0;
  } catch (error) {
    if (error instanceof InvalidElement) return 1;
    throw error;
  }
}

/** The items of two arrays of the same length, side by side. */
function readPairs(
  { memory }: SyscallContext,
  count: Word,
  ...arrays: [address: Word, itemSize: number][]
): [Uint8Array, Uint8Array][] {
  const [first, second] = arrays.map(([address, size]) => {
    const bytes = memory.read(address, arraySize(count, size));
    return (index: number) => bytes.subarray(index * size, (index + 1) * size);
  });
  return Array.from({ length: Number(count) }, (_, index) => [first(index), second(index)]);
}

export const CURVE_GROUP_SYSCALLS: Record<string, Syscall> = {
  sol_curve_validate_point(context, curve, address) {
    const group = supported(GROUPS.get(curve));
    context.invocation.consume(group.costs.validate);
    const point = context.memory.read(address, group.pointSize);
    return produce(context, 0, () => {
      group.validate(point);
      return null;
    });
  },

  sol_curve_group_op(context, curve, operationId, leftAddress, rightAddress, result) {
    const group = supported(GROUPS.get(curve));
    const operation = supported((["add", "subtract", "multiply"] as const)[Number(operationId)]);
    context.invocation.consume(group.costs[operation]);
    const left = context.memory.read(leftAddress, operation === "multiply" ? SCALAR_SIZE : group.pointSize);
    const right = context.memory.read(rightAddress, group.pointSize);
    return produce(context, result, () => group[operation](left, right));
  },

  sol_curve_multiscalar_mul(context, curve, scalars, points, count, result) {
    if (count > MAX_MULTISCALAR_POINTS) throw invalidLength();
    const { cost, costPerPoint, run } = supported(GROUPS.get(curve)?.multiscalar);
    context.invocation.consume(cost + costPerPoint * Math.max(0, Number(count) - 1));
    const terms = readPairs(context, count, [scalars, SCALAR_SIZE], [points, 32]);
    return produce(context, result, () => run(terms));
  },

  sol_curve_decompress(context, curve, address, result) {
    const group = supported(GROUPS.get(curve));
    const { cost, run } = supported(group.decompress);
    context.invocation.consume(cost);
    const compressed = context.memory.read(address, group.pointSize / 2);
    return produce(context, result, () => run(compressed));
  },

  sol_curve_pairing_map(context, curve, count, g1Points, g2Points, result) {
    if (curve !== CurveId.blsPairing && curve !== (CurveId.blsPairing | BIG_ENDIAN)) throw invalidAttribute();
    context.invocation.consume(25_445 + 13_023 * Math.max(0, Number(count) - 1));
    const pairs = readPairs(context, count, [g1Points, 2 * bls.G1.size], [g2Points, 2 * bls.G2.size]);
    if (curve !== CurveId.blsPairing) return produce(context, result, () => bls.pair(pairs));
    const swapped = pairs.map((points) => points.map((point) => reverseEach(point, point.length / 2))) as typeof pairs;
    return produce(context, result, () => bls.pair(swapped).reverse());
  },
};
