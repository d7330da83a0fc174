import type * as ast from "./ast.ts";
import { isReserved } from "./keywords.ts";
import { CLOSING_DELIMITERS, type Tokens, type TokenTree, tokensOf } from "./token.ts";

const NO_SPACE_BEFORE = new Set(["?", ":", "::"]);
const NO_SPACE_AFTER = new Set(["::", "#", "$", "!"]);

/** Tokens as one line of source, as `stringify!` gives them: neighbours in the source keep their spacing. */
export function printTokens(trees: Tokens): string {
  let text = "";
  for (const [index, tree] of trees.entries()) {
    if (index > 0 && needsSpace(trees[index - 1], tree)) text += " ";
    text += printTree(tree);
  }
  return text;
}

export function printNode(node: ast.Node): string {
  return printTokens(tokensOf(node));
}

function printTree(tree: TokenTree): string {
  if (tree.kind === "fragment") return printNode(tree.parsed.node);
  if (tree.kind !== "group") return tree.text;
  const inner = printTokens(tree.trees);
  const padding = tree.text === "{" && inner && tree.trees[0].start !== tree.start + 1 ? " " : "";
  return tree.text + padding + inner + padding + CLOSING_DELIMITERS[tree.text];
}

function needsSpace(left: TokenTree, right: TokenTree): boolean {
  if (right.text === "," || right.text === ";" || right.text === "." || left.text === ".") return false;
  if (right.text === "(" && left.kind === "ident" && !isReserved(left.text, 2021)) return false;
  if (left.file === right.file && left.expansion === right.expansion && left.end <= right.start) {
    return left.end < right.start;
  }
  if (NO_SPACE_BEFORE.has(right.text) || NO_SPACE_AFTER.has(left.text)) return false;
  return !(left.kind === "ident" && (right.text === "[" || right.text === "!"));
}
