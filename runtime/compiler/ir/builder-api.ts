/**
 * How lowering hands functions to the back end. Every value is a 64-bit integer; aggregates live in stack slots, which
 * the optimiser breaks up. Operations mean exactly what they say on all 64 bits, whatever sBPF's own quirks.
 */
import type { InlineHint } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { Graph } from "./graph.ts";

export type Value = number & { readonly brand: "Value" };
export type BlockId = number & { readonly brand: "BlockId" };
export type SlotId = number & { readonly brand: "SlotId" };
export type VariableId = number & { readonly brand: "VariableId" };

/**
 * A function. Its identity is the object: the back end caches what it derives, so a library instance is optimised
 * once for all builds. `build` may be called again, and must then write the same code.
 */
export interface IrFunction {
  readonly kind: "function";
  readonly name: string;
  readonly span: Span;
  /** Any number: the back end passes what does not fit in registers through memory. */
  readonly parameterCount: number;
  /** 0, 1 or 2. */
  readonly resultCount: number;
  readonly inline: InlineHint | undefined;
  readonly isCold: boolean;
  readonly neverReturns: boolean;
  /** What is known of each parameter that is a pointer. */
  readonly pointers?: readonly (PointerParameter | undefined)[];
  /** Whether later builds get this very object, as they do for an instance that mentions only libraries. */
  readonly isLasting?: boolean;
  /** Its optimised graph, if an archive has that. The graph's `source` may be a copy of this function. */
  readonly precompiled?: (() => Graph | undefined) | undefined;
  /** What `graphOf` has made of it. */
  graph?: Graph | undefined;
  build(builder: IrBuilder): void;
}

export type Signature = Pick<
  IrFunction,
  "name" | "parameterCount" | "resultCount" | "inline" | "isCold" | "neverReturns" | "pointers"
>;

/**
 * - `result`: `size` bytes that hold nothing on entry and receive the result.
 * - `owned`: an argument of `size` bytes passed in memory. The callee may change it; the caller never reads it again.
 * - `unique`: a `&mut`.
 * - `shared`: any other pointer.
 *
 * During the call, nothing reaches the memory behind the first three except through the parameter.
 */
export type PointerParameter =
  | { readonly kind: "result" | "owned"; readonly size: number; readonly align?: number }
  | { readonly kind: "unique" | "shared" };

/** Read-only data. Relocations may form cycles. */
export interface IrData {
  readonly kind: "data";
  readonly bytes: Uint8Array;
  readonly align: number;
  /** Each puts the target's address plus `addend` in the 8 bytes at `offset`. */
  readonly relocations: readonly {
    readonly offset: number;
    readonly target: IrData | IrFunction;
    readonly addend: number;
  }[];
}

/** Shift amounts are below 64, and divisors are not zero. `sdiv` and `srem` are library routines. */
export type BinaryOp = "add" | "sub" | "mul" | "udiv" | "urem" | "and" | "or" | "xor" | "shl" | "lshr" | "ashr";
export type Condition = "eq" | "ne" | "ult" | "ule" | "ugt" | "uge" | "slt" | "sle" | "sgt" | "sge";
/** In bytes. Memory accesses need no alignment. */
export type Width = 1 | 2 | 4 | 8;

export interface IrBuilder {
  /** Applies to the instructions that follow. */
  setSpan(span: Span): void;

  /**
   * Building starts in the entry block, to which nothing may jump. Blocks may be filled in any order. A loop has one
   * way in.
   */
  createBlock(): BlockId;
  switchTo(block: BlockId): void;
  /** The current block rarely runs, as on the error path of `?`. */
  markCold(): void;

  /** A mutable scalar, which the builder turns into SSA form. Reading one that is unset gives an arbitrary value. */
  createVariable(): VariableId;
  getVariable(variable: VariableId): Value;
  setVariable(variable: VariableId, value: Value): void;

  /** `name` is for the error that lists a frame's largest locals. `align` is at most 8. */
  createSlot(size: number, align: number, name: string): SlotId;
  slotAddress(slot: SlotId): Value;
  /** Between `slotDead` and the next `slotLive` a slot's memory may serve others. Without markers it is always live. */
  slotLive(slot: SlotId): void;
  slotDead(slot: SlotId): void;

  parameter(index: number): Value;
  /** Taken modulo 2^64. Like parameters and addresses, a constant may be used in any block. */
  constant(value: bigint | number): Value;
  /** The unsigned value, if `value` is a constant. Operations on constants give constants. */
  constantOf(value: Value): bigint | undefined;
  addressOf(target: IrData | IrFunction): Value;
  /** An arbitrary value, for padding and for the unused half of a pair. */
  undefined(): Value;

  binary(op: BinaryOp, left: Value, right: Value): Value;
  /** 0 or 1. */
  compare(condition: Condition, left: Value, right: Value): Value;
  zeroExtend(value: Value, from: Width): Value;
  signExtend(value: Value, from: Width): Value;
  /** Reverses the low `width` bytes and zeroes the rest. */
  byteSwap(value: Value, width: Width): Value;

  /** Promises the optimiser that the condition holds here. It costs nothing at run time. */
  assume(condition: Condition, left: Value, right: Value): void;

  /** Zero-extends. */
  load(address: Value, offset: number, width: Width): Value;
  store(address: Value, offset: number, width: Width, value: Value): void;
  /** The ranges are disjoint or identical. A small constant size becomes loads and stores. */
  copy(destination: Value, source: Value, size: Value): void;
  /** The ranges may overlap. */
  move(destination: Value, source: Value, size: Value): void;
  fill(destination: Value, byte: Value, size: Value): void;
  /** 1 if the ranges hold the same bytes, else 0. */
  bytesEqual(left: Value, right: Value, size: Value): Value;
  /** Negative, zero or positive, as the first differing byte of `left` is below or above that of `right`. */
  compareBytes(left: Value, right: Value, size: Value): Value;

  call(callee: IrFunction, args: readonly Value[]): Value[];
  callIndirect(callee: Value, args: readonly Value[], resultCount: number): Value[];
  syscall(name: string, args: readonly Value[]): Value;

  jump(target: BlockId): void;
  /** Goes to `ifTrue` when the condition is not zero. */
  branch(condition: Value, ifTrue: BlockId, ifFalse: BlockId): void;
  /** Case values are taken modulo 2^64. */
  switch(
    value: Value,
    cases: readonly { readonly value: bigint; readonly target: BlockId }[],
    otherwise: BlockId,
  ): void;
  return(results: readonly Value[]): void;
  /** Control never gets here, and the optimiser may rely on that. */
  unreachable(): void;
}
