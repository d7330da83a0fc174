import type { DeriveMacro, MacroContext } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { implHeader, refuse } from "./shared.ts";

const WRAPPED_CONVERSIONS = ["i64", "u64", "i128", "u128", "f64"];

export const fromPrimitive: DeriveMacro = {
  kind: "derive",
  helpers: ["num_traits"],
  expand(item, context) {
    if (!isConvertible(item, context)) return undefined;
    const { quote } = context;
    const header = implHeader(item, quote`$crate::__private::FromPrimitive`);
    if (item.kind !== "enum") {
      const methods = WRAPPED_CONVERSIONS.map(
        (type) => quote`fn ${`from_${type}`}(value: ${type}) -> $crate::__private::Option<Self> {
          $crate::__private::FromPrimitive::${`from_${type}`}(value).map(Self)
        }`,
      );
      return quote`${header} { ${methods} }`;
    }
    const tests = item.variants.map(
      ({ name }) => quote`if value == Self::${name} as i64 { return $crate::__private::Option::Some(Self::${name}); }`,
    );
    return quote`${header} {
      fn from_i64(value: i64) -> $crate::__private::Option<Self> { ${tests} $crate::__private::Option::None }
      fn from_u64(value: u64) -> $crate::__private::Option<Self> {
        <Self as $crate::__private::FromPrimitive>::from_i64(value as i64)
      }
    }`;
  },
};

export const toPrimitive: DeriveMacro = {
  kind: "derive",
  helpers: ["num_traits"],
  expand(item, context) {
    if (!isConvertible(item, context)) return undefined;
    const { quote } = context;
    const methods = (item.kind === "enum" ? ["i64", "u64"] : WRAPPED_CONVERSIONS).map((type) => {
      const arms =
        item.kind === "enum" && item.variants.map(({ name }) => quote`Self::${name} => Self::${name} as i64,`);
      const value = arms
        ? quote`$crate::__private::Option::Some(match *self { ${arms} } as ${type})`
        : quote`$crate::__private::ToPrimitive::${`to_${type}`}(&self.0)`;
      return quote`fn ${`to_${type}`}(&self) -> $crate::__private::Option<${type}> { ${value} }`;
    });
    return quote`${implHeader(item, quote`$crate::__private::ToPrimitive`)} { ${methods} }`;
  },
};

function isConvertible(item: ast.AdtItem, context: MacroContext): boolean {
  const fits =
    item.kind === "enum"
      ? item.variants.every(({ shape }) => shape === "unit")
      : item.shape === "tuple" && item.fields.length === 1;
  if (!fits)
    refuse(context, "this derive needs an enum without fields, or a struct that wraps one number", item.name.span);
  return fits;
}
