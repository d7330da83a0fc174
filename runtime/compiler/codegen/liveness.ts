/** What the register allocator knows of the future: where values are live, how soon they are used, and where. */
import { isInLoop } from "../ir/cfg.ts";
import { type Block, type Graph, isCall, isMarker, isPure, type Node } from "../ir/graph.ts";
import { isImmediate, isRematerialised, REGISTER_ARGUMENTS } from "./machine.ts";

/** Added to the distance of a use beyond a cold edge or a loop's exit. */
export const FAR = 100_000;

/** Values, each with the number of instructions before its next use. */
export interface LiveSet {
  readonly values: Node[];
  readonly distances: number[];
}

/** What a loop asks of the registers, outside its cold code. */
export interface LoopDemands {
  /** The registers that its calls change. */
  clobbers: number;
  /** The most values that it needs at once, not counting those that only pass through. */
  pressure: number;
  /** The constants and addresses that it needs in registers. */
  readonly constants: Set<Node>;
}

function needsOwnRegister(user: Node, constant: Node, index: number): boolean {
  if (isImmediate(constant) || isCall(user) || (user.op === "and" && constant.value === 0xffff_ffffn)) return false;
  return constant.op !== "slot" || index > 0 || (user.op !== "load" && user.op !== "store");
}

/** The arguments of `node` that need a register or a spill slot when it runs. */
export function readsOf(node: Node): readonly Node[] {
  return node.op === "second" || isMarker(node) ? [] : node.args;
}

export class Liveness {
  /** By block, its own phis included. */
  readonly liveIn: LiveSet[];
  readonly liveOut: LiveSet[];
  /** By node: the registers that a call outside cold code changes while the value is live. */
  readonly avoided: Uint16Array;
  /** By node: the register in which a use would like it, or -1. */
  readonly preferred: Int8Array;
  /** By node: the phi that it flows into. */
  readonly partner: (Node | undefined)[];
  /** By node: how many calls take it as an argument. The allocator counts them down. */
  readonly timesPassed: Int32Array;
  private readonly loops = new Map<Block, LoopDemands>();

  /** The set being built: its members, and by node the position of the next use or -1. */
  private members: Node[] = [];
  private readonly nextUse: Float64Array;

  constructor(
    graph: Graph,
    private readonly clobbersOf: (call: Node) => number,
  ) {
    const blocks = graph.blocks;
    this.liveIn = blocks.map(() => ({ values: [], distances: [] }));
    this.liveOut = this.liveIn.slice();
    this.avoided = new Uint16Array(graph.nodeCount);
    this.preferred = new Int8Array(graph.nodeCount).fill(-1);
    this.partner = new Array(graph.nodeCount);
    this.nextUse = new Float64Array(graph.nodeCount).fill(-1);
    this.timesPassed = new Int32Array(graph.nodeCount);
    for (const block of blocks) {
      for (const node of block.nodes) if (isCall(node)) for (const arg of node.args) this.timesPassed[arg.id]++;
    }
    let grew: boolean;
    do {
      grew = false;
      for (let index = blocks.length - 1; index >= 0; index--) {
        const before = this.liveIn[index].values.length;
        this.scan(blocks[index]);
        if (blocks[index].loop === blocks[index] && this.liveIn[index].values.length > before) grew = true;
      }
    } while (grew);
  }

  private scan(block: Block): void {
    const length = block.nodes.length + 1;
    for (const successor of block.successors) this.addLiveIn(block, successor, length);
    this.liveOut[block.index] = this.snapshot(length);
    if (block.exit.op === "return") for (const [i, result] of block.exit.args.entries()) this.prefer(result, i, block);
    for (const arg of block.exit.args) this.use(arg, length - 1);
    const loop = block.isCold ? undefined : block.loop;
    if (loop) this.noteInLoop(block.exit, loop);
    for (let position = length - 2; position >= 0; position--) {
      const node = block.nodes[position];
      this.nextUse[node.id] = -1;
      if (isCall(node)) this.noteCall(node, block);
      else if (isPure(node) && node.op !== "compare") this.shareWishes(node, block);
      for (const arg of readsOf(node)) this.use(arg, position);
      if (loop && !isMarker(node)) this.noteInLoop(node, loop);
    }
    this.liveIn[block.index] = this.snapshot(0);
    for (const member of this.members) this.nextUse[member.id] = -1;
    this.members = [];
  }

  private addLiveIn(block: Block, successor: Block, length: number): void {
    const isFar = (successor.isCold && !block.isCold) || (block.loop && !isInLoop(successor, block.loop));
    const start = length + (isFar ? FAR : 0);
    const { values, distances } = this.liveIn[successor.index];
    for (let i = 0; i < values.length; i++) {
      if (values[i].op !== "phi" || values[i].block !== successor) this.use(values[i], start + distances[i]);
    }
    const edge = successor.phis.length > 0 ? successor.predecessors.indexOf(block) : 0;
    for (const phi of successor.phis) {
      const arg = phi.args[edge];
      if (this.nextUse[arg.id] < 0 && !isFar) {
        this.partner[arg.id] = phi;
        this.avoided[arg.id] |= this.avoided[phi.id];
        if (this.preferred[phi.id] >= 0) this.prefer(arg, this.preferred[phi.id], block);
      }
      this.use(arg, start);
    }
  }

  private use(value: Node, position: number): void {
    if (isRematerialised(value)) return;
    const known = this.nextUse[value.id];
    if (known < 0) this.members.push(value);
    if (known < 0 || position < known) this.nextUse[value.id] = position;
  }

  private snapshot(position: number): LiveSet {
    const values = this.members.filter((member) => this.nextUse[member.id] >= 0);
    return { values, distances: values.map((value) => this.nextUse[value.id] - position) };
  }

  private noteCall(call: Node, block: Block): void {
    for (let i = 0; i < call.args.length && i < REGISTER_ARGUMENTS; i++) this.prefer(call.args[i], i + 1, block);
    if (call.op === "callIndirect") this.prefer(call.args[call.args.length - 1], 0, block);
    if (block.isCold) return;
    const clobbers = this.clobbersOf(call);
    this.members = this.members.filter((member) => this.nextUse[member.id] >= 0);
    for (const member of this.members) this.avoided[member.id] |= clobbers;
    for (let loop = block.loop; loop; loop = loop.outerLoop) this.loopAt(loop).clobbers |= clobbers;
  }

  loopAt(header: Block): LoopDemands {
    const demands = this.loops.get(header) ?? { clobbers: 0, pressure: 0, constants: new Set() };
    this.loops.set(header, demands);
    return demands;
  }

  private noteInLoop(node: Node, header: Block): void {
    const constants = node.args.filter((arg, i) => isRematerialised(arg) && needsOwnRegister(node, arg, i));
    let pressure = constants.length;
    for (const member of this.members) if (this.nextUse[member.id] >= 0 && this.nextUse[member.id] < FAR) pressure++;
    for (const constant of constants) this.loopAt(header).constants.add(constant);
    for (let loop: Block | undefined = header; loop; loop = loop.outerLoop) {
      this.loopAt(loop).pressure = Math.max(this.loopAt(loop).pressure, pressure);
    }
  }

  /** An operation overwrites its first operand, which had best be where the result is wanted. */
  private shareWishes(node: Node, block: Block): void {
    const operand = node.args[0];
    if (this.nextUse[operand.id] >= 0) return;
    this.avoided[operand.id] |= this.avoided[node.id];
    this.partner[operand.id] ??= this.partner[node.id];
    if (this.preferred[node.id] >= 0) this.prefer(operand, this.preferred[node.id], block);
  }

  /** The scan runs backwards, so the earliest use wins; a cold one only if it is the first seen. */
  private prefer(value: Node, register: number, block: Block): void {
    if (!block.isCold || this.preferred[value.id] < 0) this.preferred[value.id] = register;
  }
}
