import type * as ast from "../syntax/ast.ts";
import type { Visibility } from "./defs.ts";
import { lookupPathKeyword } from "./lookup.ts";
import type { Module } from "./module.ts";

export function lowerVisibility(visibility: ast.Visibility, module: Module): Visibility {
  if (visibility.kind !== "restricted") return visibility.kind === "public" ? "public" : module.named;
  // The path must name an enclosing module, so it can be followed without resolving any import.
  const ancestors: Module[] = [];
  for (let scope: Module | undefined = module; scope; scope = scope.parent) if (!scope.isBlock) ancestors.push(scope);
  const [first, ...rest] = visibility.path;
  const start = lookupPathKeyword(module, first)?.target;
  let index = start?.kind === "module" ? ancestors.indexOf(start) : -1;
  for (const { name } of rest) {
    if (index >= 0) index = name === "super" ? index + 1 : ancestors[index - 1]?.name === name ? index - 1 : -1;
  }
  if (ancestors[index]) return ancestors[index];
  const code = first.name === "super" ? "E0433" : "E0742";
  module.crate.diagnostics.error(code, "visibility can only be restricted to an enclosing module", visibility.span);
  return "public";
}
