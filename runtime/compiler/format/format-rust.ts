/**
 * Lays Rust source out as rustfmt does by default.
 *
 * Invariant: formatting never loses a token or a comment. What cannot be laid out stays as written, and the result is
 * compared with the input before it is returned.
 */
import { Diagnostics } from "../diagnostics.ts";
import type { FormatResult } from "../ide/api.ts";
import type * as ast from "../syntax/ast.ts";
import { lex } from "../syntax/lexer.ts";
import { parseFile } from "../syntax/parse-file.ts";
import { SourceFile } from "../syntax/span.ts";
import type { Tokens } from "../syntax/token.ts";
import { itemListRows } from "./items.ts";
import { Shape } from "./shape.ts";
import { Source } from "./source.ts";

/** What formatting may add or remove. */
const LAYOUT_TOKENS = new Set([",", ";", "|", "||", "::", ":", "<", ">", ">>", "&", "&&", '"C"']);

interface Parsed {
  readonly contents: ast.ItemList;
  readonly source: Source;
  readonly tokens: Tokens;
}

export function formatRust(original: string): FormatResult {
  const usesCarriageReturns = /^[^\n]*\r\n/.test(original);
  const input = parse(original.replaceAll("\r\n", "\n"));
  if (typeof input === "string") return { refusal: input };
  const { contents, source } = input;
  const shape = Shape.line(0);
  const preamble = /^#!(?!\s*\[).*\n/.exec(source.text)?.[0] ?? "";
  const lines = source.lines(
    itemListRows(contents, shape, source),
    { start: preamble.length, end: source.text.length },
    shape,
  );
  const text = `${preamble}${lines.trimStart()}\n`;
  const output = parse(text);
  if (typeof output === "string" || substanceOf(output) !== substanceOf(input)) {
    return { refusal: "this file cannot be formatted without changing more than its layout" };
  }
  return { text: usesCarriageReturns ? text.replaceAll("\n", "\r\n") : text };
}

function parse(text: string): Parsed | string {
  const file = new SourceFile("", text, false);
  const diagnostics = new Diagnostics();
  const contents = parseFile(file, { diagnostics, edition: 2018 });
  const [error] = diagnostics.all;
  if (error) return `line ${file.position(error.span.start).line}: ${error.message}`;
  const tokens = lex(file, diagnostics);
  return { contents, tokens, source: new Source(text, tokens) };
}

/** All the words and comments, sorted because imports are. */
function substanceOf({ tokens, source }: Parsed): string {
  const squeeze = (text: string): string => text.replace(/\s+/g, "");
  const words = (trees: Tokens): string[] =>
    trees.flatMap((tree) =>
      tree.kind === "group"
        ? words(tree.trees)
        : tree.kind === "doc"
          ? squeeze(tree.text)
          : LAYOUT_TOKENS.has(tree.text)
            ? []
            : tree.text,
    );
  return [...words(tokens), ...source.comments.map((comment) => squeeze(source.slice(comment)))].sort().join(" ");
}
