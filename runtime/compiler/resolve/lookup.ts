/**
 * Looking a name up in a module.
 *
 * Invariant: names are never copied between modules. A single import is followed when its name is asked for, and a glob
 * is searched through, so an import that nothing uses costs nothing.
 * Invariant: lookups report nothing, and cache nothing until the module is complete.
 */
import type { MacroDef } from "../expand/macro-def.ts";
import type * as ast from "../syntax/ast.ts";
import { type Binding, directBinding, ERROR_TARGET, type NameHolder, type Namespace, type Target } from "./binding.ts";
import { type CrateData, dataOf } from "./crate-data.ts";
import { isVisibleFrom, type Visibility } from "./defs.ts";
import type { Import, MacroScope, Module, Site } from "./module.ts";

export const PRIMITIVES: ReadonlyMap<string, Binding> = new Map(
  "bool char str f32 f64 u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize"
    .split(" ")
    .map((name) => [name, directBinding({ kind: "primitive", name })]),
);

const ERROR_BINDING = directBinding(ERROR_TARGET);

export function asHolder(target: Target | undefined): NameHolder | undefined {
  return target?.kind === "module" || (target?.kind === "adt" && target.adtKind === "enum") ? target : undefined;
}

/** `holder::name`, whether or not the asker may see it. */
export function lookupMember(
  holder: NameHolder,
  name: string,
  namespace: Namespace,
  searched?: Module[],
): Binding | undefined {
  if (holder.kind === "adt") {
    const variant = namespace === "macro" ? undefined : holder.variants.find((each) => each.name === name);
    return variant && directBinding(variant, holder.visibility);
  }
  // A module's private imports matter to a glob of it only where they hide what its own globs would pass on.
  const importer = searched?.[searched.length - 1];
  const passesNothingOn = importer && !holder.globs.some(({ visibility }) => isVisibleFrom(visibility, importer));
  return (
    lookupDeclared(holder, name, namespace, passesNothingOn ? importer : undefined) ??
    lookupInGlobs(holder, name, namespace, searched)
  );
}

function lookupDeclared(
  module: Module,
  name: string,
  namespace: Namespace,
  viewer: Module | undefined,
): Binding | undefined {
  const entry = module.entries.get(name);
  if (!entry) return undefined;
  entry.define?.();
  let binding = entry[namespace];
  const { imports } = entry;
  for (let index = 0; imports && !binding && index < imports.length; index++) {
    const single = imports[index];
    if (!viewer || isVisibleFrom(single.visibility, viewer)) binding = resolveImport(single, namespace);
  }
  return binding;
}

function lookupInGlobs(
  module: Module,
  name: string,
  namespace: Namespace,
  searched: Module[] | undefined,
): Binding | undefined {
  if (module.globs.length === 0 || searched?.includes(module)) return undefined;
  const importer = searched?.[searched.length - 1];
  const path = searched ?? [];
  path.push(module);
  let best: Binding | undefined;
  for (const glob of module.globs) {
    if (!glob.globSource || (importer && !isVisibleFrom(glob.visibility, importer))) continue;
    const found = lookupMember(glob.globSource, name, namespace, path);
    // Modules stay on the list so that each is searched once; repeating this one keeps it the importer.
    if (path[path.length - 1] !== module) path.push(module);
    if (!found || !isVisibleFrom(found.visibility, module)) continue;
    const binding = importedBinding(glob, found);
    if (!best) best = binding;
    else if (best.target !== binding.target) best = { ...best, rival: binding };
    else if (narrower(best.visibility, binding.visibility) !== binding.visibility) best = binding;
  }
  return best;
}

function importedBinding(via: Import, source: Binding): Binding {
  return {
    target: source.target,
    visibility: narrower(via.visibility, source.visibility),
    via,
    source,
    rival: source.rival,
  };
}

export function narrower(first: Visibility, second: Visibility): Visibility {
  if (first === "public") return second;
  return isVisibleFrom(second, first) ? first : second;
}

/** What a single import defines in one namespace. */
export function resolveImport(single: Import, namespace: Namespace): Binding | undefined {
  if (single.hasFailed) return ERROR_BINDING;
  const { module } = single.site;
  const search = module.crate.importSearch;
  const known = single.resolved[namespace] ?? search?.found?.[namespace].get(single);
  if (known) return known;
  const isHopeless = single.resolved[namespace] === null || search?.missed?.[namespace].has(single);
  if (isHopeless || single.isResolving || (single.isTypeOnly && namespace !== "type")) return undefined;

  const source = findImported(single, namespace);
  const binding = source && isVisibleFrom(source.visibility, module) ? importedBinding(single, source) : undefined;
  if (module.isComplete && (binding || !search)) single.resolved[namespace] = binding ?? null;
  search?.note(single, namespace, binding);
  return binding;
}

/** What an import's path names, whether or not the importer may see it. */
export function findImported(single: Import, namespace: Namespace, visit?: SegmentVisitor): Binding | undefined {
  const { crate } = single.site.module;
  const outer = crate.importSearch;
  crate.importSearch ??= new ImportSearch();
  single.isResolving = true;
  const binding = lookupImportPath(single.site, single.path, single.isGlobal, namespace, visit);
  single.isResolving = false;
  crate.importSearch = outer;
  return binding;
}

/**
 * What has been learnt of other imports while one is being resolved. Imports that lead to each other through globs would
 * otherwise be tried in every order. A miss may be due to a cycle, so it only holds until another import is found.
 */
export class ImportSearch {
  /** Made on first use, since most searches meet no other import. */
  found: Record<Namespace, Map<Import, Binding>> | undefined = undefined;
  missed: Record<Namespace, Set<Import>> | undefined = undefined;

  note(single: Import, namespace: Namespace, binding: Binding | undefined): void {
    if (binding) {
      this.found ??= perNamespace(() => new Map());
      this.found[namespace].set(single, binding);
      this.missed = undefined;
    } else {
      this.missed ??= perNamespace(() => new Set());
      this.missed[namespace].add(single);
    }
  }
}

function perNamespace<T>(create: () => T): Record<Namespace, T> {
  return { type: create(), value: create(), macro: create() };
}

/** Called for each segment up to the first that fails, which has no binding. */
export type SegmentVisitor = (index: number, binding: Binding | undefined, holder: NameHolder | undefined) => void;

/** Resolves a path that leads only through modules and enums, as those of imports and macros do. */
export function lookupImportPath(
  site: Site,
  path: readonly ast.Ident[],
  isGlobal: boolean,
  namespace: Namespace,
  visit?: SegmentVisitor,
): Binding | undefined {
  let binding: Binding | undefined;
  for (let index = 0; index < path.length; index++) {
    const segmentNamespace = index === path.length - 1 ? namespace : "type";
    const holder = asHolder(binding?.target);
    if (index === 0) binding = lookupImportStart(site, path[0], isGlobal, segmentNamespace);
    else binding = holder && lookupNext(holder, path, index, segmentNamespace);
    visit?.(index, binding, holder);
    if (!binding || binding.target.kind === "error") break;
  }
  return binding;
}

/** The segment at `index`, in the module or enum that those before it name. */
export function lookupNext(
  holder: NameHolder,
  path: readonly ast.Ident[],
  index: number,
  namespace: Namespace,
): Binding | undefined {
  const { name } = path[index];
  if (name !== "super") return lookupMember(holder, name, namespace);
  const isLeading = path[index - 1].name === "super" || path[index - 1].name === "self";
  return isLeading && holder.kind === "module" && namespace === "type" ? parentBinding(holder) : undefined;
}

function parentBinding(module: Module): Binding | undefined {
  const { parent } = module.named;
  return parent && directBinding(parent.named);
}

/** `self`, `super`, `crate` or `$crate`, as a module. */
export function lookupPathKeyword(module: Module, { name, span }: ast.Ident): Binding | undefined {
  if (name === "self") return directBinding(module.named);
  if (name === "super") return parentBinding(module);
  if (name === "crate") return directBinding(module.crate.root);
  return name === "$crate" && span.expansion ? directBinding(dataOf(span.expansion.crate).root) : undefined;
}

/** The name after a leading `::`. */
export function lookupGlobal(crate: CrateData, name: string, namespace: Namespace): Binding | undefined {
  const inRoot = crate.edition === 2015 ? lookupMember(crate.root, name, namespace) : undefined;
  const target = namespace === "type" ? crate.externPrelude.get(name) : undefined;
  return inRoot ?? (target && directBinding(target));
}

function lookupImportStart(
  site: Site,
  segment: ast.Ident,
  isGlobal: boolean,
  namespace: Namespace,
): Binding | undefined {
  const { module } = site;
  const { name } = segment;
  const keyword = namespace === "type" ? lookupPathKeyword(module, segment) : undefined;
  if (keyword) return keyword;
  const global = isGlobal || module.crate.edition === 2015 ? lookupGlobal(module.crate, name, namespace) : undefined;
  if (global || isGlobal) return global;
  const macro = namespace === "macro" ? lookupTextualMacro(site.macroScope, name) : undefined;
  return macro ? directBinding(macro) : searchOutward(module, name, namespace);
}

export function lookupTextualMacro(innermost: MacroScope | undefined, name: string): MacroDef | undefined {
  for (let scope = innermost; scope; scope = scope.parent) {
    if (scope.macro?.name === name) return scope.macro;
  }
  return undefined;
}

/** A lone name, in `module`, the modules of enclosing blocks, or the preludes. */
export function lookupLexical(module: Module, name: string, namespace: Namespace): Binding | undefined {
  if (!module.isComplete) return searchOutward(module, name, namespace);
  module.cache ??= perNamespace(() => new Map());
  const cache = module.cache[namespace];
  let binding = cache.get(name);
  if (binding === undefined) {
    binding = searchOutward(module, name, namespace) ?? null;
    cache.set(name, binding);
  }
  return binding ?? undefined;
}

function searchOutward(module: Module, name: string, namespace: Namespace): Binding | undefined {
  const binding = lookupMember(module, name, namespace);
  if (binding) return binding;
  return module.isBlock
    ? searchOutward(module.module, name, namespace)
    : lookupInPreludes(module.crate, name, namespace);
}

export function lookupInPreludes(crate: CrateData, name: string, namespace: Namespace): Binding | undefined {
  const dependency = namespace === "type" ? crate.externPrelude.get(name) : undefined;
  if (dependency) return directBinding(dependency);
  if (namespace === "macro") {
    for (const root of crate.macroPrelude) {
      const exported = lookupMember(root, name, namespace);
      if (exported?.visibility === "public") return exported;
    }
  }
  const standard = crate.prelude && lookupMember(crate.prelude, name, namespace);
  if (standard?.visibility === "public") return standard;
  return namespace === "type" ? PRIMITIVES.get(name) : undefined;
}

/** Credits the imports that a name came through. */
export function markUsed(binding: Binding): void {
  for (let link: Binding | undefined = binding; link?.via; link = link.source) link.via.isUsed = true;
}

/** The names that `holder` may hold, in any namespace. */
export function candidateNames(
  holder: NameHolder,
  names = new Set<string>(),
  seen = new Set<NameHolder>(),
): Set<string> {
  if (seen.has(holder)) return names;
  seen.add(holder);
  if (holder.kind === "adt") for (const variant of holder.variants) names.add(variant.name);
  else {
    for (const [name, { define, type }] of holder.entries) if (type || !define) names.add(name);
    for (const { globSource } of holder.globs) if (globSource) candidateNames(globSource, names, seen);
  }
  return names;
}
