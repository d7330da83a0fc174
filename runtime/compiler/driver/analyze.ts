/** The front half of a build, which the editor shares: collects a project's crates and checks them whole. */

import { warnOfSecurityMistakes } from "../anchor/security/lints.ts";
import type { BuildRequest, DependencyInput } from "../api.ts";
import { Diagnostics } from "../diagnostics.ts";
import { availablePackages, planLibraries } from "../libraries.ts";
import { checkLayouts } from "../lower/check-layouts.ts";
import { evaluateConstant } from "../lower/constants.ts";
import { laterPasses } from "../lower/later-passes.ts";
import { checkMir } from "../mir/check.ts";
import { collectCrate } from "../resolve/collect-crate.ts";
import type { Focus } from "../resolve/crate-data.ts";
import { type BodyOwner, type Crate, type Def, isCheckedWhenUsed } from "../resolve/defs.ts";
import { SourceFile } from "../syntax/span.ts";
import { typedBody } from "../types/check-body.ts";
import { TypeContext } from "../types/context.ts";
import { visibleCrates } from "../types/impl-index.ts";
import { warnOfUnusedItems } from "../types/lints.ts";
import { getOrCreate } from "../types/memo.ts";
import { checkItem } from "../types/validate/items.ts";
import type { Artifacts } from "./emit.ts";
import type { ConfiguredCrate } from "./features.ts";
import type { LibraryCache } from "./library-cache.ts";
import { MACROS, TARGET_CFG } from "./target.ts";

export interface Analysis {
  readonly request: BuildRequest;
  readonly cx: TypeContext;
  /** Whether its items and bodies were type-checked, and not only collected. */
  readonly isChecked: boolean;
  /** The crate that was asked for. */
  readonly crate: Crate;
  /** Dependencies in a manifest that Tidepool has no library for. They are only an error once used. */
  readonly unavailable: readonly DependencyInput[];
  /** What has been made of it, by kind of output. */
  readonly artifacts: Map<string, Artifacts>;
  /** Collects other text with the same libraries, and checks nothing. */
  recollect(files: BuildRequest["files"], focus?: Focus): Analysis;
  /** Checks some items of other text, with the same libraries. Only its errors mean anything. */
  recheck(files: BuildRequest["files"], focus: Focus): Analysis;
}

export function analyze(
  libraries: LibraryCache,
  request: BuildRequest,
  configured: readonly ConfiguredCrate[],
  focus?: Focus,
): Analysis {
  const analysis = collect(libraries, request, configured, focus);
  if (hasStructuralErrors(analysis.cx)) return analysis;
  checkUserCrates(analysis.cx, focus);
  return { ...analysis, isChecked: true };
}

function collect(
  libraries: LibraryCache,
  request: BuildRequest,
  configured: readonly ConfiguredCrate[],
  focus?: Focus,
): Analysis {
  const diagnostics = new Diagnostics();
  const requested = configured.flatMap(({ dependencies }) => dependencies.filter(({ local }) => !local));
  const plans = planLibraries(requested);
  const files = new Map<string, SourceFile>();
  const readFile = (path: string): SourceFile | undefined =>
    Object.hasOwn(request.files, path)
      ? getOrCreate(files, path, () => new SourceFile(path, request.files[path], false))
      : undefined;

  const knownCrates = availablePackages().map((name) => name.replaceAll("-", "_"));
  const crates = new Map<string, Crate>();
  for (const { input, features, dependencies: declared } of configured) {
    const dependencies = libraries.standardCrates();
    for (const dependency of declared) {
      const plan = plans.get(dependency.package);
      const crate = dependency.local ? crates.get(dependency.local) : plan && libraries.load(plan);
      if (crate) dependencies.set(dependency.name, crate);
    }
    const cfg = new Set([...TARGET_CFG, ...[...features].map((feature) => `feature="${feature}"`)]);
    if (request.output === "tests" && input.name === request.target) cfg.add("test");
    const env = { CARGO_PKG_NAME: input.name, CARGO_CRATE_NAME: input.name, CARGO_PKG_VERSION: input.version };
    const { name, edition, rootFile } = input;
    const source = {
      name,
      edition,
      isLibrary: false,
      rootFile,
      readFile,
      cfg,
      env,
      dependencies,
      macros: MACROS,
      knownCrates,
      focus,
    };
    crates.set(name, collectCrate(source, diagnostics));
  }

  const crate = crates.get(request.target) as Crate;
  const cx = new TypeContext(visibleCrates(crate), diagnostics, laterPasses);
  return {
    request: { ...request, files: { ...request.files } },
    isChecked: false,
    cx,
    crate,
    unavailable: requested.filter((dependency) => !plans.has(dependency.package)),
    artifacts: new Map(),
    recollect: (changed, only) => collect(libraries, { ...request, files: changed }, configured, only),
    recheck: (changed, only) => analyze(libraries, { ...request, files: changed }, configured, only),
  };
}

/** After a fault in syntax, a macro or an import, items are missing, and type errors would only echo that. */
function hasStructuralErrors({ crates, diagnostics: { all } }: TypeContext): boolean {
  if (crates.some((crate) => crate.hasSyntaxErrors)) return true;
  return all.some(
    ({ severity, code }) => severity === "error" && (!code || ["E0432", "E0463", "E0583"].includes(code)),
  );
}

export function hasBody(def: Def): def is BodyOwner {
  return def.kind === "static" || ((def.kind === "function" || def.kind === "const") && def.hasBody);
}

function checkUserCrates(cx: TypeContext, focus: Focus | undefined): void {
  const items = cx.crates
    .flatMap((crate) => (crate.isLibrary ? [] : crate.items))
    .filter((def) => (!focus || focus(def)) && !isCheckedWhenUsed(def));
  for (const def of items) checkItem(cx, def);
  const bodies = items.filter(hasBody).filter((owner) => owner.body);
  for (const owner of bodies) typedBody(cx, owner);
  // MIR evaluates constants and lays out types, which only a well-typed program allows.
  if (cx.diagnostics.errorCount > 0) return;
  for (const owner of bodies) {
    checkMir(cx, owner);
    checkLayouts(cx, owner);
  }
  if (!focus) warnOfUnusedItems(cx, items);
  if (cx.diagnostics.errorCount > 0) return;
  for (const crate of cx.crates) if (!crate.isLibrary && !focus) warnOfSecurityMistakes(cx, crate);
  // A constant that fails to evaluate is an error even if nothing uses it. Macros' own are known to be sound.
  for (const def of bodies) {
    const isFree = def.kind === "static" || (def.kind === "const" && !def.container);
    if (isFree && !def.span.expansion) evaluateConstant(cx, def, []);
  }
}
