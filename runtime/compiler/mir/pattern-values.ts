import type { TypeContext } from "../types/context.ts";
import { resolveItem } from "../types/queries.ts";
import { HAS_PARAM, type Ty } from "../types/ty.ts";
import type { TypedExpr } from "../types/typed-tree.ts";

export function isIntegerLike(ty: Ty): boolean {
  return ty.kind === "integer" || ty.kind === "bool" || ty.kind === "char";
}

export function integerBounds(ty: Ty): { min: bigint; max: bigint } {
  if (ty.kind !== "integer") return { min: 0n, max: ty.kind === "bool" ? 1n : 0x10ffffn };
  const bits = BigInt(ty.head.bits);
  return ty.head.isSigned
    ? { min: -(1n << (bits - 1n)), max: (1n << (bits - 1n)) - 1n }
    : { min: 0n, max: (1n << bits) - 1n };
}

export function dependsOnGenerics(expr: TypedExpr): boolean {
  return expr.kind === "constParam" || (expr.kind === "const" && expr.args.some((arg) => arg.flags & HAS_PARAM));
}

/** The value of a literal or constant in a pattern; 0 where that is an error, which the pattern check reports. */
export function integerPatternValue(cx: TypeContext, expr: TypedExpr): bigint {
  if (expr.kind === "integer") return expr.value;
  if (expr.kind !== "const" || dependsOnGenerics(expr)) return 0n;
  const item = resolveItem(cx, expr.def, expr.args);
  if (item.kind !== "item" || item.def.kind !== "const") return 0n;
  return cx.later.evaluateInteger(cx, item.def, item.args) ?? 0n;
}
