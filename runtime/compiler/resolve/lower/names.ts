/** Looking up a lone name among variables, generic parameters and items. */
import type * as ast from "../../syntax/ast.ts";
import type { Binding, Target } from "../binding.ts";
import { lookupLexical, lookupMember } from "../lookup.ts";
import { hygieneOf, type Rib, type Scope } from "../scope.ts";
import type { PathTarget } from "../type-ref.ts";

export type ScopeTarget = Target | Extract<PathTarget, { kind: "local" | "typeParam" | "constParam" | "selfType" }>;

export interface FoundInRibs {
  readonly target: ScopeTarget;
  /** A variable that is outside the constant being lowered. */
  readonly isBeyondConstant: boolean;
}

export type Found = Binding | FoundInRibs;

export function lookupName(name: ast.Ident, namespace: "type" | "value", scope: Scope): Found | undefined {
  return lookupInRibs(name, namespace, scope.ribs) ?? lookupLexical(scope.module, name.name, namespace);
}

export function lookupInRibs(
  { name, span }: ast.Ident,
  namespace: "type" | "value",
  innermost: Rib | undefined,
): Found | undefined {
  let hygiene = hygieneOf(span);
  let isBeyondConstant = false;
  for (let rib = innermost; rib; rib = rib.parent) {
    switch (rib.kind) {
      case "local": {
        const { local } = rib;
        if (local.name === name && namespace === "value" && hygieneOf(local.span) === hygiene)
          return { target: local, isBeyondConstant };
        break;
      }
      case "macro":
        if (hygiene?.definition === rib.definition) hygiene = hygiene.outer;
        break;
      case "block": {
        const binding = lookupMember(rib.module, name, namespace);
        if (binding) return binding;
        break;
      }
      case "generics":
        for (const param of rib.params) {
          if (param.name === name && (param.kind === "typeParam") === (namespace === "type"))
            return { target: param, isBeyondConstant: false };
        }
        break;
      case "selfType":
        if (name === "Self") return { target: { kind: "selfType", owner: rib.owner }, isBeyondConstant: false };
        break;
      case "constant":
        isBeyondConstant = true;
    }
  }
  return undefined;
}
