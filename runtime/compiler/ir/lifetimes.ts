/** When each slot's memory is in use, and how small a frame that allows. */
import type { Block, Graph, Node, Region } from "./graph.ts";
import { analyseRegions, Mode, offsetInRegion, visitAccesses } from "./regions.ts";

/** Ascending, disjoint ranges of positions, as start and end in turn. A block has a position more than it has nodes and exit. */
export type Lifetime = number[];

export function addRange(lifetime: Lifetime, start: number, end: number): void {
  const last = lifetime.length - 1;
  if (last > 0 && lifetime[last] >= start) lifetime[last] = Math.max(lifetime[last], end);
  else lifetime.push(start, end);
}

export function overlaps(a: Lifetime, b: Lifetime): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i + 1] <= b[j]) i += 2;
    else if (b[j + 1] <= a[i]) j += 2;
    else return true;
  }
  return false;
}

export function union(a: Lifetime, b: Lifetime): Lifetime {
  const both: Lifetime = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    if (j >= b.length || (i < a.length && a[i] < b[j])) addRange(both, a[i++], a[i++]);
    else addRange(both, b[j++], b[j++]);
  }
  return both;
}

/** Places the largest first, each at the lowest offset that is free throughout its lifetime. */
export function packByLifetime(objects: readonly { readonly size: number; readonly lifetime: Lifetime }[]): {
  offsets: number[];
  size: number;
} {
  const offsets = objects.map(() => 0);
  const placed: number[] = [];
  let size = 0;
  for (const index of [...objects.keys()].sort((a, b) => objects[b].size - objects[a].size)) {
    const object = objects[index];
    let offset = 0;
    for (const other of placed) {
      if (offsets[other] >= offset + object.size) break;
      const end = offsets[other] + objects[other].size;
      if (end > offset && overlaps(object.lifetime, objects[other].lifetime)) offset = end;
    }
    offsets[index] = offset;
    size = Math.max(size, offset + object.size);
    placed.splice(placed.findLastIndex((other) => offsets[other] <= offset) + 1, 0, index);
  }
  return { offsets, size };
}

/** `discard` is a marker for the whole slot; `replace` overwrites all of it without reading it. */
type Event = { readonly position: number; readonly kind: "discard" | "replace" | "use" };

/**
 * A slot is in use from a mention of its address until it is discarded. If it is not captured, it is also free
 * wherever no use can follow. Needs ordered blocks.
 */
export function slotLifetimes(graph: Graph): Map<Region, Lifetime> {
  analyseRegions(graph);
  const events = new Map<Region | undefined, Map<Block, Event[]>>(graph.slots.map((slot) => [slot, new Map()]));
  const starts = [0];
  for (const block of graph.blocks) {
    let position = starts[block.index];
    const note = (region: Region | undefined, kind: Event["kind"]): void => {
      const byBlock = events.get(region);
      if (byBlock && !byBlock.get(block)?.push({ position, kind })) byBlock.set(block, [{ position, kind }]);
    };
    for (const node of [...block.nodes, block.exit]) {
      position++;
      if (node.op === "assume") continue;
      for (const { region } of node.args) {
        if (region?.kind !== "slot") continue;
        const isWhole = replacesWhole(node, region);
        if (node.op !== "live" && node.op !== "dead") note(region, isWhole ? "replace" : "use");
        else if (isWhole) note(region, "discard");
      }
    }
    for (const successor of block.successors) {
      for (const phi of successor.phis) note(phi.args[successor.predecessors.indexOf(block)].region, "use");
    }
    starts.push(position + 1);
  }
  return new Map(graph.slots.map((slot) => [slot, lifetimeOf(slot, events.get(slot) ?? new Map(), starts)]));
}

function replacesWhole(node: Node, slot: Region): boolean {
  let isReplaced = false;
  let isRead = false;
  visitAccesses(node, (address, start, end, mode) => {
    if (address?.region !== slot) return;
    const offset = offsetInRegion(address);
    isReplaced ||= mode === Mode.overwrite && offset + start <= 0 && offset + end >= slot.size;
    isRead ||= (mode & Mode.read) !== 0;
  });
  return isReplaced && !isRead;
}

function lifetimeOf(slot: Region, events: ReadonlyMap<Block, Event[]>, starts: readonly number[]): Lifetime {
  /** Spreads from the blocks whose events `isSeed` picks, through those that have none and that `passes` picks. */
  const flood = (
    direction: "successors" | "predecessors",
    isSeed: (list: Event[]) => boolean,
    passes: (block: Block) => boolean,
  ): Set<Block> => {
    const reached = new Set<Block>();
    for (const [block, list] of events) if (isSeed(list)) for (const next of block[direction]) reached.add(next);
    for (const block of reached)
      if (!events.has(block) && passes(block)) for (const next of block[direction]) reached.add(next);
    return reached;
  };
  const needed = slot.isCaptured
    ? undefined
    : flood(
        "predecessors",
        (list) => list[0].kind === "use",
        () => true,
      );
  const isNeededAtEnd = (block: Block): boolean => needed?.has(block) ?? true;
  const usedAtStart = flood("successors", (list) => list[list.length - 1].kind !== "discard", isNeededAtEnd);

  const lifetime: Lifetime = [];
  for (const block of [...new Set([...usedAtStart, ...events.keys()])].sort((a, b) => a.index - b.index)) {
    let since = usedAtStart.has(block) ? starts[block.index] : -1;
    for (const { position, kind } of events.get(block) ?? []) {
      if (since >= 0 && (slot.isCaptured || kind === "use")) addRange(lifetime, since, position);
      if (kind !== "discard") addRange(lifetime, position, position + 1);
      since = kind === "discard" ? -1 : position;
    }
    if (since >= 0 && isNeededAtEnd(block)) addRange(lifetime, since, starts[block.index + 1]);
  }
  return lifetime;
}
