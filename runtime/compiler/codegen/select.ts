/** Chooses the instructions for the nodes of one block, taking registers as it goes. */
import {
  Access,
  Alu,
  Class,
  FRAME_POINTER,
  Jump,
  Op,
  Operand,
  STACK_FRAME_SIZE,
  syscallHash,
} from "../../sbpf/opcodes.ts";
import { SWAPPED } from "../ir/arithmetic.ts";
import type { BinaryOp, Condition, IrFunction, Width } from "../ir/builder-api.ts";
import { type Block, isCall, isConstant, isMarker, type Node } from "../ir/graph.ts";
import { type LiveSet, readsOf } from "./liveness.ts";
import { BranchForm } from "./lower.ts";
import {
  type Emitter,
  type Instruction,
  isImmediate,
  isRematerialised,
  REGISTER_ARGUMENTS,
  REGISTER_COUNT,
  stackArgumentOffset,
} from "./machine.ts";
import { emitParallelMove, type Move } from "./parallel-move.ts";
import type { Registers } from "./registers.ts";

const ALU: Readonly<Record<BinaryOp, number>> = {
  add: Alu.add,
  sub: Alu.sub,
  mul: Alu.mul,
  udiv: Alu.div,
  urem: Alu.mod,
  and: Alu.and,
  or: Alu.or,
  xor: Alu.xor,
  shl: Alu.lsh,
  lshr: Alu.rsh,
  ashr: Alu.arsh,
};

export const JUMPS: Readonly<Record<Condition, number>> = {
  eq: Jump.jeq,
  ne: Jump.jne,
  ult: Jump.jlt,
  ule: Jump.jle,
  ugt: Jump.jgt,
  uge: Jump.jge,
  slt: Jump.jslt,
  sle: Jump.jsle,
  sgt: Jump.jsgt,
  sge: Jump.jsge,
};

const COMMUTATIVE = new Set(["add", "mul", "and", "or", "xor"]);

export class Selector {
  /** What `nextUse` becomes at each use and definition in the block; the last entry is needed first. */
  private readonly futures: number[] = [];

  constructor(
    private readonly out: Emitter,
    private readonly registers: Registers,
    private readonly clobbersOf: (call: Node) => number,
  ) {}

  /** Emits the block, and returns its conditional jump if it has one. */
  selectBlock(block: Block, liveOut: LiveSet): Instruction | undefined {
    const nodes = block.nodes;
    this.lookAhead(block, liveOut);
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (isMarker(node)) continue;
      this.out.origin = node.origin;
      this.registers.locked = 0;
      if (isCall(node)) this.call(node);
      else if (node.op === "second") this.finish(node, 1);
      else if (node.op === "load") this.load(node);
      else if (node.op === "store") this.store(node);
      else if (node.op === "compare") this.compare(node);
      else if (node.args.length === 1) this.unary(node);
      else this.binary(node);
    }
    this.out.origin = block.exit.origin ?? this.out.origin;
    this.registers.locked = 0;
    const branch = this.exit(block);
    for (const value of liveOut.values) this.registers.nextUse[value.id] = -1;
    return branch;
  }

  private lookAhead(block: Block, liveOut: LiveSet): void {
    const nextUse = this.registers.nextUse;
    const length = block.nodes.length;
    for (let i = 0; i < liveOut.values.length; i++) nextUse[liveOut.values[i].id] = length + 1 + liveOut.distances[i];
    for (let position = length; position >= 0; position--) {
      const node = position === length ? block.exit : block.nodes[position];
      if (isMarker(node)) continue;
      if (position < length) {
        this.futures.push(nextUse[node.id]);
        nextUse[node.id] = -1;
      }
      const reads = readsOf(node);
      for (let i = reads.length - 1; i >= 0; i--) {
        if (isRematerialised(reads[i])) continue;
        this.futures.push(nextUse[reads[i].id]);
        nextUse[reads[i].id] = position;
      }
    }
  }

  /** Moves past the node's uses, after which those that were last uses are dead. */
  private consume(node: Node): void {
    for (const arg of node.args)
      if (!isRematerialised(arg)) this.registers.nextUse[arg.id] = this.futures.pop() as number;
  }

  private finish(node: Node, register: number): void {
    this.registers.nextUse[node.id] = this.futures.pop() as number;
    if (register >= 0) this.registers.define(node, register);
  }

  private load(node: Node): void {
    const base = node.args[0];
    const from = base.op === "slot" ? FRAME_POINTER : this.registers.use(base);
    this.consume(node);
    this.registers.locked = 0;
    const to = this.registers.take(node);
    inSlot(this.out.load(to, from, node.offset, node.width), base);
    this.finish(node, to);
  }

  private store(node: Node): void {
    const [base, value] = node.args;
    this.registers.hold(value);
    const to = base.op === "slot" ? FRAME_POINTER : this.registers.use(base);
    inSlot(this.storeValue(to, node.offset, node.width, value), base);
    this.consume(node);
    this.finish(node, -1);
  }

  private storeValue(base: number, offset: number, width: number, value: Node): Instruction {
    if (isImmediate(value)) return this.out.withImmediate(Class.st | Access[width as Width], base, offset, value);
    return this.out.store(base, offset, width, this.registers.use(value));
  }

  /** A register that holds `operand` and may be overwritten with `node`. The node's uses must have been consumed. */
  private overwritable(node: Node, operand: Node): number {
    const registers = this.registers;
    const from = registers.state.indexOf(operand);
    const other = registers.state.lastIndexOf(operand);
    if (from >= 0 && registers.isOverwritable(from)) return registers.wishOf(node) === other ? other : from;
    const to = registers.take(node);
    if (from >= 0) this.out.move(to, from);
    else this.out.materialise(to, operand);
    return to;
  }

  private unary(node: Node): void {
    this.consume(node);
    const register = this.overwritable(node, node.args[0]);
    const bits = 8 * node.width;
    if (node.op === "byteSwap") {
      this.out.emit(Op.be, register, 0, 0, bits);
    } else if (bits === 32) {
      // A 32-bit addition sign-extends its result.
      this.out.emit(Class.alu32 | Alu.add | Operand.imm, register, 0, 0, 0);
    } else {
      this.out.emit(Class.alu64 | Alu.lsh | Operand.imm, register, 0, 0, 64 - bits);
      this.out.emit(Class.alu64 | Alu.arsh | Operand.imm, register, 0, 0, 64 - bits);
    }
    this.finish(node, register);
  }

  private binary(node: Node): void {
    const { out, registers } = this;
    for (const arg of node.args) registers.hold(arg);
    this.consume(node);
    let [left, right] = node.args;
    if (COMMUTATIVE.has(node.op) && this.overwriteCost(node, right) < this.overwriteCost(node, left)) {
      [left, right] = [right, left];
    }
    const alu = ALU[node.op as BinaryOp];
    let to: number;
    if (node.op === "and" && right.op === "constant" && right.value === 0xffff_ffffn) {
      const from = registers.use(left);
      registers.locked = 0;
      to = registers.take(node);
      out.emit(Class.alu32 | Alu.mov | Operand.reg, to, from, 0, 0);
    } else if (node.op === "sub" && isConstant(left, 0)) {
      to = this.overwritable(node, right);
      out.emit(Class.alu64 | Alu.neg, to, 0, 0, 0);
    } else if (node.op === "add" && right.op === "slot" && !registers.state.includes(right)) {
      to = this.overwritable(node, left);
      out.emit(Class.alu64 | Alu.add | Operand.reg, to, FRAME_POINTER, 0, 0);
      out.emit(Class.alu64 | Alu.add | Operand.imm, to, 0, 0, right.offset).frameObject = right.region;
    } else if (isValidImmediate(node, right)) {
      to = this.overwritable(node, left);
      out.withImmediate(Class.alu64 | alu | Operand.imm, to, 0, right);
    } else {
      const from = registers.use(right);
      to = this.overwritable(node, left);
      out.emit(Class.alu64 | alu | Operand.reg, to, from, 0, 0);
    }
    this.finish(node, to);
  }

  /** Ranks the operands of a commutative operation: the one that costs less is overwritten. */
  private overwriteCost(node: Node, operand: Node): number {
    if (isRematerialised(operand)) return isImmediate(operand) ? 5 : 4;
    const register = this.registers.state.indexOf(operand);
    if (register < 0) return 2;
    if (!this.registers.isOverwritable(register)) return 3;
    return register === this.registers.wishOf(node) ? 0 : 1;
  }

  private compare(node: Node): void {
    const jump = this.conditionalJump(node);
    this.out.code.pop();
    jump.result = this.registers.take(node);
    this.out.code.push(jump);
    this.finish(node, jump.result);
  }

  private conditionalJump(node: Node): Instruction {
    let [left, right] = node.args;
    let condition = node.condition;
    if (isImmediate(left) && !isImmediate(right)) [left, right, condition] = [right, left, SWAPPED[condition]];
    const jump = node.width === BranchForm.anyBits ? Jump.jset : JUMPS[condition];
    const opcode = jump | (node.width === BranchForm.low32 ? Class.jmp32 : Class.jmp64);
    this.registers.hold(right);
    const dst = this.registers.use(left);
    const instruction = isImmediate(right)
      ? this.out.withImmediate(opcode | Operand.imm, dst, 0, right)
      : this.out.emit(opcode | Operand.reg, dst, this.registers.use(right), 0, 0);
    this.consume(node);
    return instruction;
  }

  private call(node: Node): void {
    const { out, registers } = this;
    const isIndirect = node.op === "callIndirect";
    const count = node.args.length - (isIndirect ? 1 : 0);
    for (let i = REGISTER_ARGUMENTS; i < count; i++) {
      if (node.args[i].op === "undefined") continue;
      this.storeValue(FRAME_POINTER, STACK_FRAME_SIZE + stackArgumentOffset(i), 8, node.args[i]);
      registers.locked = 0;
    }
    this.consume(node);
    const clobbers = this.clobbersOf(node);
    registers.saveAcross(clobbers, node.args);
    const moves = node.args.slice(0, Math.min(count, REGISTER_ARGUMENTS)).map((arg, i) => this.moveOf(arg, i + 1));
    // The address may stay in any register that holds no argument.
    const target = isIndirect
      ? registers.state.findLastIndex((held, i) => held === node.args[count] && i > moves.length)
      : 0;
    if (isIndirect) moves.push(this.moveOf(node.args[count], Math.max(target, 0)));
    const reads = this.place(moves, ~clobbers);

    const call = out.emit(isIndirect ? Op.callx : Op.call, Math.max(target, 0), node.op === "call" ? 1 : 0, 0, 0);
    if (node.op === "call") call.symbol = node.target as IrFunction;
    if (node.op === "syscall") call.imm = syscallHash(node.target as string) | 0;
    call.reads = reads;
    call.clobbers = clobbers;
    for (let register = 0; register < REGISTER_COUNT; register++) {
      if (clobbers & (1 << register)) registers.state[register] = undefined;
    }
    this.finish(node, clobbers & 1 ? 0 : -1);
  }

  private moveOf(value: Node, to: number): Move {
    const state = this.registers.state;
    if (value.op === "undefined") return { to, from: value };
    const from = state[to] === value ? to : state.indexOf(value);
    return { to, from: from < 0 ? value : from };
  }

  /** Fills registers for a call or return, and says which. */
  private place(moves: readonly Move[], preserved: number): number {
    const needed = moves.filter(({ from }) => typeof from === "number" || from.op !== "undefined");
    emitParallelMove(this.out, needed, preserved, () => {
      throw new Error("Moves between registers need no memory");
    });
    return needed.reduce((mask, move) => mask | (1 << move.to), 0);
  }

  private exit(block: Block): Instruction | undefined {
    const exit = block.exit;
    if (exit.op === "branch") {
      this.conditionalJump(exit);
      return this.out.code.pop();
    }
    if (exit.op === "return") {
      const moves = exit.args.map((result, i) => this.moveOf(result, i));
      const reads = this.place(moves, 0);
      this.out.emit(Op.exit, 0, 0, 0, 0).reads = reads;
      this.consume(exit);
    } else if (exit.op === "unreachable" && !block.nodes.some(isCall)) {
      this.out.emit(Op.call, 0, 0, 0, syscallHash("abort") | 0);
    }
    return undefined;
  }
}

function inSlot(access: Instruction, base: Node): void {
  if (base.op !== "slot") return;
  access.frameObject = base.region;
  access.offset += base.offset;
}

/** The verifier refuses a division by zero or an overlong shift, even in code that never runs. */
function isValidImmediate(node: Node, right: Node): boolean {
  if (!isImmediate(right)) return false;
  if (node.op === "udiv" || node.op === "urem") return right.op === "constant" && right.offset !== 0;
  if (node.op === "shl" || node.op === "lshr" || node.op === "ashr") return right.op === "constant" && right.max < 64;
  return true;
}
