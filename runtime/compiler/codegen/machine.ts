/** Machine code before it has addresses. */
import { Access, Alu, Class, FRAME_POINTER, Op, Operand } from "../../sbpf/opcodes.ts";
import type { IrData, IrFunction, Width } from "../ir/builder-api.ts";
import type { Node, Origin, Region } from "../ir/graph.ts";

export const REGISTER_COUNT = 10;
/** Sets of registers are bit masks. */
export const ALL_REGISTERS = (1 << REGISTER_COUNT) - 1;
/** r0 to r5. The VM itself restores the others after a call. */
export const CALLER_SAVED = 0b11_1111;
/** Arguments go in r1 to r5. The caller writes any others at the top of the callee's frame. */
export const REGISTER_ARGUMENTS = 5;

export function stackArgumentOffset(index: number): number {
  return -8 * (index - REGISTER_ARGUMENTS + 1);
}

export const MOVE = Class.alu64 | Alu.mov | Operand.reg;
export const MOVE_IMMEDIATE = Class.alu64 | Alu.mov | Operand.imm;

export class Instruction {
  /** The address of this is added to the immediate, or called. */
  symbol: IrData | IrFunction | undefined = undefined;
  /** The place of this slot or spilled value in the frame is added to the offset, or to an `add`'s immediate. */
  frameObject: Region | Node | undefined = undefined;
  /** The upper half of an `lddw`. */
  high = 0;
  /** For a conditional jump used as a value: the register that gets 1 or 0, in three instructions. */
  result = -1;
  /** For a call or `exit`, the registers that it reads. */
  reads = 0;
  /** For a call, the registers that it may change. */
  clobbers = 0;
  /** Set on an instruction that turned out to be needless. */
  isDropped = false;

  constructor(
    public opcode: number,
    public dst: number,
    public src: number,
    public offset: number,
    public imm: number,
    public origin: Origin | undefined,
  ) {}

  /** In 8-byte slots. */
  get size(): number {
    return this.opcode === Op.lddw ? 2 : this.result >= 0 ? 3 : 1;
  }
}

export class MachineBlock {
  code: Instruction[] = [];
  /** A conditional jump to the first successor. */
  branch: Instruction | undefined = undefined;
  /** None if the code ends in `exit` or a call that never returns. */
  successors: MachineBlock[] = [];
  index = 0;

  constructor(
    readonly isCold: boolean,
    readonly loopDepth: number,
    /** For the jump that may end the block. */
    public origin: Origin | undefined,
  ) {}
}

/** Appends instructions to a list. */
export class Emitter {
  code: Instruction[] = [];
  origin: Origin | undefined = undefined;

  emit(opcode: number, dst: number, src: number, offset: number, imm: number): Instruction {
    const instruction = new Instruction(opcode, dst, src, offset, imm, this.origin);
    this.code.push(instruction);
    return instruction;
  }

  move(to: number, from: number): void {
    if (to !== from) this.emit(MOVE, to, from, 0, 0);
  }

  load(to: number, base: number, offset: number, width: number): Instruction {
    return this.emit(Class.ldx | Access[width as Width], to, base, offset, 0);
  }

  store(base: number, offset: number, width: number, from: number): Instruction {
    return this.emit(Class.stx | Access[width as Width], base, from, offset, 0);
  }

  /** `value` must pass `isImmediate`. */
  withImmediate(opcode: number, dst: number, offset: number, value: Node): Instruction {
    const instruction = this.emit(opcode, dst, 0, offset, value.offset);
    if (value.op === "symbol") instruction.symbol = value.target as IrData;
    return instruction;
  }

  /** Makes a floating value afresh, or reloads any other from where it was spilled. */
  materialise(to: number, value: Node): void {
    if (value.op === "undefined") return;
    if (isImmediate(value)) {
      this.withImmediate(MOVE_IMMEDIATE, to, 0, value);
    } else if (value.op === "constant") {
      const high = Number(BigInt.asIntN(32, value.value >> 32n));
      const opcode = high === 0 ? Class.alu32 | Alu.mov | Operand.imm : Op.lddw;
      this.emit(opcode, to, 0, 0, Number(BigInt.asIntN(32, value.value))).high = high;
    } else if (value.op === "symbol") {
      this.emit(Op.lddw, to, 0, 0, value.offset).symbol = value.target as IrFunction;
    } else if (value.op === "slot") {
      this.move(to, FRAME_POINTER);
      this.emit(Class.alu64 | Alu.add | Operand.imm, to, 0, 0, value.offset).frameObject = value.region;
    } else {
      this.load(to, FRAME_POINTER, 0, 8).frameObject = value;
    }
  }
}

/** Read-only data starts at address 0, so its addresses are immediates too. */
export function isImmediate(node: Node): boolean {
  if (node.op === "symbol") return (node.target as IrData | IrFunction).kind === "data";
  return node.op === "undefined" || (node.op === "constant" && node.width === 4);
}

/** Whether the value is made afresh where it is needed, and so is never spilled. */
export function isRematerialised(node: Node): boolean {
  return node.block === undefined && node.op !== "parameter";
}
