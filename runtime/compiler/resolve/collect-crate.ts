/** The front end's entry point: source text in, resolved definitions out. */
import { type Diagnostic, Diagnostics } from "../diagnostics.ts";
import { configureAttributes } from "../expand/cfg.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute, stringValue } from "../syntax/attributes.ts";
import { SourceFile, userFacingSpan } from "../syntax/span.ts";
import { checkAttributes } from "./check-attributes.ts";
import { checkImports } from "./check-imports.ts";
import { checkItem } from "./check-items.ts";
import { Collector } from "./collector.ts";
import { CrateData, type CrateSource, dataOf, STANDARD_CRATES } from "./crate-data.ts";
import { type Crate, type Def, isCheckedWhenUsed } from "./defs.ts";
import type { ItemData } from "./item-defs.ts";
import { lookupMember } from "./lookup.ts";
import type { Module } from "./module.ts";
import { parseModuleFile } from "./module-files.ts";
import { NameIndex } from "./name-index.ts";
import { lintItemName } from "./naming-lints.ts";
import { warnOfUnusedImports } from "./unused-imports.ts";

export type { CrateSource };

/**
 * A user crate is lowered whole, but for what macros mark `#[check_when_used]`. If its text has syntax errors, only they are reported.
 * A library is only indexed: its signatures and bodies are lowered when asked for, and report to `diagnostics` then.
 */
export function collectCrate(source: CrateSource, diagnostics: Diagnostics): Crate {
  const { isLibrary, rootFile, focus } = source;
  const found = source.readFile(rootFile);
  const file = found ?? new SourceFile(rootFile, "", isLibrary);
  const start = { file, start: 0, end: 0, expansion: undefined };
  if (!found) diagnostics.error(undefined, `the crate's root file \`${rootFile}\` does not exist`, start);

  const crate = new CrateData(
    source,
    start,
    isLibrary ? diagnostics : new Diagnostics(),
    diagnostics,
    isLibrary ? undefined : new NameIndex(),
  );
  collectItems(crate, file);
  if (isLibrary) {
    // Impls inside `const _: () = { ... }` apply everywhere, though nothing ever asks for the constant.
    for (const def of crate.items) if (def.kind === "const" && def.name === "_") lowerItem(def);
    return crate;
  }
  const early = crate.diagnostics.all.splice(0);
  lowerItems(crate);
  const isSound = crate.diagnostics.errorCount === 0;
  if (isSound && !focus) {
    warnOfUnusedImports(crate);
    for (const def of crate.items) lintItemName(def);
  }
  if (!crate.hasSyntaxErrors) {
    for (const each of withoutEchoes([...early, ...inSourceOrder(crate.diagnostics.all)])) {
      if (isSound || each.severity === "error")
        diagnostics[each.severity](each.code as string, each.message, each.span, each);
    }
  }
  crate.diagnostics = diagnostics;
  return crate;
}

/** Checks all of a library that would otherwise wait until it is used. For the libraries' own tests. */
export function checkWholeLibrary(library: Crate): void {
  const crate = dataOf(library);
  for (const run of crate.putOff) run();
  lowerItems(crate);
  checkImports(crate.imports, crate);
}

function collectItems(crate: CrateData, file: SourceFile): void {
  const { root } = crate;
  const contents = parseModuleFile(root, file);
  const innerAttributes = configureAttributes(contents.innerAttributes, crate);
  root.contents = { innerAttributes: innerAttributes ?? [], items: innerAttributes ? contents.items : [] };
  applyCrateAttributes(crate, root.contents.innerAttributes);

  const standard = crate.dependency(crate.usesStd ? "std" : "core") ?? crate.dependency("core");
  const isOwnPrelude = crate.isLibrary && (crate.name === "core" || crate.name === "std");
  if (crate.isLibrary && STANDARD_CRATES.includes(crate.name)) crate.macroPrelude.push(root);
  if (standard) crate.macroPrelude.push(standard);
  crate.prelude = standard && findPrelude(standard, crate);
  for (const name of crate.source.dependencies.keys()) {
    const needsExternCrate = !crate.isLibrary && (name === "alloc" || (name === "std" && !crate.usesStd));
    if (!needsExternCrate) crate.externPrelude.set(name, crate.dependency(name) as Module);
  }

  const collector = new Collector(crate);
  collector.modules.push(root);
  collector.collect(root.contents.items, { module: root, macroScope: undefined, depth: 0 });
  if (isOwnPrelude) crate.prelude = findPrelude(root, crate) ?? crate.prelude;
  collector.finish();
}

function applyCrateAttributes(crate: CrateData, attributes: readonly ast.Attribute[]): void {
  crate.usesStd = !findAttribute(attributes, "no_std");
  const limit = Number(stringValue(findAttribute(attributes, "recursion_limit")?.value));
  if (limit > 0) crate.budget.recursionLimit = Math.min(limit, MAX_RECURSION_LIMIT);
}

/** What the JavaScript stack can take. */
const MAX_RECURSION_LIMIT = 1024;

function findPrelude(root: Module, { edition }: CrateData): Module | undefined {
  const preludes = lookupMember(root, "prelude", "type")?.target;
  if (preludes?.kind !== "module") return undefined;
  const prelude = (lookupMember(preludes, `rust_${edition}`, "type") ?? lookupMember(preludes, "v1", "type"))?.target;
  return prelude?.kind === "module" ? prelude : undefined;
}

/** Lowering a body or an impl adds to `crate.items`, and the loop goes on to what was added. */
function lowerItems(crate: CrateData): void {
  const { focus } = crate.source;
  for (const def of crate.items) {
    if (focus && !focus(def)) continue;
    if (def.kind === "module") checkAttributes((def as Module).contents?.innerAttributes ?? [], crate.diagnostics);
    if (def.kind === "module" || def.kind === "variant" || (!crate.isLibrary && isCheckedWhenUsed(def))) continue;
    lowerItem(def);
    checkItem(def as ItemData);
  }
}

/** Reads each lazy part of a definition. */
function lowerItem(def: Def): unknown[] {
  const params = "generics" in def ? def.generics.params.map((param) => param.type) : [];
  switch (def.kind) {
    case "adt":
      return [
        def.repr,
        def.variants.map((variant) => [variant.discriminant, variant.fields.map((field) => field.type)]),
      ];
    case "function":
      return [def.body];
    case "const":
    case "static":
      return [def.type, def.body];
    case "typeAlias":
      return [def.bounds, def.type];
    case "impl":
      return [def.trait, def.selfType, def.items];
    case "trait":
      return [def.items];
    default:
      return params;
  }
}

function inSourceOrder(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  return diagnostics.toSorted((first, second) => {
    const [a, b] = [userFacingSpan(first.span), userFacingSpan(second.span)];
    return a.file.path.localeCompare(b.file.path) || a.start - b.start;
  });
}

/** An error without a code is mostly a macro's malformed input, and others on its line come from misreading that. */
export function withoutEchoes(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const lineOf = ({ span }: Diagnostic): string => {
    const { file, start } = userFacingSpan(span);
    return `${file.path}:${file.position(start).line}`;
  };
  const causes = new Map(
    diagnostics
      .filter(({ code }) => !code)
      .map((each) => [lineOf(each), each] as const)
      .reverse(),
  );
  return diagnostics.filter((each) => (causes.get(lineOf(each)) ?? each) === each);
}
