/** Orders a function's blocks and encodes them. */
import { Class, INSTRUCTION_SIZE, Jump, Op, writeInstruction } from "../../sbpf/opcodes.ts";
import { NEGATED } from "../ir/arithmetic.ts";
import type { Condition, IrData, IrFunction } from "../ir/builder-api.ts";
import type { Origin } from "../ir/graph.ts";
import type { Frame } from "./frame.ts";
import { Instruction, MachineBlock, MOVE, MOVE_IMMEDIATE } from "./machine.ts";
import { JUMPS } from "./select.ts";
import { copySuccessor } from "./tidy.ts";

export interface Assembly {
  readonly text: Uint8Array;
  /** Instructions that refer to a symbol. The immediate holds the addend. */
  readonly references: readonly { readonly pc: number; readonly symbol: IrData | IrFunction }[];
  /** Where the origin changes. */
  readonly origins: readonly { readonly pc: number; readonly origin: Origin }[];
}

const OPPOSITE_JUMP = new Map(Object.entries(JUMPS).map(([name, jump]) => [jump, JUMPS[NEGATED[name as Condition]]]));

const MAX_JUMP = 32_767;
/** Blocks are kept this short, so that there is always a place for a stepping stone within a jump's reach. */
const MAX_BLOCK_LENGTH = 2_000;
const STEP = 8_192;

export function assemble(source: IrFunction, blocks: readonly MachineBlock[], frame: Frame): Assembly {
  let order = layOut(blocks);
  for (const [index, block] of order.entries()) copySuccessor(block, order[index + 1]);
  const reachable = reachableFrom(order[0]);
  order = order.filter((block) => reachable.has(block)).flatMap(splitLong);
  // The verifier refuses a call whose target is the call itself.
  if (order[0].code[0]?.symbol === source)
    order[0].code = [new Instruction(MOVE, 0, 0, 0, 0, undefined), ...order[0].code];
  let starts = measure(order);
  for (let longer = addSteppingStones(order, starts); longer; longer = addSteppingStones(order, starts)) {
    order = longer;
    starts = measure(order);
  }
  return encode(order, starts, frame);
}

function reachableFrom(entry: MachineBlock): Set<MachineBlock> {
  const reachable = new Set([entry]);
  for (const block of reachable) for (const successor of block.successors) reachable.add(successor);
  return reachable;
}

/** Chains each block to a successor once all the successor's earlier predecessors are placed. Cold blocks go last. */
function layOut(blocks: readonly MachineBlock[]): MachineBlock[] {
  const reachable = reachableFrom(blocks[0]);
  const waiting = new Int32Array(blocks.length);
  const holdsBack = (from: MachineBlock, to: MachineBlock): boolean =>
    from.index < to.index && from.isCold === to.isCold;
  for (const block of reachable) for (const to of block.successors) if (holdsBack(block, to)) waiting[to.index]++;
  const order: MachineBlock[] = [];
  for (const isCold of [false, true]) {
    for (const start of blocks) {
      let block = start.isCold === isCold && reachable.has(start) ? start : undefined;
      while (block) {
        const from: MachineBlock = block;
        reachable.delete(from);
        order.push(from);
        block = undefined;
        for (const to of from.successors) {
          if (holdsBack(from, to)) waiting[to.index]--;
          if (waiting[to.index] > 0 || to.isCold !== isCold || !reachable.has(to)) continue;
          if (!block || fallThroughRank(from, to) > fallThroughRank(from, block)) block = to;
        }
      }
    }
  }
  for (const [index, block] of order.entries()) block.index = index;
  return order;
}

function fallThroughRank(from: MachineBlock, to: MachineBlock): number {
  const needsSecondJump = isOneWay(from) && to === from.successors[0];
  return 2 * to.loopDepth - Number(needsSecondJump) - to.index / 2 ** 24;
}

/** `jset` cannot be inverted. */
function isOneWay(block: MachineBlock): boolean {
  return block.branch !== undefined && (block.branch.opcode & 0xf0) === Jump.jset;
}

function splitLong(block: MachineBlock): MachineBlock[] {
  const parts = [block];
  for (let last = block; last.code.length > MAX_BLOCK_LENGTH; ) {
    const rest = new MachineBlock(last.isCold, last.loopDepth, last.origin);
    [rest.code, rest.branch, rest.successors] = [last.code.splice(MAX_BLOCK_LENGTH), last.branch, last.successors];
    [last.branch, last.successors] = [undefined, [rest]];
    parts.push(rest);
    last = rest;
  }
  return parts;
}

/** The jumps that end a block, each as an opcode and a target. */
function jumpsOf(block: MachineBlock, next: MachineBlock | undefined): [number, MachineBlock][] {
  const [first, second] = block.successors;
  if (!block.branch) return !first || first === next ? [] : [[Op.ja, first]];
  const opcode = block.branch.opcode;
  if (second === next) return [[opcode, first]];
  // Where neither follows, the conditional jump takes the likelier one.
  const prefersSecond = first === next || (first.isCold && !second.isCold) || second.loopDepth > first.loopDepth;
  if (!prefersSecond || isOneWay(block))
    return [
      [opcode, first],
      [Op.ja, second],
    ];
  const opposite: [number, MachineBlock] = [(opcode & 0x0f) | (OPPOSITE_JUMP.get(opcode & 0xf0) as number), second];
  return first === next ? [opposite] : [opposite, [Op.ja, first]];
}

/** The pc of each block, and lastly the function's length. */
function measure(order: readonly MachineBlock[]): number[] {
  const starts = [0];
  for (const [index, block] of order.entries()) {
    block.index = index;
    let end = starts[index] + jumpsOf(block, order[index + 1]).length;
    for (const instruction of block.code) end += instruction.size;
    starts.push(end);
  }
  return starts;
}

/** Sends each jump that is out of reach through a block part of the way there. Gives nothing if all are in reach. */
function addSteppingStones(order: readonly MachineBlock[], starts: readonly number[]): MachineBlock[] | undefined {
  if (starts[order.length] < MAX_JUMP) return undefined;
  const stones = new Map<number, Map<MachineBlock, MachineBlock>>();
  for (const block of order) {
    const end = starts[block.index + 1];
    block.successors = block.successors.map((target) => {
      const distance = starts[target.index] - end;
      if (Math.abs(distance) < MAX_JUMP - 2) return target;
      const pc = (Math.round(end / STEP) + 2 * Math.sign(distance)) * STEP;
      const before = starts.findIndex((start) => start >= pc);
      const byTarget = stones.get(before) ?? new Map<MachineBlock, MachineBlock>();
      const stone = byTarget.get(target) ?? new MachineBlock(target.isCold, target.loopDepth, block.origin);
      stone.successors = [target];
      stones.set(before, byTarget.set(target, stone));
      return stone;
    });
  }
  if (stones.size === 0) return undefined;
  return order.flatMap((block) => [...(stones.get(block.index)?.values() ?? []), block]);
}

function encode(order: readonly MachineBlock[], starts: readonly number[], frame: Frame): Assembly {
  const text = new Uint8Array(starts[order.length] * INSTRUCTION_SIZE);
  const view = new DataView(text.buffer);
  const references: { pc: number; symbol: IrData | IrFunction }[] = [];
  const origins: { pc: number; origin: Origin }[] = [];
  let pc = 0;
  const write = (opcode: number, dst: number, src: number, offset: number, imm: number): void => {
    writeInstruction(view, pc++, { opcode, dst, src, offset, imm });
  };
  const noteOrigin = (origin: Origin | undefined): void => {
    if (origin && origin !== origins[origins.length - 1]?.origin) origins.push({ pc, origin });
  };
  const writeWith = (instruction: Instruction, opcode: number, offset: number, imm: number): void => {
    if (instruction.symbol) references.push({ pc, symbol: instruction.symbol });
    write(opcode, instruction.dst, instruction.src, offset, imm);
  };
  for (const block of order) {
    for (const instruction of block.code) {
      const { opcode, offset, imm, result, frameObject } = instruction;
      const place = frameObject ? frame.offsetOf(frameObject) : 0;
      noteOrigin(instruction.origin);
      if (result >= 0) write(MOVE_IMMEDIATE, result, 0, 0, 1);
      if ((opcode & 7) === Class.alu64) writeWith(instruction, opcode, 0, imm + place);
      else writeWith(instruction, opcode, result >= 0 ? 1 : offset + place, imm);
      if (result >= 0) write(MOVE_IMMEDIATE, result, 0, 0, 0);
      if (opcode === Op.lddw) write(0, 0, 0, 0, instruction.high);
    }
    for (const [opcode, target] of jumpsOf(block, order[block.index + 1])) {
      noteOrigin(block.origin);
      const offset = starts[target.index] - pc - 1;
      if (block.branch && opcode !== Op.ja) writeWith(block.branch, opcode, offset, block.branch.imm);
      else write(opcode, 0, 0, offset, 0);
    }
  }
  return { text, references, origins };
}
