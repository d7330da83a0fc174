/**
 * Infers an expression and builds its typed node in the same walk. `expected` is a hint from the context: a rule may
 * use it, but the caller still has to coerce the result.
 */
import type { Expr } from "../../resolve/body.ts";
import { BOOL, NEVER, type Ty } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { checkArray, checkRange, checkRepeat, checkStruct, checkTuple } from "./aggregates.ts";
import { checkBlock } from "./blocks.ts";
import { checkCall, checkMethodCall } from "./calls.ts";
import { checkCast } from "./casts.ts";
import type { Checker } from "./checker.ts";
import { checkClosure } from "./closures.ts";
import { coerce } from "./coerce.ts";
import { checkBreak, checkFor, checkIf, checkLoop, checkMatch, checkReturn, checkWhile } from "./control.ts";
import { checkLiteral } from "./literals.ts";
import { checkAssignment, checkBinary, checkLogical, checkUnary } from "./operators.ts";
import { checkPath } from "./paths.ts";
import { checkPattern } from "./patterns.ts";
import { checkBorrow, checkDeref, checkField, checkIndex } from "./places.ts";
import { checkTry } from "./try.ts";

export type ExprOf<Kind extends Expr["kind"]> = Extract<Expr, { kind: Kind }>;

export function checkCoerced(c: Checker, expr: Expr, target: Ty): TypedExpr {
  return coerce(c, checkExpr(c, expr, target), target);
}

export function checkExpr(c: Checker, expr: Expr, expected: Ty | undefined): TypedExpr {
  const typed = checkExprKind(c, expr, expected);
  if (c.isNever(typed.ty)) c.diverges = true;
  return typed;
}

function checkExprKind(c: Checker, expr: Expr, expected: Ty | undefined): TypedExpr {
  const { span } = expr;
  switch (expr.kind) {
    case "literal":
      return checkLiteral(c, expr.literal, expected, span);
    case "path":
      return checkPath(c, expr.path);
    case "block":
      return checkBlock(c, expr, expected);
    case "tuple":
      return checkTuple(c, expr, expected);
    case "array":
      return checkArray(c, expr, expected);
    case "repeat":
      return checkRepeat(c, expr, expected);
    case "struct":
      return checkStruct(c, expr, expected);
    case "range":
      return checkRange(c, expr, expected);
    case "call":
      return checkCall(c, expr, expected);
    case "methodCall":
      return checkMethodCall(c, expr, expected);
    case "closure":
      return checkClosure(c, expr, expected);
    case "field":
      return checkField(c, expr);
    case "index":
      return checkIndex(c, expr);
    case "borrow":
      return checkBorrow(c, expr, expected);
    case "unary":
      return expr.operator === "*" ? checkDeref(c, expr) : checkUnary(c, expr, expr.operator, expected);
    case "binary":
      return checkBinary(c, expr);
    case "logical":
      return checkLogical(c, expr);
    case "assign":
      return checkAssignment(c, expr, expected);
    case "cast":
      return checkCast(c, expr);
    case "try":
      return checkTry(c, expr);
    case "let": {
      const scrutinee = checkExpr(c, expr.scrutinee, undefined);
      return { kind: "let", ty: BOOL, span, pattern: checkPattern(c, expr.pattern, scrutinee.ty), scrutinee };
    }
    case "if":
      return checkIf(c, expr, expected);
    case "match":
      return checkMatch(c, expr, expected);
    case "loop":
      return checkLoop(c, expr, expected);
    case "while":
      return checkWhile(c, expr);
    case "for":
      return checkFor(c, expr);
    case "break":
      return checkBreak(c, expr);
    case "continue":
      return { kind: "continue", ty: NEVER, span, target: expr.target };
    case "return":
      return checkReturn(c, expr);
    case "error":
      return c.reported(span);
  }
}
