import { NEGATED } from "../ir/arithmetic.ts";
import {
  isLoopHeader,
  keepSuccessor,
  moveExit,
  orderBlocks,
  removePredecessor,
  setExit,
  splitEdge,
} from "../ir/cfg.ts";
import { append, type Block, type Graph, isCall, isMarker, type Node } from "../ir/graph.ts";
import { removeTrivialPhis } from "../ir/variables.ts";

/** Drops branches that decide nothing, skips empty blocks and joins straight lines. Needs ordered blocks. */
export function cleanCfg(graph: Graph): void {
  let changed = false;
  for (let index = graph.blocks.length - 1; index >= 0; index--) {
    const block = graph.blocks[index];
    if (block.exit.op === "branch") changed = dropNeedlessBranch(graph, block) || changed;
    if (block.exit.op !== "jump") continue;
    const next = block.successors[0];
    if (next.predecessors.length === 1) {
      join(block, next);
      changed = true;
    } else if (index > 0 && isEmpty(block) && !block.isMarkedCold && !isLoopHeader(block)) {
      changed = bypass(block, next) || changed;
    }
  }
  if (!changed) return;
  orderBlocks(graph);
  removeTrivialPhis(graph);
}

function isEmpty(block: Block): boolean {
  return block.nodes.length === 0 && block.phis.length === 0;
}

function dropNeedlessBranch(graph: Graph, block: Block): boolean {
  const { condition, args, origin } = block.exit;
  const impossible = block.successors.findIndex((to) => to.exit.op === "unreachable" && !to.nodes.some(isCall));
  if (impossible >= 0) {
    append(block, graph.create("assume", args, origin)).condition = impossible === 0 ? NEGATED[condition] : condition;
    keepSuccessor(block, block.successors[1 - impossible]);
    return true;
  }
  const [first, second] = block.successors.map((to) =>
    isPassage(to) ? { from: to, to: to.successors[0] } : { from: block, to },
  );
  if (first.to !== second.to) return false;
  const argumentOf = (phi: Node, from: Block): Node => phi.args[first.to.predecessors.indexOf(from)];
  if (first.to.phis.some((phi) => argumentOf(phi, first.from) !== argumentOf(phi, second.from))) return false;
  // What a passage assumes or discards may hold only on its side of the branch.
  const passage = first.from === block ? second.from : first.from;
  passage.nodes = [];
  passage.isMarkedCold = false;
  keepSuccessor(block, passage);
  return true;
}

function isPassage(block: Block): boolean {
  return (
    block.exit.op === "jump" &&
    block.predecessors.length === 1 &&
    block.phis.length === 0 &&
    block.nodes.every(isMarker)
  );
}

function join(block: Block, next: Block): void {
  for (const phi of next.phis) phi.replacement ??= phi.args[0];
  for (const node of next.nodes) append(block, node);
  block.isMarkedCold ||= next.isMarkedCold;
  moveExit(next, block);
  next.predecessors = [];
}

function bypass(block: Block, target: Block): boolean {
  const edge = target.predecessors.indexOf(block);
  const movable = block.predecessors.filter((from) => !target.predecessors.includes(from));
  for (const from of movable) {
    removePredecessor(block, from);
    from.successors[from.successors.indexOf(block)] = target;
    target.predecessors.push(from);
    for (const phi of target.phis) phi.args.push(phi.args[edge]);
  }
  if (block.predecessors.length === 0) {
    removePredecessor(target, block);
    block.successors = [];
  }
  return movable.length > 0;
}

/** Gives each way into a block that only returns its phis a return of its own. Needs ordered blocks. */
export function splitReturns(graph: Graph): void {
  const returns = graph.blocks.filter(
    ({ exit, phis, nodes }) => exit.op === "return" && phis.length > 0 && nodes.every(isMarker),
  );
  for (let block = returns.pop(); block; block = returns.pop()) {
    const { exit, predecessors } = block;
    for (const [edge, from] of predecessors.entries()) {
      const results = exit.args.map((arg) => (arg.op === "phi" && arg.block === block ? arg.args[edge] : arg));
      const own = from.successors.length === 1 ? from : splitEdge(graph, from, block);
      setExit(own, graph.create("return", results, exit.origin), []);
      if (own.phis.length > 0 && own.nodes.every(isMarker)) returns.push(own);
    }
  }
  orderBlocks(graph);
}
