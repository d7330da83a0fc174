import type { Expansion, Hygiene, Span } from "../../syntax/span.ts";
import { Group, makeFragment, type Token, type Tokens, type TokenTree, trimmed } from "../../syntax/token.ts";
import type { MacroDef } from "../macro-def.ts";
import type { ExpansionSession } from "../session.ts";
import type { Captured } from "./fragments.ts";
import type { Capture, Match } from "./match.ts";
import type { Repetition, Template, TemplateGroup } from "./rules.ts";

/** Fills in the matched rule's template. Undefined if its repetitions do not fit what was captured. */
export function transcribe(
  macro: MacroDef,
  match: Match,
  callSite: Span,
  session: ExpansionSession,
): Tokens | undefined {
  const transcription = new Transcription(macro, callSite, session);
  const trees = transcription.contents(match.rule.template, match.captures);
  return transcription.hasFailed ? undefined : trees;
}

class Transcription {
  hasFailed = false;
  private readonly plain: Expansion;
  /** For the tokens of a definition that was itself made by a macro, by the hygiene they have there. */
  private nested: Map<Hygiene, Expansion> | undefined = undefined;

  constructor(
    private readonly macro: MacroDef,
    private readonly callSite: Span,
    private readonly session: ExpansionSession,
  ) {
    this.plain = this.newExpansion(undefined);
  }

  contents(template: TemplateGroup, captures: readonly Capture[]): Tokens {
    const output: TokenTree[] = [];
    this.append(template.inner, captures, output);
    return trimmed(output);
  }

  private append(templates: readonly Template[], captures: readonly Capture[], output: TokenTree[]): void {
    if (!this.session.budget.spend(templates.length, this.callSite)) this.hasFailed = true;
    if (this.hasFailed) return;
    for (const template of templates) {
      switch (template.kind) {
        case "tree": {
          const { tree } = template;
          // A `$crate` that an outer macro already filled in keeps its meaning.
          output.push(tree.kind === "fragment" || tree.text === "$crate" ? tree : this.mark(tree));
          break;
        }
        case "crate":
          output.push(this.mark(template.token));
          break;
        case "group":
          output.push(this.group(template, captures));
          break;
        case "variable": {
          const captured = captures[template.slot];
          if (isRepeated(captured))
            this.fail(`variable \`${template.name}\` is still repeating at this depth`, template.span);
          else output.push("node" in captured ? makeFragment(captured, this.markSpan(template.span)) : captured);
          break;
        }
        case "repetition":
          this.repeat(template, captures, output);
      }
    }
  }

  private group(template: TemplateGroup, captures: readonly Capture[]): Group {
    const { group } = template;
    const isDeferred = group.text === "{" && this.session.isLibrary;
    const contents = isDeferred ? () => this.contents(template, captures) : this.contents(template, captures);
    return new Group(group.text, group.file, group.start, group.end, this.expansionOf(group), contents);
  }

  private repeat(
    { inner, separator, slots, span }: Repetition<Template>,
    captures: readonly Capture[],
    output: TokenTree[],
  ): void {
    const repeating = slots.filter((slot) => isRepeated(captures[slot]));
    const columns = repeating.map((slot) => captures[slot] as readonly Capture[]);
    if (columns.length === 0) this.fail("this repetition holds no variable that repeats at this depth", span);
    else if (columns.some((column) => column.length !== columns[0].length)) {
      this.fail("the variables in this repetition repeat different numbers of times", span);
    }
    for (let round = 0; !this.hasFailed && round < columns[0].length; round++) {
      if (round > 0 && separator) output.push(this.mark(separator));
      const current = captures.slice();
      for (let index = 0; index < repeating.length; index++) current[repeating[index]] = columns[index][round];
      this.append(inner, current, output);
    }
  }

  private mark(token: Token): Token {
    const { kind, text, file, start, end } = token;
    return { kind, text, file, start, end, expansion: this.expansionOf(token) };
  }

  private markSpan(span: Span): Span {
    return { file: span.file, start: span.start, end: span.end, expansion: this.expansionOf(span) };
  }

  private expansionOf(span: Span): Expansion {
    const outer = span.expansion?.hygiene;
    if (!outer) return this.plain;
    this.nested ??= new Map();
    const expansion = this.nested.get(outer) ?? this.newExpansion(outer);
    this.nested.set(outer, expansion);
    return expansion;
  }

  private newExpansion(outer: Hygiene | undefined): Expansion {
    const { macro, callSite } = this;
    return { macroName: macro.name, callSite, crate: macro.crate, hygiene: { definition: macro, outer } };
  }

  private fail(message: string, span: Span): void {
    if (!this.hasFailed) this.session.diagnostics.error(undefined, message, this.markSpan(span));
    this.hasFailed = true;
  }
}

function isRepeated(capture: Capture): capture is Exclude<Capture, Captured> {
  return Array.isArray(capture);
}
