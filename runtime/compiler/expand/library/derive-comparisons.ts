/** The derives for equality, order and hashing. Code for a field points at that field, and so do its errors. */
import type * as ast from "../../syntax/ast.ts";
import type { Tokens } from "../../syntax/token.ts";
import { type DeriveMacro, type MacroContext, type Splice, separated } from "../macro-api.ts";
import { type Case, casesOf, type FieldAccess, implement, lists, overFields, refusesUnion } from "./derive-support.ts";

type Derive = DeriveMacro["expand"];

function discriminantOf(value: string, item: ast.AdtItem, { quote }: MacroContext): Tokens {
  const signed = quote`$crate::intrinsics::discriminant_value(${value})`;
  return lists(item, "repr", "u64") || lists(item, "repr", "usize") ? quote`(${signed} as u64)` : signed;
}

export const derivePartialEq: Derive = (item, context) => {
  if (refusesUnion(item, context)) return undefined;
  const { quote, quoteAt } = context;
  const each = (_: Case, fields: readonly FieldAccess[]): Splice => {
    const tests = fields.map(({ field, own, others }) => quoteAt(field.span)`${own} == ${others}`);
    return tests.length === 0 ? true : separated(tests, "&&");
  };
  const otherwise = [discriminantOf("self", item, context), "==", discriminantOf("other", item, context)];
  const body = overFields(item, { each, otherwise }, context);
  return implement(item, quote`$crate::cmp::PartialEq`, quote`fn eq(&self, other: &Self) -> bool { ${body} }`, context);
};

export const deriveEq: Derive = (item, context) => {
  const { quote, quoteAt, callSite } = context;
  const fields = callSite.file.isLibrary ? [] : casesOf(item).flatMap((of) => of.fields);
  const checks = fields.map(({ type, span }) => quoteAt(span)`$crate::cmp::assert_eq_field::<${type}>();`);
  const body = checks.length > 0 ? quote`fn assert_receiver_is_total_eq(&self) { ${checks} }` : undefined;
  return implement(item, quote`$crate::cmp::Eq`, body, context);
};

function ordering(trait: string, method: string, isPartial: boolean): Derive {
  return (item, context) => {
    if (refusesUnion(item, context)) return undefined;
    const { quote, quoteAt } = context;
    const total = quote`$crate::cmp::Ordering::Equal`;
    const equal = isPartial ? quote`$crate::option::Option::Some(${total})` : total;
    const order = context.privateName("order");
    const each = (_: Case, fields: readonly FieldAccess[]): Splice => {
      const steps = fields.map(
        ({ field, own, others }) => quoteAt(field.span)`$crate::cmp::${trait}::${method}(&${own}, &${others})`,
      );
      const ties = steps
        .slice(0, -1)
        .map((step) => quote`match ${step} { ${equal} => {} ${order} => return ${order} }`);
      return quote`{ ${ties} ${steps.at(-1) ?? equal} }`;
    };
    const [own, others] = ["self", "other"].map((value) => discriminantOf(value, item, context));
    const otherwise = quote`$crate::cmp::${trait}::${method}(&${own}, &${others})`;
    const result = isPartial ? quote`$crate::option::Option<$crate::cmp::Ordering>` : quote`$crate::cmp::Ordering`;
    const body = quote`fn ${method}(&self, other: &Self) -> ${result} { ${overFields(item, { each, otherwise }, context)} }`;
    return implement(item, quote`$crate::cmp::${trait}`, body, context);
  };
}

export const derivePartialOrd = ordering("PartialOrd", "partial_cmp", true);
export const deriveOrd = ordering("Ord", "cmp", false);

export const deriveHash: Derive = (item, context) => {
  if (refusesUnion(item, context)) return undefined;
  const { quote, quoteAt } = context;
  const state = quote`state`;
  const each = (_: Case, fields: readonly FieldAccess[]): Splice =>
    quote`{ ${fields.map(({ field, own }) => quoteAt(field.span)`$crate::hash::Hash::hash(&${own}, ${state});`)} }`;
  const variant =
    casesOf(item).length > 1
      ? quote`$crate::hash::Hash::hash(&${discriminantOf("self", item, context)}, state);`
      : undefined;
  const body = quote`fn hash<__H: $crate::hash::Hasher>(&self, state: &mut __H) { ${variant} ${overFields(item, { each }, context)} }`;
  return implement(item, quote`$crate::hash::Hash`, body, context);
};
