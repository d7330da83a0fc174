/**
 * The register file as instruction selection walks a block. A value that is live but in no register is in its spill
 * slot. When a register is needed, the value whose next use is furthest away gives up its own.
 */
import { FRAME_POINTER } from "../../sbpf/opcodes.ts";
import type { Block, Node } from "../ir/graph.ts";
import type { Liveness } from "./liveness.ts";
import {
  ALL_REGISTERS,
  CALLER_SAVED,
  type Emitter,
  type Instruction,
  isRematerialised,
  REGISTER_COUNT,
} from "./machine.ts";

export type RegisterState = (Node | undefined)[];

export function emptyState(): RegisterState {
  return new Array<Node | undefined>(REGISTER_COUNT).fill(undefined);
}

/** The stores that could put a value in its spill slot. Either the one after its definition stays, or the others do. */
export interface Spill {
  readonly stores: Instruction[];
  /** How often `stores` run in all. */
  frequency: number;
}

/** A function that calls keeps r6 to r9 for what outlives the calls; one that does not spares its caller's registers. */
const CALLER_ORDER = [0, 5, 4, 3, 2, 1, 9, 8, 7, 6];
const LEAF_ORDER = [6, 7, 8, 9, 0, 1, 2, 3, 4, 5];

export function frequencyOf(block: Block): number {
  return 8 ** block.loopDepth / (block.isCold ? 1000 : 1);
}

export class Registers {
  state = emptyState();
  /** Registers that the current instruction needs, and that must not be taken. */
  locked = 0;
  /** How often the code being emitted runs. */
  frequency = 1;
  /** By node: the position of its next use from the start of the block, or -1 if it is dead. */
  readonly nextUse: Float64Array;
  /** By phi: the register that it, or the first of its arguments, was given. */
  readonly assigned: Int8Array;
  readonly spills = new Map<Node, Spill>();
  /** By node: where in which list a store right after its definition would go. */
  readonly definitions: (
    | { readonly code: Instruction[]; readonly index: number; readonly register: number }
    | undefined
  )[];
  private readonly order: readonly number[];

  constructor(
    private readonly out: Emitter,
    private readonly liveness: Liveness,
    isLeaf: boolean,
  ) {
    const nodeCount = liveness.avoided.length;
    this.nextUse = new Float64Array(nodeCount).fill(-1);
    this.assigned = new Int8Array(nodeCount).fill(-1);
    this.definitions = new Array(nodeCount);
    this.order = isLeaf ? LEAF_ORDER : CALLER_ORDER;
  }

  /** Whether the value is still needed and cannot be made afresh. */
  isLive(value: Node | undefined): value is Node {
    return value !== undefined && this.nextUse[value.id] >= 0;
  }

  /** The registers whose contents can be overwritten without loss. */
  freeMask(): number {
    let mask = 0;
    for (let register = 0; register < REGISTER_COUNT; register++)
      if (!this.isLive(this.state[register])) mask |= 1 << register;
    return mask;
  }

  isOverwritable(register: number): boolean {
    const value = this.state[register];
    return !this.isLive(value) || this.state.indexOf(value) !== this.state.lastIndexOf(value);
  }

  /** Locks `value` where it is, if it is in a register. */
  hold(value: Node): void {
    const register = this.state.indexOf(value);
    if (register >= 0) this.locked |= 1 << register;
  }

  /** Brings `value` into a register, and locks that. */
  use(value: Node): number {
    let register = this.state.indexOf(value);
    if (register < 0) {
      register = this.take(value);
      this.out.materialise(register, value);
      this.state[register] = value;
    }
    this.locked |= 1 << register;
    return register;
  }

  /** Finds a register for `value`, evicting another if need be. */
  take(value: Node): number {
    const free = this.freeMask() & ~this.locked;
    if (free !== 0) return this.choose(value, free);
    const register = this.furthestUsed(ALL_REGISTERS & ~this.locked);
    this.evict(register);
    return register;
  }

  /** The best of the registers in `candidates`, which is not empty. */
  choose(value: Node, candidates: number): number {
    const safe = candidates & ~this.liveness.avoided[value.id];
    const mask = safe || candidates;
    const wish = this.wishOf(value);
    if (wish >= 0 && mask & (1 << wish)) return wish;
    // A register that is empty is better than one that holds a constant, which may be wanted again.
    let choice = -1;
    for (const register of this.order) {
      if (!(mask & (1 << register))) continue;
      const held = this.state[register];
      if (!held || !isRematerialised(held)) return register;
      if (choice < 0) choice = register;
    }
    return choice;
  }

  wishOf(value: Node): number {
    const phi = this.liveness.partner[value.id];
    if (value.op === "phi" && this.assigned[value.id] >= 0) return this.assigned[value.id];
    return phi && this.assigned[phi.id] >= 0 ? this.assigned[phi.id] : this.liveness.preferred[value.id];
  }

  /** Records that the instructions just emitted have left `value` in `register`. */
  define(value: Node, register: number): void {
    this.state[register] = value;
    this.definitions[value.id] = { code: this.out.code, index: this.out.code.length, register };
    const phi = this.liveness.partner[value.id];
    if (phi && this.assigned[phi.id] < 0) this.assigned[phi.id] = register;
  }

  /** Moves or spills what is live in the registers that a call will change. They keep their contents for now. */
  saveAcross(clobbers: number, args: readonly Node[]): void {
    const state = this.state;
    const isSafe = (value: Node): boolean =>
      state.some((held, register) => held === value && !(clobbers & (1 << register)));
    const threatened = new Set<Node>();
    for (const value of state) if (this.isLive(value) && !isSafe(value)) threatened.add(value);
    let havens = this.freeMask() & ~clobbers;
    for (const arg of args) if (state.includes(arg)) havens &= ~(1 << state.indexOf(arg));
    for (const value of [...threatened].sort((a, b) => this.nextUse[a.id] - this.nextUse[b.id])) {
      const from = state.indexOf(value);
      // Moving a value that is in its slot already would cost as much as reloading it.
      if (havens === 0 || this.isProbablyStored(value)) {
        this.spill(value, from);
        continue;
      }
      const haven = this.choose(value, havens & ~CALLER_SAVED || havens);
      havens &= ~(1 << haven);
      this.out.move(haven, from);
      state[haven] = value;
    }
    // A slot's address takes two instructions to make and one to move.
    for (const arg of args) {
      if (arg.op !== "slot" || --this.liveness.timesPassed[arg.id] < 2 || isSafe(arg)) continue;
      const haven = state.findLastIndex(
        (held, register) => havens & (1 << register) && (!held || !isRematerialised(held)),
      );
      if (haven < 0 || CALLER_SAVED & (1 << haven)) continue;
      havens &= ~(1 << haven);
      this.out.materialise(haven, arg);
      state[haven] = arg;
    }
  }

  spill(value: Node, register: number): void {
    const store = this.out.store(FRAME_POINTER, 0, 8, register);
    store.frameObject = value;
    const spill = this.spillOf(value);
    spill.stores.push(store);
    spill.frequency += this.frequency;
  }

  /** Gives `value` a spill slot. */
  spillOf(value: Node): Spill {
    let spill = this.spills.get(value);
    if (!spill) {
      spill = { stores: [], frequency: 0 };
      this.spills.set(value, spill);
    }
    return spill;
  }

  private isProbablyStored(value: Node): boolean {
    return !this.definitions[value.id] || (this.spills.get(value)?.frequency ?? 0) >= this.frequency;
  }

  private furthestUsed(candidates: number): number {
    let best = -1;
    for (let register = 0; register < REGISTER_COUNT; register++) {
      if (!(candidates & (1 << register))) continue;
      if (this.isOverwritable(register)) return register;
      const position = this.nextUse[(this.state[register] as Node).id];
      if (best < 0 || position > this.nextUse[(this.state[best] as Node).id]) best = register;
    }
    return best;
  }

  private evict(register: number): void {
    if (!this.isOverwritable(register)) this.spill(this.state[register] as Node, register);
    this.state[register] = undefined;
  }
}
