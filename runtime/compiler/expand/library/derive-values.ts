/** The derives that make or show one value. Code for a field points at that field, and so do its errors. */
import type * as ast from "../../syntax/ast.ts";
import { findAttribute } from "../../syntax/attributes.ts";
import { stringLiteral } from "../../syntax/literal.ts";
import type { Tokens } from "../../syntax/token.ts";
import { type DeriveMacro, implGenerics, type MacroContext, type Splice, separated } from "../macro-api.ts";
import {
  type Case,
  casesOf,
  type FieldAccess,
  implement,
  lists,
  overFields,
  pathOf,
  refusesUnion,
} from "./derive-support.ts";

type Derive = DeriveMacro["expand"];

export const deriveCopy: Derive = (item, context) =>
  implement(item, context.quote`$crate::marker::Copy`, undefined, context);

export const deriveClone: Derive = (item, context) => {
  const { quote, quoteAt } = context;
  const trait = quote`$crate::clone::Clone`;
  const isAlwaysCopy = lists(item, "derive", "Copy") && item.generics.params.every(({ kind }) => kind !== "type");
  if (isAlwaysCopy || item.kind === "union") {
    return implement(item, trait, quote`fn clone(&self) -> Self { *self }`, context, quote`$crate::marker::Copy`);
  }
  const each = (of: Case, fields: readonly FieldAccess[]): Splice => {
    const values = fields.map(
      ({ field, member, own }) => quoteAt(field.span)`${member}: $crate::clone::Clone::clone(&${own}),`,
    );
    return quote`${pathOf(of)} { ${values} }`;
  };
  return implement(item, trait, quote`fn clone(&self) -> Self { ${overFields(item, { each }, context)} }`, context);
};

export const deriveDefault: Derive = (item, context) => {
  if (refusesUnion(item, context)) return undefined;
  const { quote, quoteAt } = context;
  if (item.kind === "enum") return defaultVariant(item, context);
  const values = item.fields.map(
    ({ name, span }, index) => quoteAt(span)`${name ?? index}: $crate::default::Default::default(),`,
  );
  return implement(item, quote`$crate::default::Default`, quote`fn default() -> Self { Self { ${values} } }`, context);
};

function defaultVariant(item: ast.EnumItem, { quote, diagnostics, callSite }: MacroContext): Tokens | undefined {
  const [chosen, second] = item.variants.filter(({ attributes }) => findAttribute(attributes, "default"));
  if (!chosen) {
    diagnostics.error("E0665", "`#[derive(Default)]` on enum with no `#[default]`", callSite, {
      help: "put `#[default]` above one variant that has no fields",
    });
  } else if (second) diagnostics.error(undefined, "multiple declared defaults", second.name.span);
  else if (chosen.shape !== "unit") {
    diagnostics.error(undefined, "the `#[default]` attribute may only be used on unit enum variants", chosen.name.span);
  } else {
    const { params, args, predicates } = implGenerics(item.generics);
    return quote`#[automatically_derived] impl<${params}> $crate::default::Default for ${item.name}<${args}> where ${predicates} {
      fn default() -> Self { Self::${chosen.name} }
    }`;
  }
  return undefined;
}

export const deriveDebug: Derive = (item, context) => {
  if (refusesUnion(item, context)) return undefined;
  const { quote, quoteAt } = context;
  const nameOf = ({ name }: Case): string => stringLiteral(name.name);
  const each = (of: Case, fields: readonly FieldAccess[]): Splice => {
    if (fields.length === 0) return quote`f.write_str(${nameOf(of)})`;
    const values = fields.map(({ field, own }) => {
      const borrow = field === of.fields.at(-1) && mayBeUnsized(field.type, item) ? ["&", "&"] : "&";
      return quoteAt(field.span)`$crate::fmt::Argument::debug(${borrow}${own}),`;
    });
    if (of.shape === "tuple") return quote`f.debug_fields(${nameOf(of)}, &[${values}])`;
    const names = [nameOf(of), ...fields.map(({ field }) => stringLiteral(field.name?.name ?? ""))];
    return quote`f.debug_named_fields(&[${separated(names)}], &[${values}])`;
  };
  const cases = casesOf(item);
  const hasOnlyNames = cases.length > 1 && cases.every(({ fields }) => fields.length === 0);
  const body = hasOnlyNames
    ? quote`f.write_str(${overFields(item, { each: nameOf }, context)})`
    : overFields(item, { each }, context);
  const method = quote`fn fmt(&self, f: &mut $crate::fmt::Formatter<'_>) -> $crate::fmt::Result { ${body} }`;
  return implement(item, quote`$crate::fmt::Debug`, method, context);
};

const SIZED_NAMES = /^([iuf](8|16|32|64|128|size)|bool|char|String|Vec|Option|Box|Pubkey)$/;

/** An unsized field needs a second borrow. So does any whose type is unknown here, at the price of one more call. */
function mayBeUnsized(type: ast.Type, item: ast.AdtItem): boolean {
  if (item.kind === "enum") return false;
  if (type.kind === "path") return !SIZED_NAMES.test(type.path.segments.at(-1)?.name ?? "");
  return type.kind === "slice" || type.kind === "dyn" || type.kind === "macro";
}
