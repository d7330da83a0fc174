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
  const last = trees.at(-1) ?? { start: 0, end: 0 };
  const end = { file, start: Math.max(last.start, last.end - 1), end: last.end, expansion: undefined };
  // A library's errors go straight to its sink, since parts of it are parsed later.
  const own = file.isLibrary ? diagnostics : new Diagnostics();
  const isLexedCleanly = diagnostics.errorCount === errorsBefore;
  const contents = parseItemList(new Parser({ diagnostics: own, edition }, trees, end));
  // What is found in wrongly lexed text, or after an error on the same line, is an echo of that mistake.
  const lines = new Set<number>();
  for (const error of isLexedCleanly && own !== diagnostics ? own.all : []) {
    const { line } = file.position(error.span.start);
    if (!lines.has(line)) diagnostics.error(error.code, error.message, error.span, error);
    lines.add(line);
  }
  return contents;
}
