import { sha256 } from "@noble/hashes/sha2.js";
import { decodeAddress } from "../crate-macros/address.ts";
import type { FunctionLikeMacro, MacroContext, Splice } from "../expand/macro-api.ts";
import { stringValue } from "../syntax/attributes.ts";
import { byteStringLiteral } from "../syntax/literal.ts";
import { DECLARATIONS } from "./declarations.ts";

export const declareId: FunctionLikeMacro = {
  kind: "function",
  expand(input, context) {
    const { quote } = context;
    const expr = context.parseExpr(input);
    const text = stringValue(expr);
    // A wrong address still declares `ID`, so that it causes one error.
    const bytes = text === undefined ? undefined : (decodeAddress(text, expr, context) ?? new Uint8Array(32));
    if (context.modulePath.length === 1) context.state(DECLARATIONS).address = text;
    const hasEvents = bytes && context.libraryCfg.has('feature="event-cpi"');
    return quote`
      /// The program's address.
      pub const ID: $crate::__private::Pubkey = ${bytes ? addressValue(bytes, context) : expr};
      pub const ID_CONST: $crate::__private::Pubkey = ID;
      #[check_when_used]
      pub fn check_id(id: &$crate::__private::Pubkey) -> bool { *id == ID }
      #[check_when_used]
      pub const fn id() -> $crate::__private::Pubkey { ID }
      #[check_when_used]
      pub const fn id_const() -> $crate::__private::Pubkey { ID }
      ${hasEvents ? eventAuthority(bytes, context) : undefined}`;
  },
};

function addressValue(bytes: Uint8Array, { quote }: MacroContext): Splice {
  return quote`$crate::__private::Pubkey::new_from_array(*${byteStringLiteral(bytes)})`;
}

function eventAuthority(programId: Uint8Array, context: MacroContext): Splice {
  const { address, bump } = findProgramAddress(new TextEncoder().encode("__event_authority"), programId);
  return context.quote`
    pub const EVENT_AUTHORITY_AND_BUMP: ($crate::__private::Pubkey, u8) = (${addressValue(address, context)}, ${bump});`;
}

function findProgramAddress(seed: Uint8Array, programId: Uint8Array): { address: Uint8Array; bump: number } {
  const marker = new TextEncoder().encode("ProgramDerivedAddress");
  for (let bump = 255; ; bump--) {
    const address = sha256(Uint8Array.of(...seed, bump, ...programId, ...marker));
    if (!isOnCurve(address)) return { address, bump };
  }
}

const FIELD_PRIME = 2n ** 255n - 19n;

/** Whether some x goes with this y on Ed25519, by Euler's criterion. It spares the compiler a curve library. */
function isOnCurve(point: Uint8Array): boolean {
  const y = BigInt.asUintN(
    255,
    point.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );
  // x² = (y² - 1) / (dy² + 1) with d = -121665 / 121666, here multiplied through by a square.
  const product = (y * y - 1n) * (121666n - 121665n * y * y) * 121666n;
  let base = ((product % FIELD_PRIME) + FIELD_PRIME) % FIELD_PRIME;
  let power = 1n;
  for (let exponent = (FIELD_PRIME - 1n) / 2n; exponent > 0n; exponent >>= 1n) {
    if (exponent & 1n) power = (power * base) % FIELD_PRIME;
    base = (base * base) % FIELD_PRIME;
  }
  return power <= 1n;
}
