import type * as ast from "../syntax/ast.ts";
import { attributeRows, isSkipped, withAttributes } from "./attributes.ts";
import { layoutControlFlow, ONE_LINE_BRANCH_WIDTH } from "./control-flow.ts";
import { type ExprOf, layoutExpr } from "./expressions.ts";
import { itemRows } from "./items.ts";
import { layoutMacroCall } from "./macros.ts";
import { layoutPattern } from "./patterns.ts";
import { assignment, concat, endsInClosers, isMultiline, type Layout, lastLine, Shape } from "./shape.ts";
import { extentOf, type Row, type Source } from "./source.ts";
import { layoutType, nameOf } from "./types.ts";

/** The expression that is all of a block, comments included. */
export function soleExpression({ statements, innerAttributes, span }: ast.Block, source: Source): ast.Expr | undefined {
  const [only] = statements;
  if (statements.length !== 1 || innerAttributes.length + only.attributes.length > 0 || source.hasComment(span))
    return undefined;
  return only.kind === "expression" && !only.hasSemicolon ? only.value : undefined;
}

export function layoutBlock(block: ast.Block, { indent }: Shape, source: Source): string {
  const shape = Shape.line(indent);
  const layout = (): string => {
    const { nested } = shape;
    const rows = attributeRows(block.innerAttributes, nested, source);
    let items: ast.Item[] = [];
    for (const statement of block.statements) {
      if (statement.kind === "item") items.push(statement.item);
      else {
        rows.push(
          ...itemRows(items, nested, source),
          statementRow(statement, statement === block.statements.at(-1), nested, source),
        );
        items = [];
      }
    }
    return source.braced([...rows, ...itemRows(items, nested, source)], block.span, shape);
  };
  return source.withFlag("needsOneLineChain", false, () => source.remember(block, shape, layout) as string);
}

export function layoutBlockExpr(
  { block, flavor, label }: ExprOf<"block">,
  shape: Shape,
  source: Source,
  allowsOneLine: boolean,
): string {
  const prefix = `${label ? `${nameOf(label)}: ` : ""}${flavor === "plain" ? "" : `${flavor} `}`;
  const value = allowsOneLine ? soleExpression(block, source) : undefined;
  const oneLine = value && shape.fitOnLine(concat(prefix, "{ ", layoutExpr(value, shape.after(prefix), source), " }"));
  return oneLine ?? prefix + layoutBlock(block, shape, source);
}

/** An expression at the start of a statement or an arm. */
export function layoutStatementExpr(expr: ast.Expr, shape: Shape, source: Source): Layout {
  if (expr.kind === "if") return layoutControlFlow(expr, shape, source, false);
  return expr.kind === "block"
    ? layoutBlockExpr(expr, shape, source, expr.flavor !== "plain")
    : layoutExpr(expr, shape, source);
}

function statementRow(statement: ast.Statement, isLast: boolean, shape: Shape, source: Source): Row {
  const extent = extentOf(statement);
  const layout = isSkipped(statement)
    ? undefined
    : withAttributes(statement, layoutStatement(statement, isLast, shape, source), shape, source);
  return { ...extent, text: source.orVerbatim(layout, extent, shape.indent) };
}

function layoutStatement(statement: ast.Statement, isLast: boolean, shape: Shape, source: Source): Layout {
  if (statement.kind === "let") return layoutLet(statement, shape, source);
  if (statement.kind === "item") return undefined;
  if (statement.kind === "macro") {
    const semicolon = statement.hasSemicolon ? ";" : "";
    return concat(layoutMacroCall(statement.call, shape.reserve(semicolon.length), source), semicolon);
  }
  const { value, hasSemicolon } = statement;
  const isJump = value.kind === "return" || value.kind === "break" || value.kind === "continue";
  const semicolon = hasSemicolon || (isJump && isLast && !source.isInMacro) ? ";" : "";
  return concat(layoutStatementExpr(value, shape.reserve(semicolon.length), source), semicolon);
}

function layoutLet(
  { pattern, type, initializer, otherwise }: ast.Statement & { kind: "let" },
  shape: Shape,
  source: Source,
): Layout {
  const room = shape.reserve(1);
  let text = concat("let ", layoutPattern(pattern, room.skip(4), source));
  if (text !== undefined && type)
    text = concat(text, ": ", layoutType(type, room.after(`${text}: `).reserve(1), source));
  if (initializer) text = assignment(concat(text, " ="), room, (rest) => layoutExpr(initializer, rest, source));
  if (text === undefined || !otherwise) return concat(text, ";");
  const value = soleExpression(otherwise, source);
  const oneLine =
    value &&
    shape.limit(ONE_LINE_BRANCH_WIDTH).fitOnLine(concat(text, " else { ", layoutExpr(value, shape, source), " };"));
  const endsAtMargin = endsInClosers(text) && lastLine(text).search(/\S/) === shape.indent;
  const keepsLine = isMultiline(text) ? endsAtMargin : shape.fitOnLine(`${text} else {`) !== undefined;
  return oneLine ?? `${text}${keepsLine ? " " : shape.newline}else ${layoutBlock(otherwise, shape, source)};`;
}
