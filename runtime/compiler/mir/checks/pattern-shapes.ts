/** Patterns reduced to constructors and their fields, which is all that exhaustiveness needs of them. */
import type { VariantDef } from "../../resolve/defs.ts";
import { typedBody } from "../../types/check-body.ts";
import type { TypeContext } from "../../types/context.ts";
import { resolveItem } from "../../types/queries.ts";
import type { Ty } from "../../types/ty.ts";
import type { TypedExpr, TypedPattern } from "../../types/typed-tree.ts";
import { dependsOnGenerics, integerBounds, integerPatternValue, isIntegerLike } from "../pattern-values.ts";

export type Shape =
  | { readonly kind: "wildcard" }
  /** A string, a float or another value that is only known to match something. */
  | { readonly kind: "opaque" }
  | { readonly kind: "or"; readonly alternatives: readonly Shape[] }
  /** A tuple, struct or variant; or a reference, whose one field is its target. Missing fields are wildcards. */
  | {
      readonly kind: "fields";
      readonly ty: Ty;
      readonly variant: VariantDef | undefined;
      readonly fields: readonly (Shape | undefined)[];
    }
  | { readonly kind: "range"; readonly ty: Ty; readonly low: bigint; readonly high: bigint }
  /** With a suffix, even an empty one, it has a `..`. */
  | {
      readonly kind: "slice";
      readonly ty: Ty;
      readonly prefix: readonly Shape[];
      readonly suffix: readonly Shape[] | undefined;
    };

export const WILDCARD: Shape = { kind: "wildcard" };
const OPAQUE: Shape = { kind: "opaque" };
/** Constants that name one another in a circle are reported when they are evaluated. */
const CONSTANT_DEPTH_LIMIT = 32;

function shapeOfConstant(cx: TypeContext, expr: TypedExpr, depth: number): Shape {
  const { ty } = expr;
  const inner = (value: TypedExpr): Shape => shapeOfConstant(cx, value, depth + 1);
  if (depth > CONSTANT_DEPTH_LIMIT || dependsOnGenerics(expr)) return OPAQUE;
  if (isIntegerLike(ty) && (expr.kind === "integer" || expr.kind === "const")) {
    const value = integerPatternValue(cx, expr);
    return { kind: "range", ty, low: value, high: value };
  }
  switch (expr.kind) {
    case "const": {
      const item = resolveItem(cx, expr.def, expr.args);
      return item.kind === "item" && item.def.body ? inner(typedBody(cx, item.def).value) : OPAQUE;
    }
    case "tuple":
      return { kind: "fields", ty, variant: undefined, fields: expr.elements.map(inner) };
    case "adt": {
      const fields: Shape[] = [];
      for (const { index, value } of expr.fields) fields[index] = inner(value);
      return expr.base ? OPAQUE : { kind: "fields", ty, variant: expr.variant, fields };
    }
    default:
      return OPAQUE;
  }
}

export function shapeOf(cx: TypeContext, pattern: TypedPattern): Shape {
  const { ty } = pattern;
  const inner = (part: TypedPattern): Shape => shapeOf(cx, part);
  switch (pattern.kind) {
    case "wildcard":
      return WILDCARD;
    case "binding":
      return pattern.subpattern ? inner(pattern.subpattern) : WILDCARD;
    case "deref":
      return { kind: "fields", ty, variant: undefined, fields: [inner(pattern.pointee)] };
    case "fields": {
      const fields: Shape[] = [];
      for (const field of pattern.fields) fields[field.index] = inner(field.pattern);
      return { kind: "fields", ty, variant: pattern.variant, fields };
    }
    case "constant":
      return shapeOfConstant(cx, pattern.value, 0);
    case "range": {
      if (!isIntegerLike(ty)) return OPAQUE;
      const { min, max } = integerBounds(ty);
      const low = pattern.start ? integerPatternValue(cx, pattern.start) : min;
      const high = pattern.end ? integerPatternValue(cx, pattern.end) - (pattern.isInclusive ? 0n : 1n) : max;
      return { kind: "range", ty, low, high };
    }
    case "slice":
      return pattern.rest
        ? { kind: "slice", ty, prefix: pattern.prefix.map(inner), suffix: pattern.suffix.map(inner) }
        : { kind: "slice", ty, prefix: [...pattern.prefix, ...pattern.suffix].map(inner), suffix: undefined };
    case "or":
      return { kind: "or", alternatives: pattern.alternatives.map(inner) };
  }
}
