/**
 * Token trees, which are what the lexer makes and what macros take and give.
 *
 * Invariant: every tree is its own `Span`, and is immutable.
 * Invariant: `text` alone identifies a keyword, a punctuation mark or a group's delimiter, so `tree.text === "mut"` is
 * a complete test. Raw identifiers keep their `r#` and literals their quotes.
 */
import type * as ast from "./ast.ts";
import type { Expansion, SourceFile, Span } from "./span.ts";

export type TokenTree = Token | Group | Fragment;
export type Tokens = readonly TokenTree[];

/** Keywords, `_`, `true` and `$crate` are identifiers. Punctuation is glued, as in `::` and `>>=`. */
export type TokenKind = "ident" | "lifetime" | "literal" | "punct" | "doc" | "end";

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

export type Delimiter = "(" | "[" | "{";

export const CLOSING_DELIMITERS: Readonly<Record<Delimiter, string>> = { "(": ")", "[": "]", "{": "}" };

export class Group implements Span {
  readonly kind = "group";

  /** Contents given as a function are made on first use, which is how unused library code costs nearly nothing. */
  constructor(
    readonly text: Delimiter,
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
    readonly expansion: Expansion | undefined,
    private contents: Tokens | (() => Tokens),
  ) {}

  get trees(): Tokens {
    if (typeof this.contents === "function") this.contents = this.contents();
    return this.contents;
  }
}

export type ParsedFragment =
  | { readonly kind: "expr" | "literal"; readonly node: ast.Expr }
  | { readonly kind: "ty"; readonly node: ast.Type }
  | { readonly kind: "pat"; readonly node: ast.Pattern }
  | { readonly kind: "path"; readonly node: ast.Path }
  | { readonly kind: "block"; readonly node: ast.Block }
  | { readonly kind: "stmt"; readonly node: ast.Statement }
  | { readonly kind: "item"; readonly node: ast.Item }
  | { readonly kind: "meta"; readonly node: ast.Attribute }
  | { readonly kind: "vis"; readonly node: ast.Visibility };

/** Syntax that a macro has already parsed. It stays one unit, so `$a * 2` keeps the precedence of `$a`. */
export interface Fragment extends Span {
  readonly kind: "fragment";
  readonly text: "";
  readonly parsed: ParsedFragment;
}

export function makeToken(kind: TokenKind, text: string, span: Span): Token {
  return { kind, text, file: span.file, start: span.start, end: span.end, expansion: span.expansion };
}

export function makeGroup(delimiter: Delimiter, trees: Tokens | (() => Tokens), span: Span): Group {
  return new Group(delimiter, span.file, span.start, span.end, span.expansion, trees);
}

export function makeFragment(parsed: ParsedFragment, span: Span): Fragment {
  const { file, start, end, expansion } = span;
  return { kind: "fragment", text: "", file, start, end, expansion, parsed };
}

/** An identifier's name, without any `r#`. */
export function identifierName(token: TokenTree): string {
  return token.text.charCodeAt(1) === 35 ? token.text.slice(2) : token.text;
}

/** The tokens that a node was parsed from, without its outer attributes. */
export function tokensOf(node: ast.Node): Tokens {
  return node.span.trees.slice(node.span.from, node.span.to);
}

/** Splits at top-level commas, allowing a trailing one. Angle brackets do not nest: parse types and expressions instead. */
export function splitAtCommas(trees: Tokens): Tokens[] {
  const parts: TokenTree[][] = [[]];
  for (const tree of trees) {
    if (tree.text === ",") parts.push([]);
    else parts[parts.length - 1].push(tree);
  }
  if (parts[parts.length - 1].length === 0) parts.pop();
  return parts;
}

/** An array grown by `push` keeps room for 16 more elements, which was a quarter of all that a library retained. */
export function trimmed<T>(array: T[]): T[] {
  return array.slice();
}
