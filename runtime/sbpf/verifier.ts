import { InvalidProgram } from "./errors.ts";
import type { SbpfVersion } from "./executable.ts";
import { callxField, type Form, hasDynamicFrames, INSTRUCTION_SETS } from "./instruction-set.ts";
import { Alu, Class, FRAME_POINTER, INSTRUCTION_SIZE, type Instruction, readInstruction } from "./opcodes.ts";

const DIVISIONS = new Set(["div", "mod", "udiv", "urem", "sdiv", "srem"]);
const SHIFTS = new Set(["lsh", "rsh", "arsh"]);

function refuse(message: string, pc?: number): never {
  throw new InvalidProgram(`Verifier error: ${message}${pc === undefined ? "" : ` (insn #${pc})`}`);
}

/** Throws `InvalidProgram` unless every opcode, register, immediate and jump is valid, which execution relies on. */
export function verify(text: Uint8Array, version: SbpfVersion): void {
  if (text.length % INSTRUCTION_SIZE !== 0) refuse("program length must be a multiple of 8 octets");
  if (text.length === 0) refuse("no program set, call prog_set() to load one");
  const view = new DataView(text.buffer, text.byteOffset, text.length);
  const count = text.length / INSTRUCTION_SIZE;
  const forms = INSTRUCTION_SETS[version];

  for (let pc = 0; pc < count; pc++) {
    const instruction = readInstruction(view, pc);
    const { opcode, dst, src, imm } = instruction;
    const form = forms[opcode] ?? refuse(`unknown eBPF opcode 0x${opcode.toString(16)}`, pc);
    const movesFrame = dst === FRAME_POINTER && opcode === (Class.alu64 | Alu.add) && hasDynamicFrames(version);

    if (form.kind === "wide") {
      if (pc + 1 === count) refuse("LD_DW instruction cannot be last in program");
      if (text[(pc + 1) * INSTRUCTION_SIZE] !== 0) refuse("incomplete LD_DW instruction", pc);
      pc++;
    } else if (form.kind === "jump" || form.kind === "ja") {
      const target = pc + 1 + instruction.offset;
      if (target < 0 || target >= count) refuse(`jump out of code to #${BigInt.asUintN(64, BigInt(target))}`, pc);
      if (text[target * INSTRUCTION_SIZE] === 0) refuse(`jump to middle of LD_DW at #${target}`, pc);
    } else if (form.kind === "callx") {
      const register = instruction[callxField(version)];
      if (register < 0 || register >= FRAME_POINTER) refuse(`Invalid register specified at instruction ${pc}`);
    } else if (movesFrame) {
      if (imm % 64 !== 0) refuse("Unaligned immediate", pc);
    } else if (form.immediate) {
      verifyImmediate(form, instruction, pc);
    }

    if (src > FRAME_POINTER) refuse("invalid source register", pc);
    if (dst > FRAME_POINTER) refuse("invalid destination register", pc);
    if (dst === FRAME_POINTER && form.kind !== "store" && !movesFrame) refuse("cannot write into register r10", pc);
  }
}

function verifyImmediate(form: Form, { imm }: Instruction, pc: number): void {
  if (form.kind === "endian" && imm !== 16 && imm !== 32 && imm !== 64) refuse("unsupported argument for LE/BE", pc);
  if (imm === 0 && DIVISIONS.has(form.name)) refuse("division by 0", pc);
  if ((imm < 0 || imm >= form.bits) && SHIFTS.has(form.name)) {
    refuse(`Shift with overflow of ${BigInt.asUintN(64, BigInt(imm))}-bit value by ${form.bits}`, pc);
  }
}
