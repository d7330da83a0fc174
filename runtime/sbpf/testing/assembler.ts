import type { SbpfVersion } from "../executable.ts";
import { callxField, INSTRUCTION_SETS } from "../instruction-set.ts";
import { INSTRUCTION_SIZE, type Instruction, syscallHash, writeInstruction } from "../opcodes.ts";
import { type ElfContents, writeElf } from "./elf-writer.ts";

export interface AssemblyOptions {
  version?: SbpfVersion;
  readOnlyData?: Uint8Array;
}

/**
 * Assembles the disassembler's syntax into an ELF file. Statements end at a newline or `;`, comments start with `#`,
 * and a target is a `label:` or `@pc`. Execution starts at the first instruction.
 */
export function assemble(source: string, { version = 3, readOnlyData }: AssemblyOptions = {}): Uint8Array {
  return writeElf({ ...assembleText(source, version), version, readOnlyData });
}

export function assembleText(source: string, version: SbpfVersion): Pick<ElfContents, "text" | "syscalls"> {
  const labels = new Map<string, number>();
  const statements: { pc: number; words: string[] }[] = [];
  let size = 0;
  for (const line of source.replace(/#.*/g, "").split(/[\n;]/)) {
    const words = line.split(/[\s,]+/).filter(Boolean);
    while (words[0]?.endsWith(":")) labels.set(words.splice(0, 1)[0].slice(0, -1), size);
    if (words.length === 0) continue;
    statements.push({ pc: size, words });
    size += words[0] === "lddw" ? 2 : 1;
  }

  const text = new Uint8Array(size * INSTRUCTION_SIZE);
  const view = new DataView(text.buffer);
  const syscalls = new Map<number, string>();
  for (const { pc, words } of statements) {
    const distanceTo = (target: string) => {
      const to = target.startsWith("@") ? Number(target.slice(1)) : labels.get(target);
      if (to === undefined) throw new Error(`unknown label ${target}`);
      return to - pc - 1;
    };
    if (words[0] === "syscall" && version < 3) syscalls.set(pc, words[1]);
    encode(words, version, distanceTo).forEach((fields, i) => {
      writeInstruction(view, pc + i, { opcode: 0, dst: 0, src: 0, offset: 0, imm: 0, ...fields });
    });
  }
  return { text, syscalls };
}

const isRegister = (word = "") => /^r\d+$/.test(word);
const register = (word: string) => Number(word.slice(1));
const integer = (word: string) => (word.startsWith("-") ? -BigInt(word.slice(1)) : BigInt(word));
const low = (value: bigint) => Number(BigInt.asIntN(32, value));
const operand = (word: string) => (isRegister(word) ? { src: register(word) } : { imm: low(integer(word)) });

function memory(word: string): { base: number; offset: number } {
  const [, base, offset = "0"] = /^\[r(\d+)(?:\+?(-?\w+))?\]$/.exec(word) ?? [];
  if (!base) throw new Error(`bad address ${word}`);
  return { base: Number(base), offset: Number(integer(offset)) };
}

function encode(words: string[], version: SbpfVersion, distanceTo: (target: string) => number): Partial<Instruction>[] {
  const [written, first, second, third] = words;
  const [, order, width] = /^([lb]e)(\d+)$/.exec(written) ?? [];
  const mnemonic = written === "syscall" ? "call" : (order ?? written);
  const forms = INSTRUCTION_SETS[version];
  const opcode = forms.findIndex(
    (form) => form?.mnemonic === mnemonic && (form.kind === "load" || form.immediate !== isRegister(second)),
  );
  switch (forms[opcode]?.kind) {
    case "alu":
      return [{ opcode, dst: register(first), ...operand(second) }];
    case "unary":
    case "endian":
      return [{ opcode, dst: register(first), imm: Number(width ?? 0) }];
    case "wide":
      return [{ opcode, dst: register(first), imm: low(integer(second)) }, { imm: low(integer(second) >> 32n) }];
    case "load":
      return [{ opcode, dst: register(first), src: memory(second).base, offset: memory(second).offset }];
    case "store":
      return [{ opcode, dst: memory(first).base, offset: memory(first).offset, ...operand(second) }];
    case "jump":
      return [{ opcode, dst: register(first), offset: distanceTo(third), ...operand(second) }];
    case "ja":
      return [{ opcode, offset: distanceTo(first) }];
    case "call":
      if (written === "call") return [{ opcode, src: 1, imm: distanceTo(first) }];
      return [{ opcode, imm: version < 3 ? -1 : /^0x/.test(first) ? Number(first) : syscallHash(first) }];
    case "callx":
      return [{ opcode, [callxField(version)]: register(first) }];
    case "exit":
      return [{ opcode }];
    case undefined:
      throw new Error(`v${version} has no instruction ${words.join(" ")}`);
  }
}
