/** Checks every item and body of libraries, which a build does only for those that it reaches. */
import type { DependencyInput, LibrarySources, Problem } from "../api.ts";
import { planLibraries } from "../libraries.ts";
import { laterPasses } from "../lower/later-passes.ts";
import { checkMir } from "../mir/check.ts";
import { checkWholeLibrary } from "../resolve/collect-crate.ts";
import type { Crate, Def } from "../resolve/defs.ts";
import { typedBody } from "../types/check-body.ts";
import { TypeContext } from "../types/context.ts";
import { traitOfPath } from "../types/generics.ts";
import { visibleCrates, writtenTraitName } from "../types/impl-index.ts";
import { checkItem } from "../types/validate/items.ts";
import { hasBody } from "./analyze.ts";
import { LibraryCache } from "./library-cache.ts";
import { toProblems } from "./report.ts";

export class LibraryChecker {
  private readonly libraries: LibraryCache;
  private readonly checked = new Set<Def>();
  bodyCount = 0;

  constructor(sources: LibrarySources) {
    this.libraries = new LibraryCache(sources);
  }

  /** Checks the packages, or the standard library if there are none. What an earlier call checked is skipped. */
  check(packages: readonly DependencyInput[], isWanted: (def: Def) => boolean = () => true): Problem[] {
    const { libraries } = this;
    const { diagnostics } = libraries;
    const reportedBefore = diagnostics.all.length;
    const standard = [...libraries.standardCrates().values()];
    const loaded = [...planLibraries(packages).values()].flatMap((plan) => visibleCrates(libraries.load(plan)));
    const crates = packages.length > 0 ? new Set(loaded.filter((crate) => !standard.includes(crate))) : standard;
    for (const crate of crates) this.checkCrate(crate, isWanted);
    return toProblems(diagnostics.all.slice(reportedBefore));
  }

  private checkCrate(crate: Crate, isWanted: (def: Def) => boolean): void {
    const { diagnostics } = this.libraries;
    const cx = new TypeContext(visibleCrates(crate), diagnostics, laterPasses);
    if (!this.checked.has(crate.root)) checkWholeLibrary(crate);
    this.checked.add(crate.root);
    const checkOne = (def: Def): void => {
      if (this.checked.has(def) || !isWanted(def)) return;
      this.checked.add(def);
      try {
        checkItem(cx, def);
        if (def.kind === "impl" && traitOfPath(def.trait)?.name !== writtenTraitName(def))
          diagnostics.error(undefined, "a library must not implement a trait under another name", def.span);
        if (!hasBody(def)) return;
        this.bodyCount++;
        if (!typedBody(cx, def).hasErrors) checkMir(cx, def);
      } catch (error) {
        diagnostics.error(undefined, `crashed: ${error instanceof Error ? error.stack : error}`, def.span);
      }
    };
    crate.items.forEach(checkOne);
  }
}
