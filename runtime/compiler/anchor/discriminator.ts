import { type Option, refuse } from "../crate-macros/shared.ts";
import type { MacroContext, Splice } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { byteStringLiteral } from "../syntax/literal.ts";

/** The bytes of a hash, or the expression after `discriminator =`. */
export type Discriminator = Uint8Array | ast.Expr;

export function customDiscriminator(options: readonly Option[], context: MacroContext): ast.Expr | undefined {
  const option = options.find(({ name }) => name === "discriminator");
  if (!option) return undefined;
  if (context.libraryCfg.has("anchor_v0_31")) return context.parseExpr(option.value);
  return refuse(context, "custom discriminators need Anchor 0.31 or later", option.span);
}

export function knownBytes(discriminator: Discriminator): Uint8Array | undefined {
  return discriminator instanceof Uint8Array ? discriminator : undefined;
}

/** The item that an impl of `Discriminator` holds. */
export function discriminatorConstant(discriminator: Discriminator, { quote, libraryCfg }: MacroContext): Splice {
  const value = discriminator instanceof Uint8Array ? byteStringLiteral(discriminator) : asSlice(discriminator);
  return libraryCfg.has("anchor_v0_31")
    ? quote`const DISCRIMINATOR: &'static [u8] = ${value};`
    : quote`const DISCRIMINATOR: [u8; 8] = *${value};`;

  function asSlice(expr: ast.Expr): Splice {
    if (expr.kind === "literal" && expr.literal.kind === "integer") return quote`&[${expr}]`;
    return expr.kind === "array" || expr.kind === "repeat" ? quote`&${expr}` : expr;
  }
}

export function isAllZero(expr: ast.Expr): boolean {
  if (expr.kind === "borrow") return isAllZero(expr.operand);
  if (expr.kind === "array") return expr.elements.every(isAllZero);
  if (expr.kind === "repeat") return isAllZero(expr.element);
  return expr.kind === "literal" && expr.literal.kind === "integer" && expr.literal.value === 0n;
}
