/**
 * Where the way into a merge already settles its branch, as with the tag of an inlined function's `Result`, gives
 * those predecessors a copy of the block that jumps straight on. Loop headers are left alone.
 */
import { evaluate } from "../ir/arithmetic.ts";
import { isLoopHeader, orderBlocks, removePredecessor, setExit, setJump } from "../ir/cfg.ts";
import { append, type Block, type Graph, isMarker, isPure, type Node } from "../ir/graph.ts";
import { removeTrivialPhis } from "../ir/variables.ts";
import type { Facts } from "./facts.ts";

/** The most instructions that are copied. */
const MAX_COPIED = 10;

/** Needs ordered blocks and the facts of the last simplification. Says whether it changed anything. */
export function threadJumps(graph: Graph, facts: Facts): boolean {
  const threader = new Threader(graph, facts);
  const blocks = graph.blocks.slice();
  for (const block of blocks) threader.visit(block);
  if (!threader.hasChanged) return false;
  for (const block of blocks) if (isLoopHeader(block)) threader.repairPhis(block, (from) => from.index >= block.index);
  orderBlocks(graph);
  removeTrivialPhis(graph);
  return true;
}

class Threader {
  hasChanged = false;
  /** For each value of a copied block, the node that stands for it at the end of the blocks looked at so far. */
  private readonly versions = new Map<Node, Map<Block, Node>>();

  constructor(
    private readonly graph: Graph,
    private readonly facts: Facts,
  ) {}

  /** Blocks are visited in order, so a block's uses are repaired once all that comes before it is final. */
  visit(block: Block): void {
    if (block.index > 0 && !block.predecessors.some((from) => from.index < block.index)) {
      for (const successor of block.successors) removePredecessor(successor, block);
      block.successors = [];
      return;
    }
    if (this.hasChanged) {
      this.repairPhis(block, (from) => from.index < block.index);
      for (const node of block.nodes) this.repair(node, block);
      this.repair(block.exit, block);
    }
    if (block.predecessors.length < 2 || isLoopHeader(block)) return;
    const tested = block.exit.op === "jump" ? block.successors[0] : block;
    if (tested.exit.op !== "branch" || isLoopHeader(tested) || (tested !== block && !canCopy(tested))) return;
    if ((tested !== block && block.phis.length === 0) || !canCopy(block)) return;
    const outcomes = block.predecessors.map((from) => this.outcomeFrom(from, block, tested));
    const groups = [true, false].map((outcome) => block.predecessors.filter((_, i) => outcomes[i] === outcome));
    for (const [i, group] of groups.entries()) {
      const isWhole = tested !== block && group.length === block.predecessors.length;
      if (group.length > 0 && !isWhole) this.copyFor(group, block, tested === block ? block.successors[i] : tested);
    }
    if (tested === block) this.splitTests(block);
    if (block.predecessors.length === 0) this.visit(block);
  }

  /** A predecessor that computes the branch's condition gets a branch of its own, which needs no 0 or 1. */
  private splitTests(block: Block): void {
    const flag = block.exit.args[0];
    if (flag.op !== "phi" || flag.block !== block || !block.nodes.every(isMarker)) return;
    for (const from of block.predecessors.filter((_, i) => flag.args[i].op === "compare")) {
      if (block.predecessors.length > 1) this.copyFor([from], block, undefined);
    }
  }

  repairPhis(block: Block, isReady: (from: Block) => boolean): void {
    for (const phi of block.phis.slice()) {
      for (const [i, from] of block.predecessors.entries())
        if (isReady(from)) phi.args[i] = this.versionAt(phi.args[i], from);
    }
  }

  private repair(node: Node, block: Block): void {
    for (let i = 0; i < node.args.length; i++) node.args[i] = this.versionAt(node.args[i], block);
  }

  /** Never goes round a loop: a value is defined either before the header or on every path from it to the use. */
  private versionAt(value: Node, block: Block): Node {
    const versions = this.versions.get(value);
    if (!versions) return value;
    const pending = [block];
    while (!versions.has(block)) {
      const current = pending[pending.length - 1];
      const earlier = current.predecessors.filter((from) => from.index < current.index);
      const unknown = earlier.find((from) => !versions.has(from));
      if (unknown) {
        pending.push(unknown);
        continue;
      }
      let version = versions.get(earlier[0]) ?? this.graph.undefined;
      if (earlier.some((from) => versions.get(from) !== version)) {
        const phi = this.graph.addPhi(current, []);
        phi.args = current.predecessors.map((from) => (earlier.includes(from) ? (versions.get(from) as Node) : phi));
        if (phi.args.every((arg) => arg.op !== "undefined")) [phi.min, phi.max] = [value.min, value.max];
        version = phi;
      }
      versions.set(current, version);
      pending.pop();
    }
    return versions.get(block) as Node;
  }

  /** Which way the branch of `tested`, which is `block` or follows it, goes for control that comes from `from`. */
  private outcomeFrom(from: Block, block: Block, tested: Block): boolean | undefined {
    const incoming = (node: Node): Node | undefined => {
      if (node.block !== block && node.block !== tested) return this.versions.has(node) ? undefined : node;
      if (node.op === "phi" && node.block === block) return node.args[block.predecessors.indexOf(from)];
      if (node.op === "phi") return incoming(node.args[tested.predecessors.indexOf(block)]);
      const args = isPure(node) ? node.args.map(incoming) : [undefined];
      if (!args.every((arg) => arg?.op === "constant")) return undefined;
      return this.graph.constant(evaluate(node, (args[0] as Node).value, args[1]?.value ?? 0n));
    };
    const known = (node: Node): Node | undefined =>
      node.block === block || node.block === tested || tested !== block ? incoming(node) : node;
    const [left, right] = tested.exit.args.map(known);
    if (!left || !right) return undefined;
    if (left.op === "undefined") return undefined;
    return this.facts.onEdge(from, block, () => this.facts.decide(tested.exit.condition, left, right));
  }

  /** Without a `target`, the copy keeps the branch. */
  private copyFor(group: readonly Block[], block: Block, target: Block | undefined): void {
    const { graph } = this;
    const copy = graph.addBlock();
    // The copy takes the original's place in the order, and knows what it or the one predecessor knew.
    const model = group.length === 1 ? group[0] : block;
    [copy.index, copy.treeStart, copy.treeEnd] = [block.index, model.treeStart, model.treeStart];
    copy.isMarkedCold = block.isMarkedCold;
    const copies = new Map<Node, Node>();
    for (const phi of block.phis) {
      const args = group.map((from) => phi.args[block.predecessors.indexOf(from)]);
      const merged = args.every((arg) => arg === args[0]) ? args[0] : graph.addPhi(copy, args);
      if (merged.block === copy) {
        merged.min = Math.max(phi.min, Math.min(...args.map((arg) => arg.min)));
        merged.max = Math.min(phi.max, Math.max(...args.map((arg) => arg.max)));
      }
      copies.set(phi, merged);
    }
    for (const node of block.nodes) {
      const args = node.args.map((arg) => copies.get(arg) ?? arg);
      copies.set(node, append(copy, graph.clone(node, args, node.origin)));
    }
    for (const [original, version] of copies) {
      const versions = this.versions.get(original) ?? new Map([[block, original]]);
      this.versions.set(original, versions.set(copy, version));
    }
    for (const from of group) {
      removePredecessor(block, from);
      from.successors[from.successors.indexOf(block)] = copy;
      copy.predecessors.push(from);
    }
    for (const successor of target ? [target] : block.successors) {
      const edge = successor.predecessors.indexOf(block);
      for (const phi of successor.phis) phi.args.push(phi.args[edge]);
    }
    const { exit } = block;
    if (target) setJump(graph, copy, target, exit.origin);
    else
      setExit(
        copy,
        graph.clone(
          exit,
          exit.args.map((arg) => copies.get(arg) ?? arg),
          exit.origin,
        ),
        [...block.successors],
      );
    this.hasChanged = true;
  }
}

function canCopy(block: Block): boolean {
  let cost = 0;
  for (const node of block.nodes)
    if (!isMarker(node)) cost += isPure(node) || node.op === "load" || node.op === "store" ? 1 : 4;
  return cost <= MAX_COPIED;
}
