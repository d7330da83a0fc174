import type { Def } from "../resolve/defs.ts";
import { genericParent } from "./generics.ts";

/** Whether `#[allow]` on the item, or on anything around it, names the lint or one of its groups. */
export function isLintAllowed(def: Def, lint: string): boolean {
  const groups =
    lint.startsWith("unused") || lint === "dead_code" || lint === "unreachable_code"
      ? ["unused", "warnings"]
      : ["warnings"];
  for (
    let scope: Def | undefined = def;
    scope;
    scope = scope.kind === "module" ? scope.parent : (genericParent(scope) ?? scope.module)
  ) {
    if (scope.attributes.allowedLints?.some((name) => name === lint || groups.includes(name))) return true;
  }
  return false;
}
