import type { Span } from "./syntax/span.ts";

export interface Label {
  readonly span: Span;
  readonly message: string;
}

/** An edit that mends the problem. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly span: Span; readonly text: string }[];
}

export interface DiagnosticDetails {
  /** Printed under the primary span. */
  readonly label?: string;
  readonly secondary?: readonly Label[];
  readonly notes?: readonly string[];
  readonly help?: string;
  readonly fixes?: readonly Fix[];
}

export interface Diagnostic extends DiagnosticDetails {
  readonly severity: "error" | "warning";
  /** rustc's code (`E0308`) for an error that has one; the lint's name for a warning. */
  readonly code: string | undefined;
  readonly message: string;
  readonly span: Span;
}

/** Collects what the passes report. Passes carry on after an error; they never throw over the user's mistake. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  errorCount = 0;

  error(code: string | undefined, message: string, span: Span, details?: DiagnosticDetails): void {
    this.errorCount++;
    this.all.push({ severity: "error", code, message, span, ...details });
  }

  warning(lint: string, message: string, span: Span, details?: DiagnosticDetails): void {
    if (!span.file.isLibrary) this.all.push({ severity: "warning", code: lint, message, span, ...details });
  }
}
