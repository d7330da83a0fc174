import { Header, RegionEntry } from "../arena.ts";
import { DECODED_WORDS, Field, IMMEDIATE_REGISTER, Operation, type OperationName } from "../decoder.ts";
import { type Executable, Region } from "../executable.ts";
import { hasDynamicFrames } from "../instruction-set.ts";
import { FRAME_POINTER, MAX_CALL_DEPTH, STACK_FRAME_SIZE } from "../opcodes.ts";
import { frameStride } from "../vm.ts";
import { Helper, Local, popResults, pushRegisters, pushState } from "./convention.ts";
import { argumentAt, operationAt } from "./flow-graph.ts";
import { W, type WasmWriter } from "./wasm.ts";

const byOperation = (table: Partial<Record<OperationName, number>>) =>
  new Map<number, number>(Object.entries(table).map(([name, opcode]) => [Operation[name as OperationName], opcode]));

// biome-ignore format: a table
const WIDE = byOperation({
  add: W.i64Add, sub: W.i64Sub, mul: W.i64Mul, div: W.i64DivU, mod: W.i64RemU, or: W.i64Or, and: W.i64And,
  xor: W.i64Xor, lsh: W.i64Shl, rsh: W.i64ShrU, arsh: W.i64ShrS,
  jeq: W.i64Eq, jne: W.i64Ne, jgt: W.i64GtU, jge: W.i64GeU, jlt: W.i64LtU, jle: W.i64LeU,
  jsgt: W.i64GtS, jsge: W.i64GeS, jslt: W.i64LtS, jsle: W.i64LeS, jset: W.i64And,
});

// biome-ignore format: a table
const NARROW = byOperation({
  add32: W.i32Add, sub32: W.i32Sub, mul32: W.i32Mul, div32: W.i32DivU, mod32: W.i32RemU, or32: W.i32Or,
  and32: W.i32And, xor32: W.i32Xor, lsh32: W.i32Shl, rsh32: W.i32ShrU, arsh32: W.i32ShrS,
  jeq32: W.i32Eq, jne32: W.i32Ne, jgt32: W.i32GtU, jge32: W.i32GeU, jlt32: W.i32LtU, jle32: W.i32LeU,
  jsgt32: W.i32GtS, jsge32: W.i32GeS, jslt32: W.i32LtS, jsle32: W.i32LeS, jset32: W.i32And,
});

const LOADS = [W.i64Load8, W.i64Load16, W.i64Load32, W.i64Load];
const STORES = [W.i64Store8, W.i64Store16, W.i64Store32, W.i64Store];
const SIGN_EXTENDING: number[] = [Operation.add32, Operation.sub32, Operation.mul32];
const DIVISIONS: number[] = [Operation.div, Operation.mod, Operation.div32, Operation.mod32];

/**
 * Translates single instructions. None of them reports a fault: whatever is unusual leaves for the interpreter,
 * before it has had any effect, and the interpreter carries on from that instruction.
 */
export class InstructionWriter {
  /** How many labels lie between here and the block that leaves for the interpreter. */
  nesting = 0;

  constructor(
    private readonly out: WasmWriter,
    private readonly executable: Executable,
    private readonly code: Int32Array,
    /** The index of each translated function, by its pc. */
    private readonly functions: ReadonlyMap<number, number>,
  ) {}

  leave(pc: number): void {
    this.out.i32(pc).with(W.br, this.nesting);
  }

  leaveIf(pc: number, condition: () => unknown): void {
    this.out.i32(pc);
    condition();
    this.out.with(W.brIf, this.nesting).op(W.drop);
  }

  /** Pushes whether a conditional jump is taken. */
  condition(pc: number): void {
    this.binary(pc);
    if (operationAt(this.code, pc) === Operation.jset) this.out.i64(0).op(W.i64Ne);
  }

  /** Any instruction that goes on to the next. */
  write(pc: number): void {
    const operation = operationAt(this.code, pc);
    if (operation === Operation.syscall) {
      pushRegisters(this.out, 1, 5)
        .get(Local.remaining)
        .i32(pc)
        .with(W.call, Helper.syscall)
        .set(Local.remaining)
        .set(0);
    } else if (operation === Operation.call || operation === Operation.callx) {
      this.call(pc, operation === Operation.call ? this.functions.get(argumentAt(this.code, pc)) : undefined);
    } else if (operation >= Operation.store8) {
      const offset = this.address(pc, this.destination(pc), 1 << (operation - Operation.store8), RegionEntry.writable);
      this.operand(pc).access(STORES[operation - Operation.store8], offset);
    } else {
      this.value(pc, operation);
      this.out.set(this.destination(pc));
    }
  }

  private value(pc: number, operation: number): void {
    const { out } = this;
    const dst = this.destination(pc);
    if (operation >= Operation.load8) {
      const offset = this.address(pc, this.source(pc), 1 << (operation - Operation.load8), RegionEntry.readable);
      out.access(LOADS[operation - Operation.load8], offset);
    } else if (operation === Operation.mov || operation === Operation.lddw) this.operand(pc);
    else if (operation === Operation.mov32) this.operand(pc).op(W.wrap).op(W.extendU);
    else if (operation === Operation.neg) out.i64(0).get(dst).op(W.i64Sub);
    else if (operation === Operation.neg32) out.i64(0).get(dst).op(W.i64Sub).op(W.wrap).op(W.extendU);
    else if (operation >= Operation.be16) {
      out
        .get(dst)
        .with(W.call, Helper.swapBytes)
        .i64(64 - (16 << (operation - Operation.be16)))
        .op(W.i64ShrU);
    } else {
      const isNarrow = NARROW.has(operation);
      if (DIVISIONS.includes(operation) && this.source(pc) !== IMMEDIATE_REGISTER) {
        this.leaveIf(pc, () => (isNarrow ? this.operand(pc).op(W.wrap).op(W.i32Eqz) : this.operand(pc).op(W.i64Eqz)));
      }
      this.binary(pc);
      if (isNarrow) out.op(SIGN_EXTENDING.includes(operation) ? W.extendS : W.extendU);
    }
  }

  private binary(pc: number): void {
    const operation = operationAt(this.code, pc);
    const narrow = NARROW.get(operation);
    this.out.get(this.destination(pc));
    if (narrow) this.out.op(W.wrap);
    this.operand(pc);
    if (narrow) this.out.op(W.wrap);
    this.out.op(narrow ?? WIDE.get(operation) ?? W.unreachable);
  }

  private call(pc: number, index: number | undefined): void {
    const { out } = this;
    if (index === undefined) {
      pushState(out).i32(pc).with(W.call, Helper.call);
    } else {
      this.leaveIf(pc, () =>
        out
          .get(Local.depth)
          .i32(MAX_CALL_DEPTH - 1)
          .op(W.i32Eq),
      );
      pushRegisters(out, 0, FRAME_POINTER).i64(frameStride(this.executable)).op(W.i64Add);
      out.get(Local.remaining).get(Local.depth).i32(1).op(W.i32Add).with(W.call, index);
    }
    popResults(out);
  }

  /** Pushes an arena offset, and returns a constant that the access must add to it. */
  private address(pc: number, base: number, size: number, limit: number): number {
    const { out } = this;
    const { version } = this.executable;
    const offset = argumentAt(this.code, pc);
    if (base === FRAME_POINTER && !hasDynamicFrames(version) && offset >= -STACK_FRAME_SIZE && offset + size <= 0) {
      out.get(Local.frame);
      return STACK_FRAME_SIZE + offset;
    }

    // An address past the last region is looked up in the entry after it, which is empty.
    out.get(base).i64(offset).op(W.i64Add).with(W.tee, Local.wide).op(W.wrap).set(Local.offset);
    out
      .get(Local.wide)
      .i64(32)
      .op(W.i64ShrU)
      .op(W.wrap)
      .with(W.tee, Local.region)
      .i32(Region.input + 1);
    out.get(Local.region).i32(Region.input).op(W.i32LeU).op(W.select).i32(Math.log2(RegionEntry.size)).op(W.i32Shl);
    out.set(Local.region);
    const entry = (opcode: number, field: number) => out.get(Local.region).access(opcode, Header.regions + field);
    if (version === 0) {
      this.leaveIf(pc, () =>
        entry(W.i32Load, RegionEntry.gapBit).with(W.tee, Local.gapBit).get(Local.offset).op(W.i32And),
      );
      out.get(Local.offset).get(Local.offset).i32(0).get(Local.gapBit).op(W.i32Sub).op(W.i32And).i32(1).op(W.i32ShrU);
      out.op(W.i32Sub).set(Local.offset);
    }
    this.leaveIf(pc, () => {
      out.get(Local.offset).op(W.extendU).i64(size).op(W.i64Add);
      entry(W.i64Load32, limit).op(W.i64GtU);
    });
    entry(W.i32Load, RegionEntry.start).get(Local.offset).op(W.i32Add);
    return 0;
  }

  private operand(pc: number): WasmWriter {
    const at = pc * DECODED_WORDS;
    if (this.source(pc) !== IMMEDIATE_REGISTER) return this.out.get(this.source(pc));
    return this.out.i64(this.code[at + Field.immediateLow], this.code[at + Field.immediateHigh]);
  }

  private destination(pc: number): number {
    return (this.code[pc * DECODED_WORDS] >> 8) & 255;
  }

  private source(pc: number): number {
    return this.code[pc * DECODED_WORDS] >> 16;
  }
}
