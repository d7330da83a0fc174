/**
 * Turns items into definitions, expanding macros as their names become known.
 *
 * Items without macros are defined first. Then each waiting macro is tried in textual order, and what it produces is
 * collected in turn, until a round makes no progress. A block's items go through a collector of their own.
 */
import { configureItem } from "../expand/cfg.ts";
import type { MacroKind } from "../expand/macro-def.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute } from "../syntax/attributes.ts";
import { isInert } from "./attributes.ts";
import { checkImports } from "./check-imports.ts";
import type { CrateData } from "./crate-data.ts";
import { defineItem } from "./define-item.ts";
import { reportUnresolvedMacro } from "./errors/unresolved-macro.ts";
import { expandItemMacros } from "./item-macros.ts";
import { asHolder, findImported } from "./lookup.ts";
import type { MacroPath } from "./macro-calls.ts";
import type { Import, MacroScope, Module, Site } from "./module.ts";

export interface ItemSite extends Site {
  /** Set inside an `extern` block. */
  readonly foreignAbi?: string | undefined;
}

/** A macro call, or an item with derives or attribute macros, that has yet to be expanded. */
export interface Waiting {
  readonly item: ast.Item;
  readonly site: ItemSite;
  /** An item with only derives is defined at once, since they cannot change it. */
  readonly isDefined: boolean;
  readonly placeholder: MacroScope;
}

export class Collector {
  readonly modules: Module[] = [];
  private readonly imports: Import[] = [];
  private unresolvedGlobs: Import[] = [];
  private hasNewGlobs = false;
  private waiting: Waiting[] = [];
  private readonly unresolvedMacros: { path: MacroPath; kind: MacroKind; site: Site }[] = [];

  constructor(readonly crate: CrateData) {}

  /** Returns the macros in textual scope after the items. */
  collect(items: readonly ast.Item[], start: ItemSite): MacroScope | undefined {
    let site = start;
    for (const written of items) {
      const item = configureItem(written, this.crate);
      if (!item || (findAttribute(item.attributes, "test") && !this.crate.cfg.has("test"))) continue;
      const macroScope = this.collectItem(item, site);
      if (macroScope !== site.macroScope)
        site = { module: site.module, macroScope, depth: site.depth, foreignAbi: site.foreignAbi };
    }
    return site.macroScope;
  }

  private collectItem(item: ast.Item, site: ItemSite): MacroScope | undefined {
    if (item.kind !== "macro" && item.attributes.every(isInert)) return defineItem(item, site, this);
    const isDefined = item.kind !== "macro" && item.attributes.every((each) => each.name === "derive" || isInert(each));
    if (isDefined) defineItem(item, site, this);
    const placeholder = { macro: undefined, parent: site.macroScope };
    this.waiting.push({ item, site, isDefined, placeholder });
    return isDefined ? site.macroScope : placeholder;
  }

  addImport(added: Import): void {
    this.imports.push(added);
    if (added.name) return;
    this.unresolvedGlobs.push(added);
    this.hasNewGlobs = true;
  }

  /** Expands all that can be expanded. With `mustFinish`, macros that remain unknown are given up on. */
  expand(mustFinish: boolean): void {
    let isStuck = false;
    while (this.waiting.length > 0 && (mustFinish || !isStuck)) isStuck = !this.expandRound(isStuck);
    this.resolveGlobs();
  }

  /** Tries each waiting item once, and what it produces straight after it. Returns whether any was expanded. */
  private expandRound(givesUp: boolean): boolean {
    const stack = this.waiting.reverse();
    const stuck: Waiting[] = [];
    let hasProgressed = false;
    this.waiting = [];
    this.resolveGlobs();
    for (let next = stack.pop(); next; next = stack.pop()) {
      // Globs that wait for a macro's output get their next turn with the round, or each would be tried at every item.
      if (this.hasNewGlobs) this.resolveGlobs();
      if (expandItemMacros(next, this, givesUp)) hasProgressed = true;
      else stuck.push(next);
      while (this.waiting.length > 0) stack.push(this.waiting.pop() as Waiting);
    }
    this.waiting = stuck;
    return hasProgressed;
  }

  private resolveGlobs(): void {
    this.hasNewGlobs = false;
    for (let count = -1; this.unresolvedGlobs.length > 0 && count !== this.unresolvedGlobs.length; ) {
      count = this.unresolvedGlobs.length;
      this.unresolvedGlobs = this.unresolvedGlobs.filter((glob) => !resolveGlob(glob));
    }
  }

  /** Its error waits until imports are checked, since a failed import may be the real cause. */
  giveUpOn(path: MacroPath, kind: MacroKind, site: Site): void {
    this.unresolvedMacros.push({ path, kind, site });
  }

  /** Expands what is left, and reports what could not be resolved. */
  finish(): void {
    this.expand(true);
    if (!this.crate.isLibrary) {
      // A name that a macro defined may shadow what a glob's path meant at first.
      for (const each of this.imports) if (each.globSource) resolveGlob(each);
      checkImports(this.imports, this.crate);
    }
    for (const each of this.imports) this.crate.imports.push(each);
    for (const { path, kind, site } of this.unresolvedMacros) reportUnresolvedMacro(path, kind, site);
    if (this.unresolvedMacros.length > 0) this.crate.isIncomplete = true;
    for (const module of this.modules) module.isComplete = true;
  }
}

function resolveGlob(glob: Import): boolean {
  glob.globSource = asHolder(findImported(glob, "type")?.target);
  return glob.globSource !== undefined;
}
