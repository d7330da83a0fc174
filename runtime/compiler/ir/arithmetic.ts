/** What the pure operations mean, on unsigned 64-bit values. */
import type { Condition } from "./builder-api.ts";
import type { Node } from "./graph.ts";

export const ALL_ONES = 0xffff_ffff_ffff_ffffn;

export function widthMask(width: number): bigint {
  return (1n << BigInt(8 * width)) - 1n;
}

export type PureOperation = Pick<Node, "op" | "width" | "condition">;

/** The result of a pure node on the given operands. Division by zero gives zero; only dead code asks for it. */
export function evaluate(node: PureOperation, left: bigint, right: bigint): bigint {
  switch (node.op) {
    case "add":
      return BigInt.asUintN(64, left + right);
    case "sub":
      return BigInt.asUintN(64, left - right);
    case "mul":
      return BigInt.asUintN(64, left * right);
    case "udiv":
      return right === 0n ? 0n : left / right;
    case "urem":
      return right === 0n ? 0n : left % right;
    case "and":
      return left & right;
    case "or":
      return left | right;
    case "xor":
      return left ^ right;
    case "shl":
      return BigInt.asUintN(64, left << (right & 63n));
    case "lshr":
      return left >> (right & 63n);
    case "ashr":
      return BigInt.asUintN(64, BigInt.asIntN(64, left) >> (right & 63n));
    case "compare":
      return holds(node.condition, left, right) ? 1n : 0n;
    case "signExtend":
      return BigInt.asUintN(64, BigInt.asIntN(8 * node.width, left));
    case "byteSwap": {
      let swapped = 0n;
      for (let i = 0; i < node.width; i++) swapped = (swapped << 8n) | ((left >> BigInt(8 * i)) & 0xffn);
      return swapped;
    }
    default:
      throw new Error(`${node.op} is not a pure operation`);
  }
}

export function holds(condition: Condition, left: bigint, right: bigint): boolean {
  if (left === right) return (OUTCOMES[condition] & Outcome.equal) !== 0;
  const isSignedBelow = BigInt.asIntN(64, left) < BigInt.asIntN(64, right);
  const outcome = (left < right ? OUTCOMES.ult : OUTCOMES.ugt) & (isSignedBelow ? OUTCOMES.slt : OUTCOMES.sgt);
  return (OUTCOMES[condition] & outcome) !== 0;
}

/** The five ways in which two values can compare: equal, or ordered one way unsigned and one way signed. */
export const Outcome = { equal: 1, belowLess: 2, belowGreater: 4, aboveLess: 8, aboveGreater: 16, any: 31 } as const;

/** The set of outcomes in which each condition holds. One condition implies another if its set is a subset. */
export const OUTCOMES: Readonly<Record<Condition, number>> = {
  eq: 0b00001,
  ne: 0b11110,
  ult: 0b00110,
  ule: 0b00111,
  ugt: 0b11000,
  uge: 0b11001,
  slt: 0b01010,
  sle: 0b01011,
  sgt: 0b10100,
  sge: 0b10101,
};

export const NEGATED: Readonly<Record<Condition, Condition>> = {
  eq: "ne",
  ne: "eq",
  ult: "uge",
  ule: "ugt",
  ugt: "ule",
  uge: "ult",
  slt: "sge",
  sle: "sgt",
  sgt: "sle",
  sge: "slt",
};

/** The same condition with its operands exchanged. */
export const SWAPPED: Readonly<Record<Condition, Condition>> = {
  eq: "eq",
  ne: "ne",
  ult: "ugt",
  ule: "uge",
  ugt: "ult",
  uge: "ule",
  slt: "sgt",
  sle: "sge",
  sgt: "slt",
  sge: "sle",
};

export function readLittleEndian(bytes: Uint8Array, offset: number, width: number): bigint {
  let value = 0n;
  for (let i = width - 1; i >= 0; i--) value = (value << 8n) | BigInt(bytes[offset + i]);
  return value;
}
