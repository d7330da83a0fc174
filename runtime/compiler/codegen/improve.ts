/** Rewrites that suit this instruction set, and that would only be in the way of inlining. */
import { readLittleEndian } from "../ir/arithmetic.ts";
import { computeDominators, dominates } from "../ir/cfg.ts";
import { type Block, type Graph, isMarker, isSmallConstant, type Node } from "../ir/graph.ts";
import { chunks } from "../optimize/promote-slots.ts";

/** Needs ordered blocks whose loops are known. */
export function improveForMachine(graph: Graph): void {
  for (const block of graph.blocks) joinConstantStores(graph, block);
  const headers = graph.blocks.filter((block) => block.loop === block);
  if (headers.length > 0) computeDominators(graph);
  for (const header of headers) for (const phi of header.phis) stepInPlace(graph, header, phi);
}

/** Makes fewer, wider stores of a run of constants that are stored through one pointer. */
function joinConstantStores(graph: Graph, block: Block): void {
  const nodes = block.nodes;
  const isConstantStore = (node: Node): boolean => node.op === "store" && node.args[1].op === "constant";
  for (let start = 0; start < nodes.length; start++) {
    let end = start;
    while (end < nodes.length && isConstantStore(nodes[end]) && nodes[end].args[0] === nodes[start].args[0]) end++;
    if (end - start < 2) continue;
    const run = nodes.slice(start, end);
    const joined = run.some(({ width }) => width < 8) ? widen(graph, run) : run;
    const shorter = joined.length < run.length ? joined : run;
    nodes.splice(start, run.length, ...shorter);
    start += shorter.length - 1;
  }
}

function widen(graph: Graph, stores: readonly Node[]): Node[] {
  const bytes = new Map<number, number>();
  for (const { offset, width, args } of stores) {
    for (let i = 0; i < width; i++) bytes.set(offset + i, Number((args[1].value >> BigInt(8 * i)) & 0xffn));
  }
  const widened: Node[] = [];
  for (const first of [...bytes.keys()].filter((offset) => !bytes.has(offset - 1))) {
    const run: number[] = [];
    for (let byte = bytes.get(first); byte !== undefined; byte = bytes.get(first + run.length)) run.push(byte);
    for (const { start, end } of chunks(0, run.length)) {
      const value = graph.constant(readLittleEndian(Uint8Array.from(run), start, end - start));
      const store = graph.clone(stores[0], [stores[0].args[0], value], stores[0].origin);
      [store.block, store.offset, store.width] = [stores[0].block, first + start, end - start];
      widened.push(store);
    }
  }
  return widened;
}

/**
 * Once a loop has stepped a pointer, addresses what follows from the new value, so that the old one need not be kept
 * and then overwritten.
 */
function stepInPlace(graph: Graph, header: Block, phi: Node): void {
  const [next, ...others] = new Set(phi.args.filter((_, i) => header.predecessors[i].index >= header.index));
  if (others.length > 0 || next.op !== "add" || next.args[0] !== phi || !isSmallConstant(next.args[1])) return;
  const step = next.args[1].offset;
  const home = next.block as Block;
  for (const block of graph.blocks) {
    if (!dominates(home, block)) continue;
    for (const node of block === home ? block.nodes.slice(block.nodes.indexOf(next) + 1) : block.nodes) {
      if (node.args[0] !== phi || isMarker(node)) continue;
      if (node.op === "load" || node.op === "store") {
        node.args[0] = next;
        node.offset -= step;
      } else if (node.op === "add" && node.args[1].op === "constant") {
        node.args = [next, graph.constant(node.args[1].value - BigInt(step))];
      }
    }
  }
}
