import type * as ast from "../ast.ts";
import { type Group, type Tokens, trimmed } from "../token.ts";
import { parseExpr } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { fragmentPath } from "./paths.ts";

export const NO_ATTRIBUTES: readonly ast.Attribute[] = [];
const NO_PATH: readonly ast.Ident[] = [];

export function parseOuterAttributes(p: Parser): readonly ast.Attribute[] {
  if (p.token.kind !== "doc" && !p.at("#")) return NO_ATTRIBUTES;
  const attributes: ast.Attribute[] = [];
  while (p.token.kind === "doc" || p.at("#")) {
    const attribute = parseAttribute(p);
    if (!attribute.isInner) attributes.push(attribute);
    else if (attribute.comment !== undefined) {
      const help = "`//!` describes what it is inside of; use `///` or `//` here";
      p.report("expected outer doc comment", attribute.span, { help }, "E0753");
    } else {
      const help = "`#![...]` goes at the very top of a file or block";
      p.report("an inner attribute is not permitted in this context", attribute.span, { help });
    }
  }
  return trimmed(attributes);
}

export function parseInnerAttributes(p: Parser): readonly ast.Attribute[] {
  if (!atInnerAttribute(p)) return NO_ATTRIBUTES;
  const attributes: ast.Attribute[] = [];
  while (atInnerAttribute(p)) attributes.push(parseAttribute(p));
  return attributes;
}

/** Reports attributes that nothing follows. */
export function reportDanglingAttributes(p: Parser, attributes: readonly ast.Attribute[], what: string): void {
  const last = attributes[attributes.length - 1];
  if (last.comment === undefined) p.report(`expected ${what} after attributes`, last.span);
  else {
    const help = "a doc comment goes before what it describes; use `//` for a plain comment";
    p.report("this doc comment does not document anything", last.span, { help }, "E0585");
  }
}

export function docCommentText(comment: string): string {
  return comment[1] === "*" ? comment.slice(3, -2) : comment.slice(3, comment.endsWith("\r") ? -1 : undefined);
}

function atInnerAttribute(p: Parser): boolean {
  return p.token.kind === "doc" ? p.token.text[2] === "!" : p.at("#") && p.peek(1).text === "!";
}

function parseAttribute(p: Parser): ast.Attribute {
  const from = p.position;
  const { kind, text } = p.next();
  if (kind === "doc") {
    const comment = docCommentText(text);
    const isInner = text[2] === "!";
    return { span: p.span(from), name: "doc", path: NO_PATH, isInner, args: undefined, value: undefined, comment };
  }
  const isInner = p.eat("!");
  const inner = p.inside(p.group("["));
  inner.hasFailed = p.hasFailed;
  const { name, path, args, value, comment, span } = parseMeta(inner);
  inner.expectEnd();
  const isSpliced = inner.previous.kind === "fragment" && inner.position === 1;
  return { span: isSpliced ? span : p.span(from), name, path, isInner, args, value, comment };
}

/** The inside of `#[...]`. */
export function parseMeta(p: Parser): ast.Attribute {
  const { fragment, position: from } = p;
  if (fragment?.kind === "meta") {
    p.next();
    return fragment.node;
  }
  if (p.at("unsafe") && p.peek(1).text === "(") {
    p.next();
    return { ...parseMeta(p.inside(p.group("("))), span: p.span(from) };
  }
  const path = parseSimplePath(p);
  let args: Tokens | undefined;
  let value: ast.Expr | undefined;
  if (p.token.kind === "group") args = (p.next() as Group).trees;
  else if (p.eat("=")) value = parseExpr(p);
  const name = path.length === 1 ? path[0].name : path.map((segment) => segment.name).join("::");
  return { span: p.span(from), name, path, isInner: false, args, value, comment: undefined };
}

/** A path without generic arguments. */
export function parseSimplePath(p: Parser): readonly ast.Ident[] {
  const whole = fragmentPath(p);
  if (whole) {
    p.next();
    return whole.segments;
  }
  const path: ast.Ident[] = [];
  p.eat("::");
  do path.push(p.isPathSegment(p.token) ? p.takeName() : p.name());
  while (p.eat("::"));
  return path;
}
