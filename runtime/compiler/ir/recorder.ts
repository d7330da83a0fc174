import { type Span, userFacingSpan } from "../syntax/span.ts";
import { evaluate, type PureOperation, widthMask } from "./arithmetic.ts";
import type {
  BinaryOp,
  BlockId,
  Condition,
  IrBuilder,
  IrData,
  IrFunction,
  SlotId,
  Value,
  VariableId,
  Width,
} from "./builder-api.ts";
import type { Tape, Word } from "./tape.ts";

/** Slots lose their names, so that functions which differ only in the names of their types come out alike. */
export function record(source: IrFunction): Tape {
  const recorder = new Recorder(source);
  source.build(recorder);
  const { words, targets, spans } = recorder;
  return { words, targets, spans };
}

export function isSamePlace(a: Span, b: Span): boolean {
  return a.start === b.start && a.file === b.file;
}

const ENTRY_BLOCK = -1;

class Recorder implements IrBuilder {
  readonly words: Word[] = [];
  readonly targets: (IrData | IrFunction)[] = [];
  readonly spans: Span[] = [];
  /** By value. Lowering asks about these, so they are folded here and not only when the tape is played. */
  private readonly constants: (number | bigint | undefined)[] = [];
  /** By variable: what it was last set to, and in which block. */
  private readonly lastValues: Value[] = [];
  private readonly lastBlocks: (number | undefined)[] = [];
  private block = ENTRY_BLOCK;
  private blockCount = 0;
  private slotCount = 0;
  /** Most statements write no instruction, so a span goes on the tape only once one is written. */
  private pendingSpan: Span | undefined = undefined;

  constructor(source: IrFunction) {
    this.pendingSpan = source.span;
  }

  setSpan(span: Span): void {
    this.pendingSpan = span;
  }

  createBlock(): BlockId {
    this.words.push("createBlock");
    return this.blockCount++ as BlockId;
  }

  switchTo(block: BlockId): void {
    this.block = block;
    this.words.push("switchTo", block);
  }

  markCold(): void {
    this.words.push("markCold");
  }

  createVariable(): VariableId {
    this.words.push("createVariable");
    this.lastValues.push(0 as Value);
    return (this.lastBlocks.push(undefined) - 1) as VariableId;
  }

  getVariable(variable: VariableId): Value {
    if (this.lastBlocks[variable] === this.block) return this.lastValues[variable];
    this.words.push("getVariable", variable);
    return this.newValue();
  }

  setVariable(variable: VariableId, value: Value): void {
    this.lastBlocks[variable] = this.block;
    this.lastValues[variable] = value;
    this.words.push("setVariable", variable, value);
  }

  createSlot(size: number, align: number): SlotId {
    this.words.push("createSlot", size, align);
    return this.slotCount++ as SlotId;
  }

  slotAddress(slot: SlotId): Value {
    this.words.push("slotAddress", slot);
    return this.newValue();
  }

  slotLive(slot: SlotId): void {
    this.words.push("slotLive", slot);
  }

  slotDead(slot: SlotId): void {
    this.words.push("slotDead", slot);
  }

  parameter(index: number): Value {
    this.words.push("parameter", index);
    return this.newValue();
  }

  constant(value: bigint | number): Value {
    this.words.push("constant", value);
    return (this.constants.push(value) - 1) as Value;
  }

  constantOf(value: Value): bigint | undefined {
    const known = this.constants[value];
    return known === undefined ? undefined : BigInt.asUintN(64, BigInt(known));
  }

  addressOf(target: IrData | IrFunction): Value {
    this.words.push("addressOf");
    this.targets.push(target);
    return this.newValue();
  }

  undefined(): Value {
    this.words.push("undefined");
    return this.newValue();
  }

  binary(op: BinaryOp, left: Value, right: Value): Value {
    if (this.areConstant(left, right)) return this.fold({ op, width: 0, condition: "ne" }, left, right);
    this.located().push("binary", op, left, right);
    return this.newValue();
  }

  compare(condition: Condition, left: Value, right: Value): Value {
    if (this.areConstant(left, right)) return this.fold({ op: "compare", width: 0, condition }, left, right);
    this.located().push("compare", condition, left, right);
    return this.newValue();
  }

  zeroExtend(value: Value, from: Width): Value {
    return from === 8 ? value : this.binary("and", value, this.constant(widthMask(from)));
  }

  signExtend(value: Value, from: Width): Value {
    return this.unary("signExtend", value, from);
  }

  byteSwap(value: Value, width: Width): Value {
    return this.unary("byteSwap", value, width);
  }

  assume(condition: Condition, left: Value, right: Value): void {
    this.words.push("assume", condition, left, right);
  }

  load(address: Value, offset: number, width: Width): Value {
    this.located().push("load", address, offset, width);
    return this.newValue();
  }

  store(address: Value, offset: number, width: Width, value: Value): void {
    this.located().push("store", address, offset, width, value);
  }

  copy(destination: Value, source: Value, size: Value): void {
    this.located().push("copy", destination, source, size);
  }

  move(destination: Value, source: Value, size: Value): void {
    this.located().push("move", destination, source, size);
  }

  fill(destination: Value, byte: Value, size: Value): void {
    this.located().push("fill", destination, byte, size);
  }

  bytesEqual(left: Value, right: Value, size: Value): Value {
    this.located().push("bytesEqual", left, right, size);
    return this.newValue();
  }

  compareBytes(left: Value, right: Value, size: Value): Value {
    this.located().push("compareBytes", left, right, size);
    return this.newValue();
  }

  call(callee: IrFunction, args: readonly Value[]): Value[] {
    this.located().push("call", args.length, ...args);
    this.targets.push(callee);
    return this.results(callee.resultCount);
  }

  callIndirect(callee: Value, args: readonly Value[], resultCount: number): Value[] {
    this.located().push("callIndirect", callee, args.length, ...args, resultCount);
    return this.results(resultCount);
  }

  syscall(name: string, args: readonly Value[]): Value {
    this.located().push("syscall", name, args.length, ...args);
    return this.newValue();
  }

  jump(target: BlockId): void {
    this.located().push("jump", target);
  }

  branch(condition: Value, ifTrue: BlockId, ifFalse: BlockId): void {
    this.located().push("branch", condition, ifTrue, ifFalse);
  }

  switch(
    value: Value,
    cases: readonly { readonly value: bigint; readonly target: BlockId }[],
    otherwise: BlockId,
  ): void {
    this.located().push("switch", value, cases.length);
    for (const each of cases) this.words.push(each.value, each.target);
    this.words.push(otherwise);
  }

  return(results: readonly Value[]): void {
    this.located().push("return", results.length, ...results);
  }

  unreachable(): void {
    this.located().push("unreachable");
  }

  /** The words, ready for an instruction that the line table will have to place. */
  private located(): Word[] {
    if (this.pendingSpan) {
      const span = userFacingSpan(this.pendingSpan);
      const last = this.spans.at(-1);
      this.pendingSpan = undefined;
      if (!last || !isSamePlace(last, span)) {
        this.spans.push(span);
        this.words.push("setSpan");
      }
    }
    return this.words;
  }

  private newValue(): Value {
    return (this.constants.push(undefined) - 1) as Value;
  }

  private results(count: number): Value[] {
    if (count === 2) return [this.newValue(), this.newValue()];
    return count === 1 ? [this.newValue()] : [];
  }

  private areConstant(left: Value, right: Value): boolean {
    return this.constants[left] !== undefined && this.constants[right] !== undefined;
  }

  private unary(op: "signExtend" | "byteSwap", value: Value, width: Width): Value {
    if (this.areConstant(value, value)) return this.fold({ op, width, condition: "ne" }, value, value);
    this.located().push(op, value, width);
    return this.newValue();
  }

  private fold(operation: PureOperation, left: Value, right: Value): Value {
    return this.constant(evaluate(operation, this.constantOf(left) as bigint, this.constantOf(right) as bigint));
  }
}
