import type * as ast from "../ast.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { parseExpr } from "./expressions.ts";
import { parseBinder, parseBounds } from "./generics.ts";
import type { Parser } from "./parser.ts";
import { atPath, parseMacroCall, parsePath } from "./paths.ts";

const TYPE_STARTS = new Set(["(", "[", "!", "*", "&", "&&", "_", "fn", "unsafe", "extern", "for", "dyn", "impl"]);

export function atType(p: Parser): boolean {
  return TYPE_STARTS.has(p.token.text) || atPath(p);
}

/** After `as`, `&` or a closure trait's `->`, a `+` is not part of the type. */
export function parseType(p: Parser, allowsPlus = true): ast.Type {
  const type: ast.Type = p.descend() ? parseTypeForm(p, allowsPlus) : { kind: "error", span: p.span(p.position) };
  p.depth--;
  return type;
}

export function parseReturnType(p: Parser, allowsPlus = true): ast.Type | undefined {
  return p.eat("->") ? parseType(p, allowsPlus) : undefined;
}

function parseTypeForm(p: Parser, allowsPlus: boolean): ast.Type {
  const { fragment, position: from } = p;
  if (fragment?.kind === "ty" && p.peek(1).text !== "::") {
    p.next();
    return fragment.node;
  }
  if (atPath(p) && !(p.at("dyn") && p.peek(1).kind === "ident")) return parsePathType(p, allowsPlus);
  switch (p.token.text) {
    case "&":
    case "&&": {
      p.eatPrefix("&");
      const lifetime = p.token.kind === "lifetime" ? p.takeName() : undefined;
      const isMutable = p.eat("mut");
      const pointee = parseType(p, false);
      if (allowsPlus && p.at("+"))
        p.fail("`+` after a reference is ambiguous", p.span(from), { help: "write `&(dyn A + B)`" }, "E0178");
      return { kind: "reference", lifetime, isMutable, pointee, span: p.span(from) };
    }
    case "*": {
      p.next();
      const isMutable = p.eat("mut");
      if (!isMutable && !p.eat("const")) p.expected("`mut` or `const` in a raw pointer type");
      return { kind: "pointer", isMutable, pointee: parseType(p, false), span: p.span(from) };
    }
    case "(": {
      const inner = p.inside(p.group("("));
      const elements = inner.list(parseType);
      if (elements.length === 1 && inner.previous.text !== ",") return { ...elements[0], span: p.span(from) };
      return { kind: "tuple", elements, span: p.span(from) };
    }
    case "[": {
      const inner = p.inside(p.group("["));
      const element = parseType(inner);
      const length = inner.eat(";") ? parseExpr(inner) : undefined;
      if (!inner.atEnd) inner.expected(length ? "`]`" : "`;` or `]`");
      const span = p.span(from);
      return length ? { kind: "array", element, length, span } : { kind: "slice", element, span };
    }
    case "!":
    case "_":
      return { kind: p.next().text === "!" ? "never" : "infer", span: p.span(from) };
    case "dyn":
    case "impl": {
      const isDyn = p.next().text === "dyn";
      const bounds = parseBounds(p, allowsPlus);
      if (bounds.length === 0) p.expected("a trait");
      const span = p.span(from);
      return isDyn ? { kind: "dyn", bounds, hasKeyword: true, span } : { kind: "impl", bounds, span };
    }
    case "for":
    case "fn":
    case "unsafe":
    case "extern":
      return parseFunctionPointer(p, allowsPlus);
    default:
      p.expected("type");
      return { kind: "error", span: p.span(from) };
  }
}

function parsePathType(p: Parser, allowsPlus: boolean): ast.Type {
  const from = p.position;
  const path = parsePath(p, "type");
  const call = parseMacroCall(p, path, from);
  if (call) return { kind: "macro", call, span: call.span };
  if (!allowsPlus || !p.eat("+")) return { kind: "path", path, span: p.span(from) };
  const first: ast.Bound = { kind: "trait", path, isMaybe: false, binder: [], span: path.span };
  return { kind: "dyn", bounds: [first, ...parseBounds(p)], hasKeyword: false, span: p.span(from) };
}

function parseFunctionPointer(p: Parser, allowsPlus: boolean): ast.Type {
  const from = p.position;
  const binder = parseBinder(p);
  if (atPath(p)) {
    p.seek(from);
    return { kind: "dyn", bounds: parseBounds(p, allowsPlus), hasKeyword: false, span: p.span(from) };
  }
  const isUnsafe = p.eat("unsafe");
  if (p.eat("extern") && p.token.kind === "literal") p.next();
  p.expect("fn");
  const parameters = p.inside(p.group("(")).list((inner) => {
    parseOuterAttributes(inner);
    if (inner.token.kind === "ident" && inner.peek(1).text === ":") inner.seek(inner.position + 2);
    return parseType(inner);
  });
  const returnType = parseReturnType(p, false);
  return { kind: "functionPointer", binder, parameters, returnType, isUnsafe, span: p.span(from) };
}
