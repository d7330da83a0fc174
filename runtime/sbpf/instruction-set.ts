import type { SbpfVersion } from "./executable.ts";
import { Access, Alu, Class, type Instruction, Jump, Op, Operand } from "./opcodes.ts";

/** What an opcode means in one version. The verifier, decoder, assembler and disassembler all read this table. */
export interface Form {
  mnemonic: string;
  kind: "alu" | "unary" | "endian" | "wide" | "load" | "store" | "jump" | "ja" | "call" | "callx" | "exit";
  /** The mnemonic without its width, such as `add` or `jsgt`. */
  name: string;
  /** The width of the operands or of the memory access. */
  bits: number;
  /** Whether the second operand is the immediate. */
  immediate: boolean;
}

export type InstructionSet = readonly (Form | undefined)[];

const SIZES = [1, 2, 4, 8] as const;
const SIZE_SUFFIX = { 1: "b", 2: "h", 4: "w", 8: "dw" } as const;
/** v2 moves loads and stores into the codes that it takes from multiplication, division and negation. */
const V2_ACCESS = { 1: 0x20, 2: 0x30, 4: 0x80, 8: 0x90 } as const;
const V2_PRODUCTS = { uhmul: 0x20, udiv: 0x40, urem: 0x60, lmul: 0x80, shmul: 0xa0, sdiv: 0xc0, srem: 0xe0 } as const;
const V2_WIDE = 0x10;
const V2_HOR = 0xf7;

function buildInstructionSet(version: SbpfVersion): InstructionSet {
  const forms = new Array<Form | undefined>(256).fill(undefined);
  const add = (opcode: number, kind: Form["kind"], name: string, bits = 64, immediate = true, mnemonic = name) => {
    forms[opcode] = { mnemonic, kind, name, bits, immediate };
  };
  const addBoth = (opcode: number, kind: Form["kind"], name: string, bits: number, mnemonic = name + bits) => {
    add(opcode | Operand.imm, kind, name, bits, true, mnemonic);
    add(opcode | Operand.reg, kind, name, bits, false, mnemonic);
  };
  const v2 = version === 2;

  for (const [name, code] of Object.entries(Alu)) {
    if (v2 && ["mul", "div", "mod", "neg"].includes(name)) continue;
    for (const bits of [32, 64]) {
      const opcode = code | (bits === 32 ? Class.alu32 : Class.alu64);
      if (name === "neg") add(opcode, "unary", name, bits, true, name + bits);
      else addBoth(opcode, "alu", name, bits);
    }
  }
  for (const [name, code] of Object.entries(Jump)) {
    addBoth(Class.jmp64 | code, "jump", name, 64, name);
    if (version === 3) addBoth(Class.jmp32 | code, "jump", name, 32);
  }
  for (const size of SIZES) {
    const [load, storeImmediate, store] = v2
      ? [Class.alu32 | Operand.reg, Class.alu64, Class.alu64 | Operand.reg].map((code) => code | V2_ACCESS[size])
      : [Class.ldx, Class.st, Class.stx].map((code) => code | Access[size]);
    add(load, "load", `ldx${SIZE_SUFFIX[size]}`, size * 8, false);
    add(storeImmediate, "store", `st${SIZE_SUFFIX[size]}`, size * 8, true);
    add(store, "store", `stx${SIZE_SUFFIX[size]}`, size * 8, false);
  }
  if (v2) {
    for (const [name, code] of Object.entries(V2_PRODUCTS)) {
      if (!name.endsWith("hmul")) addBoth(Class.jmp32 | code, "alu", name, 32);
      addBoth(Class.jmp32 | V2_WIDE | code, "alu", name, 64);
    }
    add(V2_HOR, "alu", "hor", 64, true, "hor64");
  } else {
    add(Op.lddw, "wide", "lddw");
    add(Op.le, "endian", "le");
  }
  add(Op.be, "endian", "be");
  for (const name of ["ja", "call", "callx", "exit"] as const) add(Op[name], name, name);
  return forms;
}

export const INSTRUCTION_SETS: readonly InstructionSet[] = ([0, 1, 2, 3] as const).map(buildInstructionSet);

/** The field of a `callx` that names its register. */
export function callxField(version: SbpfVersion): keyof Instruction {
  return version === 3 ? "dst" : version === 2 ? "src" : "imm";
}

/** In v1 and v2 a function moves the frame pointer itself; otherwise `call` does. */
export function hasDynamicFrames(version: SbpfVersion): boolean {
  return version === 1 || version === 2;
}
