import type { BuildRequest, LibrarySources, SourceRange } from "../api.ts";
import type { Compiler } from "../compiler.ts";
import type { Analysis } from "../driver/analyze.ts";
import { rangeOf } from "../driver/report.ts";
import { formatRust } from "../format/format-rust.ts";
import { directoryOf } from "../syntax/file-path.ts";
import { SourceFile } from "../syntax/span.ts";
import { hoverOnConstraint } from "./account-constraints.ts";
import type * as api from "./api.ts";
import { inlayHints, signatureHelp } from "./calls.ts";
import { complete } from "./completions.ts";
import { outline } from "./outline.ts";
import { familyOf, rename } from "./references.ts";
import { type Occurrence, Semantics } from "./semantics.ts";
import { declarationOf, documentationOf } from "./symbols.ts";

/** One state of the project. */
interface Snapshot {
  readonly files: BuildRequest["files"];
  /** All of the request but its files. */
  readonly configuration: string;
  readonly analysis: Analysis;
  semantics?: Semantics;
}

/** Answers the editor's questions with the compiler's own front end, and shares that compiler's analysed libraries. */
export class LanguageService implements api.RustLanguage {
  private snapshot: Snapshot | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly librarySources: LibrarySources,
  ) {}

  hover(project: BuildRequest, at: api.Position): api.Hover | undefined {
    const file = fileOf(project, at.path);
    return (
      hoverOnConstraint(file, file.offset(at.line, at.column)) ??
      this.atSymbol(project, at, ({ span, symbol }, { cx }) => ({
        range: rangeOf(span),
        code: declarationOf(symbol, cx),
        documentation: documentationOf(symbol),
      }))
    );
  }

  definition(project: BuildRequest, at: api.Position): api.Location | undefined {
    return this.atSymbol(project, at, ({ symbol }) => {
      const file = "file" in symbol && symbol.file instanceof SourceFile ? symbol.file : undefined;
      const span = file ? { file, start: 0, end: 0, expansion: undefined } : symbol.span;
      return { range: rangeOf(span), isLibrary: span.file.isLibrary };
    });
  }

  references(project: BuildRequest, at: api.Position): readonly SourceRange[] {
    const places = this.atSymbol(project, at, ({ symbol }, semantics) => {
      const crates =
        project.crates.length > 1 ? this.analyzeAll(project).map((analysis) => new Semantics(analysis)) : [semantics];
      return familyOf(symbol, crates).places;
    });
    return places?.map(([{ span }]) => rangeOf(span)) ?? [];
  }

  rename(project: BuildRequest, at: api.Position, newName: string): api.RenameResult {
    const result = this.atSymbol(project, at, ({ symbol }) =>
      rename(symbol, newName, project.files, this.analyzeAll(project)),
    );
    return result ?? { refusal: "there is nothing here to rename" };
  }

  completions(project: BuildRequest, at: api.Position): api.Completions | undefined {
    const file = fileOf(project, at.path);
    // Any recent analysis knows the libraries to use, and the text is about to be collected again anyway.
    const isConfigured = this.snapshot?.configuration === configurationOf(retarget(project, at.path));
    return this.guarded(() => {
      const snapshot = isConfigured ? this.snapshot : this.snapshotOf(project, at.path);
      return snapshot && complete(file, file.offset(at.line, at.column), project.files, snapshot.analysis.recollect);
    });
  }

  signatureHelp(project: BuildRequest, at: api.Position): api.SignatureHelp | undefined {
    const file = fileOf(project, at.path);
    return this.withSemantics(project, at.path, (semantics) =>
      signatureHelp(file, file.offset(at.line, at.column), semantics),
    );
  }

  inlayHints(project: BuildRequest, path: string): readonly api.InlayHint[] {
    return this.withSemantics(project, path, (semantics) => inlayHints(fileOf(project, path), semantics)) ?? [];
  }

  outline(path: string, text: string): readonly api.OutlineSymbol[] {
    return outline(new SourceFile(path, text, false));
  }

  format(text: string): api.FormatResult {
    return formatRust(text);
  }

  libraryText(path: string): string | undefined {
    return Object.hasOwn(this.librarySources, path) ? this.librarySources[path] : undefined;
  }

  private atSymbol<T>(
    project: BuildRequest,
    at: api.Position,
    answer: (occurrence: Occurrence, semantics: Semantics) => T,
  ): T | undefined {
    return this.withSemantics(project, at.path, (semantics) => {
      const [occurrence] = semantics.occurrencesAt(at.path, fileOf(project, at.path).offset(at.line, at.column));
      return occurrence && answer(occurrence, semantics);
    });
  }

  private withSemantics<T>(project: BuildRequest, path: string, answer: (semantics: Semantics) => T): T | undefined {
    return this.guarded(() => {
      const snapshot = this.snapshotOf(project, path);
      if (!snapshot) return undefined;
      snapshot.semantics ??= new Semantics(snapshot.analysis);
      return answer(snapshot.semantics);
    });
  }

  /** A crash may leave the libraries' caches half filled, and the next build must not inherit them. */
  private guarded<T>(query: () => T): T {
    try {
      return query();
    } catch (error) {
      this.snapshot = undefined;
      this.compiler.reset();
      throw error;
    }
  }

  private analyzeAll(project: BuildRequest): Analysis[] {
    return project.crates.flatMap(({ rootFile }) => this.snapshotOf(project, rootFile)?.analysis ?? []);
  }

  private snapshotOf(project: BuildRequest, path: string): Snapshot | undefined {
    const request = retarget(project, path);
    const configuration = configurationOf(request);
    if (this.snapshot?.configuration !== configuration || !areSameFiles(this.snapshot.files, request.files)) {
      const analysis = this.compiler.analyze(request);
      this.snapshot = typeof analysis === "string" ? undefined : { files: request.files, configuration, analysis };
    }
    return this.snapshot;
  }
}

function fileOf({ files }: BuildRequest, path: string): SourceFile {
  return new SourceFile(path, Object.hasOwn(files, path) ? files[path] : "", false);
}

/** Aims at the crate that holds `path`, with its tests switched on, so that they are navigated and renamed too. */
function retarget(project: BuildRequest, path: string): BuildRequest {
  const holders = project.crates.filter(({ rootFile }) => path.startsWith(`${directoryOf(rootFile)}/`));
  const [holder] = holders.sort((a, b) => b.rootFile.length - a.rootFile.length);
  const isTarget = !holder || holder.name === project.target;
  return { ...project, ...(isTarget ? {} : { target: holder.name, features: undefined }), output: "tests" };
}

function configurationOf({ crates, target, features }: BuildRequest): string {
  return JSON.stringify([crates, target, features]);
}

function areSameFiles(first: BuildRequest["files"], second: BuildRequest["files"]): boolean {
  const paths = Object.keys(first);
  return paths.length === Object.keys(second).length && paths.every((path) => first[path] === second[path]);
}
