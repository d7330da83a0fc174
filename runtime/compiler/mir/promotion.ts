/** Constant promotion: which expressions live in read-only data, so that a reference to them is `'static`. */
import { isCopy } from "../types/queries.ts";
import type { Ty } from "../types/ty.ts";
import type { TypedExpr } from "../types/typed-tree.ts";
import { closureInfo } from "./bodies.ts";
import type { Builder } from "./builder.ts";
import { hasDropImpl, hasInteriorMutability, isLangType, needsDrop } from "./type-properties.ts";

/** The functions whose calls are promoted outside constants too. */
const PROMOTED_FUNCTIONS = new Set(["size_of", "align_of", "null", "null_mut"]);

function isPlainData(b: Builder, ty: Ty): boolean {
  return isCopy(b.cx, b.owner, ty) || !(needsDrop(b.cx, ty) || hasInteriorMutability(b.cx, ty));
}

function isPromotablePlace(b: Builder, expr: TypedExpr): boolean {
  switch (expr.kind) {
    case "static":
      return !expr.def.isMutable;
    case "field":
      return isPromotablePlace(b, expr.base);
    case "deref":
      return expr.operand.ty.kind === "reference" && isPromotable(b, expr.operand);
    default:
      return isPromotable(b, expr);
  }
}

function isPromotableCall(b: Builder, callee: Ty): boolean {
  if (callee.kind !== "function" || callee.head.kind !== "function") return false;
  const def = callee.head;
  if (def.crate.isLibrary && def.crate.name === "core" && PROMOTED_FUNCTIONS.has(def.name)) return true;
  return def.isConst && b.owner.kind !== "function";
}

/** Whether an expression is constant, cannot fail, and gives a value that is never dropped or changed. */
export function isPromotable(b: Builder, expr: TypedExpr): boolean {
  switch (expr.kind) {
    case "integer":
    case "float":
    case "bytes":
    case "function":
    case "constParam":
      return true;
    case "const":
      return isPlainData(b, expr.ty);
    case "tuple":
    case "array":
      return expr.elements.every((element) => isPromotable(b, element));
    case "repeat":
      return isPromotable(b, expr.element);
    case "adt":
      return (
        expr.fields.every((field) => isPromotable(b, field.value)) &&
        (!expr.base || isPromotable(b, expr.base)) &&
        !isLangType(expr.ty, "unsafe_cell") &&
        !hasDropImpl(b.cx, expr.variant.adt)
      );
    case "field":
      return isPromotable(b, expr.base);
    case "index":
      return expr.index.kind === "integer" && expr.base.ty.kind === "array" && isPromotable(b, expr.base);
    case "borrow":
      return !expr.isMutable && expr.ty.kind === "reference" && isPromotablePlace(b, expr.operand);
    case "unary":
      return isPromotable(b, expr.operand);
    case "binary": {
      const mayFail = (expr.operator === "/" || expr.operator === "%") && expr.ty.kind === "integer";
      if (mayFail && !(expr.right.kind === "const" || (expr.right.kind === "integer" && expr.right.value > 0n))) {
        return false;
      }
      return expr.left.ty.kind !== "pointer" && isPromotable(b, expr.left) && isPromotable(b, expr.right);
    }
    case "cast": {
      const { kind } = expr.operand.ty;
      const isAddress = kind === "pointer" || kind === "functionPointer" || kind === "function";
      return !(isAddress && expr.ty.kind === "integer") && isPromotable(b, expr.operand);
    }
    case "coerce":
      return expr.coercion !== "never" && isPromotable(b, expr.operand);
    case "closure":
      return closureInfo(b.cx, expr.closure).captures.length === 0;
    case "block":
      if (expr.flavor === "const") return isPlainData(b, expr.ty);
      return expr.statements.length === 0 && expr.tail !== undefined && isPromotable(b, expr.tail);
    case "call":
      return (
        isPromotableCall(b, expr.callee.ty) && expr.args.every((arg) => isPromotable(b, arg)) && isPlainData(b, expr.ty)
      );
    default:
      return false;
  }
}
