import type { DeriveMacro, MacroContext, Splice } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute, stringValue } from "../syntax/attributes.ts";
import { stringLiteral } from "../syntax/literal.ts";
import { makeGroup, type Tokens } from "../syntax/token.ts";
import { fieldName, implHeader, refuse, typeParameters } from "./shared.ts";

/** A variant, or the struct itself. */
interface Case {
  readonly path: Splice;
  readonly name: ast.Ident;
  readonly fields: readonly ast.Field[];
  readonly format: Tokens | undefined;
}

export const thiserror: DeriveMacro = {
  kind: "derive",
  helpers: ["error", "from", "source", "backtrace"],
  expand(item, context) {
    const { quote } = context;
    const shared = findAttribute(item.attributes, "error")?.args;
    const cases: Case[] =
      item.kind === "enum"
        ? item.variants.map(({ name, fields, attributes }) => {
            return {
              path: quote`Self::${name}`,
              name,
              fields,
              format: findAttribute(attributes, "error")?.args ?? shared,
            };
          })
        : [{ path: "Self", name: item.name, fields: item.fields, format: shared }];
    const hasDisplay = cases.some(({ format }) => format);
    const silent = hasDisplay && cases.find(({ format }) => !format);
    if (silent) return refuse(context, 'this variant needs an `#[error("...")]`, as the others have', silent.name.span);

    const bounds = typeParameters(item).map(
      (name) => quote`${name}: $crate::__private::fmt::Debug + $crate::__private::fmt::Display`,
    );
    const display = quote`${implHeader(item, "$crate::__private::fmt::Display", bounds)} {
      #[allow(unused_variables)]
      fn fmt(&self, __formatter: &mut $crate::__private::fmt::Formatter<'_>) -> $crate::__private::fmt::Result {
        match self { ${cases.map((each) => quote`${pattern(each, context)} => ${displayCase(each, context)},`)} }
      }
    }`;
    return quote`
      ${implHeader(item, "$crate::__private::Error", bounds)} { ${sourceMethod(cases, context)} }
      ${hasDisplay ? display : undefined}
      ${cases.map((each) => conversion(item, each, context))}`;
  },
};

function binding(field: ast.Field, index: number): string {
  return field.name ? `r#${field.name.name}` : `_${index}`;
}

function pattern({ path, fields }: Case, { quote }: MacroContext): Splice {
  return quote`${path} { ${fields.map((field, index) => [fieldName(field, index), ":", binding(field, index), ","])} }`;
}

function isTransparent({ format }: Case): boolean {
  return format?.[0]?.text === "transparent";
}

function displayCase(each: Case, context: MacroContext): Splice {
  const { quote } = context;
  const [first, ...rest] = each.format ?? [];
  if (!first) return undefined;
  if (isTransparent(each) && each.fields.length === 1) {
    return quote`$crate::__private::fmt::Display::fmt(${binding(each.fields[0], 0)}, __formatter)`;
  }
  const text = stringValue(context.parseExpr([first]));
  if (text === undefined) refuse(context, "expected a format string, or `transparent` on one field", first);
  const named = (text ?? "").replace(/\{\{|\{(\d+)(?=[:}])/g, (whole, index) => (index ? `{_${index}` : whole));
  if (!/[{}]/.test(named)) return quote`__formatter.write_str(${stringLiteral(named)})`;
  return quote`__formatter.write_fmt($crate::__private::format_args!(${stringLiteral(named)} ${withBindings(rest, context)}))`;
}

/** Turns `.field` and `.0`, where an expression starts, into the field's binding. */
function withBindings(trees: Tokens, context: MacroContext): Tokens {
  const startsOperand = (index: number): boolean =>
    trees[index]?.text === "." && (index === 0 || (trees[index - 1].kind === "punct" && trees[index - 1].text !== "?"));
  return trees.flatMap((tree, index) => {
    if (tree.kind === "group") return makeGroup(tree.text, withBindings(tree.trees, context), tree);
    if (startsOperand(index)) return [];
    return startsOperand(index - 1) && tree.kind === "literal" ? context.quote`${`_${tree.text}`}` : tree;
  });
}

function sourceMethod(cases: readonly Case[], context: MacroContext): Splice {
  const { quote } = context;
  const arms = cases.flatMap((each) => {
    const index = each.fields.findIndex(
      ({ attributes, name }) =>
        name?.name === "source" || findAttribute(attributes, "source") || findAttribute(attributes, "from"),
    );
    if (isTransparent(each) && each.fields.length === 1) {
      return quote`${pattern(each, context)} => $crate::__private::Error::source(${binding(each.fields[0], 0)}),`;
    }
    if (index < 0) return [];
    return quote`${pattern(each, context)} => $crate::__private::Option::Some(${binding(each.fields[index], index)}),`;
  });
  if (arms.length === 0) return undefined;
  return quote`
    #[allow(unused_variables, unreachable_patterns)]
    fn source(&self) -> $crate::__private::Option<&(dyn $crate::__private::Error + 'static)> {
      match self { ${arms} _ => $crate::__private::Option::None }
    }`;
}

function conversion(item: ast.AdtItem, { path, fields }: Case, context: MacroContext): Splice {
  const field = fields.find(({ attributes }) => findAttribute(attributes, "from"));
  if (!field) return undefined;
  if (fields.length > 1) return refuse(context, "`#[from]` must be on a variant's only field", field.span);
  const { quote } = context;
  return quote`${implHeader(item, quote`$crate::__private::From<${field.type}>`)} {
    fn from(source: ${field.type}) -> Self { ${path} { ${fieldName(field, 0)}: source } }
  }`;
}
