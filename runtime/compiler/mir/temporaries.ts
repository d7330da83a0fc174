/** Temporary lifetime extension: which temporaries of a `let` last as long as its variables. */
import type { TypedExpr, TypedPattern } from "../types/typed-tree.ts";
import type { Builder, Scope } from "./builder.ts";
import { isLangType } from "./type-properties.ts";

const PLACE_OPERATORS = new Set(["deref", "deref_mut", "index", "index_mut"]);

/** For the call that an overloaded `*` or `[]` has become, the operand as it was written. */
function overloadedPlaceOperand(expr: TypedExpr): TypedExpr | undefined {
  if (expr.kind !== "call" || expr.callee.ty.kind !== "function") return undefined;
  const def = expr.callee.ty.head;
  const trait = def.kind === "function" ? def.container?.attributes.lang : undefined;
  if (trait === undefined || !PLACE_OPERATORS.has(trait)) return undefined;
  let operand = expr.args[0];
  if (operand.kind === "coerce") operand = operand.operand;
  return operand.kind === "borrow" && operand.isImplicit ? operand.operand : undefined;
}

function bindsByReference(pattern: TypedPattern): boolean {
  switch (pattern.kind) {
    case "binding":
      return pattern.byReference !== undefined;
    case "fields":
      return pattern.fields.some((field) => bindsByReference(field.pattern));
    case "slice":
      return [...pattern.prefix, ...(pattern.rest ? [pattern.rest] : []), ...pattern.suffix].some(bindsByReference);
    case "or":
      return pattern.alternatives.some(bindsByReference);
    default:
      return false;
  }
}

/** Extends the temporary that the place `expr` lies in. */
function extendPlace(b: Builder, expr: TypedExpr, scope: Scope): void {
  b.extended.set(expr, scope);
  if (expr.kind === "field" || expr.kind === "index") extendPlace(b, expr.base, scope);
  else if (expr.kind === "borrow") extendPlace(b, expr.operand, scope);
  else if (expr.kind === "deref") extendPlace(b, overloadedPlaceOperand(expr.operand) ?? expr.operand, scope);
}

/** Extends what the borrows in an initialiser's extending positions point at. */
export function extendBorrows(b: Builder, expr: TypedExpr | undefined, scope: Scope): void {
  switch (expr?.kind) {
    case "borrow": {
      let operand = expr.operand;
      if (!expr.isImplicit) extendPlace(b, operand, scope);
      // The rules are about what was written, so look through the dereferences of a coercion.
      else while (operand.kind === "deref") operand = overloadedPlaceOperand(operand.operand) ?? operand.operand;
      extendBorrows(b, operand, scope);
      break;
    }
    case "tuple":
    case "array":
      for (const element of expr.elements) extendBorrows(b, element, scope);
      break;
    case "adt":
      for (const field of expr.fields) extendBorrows(b, field.value, scope);
      break;
    case "cast":
    case "coerce":
      extendBorrows(b, expr.operand, scope);
      break;
    case "block":
      extendBorrows(b, expr.tail, scope);
      break;
    case "if":
      extendBorrows(b, expr.consequent, scope);
      extendBorrows(b, expr.alternative, scope);
      break;
    case "call":
      // `format_args!` keeps its arguments alive, although they pass through calls and sometimes a `match`.
      if (isLangType(expr.ty, "format_argument")) for (const arg of expr.args) extendBorrows(b, arg, scope);
      break;
    case "match":
      if (expr.ty.kind === "array" && isLangType(expr.ty.args[0], "format_argument"))
        extendBorrows(b, expr.scrutinee, scope);
      for (const arm of expr.arms) extendBorrows(b, arm.body, scope);
      break;
  }
}

export function extendTemporaries(b: Builder, pattern: TypedPattern, initializer: TypedExpr, scope: Scope): void {
  if (bindsByReference(pattern)) extendPlace(b, initializer, scope);
  extendBorrows(b, initializer, scope);
}
