import type { Executable } from "./executable.ts";
import { callxField, type Form, INSTRUCTION_SETS } from "./instruction-set.ts";
import { FRAME_POINTER, INSTRUCTION_SIZE, type Instruction, readInstruction } from "./opcodes.ts";

/** What the interpreter and the translator execute: the same for every version, and for both kinds of operand. */
// biome-ignore format: a table
export const Operation = {
  mov: 0, add: 1, sub: 2, mul: 3, div: 4, mod: 5, or: 6, and: 7, xor: 8, lsh: 9, rsh: 10, arsh: 11, neg: 12,
  mov32: 13, add32: 14, sub32: 15, mul32: 16, div32: 17, mod32: 18, or32: 19, and32: 20, xor32: 21, lsh32: 22,
  rsh32: 23, arsh32: 24, neg32: 25,
  be16: 26, be32: 27, be64: 28, lddw: 29,
  load8: 30, load16: 31, load32: 32, load64: 33, store8: 34, store16: 35, store32: 36, store64: 37,
  ja: 38, jeq: 39, jne: 40, jgt: 41, jge: 42, jlt: 43, jle: 44, jsgt: 45, jsge: 46, jslt: 47, jsle: 48, jset: 49,
  jeq32: 50, jne32: 51, jgt32: 52, jge32: 53, jlt32: 54, jle32: 55, jsgt32: 56, jsge32: 57, jslt32: 58, jsle32: 59,
  jset32: 60,
  call: 61, callx: 62, syscall: 63, exit: 64,
  /** Arithmetic found only in v2; the argument is the opcode. */
  v2: 65,
  unsupported: 66,
  /** Stands after the last instruction. */
  overrun: 67,
} as const;

export type OperationName = keyof typeof Operation;

/**
 * A decoded instruction is four words. The first packs the operation, the destination and the source, a byte each.
 * The argument is a memory offset, a target pc or a syscall's hash.
 */
export const Field = { packed: 0, argument: 1, immediateLow: 2, immediateHigh: 3 } as const;
export const DECODED_WORDS = 4;

/** The source of an instruction whose operand is its immediate: one more register, loaded before each step. */
export const IMMEDIATE_REGISTER = FRAME_POINTER + 1;

const V2_ALIASES: Record<string, OperationName | undefined> = {
  lmul64: "mul",
  udiv64: "div",
  urem64: "mod",
  udiv32: "div32",
  urem32: "mod32",
};

/** The operation of each opcode that needs no more than its form to choose one. */
function operationOf(form: Form, version: number): OperationName {
  if (form.kind === "load" || form.kind === "store") return `${form.kind}${form.bits}` as OperationName;
  const name = form.bits === 32 ? `${form.name}32` : form.name;
  if (version !== 2 || form.kind !== "alu") return name as OperationName;
  const differs = name === "add32" || name === "sub32" || name === (form.immediate ? "sub" : "mov32");
  return V2_ALIASES[form.mnemonic] ?? (differs || !(name in Operation) ? "v2" : (name as OperationName));
}

/** Decodes a verified program, indexed by pc. */
export function decode(executable: Executable): Int32Array {
  const { text, version } = executable;
  const view = new DataView(text.buffer, text.byteOffset, text.length);
  const count = text.length / INSTRUCTION_SIZE;
  const code = new Int32Array((count + 1) * DECODED_WORDS);
  const forms = INSTRUCTION_SETS[version];
  const operations = forms.map((form) => (form ? Operation[operationOf(form, version)] : Operation.unsupported));

  for (let pc = 0; pc < count; pc++) {
    const instruction = readInstruction(view, pc);
    const { opcode, dst, offset, imm } = instruction;
    const form = forms[opcode];
    let operation: number = operations[opcode];
    let source = form?.immediate ? IMMEDIATE_REGISTER : instruction.src;
    let argument = operation === Operation.v2 ? opcode : offset;
    let low = imm;
    let high = imm >> 31;

    if (form?.kind === "jump" || form?.kind === "ja") argument = pc + 1 + offset;
    else if (form?.kind === "wide") high = readInstruction(view, pc + 1).imm;
    else if (form?.kind === "call") [operation, argument] = resolveCall(executable, instruction, pc, count);
    else if (form?.kind === "callx") source = instruction[callxField(version)];
    else if (form?.name === "be") operation = Operation[`be${imm as 16 | 32 | 64}`];
    else if (form?.name === "le") [operation, low, high] = [Operation.and, imm > 16 ? -1 : 0xffff, imm > 32 ? -1 : 0];
    else if (form?.name === "hor") [operation, low, high] = [Operation.or, 0, imm];
    else if (form?.name === "udiv" || form?.name === "urem" || form?.name === "uhmul") high = 0;

    const at = pc * DECODED_WORDS;
    code[at + Field.packed] = operation | (dst << 8) | (source << 16);
    code[at + Field.argument] = argument;
    code[at + Field.immediateLow] = low;
    code[at + Field.immediateHigh] = high;
  }
  code[count * DECODED_WORDS] = Operation.overrun;
  return code;
}

function resolveCall(executable: Executable, { src, imm }: Instruction, pc: number, count: number): [number, number] {
  if (executable.version < 3) {
    const target = executable.functions.get(imm >>> 0);
    return target === undefined ? [Operation.syscall, imm] : [Operation.call, target];
  }
  if (src === 0) return [Operation.syscall, imm];
  const target = pc + 1 + imm;
  return src === 1 && target >= 0 && target < count ? [Operation.call, target] : [Operation.unsupported, 0];
}
