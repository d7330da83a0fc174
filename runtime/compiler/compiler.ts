import { explainRetiredSpellings } from "./anchor/retired.ts";
import type { BuildRequest, BuildResult, LibrarySources } from "./api.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { type Analysis, analyze } from "./driver/analyze.ts";
import { mayFitAnotherDialect } from "./driver/dialects.ts";
import { type Artifacts, emit } from "./driver/emit.ts";
import { configureCrates } from "./driver/features.ts";
import { LibraryCache } from "./driver/library-cache.ts";
import { toProblems } from "./driver/report.ts";
import { areSameFiles, featuresOf, isSameProject } from "./driver/requests.ts";
import { Archive } from "./ir/archive/reader.ts";
import { SymbolCache } from "./ir/symbol-cache.ts";
import { availablePackages, implicitDependencies } from "./libraries.ts";
import { loweringFor, type Precompiled } from "./lower/lowering.ts";
import { SourceFile, userFacingSpan } from "./syntax/span.ts";
import { getOrCreate } from "./types/memo.ts";

const CACHED_PROGRAMS = 8;
const OUR_FAULT = "this is a fault in Tidepool, not in your program";

/** Compiles Rust to sBPF. Keep one for many builds: what it learns about the libraries makes the later ones fast. */
export class Compiler {
  private libraries: LibraryCache;
  private readonly precompiled: Precompiled | undefined;
  private readonly symbolCaches = new Map<string, SymbolCache>();
  /** The latest analysis whose bodies were all checked, for the next request and for the editor's rechecks of one body. */
  lastAnalysis: Analysis | undefined = undefined;

  /** `precompiled` is an archive from `precompile`, which only makes the first builds faster. */
  constructor(
    private readonly librarySources: LibrarySources,
    precompiled?: string | Precompiled,
  ) {
    this.libraries = new LibraryCache(librarySources);
    const fileAt = (path: string): SourceFile => this.libraries.readFile(path) as SourceFile;
    this.precompiled = typeof precompiled === "string" ? new Archive(precompiled, fileAt) : precompiled;
  }

  /** Never throws: even a crash comes back as a problem, and leaves the compiler fit for the next build. */
  build(request: BuildRequest): BuildResult {
    try {
      const analysis = this.analyze(request);
      if (typeof analysis === "string") return failure([projectError(request, analysis)]);
      const { diagnostics } = analysis.cx;
      const artifacts = diagnostics.errorCount === 0 ? this.emit(analysis, request) : {};
      const explained = explainRetiredSpellings(diagnostics.all, analysis.crate);
      const all = explainUnavailable(this.claimLibraryFaults(explained), analysis);
      if (all.some(({ severity }) => severity === "error")) return failure(all);
      return { succeeded: true, problems: toProblems(all), ...artifacts };
    } catch (error) {
      const earlier = this.libraries.diagnostics.all;
      this.reset();
      const notes = [OUR_FAULT, ...(error instanceof Error && error.stack ? [error.stack] : [])];
      return failure([...earlier, { ...projectError(request, `the compiler crashed: ${error}`), notes }]);
    }
  }

  /**
   * Checks a project without generating code, or says what is wrong with its manifests. Without a manifest the
   * libraries' dialect is the first that the source fits, or else the one that it comes closest to.
   */
  analyze(request: BuildRequest): Analysis | string {
    const last = this.lastAnalysis;
    if (last && areSameFiles(last.request.files, request.files) && isSameProject(last.request, request)) return last;
    const sources = Object.entries(request.files).flatMap(([path, text]) => (path.endsWith(".rs") ? [text] : []));
    const hasManifests = request.crates.every(({ dependencies }) => dependencies);
    let closest: Analysis | undefined;
    for (const implicit of hasManifests ? [[]] : implicitDependencies(sources)) {
      const configuration = configureCrates(request.crates, request.target, featuresOf(request), implicit);
      if (configuration.kind === "invalid") return configuration.message;
      const analysis = analyze(this.libraries, request, configuration.crates);
      if (!closest || analysis.cx.diagnostics.errorCount < closest.cx.diagnostics.errorCount) closest = analysis;
      if (!mayFitAnotherDialect(analysis, this.librarySources)) break;
    }
    if (closest?.isChecked) this.lastAnalysis = closest;
    return closest ?? "no set of libraries suits this project";
  }

  private symbolsFor({ target, output }: BuildRequest): SymbolCache {
    const key = `${target} ${output === "tests"}`;
    const symbols = this.symbolCaches.get(key) ?? new SymbolCache();
    // A map keeps its order of insertion, so the first key is the one that has gone longest unused.
    this.symbolCaches.delete(key);
    this.symbolCaches.set(key, symbols);
    const [oldest] = this.symbolCaches.keys();
    if (this.symbolCaches.size > CACHED_PROGRAMS) this.symbolCaches.delete(oldest);
    return symbols;
  }

  private emit(analysis: Analysis, request: BuildRequest): Artifacts {
    const { output, optimize = true } = request;
    return getOrCreate(analysis.artifacts, `${output} ${optimize}`, () => {
      loweringFor(analysis.cx).precompiled = this.precompiled;
      const artifacts = emit(analysis, request, this.symbolsFor(request));
      // The analysis now holds errors that only this kind of output has.
      if (analysis.cx.diagnostics.errorCount > 0 && output !== "check") this.lastAnalysis = undefined;
      return artifacts;
    });
  }

  /** Does ahead of time what every first build has to do. */
  prepare(): void {
    this.libraries.standardCrates();
  }

  /** Forgets the libraries, whose caches a crash may have left half filled. */
  reset(): void {
    this.lastAnalysis = undefined;
    this.libraries = new LibraryCache(this.librarySources);
    this.symbolCaches.clear();
  }

  /** A result that was cached along with an error must not pass silently in the next build, so the cache goes. */
  private claimLibraryFaults(reported: readonly Diagnostic[]): Diagnostic[] {
    const all = [...this.libraries.diagnostics.all, ...reported];
    const isInLibrary = ({ span }: Diagnostic): boolean => userFacingSpan(span).file.isLibrary;
    if (all.some(isInLibrary)) this.reset();
    return all.map((each) =>
      isInLibrary(each) && each.code !== "E0080" ? { ...each, notes: [...(each.notes ?? []), OUR_FAULT] } : each,
    );
  }
}

function failure(diagnostics: readonly Diagnostic[]): BuildResult {
  // Warnings about code that does not compile are mostly noise.
  return { succeeded: false, problems: toProblems(diagnostics.filter(({ severity }) => severity === "error")) };
}

function projectError(request: BuildRequest, message: string): Diagnostic {
  const path = request.crates.find(({ name }) => name === request.target)?.rootFile ?? "Cargo.toml";
  const file = new SourceFile(path, request.files[path] ?? "", false);
  return { severity: "error", code: undefined, message, span: { file, start: 0, end: 0, expansion: undefined } };
}

/** Once a dependency that Tidepool lacks is used, that is the whole story: other errors only follow from it. */
function explainUnavailable(diagnostics: Diagnostic[], { unavailable }: Analysis): Diagnostic[] {
  const explained = unavailable.flatMap((dependency) => {
    const use = diagnostics.find(({ code = "", span: { file, start, end } }) => {
      const [name] = file.text.slice(start, end).split("::");
      return name === dependency.name && ["E0432", "E0433", "E0463"].includes(code);
    });
    const message = `Tidepool does not have the crate \`${dependency.package}\``;
    return use ? [{ ...use, message, notes: [`it has: ${availablePackages().join(", ")}`], help: undefined }] : [];
  });
  return explained.length > 0 ? explained : diagnostics;
}
