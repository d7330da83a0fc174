/** Operators and operands. The expressions that start with a keyword are in control-flow.ts. */
import type * as ast from "../ast.ts";
import { decodeLiteral, type Literal } from "../literal.ts";
import { joinSpans } from "../span.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { parseKeywordExpr } from "./control-flow.ts";
import type { Parser } from "./parser.ts";
import { atPath, parseMacroCall, parsePath, parseSegment } from "./paths.ts";
import { parseBlock } from "./statements.ts";
import { parseType } from "./types.ts";

/** In a `condition` a `{` starts the body and not a struct; a `statement` ends after a block-like expression. */
export type ExprContext = "plain" | "condition" | "statement";

const ASSIGNMENT = 1;
const RANGE = 2;
export const COMPARISON = 5;
const CAST = 12;

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [
    "= += -= *= /= %= ^= &= |= <<= >>=",
    ".. ..= ...",
    "||",
    "&&",
    "== != < > <= >=",
    "|",
    "^",
    "&",
    "<< >>",
    "+ -",
    "* / %",
    "as",
  ].flatMap((operators, index) => operators.split(" ").map((operator) => [operator, index + 1] as const)),
);

const EXPR_STARTS = new Set(
  "( [ { ! - * & && | || .. ..= # async break const continue for if let loop match move return static unsafe while".split(
    " ",
  ),
);

export function atExpr(p: Parser): boolean {
  const kind = p.fragment?.kind;
  if (kind) return kind === "expr" || kind === "literal" || kind === "block" || kind === "path";
  return EXPR_STARTS.has(p.token.text) || p.token.kind === "lifetime" || atLiteral(p) || atPath(p);
}

export function atLiteral(p: Parser): boolean {
  return p.token.kind === "literal" || p.at("true") || p.at("false") || p.fragment?.kind === "literal";
}

/** Whether `expr` can stand as a statement without a semicolon. */
export function isBlockLike(expr: ast.Expr): boolean {
  switch (expr.kind) {
    case "block":
    case "if":
    case "match":
    case "loop":
    case "while":
    case "for":
      return true;
    default:
      return expr.kind === "macro" && expr.call.input.text === "{";
  }
}

export function errorExpr(p: Parser, from: number): ast.Expr {
  return { kind: "error", span: p.span(from, "expr") };
}

export function parseExpr(p: Parser, context: ExprContext = "plain", minimum = ASSIGNMENT): ast.Expr {
  const { depth } = p;
  const expr = p.descend() ? parseOperators(p, context, minimum) : errorExpr(p, p.position);
  p.depth = depth;
  return expr;
}

function parseOperators(p: Parser, context: ExprContext, minimum: number): ast.Expr {
  const from = p.position;
  const operandContext = context === "statement" ? "plain" : context;
  if (p.at("..") || p.at("..=")) return parseRange(p, undefined, from, operandContext);
  let left = parseUnary(p, context);
  if (context === "statement" && isBlockLike(left)) return left;
  let previous = 0;
  for (;;) {
    const operator = p.token.text;
    const precedence = PRECEDENCE.get(operator);
    if (precedence === undefined || precedence < minimum || !p.descend()) return left;
    if (precedence === previous && (precedence === COMPARISON || precedence === RANGE)) {
      const help = "join two comparisons with `&&`; to give a function generic arguments, write `name::<T>()`";
      if (precedence === RANGE) p.expected("the end of the range");
      else p.fail("comparison operators cannot be chained", p.token, { help });
    }
    previous = precedence;
    if (precedence === RANGE) {
      left = parseRange(p, left, from, operandContext);
      continue;
    }
    p.next();
    if (precedence === CAST) {
      left = { kind: "cast", operand: left, type: parseType(p, false), span: p.span(from, "expr") };
    } else {
      const right = parseExpr(p, operandContext, precedence === ASSIGNMENT ? precedence : precedence + 1);
      left = { kind: "binary", operator, left, right, span: p.span(from, "expr") };
    }
  }
}

function parseRange(p: Parser, start: ast.Expr | undefined, from: number, context: ExprContext): ast.Expr {
  const operator = p.next();
  if (operator.text === "...") p.report("unexpected token: `...`", operator, { help: "write `..` or `..=`" });
  const isInclusive = operator.text !== "..";
  const end = atExpr(p) && !(context === "condition" && p.at("{")) ? parseExpr(p, context, RANGE + 1) : undefined;
  if (isInclusive && !end) p.report("inclusive range with no end", operator, undefined, "E0586");
  return { kind: "range", start, end, isInclusive: isInclusive && end !== undefined, span: p.span(from, "expr") };
}

function parseUnary(p: Parser, context: ExprContext): ast.Expr {
  const { token, position: from } = p;
  if (token.kind !== "punct" && token.kind !== "doc") return parsePostfix(p, context);
  const operator = token.text;
  const parseOperand = (): ast.Expr => parseExpr(p, context === "statement" ? "plain" : context, CAST + 1);
  if (operator === "-" || operator === "!" || operator === "*") {
    p.next();
    return { kind: "unary", operator, operand: parseOperand(), span: p.span(from, "expr") };
  }
  if (operator === "&" || operator === "&&") {
    p.eatPrefix("&");
    const isRaw = (p.peek(1).text === "const" || p.peek(1).text === "mut") && p.eat("raw");
    const isMutable = isRaw ? p.next().text === "mut" : p.eat("mut");
    return { kind: "borrow", isMutable, isRaw, operand: parseOperand(), span: p.span(from, "expr") };
  }
  const attributes = parseOuterAttributes(p);
  if (attributes.length === 0) return parsePostfix(p, context);
  return { kind: "attributed", attributes, inner: parseOperand(), span: p.span(from, "expr") };
}

function parsePostfix(p: Parser, context: ExprContext): ast.Expr {
  const from = p.position;
  let expr = parsePrimary(p, context);
  if (context === "statement" && isBlockLike(expr) && !p.at(".") && !p.at("?")) return expr;
  for (;;) {
    const { text } = p.token;
    if ((text !== "." && text !== "(" && text !== "?" && text !== "[") || !p.descend()) return expr;
    if (p.eat(".")) expr = parseMember(p, expr, from);
    else if (p.eat("?")) expr = { kind: "try", operand: expr, span: p.span(from, "expr") };
    else if (text === "(") expr = { kind: "call", callee: expr, args: parseArguments(p), span: p.span(from, "expr") };
    else {
      const inner = p.inside(p.group("["));
      expr = { kind: "index", base: expr, index: parseExpr(inner), span: p.span(from, "expr") };
      inner.expectEnd();
    }
  }
}

function parseArguments(p: Parser): ast.Expr[] {
  return p.inside(p.group("(")).list(parseExpr);
}

function parseMember(p: Parser, base: ast.Expr, from: number): ast.Expr {
  const { fragment, token } = p;
  const index = fragment && "literal" in fragment.node ? fragment.node.span.trees[fragment.node.span.from] : token;
  if (index.kind === "literal" && /^\d+$/.test(index.text)) {
    p.next();
    return { kind: "field", base, name: { name: index.text, span: token }, span: p.span(from, "expr") };
  }
  if (p.at("await") && !p.isName(token)) {
    p.next();
    return { kind: "async", span: p.span(from, "expr") };
  }
  const method = parseSegment(p, "expr");
  if (p.at("(")) {
    return { kind: "methodCall", receiver: base, method, args: parseArguments(p), span: p.span(from, "expr") };
  }
  if (method.args) p.report("field expressions cannot have generic arguments", method.args.span);
  return { kind: "field", base, name: method, span: p.span(from, "expr") };
}

function parsePrimary(p: Parser, context: ExprContext): ast.Expr {
  const { fragment, token, position: from } = p;
  if (fragment?.kind === "expr" || fragment?.kind === "literal") {
    p.next();
    return fragment.node;
  }
  if (atPath(p)) return parsePathExpr(p, context);
  if (atLiteral(p)) return { kind: "literal", literal: parseLiteral(p), span: p.span(from, "expr") };
  if (token.text === "{" || fragment?.kind === "block") {
    return { kind: "block", block: parseBlock(p), flavor: "plain", label: undefined, span: p.span(from, "expr") };
  }
  if (token.text === "(") {
    const inner = p.inside(p.group("("));
    const elements = inner.list(parseExpr);
    const span = p.span(from, "expr");
    const isGrouping = elements.length === 1 && inner.previous.text !== ",";
    return isGrouping ? { kind: "parenthesized", inner: elements[0], span } : { kind: "tuple", elements, span };
  }
  if (token.text === "[") return parseArray(p);
  if (p.eat("_")) return { kind: "underscore", span: p.span(from, "expr") };
  return parseKeywordExpr(p, context === "statement" ? "plain" : context);
}

function parseLiteral(p: Parser): Literal {
  const token = p.next();
  if (token.kind === "ident") return { kind: "bool", value: token.text === "true" };
  return decodeLiteral(token.text, (message, code) => p.report(message, token, undefined, code));
}

/** A literal, a negated literal, a path or a block: what const arguments and patterns can hold. */
export function parseConstArgument(p: Parser): ast.Expr {
  const from = p.position;
  if (!p.eat("-")) return parsePrimary(p, "condition");
  if (!atLiteral(p) && p.fragment?.kind !== "expr") p.expected("a literal");
  return { kind: "unary", operator: "-", operand: parsePrimary(p, "condition"), span: p.span(from, "expr") };
}

function parseArray(p: Parser): ast.Expr {
  const from = p.position;
  const inner = p.inside(p.group("["));
  const span = p.span(from, "expr");
  if (inner.atEnd) return { kind: "array", elements: [], span };
  const element = parseExpr(inner);
  if (inner.eat(";")) {
    const length = parseExpr(inner);
    inner.expectEnd();
    return { kind: "repeat", element, length, span };
  }
  inner.listSeparator();
  return { kind: "array", elements: [element].concat(inner.list(parseExpr)), span };
}

function parsePathExpr(p: Parser, context: ExprContext): ast.Expr {
  const from = p.position;
  const path = parsePath(p, "expr");
  const call = parseMacroCall(p, path, from);
  if (call) return { kind: "macro", call, span: p.span(from, "expr") };
  const { token } = p;
  if (token.kind !== "group" || token.text !== "{") return { kind: "path", path, span: p.span(from, "expr") };
  if (context === "condition") {
    // No block can start with `name:` or `name,`.
    const [first, second] = token.trees;
    const isStruct = first?.kind === "ident" && (second?.text === ":" || second?.text === ",");
    if (!isStruct || p.peek(1).text === "=>") return { kind: "path", path, span: p.span(from, "expr") };
    p.report("struct literals are not allowed here", joinSpans(path.span, token), { help: "put it in parentheses" });
  }
  return parseStruct(p, path, from);
}

function parseStruct(p: Parser, path: ast.Path, from: number): ast.Expr {
  const inner = p.inside(p.group("{"));
  const fields: ast.FieldValue[] = [];
  while (!inner.atEnd && !inner.at("..")) {
    fields.push(parseFieldValue(inner));
    inner.listSeparator();
  }
  const hasDots = inner.eat("..");
  const base = hasDots && !inner.atEnd ? parseExpr(inner) : undefined;
  if (inner.at(",")) inner.fail("cannot use a comma after the base struct", inner.token);
  inner.expectEnd();
  return { kind: "struct", path, fields, base, hasRest: hasDots && !base, span: p.span(from, "expr") };
}

function parseFieldValue(p: Parser): ast.FieldValue {
  const attributes = parseOuterAttributes(p);
  const from = p.position;
  const name = p.token.kind === "literal" && p.peek(1).text === ":" ? p.takeName() : p.name();
  if (p.at("=")) p.expected("`:`", { help: "a field's value follows `:`, not `=`" });
  if (p.eat(":") || p.eat("=")) return { attributes, name, value: parseExpr(p), span: p.span(from) };
  const span = p.span(from);
  const segments = [{ name: name.name, span: name.span, args: undefined }];
  const path: ast.Path = { span, isGlobal: false, qualifier: undefined, segments };
  return { attributes, name, value: { kind: "path", path, span }, span };
}
