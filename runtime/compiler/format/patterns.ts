import type * as ast from "../syntax/ast.ts";
import { printNode } from "../syntax/print.ts";
import { tokensOf } from "../syntax/token.ts";
import { withAttributes } from "./attributes.ts";
import { layoutFields } from "./fields.ts";
import { layoutList } from "./lists.ts";
import { layoutMacroCall } from "./macros.ts";
import { concat, fill, joinAll, type Layout, MAX_WIDTH, type Shape } from "./shape.ts";
import { extentOf, type Source } from "./source.ts";
import { isParenthesized, layoutPath, nameOf } from "./types.ts";

const SHORT_ALTERNATIVE_WIDTH = 20;

export function layoutPattern(pattern: ast.Pattern, shape: Shape, source: Source): Layout {
  return source.remember(pattern, shape, () => layoutPatternForm(pattern, shape, source));
}

function layoutPatternForm(pattern: ast.Pattern, shape: Shape, source: Source): Layout {
  const prefixed = (prefix: string, inner: ast.Pattern): Layout =>
    concat(prefix, layoutPattern(inner, shape.after(prefix), source));
  if (isParenthesized(pattern)) return shape.fit(printNode(pattern));
  switch (pattern.kind) {
    case "name": {
      const name = `${pattern.isByReference ? "ref " : ""}${pattern.isMutable ? "mut " : ""}${nameOf(pattern.name)}`;
      return pattern.subpattern ? prefixed(`${name} @ `, pattern.subpattern) : shape.fit(name);
    }
    case "reference":
      return prefixed(pattern.isMutable ? "&mut " : "&", pattern.pointee);
    case "path":
      return layoutPath(pattern.path, shape, source);
    case "tuple":
    case "slice":
    case "tupleStruct":
      return layoutElements(pattern, shape, source);
    case "struct":
      return layoutStruct(pattern, shape, source);
    case "or":
      return layoutAlternatives(pattern.alternatives, shape, source);
    case "macro":
      return layoutMacroCall(pattern.call, shape, source);
    case "range": {
      const operator = tokensOf(pattern).find(({ kind, text }) => kind === "punct" && text.startsWith(".."))?.text;
      const [start, end] = [pattern.start, pattern.end].map((bound) => (bound ? printNode(bound) : ""));
      return shape.fit(concat(start, start.endsWith(".") ? " " : "", operator, end));
    }
    default:
      return shape.fit(printNode(pattern));
  }
}

function layoutElements(pattern: Extract<ast.Pattern, { elements: unknown }>, shape: Shape, source: Source): Layout {
  const head = pattern.kind === "tupleStruct" ? layoutPath(pattern.path, shape, source) : "";
  if (head === undefined) return undefined;
  const isAlone = pattern.elements.length === 1;
  const elements = pattern.elements.map((element) => {
    const layout = (room: Shape): Layout => layoutPattern(element, room, source);
    const inner = element.kind === "reference" ? element.pointee : element;
    return {
      ...extentOf(element),
      layout,
      runOn: isAlone && ["tuple", "struct", "tupleStruct"].includes(inner.kind) ? layout : undefined,
    };
  });
  const trailingComma = (pattern.kind === "tuple" && isAlone && pattern.elements[0].kind !== "rest") || undefined;
  const range = tokensOf(pattern).at(-1) ?? pattern.span;
  return layoutList(
    { head, brackets: pattern.kind === "slice" ? "[]" : "()", range, elements, maxWidth: MAX_WIDTH, trailingComma },
    shape,
    source,
  );
}

function layoutStruct(pattern: Extract<ast.Pattern, { kind: "struct" }>, shape: Shape, source: Source): Layout {
  const range = tokensOf(pattern).at(-1) ?? pattern.span;
  const fields = pattern.fields.map((field) => {
    const label = field.span === field.pattern.span ? "" : `${nameOf(field.name)}: `;
    const layout = (room: Shape): Layout =>
      withAttributes(field, concat(label, layoutPattern(field.pattern, room.after(label), source)), room, source);
    return { ...extentOf(field), layout };
  });
  const at = source.text.lastIndexOf("..", range.end);
  const rest = pattern.hasRest ? { start: at, end: at + 2, layout: () => ".." } : undefined;
  return layoutFields(layoutPath(pattern.path, shape, source), fields, rest, range, shape, source, true);
}

function layoutAlternatives(alternatives: readonly ast.Pattern[], shape: Shape, source: Source): Layout {
  const texts = alternatives.map((alternative) => layoutPattern(alternative, shape, source));
  const isShort = (each: ast.Pattern, index: number): boolean =>
    (each.kind === "literal" ||
      each.kind === "name" ||
      each.kind === "wildcard" ||
      each.kind === "range" ||
      (each.kind === "tupleStruct" && each.path.segments.length === 1 && each.elements.length <= 1)) &&
    (texts[index]?.length ?? MAX_WIDTH) <= SHORT_ALTERNATIVE_WIDTH;
  if (alternatives.every(isShort))
    return fill(
      texts.map((text, index) => (index > 0 ? `| ${text}` : `${text}`)),
      shape,
    );
  return shape.fitOnLine(joinAll(texts, " | ")) ?? joinAll(texts, `${shape.newline}| `);
}
