import type * as ast from "../ast.ts";
import { parseOuterAttributes, reportDanglingAttributes } from "./attributes.ts";
import { parseExpr } from "./expressions.ts";
import { parseGenericParams, parseWhereClause } from "./generics.ts";
import { type ItemHead, parseVisibility } from "./items.ts";
import type { Parser } from "./parser.ts";
import { parseType } from "./types.ts";

export function parseStruct(
  p: Parser,
  { from, attributes, visibility }: ItemHead,
  kind: "struct" | "union",
): ast.StructItem {
  p.next();
  const name = p.name();
  const params = parseGenericParams(p);
  let generics = parseWhereClause(p, params);
  if (!p.at("{") && (kind === "union" || (!p.at("(") && !p.at(";")))) {
    p.expected(kind === "union" ? "`{`" : "`{`, `(` or `;` after the struct's name");
  }
  const { shape, fields } = parseFields(p);
  if (shape === "tuple") generics = parseWhereClause(p, params);
  if (shape !== "record") p.semicolon();
  return { kind, attributes, visibility, name, generics, shape, fields, span: p.span(from, "item") };
}

export function parseEnum(p: Parser, { from, attributes, visibility }: ItemHead): ast.EnumItem {
  p.next();
  const name = p.name();
  const generics = parseWhereClause(p, parseGenericParams(p));
  const variants = parseMembers(p.inside(p.group("{")), parseVariant);
  return { kind: "enum", attributes, visibility, name, generics, variants, span: p.span(from, "item") };
}

function parseMembers<T>(p: Parser, parseMember: (p: Parser, attributes: readonly ast.Attribute[]) => T): T[] {
  const members: T[] = [];
  while (!p.atEnd) {
    const attributes = parseOuterAttributes(p);
    if (p.atEnd && attributes.length > 0) {
      reportDanglingAttributes(p, attributes, "a field or variant");
      break;
    }
    members.push(parseMember(p, attributes));
    if (p.at(";")) {
      const fixes = [{ title: "Replace `;` with `,`", edits: [{ span: p.token, text: "," }] }];
      p.report("fields and variants are separated by `,`", p.next(), { fixes });
    } else if (p.at("#")) p.missing(",");
    else p.listSeparator();
  }
  return members;
}

function parseVariant(p: Parser, attributes: readonly ast.Attribute[]): ast.Variant {
  const from = p.position;
  const visibility = parseVisibility(p);
  if (visibility.kind !== "private") {
    p.report("a variant is always as visible as its enum", visibility.span, { help: "remove `pub`" }, "E0449");
  }
  const name = p.name();
  const { shape, fields } = parseFields(p);
  const discriminant = p.eat("=") ? parseExpr(p) : undefined;
  return { kind: "variant", attributes, name, shape, fields, discriminant, span: p.span(from) };
}

function parseFields(p: Parser): ast.Fields {
  if (p.at("{")) return { shape: "record", fields: parseMembers(p.inside(p.group("{")), parseNamedField) };
  if (p.at("(")) return { shape: "tuple", fields: parseMembers(p.inside(p.group("(")), parseTupleField) };
  return { shape: "unit", fields: [] };
}

function parseNamedField(p: Parser, attributes: readonly ast.Attribute[]): ast.Field {
  const from = p.position;
  const visibility = parseVisibility(p);
  const name = p.name();
  p.expect(":");
  return { attributes, visibility, name, type: parseType(p), span: p.span(from) };
}

function parseTupleField(p: Parser, attributes: readonly ast.Attribute[]): ast.Field {
  const from = p.position;
  return { attributes, visibility: parseVisibility(p), name: undefined, type: parseType(p), span: p.span(from) };
}
