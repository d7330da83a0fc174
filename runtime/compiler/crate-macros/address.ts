import { base58 } from "@scure/base";
import type { FunctionLikeMacro, MacroContext } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { stringValue } from "../syntax/attributes.ts";
import { byteStringLiteral } from "../syntax/literal.ts";
import { refuse } from "./shared.ts";

const ADDRESS_LENGTH = 32;

/** `address!(Type, "base58")`, behind `pubkey!` and `declare_id!`. Any other expression is left as it is. */
export const address: FunctionLikeMacro = {
  kind: "function",
  expand(input, context) {
    const reader = context.reader(input);
    const type = reader.path();
    reader.expect(",");
    const value = reader.expr();
    if (!reader.expectEnd()) return undefined;
    const text = stringValue(value);
    if (text === undefined) return context.quote`${value}`;
    const bytes = decodeAddress(text, value, context);
    return bytes && context.quote`${type}::new_from_array(*${byteStringLiteral(bytes)})`;
  },
};

export function decodeAddress(text: string, literal: ast.Expr, context: MacroContext): Uint8Array | undefined {
  const stray = /[^1-9A-HJ-NP-Za-km-z]/u.exec(text);
  if (stray) {
    const help = "an address is written in base 58, which has digits and letters but no `0`, `O`, `I` or `l`";
    return refuse(context, `\`${stray[0]}\` cannot be part of an address`, literal.span, help);
  }
  const bytes = text.length <= 2 * ADDRESS_LENGTH ? base58.decode(text) : undefined;
  if (bytes?.length === ADDRESS_LENGTH) return bytes;
  const help = "an address is 32 bytes, which take 32 to 44 characters in base 58";
  return refuse(context, "this is not a 32-byte address", literal.span, help);
}
