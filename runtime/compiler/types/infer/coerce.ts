/** Implicit conversions: from `!`, reborrows, deref coercions, unsizing and function pointers. */
import type { Span } from "../../syntax/span.ts";
import { callableSignature, innermostTail, isUnsafeToCall, isUnsizedKind, structTail } from "../builtin-impls.ts";
import { whyNotDynCompatible } from "../dyn-compatibility.ts";
import { traitAncestry } from "../generics.ts";
import { type Predicate, traitRef } from "../predicate.ts";
import { dynPredicates } from "../predicates-of.ts";
import { type DynTy, functionPointerType, type Ty } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { isUnknown, resolveType, shallow } from "../unify.ts";
import { autoderef, isBox } from "./autoderef.ts";
import { autoref, coerced, deref, rawAutoref } from "./build.ts";
import type { Checker } from "./checker.ts";
import { mismatchAdvice } from "./suggestions.ts";

/** An expected type that a value can be coerced to. An unsized one only guides inference. */
export function coercionTarget(c: Checker, expected: Ty | undefined): Ty | undefined {
  const ty = expected && c.resolve(expected);
  return ty && !isUnknown(ty) && !isUnsizedKind(shallow(innermostTail(c.cx, ty))) ? ty : undefined;
}

/** The expression inside nested blocks that gives them their value. */
export function valueSpan(expr: TypedExpr): Span {
  return expr.kind === "block" && expr.tail ? valueSpan(expr.tail) : expr.span;
}

export function coerce(c: Checker, expr: TypedExpr, target: Ty): TypedExpr {
  const result = tryCoerce(c, expr, target);
  if (result) return result;
  c.mismatch(target, expr.ty, valueSpan(expr), mismatchAdvice(c, expr, resolveType(target)));
  return expr;
}

export function tryCoerce(c: Checker, expr: TypedExpr, target: Ty): TypedExpr | undefined {
  if (expr.ty === target && !(target.kind === "reference" && target.head)) return expr;
  const from = c.resolve(expr.ty);
  const to = c.resolve(target);
  if (from.kind === "never") {
    if (to.kind === "never") return expr;
    if (isUnknown(to)) c.divergingTypes.push(to);
    return coerced("never", expr, to);
  }
  if (from.kind === "reference" && (to.kind === "reference" || to.kind === "pointer")) {
    return to.head && !from.head ? undefined : coerceReference(c, expr, from, to);
  }
  if (from.kind === "pointer" && to.kind === "pointer") {
    if (to.head && !from.head) return undefined;
    if (tryUnsize(c, from.args[0], to.args[0], expr.span)) return coerced("unsize", expr, to);
    if (!c.table.unify(from.args[0], to.args[0])) return undefined;
    return from.head === to.head ? expr : coerced("identity", expr, to);
  }
  if (to.kind === "functionPointer" && from.kind !== "variable" && from.kind !== "error") {
    return coerceToFunctionPointer(c, expr, from, to);
  }
  if (from.kind === "adt" && to.kind === "adt" && from.head === to.head && isSmartPointer(from)) {
    if (tryUnsize(c, from.args[0], to.args[0], expr.span)) return coerced("unsize", expr, to);
  }
  return c.table.unify(from, to) ? expr : undefined;
}

function isSmartPointer(ty: Ty): boolean {
  return isBox(ty) || (ty.kind === "adt" && ty.head.attributes.markers?.includes("coerce_unsized") === true);
}

function coerceReference(c: Checker, expr: TypedExpr, from: Ty, to: Ty): TypedExpr | undefined {
  const isMutable = to.head === true;
  const pointee = deref(expr, from.args[0]);
  const isFreshBorrow = expr.kind === "borrow" && from.head === to.head;
  const reborrow = (): TypedExpr => {
    if (to.kind === "pointer") return rawAutoref(pointee, isMutable);
    return !from.head || isFreshBorrow ? expr : autoref(pointee, isMutable);
  };
  if (tryUnsize(c, from.args[0], to.args[0], expr.span)) return coerced("unsize", reborrow(), to);
  if (c.table.unify(from.args[0], to.args[0])) return reborrow();
  if (to.kind === "pointer") return undefined;
  for (const [place, ty] of autoderef(c, pointee)) {
    if (c.table.unify(ty, to.args[0])) return autoref(place, isMutable);
  }
  return undefined;
}

/** Whether a pointer to `source` unsizes to a pointer to `target`; if so, demands what that needs. */
function tryUnsize(c: Checker, source: Ty, target: Ty, span: Span): boolean {
  const from = shallow(source);
  const to = shallow(target);
  if (to.kind === "slice") return from.kind === "array" && c.table.unify(from.args[0], to.args[0]);
  if (to.kind === "dyn") return tryUnsizeToDyn(c, from, to, span);
  if (to.kind !== "adt" || from.kind !== "adt" || from.head !== to.head || from.args.length === 0) return false;

  const fromTail = structTail(c.cx, from);
  const toTail = structTail(c.cx, to);
  if (!fromTail || !toTail || !isUnsizedKind(shallow(innermostTail(c.cx, toTail)))) return false;
  const { mark } = c.table;
  const differing = from.args.filter((arg, index) => !c.table.unify(arg, to.args[index]));
  if (differing.length === 1 && tryUnsize(c, fromTail, toTail, span)) return true;
  c.table.rollBack(mark);
  return false;
}

function tryUnsizeToDyn(c: Checker, from: Ty, to: DynTy, span: Span): boolean {
  const sized = c.cx.langTrait("sized");
  const demands: Predicate[] = dynPredicates(c.cx, to, from);
  if (from.kind === "dyn") {
    const [sub, sup] = [from.head.trait, to.head.trait];
    if (sub === sup || (sup && !(sub && traitAncestry(sub).has(sup)))) return false;
  } else {
    const isKnownSized = (): boolean =>
      c.pending.some(
        ({ predicate: each }) => each.kind === "trait" && each.trait === sized && shallow(each.args[0]) === from,
      );
    if (from.kind === "error" || (isUnknown(from) && !isKnownSized())) return false;
    demands.push(traitRef(sized, [from]));
    const obstacle = to.head.trait && !c.owner.crate.isLibrary && whyNotDynCompatible(c.cx, to.head.trait);
    if (obstacle)
      c.error("E0038", `the trait \`${to.head.trait?.name}\` cannot be used with \`dyn\`: ${obstacle}`, span);
  }
  for (const predicate of demands) c.demand(predicate, { span });
  return true;
}

/** The function pointer type that a function item or closure would coerce to. */
export function functionPointerFor(c: Checker, ty: Ty, span: Span, isUnsafe = isUnsafeToCall(ty)): Ty | undefined {
  const signature = callableSignature(c.cx, ty);
  return signature && c.normalize(functionPointerType(signature.parameters, signature.result, isUnsafe), { span });
}

function coerceToFunctionPointer(c: Checker, expr: TypedExpr, from: Ty, to: Ty): TypedExpr | undefined {
  const pointer = functionPointerFor(c, from, expr.span, isUnsafeToCall(from) || to.head === true);
  if (!pointer || !c.table.unify(pointer, to)) return undefined;
  if (from.kind !== "functionPointer") return coerced("functionPointer", expr, to);
  return from.head === to.head ? expr : coerced("identity", expr, to);
}
