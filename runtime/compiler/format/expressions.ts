import type * as ast from "../syntax/ast.ts";
import { tokensOf } from "../syntax/token.ts";
import { withAttributes } from "./attributes.ts";
import { layoutBlockExpr } from "./blocks.ts";
import { layoutChain } from "./chains.ts";
import { layoutClosure, layoutLastClosure } from "./closures.ts";
import { hasMultilineHeader, layoutControlFlow } from "./control-flow.ts";
import { layoutFields } from "./fields.ts";
import { type Element, isShortHead, layoutList } from "./lists.ts";
import { layoutMacroCall } from "./macros.ts";
import { layoutMatch } from "./matches.ts";
import { layoutPattern } from "./patterns.ts";
import { assignment, concat, isMultiline, joinAll, type Layout, lastLine, type Shape, TAB } from "./shape.ts";
import { extentOf, type Source } from "./source.ts";
import { layoutPath, layoutType, nameOf } from "./types.ts";

export type ExprOf<Kind extends ast.Expr["kind"]> = ast.Expr & { readonly kind: Kind };

export function layoutExpr(expr: ast.Expr, shape: Shape, source: Source): Layout {
  return shape.width < 0 ? undefined : source.remember(expr, shape, () => layoutExprForm(expr, shape, source));
}

/** The operand under any `&`, `?`, `as` and unary operators. */
export function coreOf(expr: ast.Expr): ast.Expr {
  return "operand" in expr ? coreOf(expr.operand) : expr;
}

function layoutExprForm(expr: ast.Expr, shape: Shape, source: Source): Layout {
  const prefixed = (prefix: Layout, operand: ast.Expr): Layout =>
    prefix === undefined ? prefix : concat(prefix, layoutExpr(operand, shape.after(prefix), source));
  switch (expr.kind) {
    case "literal":
      return /^[bc]?r/.test(source.slice(expr.span)) && isMultiline(source.slice(expr.span))
        ? source.slice(expr.span)
        : shape.fit(source.slice(expr.span));
    case "path":
      return layoutPath(expr.path, shape, source);
    case "parenthesized":
      return concat("(", layoutExpr(expr.inner, shape.skip(1).reserve(1), source), ")");
    case "attributed":
      return withAttributes(
        { attributes: expr.attributes, span: expr.inner.span },
        layoutExpr(expr.inner, shape, source),
        shape,
        source,
      );
    case "tuple":
      return layoutArguments("", "()", expr.elements, expr, shape, source);
    case "array":
      return layoutArguments("", "[]", expr.elements, expr, shape, source);
    case "repeat":
      return layoutRepeat(expr.element, expr.length, shape, source);
    case "struct":
      return layoutStruct(expr, shape, source);
    case "call":
      return layoutArguments(layoutExpr(expr.callee, shape, source), "()", expr.args, expr, shape, source);
    case "methodCall":
    case "field":
    case "try":
      return layoutChain(expr, shape, source);
    case "index":
      return layoutIndex(expr, shape, source);
    case "unary":
      return prefixed(expr.operator, expr.operand);
    case "borrow":
      return prefixed(
        `&${expr.isRaw ? "raw " : ""}${expr.isMutable ? "mut " : expr.isRaw ? "const " : ""}`,
        expr.operand,
      );
    case "binary":
      return layoutBinary(expr, shape, source);
    case "cast":
      return layoutPair(
        layoutExpr(expr.operand, shape, source),
        " as ",
        (room) => layoutType(expr.type, room, source),
        shape,
      );
    case "range": {
      const start = expr.start ? layoutExpr(expr.start, shape, source) : "";
      const operator = `${start?.endsWith(".") ? " " : ""}${expr.isInclusive ? "..=" : ".."}`;
      const { end } = expr;
      return end
        ? layoutPair(start, operator, (room) => layoutExpr(end, room, source), shape)
        : concat(start, operator);
    }
    case "let":
      return assignment(
        concat("let ", layoutPattern(expr.pattern, shape.skip(4).reserve(2), source), " ="),
        shape,
        (room) => layoutExpr(expr.scrutinee, room, source),
      );
    case "break":
    case "continue":
    case "return": {
      const head = expr.label ? `${expr.kind} ${nameOf(expr.label)}` : expr.kind;
      return expr.value ? prefixed(`${head} `, expr.value) : head;
    }
    case "block":
      return layoutBlockExpr(expr, shape, source, true);
    case "if":
    case "loop":
    case "while":
    case "for":
      return layoutControlFlow(expr, shape, source, true);
    case "match":
      return layoutMatch(expr, shape, source);
    case "closure":
      return layoutClosure(expr, shape, source);
    case "macro":
      return layoutMacroCall(expr.call, shape, source);
    default:
      return source.verbatim(expr.span, shape.indent);
  }
}

/** The brackets are the last token of `whole`. */
export function layoutArguments(
  head: Layout,
  brackets: "()" | "[]",
  values: readonly ast.Expr[],
  whole: ast.Expr,
  shape: Shape,
  source: Source,
): Layout {
  const range = tokensOf(whole).at(-1);
  if (head === undefined || range?.kind !== "group") return undefined;
  const needsComma = whole.kind === "tuple" && values.length === 1;
  const trailingComma = source.isInMacro ? range.trees.at(-1)?.text === "," : needsComma || undefined;
  return layoutList(
    { head, brackets, range, elements: exprElements(values, head, source), trailingComma },
    shape,
    source,
  );
}

const RUNS_ON_WHEN_ALONE = new Set([
  "match",
  "if",
  "for",
  "loop",
  "while",
  "array",
  "struct",
  "macro",
  "call",
  "methodCall",
  "tuple",
]);

export function exprElements(values: readonly ast.Expr[], head: string, source: Source): Element[] {
  const isAlone = values.length === 1;
  const isHugged = isAlone && isShortHead(head);
  const closureCount = values.filter(({ kind }) => kind === "closure").length;
  return values.map((value) => {
    const core = coreOf(value);
    const layout = (shape: Shape): Layout => layoutExpr(value, shape, source);
    const runOn = (shape: Shape): Layout => {
      if (value.kind === "closure") return closureCount > 1 ? undefined : layoutLastClosure(value, shape, source);
      if (hasMultilineHeader(value, shape, source)) return undefined;
      return core.kind === "methodCall" && !isHugged && !head.endsWith("!")
        ? source.withFlag("needsOneLineChain", true, () => layout(shape))
        : layout(shape);
    };
    const isBlockLike =
      core.kind === "closure" || core.kind === "block" || (core.kind === "macro" && core.call.input.text === "{");
    const canRunOn =
      value.kind !== "attributed" && (isHugged || isBlockLike || (isAlone && RUNS_ON_WHEN_ALONE.has(core.kind)));
    return {
      ...extentOf(value),
      layout,
      runOn: canRunOn ? runOn : undefined,
      isCall: core.kind === "call" || core.kind === "macro",
      isSimple: isSimple(value),
    };
  });
}

function isSimple(expr: ast.Expr): boolean {
  const core = coreOf(expr);
  if (core.kind === "path") return core.path.segments.length === 1 && !core.path.qualifier;
  if (core.kind === "index") return isSimple(core.base) && isSimple(core.index);
  if (core.kind === "repeat") return isSimple(core.element) && isSimple(core.length);
  return core.kind === "literal" || (core.kind === "field" && isSimple(core.base));
}

export function layoutRepeat(element: ast.Expr, length: ast.Expr, shape: Shape, source: Source): Layout {
  const room = shape.reserve(1);
  const left = concat("[", layoutExpr(element, room.skip(1).reserve(1), source), ";");
  return concat(
    assignment(left, room, (rest) => layoutExpr(length, rest, source)),
    "]",
  );
}

function layoutIndex({ base, index }: ExprOf<"index">, shape: Shape, source: Source): Layout {
  const head = layoutExpr(base, shape, source);
  if (head === undefined) return undefined;
  const sameLine = layoutExpr(index, shape.after(`${head}[`).reserve(1), source);
  if (sameLine !== undefined && !isMultiline(sameLine)) return `${head}[${sameLine}]`;
  const nextLine = layoutExpr(index, shape.nested.skip(1).reserve(1 + shape.reserved), source);
  const isBetter = nextLine !== undefined && (sameLine === undefined || !isMultiline(nextLine));
  return isBetter ? `${head}${shape.nested.newline}[${nextLine}]` : concat(head, "[", sameLine, "]");
}

function layoutStruct(expr: ExprOf<"struct">, shape: Shape, source: Source): Layout {
  const range = tokensOf(expr).at(-1) ?? expr.span;
  const fields = expr.fields.map((field) => {
    const name = nameOf(field.name);
    const layoutField = (room: Shape): Layout => {
      if (field.span === field.value.span) return name;
      const sameLine = concat(name, ": ", layoutExpr(field.value, room.skip(name.length + 2), source));
      return sameLine ?? concat(name, ":", room.nested.newline, layoutExpr(field.value, room.nested, source));
    };
    return { ...extentOf(field), layout: (room: Shape) => withAttributes(field, layoutField(room), room, source) };
  });
  const { base } = expr;
  const start = source.text.lastIndexOf("..", (base?.span.start ?? range.end) - 2);
  const layoutRest = (room: Shape): Layout => concat("..", base ? layoutExpr(base, room.skip(2), source) : "");
  const rest = base || expr.hasRest ? { start, end: base?.span.end ?? start + 2, layout: layoutRest } : undefined;
  return layoutFields(layoutPath(expr.path, shape.reserve(2), source), fields, rest, range, shape, source);
}

/** Two parts around an operator, which starts the second line if they need two. */
function layoutPair(left: Layout, operator: string, right: (shape: Shape) => Layout, shape: Shape): Layout {
  if (left === undefined) return undefined;
  const room = shape.after(left + operator);
  const sameLine = room.fit(right(room));
  if (sameLine !== undefined && (!isMultiline(sameLine) || left.length <= TAB || /^.*\{\n/.test(sameLine)))
    return left + operator + sameLine;
  const start = operator.trimStart();
  return concat(left, shape.nested.newline, start, right(shape.nested.skip(start.length).reserve(shape.reserved)));
}

function layoutBinary(expr: ExprOf<"binary">, shape: Shape, source: Source): Layout {
  const { operator } = expr;
  if (/^(?:[-+*/%^&|]|<<|>>)?=$/.test(operator)) {
    const left = concat(layoutExpr(expr.left, shape.reserve(operator.length + 1), source), " ", operator);
    return assignment(left, shape, (room) => layoutExpr(expr.right, room, source));
  }
  const operands: ast.Expr[] = [];
  let first: ast.Expr = expr;
  for (; first.kind === "binary" && first.operator === operator; first = first.left) operands.unshift(first.right);
  const nested = shape.nested.reserve(shape.reserved).skip(operator.length + 1);
  const texts = [layoutExpr(first, shape, source), ...operands.map((operand) => layoutExpr(operand, nested, source))];

  const leading = shape.fitOnLine(concat(joinAll(texts.slice(0, -1), ` ${operator} `), ` ${operator} `));
  const last = leading === undefined ? undefined : layoutExpr(expr.right, shape.after(leading), source);
  const hasLet = [first, ...operands].some(({ kind }) => kind === "let");
  if (
    leading !== undefined &&
    last !== undefined &&
    !hasLet &&
    (!isMultiline(last) || (leading.length <= TAB && !last.startsWith("(")))
  ) {
    const oneLine = shape.fit(leading + last);
    if (oneLine !== undefined) return oneLine;
  }
  let text = texts[0];
  for (const [index, operand] of operands.entries()) {
    if (text === undefined) return undefined;
    // A line shorter than the indentation would leave the next operand hanging under nothing.
    const isStub = (isMultiline(text) ? lastLine(text).length : shape.column + text.length) <= nested.indent;
    const sameLine = isStub ? layoutExpr(operand, shape.after(`${text} ${operator} `), source) : undefined;
    text =
      sameLine === undefined
        ? concat(text, nested.newline, operator, " ", texts[index + 1])
        : `${text} ${operator} ${sameLine}`;
  }
  return text;
}
