import { configureItem } from "../expand/cfg.ts";
import type * as ast from "../syntax/ast.ts";
import { parseItemList } from "../syntax/parser/items.ts";
import { isInert } from "./attributes.ts";
import { reportUnresolvedMacro } from "./errors/unresolved-macro.ts";
import { type AssociatedData, ConstData, type ContainerData, FunctionData, TypeAliasData } from "./item-defs.ts";
import { reportMisplacedDerive } from "./item-macros.ts";
import { deeper, expandAttribute, expandCall, resolveMacro, withoutAttribute } from "./macro-calls.ts";
import type { Site } from "./module.ts";
import { lowerVisibility } from "./visibility.ts";

/** The items of a trait or impl, with macros expanded. By now every name in the crate is known. */
export function collectAssociatedItems(container: ContainerData): AssociatedData[] {
  const { crate } = container;
  const result: AssociatedData[] = [];

  const collect = (items: readonly ast.Item[], site: Site): void => {
    for (const written of items) {
      const item = configureItem(written, crate);
      if (!item) continue;
      const attribute = item.attributes.find((each) => !isInert(each));
      if (attribute)
        collect(expandAssociatedAttribute(attribute, item, site) ?? [withoutAttribute(item, attribute)], deeper(site));
      else if (item.kind === "macro") collect(expandCall(item.call, site, parseItemList)?.items ?? [], deeper(site));
      else {
        const def = defineAssociated(item, site, container);
        if (def) result.push(def);
      }
    }
  };

  collect(container.syntax.body.items, container.site);
  for (const def of result) crate.items.push(def);
  return result;
}

function expandAssociatedAttribute(
  attribute: ast.Attribute,
  item: ast.Item,
  site: Site,
): readonly ast.Item[] | undefined {
  const path = { segments: attribute.path };
  const macro = resolveMacro(path, "attribute", site);
  if (attribute.name === "derive") reportMisplacedDerive(item, site);
  else if (!macro) reportUnresolvedMacro(path, "attribute", site);
  return macro && macro !== "error" ? expandAttribute(macro, attribute, item, site) : undefined;
}

function defineAssociated(item: ast.Item, site: Site, container: ContainerData): AssociatedData | undefined {
  const isInherent = container.kind === "impl" && !container.syntax.trait;
  const visibility = isInherent ? lowerVisibility(item.visibility, site.module) : "public";
  if (item.kind === "function") return new FunctionData(item, site, visibility, container, undefined);
  if (item.kind === "const") return new ConstData(item, site, visibility, container);
  if (item.kind === "typeAlias") return new TypeAliasData(item, site, visibility, container);
  const message = `only functions, constants and types can go in ${container.kind === "impl" ? "an `impl`" : "a trait"}`;
  container.crate.diagnostics.error(undefined, message, item.span, { help: "move it out of the braces" });
  container.crate.isIncomplete = true;
  return undefined;
}
