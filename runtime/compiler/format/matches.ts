import type * as ast from "../syntax/ast.ts";
import { tokensOf } from "../syntax/token.ts";
import { isSkipped, withAttributes } from "./attributes.ts";
import { layoutBlockExpr, layoutStatementExpr, soleExpression } from "./blocks.ts";
import { beforeBrace, hasMultilineHeader } from "./control-flow.ts";
import { coreOf, type ExprOf, layoutExpr } from "./expressions.ts";
import { layoutPattern } from "./patterns.ts";
import {
  concat,
  firstLine,
  isMultiline,
  type Layout,
  lastLine,
  MAX_WIDTH,
  prefersNextLine,
  Shape,
  TAB,
} from "./shape.ts";
import { extentOf, type Source } from "./source.ts";

const RUNS_ON_FROM_ARROW = new Set([
  "loop",
  "match",
  "block",
  "closure",
  "array",
  "call",
  "methodCall",
  "macro",
  "struct",
  "tuple",
]);

export function layoutMatch(expr: ExprOf<"match">, shape: Shape, source: Source): Layout {
  const range = tokensOf(expr).at(-1);
  const room = new Shape(shape.indent, shape.column, MAX_WIDTH - shape.column).skip("match ".length);
  const header = concat("match ", layoutExpr(expr.scrutinee, room, source));
  if (header === undefined || range?.kind !== "group" || (range.trees[1]?.text === "!" && range.trees[0].text === "#"))
    return undefined;
  const rows = expr.arms.map((arm) => {
    const extent = extentOf(arm);
    const layout = isSkipped(arm)
      ? undefined
      : withAttributes(arm, layoutArm(arm, shape.nested, source), shape.nested, source);
    const text = source.orVerbatim(layout, extent, shape.indent + TAB);
    return { ...extent, text: text === layout || arm.body.kind === "block" ? text : `${text},` };
  });
  return header + beforeBrace(header, shape) + source.braced(rows, range, shape, "fields");
}

function layoutArm({ pattern, guard, body }: ast.Arm, shape: Shape, source: Source): Layout {
  const left = layoutPattern(pattern, shape.reserve(" => {".length), source);
  if (left === undefined || !guard) return left && layoutBody(left, body, false, shape, source);
  const isStub = lastLine(left).trim().length <= TAB;
  const sameLine =
    isMultiline(left) && !isStub ? undefined : layoutExpr(guard, shape.after(`${left} if `).reserve(5), source);
  if (sameLine !== undefined && (!isMultiline(sameLine) || isStub))
    return layoutBody(`${left} if ${sameLine}`, body, isMultiline(sameLine), shape, source);
  const head = concat(left, shape.nested.newline, "if ", layoutExpr(guard, shape.nested.skip(3).reserve(5), source));
  return head && layoutBody(head, body, true, shape, source);
}

/** The body without braces that it does not need. */
function bareBody(body: ast.Expr, room: Shape, source: Source): ast.Expr {
  const inner =
    body.kind === "block" && body.flavor === "plain" && !body.label && !source.isInMacro
      ? soleExpression(body.block, source)
      : undefined;
  return !inner || inner.kind === "macro" || hasMultilineHeader(inner, room, source)
    ? body
    : bareBody(inner, room, source);
}

function layoutBody(head: string, written: ast.Expr, hasTallGuard: boolean, shape: Shape, source: Source): Layout {
  const room = shape.after(`${head} => `).reserve(1);
  const body = bareBody(written, room, source);
  if (body.kind === "block") {
    const block = layoutBlockExpr(body, shape, source, body.flavor !== "plain" && !hasTallGuard);
    return `${head} =>${hasTallGuard && block !== "{}" ? shape.newline : " "}${block}${body.flavor === "plain" ? "" : ","}`;
  }
  const sameLine = hasTallGuard ? undefined : layoutStatementExpr(body, room, source);
  if (room.fitOnLine(sameLine) !== undefined) return `${head} => ${sameLine},`;
  const nextLine = layoutStatementExpr(body, shape.nested, source);
  const core = coreOf(body);
  const runsOn = RUNS_ON_FROM_ARROW.has((core.kind === "index" ? coreOf(core.base) : core).kind);
  const staysOnLine =
    sameLine !== undefined &&
    (nextLine === undefined ||
      (!prefersNextLine(sameLine, nextLine) && runsOn && firstLine(sameLine).length <= room.width));
  if (staysOnLine) return `${head} => ${sameLine},`;
  return concat(
    head,
    " =>",
    hasTallGuard ? shape.newline : " ",
    "{",
    shape.nested.newline,
    nextLine,
    shape.newline,
    "}",
  );
}
