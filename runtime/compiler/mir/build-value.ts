/** Builds expressions that give a value, by writing it to a destination. */
import type { Local } from "../resolve/body.ts";
import type { Span } from "../syntax/span.ts";
import { isSized } from "../types/queries.ts";
import { type ClosureTy, referenceType, UNIT } from "../types/ty.ts";
import type { TypedExpr, TypedExprOf } from "../types/typed-tree.ts";
import { closureInfo } from "./bodies.ts";
import { buildBlock, buildBoolean, buildIf, buildJump, buildLoop } from "./build-control.ts";
import { assignInPlace } from "./build-in-place.ts";
import { buildMatch } from "./build-match.ts";
import {
  buildHeldOperand,
  buildOperand,
  buildOperands,
  buildPlace,
  constantOperand,
  consumePlace,
} from "./build-place.ts";
import type { Builder } from "./builder.ts";
import type { BorrowKind, CaptureSite, Operand, Rvalue } from "./mir.ts";
import type { Place } from "./place.ts";
import { fieldTypeIn, needsDrop } from "./type-properties.ts";
import { operandsOf } from "./visit.ts";

export const UNIT_VALUE: Rvalue = { kind: "use", operand: { kind: "zeroSized", ty: UNIT } };

/** Assigns a value, and ends the temporaries that it consumes. */
function emit(b: Builder, destination: Place, value: Rvalue, span: Span): void {
  b.assign(destination, value, span);
  const operands = operandsOf(value);
  for (let index = operands.length - 1; index >= 0; index--) b.release(operands[index]);
}

export function borrowOperand(
  b: Builder,
  place: Place,
  isMutable: boolean,
  span: Span,
  capture?: CaptureSite,
): Operand {
  const value: Rvalue = { kind: "borrow", borrow: isMutable ? "mutable" : "shared", place, capture };
  return b.operandTemporary(referenceType(place.ty, isMutable), span, (temporary) => b.assign(temporary, value, span));
}

/** Evaluates an expression into a place that holds no value. */
export function buildInto(b: Builder, destination: Place, expr: TypedExpr): void {
  const constant = constantOperand(b, expr);
  if (constant) b.assign(destination, { kind: "use", operand: constant }, expr.span);
  else if (!buildControl(b, destination, expr)) emit(b, destination, buildRvalue(b, expr), expr.span);
  if (expr.ty.kind === "never") b.diverge();
}

/** Builds the expressions that branch or have no value of their own, and says whether this is one. */
function buildControl(b: Builder, destination: Place, expr: TypedExpr): boolean {
  switch (expr.kind) {
    case "block":
      buildBlock(b, destination, expr);
      return true;
    case "if":
      buildIf(b, destination, expr);
      return true;
    case "match":
      buildMatch(b, destination, expr);
      return true;
    case "loop":
      buildLoop(b, destination, expr);
      return true;
    case "logical":
    case "let":
      buildBoolean(b, destination, expr);
      return true;
    case "break":
    case "continue":
    case "return":
      buildJump(b, expr);
      return true;
    case "coerce":
      if (expr.coercion !== "never") return false;
      buildInto(b, b.newLocal("temporary", expr.operand.ty, expr.span).place, expr.operand);
      b.diverge();
      return true;
    default:
      return false;
  }
}

function buildRvalue(b: Builder, expr: TypedExpr): Rvalue {
  switch (expr.kind) {
    case "local":
    case "field":
    case "deref":
    case "index":
    case "static":
      return { kind: "use", operand: consumePlace(b, expr) };
    case "borrow":
      return buildBorrow(b, expr);
    case "tuple":
    case "array":
      return { kind: "aggregate", variant: undefined, operands: buildOperands(b, expr.elements) };
    case "repeat":
      return { kind: "repeat", operand: buildOperand(b, expr.element) };
    case "adt":
      return buildAdt(b, expr);
    case "call":
      return buildCall(b, expr);
    case "closureCall":
      return buildClosureCall(b, expr);
    case "closure":
      return buildClosure(b, expr);
    case "unary":
      return { kind: "unary", operator: expr.operator, operand: buildOperand(b, expr.operand) };
    case "binary": {
      const [left, right] = buildOperands(b, [expr.left, expr.right]);
      return { kind: "binary", operator: expr.operator, left, right };
    }
    case "assign":
      buildAssignment(b, expr);
      return UNIT_VALUE;
    case "cast":
      return { kind: "cast", operand: buildOperand(b, expr.operand) };
    case "coerce":
      if (expr.coercion === "never") break;
      return { kind: "coerce", coercion: expr.coercion, operand: buildOperand(b, expr.operand) };
  }
  throw new Error(`cannot build MIR for this \`${expr.kind}\` expression`);
}

function buildBorrow(b: Builder, expr: TypedExprOf<"borrow">): Rvalue {
  const { isMutable, operand } = expr;
  if (operand.kind === "deref" && expr.isImplicit) {
    // A reborrow of a fresh reference of the same type adds nothing.
    const inner = operand.operand;
    if (inner.kind === "borrow" && inner.ty === expr.ty) return buildBorrow(b, inner);
    if (inner.kind === "bytes" && inner.ty === expr.ty) return { kind: "use", operand: buildOperand(b, inner) };
  }
  let borrow: BorrowKind = "shared";
  if (expr.ty.kind === "pointer") borrow = isMutable ? "rawMut" : "rawConst";
  else if (isMutable) borrow = expr.isImplicit ? "twoPhase" : "mutable";
  return { kind: "borrow", borrow, place: buildPlace(b, operand, isMutable ? "any" : "shared") };
}

function buildAdt(b: Builder, expr: TypedExprOf<"adt">): Rvalue {
  const { variant, fields } = expr;
  const values = fields.map((field) => field.value);
  const given = expr.base ? values.map((value) => buildHeldOperand(b, value)) : buildOperands(b, values);
  if (variant.adt.adtKind === "union")
    return { kind: "aggregate", variant, operands: given, unionField: fields[0].index };
  const operands = new Array<Operand>(variant.fields.length);
  for (let at = 0; at < fields.length; at++) operands[fields[at].index] = given[at];
  if (expr.base) {
    const base = buildPlace(b, expr.base);
    for (const field of variant.fields) {
      const ty = fieldTypeIn(b.cx, b.owner, base.ty, field);
      operands[field.index] ??= b.consume(base.field(field.index, ty), expr.span);
    }
  }
  return { kind: "aggregate", variant, operands };
}

function buildCall(b: Builder, expr: TypedExprOf<"call">): Rvalue {
  const [receiver] = expr.args;
  const isUnsized =
    receiver?.kind === "deref" && receiver.operand.ty.kind === "adt" && !isSized(b.cx, b.owner, receiver.ty);
  if (isUnsized) {
    // An unsized value fits no temporary, so its box is held instead.
    const box = b.newLocal("temporary", receiver.operand.ty, receiver.span);
    buildInto(b, box.place, receiver.operand);
    b.schedule(box, b.temporaryScope);
    const [callee, ...rest] = buildOperands(b, [expr.callee, ...expr.args.slice(1)]);
    return {
      kind: "call",
      callee,
      args: [b.consume(box.place.deref(), receiver.span), ...rest],
      nameSpan: expr.nameSpan,
    };
  }
  const [callee, ...args] = buildOperands(b, [expr.callee, ...expr.args]);
  return { kind: "call", callee, args, nameSpan: expr.nameSpan };
}

function buildClosureCall(b: Builder, { callee, args }: TypedExprOf<"closureCall">): Rvalue {
  const closure = callee.ty as ClosureTy;
  const { kind } = closureInfo(b.cx, closure.head);
  const environment =
    kind === "fnOnce"
      ? buildHeldOperand(b, callee)
      : borrowOperand(b, buildPlace(b, callee), kind === "fnMut", callee.span);
  return { kind: "closureCall", closure, args: [environment, ...buildOperands(b, args)] };
}

function buildClosure(b: Builder, { closure, span }: TypedExprOf<"closure">): Rvalue {
  b.closures.add(closure);
  const operands = closureInfo(b.cx, closure).captures.map(({ place: inner, mode, useSpan }) => {
    const place = inner.rebase(b.variable(inner.local.variable as Local, inner.local.place.ty));
    if (mode === "value") return b.consume(place, span);
    return borrowOperand(b, place, mode === "mutable", span, { closure, useSpan });
  });
  return { kind: "aggregate", variant: undefined, operands };
}

export function buildAssignment(b: Builder, { operator, place: target, value, span }: TypedExprOf<"assign">): void {
  if (!operator && assignInPlace(b, target, value, span)) return;
  // Reading the value in place is safe only if the target can neither change nor overlap it.
  const isDirect = target.kind === "local" && (operator !== undefined || value.kind === "local");
  const isSelf = target.kind === "local" && value.kind === "local" && target.local === value.local;
  const operand = isDirect && !isSelf ? buildOperand(b, value) : buildHeldOperand(b, value);
  const place = buildPlace(b, target);
  if (operator) {
    const left: Operand = { kind: "copy", ty: place.ty, place, span };
    emit(b, place, { kind: "binary", operator, left, right: operand }, span);
    return;
  }
  if (needsDrop(b.cx, place.ty)) b.push({ kind: "drop", place, isReplace: true, span: target.span });
  emit(b, place, { kind: "use", operand }, span);
}
