import type { TypeAliasDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { findAssociatedType } from "../generics.ts";
import { traitRef } from "../predicate.ts";
import { projectionType, referenceType, type Ty } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { autoref, call, deref, functionItem, methodOf } from "./build.ts";
import type { Checker } from "./checker.ts";

const AUTODEREF_LIMIT = 32;

export function isBox(ty: Ty): boolean {
  return ty.kind === "adt" && ty.head.attributes.lang === "box";
}

/** `*operand` for a reference, a `Box` or a type with `Deref`; a raw pointer is never followed implicitly. */
export function derefOnce(c: Checker, operand: TypedExpr, span: Span = operand.span): TypedExpr | undefined {
  const ty = c.resolve(operand.ty);
  if (ty.kind === "reference" || isBox(ty)) return deref(operand, ty.args[0], span);
  const mayBeOverloaded = ["adt", "param", "projection", "opaque", "dyn"].includes(ty.kind);
  const trait = c.cx.langTrait("deref");
  if (!mayBeOverloaded || c.solver.evaluate(traitRef(trait, [ty]), span) === "fails") return undefined;

  const target = c.normalize(projectionType(findAssociatedType(trait, "Target") as TypeAliasDef, [ty]), { span });
  const callee = functionItem(methodOf(trait), [ty], span);
  const reference = call(callee, [autoref(operand, false)], referenceType(target, false), span);
  c.provisionalCalls.set(reference, { kind: "place", mutableTrait: "deref_mut" });
  return deref(reference, target, span);
}

/** `start`, `*start`, `**start` and so on, each with what is known of its type. */
export function* autoderef(c: Checker, start: TypedExpr): Generator<[TypedExpr, Ty]> {
  let place: TypedExpr | undefined = start;
  for (let depth = 0; place; depth++) {
    if (depth === AUTODEREF_LIMIT) {
      c.error("E0055", "dereferencing this value goes on for ever", start.span);
      return;
    }
    yield [place, c.resolve(place.ty)];
    place = derefOnce(c, place);
  }
}
