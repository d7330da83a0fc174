/** Writes out constants that are only literals, other constants and aggregates of them, with no code to run. */
import type { IrData } from "../ir/builder-api.ts";
import { monomorphize } from "../types/queries.ts";
import type { ClosureTy, FunctionTy, Ty } from "../types/ty.ts";
import type { TypedExpr, TypedExprOf } from "../types/typed-tree.ts";
import { functionAddress } from "./calls.ts";
import { itemData, staticData } from "./constants.ts";
import { bytesData, DataWriter } from "./data.ts";
import { floatBits } from "./floats.ts";
import { elementLayout, layoutOf } from "./layout.ts";
import type { Layout } from "./layout-types.ts";
import type { Lowering } from "./lowering.ts";
import { unsizedMetadata } from "./vtables.ts";

/** Skips the blocks and reborrows that do not change a value. */
function peel(expr: TypedExpr): TypedExpr {
  if (expr.kind === "block" && expr.statements.length === 0 && expr.tail) return peel(expr.tail);
  if (expr.kind === "coerce" && expr.coercion === "identity") return peel(expr.operand);
  const isReborrow =
    expr.kind === "borrow" && expr.operand.kind === "deref" && expr.operand.operand.ty.kind === "reference";
  return isReborrow ? peel((expr.operand as TypedExprOf<"deref">).operand) : expr;
}

export class ConstantFolder {
  /** Whether it used a constant whose own evaluation failed. */
  hasFailed = false;

  constructor(
    private readonly lowering: Lowering,
    private readonly args: readonly Ty[],
  ) {}

  /** Undefined if the expression has to be run. */
  fold(whole: TypedExpr): IrData | undefined {
    const expr = peel(whole);
    if (expr.kind === "const") {
      const data = itemData(
        this.lowering,
        expr.def,
        expr.args.map((arg) => this.concrete(arg)),
      );
      this.hasFailed ||= !data;
      return data;
    }
    const layout = layoutOf(this.lowering.cx, this.concrete(expr.ty));
    if (layout.metadata !== "none") return undefined;
    const writer = new DataWriter(layout.size, layout.align);
    return this.write(writer, 0, layout, expr) ? writer.finish() : undefined;
  }

  private concrete(ty: Ty): Ty {
    return monomorphize(this.lowering.cx, ty, this.args);
  }

  private write(writer: DataWriter, offset: number, layout: Layout, whole: TypedExpr): boolean {
    const expr = peel(whole);
    const { cx } = this.lowering;
    switch (expr.kind) {
      case "integer":
        writer.integer(offset, layout.size, expr.value);
        return true;
      case "constParam":
        writer.integer(offset, layout.size, this.concrete(expr.value).head as bigint);
        return true;
      case "float":
        writer.integer(offset, layout.size, floatBits(expr.text, layout.size === 4 ? 32 : 64));
        return true;
      case "bytes":
        writer.pointer(offset, bytesData(expr.value));
        if (layout.size > 8) writer.integer(offset + 8, 8, expr.value.length);
        return true;
      case "function":
        return true;
      case "const": {
        const data = this.fold(expr);
        if (data) writer.embed(offset, data);
        return data !== undefined;
      }
      case "tuple":
        return this.writeFields(
          writer,
          offset,
          layout,
          0,
          expr.elements.map((value, index) => ({ index, value })),
        );
      case "adt":
        return !expr.base && this.writeFields(writer, offset, layout, expr.variant.index, expr.fields);
      case "array": {
        const element = elementLayout(cx, layout.ty);
        return expr.elements.every((value, index) => this.write(writer, offset + index * element.size, element, value));
      }
      case "repeat": {
        const data = this.fold(expr.element);
        if (!data) return false;
        for (let at = 0; at < layout.size; at += data.bytes.length) writer.embed(offset + at, data);
        return true;
      }
      case "borrow": {
        const { operand } = expr;
        const target =
          operand.kind === "static" ? staticData(this.lowering, operand.def, expr.span) : this.fold(operand);
        if (target) writer.pointer(offset, target);
        return target !== undefined;
      }
      case "coerce":
        return this.writeCoercion(writer, offset, layout, expr);
      default:
        return false;
    }
  }

  private writeFields(
    writer: DataWriter,
    offset: number,
    layout: Layout,
    variant: number,
    values: TypedExprOf<"adt">["fields"],
  ): boolean {
    const { fields, tagValue } = layout.variants[variant];
    if (layout.tag && tagValue !== undefined) writer.integer(offset + layout.tag.offset, layout.tag.width, tagValue);
    return values.every(({ index, value }) =>
      this.write(writer, offset + fields[index].offset, fields[index].layout, value),
    );
  }

  private writeCoercion(
    writer: DataWriter,
    offset: number,
    layout: Layout,
    { coercion, operand }: TypedExprOf<"coerce">,
  ): boolean {
    const source = layoutOf(this.lowering.cx, this.concrete(operand.ty));
    if (coercion === "functionPointer") {
      const { kind } = peel(operand);
      if (kind !== "function" && kind !== "closure") return false;
      writer.pointer(offset, functionAddress(this.lowering, source.ty as FunctionTy | ClosureTy));
      return true;
    }
    if (coercion !== "unsize" || source.ty.kind !== "reference" || source.size > 8) return false;
    const metadata = unsizedMetadata(this.lowering, source.ty.args[0], layout.ty.args[0]);
    if (typeof metadata === "number") writer.integer(offset + 8, 8, metadata);
    else writer.pointer(offset + 8, metadata);
    return this.write(writer, offset, source, operand);
  }
}
