/** Gives each slot and spilled value its place in the frame. Only a frame that would not fit shares its memory. */
import { STACK_FRAME_SIZE } from "../../sbpf/opcodes.ts";
import { type Graph, type Node, Region } from "../ir/graph.ts";
import { addRange, type Lifetime, overlaps, packByLifetime, slotLifetimes, union } from "../ir/lifetimes.ts";
import type { Allocator } from "./allocate.ts";
import { type Liveness, readsOf } from "./liveness.ts";
import { REGISTER_ARGUMENTS, stackArgumentOffset } from "./machine.ts";

const SCRATCH_SIZE = 16;

export class Frame {
  /** In bytes. */
  size: number;
  private readonly offsets = new Map<Region | Node, number>();
  private readonly scratchOffsets: (number | undefined)[] = [];

  constructor(graph: Graph, allocator: Allocator) {
    const stackParameters = graph.parameters.slice(REGISTER_ARGUMENTS);
    for (const parameter of stackParameters) this.offsets.set(parameter, stackArgumentOffset(parameter.offset));
    const spilled = allocator.spilled.filter((value) => !this.offsets.has(value));
    const objects = [...spilled, ...graph.slots];
    this.size = 8 * stackParameters.length;
    const mustShare =
      objects.reduce((sum, object) => sum + sizeOf(object), this.size) > STACK_FRAME_SIZE - SCRATCH_SIZE;
    const memoryPhis = spilled.filter((value) => value.op === "phi" && allocator.isInMemory(value));
    const lifetimes =
      mustShare || memoryPhis.length > 0 ? valueLifetimes(graph, allocator.liveness, spilled) : new Map();
    const leaders = coalesce(memoryPhis, lifetimes);
    const owners = objects.filter((object) => !leaders.has(object));

    if (mustShare) {
      for (const [slot, lifetime] of slotLifetimes(graph)) lifetimes.set(slot, lifetime);
      const packing = packByLifetime(
        owners.map((object) => ({ size: sizeOf(object), lifetime: lifetimes.get(object) })),
      );
      this.size += packing.size;
      for (const [i, object] of owners.entries()) this.offsets.set(object, packing.offsets[i] - this.size);
    } else {
      for (const object of owners) this.offsets.set(object, this.grow(sizeOf(object)));
    }
    for (const [value, leader] of leaders) this.offsets.set(value, this.offsetOf(leader));
  }

  /** From the frame pointer, so negative. */
  offsetOf(object: Region | Node): number {
    const offset = this.offsets.get(object);
    if (offset === undefined) throw new Error("A value was reloaded that had never been spilled");
    return offset;
  }

  scratch(index: 0 | 1): number {
    this.scratchOffsets[index] ??= this.grow(8);
    return this.scratchOffsets[index];
  }

  private grow(bytes: number): number {
    this.size += bytes;
    return -this.size;
  }
}

function sizeOf(object: Region | Node): number {
  return object instanceof Region ? Math.ceil(object.size / 8) * 8 : 8;
}

/** Lets a phi in memory share the slot of its spilled arguments, which saves copying. Maps followers to leaders. */
function coalesce(phis: readonly Node[], lifetimes: Map<Region | Node, Lifetime>): Map<Region | Node, Node> {
  const leaders = new Map<Region | Node, Node>();
  for (const phi of phis) {
    for (const arg of phi.args) {
      const leader = leaders.get(phi) ?? phi;
      const other = leaders.get(arg) ?? arg;
      const ours = lifetimes.get(leader) as Lifetime;
      const theirs = lifetimes.get(other);
      if (leader === other || !theirs || overlaps(ours, theirs)) continue;
      lifetimes.set(leader, union(ours, theirs));
      for (const [follower, followed] of leaders) if (followed === other) leaders.set(follower, leader);
      leaders.set(other, leader);
    }
  }
  return leaders;
}

/** Positions are those of `slotLifetimes`: one for each block's start, each node and each exit. */
function valueLifetimes(graph: Graph, liveness: Liveness, values: readonly Node[]): Map<Region | Node, Lifetime> {
  const lifetimes = new Map<Region | Node, Lifetime>(values.map((value) => [value, []]));
  let start = 0;
  for (const block of graph.blocks) {
    const end = start + block.nodes.length + 2;
    const ranges = new Map<Node, { from: number; to: number }>();
    const touch = (value: Node, position: number): void => {
      if (lifetimes.has(value)) ranges.set(value, { from: ranges.get(value)?.from ?? position, to: position + 1 });
    };
    for (const value of [...block.phis, ...liveness.liveIn[block.index].values]) touch(value, start);
    for (const [i, node] of [...block.nodes, block.exit].entries()) {
      // A value is stored after its node has run, when the operands that died there are no longer needed.
      for (const arg of readsOf(node)) touch(arg, start + i + 1);
      touch(node, Math.min(start + i + 2, end - 1));
    }
    for (const value of liveness.liveOut[block.index].values) touch(value, end - 1);
    for (const [value, { from, to }] of ranges) addRange(lifetimes.get(value) as Lifetime, from, to);
    start = end;
  }
  return lifetimes;
}
