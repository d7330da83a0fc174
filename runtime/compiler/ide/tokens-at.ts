/** Questions that the text of a file can answer alone. */
import { Diagnostics } from "../diagnostics.ts";
import { lex } from "../syntax/lexer.ts";
import { parseExpr } from "../syntax/parser/expressions.ts";
import { Parser } from "../syntax/parser/parser.ts";
import type { SourceFile } from "../syntax/span.ts";
import type { Group, Tokens, TokenTree } from "../syntax/token.ts";

/** A tree, and its place among its siblings. */
export interface TokenPlace {
  readonly tree: TokenTree;
  readonly siblings: Tokens;
  readonly index: number;
}

export function lexQuietly(file: SourceFile): Tokens {
  return lex(file, new Diagnostics());
}

/** The trees that hold the character at `offset`, innermost first. */
export function placesAt(siblings: Tokens, offset: number): TokenPlace[] {
  const index = siblings.findIndex(({ start, end }) => start <= offset && offset < end);
  if (index < 0) return [];
  const tree = siblings[index];
  return [...(tree.kind === "group" ? placesAt(tree.trees, offset) : []), { tree, siblings, index }];
}

export function* allPlaces(siblings: Tokens): Generator<TokenPlace> {
  for (const [index, tree] of siblings.entries()) {
    yield { tree, siblings, index };
    if (tree.kind === "group") yield* allPlaces(tree.trees);
  }
}

/** The name that a parenthesised group holds the arguments of, looking past a `::<T>`. */
export function calleeOf({ tree, siblings, index }: TokenPlace): TokenTree | undefined {
  if (tree.text !== "(") return undefined;
  let at = index - 1;
  if (siblings[at]?.text === ">" || siblings[at]?.text === ">>") {
    at =
      siblings.slice(0, at).findLastIndex((each, before) => each.text === "::" && siblings[before + 1].text === "<") -
      1;
  }
  return siblings[at]?.kind === "ident" && siblings[at - 1]?.text !== "fn" ? siblings[at] : undefined;
}

/** The tokens of each argument, and the offset of the comma after it. */
export function argumentsOf(group: Group): { readonly tokens: Tokens; readonly comma: number | undefined }[] {
  const p = new Parser({ diagnostics: new Diagnostics(), edition: 2021 }, group.trees, group);
  return p.list(() => {
    const from = p.position;
    parseExpr(p);
    while (!p.atEnd && !p.at(",")) p.next();
    return { tokens: p.trees.slice(from, p.position), comma: p.atEnd ? undefined : p.token.start };
  });
}
