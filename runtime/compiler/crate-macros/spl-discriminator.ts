import { sha256 } from "@noble/hashes/sha2.js";
import type { DeriveMacro } from "../expand/macro-api.ts";
import { findAttribute, stringValue } from "../syntax/attributes.ts";
import { byteStringLiteral } from "../syntax/literal.ts";
import { implHeader, refuse } from "./shared.ts";

/** The first eight bytes of a text's SHA-256, which is how both SPL's interfaces and Anchor name things. */
export function hashDiscriminator(text: string): Uint8Array {
  return sha256(new TextEncoder().encode(text)).subarray(0, 8);
}

export const splDiscriminate: DeriveMacro = {
  kind: "derive",
  helpers: ["discriminator_hash_input"],
  expand(item, context) {
    const args = findAttribute(item.attributes, "discriminator_hash_input")?.args;
    const text = args && stringValue(context.parseExpr(args));
    if (text === undefined)
      return refuse(context, 'this derive needs `#[discriminator_hash_input("...")]`', item.name.span);
    const bytes = byteStringLiteral(hashDiscriminator(text));
    return context.quote`${implHeader(item, "$crate::SplDiscriminate")} {
      const SPL_DISCRIMINATOR: $crate::ArrayDiscriminator = $crate::ArrayDiscriminator::new(*${bytes});
    }`;
  },
};
