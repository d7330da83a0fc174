import { computeDominators, dominates } from "./cfg.ts";
import type { Block, Graph, Node } from "./graph.ts";
import { printGraph, printNode } from "./printer.ts";

/** Throws if `graph`, whose blocks are ordered, breaks an invariant of graph.ts. `stage` names what produced it. */
export function verify(graph: Graph, stage: string): void {
  const problem = edgeProblem(graph) ?? valueProblem(graph);
  if (problem) throw new Error(`Invalid IR after ${stage}: ${problem}\n${printGraph(graph)}`);
}

function edgeProblem(graph: Graph): string | undefined {
  if (graph.blocks[0].predecessors.length > 0) return "the entry has a predecessor";
  for (const [index, block] of graph.blocks.entries()) {
    const { successors, predecessors, exit } = block;
    if (block.index !== index) return `b${index} is out of order`;
    if (successors.length !== (exit.op === "branch" ? 2 : exit.op === "jump" ? 1 : 0)) {
      return `b${index} has the wrong number of successors`;
    }
    if (new Set(predecessors).size !== predecessors.length) return `b${index} has a double edge`;
    if (successors.some((to) => graph.blocks[to.index] !== to || !to.predecessors.includes(block))) {
      return `an edge out of b${index} has no other end`;
    }
    if (predecessors.some((from) => graph.blocks[from.index] !== from || !from.successors.includes(block))) {
      return `an edge into b${index} has no other end`;
    }
    if (exit.op === "return" && exit.args.length !== graph.source.resultCount) {
      return `b${index} returns the wrong number of results`;
    }
  }
  computeDominators(graph);
  for (const block of graph.blocks) {
    if (block.predecessors.some((from) => from.index >= block.index && !dominates(block, from))) {
      return `the loop at b${block.index} has a second way in`;
    }
  }
  return undefined;
}

function valueProblem(graph: Graph): string | undefined {
  const defined = new Set<Node>();
  const isAvailable = (value: Node, block: Block): boolean => {
    if (value.replacement) return false;
    if (value.op === "slot") return graph.slots.some((slot) => slot === value.region);
    return value.block ? defined.has(value) && dominates(value.block, block) : value.args.length === 0;
  };
  for (const block of graph.blocks) {
    for (const phi of block.phis) defined.add(phi);
    for (const [index, node] of [...block.nodes, block.exit].entries()) {
      if (node.block !== block) return `${printNode(graph, node)} does not know its block`;
      if (!node.args.every((arg) => isAvailable(arg, block))) return `${printNode(graph, node)} uses a value too early`;
      if (node.op === "second" && block.nodes[index - 1] !== node.args[0]) return `v${node.id} has left its call`;
      defined.add(node);
    }
  }
  for (const block of graph.blocks) {
    for (const phi of block.phis) {
      if (phi.block !== block || phi.args.length !== block.predecessors.length)
        return `v${phi.id} does not fit its block`;
      if (!phi.args.every((arg, i) => isAvailable(arg, block.predecessors[i]))) {
        return `${printNode(graph, phi)} uses a value too early`;
      }
    }
  }
  return undefined;
}
