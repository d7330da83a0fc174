/** Expressions that name memory, and borrowing it. */
import { type FieldDef, isVisibleFrom, type TypeAliasDef } from "../../resolve/defs.ts";
import { displayType } from "../display.ts";
import { findAssociatedType } from "../generics.ts";
import { declaredFieldType } from "../items.ts";
import { traitRef } from "../predicate.ts";
import { pointerType, projectionType, referenceType, sliceType, type Ty, USIZE } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { isUnknown } from "../unify.ts";
import { autoderef, derefOnce } from "./autoderef.ts";
import { autoref, call, coerced, deref, functionItem, methodOf } from "./build.ts";
import type { Checker } from "./checker.ts";
import { coerce } from "./coerce.ts";
import { checkExpr, type ExprOf } from "./expr.ts";
import { lookUpMethod, type ReceiverStep } from "./lookup.ts";
import { similarName } from "./suggestions.ts";

export function isPlace({ kind }: TypedExpr): boolean {
  return ["local", "static", "field", "deref", "index", "error"].includes(kind);
}

function fieldsOf(ty: Ty): readonly FieldDef[] {
  return ty.kind === "adt" && ty.head.adtKind !== "enum" ? ty.head.variants[0].fields : [];
}

export function checkField(c: Checker, { base, name, nameSpan, span }: ExprOf<"field">): TypedExpr {
  const steps: ReceiverStep[] = [];
  const written = checkExpr(c, base, undefined);
  c.noteMember("field", written.ty, name, nameSpan);
  for (const [place, resolved] of autoderef(c, written)) {
    const ty = isUnknown(resolved) ? c.known(resolved, base.span) : resolved;
    if (ty.kind === "error") return c.reported(span);
    if (ty.kind === "tuple" && ty.args[Number(name)]) {
      return { kind: "field", ty: ty.args[Number(name)], span, base: place, index: Number(name) };
    }
    const field = fieldsOf(ty).find((each) => each.name === name);
    if (field && isVisibleFrom(field.visibility, c.module)) {
      const fieldType = c.instantiate(declaredFieldType(c.cx, field), ty.args, span);
      return { kind: "field", ty: fieldType, span, base: place, index: field.index };
    }
    steps.push([place, ty]);
  }

  const [[, ty]] = steps;
  const shown = `\`${displayType(ty)}\``;
  const fields = steps.flatMap(([, step]) => fieldsOf(step));
  const hidden = fields.find((field) => field.name === name);
  if (hidden) return c.error("E0616", `field \`${name}\` of \`${hidden.variant.adt.name}\` is private`, nameSpan);
  if (lookUpMethod(c, steps, name, nameSpan).kind === "found") {
    const fixes = [{ title: "Call it", edits: [{ span: nameSpan, text: `${name}()` }] }];
    return c.error("E0615", `\`${name}\` is a method of ${shown}, not a field`, nameSpan, {
      help: `call it: \`${name}()\``,
      fixes,
    });
  }
  if (["integer", "float", "bool", "char", "variable"].includes(ty.kind)) {
    return c.error("E0610", `${shown} is a primitive type and has no fields`, nameSpan);
  }
  const visible = fields.filter((field) => isVisibleFrom(field.visibility, c.module)).map((field) => field.name);
  return c.errorAbout(
    ty,
    "E0609",
    `no field \`${name}\` on type ${shown}`,
    nameSpan,
    similarName(name, nameSpan, visible),
  );
}

export function checkDeref(c: Checker, expr: ExprOf<"unary">): TypedExpr {
  const operand = checkExpr(c, expr.operand, undefined);
  const ty = c.known(operand.ty, expr.span);
  if (ty.kind === "pointer") return deref(operand, ty.args[0], expr.span);
  const place = derefOnce(c, operand, expr.span);
  return place ?? c.errorAbout(ty, "E0614", `type \`${displayType(ty)}\` cannot be dereferenced`, expr.span);
}

export function checkIndex(c: Checker, expr: ExprOf<"index">): TypedExpr {
  const { span } = expr;
  const written = checkExpr(c, expr.base, undefined);
  const index = checkExpr(c, expr.index, undefined);
  const trait = c.cx.langTrait("index");

  const overloaded = (reference: TypedExpr, self: Ty): TypedExpr | undefined => {
    const args = [self, c.variable(index.span)];
    if (c.solver.evaluate(traitRef(trait, args), span) === "fails") return undefined;
    const cause = { span: index.span, usage: "index" } as const;
    c.demand(traitRef(trait, args), cause);
    const output = c.normalize(projectionType(findAssociatedType(trait, "Output") as TypeAliasDef, args), cause);
    const callee = functionItem(methodOf(trait), args, span);
    const element = call(callee, [reference, coerce(c, index, args[1])], referenceType(output, false), span, span);
    c.provisionalCalls.set(element, { kind: "place", mutableTrait: "index_mut" });
    return deref(element, output, span);
  };

  for (const [base, resolved] of autoderef(c, written)) {
    const ty = isUnknown(resolved) ? c.known(resolved, written.span) : resolved;
    if (ty.kind === "error") return c.reported(span);
    if (ty.kind === "array" || ty.kind === "slice") {
      const indexType = c.resolve(index.ty);
      if (!isUnknown(indexType) && c.table.unify(indexType, USIZE))
        return { kind: "index", ty: ty.args[0], span, base, index };
    }
    // An array is indexed as its slice, which spares a copy of the indexing code for each length.
    const self = ty.kind === "array" ? sliceType(ty.args[0]) : ty;
    const reference =
      self === ty ? autoref(base, false) : coerced("unsize", autoref(base, false), referenceType(self, false));
    const place = ty.kind === "reference" ? undefined : overloaded(reference, self);
    if (place) return place;
  }
  return c.errorAbout(written.ty, "E0608", `cannot index into a value of type \`${displayType(written.ty)}\``, span);
}

export function checkBorrow(c: Checker, expr: ExprOf<"borrow">, expected: Ty | undefined): TypedExpr {
  const { isMutable, isRaw, span } = expr;
  const hoped = expected && c.resolve(expected);
  const operand = checkExpr(
    c,
    expr.operand,
    hoped?.kind === "reference" || hoped?.kind === "pointer" ? hoped.args[0] : undefined,
  );
  if (isRaw && !isPlace(operand)) return c.error("E0745", "cannot take the address of a temporary", operand.span);
  const ty = (isRaw ? pointerType : referenceType)(operand.ty, isMutable);
  return { kind: "borrow", ty, span, isMutable, isImplicit: false, operand };
}
