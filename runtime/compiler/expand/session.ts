import type { Diagnostics } from "../diagnostics.ts";
import type * as ast from "../syntax/ast.ts";
import type { SourceFile, Span } from "../syntax/span.ts";
import type { CfgSession } from "./cfg.ts";

/** What expansion needs of the crate being compiled. */
export interface ExpansionSession extends CfgSession {
  readonly name: string;
  readonly isLibrary: boolean;
  readonly env: Readonly<Record<string, string>>;
  readonly macroState: Map<object, unknown>;
  readonly budget: ExpansionBudget;
  readFile(path: string): SourceFile | undefined;
}

/** What expansion needs of name resolution at one call. */
export interface CallEnvironment {
  modulePath(): string[];
  expandEagerly(expr: ast.Expr): ast.Expr;
}

/** Stops runaway macros. Once a limit is hit nothing more is expanded, since each level may branch. */
export class ExpansionBudget {
  recursionLimit = 128;
  private isExhausted = false;

  constructor(
    private remaining: number,
    private readonly diagnostics: Diagnostics,
  ) {}

  allowsDepth(depth: number, macroName: string, span: Span): boolean {
    if (depth < this.recursionLimit) return !this.isExhausted;
    const help = `check that it stops, or raise the limit with \`#![recursion_limit = "${this.recursionLimit * 2}"]\``;
    return this.exhaust(`recursion limit reached while expanding \`${macroName}!\``, span, help);
  }

  /** Accounts for generated tokens or nodes. */
  spend(amount: number, span: Span): boolean {
    this.remaining -= amount;
    return this.remaining >= 0 || this.exhaust("macros expand to more code than a program can hold", span, undefined);
  }

  exhaust(message: string, span: Span, help: string | undefined): false {
    if (!this.isExhausted) this.diagnostics.error(undefined, message, span, { help });
    this.isExhausted = true;
    return false;
  }
}
