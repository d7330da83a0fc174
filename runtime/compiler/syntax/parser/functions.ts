import type * as ast from "../ast.ts";
import { stringValue } from "../attributes.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { atLiteral, parseConstArgument } from "./expressions.ts";
import { parseGenericParams, parseWhereClause } from "./generics.ts";
import type { ItemHead } from "./items.ts";
import type { Parser } from "./parser.ts";
import { parseSinglePattern } from "./patterns.ts";
import { parseFunctionBody } from "./statements.ts";
import { parseReturnType, parseType } from "./types.ts";

const QUALIFIERS = new Set(["const", "async", "unsafe", "safe", "extern"]);

export function atFunction(p: Parser): boolean {
  let ahead = 0;
  while (QUALIFIERS.has(p.peek(ahead).text)) {
    if (p.peek(ahead++).text === "extern" && ["literal", "fragment"].includes(p.peek(ahead).kind)) ahead++;
  }
  return p.peek(ahead).text === "fn";
}

/** What follows `extern`. */
export function parseAbi(p: Parser): string {
  return (atLiteral(p) ? stringValue(parseConstArgument(p)) : undefined) ?? "C";
}

export function parseFunction(p: Parser, { from, attributes, visibility }: ItemHead): ast.FunctionItem {
  const isConst = p.eat("const");
  const isAsync = p.eat("async");
  const safety = p.eat("unsafe") ? "unsafe" : p.eat("safe") ? "safe" : undefined;
  const abi = p.eat("extern") ? parseAbi(p) : undefined;
  p.expect("fn");
  const name = p.name();
  const params = parseGenericParams(p);
  const inner = p.inside(p.group("("));
  const self = parseSelfParameter(inner);
  if (self) inner.listSeparator();
  const parameters = inner.list(parseParameter);
  if (p.at(":") || p.at("=>")) p.expected("`->`", { help: "a return type follows `->`" });
  const returnType = parseReturnType(p);
  const generics = parseWhereClause(p, params);
  const lacksSemicolon = !p.at("{") && !p.fragment && (p.atEnd || p.startsLine()) && !p.at(";");
  if (lacksSemicolon) p.missing(";");
  const body = lacksSemicolon || p.eat(";") ? undefined : parseFunctionBody(p);
  const span = p.span(from, "item");
  return {
    kind: "function",
    attributes,
    visibility,
    name,
    generics,
    self,
    parameters,
    returnType,
    isConst,
    isAsync,
    safety,
    abi,
    body,
    span,
  };
}

function parseSelfParameter(p: Parser): ast.SelfParameter | undefined {
  const start = p.position;
  const attributes = parseOuterAttributes(p);
  const from = p.position;
  const isReference = p.eat("&");
  const lifetime = isReference && p.token.kind === "lifetime" ? p.takeName() : undefined;
  const isMutable = p.eat("mut");
  if (!p.at("self") || p.peek(1).text === "::") {
    p.seek(start);
    return undefined;
  }
  const name = p.takeName();
  const type = !isReference && p.eat(":") ? parseType(p) : undefined;
  return { attributes, name, isReference, lifetime, isMutable, type, span: p.span(from) };
}

function parseParameter(p: Parser): ast.Parameter {
  const attributes = parseOuterAttributes(p);
  const from = p.position;
  const self = parseSelfParameter(p);
  if (self) p.fail("`self` must be a method's first parameter", self.span);
  if (p.at("...") || p.peek(2).text === "...") p.fail("variadic functions are not supported", p.token);
  const pattern = parseSinglePattern(p);
  if (!p.at(":")) p.expected("`:`", { help: "a parameter is written `name: Type`" });
  const type: ast.Type = p.eat(":") ? parseType(p) : { kind: "error", span: pattern.span };
  return { attributes, pattern, type, span: p.span(from) };
}
