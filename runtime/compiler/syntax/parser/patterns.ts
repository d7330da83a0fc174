import type * as ast from "../ast.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { atLiteral, parseConstArgument } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { atPath, fragmentPath, parseMacroCall, parsePath } from "./paths.ts";

const PATTERN_STARTS = new Set(["_", "&", "&&", "(", "[", "..", "..=", "ref", "mut", "box"]);
const CONTINUES_PATH = new Set(["::", "(", "{", "!", "..", "..=", "..."]);

export function atPattern(p: Parser): boolean {
  return PATTERN_STARTS.has(p.token.text) || atRangeEnd(p) || p.fragment?.kind === "pat";
}

export function parsePattern(p: Parser): ast.Pattern {
  const from = p.position;
  p.eat("|");
  const first = parseSinglePattern(p);
  if (!p.at("|")) return first;
  const alternatives = [first];
  while (p.eat("|")) alternatives.push(parseSinglePattern(p));
  return { kind: "or", alternatives, span: p.span(from) };
}

/** A pattern with no `|` at its top, as a parameter is. */
export function parseSinglePattern(p: Parser): ast.Pattern {
  const pattern: ast.Pattern = p.descend() ? parsePatternForm(p) : { kind: "error", span: p.span(p.position) };
  p.depth--;
  return pattern;
}

function parsePatternForm(p: Parser): ast.Pattern {
  const { fragment, position: from } = p;
  if (fragment?.kind === "pat") {
    p.next();
    return fragment.node;
  }
  if (p.at("ref") || p.at("mut") || (p.isName(p.token) && !CONTINUES_PATH.has(p.peek(1).text))) return parseBinding(p);
  if (atPath(p) || fragmentPath(p)) return parsePathPattern(p);
  if (atRangeEnd(p)) {
    const value = parseConstArgument(p);
    return parseRange(p, value, from) ?? { kind: "literal", value, span: p.span(from) };
  }
  switch (p.token.text) {
    case "_":
      p.next();
      return { kind: "wildcard", span: p.span(from) };
    case "&":
    case "&&":
      p.eatPrefix("&");
      return { kind: "reference", isMutable: p.eat("mut"), pointee: parseSinglePattern(p), span: p.span(from) };
    case "(": {
      const inner = p.inside(p.group("("));
      const elements = inner.list(parsePattern);
      const isGrouping = elements.length === 1 && inner.previous.text !== "," && elements[0].kind !== "rest";
      return isGrouping ? { ...elements[0], span: p.span(from) } : { kind: "tuple", elements, span: p.span(from) };
    }
    case "[":
      return { kind: "slice", elements: p.inside(p.group("[")).list(parsePattern), span: p.span(from) };
    default: {
      const range = parseRange(p, undefined, from);
      if (!range) p.expected("pattern");
      return range ?? { kind: "error", span: p.span(from) };
    }
  }
}

function parseBinding(p: Parser): ast.Pattern & { readonly kind: "name" } {
  const from = p.position;
  const isByReference = p.eat("ref");
  const isMutable = p.eat("mut");
  const name = p.name();
  const subpattern = p.eat("@") ? parseSinglePattern(p) : undefined;
  return { kind: "name", name, isByReference, isMutable, subpattern, span: p.span(from) };
}

function atRangeEnd(p: Parser): boolean {
  return atLiteral(p) || p.at("-") || atPath(p) || p.fragment?.kind === "expr";
}

function parseRange(p: Parser, start: ast.Expr | undefined, from: number): ast.Pattern | undefined {
  if (!p.at("..") && !p.at("..=") && !p.at("...")) return undefined;
  const operator = p.next();
  if (operator.text === "..." && p.session.edition >= 2021) {
    const fixes = [{ title: "Use `..=`", edits: [{ span: operator, text: "..=" }] }];
    p.report("`...` range patterns are no longer allowed", operator, { help: "write `..=`", fixes }, "E0783");
  }
  const isInclusive = operator.text !== "..";
  const end = atRangeEnd(p) ? parseConstArgument(p) : undefined;
  if (isInclusive && !end) p.report("inclusive range with no end", operator, undefined, "E0586");
  const span = p.span(from);
  return start || end ? { kind: "range", start, end, isInclusive, span } : { kind: "rest", span };
}

function parsePathPattern(p: Parser): ast.Pattern {
  const from = p.position;
  const path = parsePath(p, "expr");
  const call = parseMacroCall(p, path, from);
  if (call) return { kind: "macro", call, span: call.span };
  if (p.at("(")) {
    return { kind: "tupleStruct", path, elements: p.inside(p.group("(")).list(parsePattern), span: p.span(from) };
  }
  if (!p.at("{")) {
    return parseRange(p, { kind: "path", path, span: path.span }, from) ?? { kind: "path", path, span: p.span(from) };
  }
  const inner = p.inside(p.group("{"));
  const fields: ast.FieldPattern[] = [];
  let hasRest = false;
  while (!inner.atEnd) {
    const attributes = parseOuterAttributes(inner);
    hasRest = inner.eat("..");
    if (hasRest) {
      inner.expectEnd();
      break;
    }
    fields.push(parseFieldPattern(inner, attributes));
    inner.listSeparator();
  }
  return { kind: "struct", path, fields, hasRest, span: p.span(from) };
}

function parseFieldPattern(p: Parser, attributes: readonly ast.Attribute[]): ast.FieldPattern {
  const from = p.position;
  if (p.peek(1).text !== ":") {
    const pattern = parseBinding(p);
    return { attributes, name: pattern.name, pattern, span: pattern.span };
  }
  const name = p.token.kind === "literal" ? p.takeName() : p.name();
  p.expect(":");
  return { attributes, name, pattern: parsePattern(p), span: p.span(from) };
}
