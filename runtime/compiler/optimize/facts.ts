/** What branches and assumptions reveal about values, in the blocks that they dominate. */
import { holds, NEGATED, OUTCOMES, Outcome, SWAPPED } from "../ir/arithmetic.ts";
import type { Condition } from "../ir/builder-api.ts";
import { dominates } from "../ir/cfg.ts";
import { type Block, type Graph, isSmallConstant, type Node, RANGE_LIMIT } from "../ir/graph.ts";

/** Unsigned and inclusive. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** A value lies in the range, and compares with `other` in one of the `outcomes`. */
interface Fact extends Range {
  readonly scope: Block;
  readonly other: Node | undefined;
  readonly outcomes: number;
  readonly next: Fact | undefined;
}

const FULL_RANGE: Range = { min: 0, max: Infinity };

/** How many of a value's latest facts are consulted. */
const SEARCH_LIMIT = 48;

export class Facts {
  /** The block that questions and new facts are about. Dominators must be known. */
  block: Block;
  private readonly latest = new Map<Node, Fact | undefined>();
  private undo: [Node, Fact | undefined][] | undefined = undefined;

  constructor(private readonly graph: Graph) {
    this.block = graph.blocks[0];
  }

  /** Learns what it takes for control to pass from one block to another. */
  learnEdge(from: Block, to: Block): void {
    const exit = from.exit;
    if (exit.op !== "branch") return;
    this.learn(from.successors[0] === to ? exit.condition : NEGATED[exit.condition], exit.args[0], exit.args[1]);
  }

  /** Answers a question about the moment at which control takes an edge. */
  onEdge<T>(from: Block, to: Block, ask: () => T): T {
    const block = this.block;
    const undo: [Node, Fact | undefined][] = [];
    this.block = from;
    this.undo = undo;
    this.learnEdge(from, to);
    this.undo = undefined;
    const answer = ask();
    for (const [node, fact] of undo.reverse()) this.latest.set(node, fact);
    this.block = block;
    return answer;
  }

  learn(condition: Condition, left: Node, right: Node): void {
    const leftRange = this.rangeOf(left);
    const rightRange = this.rangeOf(right);
    this.learnAbout(left, leftRange, condition, right, rightRange);
    this.learnAbout(right, rightRange, SWAPPED[condition], left, leftRange);
  }

  narrow(node: Node, { min, max }: Range): void {
    this.add(node, undefined, Outcome.any, min, max);
  }

  rangeOf(node: Node): Range {
    if (node.op === "constant") return node;
    let { min, max } = node;
    let fact = this.latest.get(node);
    for (let searched = 0; fact && searched < SEARCH_LIMIT; fact = fact.next, searched++) {
      if ((fact.min <= min && fact.max >= max) || !dominates(fact.scope, this.block)) continue;
      min = Math.max(min, fact.min);
      max = Math.min(max, fact.max);
    }
    if (node.op === "add" && isSmallConstant(node.args[1])) {
      const sum = shiftRange(this.rangeOf(node.args[0]), node.args[1].offset);
      min = Math.max(min, sum.min);
      max = Math.min(max, sum.max);
    }
    return min === node.min && max === node.max ? node : { min, max };
  }

  /** Whether the condition holds, if that is known. */
  decide(condition: Condition, left: Node, right: Node): boolean | undefined {
    if (left.op === "constant" && right.op === "constant") return holds(condition, left.value, right.value);
    const possible = this.outcomesOf(left, right);
    if ((possible & ~OUTCOMES[condition]) === 0) return true;
    return (possible & OUTCOMES[condition]) === 0 ? false : undefined;
  }

  private outcomesOf(left: Node, right: Node): number {
    if (left === right) return Outcome.equal;
    if (left.op === "slot" && right.op === "slot" && left.region === right.region) {
      return left.offset < right.offset ? Outcome.belowLess : Outcome.aboveGreater;
    }
    let possible = outcomesOfRanges(this.rangeOf(left), this.rangeOf(right));
    let fact = this.latest.get(left);
    for (let searched = 0; fact && searched < SEARCH_LIMIT; fact = fact.next, searched++) {
      if (!fact.other || !dominates(fact.scope, this.block)) continue;
      if (fact.other === right) possible &= fact.outcomes;
      else if (fact.outcomes === Outcome.equal && fact.other.op === "constant" && right.op === "constant") {
        possible &= OUTCOMES.ne;
      }
    }
    return possible;
  }

  private learnAbout(node: Node, own: Range, condition: Condition, other: Node, bound: Range): void {
    if (node.op === "constant" || node.op === "undefined") return;
    let { min, max } = own;
    const isUnsigned = condition[0] !== "s" || (own.max < Infinity && bound.max < Infinity);
    const order = isUnsigned ? condition.slice(-2) : "";
    if (order === "lt") max = Math.min(max, bound.max - 1);
    if (order === "le" || order === "eq") max = Math.min(max, bound.max);
    if (order === "gt") min = Math.max(min, Math.min(bound.min + 1, RANGE_LIMIT));
    if (order === "ge" || order === "eq") min = Math.max(min, bound.min);
    if (order === "ne" && bound.min === bound.max) {
      if (min === bound.min) min++;
      if (max === bound.max) max--;
    }
    // An empty range means that the code is dead, which the branch leading here will show.
    if (min > max) ({ min, max } = own);
    this.add(node, other, OUTCOMES[condition], min, max);
    // What is below something can be incremented.
    if (condition === "ult" && max === Infinity) this.add(node, this.graph.constant(-1), OUTCOMES.ult, min, max);
  }

  private add(node: Node, other: Node | undefined, outcomes: number, min: number, max: number): void {
    const next = this.latest.get(node);
    this.undo?.push([node, next]);
    this.latest.set(node, { scope: this.block, other, outcomes, min, max, next });
  }
}

function outcomesOfRanges(left: Range, right: Range): number {
  let possible: number = Outcome.any;
  if (left.max < Infinity && right.max < Infinity) possible = Outcome.equal | Outcome.belowLess | Outcome.aboveGreater;
  if (left.max <= right.min) possible &= left.max < right.min ? OUTCOMES.ult : OUTCOMES.ule;
  if (left.min >= right.max) possible &= left.min > right.max ? OUTCOMES.ugt : OUTCOMES.uge;
  return possible;
}

/** For the result of arithmetic that may wrap if it is large. */
function unlessWrapping(min: number, max: number): Range {
  return max < RANGE_LIMIT ? { min, max } : FULL_RANGE;
}

function shiftRange({ min, max }: Range, by: number): Range {
  if (by >= 0) return unlessWrapping(min + by, max + by);
  return min + by >= 0 ? { min: min + by, max: max + by } : FULL_RANGE;
}

/** The least number of the form 2^n - 1 that is not below `max`. */
function filled(max: number): number {
  if (max >= RANGE_LIMIT / 2) return Infinity;
  return max < 2 ** 32 ? 2 ** (32 - Math.clz32(max)) - 1 : 2 ** (64 - Math.clz32(max / 2 ** 32)) - 1;
}

function bitsRange(bits: number): Range {
  return { min: 0, max: bits < 53 ? 2 ** bits - 1 : Infinity };
}

/** The range of a node other than a phi, from what is known of its arguments. */
export function computeRange(node: Node, facts: Facts): Range {
  if (node.op === "compare" || node.op === "bytesEqual") return bitsRange(1);
  if (node.op === "load" || node.op === "byteSwap") return bitsRange(8 * node.width);
  if (node.op === "call") return node.summary ?? FULL_RANGE;
  if (node.args.length !== 2) return FULL_RANGE;
  const [x, y] = node.args;
  const left = facts.rangeOf(x);
  const right = facts.rangeOf(y);
  switch (node.op) {
    case "add":
      return isSmallConstant(y)
        ? shiftRange(left, y.offset)
        : unlessWrapping(left.min + right.min, left.max + right.max);
    case "sub":
      return facts.decide("uge", x, y)
        ? { min: Math.max(left.min - right.max, 0), max: left.max - right.min }
        : FULL_RANGE;
    case "mul":
      return unlessWrapping(left.min * right.min, left.max * right.max);
    case "udiv":
      return { min: 0, max: left.max === Infinity ? Infinity : Math.ceil(left.max / Math.max(right.min, 1)) };
    case "urem":
      return { min: 0, max: Math.min(left.max, Math.max(right.max - 1, 0)) };
    case "and":
      return { min: 0, max: Math.min(left.max, right.max) };
    case "or":
    case "xor":
      return { min: node.op === "or" ? Math.max(left.min, right.min) : 0, max: filled(Math.max(left.max, right.max)) };
    case "shl":
      return right.max < 64 ? unlessWrapping(left.min * 2 ** right.min, left.max * 2 ** right.max) : FULL_RANGE;
    case "lshr":
      if (right.min >= 64) return FULL_RANGE;
      return left.max === Infinity ? bitsRange(64 - right.min) : { min: 0, max: Math.floor(left.max / 2 ** right.min) };
    default:
      return FULL_RANGE;
  }
}
