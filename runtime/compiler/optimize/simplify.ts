/**
 * One walk over the blocks that folds, numbers values, forwards memory and resolves branches together, so that each
 * sees what the others found.
 */
import type { BinaryOp, Condition, IrData, IrFunction } from "../ir/builder-api.ts";
import { computeDominators, dominates, keepSuccessor, makeUnreachable, orderBlocks } from "../ir/cfg.ts";
import {
  append,
  type Block,
  type Graph,
  isPure,
  type Node,
  type Op,
  type Origin,
  resolve,
  resolveArgs,
} from "../ir/graph.ts";
import { analyseRegions, derivedRegion } from "../ir/regions.ts";
import { removeTrivialPhis } from "../ir/variables.ts";
import { computeRange, Facts, type Range } from "./facts.ts";
import { fold, foldCondition } from "./fold.ts";
import { type MemoryContext, MemoryForwarder } from "./forward-memory.ts";

export interface Simplification {
  /** Still true of the simplified graph. */
  readonly facts: Facts;
  /** Whether an indirect call became a direct one. */
  readonly foundCallees: boolean;
}

/** Needs ordered blocks, and leaves them so. */
export function simplify(graph: Graph): Simplification {
  computeDominators(graph);
  analyseRegions(graph);
  const simplifier = new Simplifier(graph);
  for (const block of graph.blocks) simplifier.visitBlock(block);
  if (simplifier.removedEdges) orderBlocks(graph);
  removeTrivialPhis(graph);
  return { facts: simplifier.facts, foundCallees: simplifier.foundCallees };
}

class Simplifier implements MemoryContext {
  readonly facts: Facts;
  removedEdges = false;
  foundCallees = false;
  private readonly memory: MemoryForwarder;
  /** Pure nodes by a hash of their arguments. */
  private readonly numbered = new Map<number, Node[]>();
  private block: Block;
  private origin: Origin | undefined = undefined;

  constructor(readonly graph: Graph) {
    this.facts = new Facts(graph);
    this.memory = new MemoryForwarder(this);
    this.block = graph.blocks[0];
  }

  visitBlock(block: Block): void {
    if (block.index > 0 && !block.predecessors.some((from) => from.index < block.index)) {
      makeUnreachable(block);
      return;
    }
    this.block = block;
    this.facts.block = block;
    if (block.predecessors.length === 1) this.facts.learnEdge(block.predecessors[0], block);
    for (const phi of block.phis) this.visitPhi(phi);
    this.memory.enter(block);
    const nodes = block.nodes;
    block.nodes = [];
    for (const node of nodes) {
      this.origin = node.origin;
      this.refineArgs(node);
      const simpler = this.visit(node);
      if (simpler !== node) node.replacement = simpler;
      if (node.op === "call" && node.summary?.neverReturns && block.exit.op !== "unreachable") {
        this.removedEdges = true;
        makeUnreachable(block);
        return;
      }
    }
    this.visitExit(block);
  }

  binary(op: BinaryOp, left: Node, right: Node | bigint | number): Node {
    return this.emit(op, [left, typeof right === "object" ? right : this.graph.constant(right)], 0, 0);
  }

  compare(condition: Condition, left: Node, right: Node): Node {
    const node = this.graph.create("compare", [left, right], this.origin);
    node.condition = condition;
    return this.visit(node);
  }

  emit(op: Op, args: Node[], offset: number, width: number): Node {
    const node = this.graph.create(op, args, this.origin);
    node.offset = offset;
    node.width = width;
    return this.visit(node);
  }

  /** Also replaces an argument that can have only one value here. */
  private refineArgs(node: Node): void {
    const args = node.args;
    for (let i = 0; i < args.length; i++) {
      args[i] = resolve(args[i]);
      if ((!args[i].block && args[i].op !== "parameter") || node.op === "second") continue;
      const { min, max } = this.facts.rangeOf(args[i]);
      if (min === max) args[i] = this.graph.constant(min);
    }
  }

  private visitPhi(phi: Node): void {
    const { block, facts } = this;
    resolveArgs(phi);
    const inputs = phi.args.filter((arg) => arg !== phi && arg.op !== "undefined");
    const only = inputs[0] ?? this.graph.undefined;
    const isAvailable = !only.block || (only.block !== block && dominates(only.block, block));
    if (inputs.every((input) => input === only) && (isAvailable || inputs.length === phi.args.length)) {
      phi.replacement = only;
      return;
    }
    phi.replacement = block.phis.find(
      (other) => other.id < phi.id && !other.replacement && other.args.every((arg, i) => resolve(arg) === phi.args[i]),
    );
    let min = Infinity;
    let max = 0;
    for (let i = 0; i < phi.args.length && (min > phi.min || max < phi.max); i++) {
      const from = block.predecessors[i];
      const arg = phi.args[i];
      if (arg === phi) continue;
      const range =
        from.index >= block.index || arg.op === "constant" ? arg : facts.onEdge(from, block, () => facts.rangeOf(arg));
      min = Math.min(min, range.min);
      max = Math.max(max, range.max);
    }
    narrow(phi, { min, max });
  }

  /** Emits the node, or gives what stands for it. */
  private visit(node: Node): Node {
    if (isPure(node)) return fold(node, this) ?? this.number(node);
    if (node.op === "assume") {
      if (foldCondition(node, this) !== undefined) return this.graph.undefined;
      this.facts.learn(node.condition, node.args[0], node.args[1]);
      return append(this.block, node);
    }
    if (node.op === "callIndirect") this.makeDirect(node);
    const simpler = this.memory.simplify(node);
    if (simpler) return simpler;
    if (node.op === "load" || node.op === "call" || node.op === "bytesEqual")
      narrow(node, computeRange(node, this.facts));
    return append(this.block, node);
  }

  private number(node: Node): Node {
    const range = computeRange(node, this.facts);
    if (range.min === range.max) return this.graph.constant(range.min);
    const first = node.args[0];
    const second = node.args[1] ?? first;
    const hash = (Math.imul(first.id, 40_503) + second.id) & 0x3fff_ffff;
    const candidates = this.numbered.get(hash);
    node.region = derivedRegion(node);
    // What is made of a slot's address and has no region must not be carried into the slot's next lifetime.
    const hidesSlot = !node.region && (first.region?.kind === "slot" || second.region?.kind === "slot");
    for (const other of hidesSlot ? [] : (candidates ?? [])) {
      const isAlike = other.op === node.op && other.width === node.width && other.condition === node.condition;
      if (!isAlike || other.args[0] !== first || other.args[1] !== node.args[1]) continue;
      if (!dominates(other.block as Block, this.block)) continue;
      if (range.min > other.min || range.max < other.max) this.facts.narrow(other, range);
      return other;
    }
    if (!candidates?.push(node)) this.numbered.set(hash, [node]);
    narrow(node, range);
    return append(this.block, node);
  }

  private makeDirect(call: Node): void {
    const pointer = call.args[call.args.length - 1];
    const callee =
      pointer.op === "symbol" && pointer.offset === 0 ? (pointer.target as IrData | IrFunction) : undefined;
    if (callee?.kind !== "function" || callee.parameterCount !== call.args.length - 1) return;
    call.op = "call";
    call.target = callee;
    call.args.pop();
    this.foundCallees = true;
  }

  private visitExit(block: Block): void {
    const exit = block.exit;
    resolveArgs(exit);
    if (exit.op !== "branch") return;
    this.refineArgs(exit);
    const known = foldCondition(exit, this);
    if (known === undefined) return;
    keepSuccessor(block, block.successors[known ? 0 : 1]);
    this.removedEdges = true;
  }
}

function narrow(node: Node, { min, max }: Range): void {
  if (min > node.max || max < node.min) return;
  node.min = Math.max(node.min, min);
  node.max = Math.min(node.max, max);
}
