import { rangeOf } from "../driver/report.ts";
import { joinSpans, type SourceFile } from "../syntax/span.ts";
import { splitAtCommas } from "../syntax/token.ts";
import type { Hover } from "./api.ts";
import { lexQuietly, placesAt } from "./tokens-at.ts";

/** What can be written inside Anchor's `#[account(...)]` on a field: the snippet, and what it does. */
export const ACCOUNT_CONSTRAINTS: readonly (readonly [snippet: string, documentation: string])[] = [
  ["mut", "The account must be writable, and changes to it are saved."],
  ["init", "Creates the account. Needs `payer`, `space` and a `system_program` field."],
  ["init_if_needed", "As `init`, but accepts an account that already exists."],
  ["payer = $0", "The mutable signer that pays the rent for `init`."],
  ["space = $0", "The size in bytes for `init`, the 8-byte discriminator included."],
  ["seeds = [$0]", "The account must be the program-derived address of these seeds. Goes with `bump`."],
  ["bump", "The bump for `seeds`. Alone, the canonical one is found; `bump = value` checks a stored one."],
  ["seeds::program = $0", "The program that `seeds` derive from, if not this one."],
  ["signer", "The account must have signed the transaction."],
  ["has_one = $0", "The account's field of this name must equal the key of the account of this name."],
  ["constraint = $0", "The expression must be true. `@ MyError::Variant` chooses the error."],
  ["address = $0", "The account must have this key."],
  ["owner = $0", "The account must be owned by this program."],
  ["close = $0", "Closes the account after the instruction, and sends its lamports to this one."],
  ["realloc = $0", "Resizes the account. Needs `realloc::payer` and `realloc::zero`."],
  ["realloc::payer = $0", "Pays for growth, and is refunded for shrinking."],
  ["realloc::zero = $0", "Whether the added bytes are zeroed."],
  ["zero", "The account must exist already, with a discriminator of zeros."],
  ["executable", "The account must be a program."],
  ["dup", "Allows the same mutable account to be passed twice."],
  ["rent_exempt = $0", "`enforce` or `skip` the check that the account is rent-exempt."],
  ["token::mint = $0", "The token account's mint."],
  ["token::authority = $0", "The token account's owner."],
  ["token::token_program = $0", "The token program that owns the token account."],
  ["associated_token::mint = $0", "The mint of the associated token account."],
  ["associated_token::authority = $0", "The wallet of the associated token account."],
  ["associated_token::token_program = $0", "The token program of the associated token account."],
  ["mint::decimals = $0", "The mint's number of decimals."],
  ["mint::authority = $0", "Who may mint."],
  ["mint::freeze_authority = $0", "Who may freeze the mint's token accounts."],
  ["mint::token_program = $0", "The token program that owns the mint."],
];

/** Explains the constraint whose name is at `offset`. */
export function hoverOnConstraint(file: SourceFile, offset: number): Hover | undefined {
  const [word, list, attribute] = placesAt(lexQuietly(file), offset);
  if (attribute?.siblings[attribute.index - 1]?.text !== "#" || list.siblings[0].text !== "account") return undefined;
  const constraint = splitAtCommas(word.siblings).find((tokens) => tokens.includes(word.tree)) ?? [];
  const length = constraint.findIndex(({ kind, text }) => kind !== "ident" && text !== "::");
  const name = length < 0 ? constraint : constraint.slice(0, length);
  const code = name.map(({ text }) => text).join("");
  const documentation = ACCOUNT_CONSTRAINTS.find(([snippet]) => snippet.split(" ")[0] === code)?.[1];
  if (!documentation || !name.includes(word.tree)) return undefined;
  return { range: rangeOf(joinSpans(name[0], name[name.length - 1])), code: `#[account(${code})]`, documentation };
}
