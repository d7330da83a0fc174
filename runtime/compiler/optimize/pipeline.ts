/** Optimises functions bottom-up: a function's callees are finished before it is. */
import { buildGraph } from "../ir/builder.ts";
import type { IrFunction } from "../ir/builder-api.ts";
import type { Graph, Node } from "../ir/graph.ts";
import { packByLifetime, slotLifetimes } from "../ir/lifetimes.ts";
import { verify } from "../ir/verifier.ts";
import { cleanCfg, splitReturns } from "./clean-cfg.ts";
import { removeDeadCode, retain } from "./dead-code.ts";
import { removeDeadStores } from "./dead-stores.ts";
import { expandTests, expandWrites } from "./expand.ts";
import { hoistInvariants } from "./hoist.ts";
import { inlineCalls, type OptimizedFunction, sizeOf, slotBytes } from "./inline.ts";
import { mergeSlots } from "./merge-slots.ts";
import { promoteSlots } from "./promote-slots.ts";
import { simplify } from "./simplify.ts";
import { sink } from "./sink.ts";
import { summarise } from "./summarise.ts";
import { removeTailRecursion } from "./tail-recursion.ts";
import { threadJumps } from "./thread-jumps.ts";
import { trimSlots } from "./trim-slots.ts";
import { unrollLoops } from "./unroll.ts";

const MAX_ROUNDS = 8;
/** Slots up to this size are better off as variables than merged into memory that must stay. */
const SMALL_SLOT = 40;
/** With more bytes of slots than this, too little of the frame may be left for spills. */
const SLOT_BUDGET = 3_400;

/** A function maps to nothing while it is being optimised. */
const finished = new WeakMap<IrFunction, OptimizedFunction | undefined>();

/** The result is shared, so it must be copied before it is changed. */
export function optimizedGraphOf(source: IrFunction): Graph {
  return (optimized(source) as OptimizedFunction).graph;
}

function optimized(source: IrFunction): OptimizedFunction | undefined {
  if (finished.has(source)) return finished.get(source);
  finished.set(source, undefined);
  try {
    const graph = source.precompiled?.() ?? optimizeToFit(source);
    finished.set(source, { graph, summary: summarise(graph), size: sizeOf(graph.blocks) });
    return finished.get(source);
  } finally {
    if (!finished.get(source)) finished.delete(source);
  }
}

function optimizeToFit(source: IrFunction): Graph {
  const graph = optimize(source, false);
  if (slotBytes(graph) <= SLOT_BUDGET || sharedSlotBytes(graph) <= SLOT_BUDGET) return graph;
  const frugal = optimize(source, true);
  return sharedSlotBytes(frugal) < sharedSlotBytes(graph) ? frugal : graph;
}

function sharedSlotBytes(graph: Graph): number {
  return packByLifetime([...slotLifetimes(graph)].map(([{ size }, lifetime]) => ({ size, lifetime }))).size;
}

/** With `verifiesPasses`, the graph is checked after each pass. */
export function optimize(source: IrFunction, isFrugal: boolean, verifiesPasses = false): Graph {
  const graph = buildGraph(source);
  const ownLoads = new Set<Node>();
  const checked = <T>(pass: string, result: T): T => {
    if (verifiesPasses) verify(graph, pass);
    return result;
  };
  for (let round = 0, isWorthRepeating = true; isWorthRepeating && round < MAX_ROUNDS; round++) {
    if (checked("inlining", inlineCalls(graph, optimized, isFrugal))) checked("cleaning", cleanCfg(graph));
    isWorthRepeating = false;
    if (round === 0 && graph.slots.length > 0) checked("promotion", promoteSlots(graph, false, ownLoads));
    const { facts, foundCallees } = checked("simplification", simplify(graph));
    checked("dead code removal", removeDeadCode(graph));
    if (checked("threading", threadJumps(graph, facts))) isWorthRepeating = true;
    checked("cleaning", cleanCfg(graph));
    if (checked("expansion", expandTests(graph))) isWorthRepeating = true;
    if (checked("unrolling", unrollLoops(graph))) {
      // The copies must be simplified before anything else looks at them.
      isWorthRepeating = true;
      continue;
    }
    if (checked("dead store removal", removeDeadStores(graph, false))) {
      checked("dead code removal", removeDeadCode(graph));
      isWorthRepeating = true;
    }
    if (graph.slots.length > 0) {
      const isSettled = !isWorthRepeating || round >= 2;
      if (checked("merging", mergeSlots(graph, SMALL_SLOT + 1))) isWorthRepeating = true;
      else if (checked("promotion", promoteSlots(graph, isSettled, ownLoads))) isWorthRepeating = true;
      else if (checked("merging", mergeSlots(graph, 0))) isWorthRepeating = true;
    }
    isWorthRepeating ||= foundCallees;
  }
  checked("tail recursion removal", removeTailRecursion(graph));
  removeDeadCode(graph);
  return graph;
}

/** The steps that would hinder optimisation after inlining, for a copy of a graph that is about to become code. */
export function finishForMachine(graph: Graph): void {
  if (expandWrites(graph)) {
    if (graph.slots.length > 0) promoteSlots(graph, true, new Set());
    simplify(graph);
  }
  removeDeadStores(graph, true);
  removeDeadCode(graph);
  cleanCfg(graph);
  for (const block of graph.blocks) retain(block.nodes, (node) => node.op !== "assume");
  splitReturns(graph);
  removeDeadCode(graph);
  if (slotBytes(graph) > SLOT_BUDGET) trimSlots(graph);
  hoistInvariants(graph);
  sink(graph);
}
