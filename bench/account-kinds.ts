/**
 * A program with the instructions that Anchor's published benchmark measures: an empty handler for 1, 2, 4 and 8
 * accounts of each kind.
 */

export interface AccountKind {
  /** In PascalCase; an instruction's name is this and its number of accounts. */
  readonly name: string;
  readonly type: string;
  /** The size of the account that it creates, if it does. */
  readonly space?: string;
  readonly counts?: readonly number[];
}

const DATA_KINDS: readonly AccountKind[] = ["Empty", "Sized", "Unsized"].flatMap((data) => [
  { name: `Account${data}Init`, type: `Account<'info, ${data}>`, space: `8 + std::mem::size_of::<${data}>()` },
  { name: `Account${data}`, type: `Account<'info, ${data}>` },
]);

const MINT: AccountKind = { name: "InterfaceAccountMint", type: "InterfaceAccount<'info, Mint>" };
const TOKEN: AccountKind = { name: "InterfaceAccountToken", type: "InterfaceAccount<'info, TokenAccount>" };

const KINDS: readonly AccountKind[] = [
  { name: "AccountInfo", type: "AccountInfo<'info>" },
  ...DATA_KINDS,
  ...[...DATA_KINDS, MINT, TOKEN].map((kind) => ({ ...kind, name: `Boxed${kind.name}`, type: `Box<${kind.type}>` })),
  MINT,
  { ...TOKEN, counts: [1, 2, 4] },
  { name: "Interface", type: "Interface<'info, TokenInterface>" },
  { name: "Program", type: "Program<'info, System>" },
  { name: "Signer", type: "Signer<'info>" },
  { name: "SystemAccount", type: "SystemAccount<'info>" },
  { name: "UncheckedAccount", type: "UncheckedAccount<'info>" },
];

export function handlerName(kind: string, count: number): string {
  return `${kind.replace(/\B[A-Z]/g, "_$&").toLowerCase()}${count}`;
}

function accountsStruct({ name, type, space }: AccountKind, count: number): string {
  const payer = space ? "#[account(mut)] pub payer: Signer<'info>, pub system_program: Program<'info, System>," : "";
  const constraint = space ? `#[account(init, payer = payer, space = ${space})]` : "";
  const fields = Array.from({ length: count }, (_, index) => `${constraint} pub account${index + 1}: ${type},`);
  return `#[derive(Accounts)] pub struct ${name}${count}<'info> { ${payer} ${fields.join(" ")} }`;
}

export function accountKindsProgram(programId: string): string {
  const instructions = KINDS.flatMap((kind) => (kind.counts ?? [1, 2, 4, 8]).map((count) => ({ kind, count })));
  const handlers = instructions.map(
    ({ kind, count }) =>
      `pub fn ${handlerName(kind.name, count)}(_ctx: Context<${kind.name}${count}>) -> Result<()> { Ok(()) }`,
  );
  return `use anchor_lang::prelude::*;
use anchor_spl::token_interface::{Mint, TokenAccount, TokenInterface};
declare_id!("${programId}");
#[program] pub mod account_kinds { use super::*; ${handlers.join("\n")} }
#[account] pub struct Empty {}
#[account] pub struct Sized { pub bytes: [u8; 8] }
#[account] pub struct Unsized { pub bytes: Vec<u8> }
${instructions.map(({ kind, count }) => accountsStruct(kind, count)).join("\n")}`;
}
