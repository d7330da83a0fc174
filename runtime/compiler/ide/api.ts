/** The language service's boundary. Everything here is plain data that survives `postMessage`. */
import type { BuildRequest, Problem, SourceRange } from "../api.ts";

/** The line and column are 1-based, as in `SourceRange`. */
export interface Position {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** A library's path is under `runtime/crates`, and its text comes from `RustLanguage.libraryText`. */
export interface Location {
  readonly range: SourceRange;
  readonly isLibrary: boolean;
}

export interface TextEdit {
  readonly range: SourceRange;
  readonly text: string;
}

export type SymbolKind =
  | "module"
  | "struct"
  | "enum"
  | "variant"
  | "field"
  | "trait"
  | "impl"
  | "function"
  | "method"
  | "constant"
  | "type"
  | "typeParameter"
  | "variable"
  | "macro"
  | "keyword"
  | "attribute";

export interface Hover {
  readonly range: SourceRange;
  /** Rust source: a declaration, or `name: Type`. */
  readonly code: string;
  /** Markdown. */
  readonly documentation: string | undefined;
}

export interface OutlineSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly detail: string | undefined;
  readonly range: SourceRange;
  readonly nameRange: SourceRange;
  readonly children: readonly OutlineSymbol[];
}

export interface Completion {
  readonly label: string;
  readonly kind: SymbolKind;
  readonly detail: string | undefined;
  /** Markdown. */
  readonly documentation: string | undefined;
  /** What to insert, in snippet syntax (`$1`, `${1:name}`, `$0`), if not just the label. */
  readonly snippet: string | undefined;
}

export interface Completions {
  /** The word that a choice replaces. */
  readonly range: SourceRange;
  /** Likeliest first, and not filtered by the word. */
  readonly items: readonly Completion[];
}

export interface SignatureHelp {
  readonly label: string;
  readonly documentation: string | undefined;
  /** The offsets of each parameter in `label`. */
  readonly parameters: readonly (readonly [start: number, end: number])[];
  readonly activeParameter: number;
}

export interface InlayHint {
  readonly position: Position;
  /** Such as `: u64` after a variable, or `amount:` before an argument. */
  readonly label: string;
  readonly kind: "type" | "parameter";
}

export type RenameResult = { readonly edits: readonly TextEdit[] } | { readonly refusal: string };

export type FormatResult = { readonly text: string } | { readonly refusal: string };

/** Every query takes the whole project, and one analysis serves them all for as long as that stays the same. */
export interface RustLanguage {
  /**
   * The project's problems, in a fraction of a build's time, if it differs from the last build only by a small edit of
   * one file. Warnings may be out of date, and errors that a declaration causes far from itself may be missing.
   */
  quickProblems(project: BuildRequest): readonly Problem[] | undefined;
  hover(project: BuildRequest, at: Position): Hover | undefined;
  definition(project: BuildRequest, at: Position): Location | undefined;
  /** In the project's own files, with the declaration. */
  references(project: BuildRequest, at: Position): readonly SourceRange[];
  rename(project: BuildRequest, at: Position, newName: string): RenameResult;
  /** Worth triggering on `.`, `:`, `(` and `[`. */
  completions(project: BuildRequest, at: Position): Completions | undefined;
  /** Worth triggering on `(` and `,`. */
  signatureHelp(project: BuildRequest, at: Position): SignatureHelp | undefined;
  inlayHints(project: BuildRequest, path: string): readonly InlayHint[];
  outline(path: string, text: string): readonly OutlineSymbol[];
  /** Lays a file out as rustfmt does. Refuses a file with syntax errors. */
  format(text: string): FormatResult;
  libraryText(path: string): string | undefined;
}
