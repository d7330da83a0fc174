/**
 * Delays loads and arithmetic until they are needed. That takes them off the paths that do not need them, and keeps
 * few values in registers.
 */
import { commonDominator, computeColdness, computeDominators, computeLoops, dominates, isInLoop } from "../ir/cfg.ts";
import { append, type Block, type Graph, isMarker, isPure, type Node } from "../ir/graph.ts";
import { analyseRegions, Mode, visitAccesses } from "../ir/regions.ts";
import { splitOffset } from "./fold.ts";
import { isReachableByOthers, mayOverlap } from "./known-memory.ts";

/** Needs ordered blocks and no dead code. */
export function sink(graph: Graph): void {
  computeDominators(graph);
  computeLoops(graph);
  computeColdness(graph);
  analyseRegions(graph);
  const targets = findTargets(graph);
  const inherited = new Map<Block, Node[]>();
  for (const block of graph.blocks) {
    const delayed = new Set(inherited.get(block));
    const emit = (node: Node): void => {
      delayed.delete(node);
      for (const arg of node.args) if (delayed.has(arg)) emit(arg);
      append(block, node);
    };
    const nodes = block.nodes;
    block.nodes = [];
    for (const node of nodes) {
      if (targets[node.id]) {
        delayed.add(node);
        continue;
      }
      if (delayed.size > 0) for (const load of threatenedLoads(graph, node, delayed)) if (delayed.has(load)) emit(load);
      emit(node);
    }
    for (const arg of block.exit.args) if (delayed.has(arg)) emit(arg);
    // Later nodes first, so that a node which stays keeps its operands with it.
    for (const node of [...delayed].reverse()) {
      if (delayed.has(node) && !nextStop(block, node, targets[node.id] as Block)) emit(node);
    }
    for (const node of delayed) {
      const next = nextStop(block, node, targets[node.id] as Block) as Block;
      if (!inherited.get(next)?.push(node)) inherited.set(next, [node]);
    }
  }
}

/** For each node worth delaying, the latest block that dominates its uses. */
function findTargets(graph: Graph): (Block | undefined)[] {
  const targets = new Array<Block | undefined>(graph.nodeCount);
  const use = (value: Node, block: Block): void => {
    const known = targets[value.id];
    if (isPure(value) || value.op === "load") targets[value.id] = known ? commonDominator(known, block) : block;
  };
  for (const block of graph.blocks) {
    for (const phi of block.phis) for (const [i, arg] of phi.args.entries()) use(arg, block.predecessors[i]);
  }
  for (const block of graph.blocks.toReversed()) {
    for (const arg of block.exit.args) use(arg, block);
    for (const node of block.nodes.toReversed()) {
      if (isMarker(node)) continue;
      const target = targets[node.id];
      // Delaying an operation on two values keeps both alive in place of one, which pays only if it may be skipped.
      const holdsTwo = node.args.length === 2 && node.args.every((arg) => arg.block || arg.op === "parameter");
      if (target && holdsTwo && !maySkip(block, target)) targets[node.id] = undefined;
      for (const arg of node.args) use(arg, targets[node.id] ?? block);
    }
  }
  return targets;
}

function maySkip(block: Block, target: Block): boolean {
  if (target === block) return false;
  return (
    target.isCold !== block.isCold || (block.successors.length === 2 && block.successors.every((next) => !next.isCold))
  );
}

/** The child of `block` in the dominator tree that the node moves on to. */
function nextStop(block: Block, node: Node, target: Block): Block | undefined {
  if (target === block) return undefined;
  let next = block.successors.find((to) => to.predecessors.length === 1 && dominates(to, target));
  if (next || node.op === "load") return next;
  for (next = target; next.dominator !== block; ) next = next.dominator as Block;
  return !next.loop || isInLoop(block, next.loop) ? next : undefined;
}

function threatenedLoads(graph: Graph, writer: Node, delayed: ReadonlySet<Node>): Node[] {
  const loads: Node[] = [];
  visitAccesses(writer, (address, start, end, mode) => {
    if (!(mode & Mode.write)) return;
    const written = address && splitOffset(address, graph);
    for (const load of delayed) {
      if (load.op !== "load") continue;
      const { base, offset } = splitOffset(load.args[0], graph);
      const extent = { base, start: offset + load.offset, end: offset + load.offset + load.width };
      const isThreatened = written
        ? mayOverlap(extent, written.base, written.offset + start, written.offset + end)
        : isReachableByOthers(base);
      if (isThreatened) loads.push(load);
    }
  });
  return loads;
}
