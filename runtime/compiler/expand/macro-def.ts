import type { Crate } from "../resolve/defs.ts";
import type * as ast from "../syntax/ast.ts";
import type { Span } from "../syntax/span.ts";
import type { Tokens } from "../syntax/token.ts";
import type { BuiltinMacro } from "./macro-api.ts";
import { createMacroContext } from "./macro-context.ts";
import { matchRules } from "./macro-rules/match.ts";
import { parseRules, type Rule } from "./macro-rules/rules.ts";
import { transcribe } from "./macro-rules/transcribe.ts";
import type { CallEnvironment, ExpansionSession } from "./session.ts";

export type MacroKind = BuiltinMacro["kind"];

/** A `macro_rules!` definition, which may stand for a macro written in TypeScript. */
export class MacroDef {
  readonly kind = "macro";
  readonly name: string;
  readonly span: Span;
  private parsed: { readonly rules: readonly Rule[] | undefined } | undefined = undefined;

  constructor(
    readonly syntax: ast.MacroRulesItem,
    readonly crate: Crate & ExpansionSession,
    readonly builtin: BuiltinMacro | undefined,
  ) {
    this.name = syntax.name.name;
    this.span = syntax.name.span;
    if (!crate.isLibrary) this.rules();
  }

  get macroKind(): MacroKind {
    return this.builtin?.kind ?? "function";
  }

  /** Expands a function-like call. Undefined after an error, which has been reported. */
  expand(call: ast.MacroCall, session: ExpansionSession, environment: CallEnvironment): Tokens | undefined {
    if (this.builtin?.kind === "function") {
      return this.builtin.expand(call.input.trees, createMacroContext(this, call.span, session, environment));
    }
    const rules = this.rules();
    const match = rules && matchRules(this.name, rules, call.input, this.crate.edition, session);
    return match && transcribe(this, match, call.span, session);
  }

  private rules(): readonly Rule[] | undefined {
    this.parsed ??= { rules: parseRules(this.syntax.rules, this.crate) };
    return this.parsed.rules;
  }
}
