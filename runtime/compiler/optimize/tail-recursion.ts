import { makeUnreachable, moveExit, orderBlocks, setJump } from "../ir/cfg.ts";
import { append, type Block, type Graph, isMarker, type Node } from "../ir/graph.ts";
import { analyseRegions } from "../ir/regions.ts";
import { removeTrivialPhis } from "../ir/variables.ts";

/**
 * Turns a function's calls of itself, where it only returns what they give, into a loop. Calls nest just 64 deep, and
 * programs written for rustc may count on this. Needs ordered blocks. Says whether it changed anything.
 */
export function removeTailRecursion(graph: Graph): boolean {
  let calls = graph.blocks.flatMap((block) => tailCallOf(graph, block) ?? []);
  if (calls.length === 0) return false;
  // The next round reuses the frame, so nothing may still point into it.
  analyseRegions(graph);
  calls = calls.filter((call) => call.args.every((arg) => arg.region?.kind !== "slot"));
  if (calls.length === 0 || graph.slots.some((slot) => slot.isCaptured)) return false;

  const entry = graph.blocks[0];
  const header = graph.addBlock();
  for (const node of entry.nodes.splice(0)) append(header, node);
  moveExit(entry, header);
  setJump(graph, entry, header, undefined);
  const phis = graph.parameters.map(() => graph.addPhi(header, []));
  for (const block of graph.blocks) {
    for (const node of [...block.phis, ...block.nodes, block.exit]) {
      node.args = node.args.map((arg) => (arg.op === "parameter" ? phis[arg.offset] : arg));
    }
  }
  for (const [i, phi] of phis.entries()) phi.args = [graph.parameters[i], ...calls.map((call) => call.args[i])];
  for (const call of calls) {
    const block = call.block as Block;
    block.nodes.length = block.nodes.indexOf(call);
    makeUnreachable(block);
    setJump(graph, block, header, call.origin);
  }
  orderBlocks(graph);
  removeTrivialPhis(graph);
  return true;
}

function tailCallOf(graph: Graph, block: Block): Node | undefined {
  const call = block.nodes.findLast((node) => !isMarker(node) && node.op !== "second");
  if (call?.op !== "call" || call.target !== graph.source) return undefined;
  const returned = resultsFrom(block, 0);
  const isPassedOn = (result: Node, i: number): boolean =>
    i === 0 ? result === call : result.op === "second" && result.args[0] === call;
  return returned?.every(isPassedOn) ? call : undefined;
}

/** What the function returns if it does nothing more after `block`. */
function resultsFrom(block: Block, depth: number): readonly Node[] | undefined {
  if (block.exit.op === "return") return block.exit.args;
  const next = block.successors[0];
  if (block.exit.op !== "jump" || !next.nodes.every(isMarker) || depth > 8) return undefined;
  const edge = next.predecessors.indexOf(block);
  return resultsFrom(next, depth + 1)?.map((result) =>
    result.op === "phi" && result.block === next ? result.args[edge] : result,
  );
}
