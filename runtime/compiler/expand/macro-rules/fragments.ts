/** What each fragment specifier matches. */
import type { Edition } from "../../api.ts";
import { stringLiteral } from "../../syntax/literal.ts";
import { docCommentText, parseMeta, parseOuterAttributes } from "../../syntax/parser/attributes.ts";
import { atExpr, atLiteral, parseConstArgument, parseExpr } from "../../syntax/parser/expressions.ts";
import { parseItem, parseVisibility } from "../../syntax/parser/items.ts";
import type { Parser } from "../../syntax/parser/parser.ts";
import { fragmentPath, parsePath } from "../../syntax/parser/paths.ts";
import { atPattern, parsePattern, parseSinglePattern } from "../../syntax/parser/patterns.ts";
import { parseBlock, parseStatement } from "../../syntax/parser/statements.ts";
import { atType, parseType } from "../../syntax/parser/types.ts";
import { makeGroup, makeToken, type ParsedFragment, type Tokens, type TokenTree } from "../../syntax/token.ts";
import type { FragmentSpecifier } from "./rules.ts";

export type Captured = TokenTree | ParsedFragment;

/** Undefined if no such fragment can start here. Once one has started, a mistake in it is reported. */
export function captureFragment(p: Parser, specifier: FragmentSpecifier, edition: Edition): Captured | undefined {
  if (specifier === "vis") return { kind: "vis", node: parseVisibility(p) };
  if (p.atEnd) return undefined;
  const atSimplePath = p.token.kind === "ident" || p.at("::") || fragmentPath(p) !== undefined;
  switch (specifier) {
    case "tt":
      return p.next();
    case "ident":
      return p.token.kind === "ident" && !p.at("_") ? p.next() : undefined;
    case "lifetime":
      return p.token.kind === "lifetime" ? p.next() : undefined;
    case "literal":
      return atSignedLiteral(p) ? { kind: "literal", node: parseConstArgument(p) } : undefined;
    case "expr":
    case "expr_2021": {
      const isNewForm = p.at("_") || p.at("const");
      const canStart = isNewForm ? specifier === "expr" && edition >= 2024 : atExpr(p) && !p.at("let");
      return canStart ? { kind: "expr", node: parseExpr(p) } : undefined;
    }
    case "ty":
      return atType(p) ? { kind: "ty", node: parseType(p) } : undefined;
    case "pat":
    case "pat_param":
      if (specifier === "pat" && edition >= 2021) {
        return atPattern(p) || p.at("|") ? { kind: "pat", node: parsePattern(p) } : undefined;
      }
      return atPattern(p) ? { kind: "pat", node: parseSinglePattern(p) } : undefined;
    case "path":
      return atSimplePath ? { kind: "path", node: parsePath(p, "type") } : undefined;
    case "meta":
      return atSimplePath || p.fragment?.kind === "meta" ? { kind: "meta", node: parseMeta(p) } : undefined;
    case "block":
      return p.at("{") || p.fragment?.kind === "block" ? { kind: "block", node: parseBlock(p) } : undefined;
    case "stmt":
      return p.at(";") ? undefined : { kind: "stmt", node: parseStatement(p, parseOuterAttributes(p), "excluded") };
    case "item": {
      const node = parseItem(p);
      return node && { kind: "item", node };
    }
  }
}

function atSignedLiteral(p: Parser): boolean {
  const { fragment } = p;
  if (fragment?.kind !== "expr") return atLiteral(p) || p.at("-");
  const { node } = fragment;
  return (node.kind === "unary" && node.operator === "-" ? node.operand : node).kind === "literal";
}

/** Macros see a doc comment as a `#[doc = "..."]` attribute. */
export function withDocAttributes(trees: Tokens): Tokens {
  if (!trees.some((tree) => tree.kind === "doc")) return trees;
  return trees.flatMap((tree): Tokens => {
    if (tree.kind !== "doc") return [tree];
    const text = makeToken("literal", stringLiteral(docCommentText(tree.text)), tree);
    const group = makeGroup("[", [makeToken("ident", "doc", tree), makeToken("punct", "=", tree), text], tree);
    const hash = makeToken("punct", "#", tree);
    return tree.text[2] === "!" ? [hash, makeToken("punct", "!", tree), group] : [hash, group];
  });
}
