/** Removes writes that nothing reads, and trims copies and fills to the part that something does. */
import { append, type Block, type Graph, type Node, type Region } from "../ir/graph.ts";
import { type Access, analyseRegions, collectAccesses, isDistinct, Mode } from "../ir/regions.ts";

/**
 * Needs ordered blocks. With `delaysStores`, a store that only one side of a branch reads moves there. Says whether it
 * removed anything.
 */
export function removeDeadStores(graph: Graph, delaysStores: boolean): boolean {
  if (graph.slots.length === 0 && !graph.parameters.some(({ region }) => isDistinct(region))) return false;
  analyseRegions(graph);
  const accesses = collectAccesses(graph);
  const cells = new Cells(accesses);
  const liveIn: (Uint32Array | undefined)[] = [];
  const liveOut = (block: Block): Uint32Array => {
    const live = block.exit.op === "return" ? cells.outliving.slice() : new Uint32Array(cells.words);
    for (const successor of block.successors) include(live, liveIn[successor.index]);
    return live;
  };
  for (let isStale = true; isStale; ) {
    isStale = false;
    for (let index = graph.blocks.length - 1; index >= 0; index--) {
      const block = graph.blocks[index];
      const live = liveOut(block);
      for (let i = accesses[index].length - 1; i >= 0; i--) cells.stepBack(live, accesses[index][i]);
      const isHeader = block.predecessors.some((from) => from.index >= index);
      if (isHeader && live.some((word, i) => word !== (liveIn[index]?.[i] ?? 0))) isStale = true;
      liveIn[index] = live;
    }
  }

  let changed = false;
  // Backwards, so that a block is done with before stores are moved into it.
  for (const block of graph.blocks.toReversed()) {
    const live = liveOut(block);
    const neededParts = new Map<Node, [number, number] | undefined>();
    for (let i = accesses[block.index].length - 1; i >= 0; i--) {
      const access = accesses[block.index][i];
      if (isPlainWrite(access)) {
        const part = cells.livePart(live, access);
        const isTrimmed =
          part && access.node.op !== "store" && access.mode === Mode.overwrite && isWorthTrimming(part, access);
        if (!part || isTrimmed) neededParts.set(access.node, part && [part[0] - access.start, part[1] - access.start]);
      }
      cells.stepBack(live, access);
    }
    changed ||= neededParts.size > 0;
    rewrite(graph, block, neededParts);
    if (!delaysStores || block.successors.length < 2) continue;
    const remaining = accesses[block.index].filter(({ node }) => !neededParts.has(node) || neededParts.get(node));
    delayStores(block, remaining, (store) => {
      const readers = block.successors.filter((to) => cells.livePart(liveIn[to.index] as Uint32Array, store));
      return readers.length === 1 && readers[0].predecessors.length === 1 ? readers[0] : undefined;
    });
  }
  return changed;
}

function delayStores(
  block: Block,
  accesses: readonly Access[],
  onlyReaderOf: (store: Access) => Block | undefined,
): void {
  const later: Access[] = [];
  for (const access of accesses.toReversed()) {
    const { node, region, start, end } = access;
    const isInTheWay = (other: Access): boolean =>
      other.region ? other.region === region && other.start < end && start < other.end : !!region?.isCaptured;
    const reader = node.op === "store" && region ? onlyReaderOf(access) : undefined;
    if (!reader || later.some(isInTheWay)) {
      later.push(access);
      continue;
    }
    block.nodes.splice(block.nodes.indexOf(node), 1);
    reader.nodes.unshift(node);
    node.block = reader;
  }
}

function isPlainWrite({ node, region, mode }: Access): boolean {
  const isPlain = node.op === "store" || node.op === "copy" || node.op === "move" || node.op === "fill";
  return isPlain && region !== undefined && (mode & Mode.write) !== 0;
}

/** Less than a word saved could cost instructions instead. */
function isWorthTrimming([start, end]: [number, number], access: Access): boolean {
  return access.end - access.start - (end - start) >= 8;
}

function rewrite(graph: Graph, block: Block, neededParts: ReadonlyMap<Node, [number, number] | undefined>): void {
  const nodes = block.nodes;
  block.nodes = [];
  for (const node of nodes) {
    const part = neededParts.get(node);
    if (part) {
      const advance = (address: Node): Node =>
        graph.displaced(address, part[0]) ??
        append(block, graph.create("add", [address, graph.constant(part[0])], node.origin));
      const [to, from] = node.args;
      node.args = [advance(to), node.op === "fill" ? from : advance(from), graph.constant(part[1] - part[0])];
    }
    // Where a slot's uses end is plain to see unless it is captured, and the marker would only pin loads before it.
    const isNeedlessEnd = node.op === "dead" && !node.args[0].region?.isCaptured;
    if ((part || !neededParts.has(node)) && !isNeedlessEnd) block.nodes.push(node);
  }
}

function include(set: Uint32Array, other: Uint32Array | undefined): void {
  if (other) for (let i = 0; i < set.length; i++) set[i] |= other[i];
}

/** Cuts each region at the edges of its accesses, and numbers the pieces for use in bit sets. */
class Cells {
  readonly words: number;
  /** The cells that the caller can read after the return. */
  readonly outliving: Uint32Array;
  private readonly captured: Uint32Array;
  private readonly layouts = new Map<
    Region,
    { readonly cuts: number[]; readonly cellAt: Map<number, number>; first: number }
  >();

  constructor(accesses: readonly (readonly Access[])[]) {
    for (const list of accesses) {
      for (const { region, start, end } of list) {
        if (!region) continue;
        const layout = this.layouts.get(region) ?? { cuts: [], cellAt: new Map<number, number>(), first: 0 };
        this.layouts.set(region, layout);
        layout.cellAt.set(start, 0).set(end, 0);
      }
    }
    let count = 0;
    for (const layout of this.layouts.values()) {
      layout.cuts.push(...[...layout.cellAt.keys()].sort((a, b) => a - b));
      layout.first = count;
      for (const cut of layout.cuts) layout.cellAt.set(cut, count++);
    }
    this.words = (count + 31) >> 5;
    this.outliving = new Uint32Array(this.words);
    this.captured = new Uint32Array(this.words);
    for (const [region, { cuts, first }] of this.layouts) {
      for (let cell = first; cell < first + cuts.length; cell++) {
        if (region.kind === "result" || region.kind === "unique") this.outliving[cell >> 5] |= 1 << cell;
        if (region.isCaptured) this.captured[cell >> 5] |= 1 << cell;
      }
    }
  }

  /** Takes `live` from after an access to before it. */
  stepBack(live: Uint32Array, { region, start, end, mode }: Access): void {
    if (!region) {
      if (mode & Mode.read) include(live, this.captured);
      return;
    }
    const isRead = (mode & Mode.read) !== 0;
    if (!isRead && mode !== Mode.overwrite) return;
    const cellAt = this.layouts.get(region)?.cellAt as Map<number, number>;
    const last = cellAt.get(end) as number;
    for (let cell = cellAt.get(start) as number; cell < last; cell++) {
      if (isRead) live[cell >> 5] |= 1 << cell;
      else live[cell >> 5] &= ~(1 << cell);
    }
  }

  /** The span of the live cells that an access touches. */
  livePart(live: Uint32Array, { region, start, end }: Access): [number, number] | undefined {
    const layout = this.layouts.get(region as Region);
    if (!layout) return [start, end];
    let part: [number, number] | undefined;
    const last = layout.cellAt.get(end) as number;
    for (let cell = layout.cellAt.get(start) as number; cell < last; cell++) {
      if (live[cell >> 5] & (1 << cell))
        part = [part?.[0] ?? layout.cuts[cell - layout.first], layout.cuts[cell - layout.first + 1]];
    }
    return part;
  }
}
