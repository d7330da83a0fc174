import { implHeader, refuse } from "../crate-macros/shared.ts";
import type { DeriveMacro, MacroContext, Splice } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute } from "../syntax/attributes.ts";

const FIXED_SIZES = new Map([
  ...["bool", "u8", "i8"].map((name) => [name, 1] as const),
  ...["u16", "i16", "u32", "i32", "f32", "u64", "i64", "f64", "u128", "i128"].map(
    (name) => [name, Number(name.slice(1)) / 8] as const,
  ),
  ["Pubkey", 32],
]);

export const initSpace: DeriveMacro = {
  kind: "derive",
  helpers: ["max_len"],
  expand(item, context) {
    if (item.kind === "union") return refuse(context, "a union cannot derive `InitSpace`", item.name.span);
    const { quote } = context;
    const ofFields = (fields: readonly ast.Field[]): Splice =>
      sum(
        fields.map(({ type, attributes }) => {
          const lengths = context.parseExprList(findAttribute(attributes, "max_len")?.args ?? []);
          return spaceOf(type, [...lengths], context);
        }),
      );
    const space =
      item.kind === "enum"
        ? [
            "1 +",
            item.variants.reduce<Splice>(
              (largest, { fields }) =>
                fields.length === 0 ? largest : quote`$crate::__private::max(${largest}, ${ofFields(fields)})`,
              0,
            ),
          ]
        : ofFields(item.fields);
    return quote`${implHeader(item, "$crate::Space")} { const INIT_SPACE: usize = ${space}; }`;
  },
};

function sum(terms: readonly Splice[]): Splice {
  const fixed = terms.reduce<number>((total, term) => (typeof term === "number" ? total + term : total), 0);
  const others = terms.filter((term) => typeof term !== "number");
  return others.length === 0 ? fixed : [fixed, others.map((term) => ["+", term])];
}

/** Each string or vector takes the next of `lengths`, outermost first. */
function spaceOf(type: ast.Type, lengths: ast.Expr[], context: MacroContext): Splice {
  const quote = context.quoteAt(type.span);
  if (type.kind === "array") return quote`${type.length} * (${spaceOf(type.element, lengths, context)})`;
  if (type.kind === "tuple") return sum(type.elements.map((element) => spaceOf(element, lengths, context)));
  const last = type.kind === "path" ? type.path.segments.at(-1) : undefined;
  if (!last) return refuse(context, "`InitSpace` cannot measure this type", type.span) ?? 0;
  const fixed = FIXED_SIZES.get(last.name);
  if (fixed) return fixed;
  const argument = last.args?.args[0];
  const inner = argument?.kind === "type" ? argument.type : undefined;
  if (last.name === "Option" && inner) return sum([1, spaceOf(inner, lengths, context)]);
  if (last.name !== "String" && last.name !== "Vec") return quote`<${type} as $crate::Space>::INIT_SPACE`;
  const length = lengths.shift();
  if (!length) {
    const help = "add `#[max_len(...)]` to the field, with one length for each string or vector in its type";
    return refuse(context, `\`InitSpace\` needs the greatest length of this \`${last.name}\``, type.span, help) ?? 0;
  }
  return quote`4 + (${length} as usize) * (${inner ? spaceOf(inner, lengths, context) : 1})`;
}
