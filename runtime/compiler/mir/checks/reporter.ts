import type { DiagnosticDetails } from "../../diagnostics.ts";
import type { BodyOwner } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import type { TypeContext } from "../../types/context.ts";
import { isLintAllowed } from "../../types/lints.ts";

/** Reports what the checks find in one item. A mistake that several of them, or several routes, lead to is told once. */
export class Reporter {
  hasErrors = false;
  private readonly reported = new Set<unknown>();

  constructor(
    readonly cx: TypeContext,
    readonly owner: BodyOwner,
  ) {}

  /** True the first time that it is given `key`. */
  isNew(key: unknown): boolean {
    return this.reported.size < this.reported.add(key).size;
  }

  error(code: string | undefined, message: string, span: Span, details?: DiagnosticDetails): void {
    this.hasErrors = true;
    if (this.isNew(`${span.file.path}:${span.start}:${span.end}:${code}`))
      this.cx.diagnostics.error(code, message, span, details);
  }

  /** An error that `#[allow]` can turn off. Code that a macro supplied is exempt. */
  deny(lint: string, message: string, span: Span, details?: DiagnosticDetails, code?: string): void {
    if (span.expansion || isLintAllowed(this.owner, lint)) return;
    this.error(code, message, span, { ...details, notes: [`\`#[allow(${lint})]\` permits this`] });
  }

  /** Code that a macro supplied draws no warnings. */
  warning(lint: string, message: string, span: Span, details?: DiagnosticDetails): void {
    if (span.expansion || isLintAllowed(this.owner, lint) || !this.isNew(`${span.start}:${lint}`)) return;
    this.cx.diagnostics.warning(lint, message, span, details);
  }
}
