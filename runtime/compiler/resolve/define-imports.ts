import type * as ast from "../syntax/ast.ts";
import { findAttribute } from "../syntax/attributes.ts";
import { ERROR_TARGET } from "./binding.ts";
import type { Collector } from "./collector.ts";
import { bind } from "./define-item.ts";
import type { Visibility } from "./defs.ts";
import { unknownCrateDetails } from "./errors/suggestions.ts";
import { lookupMember } from "./lookup.ts";
import { Import, type Module, type Site } from "./module.ts";

export function defineImports(item: ast.UseItem, site: Site, visibility: Visibility, collector: Collector): void {
  const { module } = site;
  const { diagnostics } = module.crate;

  const visit = (tree: ast.UseTree, outer: readonly ast.Ident[], startsGlobal: boolean): void => {
    let path = outer.length > 0 ? [...outer, ...tree.prefix] : tree.prefix;
    const isGlobal = startsGlobal || tree.isGlobal;
    if (tree.kind === "nested") {
      for (const child of tree.children) visit(child, path, isGlobal);
      return;
    }
    const last = path.at(-1);
    if (!last) {
      diagnostics.error("E0432", "a glob import needs a path before it", tree.span);
      return;
    }
    const isSelf = tree.kind === "single" && last.name === "self";
    if (isSelf && path.length > 1) path = path.slice(0, -1);
    if (isSelf && tree.prefix.length > 1) {
      diagnostics.error("E0429", "`self` can only be imported inside a `{ }` list", last.span, {
        help: "remove `::self`",
      });
    }
    const name =
      tree.kind === "single" ? (tree.rename ?? { name: path[path.length - 1].name, span: last.span }) : undefined;
    if (name && ["self", "super", "crate"].includes(name.name)) {
      diagnostics.error(undefined, `importing \`${name.name}\` needs a new name, given with \`as\``, name.span);
      return;
    }
    const added = new Import(site, item, tree, path, isGlobal, visibility, name, isSelf);
    if (!name) module.globs.push(added);
    else if (name.name === "_") module.anonymousImports.push(added);
    else {
      const entry = module.entry(name.name);
      entry.imports = entry.imports ? [...entry.imports, added] : [added];
    }
    collector.addImport(added);
  };

  visit(item.tree, [], false);
}

export function defineExternCrate(item: ast.ExternCrateItem, module: Module, visibility: Visibility): void {
  const { crate } = module;
  const { name, span } = item.name;
  const root = name === "self" ? crate.root : crate.dependency(name);
  const usesMacros = findAttribute(item.attributes, "macro_use") !== undefined;
  if (!root) {
    crate.diagnostics.error("E0463", `can't find crate for \`${name}\``, item.span, unknownCrateDetails(name, crate));
    crate.isIncomplete ||= usesMacros;
  } else {
    crate.names?.record(span, root);
    if (usesMacros) crate.macroPrelude.unshift(root);
    for (const wanted of findAttribute(item.attributes, "macro_use")?.args ?? []) {
      if (wanted.kind !== "ident" || lookupMember(root, wanted.text, "macro")) continue;
      crate.diagnostics.error("E0469", `\`${name}\` has no macro \`${wanted.text}\``, wanted);
    }
    if (usesMacros && module !== crate.root) {
      crate.diagnostics.error("E0468", "`#[macro_use] extern crate` only works at the crate's root", item.span);
    }
  }
  const local = item.rename ?? item.name;
  bind(module, local, "type", root ?? ERROR_TARGET, visibility);
  if (module === crate.root) crate.externPrelude.set(local.name, root ?? ERROR_TARGET);
}
