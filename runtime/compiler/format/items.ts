import type * as ast from "../syntax/ast.ts";
import { findAttribute } from "../syntax/attributes.ts";
import { printNode, printTokens } from "../syntax/print.ts";
import { tokensOf } from "../syntax/token.ts";
import { layoutEnum, layoutStruct } from "./adts.ts";
import { attributeRows, isSkipped, withAttributes } from "./attributes.ts";
import { layoutExpr } from "./expressions.ts";
import { layoutFunction } from "./functions.ts";
import { compareImports, layoutImport, normalizeImport } from "./imports.ts";
import { layoutMacroCall } from "./macros.ts";
import { assignment, concat, isMultiline, type Layout, type Shape } from "./shape.ts";
import { extentOf, type Row, type Source } from "./source.ts";
import { layoutBounds, layoutGenericParams, layoutPath, layoutType, layoutWhereClause, nameOf } from "./types.ts";

export function itemListRows({ innerAttributes, items }: ast.ItemList, shape: Shape, source: Source): Row[] {
  return [...attributeRows(innerAttributes, shape, source), ...itemRows(items, shape, source)];
}

/** Neighbouring imports, and neighbouring `mod name;` lines, are sorted unless a comment is among them. */
export function itemRows(items: readonly ast.Item[], shape: Shape, source: Source): Row[] {
  const runs: ast.Item[][] = [];
  for (const [index, item] of items.entries()) {
    const previous = items[index - 1];
    const gap = previous && source.slice({ start: previous.span.end, end: extentOf(item).start });
    const continues =
      previous?.kind === item.kind && isSortable(previous) && isSortable(item) && /^[ \t]*\n?[ \t]*$/.test(gap);
    const hasTrailingComment = /^[ \t]*\/[/*]/.test(source.text.slice(item.span.end, item.span.end + 80));
    if (continues && !hasTrailingComment) runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  return runs.flatMap((run) =>
    run.toSorted(compareItems).map((item, index) => ({ ...extentOf(run[index]), text: itemText(item, shape, source) })),
  );
}

function isSortable(item: ast.Item): boolean {
  const isDeclaration = item.kind === "use" || item.kind === "externCrate" || (item.kind === "module" && !item.body);
  return isDeclaration && !findAttribute(item.attributes, "macro_use") && !isSkipped(item);
}

function compareItems(first: ast.Item, second: ast.Item): number {
  if (first.kind === "use" && second.kind === "use")
    return compareImports(normalizeImport(first.tree), normalizeImport(second.tree));
  const [a, b] = [first, second].map((item) => ("name" in item ? item.name.name : ""));
  return a === b ? 0 : a < b ? -1 : 1;
}

function itemText(item: ast.Item, shape: Shape, source: Source): string {
  if (isSkipped(item)) return source.verbatim(extentOf(item), shape.indent);
  const text = source.orVerbatim(layoutItem(item, shape, source), item.span, shape.indent);
  return withAttributes(item, text, shape, source) as string;
}

export function layoutVisibility(visibility: ast.Visibility): string {
  return visibility.kind === "private" ? "" : `${printNode(visibility).replace("pub (", "pub(")} `;
}

/** The item's visibility and keywords, up to but not including `stop`. */
function layoutKeywords(item: ast.Item, stop: number): string {
  const words = tokensOf(item)
    .filter(({ start }) => start < stop)
    .slice(tokensOf(item.visibility).length);
  return layoutVisibility(item.visibility) + words.map((word) => `${printTokens([word])} `).join("");
}

function layoutItem(item: ast.Item, shape: Shape, source: Source): Layout {
  const head =
    "name" in item && item.kind !== "macroRules" ? layoutKeywords(item, item.name.span.start) + nameOf(item.name) : "";
  switch (item.kind) {
    case "function":
      return layoutFunction(head, item, shape, source);
    case "struct":
    case "union":
      return layoutStruct(head, item, shape, source);
    case "enum":
      return layoutEnum(head, item, shape, source);
    case "const":
    case "static": {
      const { value } = item;
      const left = assignment(`${head}:`, shape.reserve(2), (room) => layoutType(item.type, room, source));
      return concat(
        value ? assignment(concat(left, " ="), shape.reserve(1), (room) => layoutExpr(value, room, source)) : left,
        ";",
      );
    }
    case "typeAlias": {
      const { type, bounds, generics } = item;
      if (generics.predicates.length > 0) return undefined;
      const left = withBounds(layoutGenericParams(head, generics, shape, source), bounds, shape, source);
      return concat(
        type ? assignment(concat(left, " ="), shape.reserve(1), (room) => layoutType(type, room, source)) : left,
        ";",
      );
    }
    case "trait":
      return withBody(
        withBounds(layoutGenericParams(head, item.generics, shape, source), item.supertraits, shape, source),
        item,
        shape,
        source,
      );
    case "impl":
      return withBody(layoutImplHeader(item, shape, source), item, shape, source);
    case "module":
      return item.body ? withBody(head, item, shape, source) : `${head};`;
    case "externBlock":
      return withBody(`${item.isUnsafe ? "unsafe " : ""}extern "${item.abi}"`, item, shape, source);
    case "externCrate":
      return `${head}${item.rename ? ` as ${nameOf(item.rename)}` : ""};`;
    case "use": {
      const keywords = `${layoutVisibility(item.visibility)}use `;
      return `${keywords}${layoutImport(normalizeImport(item.tree), shape.after(keywords).reserve(1))};`;
    }
    case "macro":
      return concat(layoutMacroCall(item.call, shape.reserve(1), source), item.call.input.text === "{" ? "" : ";");
    case "macroRules":
      return undefined;
  }
}

function withBounds(head: Layout, bounds: readonly ast.Bound[], shape: Shape, source: Source): Layout {
  return bounds.length === 0
    ? head
    : assignment(concat(head, ":"), shape, (room) => layoutBounds(bounds, room, source));
}

function layoutImplHeader(
  { isUnsafe, isNegative, generics, trait, selfType }: ast.ImplItem,
  shape: Shape,
  source: Source,
): Layout {
  const append = (head: Layout, prefix: string, reserved: number, part: (room: Shape) => Layout): Layout => {
    if (head === undefined) return undefined;
    const room = shape.after(`${head} ${prefix}`).reserve(reserved);
    const sameLine = room.fitOnLine(part(room));
    return sameLine === undefined
      ? concat(head, shape.nested.newline, prefix, part(shape.nested.after(prefix)))
      : `${head} ${prefix}${sameLine}`;
  };
  const keyword = layoutGenericParams(isUnsafe ? "unsafe impl" : "impl", generics, shape, source);
  const withTrait = trait
    ? append(keyword, isNegative ? "!" : "", 0, (room) => layoutPath(trait, room, source, true))
    : keyword;
  return append(withTrait, trait ? "for " : "", generics.predicates.length > 0 ? 0 : 2, (room) =>
    layoutType(selfType, room, source),
  );
}

function withBody(
  header: Layout,
  item: ast.Item & { readonly body: ast.ItemList | undefined },
  shape: Shape,
  source: Source,
): Layout {
  const head = concat(header, "generics" in item ? layoutWhereClause(item.generics, shape, source) : "");
  const range = tokensOf(item).at(-1);
  if (head === undefined || !item.body || !range) return undefined;
  const body = source.braced(itemListRows(item.body, shape.nested, source), range, shape);
  const startsWithBlank = item.kind === "module" && body !== "{}" && /^\{\s*\n\s*\n/.test(source.slice(range));
  if (startsWithBlank) return `${head} {\n${body.slice(1)}`;
  return isMultiline(head) ? head + shape.newline + body.replace(/^\{\}$/, `{${shape.newline}}`) : `${head} ${body}`;
}
