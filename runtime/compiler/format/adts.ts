import type * as ast from "../syntax/ast.ts";
import { printNode } from "../syntax/print.ts";
import { type TokenTree, tokensOf } from "../syntax/token.ts";
import { isSkipped, withAttributes } from "./attributes.ts";
import { layoutExpr } from "./expressions.ts";
import { layoutVisibility } from "./items.ts";
import { layoutList } from "./lists.ts";
import { assignment, concat, isMultiline, joinAll, type Layout, type Shape } from "./shape.ts";
import { extentOf, type Row, type Source } from "./source.ts";
import { layoutGenericParams, layoutType, layoutWhereClause, nameOf } from "./types.ts";

/** The widest that a variant's named fields may be on one line. */
const VARIANT_WIDTH = 35;

export function layoutStruct(head: string, item: ast.StructItem, shape: Shape, source: Source): Layout {
  const name = layoutGenericParams(head, item.generics, shape, source);
  if (item.shape === "record") return withMembers(name, item, fieldRows(item, shape.nested, source), shape, source);
  const range = tokensOf(item).find(
    (tree) => tree.text === "(" && tree.start >= (item.generics.params.at(-1)?.span.end ?? item.name.span.end),
  );
  const declaration = item.shape === "tuple" ? layoutTupleFields(name, item, range, shape.reserve(1), source) : name;
  return concat(declaration, layoutWhereClause(item.generics, shape, source, false), ";");
}

export function layoutEnum(head: string, item: ast.EnumItem, shape: Shape, source: Source): Layout {
  const { nested } = shape;
  const layoutAll = (allowsOneLine: boolean): Row[] =>
    item.variants.map((variant) =>
      memberRow(variant, layoutVariant(variant, allowsOneLine, nested.reserve(1), source), nested, source),
    );
  const rows = layoutAll(true);
  // If some variants take several lines and others one, those with named fields all take several.
  const isMixed = rows.some(({ text }) => isMultiline(text)) && rows.some(({ text }) => !isMultiline(text));
  return withMembers(
    layoutGenericParams(head, item.generics, shape, source),
    item,
    isMixed ? layoutAll(false) : rows,
    shape,
    source,
  );
}

function withMembers(name: Layout, item: ast.AdtItem, rows: readonly Row[], shape: Shape, source: Source): Layout {
  const where = layoutWhereClause(item.generics, shape, source);
  return concat(
    name,
    where,
    where ? shape.newline : " ",
    source.braced(rows, tokensOf(item).at(-1) ?? item.span, shape, "fields"),
  );
}

function memberRow(member: ast.Attributed, layout: Layout, shape: Shape, source: Source): Row {
  const extent = extentOf(member);
  const text = isSkipped(member) ? undefined : withAttributes(member, layout, shape, source);
  return { ...extent, text: `${source.orVerbatim(text, extent, shape.indent)},` };
}

function fieldRows({ fields }: ast.Fields, shape: Shape, source: Source): Row[] {
  return fields.map((field) => memberRow(field, layoutField(field, shape.reserve(1), source), shape, source));
}

function layoutField({ visibility, name, type }: ast.Field, shape: Shape, source: Source): Layout {
  const prefix = layoutVisibility(visibility);
  if (!name) return concat(prefix, layoutType(type, shape.after(prefix), source));
  return assignment(`${prefix}${nameOf(name)}:`, shape, (room) => layoutType(type, room, source));
}

function layoutTupleFields(
  head: Layout,
  { fields }: ast.Fields,
  range: TokenTree | undefined,
  shape: Shape,
  source: Source,
): Layout {
  const elements = fields.map((field) => {
    const layout = (room: Shape): Layout => {
      const text = layoutField(field, room, source);
      const isInline = !isMultiline(source.slice({ start: extentOf(field).start, end: field.span.start }));
      return isInline
        ? joinAll([...field.attributes.map(printNode), text], " ")
        : withAttributes(field, text, room, source);
    };
    return { ...extentOf(field), layout };
  });
  return head !== undefined && range ? layoutList({ head, brackets: "()", range, elements }, shape, source) : undefined;
}

function layoutVariant(variant: ast.Variant, allowsOneLine: boolean, shape: Shape, source: Source): Layout {
  const { discriminant, fields } = variant;
  const [, range] = tokensOf(variant);
  let text: Layout = nameOf(variant.name);
  if (variant.shape === "tuple") text = layoutTupleFields(text, variant, range, shape, source);
  else if (variant.shape === "record") {
    const isPlain =
      allowsOneLine &&
      fields.length > 0 &&
      !source.hasComment(range) &&
      fields.every(({ attributes }) => attributes.length === 0);
    const list = isPlain
      ? shape.limit(VARIANT_WIDTH).fitOnLine(
          joinAll(
            fields.map((field) => layoutField(field, shape, source)),
            ", ",
          ),
        )
      : undefined;
    text = `${text} ${list === undefined ? source.braced(fieldRows(variant, shape.nested, source), range, shape, "fields") : `{ ${list} }`}`;
  }
  return discriminant ? assignment(concat(text, " ="), shape, (room) => layoutExpr(discriminant, room, source)) : text;
}
