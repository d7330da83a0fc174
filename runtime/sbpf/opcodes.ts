/**
 * The sBPF instruction encoding. An instruction is 8 little-endian bytes: opcode, registers (destination in the low
 * nibble, source in the high), a signed 16-bit offset and a signed 32-bit immediate. `lddw` takes two slots.
 */

export const INSTRUCTION_SIZE = 8;
export const FRAME_POINTER = 10;
export const STACK_FRAME_SIZE = 4096;
export const MAX_CALL_DEPTH = 64;

/** The low three bits of an opcode. In v2 alone, class 6 holds products and quotients instead of 32-bit jumps. */
export const Class = { ld: 0, ldx: 1, st: 2, stx: 3, alu32: 4, jmp64: 5, jmp32: 6, alu64: 7 } as const;

/** Whether the second operand of an arithmetic or jump instruction is the immediate or the source register. */
export const Operand = { imm: 0x00, reg: 0x08 } as const;

/** `Class.alu32` or `Class.alu64`, or-ed with one of these and an `Operand`. */
export const Alu = {
  add: 0x00,
  sub: 0x10,
  mul: 0x20,
  div: 0x30,
  or: 0x40,
  and: 0x50,
  lsh: 0x60,
  rsh: 0x70,
  neg: 0x80,
  mod: 0x90,
  xor: 0xa0,
  mov: 0xb0,
  arsh: 0xc0,
} as const;

/** `Class.jmp64` or (from v3) `Class.jmp32`, or-ed with one of these and an `Operand`. */
export const Jump = {
  jeq: 0x10,
  jgt: 0x20,
  jge: 0x30,
  jset: 0x40,
  jne: 0x50,
  jsgt: 0x60,
  jsge: 0x70,
  jlt: 0xa0,
  jle: 0xb0,
  jslt: 0xc0,
  jsle: 0xd0,
} as const;

/** `Class.ldx`, `Class.st` or `Class.stx`, or-ed with the entry for the access's size in bytes. */
export const Access = { 1: 0x70, 2: 0x68, 4: 0x60, 8: 0x78 } as const;

/** The opcodes that belong to no family above. */
export const Op = {
  lddw: 0x18,
  ja: 0x05,
  /** In v3, source 0 calls the syscall whose hash is the immediate; source 1 calls `pc + 1 + immediate`. */
  call: 0x85,
  /** Calls the address in a register: the immediate names it in v0 and v1, the source in v2, the destination in v3. */
  callx: 0x8d,
  exit: 0x95,
  /** Truncates to the immediate's width (16, 32 or 64). */
  le: 0xd4,
  /** Swaps the bytes of the immediate's width. */
  be: 0xdc,
} as const;

export interface Instruction {
  opcode: number;
  dst: number;
  src: number;
  offset: number;
  imm: number;
}

export function writeInstruction(text: DataView, pc: number, instruction: Instruction): void {
  const at = pc * INSTRUCTION_SIZE;
  text.setUint8(at, instruction.opcode);
  text.setUint8(at + 1, instruction.dst | (instruction.src << 4));
  text.setInt16(at + 2, instruction.offset, true);
  text.setInt32(at + 4, instruction.imm, true);
}

export function readInstruction(text: DataView, pc: number): Instruction {
  const at = pc * INSTRUCTION_SIZE;
  const registers = text.getUint8(at + 1);
  return {
    opcode: text.getUint8(at),
    dst: registers & 15,
    src: registers >> 4,
    offset: text.getInt16(at + 2, true),
    imm: text.getInt32(at + 4, true),
  };
}

/** The unsigned key by which a `call` names a syscall. */
export function syscallHash(name: string): number {
  return murmur3(new TextEncoder().encode(name));
}

/** 32-bit MurmurHash3 with seed 0. */
export function murmur3(bytes: Uint8Array): number {
  const rotate = (value: number, by: number) => (value << by) | (value >>> (32 - by));
  let hash = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const end = Math.min(at + 4, bytes.length);
    let block = 0;
    for (let i = end - 1; i >= at; i--) block = (block << 8) | bytes[i];
    hash ^= Math.imul(rotate(Math.imul(block, 0xcc9e2d51), 15), 0x1b873593);
    if (end - at === 4) hash = (Math.imul(rotate(hash, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}
