import type * as ast from "../syntax/ast.ts";
import { printTokens } from "../syntax/print.ts";
import { splitAtCommas, type Tokens, tokensOf } from "../syntax/token.ts";
import { layoutList } from "./lists.ts";
import { concat, fill, type Layout, type Shape } from "./shape.ts";
import { extentOf, type Row, type Source } from "./source.ts";

/** The widest that an attribute's arguments may be on one line. */
const ATTRIBUTE_WIDTH = 70;

export function attributeRows(attributes: readonly ast.Attribute[], shape: Shape, source: Source): Row[] {
  return attributes.map((attribute) => {
    const { start, end } = attribute.span;
    return {
      start,
      end,
      text: source.orVerbatim(layoutAttribute(attribute, shape, source), attribute.span, shape.indent),
    };
  });
}

/** Puts a node's attributes on the lines above `text`. */
export function withAttributes(node: ast.Attributed, text: Layout, shape: Shape, source: Source): Layout {
  if (text === undefined || node.attributes.length === 0) return text;
  const rows = [...attributeRows(node.attributes, shape, source), { start: node.span.start, end: node.span.end, text }];
  return source.lines(rows, extentOf(node), shape).trimStart();
}

export function isSkipped({ attributes }: ast.Attributed): boolean {
  return attributes.some(({ name }) => name === "rustfmt::skip");
}

function layoutAttribute(attribute: ast.Attribute, shape: Shape, source: Source): Layout {
  const group = tokensOf(attribute).at(-1);
  // Trailing spaces are a line break in Markdown.
  if (group?.kind === "doc" && group.text[1] === "/") return group.text;
  if (group?.kind !== "group") return undefined;
  const open = attribute.isInner ? "#![" : "#[";
  if (attribute.name === "derive" && attribute.args) {
    const names = splitAtCommas(attribute.args).map(printTokens);
    const oneLine = shape.reserve(4).fitOnLine(`${open}derive(${names.join(", ")})]`);
    const lines = fill(
      names.map((name) => `${name},`),
      shape.nested,
    );
    return (
      oneLine ??
      `${open}derive(${shape.nested.newline}${lines.includes("\n") ? `${names.join(`,${shape.nested.newline}`)},` : lines}${shape.newline})]`
    );
  }
  return concat(open, layoutMeta(group.trees, shape.after(open).reserve(1), source), "]");
}

/** Only `name`, `name = literal` and lists of them have a standard layout. Anchor's constraints stay as written. */
function layoutMeta(tokens: Tokens, shape: Shape, source: Source): Layout {
  const [first] = tokens;
  if (tokens.length === 1 && first.kind === "literal") return first.text;
  const length = tokens.findIndex(({ kind, text }, index) =>
    index % 2 === 0 ? kind !== "ident" || text === "mut" : text !== "::",
  );
  const name = (length < 0 ? tokens : tokens.slice(0, length)).map(({ text }) => text).join("");
  if (length < 0) return name;
  const [next, value, ...others] = tokens.slice(length);
  if (length % 2 === 0 || others.length > 0) return undefined;
  if (next.text === "=")
    return value?.kind === "literal" || value?.text === "true" || value?.text === "false"
      ? `${name} = ${value.text}`
      : undefined;
  if (next.kind !== "group" || next.text !== "(" || value) return undefined;
  const parts = splitAtCommas(next.trees);
  if (parts.some((part) => part.length === 0)) return undefined;
  const elements = parts.map((part) => {
    const layout = (room: Shape): Layout => layoutMeta(part, room, source);
    const runOn = parts.length === 1 && part.length > 1 ? layout : undefined;
    return { start: part[0].start, end: part[part.length - 1].end, layout, runOn, isSimple: false };
  });
  const trailingComma = next.trees.at(-1)?.text === ",";
  return layoutList(
    { head: name, brackets: "()", range: next, elements, maxWidth: ATTRIBUTE_WIDTH, trailingComma },
    shape,
    source,
  );
}
