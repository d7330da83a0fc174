import type * as ast from "../ast.ts";
import type { Group } from "../token.ts";
import { NO_ATTRIBUTES, parseInnerAttributes, parseOuterAttributes, reportDanglingAttributes } from "./attributes.ts";
import { isBlockLike, parseExpr } from "./expressions.ts";
import { atItem, parseItemAfterAttributes } from "./items.ts";
import { isDeferrable, Parser, type ParseSession } from "./parser.ts";
import { parsePattern } from "./patterns.ts";
import { parseType } from "./types.ts";

const DECLARATION_WORDS_OF_OTHER_LANGUAGES = new Set(["var", "auto", "int"]);

/** In a macro's output the last statement may lack its `;`, and a `stmt` fragment never includes one. */
type Ending = "required" | "optionalAtEnd" | "excluded";

export function parseBlock(p: Parser): ast.Block {
  const { fragment, position: from } = p;
  if (fragment?.kind === "block") {
    p.next();
    return fragment.node;
  }
  const inner = p.inside(p.group("{"));
  const innerAttributes = parseInnerAttributes(inner);
  return { span: p.span(from), innerAttributes, statements: parseStatements(inner, "required") };
}

/** A function's body. It may be left unparsed until it is needed. */
export function parseFunctionBody(p: Parser): ast.Block {
  const { token, position: from } = p;
  if (token.kind !== "group" || token.text !== "{" || !isDeferrable(token)) return parseBlock(p);
  p.next();
  return new DeferredBlock(p.span(from), token, p.session);
}

class DeferredBlock implements ast.Block {
  private parsed: ast.Block | undefined = undefined;

  constructor(
    readonly span: ast.NodeSpan,
    private readonly group: Group,
    private readonly session: ParseSession,
  ) {}

  get statements(): readonly ast.Statement[] {
    return this.parse().statements;
  }

  get innerAttributes(): readonly ast.Attribute[] {
    return this.parse().innerAttributes;
  }

  private parse(): ast.Block {
    this.parsed ??= parseBlock(new Parser(this.session, [this.group], this.group));
    return this.parsed;
  }
}

export function parseStatements(p: Parser, ending: Ending): ast.Statement[] {
  const statements: ast.Statement[] = [];
  while (!p.atEnd) {
    if (p.eat(";")) continue;
    const from = p.position;
    const attributes = parseOuterAttributes(p);
    if (p.atEnd && attributes.length > 0) {
      reportDanglingAttributes(p, attributes, "statement");
      break;
    }
    statements.push(parseStatement(p, attributes, ending));
    if (p.hasFailed) recover(p, from);
  }
  return statements;
}

function recover(p: Parser, from: number): void {
  if (p.position === from) p.next();
  while (!p.atEnd && p.previous.text !== ";" && !(p.startsLine() && (p.at("let") || p.previous.text === "{"))) p.next();
  p.hasFailed = false;
}

export function parseStatement(p: Parser, attributes: readonly ast.Attribute[], ending: Ending): ast.Statement {
  const { fragment, position: from } = p;
  if (fragment?.kind === "stmt") {
    p.next();
    const statement = { ...fragment.node, attributes: [...attributes, ...fragment.node.attributes] };
    return "hasSemicolon" in statement && ending !== "excluded"
      ? { ...statement, hasSemicolon: p.eat(";") }
      : statement;
  }
  if (p.at("let")) return parseLet(p, attributes, ending);
  if (atItem(p)) {
    const item = parseItemAfterAttributes(p, attributes);
    if (item) return { kind: "item", item, attributes: NO_ATTRIBUTES, span: item.span };
  }
  if (DECLARATION_WORDS_OF_OTHER_LANGUAGES.has(p.token.text) && p.isName(p.peek(1))) {
    p.report("invalid variable declaration", p.token, { help: "variables are declared with `let`" });
    return parseLet(p, attributes, ending);
  }
  const value = parseExpr(p, "statement");
  let hasSemicolon = ending !== "excluded" && p.eat(";");
  if (!hasSemicolon && ending !== "excluded" && !p.atEnd && !isBlockLike(value)) {
    p.semicolon();
    hasSemicolon = true;
  }
  const span = p.span(from);
  // A call that ends a block without braces of its own is an expression, so its expansion must be one too.
  const isTail = value.kind === "macro" && ending === "required" && !hasSemicolon && !isBlockLike(value);
  if (value.kind === "macro" && !isTail) return { kind: "macro", call: value.call, hasSemicolon, attributes, span };
  return { kind: "expression", value, hasSemicolon, attributes, span };
}

function parseLet(p: Parser, attributes: readonly ast.Attribute[], ending: Ending): ast.Statement {
  const from = p.position;
  p.next();
  const pattern = parsePattern(p);
  const type = p.eat(":") ? parseType(p) : undefined;
  const initializer = p.eat("=") ? parseExpr(p) : undefined;
  const otherwise = initializer && p.eat("else") ? parseBlock(p) : undefined;
  if (ending === "required" || (ending === "optionalAtEnd" && !p.atEnd)) p.semicolon();
  return { kind: "let", pattern, type, initializer, otherwise, attributes, span: p.span(from) };
}
