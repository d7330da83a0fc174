/** `(a, b.c) = value` becomes `{ let (first, second) = value; a = first; b.c = second; }`. */
import type * as ast from "../../syntax/ast.ts";
import type { Span } from "../../syntax/span.ts";
import type { Expr, Local, Pattern, Statement } from "../body.ts";
import type { Scope } from "../scope.ts";
import { lowerExpr } from "./expressions.ts";
import { lookupName } from "./names.ts";
import { loneName, lowerPath, resolvedPath } from "./paths.ts";
import { splitAtRest } from "./patterns.ts";

export function isDestructuring(place: ast.Expr, scope: Scope): boolean {
  switch (place.kind) {
    case "tuple":
    case "array":
    case "struct":
    case "underscore":
      return true;
    case "parenthesized":
      return isRest(place.inner) || isDestructuring(place.inner, scope);
    case "call":
      return place.callee.kind === "path" && isConstructor(place.callee.path, scope);
    default:
      return false;
  }
}

/** A longer path is judged by its capital, so that `Type::function() = x` is reported as no place to assign to. */
function isConstructor(path: ast.Path, scope: Scope): boolean {
  const name = loneName(path);
  if (!name) return /^[A-Z]/.test(path.segments[path.segments.length - 1].name);
  const kind = lookupName(name, "value", scope)?.target.kind;
  return kind === "adt" || kind === "variant" || kind === "selfType";
}

function isRest(expr: ast.Expr): boolean {
  return expr.kind === "range" && !expr.start && !expr.end;
}

export function lowerDestructuringAssignment(left: ast.Expr, right: ast.Expr, span: Span, scope: Scope): Expr {
  const assignments: Statement[] = [];

  const toElements = (written: readonly ast.Expr[]): { elements: Pattern[]; rest: number | undefined } => {
    const { others, rest } = splitAtRest(written, isRest, scope);
    return { elements: others.map(toPattern), rest };
  };

  const toPattern = (place: ast.Expr): Pattern => {
    const { span } = place;
    if (place.kind === "underscore") return { kind: "wildcard", span };
    if (place.kind === "tuple") return { kind: "tuple", ...toElements(place.elements), span };
    if (place.kind === "parenthesized")
      return isRest(place.inner) ? { kind: "tuple", elements: [], rest: 0, span } : toPattern(place.inner);
    if (place.kind === "array") {
      const { elements, rest } = toElements(place.elements);
      if (rest === undefined) return { kind: "slice", prefix: elements, rest, suffix: [], span };
      return {
        kind: "slice",
        prefix: elements.slice(0, rest),
        rest: { kind: "wildcard", span },
        suffix: elements.slice(rest),
        span,
      };
    }
    if (place.kind === "struct") {
      if (place.base) scope.error("E0797", "a destructuring assignment cannot have a base after `..`", place.base.span);
      const fields = place.fields.map(({ name, value }) => ({
        name: name.name,
        nameSpan: name.span,
        value: toPattern(value),
      }));
      return {
        kind: "struct",
        path: lowerPath(place.path, "struct", scope),
        fields,
        hasRest: place.hasRest || !!place.base,
        span,
      };
    }
    if (place.kind === "call" && place.callee.kind === "path" && isConstructor(place.callee.path, scope)) {
      return {
        kind: "tupleStruct",
        path: lowerPath(place.callee.path, "tuplePattern", scope),
        ...toElements(place.args),
        span,
      };
    }
    const local: Local = { kind: "local", name: "_part", span, isMutable: false };
    const part: Expr = { kind: "path", path: resolvedPath(local, span), span };
    const value: Expr = { kind: "assign", operator: undefined, place: lowerExpr(place, scope), value: part, span };
    assignments.push({ kind: "expression", value, hasSemicolon: true, span });
    return { kind: "binding", local, byReference: undefined, subpattern: undefined, span };
  };

  const pattern = toPattern(left);
  const binding: Statement = {
    kind: "let",
    pattern,
    type: undefined,
    initializer: lowerExpr(right, scope),
    otherwise: undefined,
    span,
  };
  return {
    kind: "block",
    statements: [binding, ...assignments],
    tail: undefined,
    flavor: "plain",
    target: undefined,
    module: undefined,
    span,
  };
}
