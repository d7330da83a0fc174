/**
 * Cuts each slot down to the part that is used. A large value that is passed by copy to a function that reads one field
 * then costs the frame just that field. The slot's address may come to lie outside it, so nothing may be inlined later.
 */
import type { Graph, Node, Region } from "../ir/graph.ts";
import { analyseRegions, collectAccesses } from "../ir/regions.ts";
import { retain } from "./dead-code.ts";

const isLifetimeMarker = ({ op }: Node): boolean => op === "live" || op === "dead";

/** Needs ordered blocks. */
export function trimSlots(graph: Graph): void {
  analyseRegions(graph);
  const trimmed = new Map<Region | undefined, { readonly slot: Region; readonly start: number }>();
  for (const [slot, used] of usedParts(graph)) {
    const start = used.start - (used.start % slot.align);
    const isInside = start >= 0 && used.end <= slot.size;
    if (slot.isCaptured || !isInside || used.end - start === slot.size) continue;
    trimmed.set(slot, { slot: graph.addSlot(used.end - start, slot.align, slot.name), start });
  }
  const relocate = (arg: Node): Node => {
    const part = arg.op === "slot" && trimmed.get(arg.region);
    return part ? graph.slotAddress(part.slot, arg.offset - part.start) : arg;
  };
  for (const block of graph.blocks) {
    // Where the uses of a slot that is not captured begin and end is plain to see.
    retain(block.nodes, (node) => !isLifetimeMarker(node) || !trimmed.has(node.args[0].region));
    for (const node of [...block.phis, ...block.nodes, block.exit]) node.args = node.args.map(relocate);
  }
  retain(graph.slots, (slot) => !trimmed.has(slot));
}

function usedParts(graph: Graph): Map<Region, { start: number; end: number }> {
  const parts = new Map<Region, { start: number; end: number }>();
  for (const { node, region, start, end } of collectAccesses(graph).flat()) {
    if (region?.kind !== "slot" || isLifetimeMarker(node)) continue;
    const known = parts.get(region) ?? { start, end };
    parts.set(region, { start: Math.min(known.start, start), end: Math.max(known.end, end) });
  }
  return parts;
}
