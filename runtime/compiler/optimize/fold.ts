/** Algebraic identities. Constants go on the right, and subtracting one is adding its negation. */
import { ALL_ONES, evaluate, NEGATED, SWAPPED, widthMask } from "../ir/arithmetic.ts";
import type { BinaryOp, Condition } from "../ir/builder-api.ts";
import { type Graph, isConstant, isSmallConstant, type Node } from "../ir/graph.ts";
import type { Facts } from "./facts.ts";

export interface FoldContext {
  readonly graph: Graph;
  readonly facts: Facts;
  /** The simplest node for this operation, emitted if need be. A bigint or number stands for a constant. */
  binary(op: BinaryOp, left: Node, right: Node | bigint | number): Node;
  compare(condition: Condition, left: Node, right: Node): Node;
}

/** Gives a simpler equivalent of a pure node if there is one. It may also simplify the node in place. */
export function fold(node: Node, context: FoldContext): Node | undefined {
  const { graph } = context;
  const args = node.args;
  // Only moving an undefined value leaves it so: the other bits of `(undefined & 0xff) | (x << 8)` matter.
  for (let i = 0; i < args.length; i++) if (args[i].op === "undefined") args[i] = graph.constant(0);
  const last = args[args.length - 1];
  if (args[0].op === "constant" && last.op === "constant")
    return graph.constant(evaluate(node, args[0].value, last.value));
  if (node.op === "compare") return foldCompare(node, context);
  if (node.op === "signExtend") return foldSignExtend(node, context);
  if (node.op === "byteSwap") {
    const isUndone = last.op === "byteSwap" && last.width === node.width;
    return isUndone ? context.binary("and", last.args[0], widthMask(node.width)) : undefined;
  }
  const isCommutative =
    node.op === "add" || node.op === "mul" || node.op === "and" || node.op === "or" || node.op === "xor";
  if (isCommutative && args[0].op === "constant") args.reverse();
  return args[1].op === "constant"
    ? foldWithConstant(node, args[0], args[1], context)
    : foldGeneral(node, args[0], args[1], context);
}

/** The constant operand of `node`, if it is the operation `op` with one. */
function constantOperand(node: Node, op: BinaryOp): bigint | undefined {
  return node.op === op && node.args[1].op === "constant" ? node.args[1].value : undefined;
}

function log2(value: bigint): number | undefined {
  return value !== 0n && (value & (value - 1n)) === 0n ? value.toString(2).length - 1 : undefined;
}

function isBelow(node: Node, limit: bigint, { facts }: FoldContext): boolean {
  const { max } = facts.rangeOf(node);
  return max < Infinity && BigInt(max) < limit;
}

function foldWithConstant(node: Node, x: Node, constant: Node, context: FoldContext): Node | undefined {
  const { graph } = context;
  const c = constant.value;
  const op = node.op as BinaryOp;
  const inner = constantOperand(x, op);
  switch (op) {
    case "add":
      if (c === 0n) return x;
      if (inner !== undefined) return context.binary("add", x.args[0], inner + c);
      return isSmallConstant(constant) ? graph.displaced(x, constant.offset) : undefined;
    case "sub":
      return context.binary("add", x, -c);
    case "mul": {
      if (c === 0n) return constant;
      const shift = log2(c);
      if (shift !== undefined) return context.binary("shl", x, shift);
      return inner === undefined ? undefined : context.binary("mul", x.args[0], inner * c);
    }
    case "udiv": {
      const shift = log2(c);
      if (shift !== undefined) return context.binary("lshr", x, shift);
      if (constantOperand(x, "mul") === c && x.max < Infinity && x.args[0].max * constant.max < 2 ** 53)
        return x.args[0];
      return isBelow(x, c, context) ? graph.constant(0) : undefined;
    }
    case "urem":
      if (log2(c) !== undefined) return context.binary("and", x, c - 1n);
      return isBelow(x, c, context) ? x : undefined;
    case "and":
      return foldMask(x, c, context);
    case "or":
      if (c === 0n) return x;
      if (c === ALL_ONES) return constant;
      return inner === undefined ? undefined : context.binary("or", x.args[0], inner | c);
    case "xor":
      if (c === 0n) return x;
      if (c === 1n && x.op === "compare") return context.compare(NEGATED[x.condition], x.args[0], x.args[1]);
      return inner === undefined ? undefined : context.binary("xor", x.args[0], inner ^ c);
    default:
      return c === 0n ? x : c < 64n ? foldShift(op, x, c, context) : graph.constant(0);
  }
}

function foldMask(x: Node, mask: bigint, context: FoldContext): Node | undefined {
  if (mask === 0n) return context.graph.constant(0);
  // One more than the run of ones at the bottom of the mask.
  const kept = (mask + 1n) & ~mask;
  if (mask === ALL_ONES || isBelow(x, kept, context)) return x;
  if (isBelow(x, mask & -mask, context)) return context.graph.constant(0);
  const inner = constantOperand(x, "and");
  if (inner !== undefined) return context.binary("and", x.args[0], inner & mask);
  if (x.op === "signExtend" && mask <= widthMask(x.width)) return context.binary("and", x.args[0], mask);
  if (isMaskedOut(x, mask)) return context.graph.constant(0);
  if (x.op === "or") {
    const gone = x.args.findIndex((arg) => isMaskedOut(arg, mask));
    if (gone >= 0) return context.binary("and", x.args[1 - gone], mask);
  }
  return undefined;
}

function isMaskedOut(node: Node, mask: bigint): boolean {
  const shift = constantOperand(node, "shl");
  if (shift !== undefined) return shift < 64n && mask >> shift === 0n;
  const bits = node.op === "constant" ? node.value : constantOperand(node, "and");
  return bits !== undefined && (bits & mask) === 0n;
}

function foldShift(op: BinaryOp, x: Node, amount: bigint, context: FoldContext): Node | undefined {
  const inner = constantOperand(x, op);
  if (op === "ashr") return context.facts.rangeOf(x).max < Infinity ? context.binary("lshr", x, amount) : undefined;
  if (inner !== undefined) return context.binary(op, x.args[0], inner + amount);
  if (op === "shl") return undefined;
  if (isBelow(x, 1n << amount, context)) return context.graph.constant(0);
  const raised = constantOperand(x, "shl");
  if (raised !== undefined && raised <= amount && isBelow(x.args[0], 1n << (64n - raised), context)) {
    return context.binary("lshr", x.args[0], amount - raised);
  }
  const gone = x.op === "or" ? x.args.findIndex((arg) => isBelow(arg, 1n << amount, context)) : -1;
  return gone >= 0 ? context.binary("lshr", x.args[1 - gone], amount) : undefined;
}

function foldGeneral(node: Node, x: Node, y: Node, context: FoldContext): Node | undefined {
  const { graph } = context;
  switch (node.op) {
    case "add":
      if (y.op === "sub" && y.args[1] === x) return y.args[0];
      return x.op === "sub" && x.args[1] === y ? x.args[0] : undefined;
    case "sub": {
      const [left, right] = [splitOffset(x, graph), splitOffset(y, graph)];
      if (left.base === right.base) return graph.constant(left.offset - right.offset);
      if (x.op === "add" && x.args.includes(y)) return x.args[x.args[0] === y ? 1 : 0];
      return y.op === "sub" && y.args[0] === x ? y.args[1] : undefined;
    }
    case "and":
      return x === y ? x : undefined;
    case "or":
      return x === y ? x : (rejoin(x, y, context) ?? rejoin(y, x, context));
    case "xor":
      return x === y ? graph.constant(0) : undefined;
    default:
      return isConstant(x, 0) ? x : undefined;
  }
}

/** Puts a value back together from its low bits and the bits above them. */
function rejoin(low: Node, high: Node, context: FoldContext): Node | undefined {
  const lowMask = constantOperand(low, "and");
  const shift = constantOperand(high, "shl");
  if (lowMask === undefined || shift === undefined || shift >= 64n) return undefined;
  const highMask = constantOperand(high.args[0], "and");
  const lowered = highMask === undefined ? high.args[0] : high.args[0].args[0];
  if (constantOperand(lowered, "lshr") !== shift || lowered.args[0] !== low.args[0]) return undefined;
  return context.binary("and", low.args[0], lowMask | ((highMask ?? ALL_ONES) << shift));
}

/** A value as a base plus a constant. */
export function splitOffset(node: Node, graph: Graph): { base: Node; offset: number } {
  if (node.op === "slot" || node.op === "symbol")
    return { base: graph.displaced(node, -node.offset) as Node, offset: node.offset };
  if (node.op === "add" && isSmallConstant(node.args[1]) && Math.abs(node.args[1].offset) < 2 ** 20) {
    return { base: node.args[0], offset: node.args[1].offset };
  }
  return { base: node, offset: 0 };
}

function foldSignExtend(node: Node, context: FoldContext): Node | undefined {
  const x = node.args[0];
  const mask = widthMask(node.width);
  if (isBelow(x, (mask + 1n) >> 1n, context) || (x.op === "signExtend" && x.width <= node.width)) return x;
  if (x.op === "signExtend" || ((constantOperand(x, "and") ?? 0n) & mask) === mask) {
    node.args[0] = x.args[0];
    return foldSignExtend(node, context);
  }
  return undefined;
}

function foldCompare(node: Node, context: FoldContext): Node | undefined {
  const known = foldCondition(node, context);
  if (known !== undefined) return context.graph.constant(Number(known));
  const [x, y] = node.args;
  if (!isConstant(y, 0) || context.facts.rangeOf(x).max !== 1) return undefined;
  if (node.condition === "ne") return x;
  return node.condition === "eq" ? context.binary("xor", x, 1) : undefined;
}

/** Simplifies the test of a `compare`, `branch` or `assume` in place, and says whether it holds if that is known. */
export function foldCondition(node: Node, context: FoldContext): boolean | undefined {
  for (;;) {
    if (node.args[0].op === "undefined" || node.args[1].op === "undefined") return node.op === "assume";
    if (node.args[0].op === "constant") {
      node.args.reverse();
      node.condition = SWAPPED[node.condition];
    }
    const known = context.facts.decide(node.condition, node.args[0], node.args[1]);
    if (known !== undefined) return known;
    const simpler = simplerTest(node.condition, node.args[0], node.args[1], context);
    if (!simpler) return undefined;
    node.condition = simpler[0];
    node.args = [simpler[1], simpler[2]];
  }
}

type Test = [Condition, Node, Node];

function simplerTest(condition: Condition, x: Node, y: Node, context: FoldContext): Test | undefined {
  const { graph, facts } = context;
  if (condition === "eq" || condition === "ne") return simplerEquality(condition, x, y, context);
  if (condition[0] === "s") {
    const isNatural = facts.rangeOf(x).max < Infinity && facts.rangeOf(y).max < Infinity;
    return isNatural ? [`u${condition.slice(1)}` as Condition, x, y] : undefined;
  }
  const isBelowOrNot = condition === "ult" || condition === "uge";
  if (isConstant(y, isBelowOrNot ? 1 : 0)) return [condition[1] === "l" ? "eq" : "ne", x, graph.constant(0)];
  const addend = constantOperand(x, "add");
  if (addend === undefined) return undefined;
  // `a + c < a` tests for overflow, and needs no sum.
  if (isBelowOrNot && (y === x.args[0] || y === x.args[1])) {
    return [NEGATED[condition], x.args[0], graph.constant(-addend)];
  }
  const taken = -x.args[1].offset;
  const cannotWrap = isSmallConstant(x.args[1]) && taken > 0 && facts.rangeOf(x.args[0]).min >= taken;
  if (cannotWrap && y.op === "constant" && y.max < Infinity)
    return [condition, x.args[0], graph.constant(y.value + BigInt(taken))];
  return undefined;
}

function simplerEquality(condition: "eq" | "ne", x: Node, y: Node, { graph, facts }: FoldContext): Test | undefined {
  if (y.op !== "constant") {
    const [left, right] = [splitOffset(x, graph), splitOffset(y, graph)];
    if (left.base === right.base) return [condition, graph.constant(left.offset), graph.constant(right.offset)];
    if (y.op === "add" && y.args.includes(x)) return [condition, y.args[y.args[0] === x ? 1 : 0], graph.constant(0)];
    return undefined;
  }
  if (y.value === 1n && facts.rangeOf(x).max === 1) return [NEGATED[condition], x, graph.constant(0)];
  if (y.value === 0n && x.op === "compare")
    return [condition === "ne" ? x.condition : NEGATED[x.condition], x.args[0], x.args[1]];
  if (y.value === 0n && (x.op === "xor" || x.op === "sub")) return [condition, x.args[0], x.args[1]];
  const addend = constantOperand(x, "add");
  if (addend !== undefined) return [condition, x.args[0], graph.constant(y.value - addend)];
  const flipped = constantOperand(x, "xor");
  return flipped === undefined ? undefined : [condition, x.args[0], graph.constant(y.value ^ flipped)];
}
