import type { SbpfVersion } from "./executable.ts";
import { callxField, INSTRUCTION_SETS } from "./instruction-set.ts";
import { INSTRUCTION_SIZE, readInstruction } from "./opcodes.ts";

export interface DisassemblyNames {
  /** By unsigned hash. */
  syscalls?: ReadonlyMap<number, string>;
  /** An executable's `functions`, which calls before v3 need. */
  functions?: ReadonlyMap<number, number>;
}

/** One line for each 8-byte slot, so that a line's index is its pc; the second slot of a `lddw` is empty. */
export function disassemble(text: Uint8Array, version: SbpfVersion = 3, names: DisassemblyNames = {}): string[] {
  const view = new DataView(text.buffer, text.byteOffset, text.length);
  const lines: string[] = [];
  while ((lines.length + 1) * INSTRUCTION_SIZE <= text.length) {
    lines.push(...formatInstruction(view, lines.length, version, names));
  }
  return lines;
}

function formatInstruction(text: DataView, pc: number, version: SbpfVersion, names: DisassemblyNames): string[] {
  const instruction = readInstruction(text, pc);
  const { opcode, dst, src, offset, imm } = instruction;
  const form = INSTRUCTION_SETS[version][opcode];
  if (!form || (form.kind === "wide" && (pc + 2) * INSTRUCTION_SIZE > text.byteLength)) {
    return [`invalid 0x${opcode.toString(16)}`];
  }
  const { mnemonic } = form;
  const operand = form.immediate ? `${imm}` : `r${src}`;
  const memory = (base: number) => `[r${base}${offset < 0 ? "" : "+"}${offset}]`;
  switch (form.kind) {
    case "alu":
      return [`${mnemonic} r${dst}, ${operand}`];
    case "unary":
      return [`${mnemonic} r${dst}`];
    case "endian":
      return [`${mnemonic}${imm} r${dst}`];
    case "wide": {
      const value = (BigInt(readInstruction(text, pc + 1).imm >>> 0) << 32n) | BigInt(imm >>> 0);
      return [`${mnemonic} r${dst}, 0x${value.toString(16)}`, ""];
    }
    case "load":
      return [`${mnemonic} r${dst}, ${memory(src)}`];
    case "store":
      return [`${mnemonic} ${memory(dst)}, ${operand}`];
    case "jump":
      return [`${mnemonic} r${dst}, ${operand}, @${pc + 1 + offset}`];
    case "ja":
      return [`${mnemonic} @${pc + 1 + offset}`];
    case "call": {
      const target = version === 3 ? (src === 1 ? pc + 1 + imm : undefined) : names.functions?.get(imm >>> 0);
      if (target !== undefined) return [`call @${target}`];
      return [`syscall ${names.syscalls?.get(imm >>> 0) ?? `0x${(imm >>> 0).toString(16)}`}`];
    }
    case "callx":
      return [`${mnemonic} r${instruction[callxField(version)]}`];
    case "exit":
      return [mnemonic];
  }
}
