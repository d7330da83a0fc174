import { Diagnostics } from "../diagnostics.ts";
import type * as ast from "./ast.ts";
import { lex } from "./lexer.ts";
import { parseItemList } from "./parser/items.ts";
import { Parser, type ParseSession } from "./parser/parser.ts";
import type { SourceFile } from "./span.ts";

export function parseFile(file: SourceFile, session: ParseSession): ast.ItemList {
  const { diagnostics, edition } = session;
  const errorsBefore = diagnostics.errorCount;
  const trees = lex(file, diagnostics);
  // What a parser finds in wrongly lexed text is an echo of the same mistake.
  const parseSession = diagnostics.errorCount > errorsBefore ? { diagnostics: new Diagnostics(), edition } : session;
  const last = trees.at(-1) ?? { start: 0, end: 0 };
  const end = { file, start: Math.max(last.start, last.end - 1), end: last.end, expansion: undefined };
  return parseItemList(new Parser(parseSession, trees, end));
}
