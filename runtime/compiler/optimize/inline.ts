import type { IrFunction } from "../ir/builder-api.ts";
import { computeColdness, computeLoops, moveExit, orderBlocks, setJump } from "../ir/cfg.ts";
import { copyBody } from "../ir/copy.ts";
import { append, type Block, type Graph, isCall, isMarker, type Node, resolve, type Summary } from "../ir/graph.ts";
import { removeTrivialPhis } from "../ir/variables.ts";

/** A function after optimisation. Nothing in it depends on who calls it. */
export interface OptimizedFunction {
  readonly graph: Graph;
  readonly summary: Summary;
  /** Roughly its number of instructions. */
  readonly size: number;
}

/** Gives nothing for a function that is being optimised, which is how recursion ends. */
export type CalleeLookup = (callee: IrFunction) => OptimizedFunction | undefined;

/** How many instructions inlining may add at one call, beyond those that the call itself takes. */
const GROWTH = {
  cold: 2,
  least: 12,
  plain: 16,
  hinted: 36,
  perKnownArgument: 8,
  loopFactor: 2,
  fullRepeats: 2,
} as const;
/** A caller larger than this takes in only what does not make it larger. */
const MAX_CALLER_SIZE = 6_000;
/** A frugal caller takes in no callee with more bytes of slots than this. */
const FRUGAL_SLOT_BYTES = 32;

export function sizeOf(blocks: readonly Block[]): number {
  let size = 0;
  for (const block of blocks) {
    for (const node of block.nodes) {
      if (isCall(node) || node.args.length === 3) size += 1 + node.args.length;
      else if (!isMarker(node)) size++;
    }
    if (block.exit.op === "branch") size++;
    if (block.predecessors.length > 1) size += block.phis.length;
  }
  return size;
}

export function slotBytes(graph: Graph): number {
  return graph.slots.reduce((sum, slot) => sum + slot.size, 0);
}

/** Inlines, or else attaches a summary to, each call that has none. Needs ordered blocks. Says whether it found any. */
export function inlineCalls(graph: Graph, lookUp: CalleeLookup, isFrugal: boolean): boolean {
  const isNew = (node: Node): boolean => node.op === "call" && !node.summary;
  const callers = graph.blocks.filter((block) => block.nodes.some(isNew));
  if (callers.length === 0) return false;
  computeColdness(graph);
  computeLoops(graph);
  const callCounts = new Map<Node["target"], number>();
  for (const { target } of callers.flatMap((block) => (block.isCold ? [] : block.nodes.filter(isNew)))) {
    callCounts.set(target, (callCounts.get(target) ?? 0) + 1);
  }
  let size = sizeOf(graph.blocks);
  let changed = false;
  for (const original of callers) {
    const nodes = original.nodes;
    let block = original;
    block.nodes = [];
    for (const [index, node] of nodes.entries()) {
      if (node.replacement) continue;
      const callee = isNew(node) ? lookUp(node.target as IrFunction) : undefined;
      changed ||= callee !== undefined;
      const repeats = callCounts.get(node.target) ?? 1;
      if (
        callee &&
        isWorthInlining(node, callee, { block: original, repeats, isFull: size > MAX_CALLER_SIZE, isFrugal })
      ) {
        block = inlineCall(graph, block, node, nodes[index + 1], callee.graph);
        size += callee.size;
        continue;
      }
      append(block, node);
      if (!isNew(node)) continue;
      const summary = callee?.summary ?? worstCaseSummary(node.target as IrFunction);
      node.summary = summary;
      node.args = node.args.map((arg, i) => (summary.parameters[i].isUsed ? arg : graph.undefined));
    }
  }
  orderBlocks(graph);
  removeTrivialPhis(graph);
  return changed;
}

/** For a recursive call. Having a summary also keeps it from being inlined later, which would never end. */
function worstCaseSummary({ parameterCount, neverReturns }: IrFunction): Summary {
  const use = { isUsed: true, isCaptured: true, reads: false, writes: false, start: 0, end: 0 };
  const parameters = new Array(parameterCount).fill(use);
  return { parameters, readsOther: true, writesOther: true, neverReturns, min: 0, max: Infinity };
}

interface CallSite {
  readonly block: Block;
  /** How often the caller calls this callee outside cold code. */
  readonly repeats: number;
  readonly isFull: boolean;
  readonly isFrugal: boolean;
}

function isWorthInlining(
  call: Node,
  callee: OptimizedFunction,
  { block, repeats, isFull, isFrugal }: CallSite,
): boolean {
  const { inline, isCold } = callee.graph.source;
  if (inline === "never" || (isFrugal && slotBytes(callee.graph) > FRUGAL_SLOT_BYTES)) return false;
  if (inline === "always") return true;
  // A call of a cold function is what marks its path as cold.
  if (isCold && !callee.summary.neverReturns) return false;
  const growth = callee.size - call.args.length - 1;
  if (isFull || callee.summary.neverReturns) return growth <= 0;
  const knownArguments = call.args.filter((arg) => !resolve(arg).block && resolve(arg).op !== "parameter").length;
  if (block.isCold) return growth <= GROWTH.cold * (1 + knownArguments);
  const allowance = (inline === "hint" ? GROWTH.hinted : GROWTH.plain) + knownArguments * GROWTH.perKnownArgument;
  if (block.loop) return growth <= allowance * GROWTH.loopFactor;
  return growth <= Math.min(allowance, Math.max((allowance * GROWTH.fullRepeats) / repeats, GROWTH.least));
}

/** Ends `block` with the callee's body, and gives the block in which the caller goes on. */
function inlineCall(graph: Graph, block: Block, call: Node, next: Node | undefined, callee: Graph): Block {
  const { blocks, slots } = copyBody(callee, graph, call.args.map(resolve), call.origin);
  const after = graph.addBlock();
  moveExit(block, after);
  setJump(graph, block, blocks[0], call.origin);
  const returns = blocks.filter(({ exit }) => exit.op === "return");
  const resultAt = (index: number): Node =>
    graph.addPhi(
      after,
      returns.map(({ exit }) => exit.args[index] ?? graph.undefined),
    );
  call.replacement = callee.source.resultCount > 0 ? resultAt(0) : graph.undefined;
  if (next?.op === "second") next.replacement = resultAt(1);
  for (const from of returns) setJump(graph, from, after, from.exit.origin);
  for (const slot of slots) {
    append(block, graph.create("live", [graph.slotAddress(slot, 0)], call.origin)).width = slot.size;
    append(after, graph.create("dead", [graph.slotAddress(slot, 0)], call.origin)).width = slot.size;
  }
  return after;
}
