/** What the standard derives share: the impl's header, and a way to reach the fields of structs and enums alike. */
import type * as ast from "../../syntax/ast.ts";
import { printNode } from "../../syntax/print.ts";
import type { Tokens } from "../../syntax/token.ts";
import { implGenerics, type MacroContext, type Splice } from "../macro-api.ts";

/** A struct, or one variant of an enum. */
export type Case = ast.StructItem | ast.Variant;

export interface FieldAccess {
  readonly field: ast.Field;
  /** The field's name or number. */
  readonly member: Splice;
  /** The field as a place, in `self` and in `other`. */
  readonly own: Splice;
  readonly others: Splice;
}

/** Whether one of the item's `attribute(...)` lists has `word`. */
export function lists(item: ast.AdtItem, attribute: string, word: string): boolean {
  return item.attributes.some(
    ({ name, args }) => name === attribute && args?.some((tree) => printableWord(tree) === word),
  );
}

function printableWord(tree: Tokens[number]): string {
  return tree.kind === "fragment" ? printNode(tree.parsed.node) : tree.text;
}

export function casesOf(item: ast.AdtItem): readonly Case[] {
  return item.kind === "enum" ? item.variants : [item];
}

export function pathOf(item: Case): Splice {
  return item.kind === "variant" ? ["Self", "::", item.name] : "Self";
}

export function refusesUnion(item: ast.AdtItem, { diagnostics, callSite }: MacroContext): boolean {
  if (item.kind === "union") diagnostics.error(undefined, "this trait cannot be derived for unions", callSite);
  return item.kind === "union";
}

/** `impl Trait for Item`, asking `bound` of each type parameter and of each of their associated types that is a field. */
export function implement(
  item: ast.AdtItem,
  trait: Splice,
  body: Splice,
  { quote }: MacroContext,
  bound = trait,
): Tokens {
  if (item.generics.params.length === 0 && item.generics.predicates.length === 0) {
    return quote`#[automatically_derived] impl ${trait} for ${item.name} { ${body} }`;
  }
  const { params, args, predicates } = implGenerics(item.generics);
  const names = item.generics.params.filter(({ kind }) => kind === "type").map(({ name }) => name);
  const projections = casesOf(item).flatMap(({ fields }) => fields.flatMap(({ type }) => projectionsIn(type, names)));
  // A packed struct's fields are copied out before they are borrowed.
  const copy = lists(item, "repr", "packed") ? quote`+ $crate::marker::Copy` : undefined;
  const bounds = [...names, ...projections].map((subject) => [subject, ":", bound, copy, ","]);
  return quote`#[automatically_derived] impl<${params}> ${trait} for ${item.name}<${args}> where ${predicates} ${bounds} { ${body} }`;
}

/** The types such as `T::Item` within `type`. */
function projectionsIn(type: ast.Type, parameters: readonly ast.Ident[]): ast.Type[] {
  const within = (inner: ast.Type): ast.Type[] => projectionsIn(inner, parameters);
  switch (type.kind) {
    case "path": {
      const { qualifier, segments } = type.path;
      const subject =
        qualifier?.type.kind === "path" ? qualifier.type.path.segments[0] : segments.length > 1 && segments[0];
      if (subject && parameters.some(({ name }) => name === subject.name)) return [type];
      return segments
        .flatMap(({ args }) => args?.args ?? [])
        .flatMap((arg) => (arg.kind === "type" ? within(arg.type) : []));
    }
    case "reference":
    case "pointer":
      return within(type.pointee);
    case "array":
    case "slice":
      return within(type.element);
    case "tuple":
      return type.elements.flatMap(within);
    default:
      return [];
  }
}

export interface Traversal {
  /** The code for one struct or variant. */
  each(item: Case, fields: readonly FieldAccess[]): Splice;
  /** For a traversal of `self` and `other` together, the code for when they do not share a variant with fields. */
  readonly otherwise?: Splice;
}

/** An expression that runs `each` on the fields of `self`, matching on it if it is an enum. */
export function overFields(item: ast.AdtItem, { each, otherwise }: Traversal, context: MacroContext): Splice {
  const { quote } = context;
  if (item.kind !== "enum") return each(item, structFields(item, context));
  if (item.variants.length === 0) return quote`match *self {}`;
  const variants = otherwise ? item.variants.filter(({ fields }) => fields.length > 0) : item.variants;
  if (variants.length === 0) return otherwise;
  const arms = variants.map((variant) => {
    const own = bindFields(variant, "own", context);
    const others = otherwise ? bindFields(variant, "other", context) : own;
    const fields = variant.fields.map((field, index) => ({
      field,
      member: field.name ?? index,
      own: ["*", own.names[index]],
      others: ["*", others.names[index]],
    }));
    return quote`${otherwise ? quote`(${own.pattern}, ${others.pattern})` : own.pattern} => ${each(variant, fields)},`;
  });
  if (!otherwise) return quote`match self { ${arms} }`;
  return quote`match (self, other) { ${arms} ${item.variants.length > 1 ? ["_", "=>", otherwise] : undefined} }`;
}

function structFields(item: ast.StructItem, { quote }: MacroContext): FieldAccess[] {
  const isPacked = lists(item, "repr", "packed");
  const [self, other] = [quote`self.`, quote`other.`];
  return item.fields.map((field, index) => {
    const member = field.name ?? index;
    const place = (base: Tokens): Splice => (isPacked ? quote`({ ${base}${member} })` : [base, member]);
    return { field, member, own: place(self), others: place(other) };
  });
}

function bindFields(
  variant: ast.Variant,
  prefix: string,
  context: MacroContext,
): { pattern: Tokens; names: ast.Ident[] } {
  const names = variant.fields.map((_, index) => context.privateName(`${prefix}_${index}`));
  const fields = variant.fields.map(({ name }, index) => [name ?? index, ":", names[index], ","]);
  return { pattern: context.quote`Self::${variant.name} { ${fields} }`, names };
}
