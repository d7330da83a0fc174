import type { Fix } from "../../diagnostics.ts";
import type * as ast from "../../syntax/ast.ts";
import { subSpan } from "../../syntax/span.ts";
import { findLifetime } from "../lower/lifetimes.ts";
import type { Scope } from "../scope.ts";

export function reportUndeclaredLifetime({ name, span }: ast.Ident, scope: Scope): void {
  const { owner, crate } = scope;
  if (findLifetime(name, owner.module.enclosingRibs)) {
    scope.error("E0401", `can't use the lifetime \`${name}\` of an outer item`, span);
    return;
  }
  // One missing declaration is one mistake, however often the item uses it.
  const message = `use of undeclared lifetime name \`${name}\``;
  const declarer = "container" in owner && owner.container && owner.kind !== "function" ? owner.container : owner;
  if (crate.diagnostics.all.some((each) => each.message === message && each.secondary?.[0]?.span === declarer.span))
    return;
  scope.error("E0261", message, span, {
    label: "undeclared lifetime",
    secondary: [{ span: declarer.span, message: `declare it here, with \`<${name}>\`` }],
    fixes: declarationFix(name, declarer.syntax),
  });
}

function declarationFix(name: string, item: ast.Item): Fix[] {
  if (!("generics" in item) || item.span.expansion) return [];
  const [first] = item.generics.params;
  const at = first?.span.start ?? (item.kind === "impl" ? item.headerSpan.start + "impl".length : item.name.span.end);
  return [
    {
      title: `Declare \`${name}\``,
      edits: [{ span: subSpan(item.span, at, at), text: first ? `${name}, ` : `<${name}>` }],
    },
  ];
}
