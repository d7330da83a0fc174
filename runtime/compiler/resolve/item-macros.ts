/** Expands the macro call, derives or attribute macro of an item that the collector has kept waiting. */

import type { DeriveMacro } from "../expand/macro-api.ts";
import type { MacroDef } from "../expand/macro-def.ts";
import type * as ast from "../syntax/ast.ts";
import { parseSimplePath } from "../syntax/parser/attributes.ts";
import { parseItemList } from "../syntax/parser/items.ts";
import { Parser } from "../syntax/parser/parser.ts";
import { joinSpans, type Span } from "../syntax/span.ts";
import { isInert } from "./attributes.ts";
import type { Collector, ItemSite, Waiting } from "./collector.ts";
import { CrateCache } from "./crate-cache.ts";
import { defineItem } from "./define-item.ts";
import { AdtData } from "./item-defs.ts";
import {
  expandAttribute,
  expandDerive,
  expandResolvedCall,
  type MacroPath,
  resolveMacro,
  withoutAttribute,
} from "./macro-calls.ts";
import type { Site } from "./module.ts";
import { mayPutOff, putOff } from "./put-off.ts";

interface Derive {
  readonly path: MacroPath;
  readonly span: Span;
  readonly macro: MacroDef | "error" | undefined;
}

const derivePaths = new CrateCache<ast.Attribute, readonly (readonly ast.Ident[])[]>();

/** Returns false if the item has to wait for a name, which it never does with `givesUp`. */
export function expandItemMacros(waiting: Waiting, collector: Collector, givesUp: boolean): boolean {
  const { item, site } = waiting;
  if (item.kind !== "macro") return expandAttributes(waiting, collector, givesUp);
  const macro = resolveMacro(item.call.path, "function", site);
  if (!macro && !givesUp) return false;
  if (!macro || macro === "error") collector.giveUpOn(item.call.path, "function", site);
  else collectOutput(expandResolvedCall(macro, item.call, site, parseItemList)?.items, waiting, collector);
  return true;
}

function collectOutput(
  items: readonly ast.Item[] | undefined,
  { site, placeholder }: Waiting,
  collector: Collector,
): void {
  if (!items) collector.crate.isIncomplete = true;
  else placeholder.parent = collector.collect(items, inside(site));
}

function inside({ module, macroScope, depth, foreignAbi }: ItemSite): ItemSite {
  return { module, macroScope, depth: depth + 1, foreignAbi };
}

function expandAttributes(waiting: Waiting, collector: Collector, givesUp: boolean): boolean {
  const { item, site } = waiting;
  const derives = resolveDerives(item, site);
  const knowsDerives = derives.every(({ macro }) => macro && macro !== "error");
  const helpers = new Set(derives.flatMap(({ macro }) => deriveOf(macro)?.helpers ?? []));
  const isActive = (attribute: ast.Attribute): boolean =>
    attribute.name !== "derive" && !isInert(attribute) && !helpers.has(attribute.name);
  const attribute = item.attributes.find(isActive);
  // After a derive that is still unknown, an attribute may be its helper.
  const mayBeHelper =
    !knowsDerives && item.attributes.find((each) => each === attribute || each.name === "derive") !== attribute;
  if (attribute && !mayBeHelper) {
    const path = { segments: attribute.path };
    const macro = resolveMacro(path, "attribute", site);
    if (!macro && !givesUp) return false;
    if (!macro || macro === "error") collector.giveUpOn(path, "attribute", site);
    const items = macro && macro !== "error" ? expandAttribute(macro, attribute, item, site) : undefined;
    if (!items && macro) collector.crate.isIncomplete = true;
    collectOutput(items ?? [withoutAttribute(item, attribute)], waiting, collector);
    return true;
  }
  if (!knowsDerives && !givesUp) return false;
  if (!waiting.isDefined) waiting.placeholder.parent = defineItem(item, site, collector);
  if (item.kind !== "struct" && item.kind !== "enum" && item.kind !== "union") {
    reportMisplacedDerive(item, site);
    return true;
  }
  if (knowsDerives) checkMemberAttributes(item, helpers, site, collector);
  const adt = knowsDerives ? site.module.entries.get(item.name.name)?.type?.target : undefined;
  if (adt instanceof AdtData && adt.syntax === item && mayPutOff(adt)) {
    adt.expandDerives = putOff(collector.crate, (later) => expandDerives(derives, item, site, later));
    const names = derives.flatMap(({ macro }) => deriveOf(macro)?.defines?.(item) ?? []);
    for (const name of names) site.module.entry(name).define = adt.expandDerives;
  } else expandDerives(derives, item, site, collector);
  return true;
}

function expandDerives(derives: readonly Derive[], item: ast.AdtItem, site: ItemSite, collector: Collector): void {
  for (const { path, span, macro } of derives) {
    if (!macro || macro === "error") collector.giveUpOn(path, "derive", site);
    else {
      const items = expandDerive(macro, span, item, site);
      if (items) collector.collect(items, inside(site));
      else collector.crate.isIncomplete = true;
    }
  }
}

export function reportMisplacedDerive(item: ast.Item, site: Site): void {
  const { span } = item.attributes.find((each) => each.name === "derive") ?? item;
  site.module.crate.diagnostics.error("E0774", "`derive` only applies to structs, enums and unions", span);
}

function deriveOf(macro: Derive["macro"]): DeriveMacro | undefined {
  return typeof macro === "object" && macro.builtin?.kind === "derive" ? macro.builtin : undefined;
}

function resolveDerives(item: ast.Item, site: Site): Derive[] {
  const derives: Derive[] = [];
  for (const attribute of item.attributes) {
    if (attribute.name !== "derive") continue;
    for (const segments of pathsOf(attribute, site)) {
      const path = { segments };
      const span = joinSpans(segments[0].span, segments[segments.length - 1].span);
      derives.push({ path, span, macro: resolveMacro(path, "derive", site) });
    }
  }
  return derives;
}

/** Remembered, so that a mistake is reported once however often the item is tried. */
function pathsOf(attribute: ast.Attribute, { module: { crate } }: Site): readonly (readonly ast.Ident[])[] {
  let paths = derivePaths.in(crate).get(attribute);
  if (!paths) {
    const { args, span } = attribute;
    if (!args) crate.diagnostics.error(undefined, "`derive` needs a list of traits, as in `#[derive(Clone)]`", span);
    const literal = args?.find((tree) => tree.kind === "literal");
    if (literal) crate.diagnostics.error("E0777", "`derive` takes the names of traits, not literals", literal);
    paths = new Parser(crate, literal ? [] : (args ?? []), span)
      .list(parseSimplePath)
      .filter((path) => path[0].name !== "");
    derivePaths.in(crate).set(attribute, paths);
  }
  return paths;
}

/** Fields and variants can only have inert attributes and the helpers of the item's derives. */
export function checkMemberAttributes(
  item: ast.AdtItem,
  helpers: ReadonlySet<string>,
  site: Site,
  collector: Collector,
): void {
  const members = item.kind === "enum" ? item.variants.flatMap((variant) => [variant, ...variant.fields]) : item.fields;
  const stray = members
    .flatMap((member) => member.attributes)
    .find((each) => !isInert(each) && !helpers.has(each.name));
  if (stray) collector.giveUpOn({ segments: stray.path }, "attribute", site);
}
