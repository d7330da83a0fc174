import type * as ast from "../ast.ts";
import { trimmed } from "../token.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { parseConstArgument } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { atPath, parsePath } from "./paths.ts";
import { atType, parseType } from "./types.ts";

const NONE: readonly never[] = [];
const NO_GENERICS: ast.Generics = { params: NONE, predicates: NONE };

export function parseGenericParams(p: Parser): readonly ast.GenericParam[] {
  if (!p.eat("<")) return NONE;
  const params: ast.GenericParam[] = [];
  while (!p.atPrefix(">") && !p.atEnd) {
    params.push(parseGenericParam(p));
    if (!p.eat(",")) break;
  }
  if (!p.eatPrefix(">")) p.expected("`,` or `>`");
  return trimmed(params);
}

function parseGenericParam(p: Parser): ast.GenericParam {
  const attributes = parseOuterAttributes(p);
  const from = p.position;
  const kind = p.token.kind === "lifetime" ? "lifetime" : p.eat("const") ? "const" : "type";
  const name = kind === "lifetime" ? p.takeName() : p.name();
  const type = kind === "const" && p.expect(":") ? parseType(p) : undefined;
  const bounds = kind !== "const" && p.eat(":") ? parseBounds(p) : NONE;
  let fallback: ast.GenericArg | undefined;
  if (kind !== "lifetime" && p.eat("=")) {
    fallback = kind === "const" ? { kind, value: parseConstArgument(p) } : { kind, type: parseType(p) };
  }
  return { span: p.span(from), attributes, kind, name, bounds, type, default: fallback };
}

/** An optional `for<'a>`. */
export function parseBinder(p: Parser): readonly ast.GenericParam[] {
  if (!p.eat("for")) return NONE;
  if (!p.at("<")) p.expected("`<`");
  const params = p.descend() ? parseGenericParams(p) : NONE;
  p.depth--;
  return params;
}

/** Parses an optional where clause, and joins it to the item's parameters. */
export function parseWhereClause(p: Parser, params: readonly ast.GenericParam[]): ast.Generics {
  if (!p.eat("where")) return params.length > 0 ? { params, predicates: NONE } : NO_GENERICS;
  const predicates: ast.WherePredicate[] = [];
  while (p.token.kind === "lifetime" || atType(p)) {
    const from = p.position;
    if (p.token.kind === "lifetime") {
      const subject = p.takeName();
      p.expect(":");
      predicates.push({ kind: "lifetime", subject, bounds: parseBounds(p), span: p.span(from) });
    } else {
      const binder = parseBinder(p);
      const subject = parseType(p);
      p.expect(":");
      predicates.push({ kind: "type", binder, subject, bounds: parseBounds(p), span: p.span(from) });
    }
    if (!p.eat(",")) break;
  }
  return { params, predicates };
}

export function parseBounds(p: Parser, allowsPlus = true): ast.Bound[] {
  const bounds: ast.Bound[] = [];
  if (p.descend()) {
    while (p.token.kind === "lifetime" || atPath(p) || p.at("?") || p.at("for") || p.at("(") || p.at("use")) {
      bounds.push(parseBound(p));
      if (!allowsPlus || !p.eat("+")) break;
    }
  }
  p.depth--;
  return trimmed(bounds);
}

function parseBound(p: Parser): ast.Bound {
  const from = p.position;
  if (p.token.kind === "lifetime") return { kind: "lifetime", lifetime: p.takeName(), span: p.span(from) };
  if (p.at("(")) {
    const inner = p.inside(p.group("("));
    const bound = parseBound(inner);
    inner.expectEnd();
    return bound;
  }
  if (p.eat("use")) {
    p.expect("<");
    while (!p.atEnd && !p.atPrefix(">")) p.next();
    if (!p.eatPrefix(">")) p.expected("`>`");
    return { kind: "use", span: p.span(from) };
  }
  const binder = parseBinder(p);
  const isMaybe = p.eat("?");
  return { kind: "trait", path: parsePath(p, "type"), isMaybe, binder, span: p.span(from) };
}
