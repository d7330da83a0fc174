import { parseOptions, refuse } from "../crate-macros/shared.ts";
import type { AttributeMacro, MacroContext, Splice } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute, stringValue } from "../syntax/attributes.ts";
import { stringLiteral } from "../syntax/literal.ts";
import type { Tokens } from "../syntax/token.ts";
import { DECLARATIONS } from "./declarations.ts";

const FIRST_ERROR_NUMBER = 6000;

export const errorCode: AttributeMacro = {
  kind: "attribute",
  expand(args, item, context) {
    if (item.kind !== "enum") return refuse(context, "`#[error_code]` goes on an enum", context.callSite);
    const { quote } = context;
    const withFields = item.variants.find(({ shape }) => shape !== "unit");
    if (withFields)
      refuse(context, "an error code is only a number, so its variant cannot have fields", withFields.name.span);
    const offset = readOffset(args, context);
    const literals = item.variants.map((variant) => readMessage(variant, context));
    // `declare_program!` marks another program's errors, which stay out of this one's IDL.
    const isExternal = args.some(({ text }) => text === "external");
    if (!isExternal) context.state(DECLARATIONS).errorEnums.push({ item, offset, messages: literals.map(stringValue) });

    const variants = item.variants.map((variant) => ({
      ...variant,
      attributes: variant.attributes.filter(({ name }) => name !== "msg"),
    }));
    const stripped: ast.EnumItem = { ...item, variants };
    const textArms = (text: (name: string, index: number) => Splice): Splice =>
      variants.map(({ name }, index) => quote`Self::${name} { .. } => ${text(name.name, index)},`);
    const message = (name: string, index: number): Splice => {
      const literal = literals[index];
      if (!literal) return stringLiteral(name);
      return /[{}]/.test(stringValue(literal) ?? "") ? quote`$crate::__private::format!(${literal}).leak()` : literal;
    };
    const { name } = item;
    return quote`
      #[derive($crate::__private::fmt::Debug, $crate::__private::Clone, $crate::__private::Copy)]
      #[repr(u32)]
      ${stripped}
      impl $crate::__private::ErrorEnum for ${name} {
        fn number(self) -> u32 { ${withFields || variants.length === 0 ? undefined : "self as u32 +"} ${offset} }
        fn variant_name(self) -> &'static str { match self { ${textArms(stringLiteral)} } }
        fn message(self) -> &'static str { match self { ${textArms(message)} } }
      }
      #[check_when_used]
      impl ${name} {
        pub fn name(&self) -> $crate::__private::String { $crate::__private::ErrorEnum::variant_name(*self).into() }
      }
      #[check_when_used]
      impl $crate::__private::From<${name}> for u32 {
        fn from(error: ${name}) -> u32 { $crate::__private::ErrorEnum::number(error) }
      }
      #[check_when_used]
      impl $crate::__private::From<${name}> for $crate::error::Error {
        fn from(error: ${name}) -> Self { $crate::__private::raise(error) }
      }
      #[check_when_used]
      impl $crate::__private::fmt::Display for ${name} {
        fn fmt(&self, f: &mut $crate::__private::fmt::Formatter<'_>) -> $crate::__private::fmt::Result {
          f.write_str($crate::__private::ErrorEnum::message(*self))
        }
      }`;
  },
};

function readOffset(args: Tokens, context: MacroContext): number {
  const [option] = parseOptions(args);
  if (!option) return FIRST_ERROR_NUMBER;
  const value = option.name === "offset" ? context.parseExpr(option.value) : undefined;
  if (value?.kind === "literal" && value.literal.kind === "integer") return Number(value.literal.value);
  return refuse(context, "expected `offset = <number>`", option.span) ?? FIRST_ERROR_NUMBER;
}

function readMessage(variant: ast.Variant, context: MacroContext): ast.Expr | undefined {
  const attribute = findAttribute(variant.attributes, "msg");
  if (!attribute) return undefined;
  const [literal] = context.parseExprList(attribute.args ?? []);
  return stringValue(literal) === undefined ? refuse(context, 'expected `#[msg("...")]`', attribute.span) : literal;
}
