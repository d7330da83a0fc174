/** The rules of a `macro_rules!` definition, parsed into the form that matching and transcription use. */
import { Parser, type ParseSession } from "../../syntax/parser/parser.ts";
import { joinSpans, type Span } from "../../syntax/span.ts";
import { type Group, makeToken, type Token, type TokenTree } from "../../syntax/token.ts";

const FRAGMENT_SPECIFIERS = [
  "block",
  "expr",
  "expr_2021",
  "ident",
  "item",
  "lifetime",
  "literal",
  "meta",
  "pat",
  "pat_param",
  "path",
  "stmt",
  "tt",
  "ty",
  "vis",
] as const;

export type FragmentSpecifier = (typeof FRAGMENT_SPECIFIERS)[number];

/** `$( ... ) separator operator`. `slots` are the variables inside it. */
export interface Repetition<T> {
  readonly kind: "repetition";
  readonly inner: readonly T[];
  readonly separator: Token | undefined;
  readonly operator: string;
  readonly slots: readonly number[];
  readonly span: Span;
}

export type Matcher =
  | { readonly kind: "token"; readonly text: string }
  | { readonly kind: "group"; readonly text: string; readonly inner: readonly Matcher[] }
  | { readonly kind: "variable"; readonly slot: number; readonly specifier: FragmentSpecifier }
  | Repetition<Matcher>;

export type Template =
  | { readonly kind: "tree"; readonly tree: Exclude<TokenTree, Group> }
  | { readonly kind: "crate"; readonly token: Token }
  | TemplateGroup
  | { readonly kind: "variable"; readonly slot: number; readonly name: string; readonly span: Span }
  | Repetition<Template>;

export interface Rule {
  readonly matchers: readonly Matcher[];
  readonly template: TemplateGroup;
}

/** The slot of each of a rule's variables. */
type Slots = Map<string, number>;

/** Its contents are parsed when first transcribed, which most function bodies in library macros never are. */
export class TemplateGroup {
  readonly kind = "group";
  private parsed: readonly Template[] | undefined = undefined;

  constructor(
    readonly group: Group,
    private readonly slots: Slots,
    private readonly session: ParseSession,
  ) {}

  get inner(): readonly Template[] {
    this.parsed ??= parseTemplates(new Parser(this.session, this.group.trees, this.group), this.slots);
    return this.parsed;
  }
}

/** Undefined if the definition is malformed. */
export function parseRules(body: Group, session: ParseSession): Rule[] | undefined {
  const errorsBefore = session.diagnostics.errorCount;
  const p = new Parser(session, body.trees, body);
  const anyGroup = (): Group => (p.token.kind === "group" ? (p.next() as Group) : p.group("("));
  const rules: Rule[] = [];
  while (!p.atEnd && !p.hasFailed) {
    while (p.token.kind === "doc") p.next();
    const slots: Slots = new Map();
    const matchers = parseMatchers(p.inside(anyGroup()), slots);
    p.expect("=>");
    rules.push({ matchers, template: new TemplateGroup(anyGroup(), slots, session) });
    if (!p.atEnd) p.expect(";");
  }
  // The user's mistakes in a template are reported whether or not it is used.
  if (!body.file.isLibrary) for (const { template } of rules) slotsIn(template);
  if (rules.length === 0) p.report("a macro needs at least one rule", body);
  return session.diagnostics.errorCount > errorsBefore ? undefined : rules;
}

function parseMatchers(p: Parser, slots: Slots): Matcher[] {
  const matchers: Matcher[] = [];
  while (!p.atEnd) {
    const tree = p.next();
    if (tree.kind === "group") {
      matchers.push({ kind: "group", text: tree.text, inner: parseMatchers(p.inside(tree), slots) });
    } else if (tree.text === "$" && p.at("(")) {
      const firstSlot = slots.size;
      const group = p.group("(");
      const inner = parseMatchers(p.inside(group), slots);
      matchers.push(parseRepetition(p, group, inner, [...slots.values()].slice(firstSlot)));
    } else if (tree.text === "$" && p.token.kind === "ident") matchers.push(parseVariable(p, slots));
    else if (tree.kind !== "doc") matchers.push({ kind: "token", text: tree.text });
  }
  return matchers;
}

function parseVariable(p: Parser, slots: Slots): Matcher {
  const name = p.next();
  if (slots.has(name.text)) p.report(`duplicate matcher binding \`$${name.text}\``, name);
  else slots.set(name.text, slots.size);
  const written = p.eat(":") ? p.next() : undefined;
  const specifier = FRAGMENT_SPECIFIERS.find((each) => each === written?.text);
  if (!specifier) {
    const message = written ? `invalid fragment specifier \`${written.text}\`` : "missing fragment specifier";
    p.report(message, written ?? name, { help: `the specifiers are ${FRAGMENT_SPECIFIERS.join(", ")}` });
  }
  return { kind: "variable", slot: slots.size - 1, specifier: specifier ?? "tt" };
}

function parseRepetition<T>(p: Parser, span: Span, inner: readonly T[], slots: readonly number[]): Repetition<T> {
  const atOperator = (): boolean => p.at("*") || p.at("+") || p.at("?");
  const isToken = p.token.kind !== "group" && p.token.kind !== "fragment";
  const separator = isToken && !atOperator() ? (p.next() as Token) : undefined;
  if (!atOperator()) p.expected("`*`, `+` or `?` after a repetition");
  return { kind: "repetition", inner, separator, operator: p.next().text, slots, span };
}

function parseTemplates(p: Parser, slots: Slots): Template[] {
  const templates: Template[] = [];
  while (!p.atEnd) {
    const tree = p.next();
    const slot = tree.text === "$" ? slots.get(p.token.text) : undefined;
    if (tree.kind === "group") templates.push(new TemplateGroup(tree, slots, p.session));
    else if (slot !== undefined) {
      const name = p.next();
      templates.push({ kind: "variable", slot, name: name.text, span: joinSpans(tree, name) });
    } else if (tree.text === "$" && p.at("crate")) {
      templates.push({ kind: "crate", token: makeToken("ident", "$crate", joinSpans(tree, p.next())) });
    } else if (tree.text === "$" && p.at("(")) {
      const group = p.group("(");
      const inner = parseTemplates(p.inside(group), slots);
      templates.push(parseRepetition(p, group, inner, [...new Set(inner.flatMap(slotsIn))]));
    } else templates.push({ kind: "tree", tree });
  }
  return templates;
}

function slotsIn(template: Template): readonly number[] {
  if (template.kind === "variable") return [template.slot];
  if (template.kind === "repetition") return template.slots;
  return template.kind === "group" ? template.inner.flatMap(slotsIn) : [];
}
