import { directoryOf, joinPath } from "../syntax/file-path.ts";
import { lex } from "../syntax/lexer.ts";
import { parseExpr } from "../syntax/parser/expressions.ts";
import { parseItemList } from "../syntax/parser/items.ts";
import { Parser } from "../syntax/parser/parser.ts";
import { parseType } from "../syntax/parser/types.ts";
import type { Expansion, Hygiene, Span } from "../syntax/span.ts";
import type { Tokens } from "../syntax/token.ts";
import { evaluateCfg } from "./cfg.ts";
import type { MacroContext, MacroStateKey, Quote } from "./macro-api.ts";
import type { MacroDef } from "./macro-def.ts";
import { quoteTokens } from "./quote.ts";
import type { CallEnvironment, ExpansionSession } from "./session.ts";
import { ParserReader } from "./token-reader.ts";

export function createMacroContext(
  macro: MacroDef,
  callSite: Span,
  session: ExpansionSession,
  environment: CallEnvironment,
): MacroContext {
  const expansionWith = (hygiene: Hygiene | undefined): Expansion => ({
    macroName: macro.name,
    callSite,
    crate: macro.crate,
    hygiene,
  });
  const expansion = expansionWith(callSite.expansion?.hygiene);
  const privateExpansion = expansionWith({ definition: macro, outer: undefined });

  const quoteAt = ({ file, start, end, expansion: origin }: Span): Quote => {
    // All that a derive or attribute generates shares one hygiene, wherever the item's own tokens came from.
    const keepsHygiene = macro.macroKind !== "function" || origin?.hygiene === expansion.hygiene;
    const span = { file, start, end, expansion: keepsHygiene ? expansion : expansionWith(origin?.hygiene) };
    return (template, ...splices) => quoteTokens(template, splices, span);
  };

  const parseAll = <T>(tokens: Tokens, parse: (p: Parser) => T): T => {
    const p = new Parser(session, tokens, callSite);
    const result = parse(p);
    p.expectEnd();
    return result;
  };

  return {
    callSite,
    diagnostics: session.diagnostics,
    crateName: session.name,
    edition: session.edition,
    env: session.env,
    cfg: session.cfg,
    libraryCfg: macro.crate.cfg,
    modulePath: environment.modulePath(),
    quote: quoteAt(callSite),
    quoteAt,
    privateName: (name) => ({
      name,
      span: { file: callSite.file, start: callSite.start, end: callSite.end, expansion: privateExpansion },
    }),
    reader: (tokens, end = callSite) => new ParserReader(new Parser(session, tokens, end)),
    parseExpr: (tokens) => parseAll(tokens, parseExpr),
    parseType: (tokens) => parseAll(tokens, parseType),
    parseItems: (tokens) => parseAll(tokens, parseItemList).items,
    parseExprList: (tokens) => parseAll(tokens, (p) => p.list(parseExpr)),
    expandEagerly: (expr) => environment.expandEagerly(expr),
    evaluateCfg: (predicate) => evaluateCfg(predicate, callSite, session),
    readFile: (path, relativeTo) => session.readFile(joinPath(relativeTo ? directoryOf(relativeTo.path) : "", path)),
    lex: (file) => lex(file, session.diagnostics),
    state: <T>(key: MacroStateKey<T>): T => {
      if (!session.macroState.has(key)) session.macroState.set(key, key.create());
      return session.macroState.get(key) as T;
    },
  };
}
