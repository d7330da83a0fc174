import type { BuildRequest, LibrarySources, Problem, SourceRange } from "../api.ts";
import type { Compiler } from "../compiler.ts";
import type { Analysis } from "../driver/analyze.ts";
import { rangeOf } from "../driver/report.ts";
import { formatRust } from "../format/format-rust.ts";
import { SourceFile, type Span } from "../syntax/span.ts";
import { hoverOnConstraint } from "./account-constraints.ts";
import type * as api from "./api.ts";
import { asBodyEdit, problemsAfter } from "./body-edit.ts";
import { inlayHints, signatureHelp } from "./calls.ts";
import { complete } from "./completions.ts";
import { problemsAfterItemEdit } from "./item-edit.ts";
import { outline } from "./outline.ts";
import { familyOf, rename } from "./references.ts";
import type { Occurrence, Semantics } from "./semantics.ts";
import { requestFor, Snapshots } from "./snapshots.ts";
import { type CodeSymbol, declarationOf, documentationOf } from "./symbols.ts";

/** Answers the editor's questions with the compiler's own front end, and shares that compiler's analysed libraries. */
export class LanguageService implements api.RustLanguage {
  private readonly snapshots: Snapshots;

  constructor(
    compiler: Compiler,
    private readonly librarySources: LibrarySources,
  ) {
    this.snapshots = new Snapshots(compiler);
  }

  quickProblems(project: BuildRequest): readonly Problem[] | undefined {
    const base = this.snapshots.recent(project).find(({ isChecked }) => isChecked);
    return this.snapshots.guarded(() => {
      if (!base) return undefined;
      const edit = asBodyEdit(base, project.files);
      return edit ? problemsAfter(edit) : problemsAfterItemEdit(base, project.files);
    });
  }

  hover(project: BuildRequest, at: api.Position): api.Hover | undefined {
    const file = fileOf(project, at.path);
    const describe = ({ span, symbol }: Occurrence, { cx }: Semantics): api.Hover => ({
      range: rangeOf(span),
      code: declarationOf(symbol, cx),
      documentation: documentationOf(symbol),
    });
    return hoverOnConstraint(file, file.offset(at.line, at.column)) ?? this.atOccurrence(project, at, describe);
  }

  definition(project: BuildRequest, at: api.Position): api.Location | undefined {
    return this.atOccurrence(project, at, ({ symbol }, { locate }) => {
      const file = "file" in symbol && symbol.file instanceof SourceFile ? symbol.file : undefined;
      const span = file ? { file, start: 0, end: 0, expansion: undefined } : locate(symbol.span);
      return { range: rangeOf(span), isLibrary: span.file.isLibrary };
    });
  }

  references(project: BuildRequest, at: api.Position): readonly SourceRange[] {
    const family = this.acrossCrates(project, at, (symbol, analyses) =>
      familyOf(
        symbol,
        analyses.map((analysis) => this.snapshots.wholeSemantics(analysis)),
      ),
    );
    return family?.places.map(([{ span }]) => rangeOf(span)) ?? [];
  }

  rename(project: BuildRequest, at: api.Position, newName: string): api.RenameResult {
    const result = this.acrossCrates(project, at, (symbol, analyses) =>
      rename(symbol, newName, project.files, analyses),
    );
    return result ?? { refusal: "there is nothing here to rename" };
  }

  completions(project: BuildRequest, at: api.Position): api.Completions | undefined {
    const { snapshots } = this;
    const file = fileOf(project, at.path);
    const request = requestFor(project, at.path);
    return snapshots.guarded(() => {
      // Any recent analysis knows the libraries to use, and the text is about to be read again anyway.
      const base = snapshots.recent(request)[0] ?? snapshots.whole(request);
      return base && complete(file, file.offset(at.line, at.column), project.files, base);
    });
  }

  signatureHelp(project: BuildRequest, at: api.Position): api.SignatureHelp | undefined {
    const file = fileOf(project, at.path);
    const offset = file.offset(at.line, at.column);
    const place = { file, start: offset, end: offset, expansion: undefined };
    return this.withSemantics(project, at.path, (semantics) => signatureHelp(file, offset, semantics), place);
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

  private withSemantics<T>(
    project: BuildRequest,
    path: string,
    answer: (semantics: Semantics) => T,
    place?: Span,
  ): T | undefined {
    return this.snapshots.guarded(() => {
      const semantics = this.snapshots.currentSemantics(requestFor(project, path), place);
      return semantics && answer(semantics);
    });
  }

  private atOccurrence<T>(
    project: BuildRequest,
    at: api.Position,
    answer: (occurrence: Occurrence, semantics: Semantics) => T,
  ): T | undefined {
    return this.withSemantics(project, at.path, (semantics) => {
      const occurrence = occurrenceAt(project, at, semantics);
      return occurrence && answer(occurrence, semantics);
    });
  }

  /** Answers from a whole analysis of each crate, since any of them may use the symbol. */
  private acrossCrates<T>(
    project: BuildRequest,
    at: api.Position,
    answer: (symbol: CodeSymbol, analyses: Analysis[]) => T,
  ): T | undefined {
    const { snapshots } = this;
    return snapshots.guarded(() => {
      const own = snapshots.whole(requestFor(project, at.path));
      const occurrence = own && occurrenceAt(project, at, snapshots.wholeSemantics(own));
      return (
        occurrence &&
        answer(
          occurrence.symbol,
          project.crates.flatMap(({ rootFile }) => snapshots.whole(requestFor(project, rootFile)) ?? []),
        )
      );
    });
  }
}

function fileOf({ files }: BuildRequest, path: string): SourceFile {
  return new SourceFile(path, Object.hasOwn(files, path) ? files[path] : "", false);
}

function occurrenceAt(
  project: BuildRequest,
  { path, line, column }: api.Position,
  semantics: Semantics,
): Occurrence | undefined {
  return semantics.occurrencesAt(path, fileOf(project, path).offset(line, column))[0];
}
