import { computeColdness, computeDominators, computeLoops, isInLoop, isLoopHeader } from "../ir/cfg.ts";
import { append, type Block, type Graph, isPure, type Node } from "../ir/graph.ts";
import { retain } from "./dead-code.ts";

/**
 * Moves arithmetic that gives the same on every iteration out of its loop. Even if the result is spilled, reloading it
 * costs no more. Needs ordered blocks.
 */
export function hoistInvariants(graph: Graph): void {
  if (!graph.blocks.some(isLoopHeader)) return;
  computeDominators(graph);
  computeLoops(graph);
  computeColdness(graph);
  for (const block of graph.blocks) {
    if (!block.loop || block.isCold) continue;
    retain(block.nodes, (node) => {
      const home = canRunEarly(node) ? outermostHome(node, block) : block;
      if (home === block) return true;
      // The range may have depended on the branches that the node has left behind.
      [node.min, node.max] = [0, Infinity];
      append(home, node);
      return false;
    });
  }
}

/** A division may be guarded against zero, and a slot's address marks where the slot is in use. */
function canRunEarly(node: Node): boolean {
  if (node.args.some((arg) => arg.region?.kind === "slot")) return false;
  return (
    isPure(node) &&
    ((node.op !== "udiv" && node.op !== "urem") || (node.args[1].op === "constant" && node.args[1].min > 0))
  );
}

function outermostHome(node: Node, block: Block): Block {
  let home = block;
  for (let loop = block.loop; loop; loop = loop.outerLoop) {
    const header = loop;
    if (node.args.some((arg) => arg.block && isInLoop(arg.block, header))) break;
    home = header.dominator as Block;
  }
  return home;
}
