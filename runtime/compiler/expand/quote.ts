import { Diagnostics } from "../diagnostics.ts";
import type * as ast from "../syntax/ast.ts";
import { lex } from "../syntax/lexer.ts";
import { SourceFile, type Span } from "../syntax/span.ts";
import {
  type Delimiter,
  type Group,
  makeFragment,
  makeGroup,
  makeToken,
  type TokenKind,
  type Tokens,
  type TokenTree,
  tokensOf,
  trimmed,
} from "../syntax/token.ts";
import type { Splice } from "./macro-api.ts";

/** A lexed template. A number is the index of a splice. */
type Piece =
  | number
  | { readonly kind: TokenKind; readonly text: string; readonly inner: undefined }
  | { readonly kind: "group"; readonly text: Delimiter; readonly inner: readonly Piece[] };

const HOLE = "__hole";
const PLAIN_LITERAL = /^(?:\d+|b?"[^"]*(?<!\\)")$/;
const WORD = /^(?:r#)?[A-Za-z_]\w*$/;

/** A template's array is the same object on every evaluation, so each is lexed once. */
const lexedTemplates = new WeakMap<TemplateStringsArray, readonly Piece[]>();

/** Generated tokens get `span`. */
export function quoteTokens(template: TemplateStringsArray, splices: readonly Splice[], span: Span): Tokens {
  let pieces = lexedTemplates.get(template);
  if (!pieces) {
    const holes = new Set<number>();
    const source = template.raw.map((text, index) => (index === 0 ? text : ` ${HOLE}${index - 1} ${text}`)).join("");
    pieces = lexPieces(source, holes);
    if (holes.size !== splices.length) throw new Error(`A hole is inside a string or comment in: ${source}`);
    lexedTemplates.set(template, pieces);
  }
  return instantiate(pieces, splices, span, []);
}

function lexPieces(source: string, holes?: Set<number>): Piece[] {
  const diagnostics = new Diagnostics();
  const trees = lex(new SourceFile("template", source, false), diagnostics);
  if (diagnostics.errorCount > 0)
    throw new Error(`A macro generated malformed source (${diagnostics.all[0].message}): ${source}`);
  return toPieces(trees, holes);
}

function toPieces(trees: Tokens, holes: Set<number> | undefined): Piece[] {
  const pieces: Piece[] = [];
  for (const [index, tree] of trees.entries()) {
    if (tree.kind === "group") pieces.push({ kind: "group", text: tree.text, inner: toPieces(tree.trees, holes) });
    else if (holes && tree.text.startsWith(HOLE)) {
      const hole = Number(tree.text.slice(HOLE.length));
      holes.add(hole);
      pieces.push(hole);
    } else if (tree.text === "crate" && trees[index - 1]?.text === "$") {
      pieces[pieces.length - 1] = { kind: "ident", text: "$crate", inner: undefined };
    } else if (tree.kind !== "fragment") pieces.push({ kind: tree.kind, text: tree.text, inner: undefined });
  }
  return pieces;
}

function instantiate(
  pieces: readonly Piece[],
  splices: readonly Splice[],
  span: Span,
  output: TokenTree[],
): TokenTree[] {
  for (const piece of pieces) {
    if (typeof piece === "number") appendSplice(splices[piece], span, output);
    else if (piece.inner) output.push(instantiateGroup(piece.text, piece.inner, splices, span));
    else output.push(makeToken(piece.kind, piece.text, span));
  }
  return output;
}

/** Most of what macros put in braces is never looked at. */
function instantiateGroup(
  delimiter: Delimiter,
  pieces: readonly Piece[],
  splices: readonly Splice[],
  span: Span,
): Group {
  const contents = (): Tokens => trimmed(instantiate(pieces, splices, span, []));
  return makeGroup(delimiter, delimiter === "{" ? contents : contents(), span);
}

function appendSplice(splice: Splice, span: Span, output: TokenTree[]): void {
  if (splice === undefined) return;
  if (typeof splice === "function") appendSplice(splice(), span, output);
  else if (typeof splice !== "object") appendSource(String(splice), span, output);
  else if (isList(splice)) for (const element of splice) appendSplice(element, span, output);
  else if (!("span" in splice)) output.push(splice);
  else if (isNode(splice)) appendNode(splice, span, output);
  else if (splice.name) output.push(nameToken(splice));
}

function isList(splice: Splice): splice is readonly Splice[] {
  return Array.isArray(splice);
}

function isNode(splice: ast.Node | ast.Ident): splice is ast.Node {
  return "role" in splice.span && (!("name" in splice) || typeof splice.name !== "string" || "isInner" in splice);
}

function appendSource(source: string, span: Span, output: TokenTree[]): void {
  if (source === ",") output.push(makeToken("punct", source, span));
  else if (WORD.test(source)) output.push(makeToken("ident", source, span));
  else if (PLAIN_LITERAL.test(source)) output.push(makeToken("literal", source, span));
  else instantiate(lexPieces(source), [], span, output);
}

function nameToken({ name, span }: ast.Ident): TokenTree {
  const written = "text" in span ? span.text : undefined;
  if (written === name || written === `r#${name}`) return span as TokenTree;
  const kind = name[0] === "'" ? "lifetime" : /^\d/.test(name) ? "literal" : "ident";
  return makeToken(kind, name, span);
}

function appendNode(node: ast.Node, span: Span, output: TokenTree[]): void {
  const { role } = node.span;
  if (role === "expr") output.push(makeFragment({ kind: "expr", node: node as ast.Expr }, node.span));
  else if (role === "item") output.push(makeFragment({ kind: "item", node: node as ast.Item }, node.span));
  else if ("isInner" in node) {
    const attribute = node as ast.Attribute;
    output.push(makeToken("punct", "#", span));
    if (attribute.isInner) output.push(makeToken("punct", "!", span));
    output.push(makeGroup("[", [makeFragment({ kind: "meta", node: attribute }, node.span)], span));
  } else {
    if ("attributes" in node) appendSplice(node.attributes as readonly ast.Attribute[], span, output);
    for (const tree of tokensOf(node)) output.push(tree);
  }
}
