import type * as ast from "../ast.ts";
import { type Group, trimmed } from "../token.ts";
import { parseConstArgument } from "./expressions.ts";
import { parseBounds } from "./generics.ts";
import type { Parser } from "./parser.ts";
import { parseReturnType, parseType } from "./types.ts";

/** In an expression or pattern, generic arguments need a `::` before them. */
export type PathStyle = "type" | "expr";

export function atPath(p: Parser): boolean {
  const { token } = p;
  if (token.kind === "fragment") return token.parsed.kind === "path" || token.parsed.kind === "ty";
  return p.isPathSegment(token) || token.text === "::" || atAngleBracket(p, 0);
}

function atAngleBracket(p: Parser, ahead: number): boolean {
  const { text } = p.peek(ahead);
  return text === "<" || text === "<<";
}

/** The path that comes next as a macro's fragment, which may have been matched as a type or an expression. */
export function fragmentPath({ fragment }: Parser): ast.Path | undefined {
  if (fragment?.kind === "path") return fragment.node;
  if (fragment?.kind !== "ty" && fragment?.kind !== "expr") return undefined;
  return fragment.node.kind === "path" ? fragment.node.path : undefined;
}

export function parsePath(p: Parser, style: PathStyle): ast.Path {
  const { fragment, position: from } = p;
  let leading: readonly ast.PathSegment[] | undefined;
  let qualifier: ast.Path["qualifier"];
  let isGlobal = false;
  const whole = fragmentPath(p);
  if (whole) {
    p.next();
    if (!p.eat("::")) return whole;
    ({ qualifier, isGlobal } = whole);
    leading = whole.segments;
  } else if (fragment?.kind === "ty") {
    p.next();
    qualifier = { type: fragment.node, trait: undefined };
    p.expect("::");
  } else if (atAngleBracket(p, 0)) {
    p.eatPrefix("<");
    qualifier = { type: parseType(p), trait: p.eat("as") ? parseTraitPath(p) : undefined };
    if (!p.eatPrefix(">")) p.expected("`>`");
    p.expect("::");
  } else isGlobal = p.eat("::");
  const segments = leading ? [...leading, parseSegment(p, style)] : [parseSegment(p, style)];
  while (p.eat("::")) segments.push(parseSegment(p, style));
  return { span: p.span(from), isGlobal, qualifier, segments };
}

function parseTraitPath(p: Parser): ast.Path | undefined {
  const path = p.descend() ? parsePath(p, "type") : undefined;
  p.depth--;
  return path;
}

export function parseSegment(p: Parser, style: PathStyle): ast.PathSegment {
  const { name, span } = p.isPathSegment(p.token) ? p.takeName() : p.name();
  let args: ast.GenericArgs | undefined;
  if (p.at("::") && (atAngleBracket(p, 1) || (style === "type" && p.peek(1).text === "("))) {
    p.next();
    args = parseGenericArgs(p);
  } else if (style === "type" && (atAngleBracket(p, 0) || p.at("("))) args = parseGenericArgs(p);
  return { name, span, args };
}

function parseGenericArgs(p: Parser): ast.GenericArgs {
  if (p.at("(")) return parseParenthesizedArgs(p);
  const from = p.position;
  const args: ast.GenericArg[] = [];
  p.eatPrefix("<");
  while (!p.atPrefix(">") && !p.atEnd) {
    args.push(parseGenericArg(p));
    if (!p.eat(",")) break;
  }
  if (!p.eatPrefix(">")) p.expected("`,` or `>`");
  return { span: p.span(from), isParenthesized: false, args: trimmed(args) };
}

function parseParenthesizedArgs(p: Parser): ast.GenericArgs {
  const from = p.position;
  const elements = p.inside(p.group("(")).list(parseType);
  const inputs: ast.Type = { kind: "tuple", span: p.span(from), elements };
  const output = parseReturnType(p, false) ?? { kind: "tuple", span: inputs.span, elements: [] };
  const name = { name: "Output", span: output.span, args: undefined };
  const args: ast.GenericArg[] = [
    { kind: "type", type: inputs },
    { kind: "binding", name, type: output, bounds: [] },
  ];
  return { span: p.span(from), isParenthesized: true, args };
}

function parseGenericArg(p: Parser): ast.GenericArg {
  const { token, fragment } = p;
  if (token.kind === "lifetime") return { kind: "lifetime", lifetime: p.takeName() };
  const isConstFragment = fragment?.kind === "expr" || fragment?.kind === "literal" || fragment?.kind === "block";
  if (isConstFragment || token.kind === "literal" || p.at("{") || p.at("-") || p.at("true") || p.at("false")) {
    return { kind: "const", value: parseConstArgument(p) };
  }
  const type = parseType(p);
  if (type.kind !== "path" || type.path.segments.length > 1) return { kind: "type", type };
  const [name] = type.path.segments;
  if (p.eat("=")) return { kind: "binding", name, type: parseType(p), bounds: [] };
  if (p.eat(":")) return { kind: "binding", name, type: undefined, bounds: parseBounds(p) };
  return { kind: "type", type };
}

/** The rest of a macro call, if `!` and a group follow the path that started at `from`. */
export function parseMacroCall(p: Parser, path: ast.Path, from: number): ast.MacroCall | undefined {
  if (!p.at("!") || p.peek(1).kind !== "group") return undefined;
  p.next();
  const input = p.next() as Group;
  return { span: p.span(from), path, input };
}
