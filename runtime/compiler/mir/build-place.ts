/** Builds expressions as places and as operands. */
import { pointerType, referenceType } from "../types/ty.ts";
import type { TypedExpr } from "../types/typed-tree.ts";
import { buildInto } from "./build-value.ts";
import type { Builder } from "./builder.ts";
import type { Operand } from "./mir.ts";
import type { Place } from "./place.ts";
import { isPromotable } from "./promotion.ts";
import { knownLength } from "./type-properties.ts";

/** A `shared` place is only borrowed immutably or copied from, so a constant may stay in read-only data. */
export type PlaceUse = "shared" | "any";

function isPlaceExpr({ kind }: TypedExpr): boolean {
  return kind === "local" || kind === "field" || kind === "deref" || kind === "index" || kind === "static";
}

function holdOperand(b: Builder, operand: Operand, expr: TypedExpr): Place {
  const { place } = b.newLocal("temporary", operand.ty, expr.span);
  b.assign(place, { kind: "use", operand }, expr.span);
  return place;
}

/** Evaluates an expression into a temporary that lasts to the end of the statement, or longer if it is extended. */
export function buildTemporary(b: Builder, expr: TypedExpr, scope = b.extended.get(expr) ?? b.temporaryScope): Place {
  const local = b.newLocal("temporary", expr.ty, expr.span);
  b.startStorage(local);
  buildInto(b, local.place, expr);
  b.schedule(local, scope);
  return local.place;
}

/** Evaluates a number or a pointer into a temporary that nothing can borrow, and which so needs no scope. */
function buildScalar(b: Builder, expr: TypedExpr): Place {
  const { place } = b.newLocal("temporary", expr.ty, expr.span);
  buildInto(b, place, expr);
  return place;
}

export function buildPlace(b: Builder, expr: TypedExpr, use: PlaceUse = "any"): Place {
  switch (expr.kind) {
    case "local":
      return b.variable(expr.local, expr.ty);
    case "field":
      return buildPlace(b, expr.base, use).field(expr.index, expr.ty);
    case "deref": {
      const { operand } = expr;
      if (operand.ty.kind === "adt" || isPlaceExpr(operand)) return buildPlace(b, operand).deref();
      return buildScalar(b, operand).deref();
    }
    case "index": {
      const base = buildPlace(b, expr.base, use);
      const index = buildScalar(b, expr.index).local;
      b.push({ kind: "boundsCheck", place: base, index, span: expr.span });
      return base.project({ kind: "index", index }, expr.ty);
    }
    case "static": {
      const ty = expr.def.isMutable ? pointerType(expr.ty, true) : referenceType(expr.ty, false);
      const address = holdOperand(b, { kind: "static", ty, def: expr.def }, expr);
      address.local.staticDef = expr.def;
      return address.deref();
    }
    default: {
      const isEmptyArray = expr.kind === "array" && knownLength(expr.ty) === 0;
      if (!isEmptyArray && (use === "any" || !isPromotable(b, expr))) return buildTemporary(b, expr);
      // Even `&mut []` is `'static`, as there is nothing in it to change.
      return holdOperand(b, { kind: "promoted", ty: referenceType(expr.ty, use === "any"), expr }, expr).deref();
    }
  }
}

export function constantOperand(b: Builder, expr: TypedExpr): Operand | undefined {
  const { ty } = expr;
  switch (expr.kind) {
    case "integer":
      return { kind: "integer", ty, value: expr.value };
    case "function":
      return { kind: "zeroSized", ty };
    case "tuple":
      return expr.elements.length === 0 ? { kind: "zeroSized", ty } : undefined;
    case "float":
    case "bytes":
    case "const":
    case "constParam":
      return { kind: "constant", ty, expr };
    case "block":
      return expr.flavor === "const" && expr !== b.constantRoot ? { kind: "constant", ty, expr } : undefined;
    case "array": {
      const isTable = expr.elements.length > 2 && expr.elements.every((element) => element.kind === "integer");
      return isTable ? { kind: "constant", ty, expr } : undefined;
    }
    default:
      return undefined;
  }
}

/** Reads a place expression. The read happens where the operand is used. */
export function consumePlace(b: Builder, expr: TypedExpr): Operand {
  let root = expr;
  while (root.kind === "field" || root.kind === "index") root = root.base;
  const isTable = root.kind === "const" && root !== expr && b.isCopy(expr.ty);
  return b.consume(buildPlace(b, expr, isTable ? "shared" : "any"), expr.span);
}

/** Evaluates an expression now, so that nothing evaluated later can change it. */
export function buildHeldOperand(b: Builder, expr: TypedExpr): Operand {
  return constantOperand(b, expr) ?? b.operandTemporary(expr.ty, expr.span, (place) => buildInto(b, place, expr));
}

/** An operand that must be used before anything else is evaluated. */
export function buildOperand(b: Builder, expr: TypedExpr): Operand {
  return isPlaceExpr(expr) ? consumePlace(b, expr) : buildHeldOperand(b, expr);
}

function isPlainPlace(expr: TypedExpr): boolean {
  if (expr.kind === "field") return isPlainPlace(expr.base);
  return expr.kind === "deref" ? isPlainPlace(expr.operand) : expr.kind === "local";
}

/** Evaluates expressions in order. Places that nothing with an effect follows are read where they are. */
export function buildOperands(b: Builder, exprs: readonly TypedExpr[]): Operand[] {
  let lastEffect = exprs.length - 1;
  while (lastEffect >= 0 && (isPlainPlace(exprs[lastEffect]) || constantOperand(b, exprs[lastEffect]))) lastEffect--;
  return exprs.map((expr, index) => (index < lastEffect ? buildHeldOperand(b, expr) : buildOperand(b, expr)));
}
