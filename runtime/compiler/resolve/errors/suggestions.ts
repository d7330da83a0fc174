/** The help that goes with an unknown name: a similar name, or a `use` that would bring it in. */
import type { DiagnosticDetails, Fix } from "../../diagnostics.ts";
import type * as ast from "../../syntax/ast.ts";
import { type Span, subSpan } from "../../syntax/span.ts";
import type { NameHolder, Namespace, Target } from "../binding.ts";
import { type CrateData, STANDARD_CRATES } from "../crate-data.ts";
import { isVisibleFrom } from "../defs.ts";
import { asHolder, candidateNames, lookupMember, PRIMITIVES } from "../lookup.ts";
import type { Module } from "../module.ts";
import type { Rib } from "../scope.ts";

const MAX_IMPORT_SUGGESTIONS = 4;
/** Each search goes through every module of every crate, and nobody reads this far down a list of errors. */
const MAX_ERRORS_WITH_SEARCH = 30;

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(first: string, second: string): number {
  const rows = [Array.from({ length: second.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= first.length; row++) {
    rows.push([row]);
    for (let column = 1; column <= second.length; column++) {
      const replace = rows[row - 1][column - 1] + (first[row - 1] === second[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1];
      const swap = isSwap ? rows[row - 2][column - 2] + 1 : replace;
      rows[row].push(Math.min(replace, swap, rows[row - 1][column] + 1, rows[row][column - 1] + 1));
    }
  }
  return rows[first.length][second.length];
}

/** The candidate that `name` is most likely a misspelling of. */
export function closestName(
  name: string,
  candidates: Iterable<string>,
  accepts?: (candidate: string) => boolean,
): string | undefined {
  const simplify = (text: string): string => text.toLowerCase().replaceAll("_", "");
  let limit = Math.floor(name.length / 3);
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > Math.max(limit, 3)) continue;
    const distance = simplify(candidate) === simplify(name) ? 0 : editDistance(name, candidate);
    if (distance > limit || accepts?.(candidate) === false) continue;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

export function didYouMean(span: Span, similar: string | undefined): DiagnosticDetails | undefined {
  if (!similar) return undefined;
  const fixes = span.expansion ? [] : [{ title: `Change to \`${similar}\``, edits: [{ span, text: similar }] }];
  return { help: `did you mean \`${similar}\`?`, fixes };
}

/** Names that may be in scope, innermost first, in any namespace. */
export function namesInScope(innermost: Module, ribs: Rib | undefined): Set<string> {
  const names = new Set<string>();
  for (let rib = ribs; rib; rib = rib.parent) {
    if (rib.kind === "local") names.add(rib.local.name);
    else if (rib.kind === "generics") for (const { name } of rib.params) names.add(name);
    else if (rib.kind === "selfType") names.add("Self");
  }
  for (let module = innermost; ; module = module.module) {
    candidateNames(module, names);
    if (!module.isBlock) break;
  }
  const { prelude, macroPrelude, externPrelude } = innermost.crate;
  for (const source of prelude ? [prelude, ...macroPrelude] : macroPrelude) candidateNames(source, names);
  for (const name of [...externPrelude.keys(), ...PRIMITIVES.keys()]) names.add(name);
  return names;
}

/** The shortest paths by which `from` could import something called `name`. */
export function findImportPaths(
  name: string,
  namespace: Namespace,
  from: Module,
  accepts: (target: Target) => boolean,
): string[] {
  const { crate } = from;
  if (crate.diagnostics.errorCount >= MAX_ERRORS_WITH_SEARCH) return [];
  const queue: { holder: NameHolder; path: string }[] = [{ holder: crate.root, path: "crate" }];
  for (const [crateName, root] of crate.externPrelude) {
    const isCoveredByStd = crate.externPrelude.has("std") && crateName !== "std" && STANDARD_CRATES.includes(crateName);
    if (root.kind === "module" && !isCoveredByStd) queue.push({ holder: root, path: crateName });
  }
  const seen = new Set<Target>(queue.map(({ holder }) => holder));
  const scanned = new Set<Module>();
  const enqueueChildren = (module: Module, path: string): void => {
    if (scanned.has(module)) return;
    scanned.add(module);
    for (const [childName, entry] of module.entries) {
      const isExported = entry.type ?? entry.imports?.some(({ visibility }) => visibility === "public");
      const child = isExported && !childName.startsWith("_") ? lookupMember(module, childName, "type") : undefined;
      const inner = child && isVisibleFrom(child.visibility, from) ? asHolder(child.target) : undefined;
      if (!inner || seen.has(inner) || (inner.crate.isLibrary && (inner.kind === "adt" || module.crate === crate)))
        continue;
      // Macros make such modules, and a search would have them all collected.
      if (inner.kind === "module" && inner.fill) continue;
      seen.add(inner);
      queue.push({ holder: inner, path: `${path}::${childName}` });
    }
    for (const { globSource, visibility } of module.globs) {
      const isLibraryGlob = visibility === "public" && module.crate.isLibrary;
      if (isLibraryGlob && globSource?.kind === "module") enqueueChildren(globSource, path);
    }
  };
  const paths = new Map<Target, string>();
  for (const { holder, path } of queue) {
    const binding = lookupMember(holder, name, namespace);
    const isOwnImport = binding?.via && binding.via.visibility !== "public";
    if (
      binding &&
      !isOwnImport &&
      isVisibleFrom(binding.visibility, from) &&
      accepts(binding.target) &&
      !paths.has(binding.target)
    ) {
      paths.set(binding.target, `${path}::${name}`);
    }
    if (holder.kind === "module") enqueueChildren(holder, path);
  }
  return [...paths.values()].slice(0, MAX_IMPORT_SUGGESTIONS);
}

/** Adds `use path;` before the first item of the named module around `module`. */
export function importFix(path: string, module: Module): Fix[] {
  const [first] = module.named.contents?.items ?? [];
  const span = first?.attributes[0]?.span ?? first?.span;
  if (!span || span.expansion) return [];
  const { text } = span.file;
  const before = text.slice(text.lastIndexOf("\n", span.start - 1) + 1, span.start);
  const separator = `${first.kind === "use" ? "\n" : "\n\n"}${before.trim() === "" ? before : ""}`;
  return [
    {
      title: `Import \`${path}\``,
      edits: [{ span: subSpan(span, span.start, span.start), text: `use ${path};${separator}` }],
    },
  ];
}

export function suggestImport(
  name: ast.Ident,
  namespace: Namespace,
  from: Module,
  accepts: (target: Target) => boolean,
): DiagnosticDetails | undefined {
  const paths = findImportPaths(name.name, namespace, from, accepts);
  if (paths.length === 0) return undefined;
  return {
    help: `import it with ${paths.map((path) => `\`use ${path};\``).join(" or ")}`,
    fixes: paths.flatMap((path) => importFix(path, from)),
  };
}

export function unknownCrateDetails(name: string, crate: CrateData): DiagnosticDetails {
  const { dependencies, knownCrates = [] } = crate.source;
  if (dependencies.has(name)) return { help: `add \`extern crate ${name};\` at the crate's root` };
  if (knownCrates.includes(name))
    return { help: `add \`${name.replaceAll("_", "-")}\` to the [dependencies] in Cargo.toml` };
  const available = [...new Set([...dependencies.keys(), ...knownCrates])].sort();
  const similar = closestName(name, available);
  return {
    notes: [`there is no crate \`${name}\` here; the available crates are ${available.join(", ")}`],
    help: similar && `did you mean \`${similar}\`?`,
  };
}
