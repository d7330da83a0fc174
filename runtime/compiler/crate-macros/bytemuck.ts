import type { DeriveMacro } from "../expand/macro-api.ts";
import { allFields, implHeader, optionsOf, refuse, typeParameters } from "./shared.ts";

export const pod: DeriveMacro = {
  kind: "derive",
  helpers: ["bytemuck"],
  expand(item, context) {
    const { quote, quoteAt } = context;
    if (item.kind !== "struct") return refuse(context, "only a struct can derive `Pod`", item.name.span);
    const repr = new Set(optionsOf(item.attributes, "repr").map(({ name }) => name));
    if (!repr.has("C") && !repr.has("transparent")) {
      return refuse(context, "a `Pod` struct needs a fixed layout", item.name.span, "add `#[repr(C)]`");
    }
    const isGeneric = item.generics.params.length > 0;
    if (isGeneric && !repr.has("packed") && !repr.has("transparent")) {
      const help = "its padding depends on its arguments: make it `#[repr(C, packed)]`";
      return refuse(context, "this generic struct cannot derive `Pod`", item.name.span, help);
    }
    const sizes = item.fields.map(({ type }) => quote`+ $crate::__private::size_of::<${type}>()`);
    // A constant with the user's own span is evaluated even though nothing uses it.
    const paddingCheck = quoteAt(item.name.span)`
      const ${{ name: "_", span: item.name.span }}: () = $crate::__private::require_no_padding($crate::__private::size_of::<${item.name}>(), 0 ${sizes});`;
    const bounds = typeParameters(item).map((name) => quote`${name}: $crate::Pod`);
    return quote`
      unsafe ${implHeader(item, quote`$crate::Pod`, bounds)} {
        fn check_pod_fields() { ${item.fields.map(({ type }) => quoteAt(type.span)`$crate::__private::require_pod::<${type}>();`)} }
      }
      ${isGeneric ? undefined : paddingCheck}`;
  },
};

export const zeroable: DeriveMacro = {
  kind: "derive",
  helpers: ["bytemuck", "zeroable"],
  expand(item, context) {
    const { quote, quoteAt } = context;
    if (item.kind === "enum") {
      const hasZero = item.variants.some(({ discriminant: value }, position) =>
        value
          ? value.kind === "literal" && value.literal.kind === "integer" && value.literal.value === 0n
          : position === 0,
      );
      if (!hasZero || optionsOf(item.attributes, "repr").length === 0) {
        return refuse(context, "a `Zeroable` enum needs a `#[repr]` and a variant numbered 0", item.name.span);
      }
    }
    const checks = allFields(item).map(
      ({ type }) => quoteAt(type.span)`$crate::__private::require_zeroable::<${type}>();`,
    );
    const bounds = typeParameters(item).map((name) => quote`${name}: $crate::Zeroable`);
    return quote`unsafe ${implHeader(item, quote`$crate::Zeroable`, bounds)} { fn check_zeroable_fields() { ${checks} } }`;
  },
};
