/**
 * Assigns a value that holds a long `[element; length]` without first making it in a temporary, which a frame could
 * not hold. This is how zero-copy accounts are filled in.
 */
import type { Span } from "../syntax/span.ts";
import type { TypedExpr } from "../types/typed-tree.ts";
import { buildHeldOperand, buildPlace } from "./build-place.ts";
import type { Builder } from "./builder.ts";
import type { Operand } from "./mir.ts";
import type { Place } from "./place.ts";
import { knownLength, needsDrop } from "./type-properties.ts";

/** Shorter arrays are better left to the optimiser, which sees more in a temporary than behind a pointer. */
const LONG_ARRAY = 64;

type Part = { readonly index: number; readonly value: TypedExpr };

interface Write {
  readonly kind: "use" | "repeat";
  readonly operand: Operand;
  within(whole: Place): Place;
}

/** The fields of a struct or tuple that is written out in full, in the order of their evaluation. */
function partsOf(expr: TypedExpr): readonly Part[] {
  if (expr.kind === "tuple") return expr.elements.map((value, index) => ({ index, value }));
  return expr.kind === "adt" && expr.variant.adt.adtKind === "struct" && !expr.base ? expr.fields : [];
}

function holdsLongArray(expr: TypedExpr): boolean {
  if (expr.kind === "repeat") return (knownLength(expr.ty) ?? LONG_ARRAY) >= LONG_ARRAY;
  return partsOf(expr).some(({ value }) => holdsLongArray(value));
}

/** Nothing can have been moved out of such a place, so it may be assigned a field at a time. */
function isBehindPointer(expr: TypedExpr): boolean {
  if (expr.kind === "field" || expr.kind === "index") return isBehindPointer(expr.base);
  return expr.kind === "deref" && (expr.operand.ty.kind !== "adt" || isBehindPointer(expr.operand));
}

/** Evaluates all that the value is made from, so that no write can change what a later one stores. */
function evaluate(b: Builder, expr: TypedExpr, within: Write["within"]): Write[] {
  if (!holdsLongArray(expr)) return [{ kind: "use", operand: buildHeldOperand(b, expr), within }];
  if (expr.kind === "repeat") return [{ kind: "repeat", operand: buildHeldOperand(b, expr.element), within }];
  return partsOf(expr).flatMap(({ index, value }) =>
    evaluate(b, value, (whole) => within(whole).field(index, value.ty)),
  );
}

/** Says whether the assignment is of this kind, and so has been built. */
export function assignInPlace(b: Builder, target: TypedExpr, value: TypedExpr, span: Span): boolean {
  if (!holdsLongArray(value) || !isBehindPointer(target) || needsDrop(b.cx, target.ty)) return false;
  const writes = evaluate(b, value, (whole) => whole);
  const place = buildPlace(b, target);
  for (const { kind, operand, within } of writes) b.assign(within(place), { kind, operand }, span);
  for (const { operand } of writes.toReversed()) b.release(operand);
  return true;
}
