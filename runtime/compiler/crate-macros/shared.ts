/** What the libraries' macros have in common. */
import { implGenerics, type MacroContext, type Splice, separated } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { stringLiteral } from "../syntax/literal.ts";
import type { Span } from "../syntax/span.ts";
import { splitAtCommas, type Tokens } from "../syntax/token.ts";

/** A name that means the same wherever it is spliced, whichever span the tokens around it point at. */
export function callSiteName(context: MacroContext, name: string): ast.Ident {
  return { name, span: context.callSite };
}

export function fieldName(field: ast.Field, index: number): ast.Ident {
  return field.name ?? { name: String(index), span: field.type.span };
}

export function allFields(item: ast.AdtItem): readonly ast.Field[] {
  return item.kind === "enum" ? item.variants.flatMap((variant) => variant.fields) : item.fields;
}

/** `impl<...> Trait for Item<...> where ...`, or an inherent impl's header without a trait. */
export function implHeader(item: ast.AdtItem, trait: Splice, extraPredicates: readonly Splice[] = []): Splice {
  const { params, args, predicates } = implGenerics(item.generics);
  const target = trait === undefined ? undefined : [trait, "for"];
  if (item.generics.params.length === 0 && item.generics.predicates.length === 0) return ["impl", target, item.name];
  return ["impl <", params, ">", target, item.name, "<", args, "> where", predicates, separated(extraPredicates)];
}

/** `Debug` for a generated struct. Unlike the derive's, it costs nothing to check unless it is used. */
export function debugImpl(name: string, fields: readonly ast.Ident[], { quote }: MacroContext): Splice {
  const entries = (): Splice => fields.map((field) => quote`.field(${stringLiteral(field.name)}, &self.${field})`);
  return quote`
    #[check_when_used]
    impl $crate::__private::fmt::Debug for ${name} {
      fn fmt(&self, f: &mut $crate::__private::fmt::Formatter<'_>) -> $crate::__private::fmt::Result {
        f.debug_struct(${stringLiteral(name)}) ${entries} .finish()
      }
    }`;
}

export function typeParameters(item: ast.AdtItem): ast.Ident[] {
  return item.generics.params.filter(({ kind }) => kind === "type").map(({ name }) => name);
}

/** Whether any of the tokens, at any depth, is one of `names` other than as a field or method. */
export function mentions(trees: Tokens, names: ReadonlySet<string>): boolean {
  return trees.some((tree, index) => {
    if (tree.kind === "group") return mentions(tree.trees, names);
    if (tree.kind !== "fragment") return names.has(tree.text) && trees[index - 1]?.text !== ".";
    const { trees: inner, from, to } = tree.parsed.node.span;
    return mentions(inner.slice(from, to), names);
  });
}

/** One entry of `#[attribute(flag, key = value, list(...))]`. */
export interface Option {
  readonly name: string;
  readonly span: Span;
  /** What follows `=`, or is inside the parentheses. */
  readonly value: Tokens;
}

export function parseOptions(args: Tokens): Option[] {
  return splitAtCommas(args)
    .filter((part) => part.length > 0)
    .map(([head, next, ...rest]) => ({
      name: head.text,
      span: head,
      value: next?.kind === "group" ? next.trees : rest,
    }));
}

/** The entries of every attribute called `name`. */
export function optionsOf(attributes: readonly ast.Attribute[], name: string): Option[] {
  return attributes.flatMap((attribute) => (attribute.name === name ? parseOptions(attribute.args ?? []) : []));
}

/** Reports an error, and gives what a macro then returns. */
export function refuse(context: MacroContext, message: string, span: Span, help?: string): undefined {
  context.diagnostics.error(undefined, message, span, { help });
  return undefined;
}
