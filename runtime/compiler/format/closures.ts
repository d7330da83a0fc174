import type * as ast from "../syntax/ast.ts";
import { layoutBlockExpr, layoutStatementExpr, soleExpression } from "./blocks.ts";
import { hasMultilineHeader } from "./control-flow.ts";
import { coreOf, type ExprOf, layoutExpr } from "./expressions.ts";
import { layoutPattern } from "./patterns.ts";
import { concat, isMultiline, joinAll, type Layout, type Shape } from "./shape.ts";
import type { Source } from "./source.ts";
import { layoutBinder, layoutType } from "./types.ts";

type Closure = ExprOf<"closure">;

function layoutHead({ binder, isMove, parameters, returnType }: Closure, shape: Shape, source: Source): Layout {
  const open = `${layoutBinder(binder)}${isMove ? "move " : ""}|`;
  if (parameters.some(({ attributes }) => attributes.length > 0)) return undefined;
  const room = shape.after(open).reserve(3);
  const texts = parameters.map(({ pattern, type }) =>
    concat(layoutPattern(pattern, room, source), type ? concat(": ", layoutType(type, room, source)) : ""),
  );
  const list = room.fitOnLine(joinAll(texts, ", ")) ?? joinAll(texts, `,\n${" ".repeat(room.column)}`);
  return concat(open, list, "| ", returnType ? concat("-> ", layoutType(returnType, room, source), " ") : "");
}

/** The body without braces that it does not need. */
function bareBody({ body, returnType }: Closure, source: Source): ast.Expr {
  const isPlainBlock = body.kind === "block" && body.flavor === "plain" && !body.label;
  return (isPlainBlock && !returnType && !source.isInMacro && soleExpression(body.block, source)) || body;
}

function needsBraces(body: ast.Expr, source: Source): boolean {
  return !source.isInMacro && ["if", "while", "for"].includes(coreOf(body).kind);
}

function inBraces(body: ast.Expr, shape: Shape, source: Source): Layout {
  const isBreakable =
    body.kind === "block" ||
    !["call", "binary", "cast", "range", "index"].includes(body.kind) ||
    !startsWithBlock(body);
  return isBreakable
    ? concat("{", shape.nested.newline, layoutStatementExpr(body, shape.nested, source), shape.newline, "}")
    : undefined;
}

/** As a statement, such an expression would end at its first block. */
function startsWithBlock(expr: ast.Expr): boolean {
  return ["{", "if", "match", "loop", "while", "for", "unsafe"].includes(expr.span.trees[expr.span.from].text);
}

function layoutBare(body: ast.Expr, room: Shape, source: Source): Layout {
  const text = layoutExpr(body, room, source);
  const mayBeTall = source.isInMacro || ["match", "block", "loop", "struct"].includes(coreOf(body).kind);
  return text !== undefined && isMultiline(text) && !mayBeTall ? undefined : text;
}

export function layoutClosure(closure: Closure, shape: Shape, source: Source): Layout {
  const head = layoutHead(closure, shape, source);
  if (head === undefined) return undefined;
  const room = shape.after(head);
  const { body: written } = closure;
  const body = isMultiline(head) ? written : bareBody(closure, source);
  if (body === written && body.kind === "block") return concat(head, layoutBlockExpr(body, room, source, true));
  const bare = body !== written && needsBraces(body, source) ? undefined : layoutBare(body, room, source);
  return concat(head, bare ?? inBraces(body, shape, source));
}

/** A closure that is a call's last argument, and starts on the call's line. */
export function layoutLastClosure(closure: Closure, shape: Shape, source: Source): Layout {
  const head = layoutHead(closure, shape, source);
  if (head === undefined || isMultiline(head)) return undefined;
  const room = shape.after(head);
  const body = bareBody(closure, source);
  if (needsBraces(body, source))
    return concat(head, room.fitOnLine(layoutExpr(body, room, source)) ?? inBraces(body, shape, source));
  return hasMultilineHeader(body, room, source)
    ? concat(head, inBraces(body, shape, source))
    : layoutClosure(closure, shape, source);
}
