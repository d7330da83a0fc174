/**
 * Copy elision. A slot that is copied whole to or from part of another slot, the result or an owned argument moves in
 * there, unless one of the two is written while the other holds something that is still needed.
 */
import { type Block, bulkSize, type Graph, type Node, type Region } from "../ir/graph.ts";
import { analyseRegions, captures, collectAccesses, Mode, offsetInRegion } from "../ir/regions.ts";
import { retain } from "./dead-code.ts";

/** Modes beyond those of an access. */
const CAPTURE = 8;
const MARKER = 16;

/** Something that happens to `start..end` of a region. */
interface Touch {
  readonly node: Node;
  readonly start: number;
  readonly end: number;
  readonly mode: number;
}

interface Place {
  readonly region: Region;
  readonly offset: number;
}

/** What one node does to the slot that may move (side 0) and to the range that it may move into (side 1). */
interface Event {
  readonly node: Node;
  readonly modes: [number, number];
  /** What it does to whatever is captured. */
  unknownMode: number;
  /** Whether each side holds something after the node, and later whether that is also needed. */
  readonly isLive: [boolean, boolean];
}

/** Merges slots of at least `minimumSize` bytes. Needs ordered blocks. Says whether it changed anything. */
export function mergeSlots(graph: Graph, minimumSize: number): boolean {
  const copies: Node[] = [];
  for (const block of graph.blocks) {
    for (const node of block.nodes) {
      if (node.op !== "copy" || bulkSize(node) < minimumSize) continue;
      if (node.args.some((arg) => arg.op === "slot")) copies.push(node);
    }
  }
  if (copies.length === 0) return false;
  analyseRegions(graph);
  const merger = new Merger(graph);
  for (const copy of copies.sort((a, b) => bulkSize(b) - bulkSize(a))) merger.tryCopy(copy);
  return merger.apply();
}

class Merger {
  private readonly touches = new Map<Region | undefined, Touch[]>();
  private readonly positions: Int32Array;
  private readonly moved = new Map<Region | undefined, Place>();
  private readonly dropped = new Set<Node>();

  constructor(private readonly graph: Graph) {
    this.positions = new Int32Array(graph.nodeCount);
    for (const accesses of collectAccesses(graph)) {
      for (const { node, region, start, end, mode } of accesses) {
        this.touch(region, node, start, end, node.op === "live" || node.op === "dead" ? mode | MARKER : mode);
      }
    }
    let position = 0;
    for (const block of graph.blocks) {
      for (const node of [...block.phis, ...block.nodes, block.exit]) {
        this.positions[node.id] = position++;
        for (const [i, { region }] of node.args.entries()) {
          if (region?.isCaptured && captures(node, i))
            this.touch(region, node, 0, Infinity, CAPTURE | Mode.read | Mode.write);
        }
      }
      if (block.exit.op !== "return") continue;
      for (const { region } of graph.parameters)
        if (region?.kind === "result") this.touch(region, block.exit, 0, Infinity, Mode.read);
    }
  }

  private touch(region: Region | undefined, node: Node, start: number, end: number, mode: number): void {
    const touch = { node, start: Math.max(start, 0), end: Math.min(end, region?.size ?? Infinity), mode };
    if (!this.touches.get(region)?.push(touch)) this.touches.set(region, [touch]);
  }

  private placeOf(address: Node): Place | undefined {
    let { region } = address;
    let offset = offsetInRegion(address);
    if (!region || region.size === Infinity || Number.isNaN(offset)) return undefined;
    for (let next = this.moved.get(region); next; next = this.moved.get(region)) {
      region = next.region;
      offset += next.offset;
    }
    return { region, offset };
  }

  tryCopy(copy: Node): void {
    const [to, from] = [this.placeOf(copy.args[0]), this.placeOf(copy.args[1])];
    if (!to || !from || to.region === from.region) return;
    const size = bulkSize(copy);
    const fits = (guest: Place, host: Place): boolean => {
      const offset = host.offset - guest.offset;
      const { kind, align } = guest.region;
      const isInside = offset >= 0 && offset + guest.region.size <= host.region.size;
      const isAligned = offset % align === 0 && (host.region.kind === "slot" || host.region.align >= align);
      return kind === "slot" && isInside && isAligned && 2 * size >= guest.region.size;
    };
    const [guest, host] = fits(from, to) ? [from, to] : [to, from];
    if (fits(guest, host)) this.tryMerge(guest.region, { region: host.region, offset: host.offset - guest.offset });
  }

  private tryMerge(slot: Region, home: Place): void {
    const { events, isCaptured } = this.eventsOf(slot, home);
    if (isCaptured[0] && isCaptured[1]) return;
    for (const side of [0, 1]) {
      this.markHeld(events, side, side === 1 && home.region.kind === "owned", isCaptured[side]);
      this.markNeeded(events, side);
    }
    const staleMarkers: Node[] = [];
    for (const { node, modes, isLive } of [...events.values()].flat()) {
      if (this.becomesSelfCopy(node, slot, home)) continue;
      for (const side of [0, 1]) {
        if (modes[side] & MARKER) {
          if (isLive[1 - side] || home.region.kind !== "slot") staleMarkers.push(node);
        } else if (modes[side] & Mode.write && (isLive[1 - side] || modes[1 - side])) {
          return;
        }
      }
    }
    for (const marker of staleMarkers) this.dropped.add(marker);
    for (const { node, start, end, mode } of this.touches.get(slot) ?? []) {
      this.touch(home.region, node, start + home.offset, end + home.offset, mode);
    }
    home.region.align = Math.max(home.region.align, slot.align);
    this.moved.set(slot, home);
  }

  private becomesSelfCopy(node: Node, slot: Region, home: Place): boolean {
    if (node.op !== "copy") return false;
    const [to, from] = node.args.slice(0, 2).map((arg) => {
      const place = this.placeOf(arg);
      return place?.region === slot ? { region: home.region, offset: home.offset + place.offset } : place;
    });
    return !!to && !!from && to.region === from.region && to.offset === from.offset;
  }

  private eventsOf(slot: Region, home: Place): { events: Map<Block, Event[]>; isCaptured: boolean[] } {
    const byNode = new Map<Node, Event>();
    const eventOf = (node: Node): Event => {
      const event = byNode.get(node) ?? { node, modes: [0, 0], unknownMode: 0, isLive: [false, false] };
      byNode.set(node, event);
      return event;
    };
    const isCaptured = [{ region: slot, offset: 0 }, home].map(({ region, offset }, side) => {
      let modes = 0;
      for (const { node, start, end, mode } of this.touches.get(region) ?? []) {
        if (end <= offset || start >= offset + slot.size || this.dropped.has(node)) continue;
        const covers = start <= offset && end >= offset + slot.size;
        eventOf(node).modes[side] |= covers ? mode : mode & ~(Mode.overwrite & ~Mode.write);
        modes |= mode;
      }
      return (modes & CAPTURE) !== 0;
    });
    if (isCaptured[0] !== isCaptured[1]) {
      for (const { node, mode } of this.touches.get(undefined) ?? []) eventOf(node).unknownMode |= mode | Mode.read;
    }
    const events = new Map<Block, Event[]>();
    for (const event of [...byNode.values()].sort((a, b) => this.positions[a.node.id] - this.positions[b.node.id])) {
      const block = event.node.block as Block;
      if (!events.get(block)?.push(event)) events.set(block, [event]);
    }
    return { events, isCaptured };
  }

  /** Forwards: a side holds something from a write until a marker. Only then can an unknown pointer reach it. */
  private markHeld(events: Map<Block, Event[]>, side: number, isHeldOnEntry: boolean, isCaptured: boolean): void {
    const isHeldAtStart = flow(this.graph.blocks, "successors", isHeldOnEntry, (block, atStart) => {
      let isHeld = atStart;
      for (const event of events.get(block) ?? []) {
        const mode = event.modes[side];
        if (mode & Mode.write) isHeld = mode & MARKER ? isHeld && !overwrites(mode) : true;
        event.isLive[side] = isHeld;
      }
      return isHeld;
    });
    if (!isCaptured) return;
    for (const [block, list] of events) {
      let isHeld = isHeldAtStart[block.index] === 1;
      for (const event of list) {
        if (isHeld || event.isLive[side]) event.modes[side] |= event.unknownMode;
        isHeld = event.isLive[side];
      }
    }
  }

  /** Backwards: what a side holds is needed if a read can follow before it is overwritten. */
  private markNeeded(events: Map<Block, Event[]>, side: number): void {
    const scan = (block: Block, atEnd: boolean, isFinal: boolean): boolean => {
      let isNeeded = atEnd;
      for (const event of events.get(block)?.toReversed() ?? []) {
        if (isFinal) event.isLive[side] &&= isNeeded;
        isNeeded = (event.modes[side] & Mode.read) !== 0 || (isNeeded && !overwrites(event.modes[side]));
      }
      return isNeeded;
    };
    const isNeededAtEnd = flow(this.graph.blocks, "predecessors", false, (block, atEnd) => scan(block, atEnd, false));
    for (const block of events.keys()) scan(block, isNeededAtEnd[block.index] === 1, true);
  }

  apply(): boolean {
    if (this.moved.size === 0) return false;
    const { graph } = this;
    const addresses: Node[] = [];
    const relocate = (arg: Node): Node => {
      if (arg.op !== "slot" || !this.moved.has(arg.region)) return arg;
      const { region, offset } = this.placeOf(arg) as Place;
      if (region.kind === "slot") return graph.slotAddress(region, offset);
      const parameter = graph.parameters.find((candidate) => candidate.region === region) as Node;
      const address = graph.create("add", [parameter, graph.constant(offset)], undefined);
      address.block = graph.blocks[0];
      addresses.push(address);
      return address;
    };
    for (const block of graph.blocks) {
      for (const node of [...block.phis, ...block.nodes, block.exit]) {
        if (node.args.some((arg) => arg.op === "slot")) node.args = node.args.map(relocate);
      }
      retain(
        block.nodes,
        (node) =>
          !this.dropped.has(node) && (node.args[0]?.op === "slot" || (node.op !== "live" && node.op !== "dead")),
      );
    }
    graph.blocks[0].nodes = [...addresses, ...graph.blocks[0].nodes];
    retain(graph.slots, (slot) => !this.moved.has(slot));
    return true;
  }
}

function overwrites(mode: number): boolean {
  return (mode & Mode.overwrite) === Mode.overwrite;
}

/** Solves for one bit that is set on a block's way in if any neighbour passes it on. */
function flow(
  blocks: readonly Block[],
  direction: "successors" | "predecessors",
  isSetOnEntry: boolean,
  transfer: (block: Block, incoming: boolean) => boolean,
): Uint8Array {
  const incoming = new Uint8Array(blocks.length);
  incoming[0] = Number(isSetOnEntry);
  const pending = direction === "successors" ? blocks.toReversed() : blocks.slice();
  const isPending = new Uint8Array(blocks.length).fill(1);
  for (let block = pending.pop(); block; block = pending.pop()) {
    isPending[block.index] = 0;
    if (!transfer(block, incoming[block.index] === 1)) continue;
    for (const next of block[direction]) {
      if (!incoming[next.index] && !isPending[next.index]) pending.push(next);
      incoming[next.index] = 1;
    }
  }
  return incoming;
}
