import type { Graph, ParameterUse, Region, Summary } from "../ir/graph.ts";
import { type AccessVisitor, analyseRegions, Mode, offsetInRegion, visitAccesses } from "../ir/regions.ts";
import { countUses } from "./dead-code.ts";

/** Needs ordered blocks. */
export function summarise(graph: Graph): Summary {
  analyseRegions(graph);
  const useCounts = countUses(graph);
  const uses = new Map<Region | undefined, ParameterUse>();
  for (const { id, region } of graph.parameters) {
    const isCaptured = (region as Region).isCaptured;
    uses.set(region, {
      isUsed: useCounts[id] > 0,
      isCaptured,
      reads: false,
      writes: false,
      start: Infinity,
      end: -Infinity,
    });
  }
  const other = { reads: false, writes: false };
  let mayReturn = true;
  const visit: AccessVisitor = (address, start, end, mode) => {
    if (address?.op === "symbol" || address?.region?.kind === "slot") return;
    const use = uses.get(address?.region);
    (use ?? other).reads ||= (mode & Mode.read) !== 0;
    // Nobody sees what is written on the way to a panic, but for the panic itself.
    (use ?? other).writes ||= (mode & Mode.write) !== 0 && (mayReturn || use !== undefined);
    if (!use || !address) return;
    const offset = offsetInRegion(address);
    use.start = Number.isNaN(offset) ? -Infinity : Math.min(use.start, offset + start);
    use.end = Number.isNaN(offset) ? Infinity : Math.max(use.end, offset + end);
  };
  const returns = graph.blocks.filter((block) => block.exit.op === "return");
  for (const block of graph.blocks) {
    mayReturn = block.exit.op !== "unreachable";
    for (const node of block.nodes) visitAccesses(node, visit);
  }
  const results = returns.map((block) => block.exit.args[0] ?? graph.undefined);
  return {
    parameters: [...uses.values()],
    readsOther: other.reads,
    writesOther: other.writes,
    neverReturns: returns.length === 0,
    min: returns.length === 0 ? 0 : Math.min(...results.map((result) => result.min)),
    max: returns.length === 0 ? Infinity : Math.max(...results.map((result) => result.max)),
  };
}
