import type * as ast from "../../syntax/ast.ts";
import type { ArithmeticOperator, BinaryOperator, Expr } from "../body.ts";
import { parseExprOutput } from "../macro-calls.ts";
import type { Scope } from "../scope.ts";
import { isEnabled } from "./blocks.ts";
import { lowerControlFlow } from "./control-flow.ts";
import { isDestructuring, lowerDestructuringAssignment } from "./destructuring.ts";
import { lowerExpansion, nested } from "./nesting.ts";
import { lowerPath } from "./paths.ts";
import { lowerConstRef, lowerGenericArgs, lowerType } from "./types.ts";

export const ASYNC_IS_UNSUPPORTED = "`async` and `.await` are not supported: a Solana program runs synchronously";

const COMPARISONS_ENDING_IN_EQUALS = new Set(["==", "!=", "<=", ">="]);

export function lowerExpr(expr: ast.Expr, scope: Scope): Expr {
  return nested(expr, scope, lowerExprForm);
}

function lowerList(exprs: readonly ast.Expr[], scope: Scope): Expr[] {
  const lowered: Expr[] = [];
  for (const expr of exprs) {
    if (expr.kind !== "attributed") lowered.push(lowerExpr(expr, scope));
    else if (isEnabled(expr.attributes, scope)) lowered.push(lowerExpr(expr.inner, scope));
  }
  return lowered;
}

function lowerExprForm(expr: ast.Expr, scope: Scope): Expr {
  const { span } = expr;
  switch (expr.kind) {
    case "literal":
      return { kind: "literal", literal: expr.literal, span };
    case "path":
      return { kind: "path", path: lowerPath(expr.path, "value", scope), span };
    case "parenthesized":
      return lowerExpr(expr.inner, scope);
    case "attributed":
      if (isEnabled(expr.attributes, scope)) return lowerExpr(expr.inner, scope);
      return reportExpr("`cfg` cannot remove an expression here", expr, scope);
    case "tuple":
    case "array":
      return { kind: expr.kind, elements: lowerList(expr.elements, scope), span };
    case "repeat":
      return {
        kind: "repeat",
        element: lowerExpr(expr.element, scope),
        length: lowerConstRef(expr.length, scope),
        span,
      };
    case "struct":
      return lowerStruct(expr, scope);
    case "call": {
      const written = expr.callee;
      const callee: Expr =
        written.kind === "path"
          ? { kind: "path", path: lowerPath(written.path, "callee", scope), span: written.span }
          : lowerExpr(written, scope);
      return { kind: "call", callee, args: lowerList(expr.args, scope), span };
    }
    case "methodCall": {
      const { name, span: nameSpan, args } = expr.method;
      const receiver = lowerExpr(expr.receiver, scope);
      scope.crate.names?.memberNames.add(name);
      return {
        kind: "methodCall",
        receiver,
        name,
        nameSpan,
        genericArgs: lowerGenericArgs(args, scope),
        args: lowerList(expr.args, scope),
        span,
      };
    }
    case "field":
      return { kind: "field", base: lowerExpr(expr.base, scope), name: expr.name.name, nameSpan: expr.name.span, span };
    case "index":
      return { kind: "index", base: lowerExpr(expr.base, scope), index: lowerExpr(expr.index, scope), span };
    case "unary":
      return { kind: "unary", operator: expr.operator, operand: lowerExpr(expr.operand, scope), span };
    case "binary":
      return lowerBinary(expr, scope);
    case "borrow":
      return {
        kind: "borrow",
        isMutable: expr.isMutable,
        isRaw: expr.isRaw,
        operand: lowerExpr(expr.operand, scope),
        span,
      };
    case "cast":
      return { kind: "cast", operand: lowerExpr(expr.operand, scope), type: lowerType(expr.type, scope), span };
    case "range": {
      const start = expr.start && lowerExpr(expr.start, scope);
      return { kind: "range", start, end: expr.end && lowerExpr(expr.end, scope), isInclusive: expr.isInclusive, span };
    }
    case "try":
      return { kind: "try", operand: lowerExpr(expr.operand, scope), span };
    case "macro":
      return lowerExpansion(expr.call, scope, parseExprOutput, lowerExpr);
    case "let":
      return reportExpr("expected expression, found `let`, which can only be a statement or a condition", expr, scope);
    case "underscore":
      return reportExpr("in an expression, `_` can only be on the left of an assignment", expr, scope);
    case "async":
      return reportExpr(ASYNC_IS_UNSUPPORTED, expr, scope);
    case "error":
      return { kind: "error", span };
    default:
      return lowerControlFlow(expr, scope);
  }
}

function reportExpr(message: string, { span }: ast.Expr, scope: Scope): Expr {
  scope.error(undefined, message, span);
  return { kind: "error", span };
}

function lowerBinary(expr: ast.Expr & { readonly kind: "binary" }, scope: Scope): Expr {
  const { operator, span } = expr;
  if (operator === "=" && isDestructuring(expr.left, scope))
    return lowerDestructuringAssignment(expr.left, expr.right, span, scope);
  const left = lowerExpr(expr.left, scope);
  const right = lowerExpr(expr.right, scope);
  if (operator === "&&" || operator === "||") return { kind: "logical", operator, left, right, span };
  if (!operator.endsWith("=") || COMPARISONS_ENDING_IN_EQUALS.has(operator)) {
    return { kind: "binary", operator: operator as BinaryOperator, left, right, span };
  }
  const arithmetic = operator === "=" ? undefined : (operator.slice(0, -1) as ArithmeticOperator);
  return { kind: "assign", operator: arithmetic, place: left, value: right, span };
}

function lowerStruct(expr: ast.Expr & { readonly kind: "struct" }, scope: Scope): Expr {
  const { span } = expr;
  const path = lowerPath(expr.path, "struct", scope);
  const fields = expr.fields
    .filter(({ attributes }) => isEnabled(attributes, scope))
    .map(({ name, value }) => ({ name: name.name, nameSpan: name.span, value: lowerExpr(value, scope) }));
  if (!expr.hasRest) return { kind: "struct", path, fields, base: expr.base && lowerExpr(expr.base, scope), span };
  scope.error("E0797", "base expression required after `..`", span, { help: "write `..Default::default()`" });
  return { kind: "error", span };
}
