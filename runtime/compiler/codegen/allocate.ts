/**
 * Register allocation in one greedy walk over the blocks. Each block starts from the registers of a predecessor; moves
 * on the other edges bring them into line once the frame is laid out.
 */
import { FRAME_POINTER } from "../../sbpf/opcodes.ts";
import { type Block, type Graph, isCall, type Node } from "../ir/graph.ts";
import { FAR, Liveness } from "./liveness.ts";
import {
  ALL_REGISTERS,
  Emitter,
  type Instruction,
  isRematerialised,
  MachineBlock,
  REGISTER_ARGUMENTS,
  REGISTER_COUNT,
} from "./machine.ts";
import { emitParallelMove, type Location, type Move } from "./parallel-move.ts";
import { emptyState, frequencyOf, type RegisterState, Registers } from "./registers.ts";
import { Selector } from "./select.ts";

/** Beyond this many, stores where a value is evicted give way to one store where it is defined. */
const MAX_SPILL_STORES = 2;

interface Edge {
  readonly from: Block;
  readonly to: Block;
  readonly block: MachineBlock;
}

export class Allocator {
  readonly liveness: Liveness;
  /** The entry first. */
  readonly blocks: MachineBlock[] = [];
  private readonly out = new Emitter();
  private readonly registers: Registers;
  private readonly starts: RegisterState[] = [];
  private readonly ends: RegisterState[] = [];
  private readonly edges: Edge[] = [];

  constructor(graph: Graph, clobbersOf: (call: Node) => number) {
    this.liveness = new Liveness(graph, clobbersOf);
    const isLeaf = graph.blocks.every((block) => block.isCold || !block.nodes.some(isCall));
    this.registers = new Registers(this.out, this.liveness, isLeaf);
    const selector = new Selector(this.out, this.registers, clobbersOf);
    const bodies = graph.blocks.map((block) => new MachineBlock(block.isCold, block.loopDepth, block.exit.origin));
    for (const block of graph.blocks) {
      this.out.code = bodies[block.index].code;
      this.registers.frequency = frequencyOf(block);
      if (block.index === 0) this.enterFunction(graph);
      else this.enterBlock(block);
      this.starts.push(this.registers.state.slice());
      bodies[block.index].branch = selector.selectBlock(block, this.liveness.liveOut[block.index]);
      this.ends.push(this.registers.state);
    }
    for (const block of graph.blocks) {
      this.blocks.push(bodies[block.index]);
      bodies[block.index].successors = block.successors.map((to) =>
        to.predecessors.length === 1 ? bodies[to.index] : this.addEdge(block, to, bodies[to.index]),
      );
    }
    this.placeSpills();
  }

  /** The values that need a place in the frame. */
  get spilled(): Node[] {
    return [...this.registers.spills.keys()];
  }

  /** Whether `phi` is passed in its spill slot. */
  isInMemory(phi: Node): boolean {
    return !this.registers.definitions[phi.id];
  }

  /** Emits the moves on each edge into a merge. */
  connect(homeOf: (value: Node) => Location, scratch: (index: 0 | 1) => Location): void {
    for (const { from, to, block } of this.edges) {
      const start = this.starts[to.index];
      const end = this.ends[from.index];
      const edge = to.predecessors.indexOf(from);
      const moves: Move[] = [];
      const addMove = (value: Node, location: Location): void => {
        const source = isPhiOf(value, to) ? value.args[edge] : value;
        const register = end[location] === source ? location : end.indexOf(source);
        if (source.op === "undefined") return;
        moves.push({
          to: location,
          from: register >= 0 ? register : isRematerialised(source) ? source : homeOf(source),
        });
      };
      for (const [register, value] of start.entries()) if (value) addMove(value, register);
      for (const phi of to.phis) if (this.isInMemory(phi)) addMove(phi, homeOf(phi));
      this.out.code = block.code;
      this.out.origin = block.origin;
      emitParallelMove(this.out, moves, 0, scratch);
    }
  }

  private enterFunction(graph: Graph): void {
    for (const [index, parameter] of graph.parameters.entries()) {
      if (index < REGISTER_ARGUMENTS) this.registers.define(parameter, index + 1);
    }
  }

  private enterBlock(block: Block): void {
    const registers = this.registers;
    if (block.predecessors.length === 1) {
      registers.state = this.ends[block.predecessors[0].index].slice();
      return;
    }
    const earlier = block.predecessors.filter((from) => from.index < block.index);
    const primary = earlier.reduce((best, from) => (frequencyOf(from) >= frequencyOf(best) ? from : best));
    const before = this.ends[primary.index];
    const edge = block.predecessors.indexOf(primary);
    const isLoop = block.loop === block;
    const clobbers = isLoop ? this.liveness.loopAt(block).clobbers : 0;
    const avoidedBy = (value: Node): number =>
      isRematerialised(value)
        ? clobbers
        : this.liveness.avoided[value.id] & (isPhiOf(value, block) ? ALL_REGISTERS : clobbers);
    const chosen = isLoop ? this.chooseForLoop(block, before) : this.chooseForMerge(block, before);

    const state = emptyState();
    registers.state = state;
    let free = ALL_REGISTERS;
    const put = (value: Node, register: number): void => {
      state[register] = value;
      free &= ~(1 << register);
    };
    const homeless = chosen.filter((value) => {
      const register = isPhiOf(value, block)
        ? -1
        : before.findIndex((held, i) => held === value && !(avoidedBy(value) & (1 << i)));
      if (register >= 0) put(value, register);
      return register < 0;
    });
    const displaced = homeless.filter((value) => {
      const register = isPhiOf(value, block) ? this.registerForPhi(value, before, edge) : -1;
      const fits = register >= 0 && (free & ~avoidedBy(value) & (1 << register)) !== 0;
      if (fits) put(value, register);
      return !fits;
    });
    for (const value of displaced) {
      const register = before.indexOf(isPhiOf(value, block) ? value.args[edge] : value);
      const canStay = register >= 0 && (free & (1 << register)) !== 0 && (free & ~avoidedBy(value)) === 0;
      put(value, canStay ? register : registers.choose(value, free & ~avoidedBy(value) || free));
    }
    for (const phi of block.phis) {
      const register = state.indexOf(phi);
      registers.assigned[phi.id] = register;
      if (register >= 0) registers.define(phi, register);
      else registers.spillOf(phi);
    }
  }

  /** Where the phi's argument is, or else where the phi is wanted. */
  private registerForPhi(phi: Node, before: RegisterState, edge: number): number {
    const arg = phi.args[edge];
    return isRematerialised(arg) ? this.registers.wishOf(phi) : before.indexOf(arg);
  }

  private byNextUse(block: Block): { value: Node; distance: number }[] {
    const { values, distances } = this.liveness.liveIn[block.index];
    return values.map((value, i) => ({ value, distance: distances[i] })).sort((a, b) => a.distance - b.distance);
  }

  /** The phis and what is in registers already, unless many edges would have to reload it. */
  private chooseForMerge(block: Block, before: RegisterState): Node[] {
    const isWorthKeeping = (value: Node): boolean =>
      before.includes(value) && block.predecessors.filter((from) => !this.ends[from.index].includes(value)).length < 3;
    const wanted = this.byNextUse(block).filter(({ value }) => isPhiOf(value, block) || isWorthKeeping(value));
    const isEverywhere = (value: Node): boolean =>
      block.predecessors.every((from) => this.ends[from.index].includes(value));
    const constants = before.filter(
      (value): value is Node => !!value && isRematerialised(value) && isEverywhere(value),
    );
    return [...wanted.map(({ value }) => value), ...new Set(constants)].slice(0, REGISTER_COUNT);
  }

  /** What the loop uses; then, in the registers that it never needs, its constants and what only passes through. */
  private chooseForLoop(block: Block, before: RegisterState): Node[] {
    const { clobbers, pressure, constants } = this.liveness.loopAt(block);
    let safeRegisters = before.filter((_, register) => !(clobbers & (1 << register))).length;
    const findsRoom = (value: Node): boolean => {
      const outlivesCall = clobbers !== 0 && (isRematerialised(value) || this.liveness.avoided[value.id] & clobbers);
      return !outlivesCall || safeRegisters-- > 0;
    };
    const candidates = this.byNextUse(block);
    const select = (test: (value: Node, distance: number) => boolean): Node[] =>
      candidates.flatMap(({ value, distance }) => (test(value, distance) ? [value] : []));
    const phis = select((value) => isPhiOf(value, block));
    const invariants = select((value, distance) => !isPhiOf(value, block) && distance < FAR);
    const idle = select((value, distance) => !isPhiOf(value, block) && distance >= FAR && before.includes(value));
    // Under pressure an invariant that starts in a register would only be reloaded for the next iteration.
    const kept = invariants.slice(0, Math.max(invariants.length - Math.max(pressure - REGISTER_COUNT, 0), 0));
    const used = [...phis, ...kept].filter(findsRoom).slice(0, REGISTER_COUNT - 1);
    const spare = Math.max(REGISTER_COUNT - Math.max(pressure, used.length + 1), 0);
    return [...used, ...[...constants, ...idle].filter(findsRoom).slice(0, spare)];
  }

  /** Makes the block for an edge into a merge, and spills there what the merge does not keep in a register. */
  private addEdge(from: Block, to: Block, target: MachineBlock): MachineBlock {
    const block = new MachineBlock(from.isCold || to.isCold, Math.min(from.loopDepth, to.loopDepth), from.exit.origin);
    block.successors = [target];
    this.blocks.push(block);
    this.edges.push({ from, to, block });
    this.out.code = block.code;
    this.out.origin = block.origin;
    this.registers.frequency = Math.min(frequencyOf(from), frequencyOf(to));
    const end = this.ends[from.index];
    const live = this.liveness.liveIn[to.index].values;
    for (const [register, value] of end.entries()) {
      if (!value || end.indexOf(value) !== register || isPhiOf(value, to)) continue;
      if (!this.starts[to.index].includes(value) && live.includes(value)) this.registers.spill(value, register);
    }
    return block;
  }

  private placeSpills(): void {
    const insertions: { code: Instruction[]; index: number; store: Instruction }[] = [];
    this.out.code = [];
    for (const [value, { stores, frequency }] of this.registers.spills) {
      const definition = this.registers.definitions[value.id];
      const definitionFrequency = value.block ? frequencyOf(value.block) : 1;
      if (definition && stores.length <= MAX_SPILL_STORES && frequency <= definitionFrequency) continue;
      for (const store of stores) store.isDropped = true;
      if (!definition) continue;
      this.out.origin = value.origin;
      const store = this.out.store(FRAME_POINTER, 0, 8, definition.register);
      store.frameObject = value;
      insertions.push({ code: definition.code, index: definition.index, store });
    }
    for (const { code, index, store } of insertions.sort((a, b) => b.index - a.index)) code.splice(index, 0, store);
  }
}

function isPhiOf(value: Node, block: Block): boolean {
  return value.op === "phi" && value.block === block;
}
