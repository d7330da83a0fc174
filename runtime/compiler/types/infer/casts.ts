import type { Expr } from "../../resolve/body.ts";
import { innermostTail, isUnsizedKind } from "../builtin-impls.ts";
import { displayType } from "../display.ts";
import { traitRef } from "../predicate.ts";
import { HAS_ERROR, type Ty, U8, USIZE } from "../ty.ts";
import type { TypedExpr, TypedExprOf } from "../typed-tree.ts";
import { isUnknown } from "../unify.ts";
import { deref, rawAutoref } from "./build.ts";
import type { Checker } from "./checker.ts";
import { coerce, functionPointerFor, tryCoerce } from "./coerce.ts";
import { checkExpr, type ExprOf } from "./expr.ts";
import { sortOf } from "./operators.ts";

function isLiteral(expr: Expr): boolean {
  if (expr.kind === "block") return expr.statements.length === 0 && expr.tail !== undefined && isLiteral(expr.tail);
  return expr.kind === "literal" || (expr.kind === "unary" && expr.operator !== "*" && isLiteral(expr.operand));
}

/** The target is only a hint, and only a literal or a closure takes it: `300 as u16` has a `u16` literal. */
function hintFor(operand: Expr, target: Ty): Ty | undefined {
  if (operand.kind === "closure") return target;
  if (!isLiteral(operand)) return undefined;
  return target.kind === "char" ? U8 : target.kind === "pointer" ? USIZE : target;
}

export function checkCast(c: Checker, expr: ExprOf<"cast">): TypedExpr {
  const target = c.lowerType(expr.type);
  const operand = checkExpr(c, expr.operand, hintFor(expr.operand, target));
  if (isUnsizedKind(target)) {
    const help = `cast to a pointer, such as \`&${displayType(target)}\``;
    return c.error("E0620", `cannot cast to the unsized type \`${displayType(target)}\``, expr.span, { help });
  }
  const source = c.resolve(operand.ty);
  // Any pointer can be cast to any other, so such a cast must not settle either pointee before their uses can.
  if (source.kind !== "variable" && !isUnknown(target) && target.kind !== "pointer") {
    const result = tryCoerce(c, operand, target);
    // A cast gives a value even where nothing is converted.
    if (result) return { kind: "coerce", ty: target, span: expr.span, coercion: "identity", operand: result };
  }
  const cast: TypedExprOf<"cast"> = { kind: "cast", ty: target, span: expr.span, operand };
  c.deferred.push(() => validateCast(c, cast));
  return cast;
}

function isThin(c: Checker, pointer: Ty): boolean {
  const [pointee] = pointer.args;
  if (isUnsizedKind(innermostTail(c.cx, pointee))) return false;
  return c.solver.evaluate(traitRef(c.cx.langTrait("sized"), [pointee]), c.owner.span) !== "fails";
}

function isFieldlessEnum(ty: Ty): boolean {
  return ty.kind === "adt" && ty.head.adtKind === "enum" && ty.head.variants.every(({ fields }) => fields.length === 0);
}

function validateCast(c: Checker, cast: TypedExprOf<"cast">): void {
  const { span } = cast;
  let from = c.known(cast.operand.ty, cast.operand.span);
  const direct = tryCoerce(c, cast.operand, cast.ty);
  const to = c.resolve(cast.ty);
  if (direct) cast.operand = direct;
  if (direct || (from.flags | to.flags) & HAS_ERROR) return;

  if (from.kind === "function") {
    cast.operand = coerce(c, cast.operand, functionPointerFor(c, from, span) as Ty);
  } else if (from.kind === "reference" && to.kind === "pointer" && from.args[0].kind === "array") {
    const pointsToElement = (from.head || !to.head) && c.table.unify(from.args[0].args[0], to.args[0]);
    if (pointsToElement) cast.operand = rawAutoref(deref(cast.operand, from.args[0]), to.head);
  }
  from = c.resolve(cast.operand.ty);
  const code = castError(c, from, to);
  if (!code) return;
  const help = code === "E0605" ? "`as` only converts between primitive types; try `From` or `TryFrom`" : undefined;
  c.error(code, `cannot cast \`${displayType(from)}\` as \`${displayType(to)}\``, span, { help });
}

function castError(c: Checker, from: Ty, to: Ty): string | undefined {
  const source = isFieldlessEnum(from) ? "enum" : sortOf(from);
  const scalars = ["integer", "float", "bool", "char", "enum", "pointer", "functionPointer", "reference"];
  if (!scalars.includes(source)) return "E0605";
  switch (to.kind) {
    case "integer":
      return source === "float" || (source !== "reference" && (source !== "pointer" || isThin(c, from)))
        ? undefined
        : "E0606";
    case "float":
      return source === "integer" || source === "float" ? undefined : "E0606";
    case "bool":
      return source === "reference" ? "E0606" : "E0054";
    case "char":
      return from === U8 ? undefined : "E0604";
    case "pointer":
      if (source === "pointer") return isThin(c, to) || !isThin(c, from) ? undefined : "E0607";
      return (source === "integer" || source === "functionPointer") && isThin(c, to) ? undefined : "E0606";
    default:
      return "E0605";
  }
}
