import { type Graph, isMarker, isPure, type Node, type Region } from "../ir/graph.ts";

/** Removes the nodes that no effect depends on, and the slots that are left without a use. */
export function removeDeadCode(graph: Graph): void {
  const isLive = new Uint8Array(graph.nodeCount);
  const pending: Node[] = [];
  const usedSlots = new Set<Region | undefined>();
  const mark = (node: Node): void => {
    if (isLive[node.id]) return;
    isLive[node.id] = 1;
    if (node.op === "slot") usedSlots.add(node.region);
    else pending.push(node);
  };
  for (const block of graph.blocks) {
    for (const node of block.nodes) if (hasEffect(node)) mark(node);
    mark(block.exit);
  }
  for (let node = pending.pop(); node; node = pending.pop()) for (const arg of node.args) mark(arg);

  const isPresent = (arg: Node): boolean =>
    arg.op === "slot" ? usedSlots.has(arg.region) : !arg.block || !!isLive[arg.id];
  const stays = (node: Node): boolean => (isMarker(node) ? node.args.every(isPresent) : !!isLive[node.id]);
  for (const block of graph.blocks) {
    retain(block.phis, stays);
    retain(block.nodes, stays);
  }
  retain(graph.slots, (slot) => usedSlots.has(slot));
}

function hasEffect(node: Node): boolean {
  switch (node.op) {
    case "load":
    case "second":
    case "bytesEqual":
    case "compareBytes":
      return false;
    default:
      return !isPure(node) && !isMarker(node);
  }
}

/** `filter`, in place. */
export function retain<T>(items: T[], keeps: (item: T) => boolean): void {
  let kept = 0;
  for (const item of items) if (keeps(item)) items[kept++] = item;
  if (kept < items.length) items.length = kept;
}

/** How often each node is used, by id. Markers do not count. */
export function countUses(graph: Graph): Int32Array {
  const uses = new Int32Array(graph.nodeCount);
  for (const block of graph.blocks) {
    for (const phi of block.phis) for (const arg of phi.args) uses[arg.id]++;
    for (const node of block.nodes) if (!isMarker(node)) for (const arg of node.args) uses[arg.id]++;
    for (const arg of block.exit.args) uses[arg.id]++;
  }
  return uses;
}
