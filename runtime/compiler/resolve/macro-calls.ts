/** Resolves the macro that a call or attribute names, and runs it. */
import { configureItem, configureList } from "../expand/cfg.ts";
import { createMacroContext } from "../expand/macro-context.ts";
import type { MacroDef, MacroKind } from "../expand/macro-def.ts";
import type { CallEnvironment } from "../expand/session.ts";
import type * as ast from "../syntax/ast.ts";
import { parseExpr } from "../syntax/parser/expressions.ts";
import { parseItemList } from "../syntax/parser/items.ts";
import { Parser } from "../syntax/parser/parser.ts";
import type { Span } from "../syntax/span.ts";
import type { Tokens } from "../syntax/token.ts";
import type { Binding } from "./binding.ts";
import { reportUnresolvedMacro } from "./errors/unresolved-macro.ts";
import { lookupImportPath, lookupInPreludes, lookupLexical, lookupTextualMacro, markUsed } from "./lookup.ts";
import type { Site } from "./module.ts";

export interface MacroPath {
  readonly segments: readonly ast.Ident[];
  readonly isGlobal?: boolean;
}

/** `error` if the name's import has failed. */
export function resolveMacro(
  { segments, isGlobal = false }: MacroPath,
  kind: MacroKind,
  site: Site,
): MacroDef | "error" | undefined {
  const { module } = site;
  const last = segments[segments.length - 1];
  const isLone = segments.length === 1 && !isGlobal;
  let macro = isLone && kind === "function" ? lookupTextualMacro(site.macroScope, last.name) : undefined;
  if (!macro) {
    let binding = isLone
      ? lookupLexical(module, last.name, "macro")
      : lookupImportPath(site, segments, isGlobal, "macro", useSegment);
    if (binding?.target.kind === "error") return "error";
    if (isLone && !isMacroOfKind(binding, kind)) binding = lookupInPreludes(module.crate, last.name, "macro");
    if (binding?.target.kind !== "macro" || !isMacroOfKind(binding, kind)) return undefined;
    markUsed(binding);
    macro = binding.target;
  }
  module.crate.names?.record(last.span, macro);
  return macro;
}

function useSegment(_index: number, binding: Binding | undefined): void {
  if (binding) markUsed(binding);
}

function isMacroOfKind(binding: Binding | undefined, kind: MacroKind): boolean {
  return binding?.target.kind === "macro" && binding.target.macroKind === kind;
}

function environmentAt(site: Site): CallEnvironment {
  return {
    modulePath: () => site.module.path(),
    expandEagerly(expr) {
      if (expr.kind !== "macro") return expr;
      const inner = deeper(site);
      const result = expandCall(expr.call, site, parseExprOutput);
      return result ? environmentAt(inner).expandEagerly(result) : { kind: "error", span: expr.span };
    },
  };
}

export function deeper({ module, macroScope, depth }: Site): Site {
  return { module, macroScope, depth: depth + 1 };
}

/** A trailing `;` is tolerated, as it is by rustc. */
export function parseExprOutput(p: Parser): ast.Expr {
  const expr: ast.Expr = p.atEnd ? { kind: "tuple", elements: [], span: p.span(0, "expr") } : parseExpr(p);
  p.eat(";");
  return expr;
}

/** Expands a call where every name is already known. Undefined after an error. */
export function expandCall<T>(call: ast.MacroCall, site: Site, parse: (p: Parser) => T): T | undefined {
  const macro = resolveMacro(call.path, "function", site);
  if (!macro) reportUnresolvedMacro(call.path, "function", site);
  return macro && macro !== "error" ? expandResolvedCall(macro, call, site, parse) : undefined;
}

export function expandResolvedCall<T>(
  macro: MacroDef,
  call: ast.MacroCall,
  site: Site,
  parse: (p: Parser) => T,
): T | undefined {
  const { crate } = site.module;
  if (!crate.budget.allowsDepth(site.depth, macro.name, call.span)) return undefined;
  return parseOutput(macro.expand(call, crate, environmentAt(site)), call.span, site, parse);
}

function parseOutput<T>(
  tokens: Tokens | undefined,
  callSite: Span,
  site: Site,
  parse: (p: Parser) => T,
): T | undefined {
  if (!tokens) return undefined;
  const { crate } = site.module;
  const errorsBefore = crate.diagnostics.errorCount;
  const p = new Parser(crate, tokens, callSite);
  const result = parse(p);
  if (!p.atEnd) p.fail(`the macro's expansion goes on with ${p.describe(p.token)}, which cannot be used here`, p.token);
  return crate.diagnostics.errorCount > errorsBefore ? undefined : result;
}

export function expandDerive(
  macro: MacroDef,
  name: Span,
  item: ast.AdtItem,
  site: Site,
): readonly ast.Item[] | undefined {
  const { builtin } = macro;
  if (builtin?.kind !== "derive") return undefined;
  const tokens = builtin.expand(item, createMacroContext(macro, name, site.module.crate, environmentAt(site)));
  return parseOutput(tokens, name, site, parseItemList)?.items;
}

export function withoutAttribute(item: ast.Item, attribute: ast.Attribute): ast.Item {
  return { ...item, attributes: item.attributes.filter((each) => each !== attribute) };
}

export function expandAttribute(
  macro: MacroDef,
  attribute: ast.Attribute,
  item: ast.Item,
  site: Site,
): readonly ast.Item[] | undefined {
  const { builtin } = macro;
  const { crate } = site.module;
  if (builtin?.kind !== "attribute" || !crate.budget.allowsDepth(site.depth, macro.name, attribute.span))
    return undefined;
  let input = withoutAttribute(item, attribute);
  if (input.kind === "module" && input.body) {
    const items = configureList(input.body.items, crate).flatMap((each) => configureItem(each, crate) ?? []);
    input = { ...input, body: { innerAttributes: input.body.innerAttributes, items } };
  }
  const context = createMacroContext(macro, attribute.span, crate, environmentAt(site));
  return parseOutput(builtin.expand(attribute.args ?? [], input, context), attribute.span, site, parseItemList)?.items;
}
