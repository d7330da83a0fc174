/** Makes the definition of one item whose macros are dealt with, and enters its name in its module. */
import { configureAttributes } from "../expand/cfg.ts";
import { MacroDef } from "../expand/macro-def.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute, stringValue } from "../syntax/attributes.ts";
import { directBinding, type Namespace, type Target } from "./binding.ts";
import type { Collector, ItemSite } from "./collector.ts";
import { defineExternCrate, defineImports } from "./define-imports.ts";
import type { Def, Visibility } from "./defs.ts";
import { reportDuplicate } from "./errors/duplicates.ts";
import { AdtData, ConstData, FunctionData, ImplData, StaticData, TraitData, TypeAliasData } from "./item-defs.ts";
import { checkMemberAttributes } from "./item-macros.ts";
import { narrower } from "./lookup.ts";
import { type MacroScope, Module } from "./module.ts";
import { loadModule } from "./module-files.ts";
import { mayPutOff, putOff } from "./put-off.ts";
import { lowerVisibility } from "./visibility.ts";

const NO_HELPERS: ReadonlySet<string> = new Set();

/** Returns the macros in textual scope after the item. */
export function defineItem(item: ast.Item, site: ItemSite, collector: Collector): MacroScope | undefined {
  const { module } = site;
  const { crate } = module;
  const visibility = lowerVisibility(item.visibility, module);
  switch (item.kind) {
    case "impl": {
      const impl = new ImplData(item, site);
      crate.items.push(impl);
      crate.impls.push(impl);
      break;
    }
    case "function":
      declare(new FunctionData(item, site, visibility, undefined, site.foreignAbi), "value", module);
      break;
    case "const":
    case "static":
      if (site.foreignAbi !== undefined)
        crate.diagnostics.error(undefined, "a program cannot link to a foreign value", item.span);
      declare(new (item.kind === "const" ? ConstData : StaticData)(item, site, visibility, undefined), "value", module);
      break;
    case "typeAlias":
      declare(new TypeAliasData(item, site, visibility, undefined), "type", module);
      break;
    case "trait":
      declare(new TraitData(item, site, visibility), "type", module);
      break;
    case "struct":
    case "union":
    case "enum":
      defineAdt(item, site, visibility, collector);
      break;
    case "use":
      defineImports(item, site, visibility, collector);
      break;
    case "externCrate":
      defineExternCrate(item, module, visibility);
      break;
    case "externBlock":
      if (!item.isUnsafe && crate.edition >= 2024 && !item.span.expansion) {
        crate.diagnostics.error(undefined, "extern blocks must be unsafe", item.span, {
          help: "write `unsafe extern`",
        });
      }
      return collector.collect(item.body.items, { ...site, foreignAbi: item.abi });
    case "module":
      return defineModule(item, site, visibility, collector);
    case "macroRules":
      return defineMacro(item, site);
  }
  return site.macroScope;
}

function declare(def: Def & Target, namespace: Namespace, module: Module): boolean {
  const { crate } = module;
  crate.items.push(def);
  const lang = def.syntax && findAttribute(def.syntax.attributes, "lang");
  if (lang) crate.langItems.set(stringValue(lang.value) ?? "", def);
  return bind(module, def, namespace, def, def.visibility);
}

/** Returns false if the name was taken. */
export function bind(
  module: Module,
  name: ast.Ident,
  namespace: Namespace,
  target: Target,
  visibility: Visibility,
): boolean {
  if (name.name === "_" || name.name === "") return true;
  const entry = module.entry(name.name);
  const existing = entry[namespace];
  if (!existing) entry[namespace] = directBinding(target, visibility);
  else {
    const first = "span" in existing.target ? existing.target.span : name.span;
    reportDuplicate(duplicateCode(existing.target, target, module), name, first, module.crate);
  }
  return !existing;
}

function duplicateCode(first: Target, second: Target, module: Module): string {
  const crates = [first, second].filter((each) => each.kind === "module" && each.parent !== module).length;
  return ["E0428", "E0260", "E0259"][crates];
}

function defineAdt(item: ast.AdtItem, site: ItemSite, visibility: Visibility, collector: Collector): void {
  const { module } = site;
  const adt = new AdtData(item, site, visibility);
  const isFirst = declare(adt, "type", module);
  if (!module.crate.isLibrary && !findAttribute(item.attributes, "derive"))
    checkMemberAttributes(item, NO_HELPERS, site, collector);
  if (item.kind === "enum") for (const variant of adt.variants) module.crate.items.push(variant);
  else if (item.shape !== "record" && isFirst) {
    const ofConstructor = adt.variants[0].fields.reduce(
      (result, field) => narrower(result, field.visibility),
      visibility,
    );
    bind(module, item.name, "value", adt, ofConstructor);
  }
}

function defineModule(
  item: ast.ModuleItem,
  site: ItemSite,
  visibility: Visibility,
  collector: Collector,
): MacroScope | undefined {
  const { crate } = collector;
  const module = new Module(crate, site.module, item.name, item, visibility);
  if (findAttribute(item.attributes, "check_when_used") && mayPutOff(module)) {
    declare(module, "type", site.module);
    module.fill = putOff(crate, (later) => fillModule(module, item, site, later));
    return site.macroScope;
  }
  return fillModule(module, item, site, collector);
}

function fillModule(
  module: Module,
  item: ast.ModuleItem,
  site: ItemSite,
  collector: Collector,
): MacroScope | undefined {
  const { crate } = collector;
  const contents = loadModule(module, item);
  const innerAttributes = configureAttributes(contents?.innerAttributes ?? [], crate);
  if (!innerAttributes) return site.macroScope;
  module.contents = { innerAttributes, items: contents?.items ?? [] };
  if (!module.fill) declare(module, "type", site.module);
  collector.modules.push(module);
  if (!contents) crate.isIncomplete = true;
  const inner = collector.collect(module.contents.items, { module, macroScope: site.macroScope, depth: site.depth });
  const sharesMacros = findAttribute(item.attributes, "macro_use") ?? findAttribute(innerAttributes, "macro_use");
  return sharesMacros ? inner : site.macroScope;
}

function defineMacro(item: ast.MacroRulesItem, { module, macroScope }: ItemSite): MacroScope | undefined {
  const { crate } = module;
  const marker = crate.isLibrary ? findAttribute(item.attributes, "builtin_macro") : undefined;
  const key = stringValue(marker?.value) ?? item.name.name;
  const builtin = marker && Object.hasOwn(crate.source.macros, key) ? crate.source.macros[key] : undefined;
  if (marker && !builtin) crate.diagnostics.error(undefined, `no macro \`${key}\` is in the registry`, item.name.span);
  const macro = new MacroDef(item, crate, builtin);
  crate.names?.record(item.name.span, macro);
  const isExported = findAttribute(item.attributes, "macro_export") !== undefined;
  if (isExported || marker) bind(isExported ? crate.root : module, item.name, "macro", macro, "public");
  const isTextual = marker ? isExported && macro.macroKind === "function" : true;
  return isTextual ? { macro, parent: macroScope } : macroScope;
}
