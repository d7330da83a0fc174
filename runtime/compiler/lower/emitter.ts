import type { BlockId, IrBuilder, IrData, IrFunction, Value } from "../ir/builder-api.ts";
import type { Span } from "../syntax/span.ts";
import type { TypeContext } from "../types/context.ts";
import type { Ty } from "../types/ty.ts";
import { layoutOf } from "./layout.ts";
import type { Layout } from "./layout-types.ts";
import type { Lowering } from "./lowering.ts";

/**
 * The function whose IR is being written.
 *
 * Invariant: a value narrower than 64 bits is zero-extended, even if it is signed. A 128-bit one is its low half, then
 * its high half.
 */
export class Emitter {
  readonly cx: TypeContext;
  /** The argument that a `#[track_caller]` function receives. */
  callerLocation: Value | undefined = undefined;
  /** False from the end of a block to the start of the next; nothing may be emitted then. */
  isReachable = true;
  /** The source of what is being emitted. */
  span: Span;

  constructor(
    readonly lowering: Lowering,
    readonly ir: IrBuilder,
    /** The function's own span. */
    readonly home: Span,
  ) {
    this.cx = lowering.cx;
    this.span = home;
    ir.setSpan(home);
  }

  layout(ty: Ty): Layout {
    return layoutOf(this.cx, ty);
  }

  at(span: Span): void {
    this.span = span;
    this.ir.setSpan(span);
  }

  enter(block: BlockId): void {
    this.ir.switchTo(block);
    this.isReachable = true;
  }

  /** Does nothing if the current block has already ended. */
  jump(target: BlockId): void {
    if (this.isReachable) this.ir.jump(target);
    this.isReachable = false;
  }

  unreachable(): void {
    if (this.isReachable) this.ir.unreachable();
    this.isReachable = false;
  }

  add(value: Value, offset: number): Value {
    return offset === 0 ? value : this.ir.binary("add", value, this.ir.constant(offset));
  }

  scale(count: Value, size: number): Value {
    return size === 1 ? count : this.ir.binary("mul", count, this.ir.constant(size));
  }

  addressOf(target: IrData | IrFunction, offset = 0): Value {
    return this.add(this.ir.addressOf(target), offset);
  }

  /** Emits code that runs only if the condition is not zero. Afterwards the emitter is always reachable. */
  when(condition: Value, emit: () => void): void {
    if (this.ir.constantOf(condition) === 0n) return;
    const [taken, end] = [this.ir.createBlock(), this.ir.createBlock()];
    this.ir.branch(condition, taken, end);
    this.enter(taken);
    emit();
    this.jump(end);
    this.enter(end);
  }

  /** One of two values, of which only the chosen one is computed. */
  choose(condition: Value, ifTrue: () => Value, ifFalse: () => Value): Value {
    const { ir } = this;
    const known = ir.constantOf(condition);
    if (known !== undefined) return known ? ifTrue() : ifFalse();
    const [first, second, end] = [ir.createBlock(), ir.createBlock(), ir.createBlock()];
    const result = ir.createVariable();
    ir.branch(condition, first, second);
    for (const [block, compute] of [
      [first, ifTrue],
      [second, ifFalse],
    ] as const) {
      this.enter(block);
      ir.setVariable(result, compute());
      this.jump(end);
    }
    this.enter(end);
    return ir.getVariable(result);
  }

  /** Emits a loop over `count` elements of `size` bytes each. */
  forEachElement(start: Value, count: Value, size: number, emit: (address: Value) => void): void {
    const { ir } = this;
    const [head, body, end] = [ir.createBlock(), ir.createBlock(), ir.createBlock()];
    // Empty elements all have one address, so those are counted instead.
    const first = size === 0 ? ir.constant(0) : start;
    const stride = Math.max(size, 1);
    const limit = ir.binary("add", first, this.scale(count, stride));
    const cursor = ir.createVariable();
    ir.setVariable(cursor, first);
    this.jump(head);
    this.enter(head);
    const current = ir.getVariable(cursor);
    ir.branch(ir.compare("ne", current, limit), body, end);
    this.enter(body);
    emit(size === 0 ? start : current);
    if (this.isReachable) ir.setVariable(cursor, this.add(current, stride));
    this.jump(head);
    this.enter(end);
  }
}
