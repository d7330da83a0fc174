import type * as ast from "../syntax/ast.ts";
import { layoutBlock, soleExpression } from "./blocks.ts";
import { type ExprOf, layoutExpr } from "./expressions.ts";
import { layoutPattern } from "./patterns.ts";
import { assignment, concat, endsInClosers, isMultiline, type Layout, lastLine, MAX_WIDTH, Shape } from "./shape.ts";
import type { Source } from "./source.ts";
import { nameOf } from "./types.ts";

/** The widest that `if a { b } else { c }` or `let a = b else { c };` may be on one line. */
export const ONE_LINE_BRANCH_WIDTH = 50;

type ControlFlow = ExprOf<"if" | "loop" | "while" | "for">;

/** All before the opening brace. */
function layoutHeader(expr: ControlFlow, shape: Shape, source: Source): Layout {
  const keyword = `${expr.kind !== "if" && expr.label ? `${nameOf(expr.label)}: ` : ""}${expr.kind}`;
  if (expr.kind === "loop") return keyword;
  const room = new Shape(shape.indent, shape.column, MAX_WIDTH - shape.column).after(`${keyword} `);
  if (expr.kind !== "for") return concat(keyword, " ", layoutExpr(expr.condition, room, source));
  const left = concat(layoutPattern(expr.pattern, room.reserve(3), source), " in");
  return concat(
    keyword,
    " ",
    assignment(left, room, (rest) => layoutExpr(expr.iterable, rest, source)),
  );
}

export function hasMultilineHeader(expr: ast.Expr, shape: Shape, source: Source): boolean {
  if (expr.kind === "match") return isMultiline(layoutExpr(expr.scrutinee, shape.skip(6).reserve(2), source) ?? "");
  if (expr.kind !== "if" && expr.kind !== "while" && expr.kind !== "for") return false;
  return shape.reserve(2).fitOnLine(layoutHeader(expr, shape, source)) === undefined;
}

/** The space or line break between a header and its `{`. */
export function beforeBrace(header: string, shape: Shape): string {
  if (!isMultiline(header)) return shape.column + header.length + 2 > MAX_WIDTH ? shape.newline : " ";
  return endsInClosers(header) && lastLine(header).search(/\S/) <= shape.column ? " " : shape.newline;
}

/** Only an `if` whose value is used, and not one that is a statement, may go on one line. */
export function layoutControlFlow(
  expr: ControlFlow,
  shape: Shape,
  source: Source,
  isValue: boolean,
  isElseIf = false,
): Layout {
  const header = layoutHeader(expr, shape, source);
  if (header === undefined) return undefined;
  const head = header + beforeBrace(header, shape);
  if (expr.kind !== "if") return head + layoutBlock(expr.body, shape, source);
  const { consequent, alternative } = expr;
  const oneLine =
    isValue && alternative?.kind === "block"
      ? layoutOneLineIf(header, consequent, alternative.block, shape, source)
      : undefined;
  if (oneLine !== undefined) return oneLine;
  const openBlock = (block: ast.Block): string =>
    layoutBlock(block, shape, source).replace(/^\{\}$/, `{${shape.newline}}`);
  if (!alternative) return head + (isElseIf ? openBlock(consequent) : layoutBlock(consequent, shape, source));
  const between = source.lines([], { start: consequent.span.end, end: alternative.span.start }, shape);
  const rest =
    alternative.kind === "block"
      ? openBlock(alternative.block)
      : alternative.kind === "if"
        ? layoutControlFlow(alternative, Shape.line(shape.indent).skip("} else ".length), source, false, true)
        : undefined;
  return concat(head, openBlock(consequent), between ? `${between}${shape.newline}else ` : " else ", rest);
}

function layoutOneLineIf(
  header: string,
  consequent: ast.Block,
  alternative: ast.Block,
  shape: Shape,
  source: Source,
): Layout {
  const [first, second] = [consequent, alternative].map((block) => {
    const value = soleExpression(block, source);
    return value && layoutExpr(value, shape, source);
  });
  return shape.limit(ONE_LINE_BRANCH_WIDTH).fitOnLine(concat(header, " { ", first, " } else { ", second, " }"));
}
