/** The expressions that start with a keyword, a label or a closure's bar. */
import type * as ast from "../ast.ts";
import { parseInnerAttributes, parseOuterAttributes } from "./attributes.ts";
import { atExpr, COMPARISON, type ExprContext, errorExpr, isBlockLike, parseExpr } from "./expressions.ts";
import { parseBinder } from "./generics.ts";
import type { Parser } from "./parser.ts";
import { parsePattern, parseSinglePattern } from "./patterns.ts";
import { parseBlock } from "./statements.ts";
import { parseReturnType, parseType } from "./types.ts";

export function parseKeywordExpr(p: Parser, context: ExprContext): ast.Expr {
  const from = p.position;
  if (p.token.kind === "lifetime" && p.peek(1).text === ":") {
    const label = p.takeName();
    p.next();
    return parseLoop(p, label, from);
  }
  const keyword = p.token.text;
  switch (keyword) {
    case "if":
      return parseIf(p);
    case "match":
      return parseMatch(p);
    case "loop":
    case "while":
      return parseLoop(p, undefined, from);
    case "for":
      return p.peek(1).text === "<" && p.peek(2).kind === "lifetime"
        ? parseClosure(p, context)
        : parseLoop(p, undefined, from);
    case "unsafe":
    case "const":
      p.next();
      return { kind: "block", block: parseBlock(p), flavor: keyword, label: undefined, span: p.span(from, "expr") };
    case "|":
    case "||":
    case "move":
      return parseClosure(p, context);
    case "let": {
      p.next();
      const pattern = parsePattern(p);
      p.expect("=");
      return { kind: "let", pattern, scrutinee: parseExpr(p, context, COMPARISON), span: p.span(from, "expr") };
    }
    case "break":
    case "continue":
    case "return": {
      p.next();
      const hasLabel = keyword !== "return" && p.token.kind === "lifetime" && p.peek(1).text !== ":";
      const label = hasLabel ? p.takeName() : undefined;
      const hasValue = keyword !== "continue" && atExpr(p) && !(context === "condition" && p.at("{"));
      return { kind: keyword, label, value: hasValue ? parseExpr(p, context) : undefined, span: p.span(from, "expr") };
    }
    case "async":
      p.next();
      if (p.at("move") && p.peek(1).text === "{") p.next();
      if (p.at("{")) parseBlock(p);
      else parseClosure(p, context);
      return { kind: "async", span: p.span(from, "expr") };
    default:
      if (keyword === "+" && p.previous.text === "+") {
        p.fail("Rust has no `++` operator", p.token, { help: "write `+= 1`" });
      } else p.expected("expression");
      return errorExpr(p, from);
  }
}

function parseIf(p: Parser): ast.Expr {
  const from = p.position;
  const keyword = p.next();
  const condition = parseExpr(p, "condition");
  if (condition.kind === "block" && !p.at("{") && !p.fragment) p.fail("this `if` has no condition", keyword);
  const consequent = parseBlock(p);
  let alternative: ast.Expr | undefined;
  if (p.eat("else") && p.descend()) {
    const start = p.position;
    alternative = p.at("if")
      ? parseIf(p)
      : { kind: "block", block: parseBlock(p), flavor: "plain", label: undefined, span: p.span(start, "expr") };
  }
  return { kind: "if", condition, consequent, alternative, span: p.span(from, "expr") };
}

/** A loop, or the block after a label. */
function parseLoop(p: Parser, label: ast.Ident | undefined, from: number): ast.Expr {
  if (p.eat("loop")) return { kind: "loop", label, body: parseBlock(p), span: p.span(from, "expr") };
  if (p.eat("while")) {
    const condition = parseExpr(p, "condition");
    return { kind: "while", label, condition, body: parseBlock(p), span: p.span(from, "expr") };
  }
  if (p.eat("for")) {
    const pattern = parsePattern(p);
    p.expect("in");
    const iterable = parseExpr(p, "condition");
    return { kind: "for", label, pattern, iterable, body: parseBlock(p), span: p.span(from, "expr") };
  }
  return { kind: "block", block: parseBlock(p), flavor: "plain", label, span: p.span(from, "expr") };
}

function parseMatch(p: Parser): ast.Expr {
  const from = p.position;
  p.next();
  const scrutinee = parseExpr(p, "condition");
  const inner = p.inside(p.group("{"));
  parseInnerAttributes(inner);
  const arms: ast.Arm[] = [];
  while (!inner.atEnd) {
    const arm = parseArm(inner);
    arms.push(arm);
    if (inner.hasFailed || !isBlockLike(arm.body) || inner.at(",")) inner.listSeparator();
  }
  return { kind: "match", scrutinee, arms, span: p.span(from, "expr") };
}

function parseArm(p: Parser): ast.Arm {
  const attributes = parseOuterAttributes(p);
  const from = p.position;
  const pattern = parsePattern(p);
  const guard = p.eat("if") ? parseExpr(p) : undefined;
  if (!p.expect("=>")) return { attributes, pattern, guard, body: errorExpr(p, p.position), span: p.span(from) };
  return { attributes, pattern, guard, body: parseExpr(p, "statement"), span: p.span(from) };
}

function parseClosure(p: Parser, context: ExprContext): ast.Expr {
  const from = p.position;
  const binder = parseBinder(p);
  const isMove = p.eat("move");
  const parameters: ast.ClosureParameter[] = [];
  if (!p.eat("||") && p.expect("|")) {
    while (!p.atPrefix("|") && !p.atEnd) {
      const attributes = parseOuterAttributes(p);
      parameters.push({ attributes, pattern: parseSinglePattern(p), type: p.eat(":") ? parseType(p) : undefined });
      if (!p.eat(",")) break;
    }
    if (!p.eatPrefix("|")) p.expected("`,` or `|`");
  }
  const returnType = parseReturnType(p);
  const start = p.position;
  const body: ast.Expr = returnType
    ? { kind: "block", block: parseBlock(p), flavor: "plain", label: undefined, span: p.span(start, "expr") }
    : parseExpr(p, context);
  return { kind: "closure", isMove, binder, parameters, returnType, body, span: p.span(from, "expr") };
}
