import type * as ast from "../ast.ts";
import type { Group } from "../token.ts";
import { parseEnum, parseStruct } from "./adts.ts";
import { parseInnerAttributes, parseOuterAttributes, parseSimplePath, reportDanglingAttributes } from "./attributes.ts";
import { parseExpr } from "./expressions.ts";
import { atFunction, parseAbi, parseFunction } from "./functions.ts";
import { parseBounds, parseGenericParams, parseWhereClause } from "./generics.ts";
import { isDeferrable, Parser, type ParseSession } from "./parser.ts";
import { atPath, fragmentPath, parseMacroCall, parsePath } from "./paths.ts";
import { parseType } from "./types.ts";

/** What has been read of an item before its keyword. */
export interface ItemHead {
  readonly from: number;
  readonly attributes: readonly ast.Attribute[];
  readonly visibility: ast.Visibility;
}

const ITEM_KEYWORDS = new Set([
  "pub",
  "fn",
  "use",
  "mod",
  "struct",
  "enum",
  "trait",
  "impl",
  "type",
  "extern",
  "static",
]);
const FUNCTION_WORDS_OF_OTHER_LANGUAGES = new Set(["function", "func", "def", "fun"]);
const NO_PATH: readonly ast.Ident[] = [];

/** Whether an item other than a macro call starts here, as opposed to an expression. */
export function atItem(p: Parser): boolean {
  const { token } = p;
  if (token.kind === "fragment") return token.parsed.kind === "item" || token.parsed.kind === "vis";
  if (token.kind !== "ident") return false;
  const next = p.peek(1);
  switch (token.text) {
    case "const":
    case "unsafe":
      return next.kind === "ident";
    case "async":
      return next.text === "fn" || next.text === "unsafe";
    case "union":
      return p.isName(next);
    case "macro_rules":
      return next.text === "!" && p.peek(2).kind === "ident";
    default:
      return ITEM_KEYWORDS.has(token.text);
  }
}

export function parseItemList(p: Parser): ast.ItemList {
  const innerAttributes = parseInnerAttributes(p);
  const items: ast.Item[] = [];
  while (!p.atEnd) {
    const from = p.position;
    if (p.at(";")) {
      const fixes = [{ title: "Remove the `;`", edits: [{ span: p.token, text: "" }] }];
      p.report("expected item, found `;`", p.next(), { help: "remove this semicolon", fixes });
      continue;
    }
    const item = parseItem(p);
    if (item) items.push(item);
    if (p.hasFailed) recover(p, from);
  }
  return { innerAttributes, items };
}

function recover(p: Parser, from: number): void {
  if (p.position === from) p.next();
  while (
    !p.atEnd &&
    !((atItem(p) || p.at("#")) && (p.startsLine() || p.previous.text === ";" || p.previous.text === "{"))
  ) {
    p.next();
  }
  p.hasFailed = false;
}

class DeferredItemList implements ast.ItemList {
  private parsed: ast.ItemList | undefined = undefined;

  constructor(
    private readonly group: Group,
    private readonly session: ParseSession,
  ) {}

  get items(): readonly ast.Item[] {
    return this.parse().items;
  }

  get innerAttributes(): readonly ast.Attribute[] {
    return this.parse().innerAttributes;
  }

  private parse(): ast.ItemList {
    this.parsed ??= parseItemList(new Parser(this.session, this.group.trees, this.group));
    return this.parsed;
  }
}

function parseItemBody(p: Parser): ast.ItemList {
  const group = p.group("{");
  return isDeferrable(group) ? new DeferredItemList(group, p.session) : parseItemList(p.inside(group));
}

export function parseItem(p: Parser): ast.Item | undefined {
  return parseItemAfterAttributes(p, parseOuterAttributes(p));
}

export function parseItemAfterAttributes(p: Parser, attributes: readonly ast.Attribute[]): ast.Item | undefined {
  const { fragment, position: from } = p;
  if (fragment?.kind === "item") {
    p.next();
    const item = fragment.node;
    return attributes.length === 0 ? item : { ...item, attributes: [...attributes, ...item.attributes] };
  }
  if (p.atEnd && attributes.length > 0) {
    reportDanglingAttributes(p, attributes, "item");
    return undefined;
  }
  const head: ItemHead = { from, attributes, visibility: parseVisibility(p) };
  if (head.visibility.kind === "public" && p.at("(")) {
    const help = "write `pub(crate)`, `pub(super)` or `pub(in path)`";
    p.report("incorrect visibility restriction", p.next(), { help }, "E0704");
  }
  if (atFunction(p)) return parseFunction(p, head);
  const isUnsafe = p.eat("unsafe");
  if (p.peek(1).text === "static") p.eat("safe");
  const keyword = p.token.text;
  if (keyword === "impl") return parseImpl(p, head, isUnsafe);
  if (keyword === "trait" || (keyword === "auto" && p.peek(1).text === "trait")) return parseTrait(p, head, isUnsafe);
  if (keyword === "extern") return parseExtern(p, head, isUnsafe);
  if (keyword === "const" || keyword === "static") return parseConst(p, head, keyword);
  if (isUnsafe) p.expected("`fn`, `impl`, `trait` or `extern` after `unsafe`");
  if (keyword === "struct" || (keyword === "union" && p.isName(p.peek(1)))) return parseStruct(p, head, keyword);
  if (keyword === "enum") return parseEnum(p, head);
  if (keyword === "type") return parseTypeAlias(p, head);
  const { visibility } = head;
  if (p.eat("use")) {
    const tree = parseUseTree(p);
    p.semicolon();
    return { kind: "use", attributes, visibility, tree, span: p.span(from, "item") };
  }
  if (p.eat("mod")) {
    const name = p.name();
    const body = p.at("{") ? parseItemBody(p) : undefined;
    if (!body) p.semicolon();
    return { kind: "module", attributes, visibility, name, body, span: p.span(from, "item") };
  }
  return parseMacroItem(p, head);
}

export function parseVisibility(p: Parser): ast.Visibility {
  const { fragment, position: from } = p;
  if (fragment?.kind === "vis") {
    p.next();
    return fragment.node;
  }
  if (!p.eat("pub")) return { kind: "private", path: NO_PATH, span: p.span(from) };
  const { token } = p;
  // In `struct S(pub (u8, u8))` the parentheses are the field's type.
  const first = token.kind === "group" && token.text === "(" ? token.trees[0]?.text : undefined;
  const isKeyword = (first === "crate" || first === "super" || first === "self") && (token as Group).trees.length === 1;
  if (first !== "in" && !isKeyword) return { kind: "public", path: NO_PATH, span: p.span(from) };
  const inner = p.inside(p.group("("));
  inner.eat("in");
  const path = parseSimplePath(inner);
  inner.expectEnd();
  return { kind: "restricted", path, span: p.span(from) };
}

function parseImpl(p: Parser, { from, attributes, visibility }: ItemHead, isUnsafe: boolean): ast.ImplItem {
  const start = p.position;
  p.next();
  const startsQualifiedPath = p.peek(2).text === "as" || p.peek(2).text === "::" || p.peek(2).text === "<";
  const params = startsQualifiedPath && p.peek(1).kind === "ident" ? [] : parseGenericParams(p);
  const isNegative = p.peek(1).kind !== "group" && p.eat("!");
  let selfType = parseType(p);
  let trait: ast.Path | undefined;
  if (p.eat("for")) {
    if (selfType.kind === "path") trait = selfType.path;
    else p.report("expected a trait, found a type", selfType.span);
    selfType = parseType(p);
  }
  const headerSpan = p.span(start);
  const generics = parseWhereClause(p, params);
  const body = parseItemBody(p);
  const span = p.span(from, "item");
  return {
    kind: "impl",
    attributes,
    visibility,
    headerSpan,
    generics,
    trait,
    selfType,
    isNegative,
    isUnsafe,
    body,
    span,
  };
}

function parseTrait(p: Parser, { from, attributes, visibility }: ItemHead, isUnsafe: boolean): ast.TraitItem {
  const isAuto = p.eat("auto");
  p.next();
  const name = p.name();
  const params = parseGenericParams(p);
  const supertraits = p.eat(":") ? parseBounds(p) : [];
  const generics = parseWhereClause(p, params);
  const body = parseItemBody(p);
  const span = p.span(from, "item");
  return { kind: "trait", attributes, visibility, name, generics, supertraits, isAuto, isUnsafe, body, span };
}

function parseExtern(p: Parser, { from, attributes, visibility }: ItemHead, isUnsafe: boolean): ast.Item {
  p.next();
  if (p.eat("crate")) {
    const name = p.at("self") ? p.takeName() : p.name();
    const rename = parseRename(p);
    p.semicolon();
    return { kind: "externCrate", attributes, visibility, name, rename, span: p.span(from, "item") };
  }
  const abi = parseAbi(p);
  const body = parseItemBody(p);
  return { kind: "externBlock", attributes, visibility, abi, isUnsafe, body, span: p.span(from, "item") };
}

function parseConst(p: Parser, { from, attributes, visibility }: ItemHead, kind: "const" | "static"): ast.ConstItem {
  p.next();
  if (kind === "const" && p.at("mut")) p.report("a `const` cannot be mutable", p.token);
  const isMutable = p.eat("mut");
  const name = kind === "const" && p.at("_") ? p.takeName() : p.name();
  if (p.at("=")) p.fail(`missing type for \`${kind}\` item`, name.span, { help: `write \`${name.name}: Type\`` });
  const type: ast.Type = p.expect(":") ? parseType(p) : { kind: "error", span: p.span(from) };
  const value = p.eat("=") ? parseExpr(p) : undefined;
  p.semicolon();
  return { kind, attributes, visibility, name, isMutable, type, value, span: p.span(from, "item") };
}

function parseTypeAlias(p: Parser, { from, attributes, visibility }: ItemHead): ast.TypeAliasItem {
  p.next();
  const name = p.name();
  const params = parseGenericParams(p);
  const bounds = p.eat(":") ? parseBounds(p) : [];
  let generics = parseWhereClause(p, params);
  const type = p.eat("=") ? parseType(p) : undefined;
  if (p.at("where"))
    generics = { params, predicates: [...generics.predicates, ...parseWhereClause(p, params).predicates] };
  p.semicolon();
  return { kind: "typeAlias", attributes, visibility, name, generics, bounds, type, span: p.span(from, "item") };
}

function parseRename(p: Parser): ast.Ident | undefined {
  if (!p.eat("as")) return undefined;
  return p.at("_") ? p.takeName() : p.name();
}

function parseUseTree(p: Parser): ast.UseTree {
  const from = p.position;
  let isGlobal = p.eat("::");
  const prefix: ast.Ident[] = [];
  do {
    if (p.eat("*")) return { kind: "glob", isGlobal, prefix, span: p.span(from) };
    if (p.at("{")) {
      return {
        kind: "nested",
        isGlobal,
        prefix,
        children: p.inside(p.group("{")).list(parseUseTree),
        span: p.span(from),
      };
    }
    const whole = fragmentPath(p);
    if (whole) {
      p.next();
      isGlobal ||= whole.isGlobal;
      prefix.push(...whole.segments);
    } else prefix.push(p.isPathSegment(p.token) ? p.takeName() : p.name());
  } while (p.eat("::"));
  return { kind: "single", isGlobal, prefix, rename: parseRename(p), span: p.span(from) };
}

function parseMacroItem(p: Parser, { from, attributes, visibility }: ItemHead): ast.Item | undefined {
  if (p.at("macro_rules") && p.peek(1).text === "!") {
    p.seek(p.position + 2);
    const name = p.name();
    const rules = p.token.kind === "group" ? (p.next() as Group) : p.group("{");
    if (rules.text !== "{") p.semicolon();
    return { kind: "macroRules", attributes, visibility, name, rules, span: p.span(from, "item") };
  }
  const start = p.position;
  const call = atPath(p) && !p.atPrefix("<") ? parseMacroCall(p, parsePath(p, "expr"), start) : undefined;
  if (!call) {
    p.seek(start);
    p.expected("item", { help: itemHelp(p) });
    return undefined;
  }
  if (call.input.text !== "{" && !p.atEnd) p.semicolon();
  return { kind: "macro", attributes, visibility, call, span: p.span(from, "item") };
}

function itemHelp(p: Parser): string | undefined {
  if (p.at("let")) return "`let` only works inside a function; use `const` or `static` here";
  if (p.at("import")) return "items are imported with `use`";
  return FUNCTION_WORDS_OF_OTHER_LANGUAGES.has(p.token.text) ? "functions are declared with `fn`" : undefined;
}
