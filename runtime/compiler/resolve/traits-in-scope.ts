import type { Binding } from "./binding.ts";
import { isVisibleFrom, type TraitDef } from "./defs.ts";
import { lookupMember, resolveImport } from "./lookup.ts";
import type { Module } from "./module.ts";

export function findTraitsInScope(module: Module): ReadonlySet<TraitDef> {
  const { crate } = module;
  crate.preludeTraits ??= crate.prelude ? traitsOf(crate.prelude) : [];
  return new Set([...traitsOf(module), ...(module.isBlock ? module.module.traitsInScope : crate.preludeTraits)]);
}

function traitsOf(module: Module): TraitDef[] {
  return traitBindings(module).map((binding) => binding.target as TraitDef);
}

/** The traits that `module` declares or imports, under a name or as `_`. */
export function traitBindings(module: Module): Binding[] {
  const found: Binding[] = [];
  const names = new Set<string>();
  const seen = new Set<Module>();
  const visit = (source: Module, importer: Module): void => {
    if (seen.has(source)) return;
    seen.add(source);
    for (const [name, entry] of source.entries) {
      if (entry.type ? entry.type.target.kind === "trait" : entry.imports) names.add(name);
    }
    for (const single of source.anonymousImports) {
      const binding = isVisibleFrom(single.visibility, importer) ? resolveImport(single, "type") : undefined;
      if (binding?.target.kind === "trait") found.push(binding);
    }
    for (const { globSource, visibility } of source.globs) {
      if (globSource?.kind === "module" && isVisibleFrom(visibility, importer)) visit(globSource, source);
    }
  };
  visit(module, module);
  for (const name of names) {
    for (let binding = lookupMember(module, name, "type"); binding; binding = binding.rival) {
      if (binding.target.kind === "trait") found.push(binding);
    }
  }
  return found;
}
