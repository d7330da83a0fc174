import type { SbpfVersion } from "../executable.ts";
import { type Form, hasDynamicFrames, INSTRUCTION_SETS } from "../instruction-set.ts";
import { INSTRUCTION_SIZE } from "../opcodes.ts";
import { assembleText } from "./assembler.ts";
import { SHARED_OBJECT_TEXT_OFFSET, writeElf } from "./elf-writer.ts";
import type { Random } from "./random.ts";

const FUNCTIONS = 3;
const REGISTERS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

/**
 * A valid program over every opcode of a version, with loops, calls and memory accesses that are mostly in bounds.
 * It ends by passing all its registers to `sol_log_64_`.
 */
export function randomProgram(random: Random, version: SbpfVersion): Uint8Array {
  const source = new ProgramGenerator(random, version).generate();
  return writeElf({ ...assembleText(source, version), version, readOnlyData: random.bytes(64) });
}

class ProgramGenerator {
  private readonly lines: string[] = [];
  private readonly forms: Form[];
  /** The line of each `callx`'s address, and the function that it means. */
  private readonly indirectCalls: [line: number, register: number, target: number][] = [];

  constructor(
    private readonly random: Random,
    private readonly version: SbpfVersion,
  ) {
    this.forms = INSTRUCTION_SETS[version].flatMap((form) => (form && form.kind !== "exit" ? [form] : []));
  }

  generate(): string {
    const { lines, random } = this;
    const starts: number[] = [];
    for (let index = 0; index < FUNCTIONS; index++) {
      starts.push(lines.push(`f${index}:`));
      if (hasDynamicFrames(this.version)) lines.push(`add64 r10, -${64 * random.below(40)}`);
      if (index === 0) lines.push(...REGISTERS.map((register) => this.constant(register, random.word())));
      const length = 1 + random.below(30);
      for (let step = 0; step < length; step++) {
        lines.push(`f${index}_${step}:`);
        this.instruction(index, step, length);
      }
      lines.push(`f${index}_${length}:`);
      if (index === 0) {
        lines.push("syscall sol_log_64_", ...[1, 2, 3, 4].map((r) => `mov64 r${r}, r${r + 5}`), "syscall sol_log_64_");
      }
      if (!random.oneIn(30)) lines.push("exit");
    }
    lines.push("mov64 r0, 0", random.mostly("exit", ["mov64 r0, 0"]));

    const textStart = 2 ** 32 + (this.version === 3 ? 0 : SHARED_OBJECT_TEXT_OFFSET);
    for (const [line, register, target] of this.indirectCalls) {
      const before = lines.slice(0, starts[target]).join("\n").split("\n");
      const pc = before.reduce((sum, text) => sum + (text.endsWith(":") ? 0 : text.startsWith("lddw") ? 2 : 1), 0);
      lines[line] = this.constant(
        register,
        BigInt(textStart + pc * INSTRUCTION_SIZE + random.mostly(0, [3, 8, -8, 2 ** 20, -(2 ** 32)])),
      );
    }
    return lines.join("\n");
  }

  private constant(register: number, value: bigint): string {
    if (this.version !== 2) return `lddw r${register}, ${value}`;
    return `mov32 r${register}, ${BigInt.asIntN(32, value)}\nhor64 r${register}, ${value >> 32n}`;
  }

  private instruction(current: number, step: number, length: number): void {
    const { lines, random } = this;
    const form = random.oneIn(6)
      ? random.pick(this.forms.filter(({ kind }) => /load|store|call/.test(kind)))
      : random.pick(this.forms);
    const register = random.pick(REGISTERS);
    const operand = form.immediate ? this.immediate(form) : `r${random.below(11)}`;
    const label = `f${current}_${random.oneIn(8) ? random.below(length) : step + 1 + random.below(Math.min(4, length - step))}`;
    const callee = random.oneIn(30) ? random.below(FUNCTIONS) : current + 1 + random.below(2);
    const { mnemonic, kind } = form;

    if (kind === "alu") lines.push(`${mnemonic} r${register}, ${operand}`);
    else if (kind === "unary") lines.push(`${mnemonic} r${register}`);
    else if (kind === "endian") lines.push(`${mnemonic}${random.pick([16, 32, 64])} r${register}`);
    else if (kind === "wide") lines.push(this.constant(register, random.word()));
    else if (kind === "load") lines.push(`${mnemonic} r${register}, ${this.address(false)}`);
    else if (kind === "store") lines.push(`${mnemonic} ${this.address(true)}, ${operand}`);
    else if (kind === "jump") lines.push(`${mnemonic} r${register}, ${operand}, ${label}`);
    else if (kind === "ja") lines.push(`ja ${label}`);
    else if (callee >= FUNCTIONS) lines.push("syscall sol_log_64_");
    else if (kind === "call") lines.push(`call f${callee}`);
    else this.indirectCalls.push([lines.push(this.constant(register, 0n), `callx r${register}`) - 2, register, callee]);
  }

  private immediate({ name, bits }: Form): number {
    if (name.endsWith("sh")) return this.random.below(bits);
    return Number(BigInt.asIntN(32, this.random.word())) || (/div|mod|rem/.test(name) ? 7 : 0);
  }

  private address(isStore: boolean): string {
    const { random } = this;
    if (random.oneIn(2))
      return `[r10${random.mostly(`-${8 + random.below(24)}`, ["-4096", "-4097", "-4", "+0", "+4096", "+28672"], 20)}]`;
    const register = random.pick(REGISTERS);
    const readOnly = this.version === 3 ? 0 : 2 ** 32 + SHARED_OBJECT_TEXT_OFFSET;
    const usual = random.pick([
      2 * 2 ** 32 + 4064,
      3 * 2 ** 32,
      isStore ? 2 * 2 ** 32 + 2 ** 17 : readOnly,
      4 * 2 ** 32,
    ]);
    const edges = [
      0,
      2 ** 32,
      2 * 2 ** 32 + 2 ** 18 - 12,
      2 * 2 ** 32 + 2 ** 19 - 4104,
      3 * 2 ** 32 + 32_756,
      4 * 2 ** 32 + 40,
      5 * 2 ** 32,
      -8,
    ];
    const offset = random.pick([0, 5, -300, 32_767]);
    const base = random.oneIn(80) ? random.word() : BigInt(random.mostly(usual, edges, 20) + random.below(16) - offset);
    this.lines.push(this.constant(register, BigInt.asUintN(64, base)));
    return `[r${register}+${offset}]`;
  }
}
