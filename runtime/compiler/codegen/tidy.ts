/** Clean-ups on allocated machine code. */
import { Alu, Class, Op, Operand } from "../../sbpf/opcodes.ts";
import type { Node, Region } from "../ir/graph.ts";
import { retain } from "../optimize/dead-code.ts";
import type { Instruction, MachineBlock } from "./machine.ts";

/** A jump to a block this short is replaced with the block, which also turns a loop's test to its bottom. */
const MAX_COPIED_LOOP_CODE = 4;
const MAX_COPIED_CODE = 2;
const MAX_SHARED_CODE = 12;

export function tidy(blocks: MachineBlock[], placeOf: (object: Region | Node) => number): void {
  for (const [index, block] of blocks.entries()) block.index = index;
  removeDeadWrites(blocks);
  const twins = new Map<MachineBlock, MachineBlock>();
  const known = new Map<string, MachineBlock>();
  const destination = (target: MachineBlock): MachineBlock => twins.get(skipEmpty(target)) ?? skipEmpty(target);
  for (const block of blocks.toReversed()) {
    block.successors = block.successors.map(destination);
    const key = identityOf(block, placeOf);
    const twin = key === undefined ? undefined : known.get(key);
    if (twin) twins.set(block, twin);
    else if (key !== undefined) known.set(key, block);
  }
  for (const block of blocks) {
    block.successors = block.successors.map(destination);
    if (block.branch && block.successors[0] === block.successors[1]) {
      block.branch = undefined;
      block.successors.pop();
    }
  }
}

/** Blocks with the same key are interchangeable. One that calls has none, so that stack traces stay true. */
function identityOf(block: MachineBlock, placeOf: (object: Region | Node) => number): string | undefined {
  if (block.branch || block.index === 0 || block.code.length === 0 || block.code.length > MAX_SHARED_CODE)
    return undefined;
  let key = `${block.isCold} ${block.successors[0]?.index}`;
  for (const { opcode, dst, src, offset, imm, high, result, symbol, frameObject, clobbers } of block.code) {
    if (symbol || clobbers) return undefined;
    key += `;${opcode},${dst},${src},${offset},${imm},${high},${result},${frameObject && placeOf(frameObject)}`;
  }
  return key;
}

function skipEmpty(start: MachineBlock): MachineBlock {
  const seen: MachineBlock[] = [];
  let block = start;
  while (block.code.length === 0 && block.successors.length === 1 && !seen.includes(block)) {
    seen.push(block);
    block = block.successors[0];
  }
  return block;
}

/** Saves the jump at the end of a block whose successor is not `next`, where that costs little space. */
export function copySuccessor(block: MachineBlock, next: MachineBlock | undefined): void {
  const target = block.successors[0];
  if (block.successors.length !== 1 || target === next || target === block) return;
  const endsFunction = target.successors.length === 0;
  const fallsThrough = target.successors.some((successor) => successor === next);
  const limit = block.isCold ? Number(endsFunction) : block.loopDepth > 0 ? MAX_COPIED_LOOP_CODE : MAX_COPIED_CODE;
  const savesJump = endsFunction || fallsThrough || (block.loopDepth > 0 && target.index < block.index);
  if (!savesJump || target.code.length > limit) return;
  block.code = [...block.code, ...target.code];
  block.branch = target.branch;
  block.successors = [...target.successors];
  block.origin = target.origin;
}

/** The allocator reloads on an edge whatever the merge expects in registers, though some of it goes unused. */
function removeDeadWrites(blocks: readonly MachineBlock[]): void {
  const liveIn = new Uint16Array(blocks.length);
  const scan = (block: MachineBlock, dropsDead: boolean): number => {
    let live = block.branch ? registersRead(block.branch) : 0;
    for (const successor of block.successors) live |= liveIn[successor.index];
    for (let i = block.code.length - 1; i >= 0; i--) {
      const instruction = block.code[i];
      if (instruction.isDropped) continue;
      const written = registersWritten(instruction);
      const isDead = written !== 0 && (written & live) === 0 && instruction.clobbers === 0;
      if (isDead) instruction.isDropped = dropsDead;
      else live = (live & ~written) | registersRead(instruction);
    }
    return live;
  };
  for (let isStale = true; isStale; ) {
    isStale = false;
    for (let index = blocks.length - 1; index >= 0; index--) {
      const live = scan(blocks[index], false);
      if (live !== liveIn[index]) isStale = true;
      liveIn[index] = live;
    }
  }
  for (const block of blocks) {
    scan(block, true);
    retain(block.code, (instruction) => !instruction.isDropped);
  }
}

export function registersWritten({ opcode, dst, result, clobbers }: Instruction): number {
  switch (opcode & 7) {
    case Class.st:
    case Class.stx:
      return 0;
    case Class.jmp64:
    case Class.jmp32:
      return result >= 0 ? 1 << result : clobbers;
    default:
      return 1 << dst;
  }
}

function registersRead({ opcode, dst, src, reads }: Instruction): number {
  if (opcode === Op.call || opcode === Op.callx || opcode === Op.exit) return reads;
  const source = opcode & Operand.reg && opcode !== Op.be ? 1 << src : 0;
  switch (opcode & 7) {
    case Class.ld:
      return 0;
    case Class.ldx:
      return 1 << src;
    case Class.st:
      return 1 << dst;
    case Class.stx:
      return (1 << dst) | (1 << src);
    case Class.alu32:
    case Class.alu64:
      return (opcode & 0xf0) === Alu.mov ? source : source | (1 << dst);
    default:
      return source | (1 << dst);
  }
}
