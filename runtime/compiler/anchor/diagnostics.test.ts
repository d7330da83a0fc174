import { PublicKey } from "@solana/web3.js";
import { describe, expect, test } from "vitest";
import type { Problem } from "../api.ts";
import { build, DeployedProgram } from "./testing/harness.ts";

const HEADER = 'use anchor_lang::prelude::*;\ndeclare_id!("Sender1111111111111111111111111111111111111");\n';

function program(fields: string, body = "", { args = "", attributes = "" } = {}) {
  return `${HEADER}
    #[program]
    pub mod example {
        use super::*;
        pub fn act(ctx: Context<Act>, ${args}) -> Result<()> { let _ = &ctx; ${body} Ok(()) }
    }
    #[account]
    pub struct Vault { pub authority: Pubkey, pub bump: u8 }
    #[derive(Accounts)] ${attributes}
    pub struct Act<'info> {
        ${fields}
    }`;
}

const problemsOf = (source: string) => build(source, { output: "check" }).problems;
const excerpt = (source: string, { range }: Problem) =>
  source.split("\n")[range.line - 1].slice(range.column - 1, range.endColumn - 1);

function applyFix(source: string, { fixes: [fix] }: Problem) {
  const offset = (line: number, column: number) =>
    source.split("\n", line - 1).join("\n").length + (line > 1 ? 1 : 0) + column - 1;
  return fix.edits
    .map(({ range, text }) => ({
      start: offset(range.line, range.column),
      end: offset(range.endLine, range.endColumn),
      text,
    }))
    .sort((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source);
}

/** Applies fixes until none is offered, as someone would by clicking. */
function mend(source: string, messages: string[] = []) {
  const problem = problemsOf(source).find(({ fixes, severity }) => severity === "error" && fixes.length > 0);
  if (!problem || messages.length > 20) return { source, messages };
  return mend(applyFix(source, problem), [...messages, problem.message.split("\n")[0]]);
}

describe("mistakes in an Accounts struct give one error, at the constraint", () => {
  const rest = "#[account(mut)] pub user: Signer<'info>, pub system_program: Program<'info, System>,";
  test.each([
    ["init, space = 8", rest, "init", "`init` needs `payer`"],
    ["init, payer = user", rest, "init", "`init` needs `space`"],
    [
      "init, payer = user, space = 8",
      "#[account(mut)] pub user: Signer<'info>",
      "init",
      "needs a `system_program` account",
    ],
    ["init, payer = user, space = 8", rest.replace("#[account(mut)]", ""), "payer", "must be writable"],
    ["init, payer = nobody, space = 8", rest, "payer", "is not an account"],
    ["init, mut, payer = user, space = 8", rest, "mut", "cannot go with `init`"],
    ['init, payer = user, space = 8, seeds = [b"a"], bump = 1', rest, "bump", "finds the bump itself"],
    ['seeds = [b"a"]', rest, "seeds", "needs `bump`"],
    ["close = user", rest, "close", "needs `mut`"],
    ["mut, realloc = 9", rest, "realloc", "needs `realloc::payer`"],
    ["associated_token::mint = user", rest, "associated_token::mint", "needs `associated_token::authority`"],
    ["mutable", rest, "mutable", "unknown constraint"],
    ["mut, mut", rest, "mut", "given twice"],
    ["constraint = vault.missing", rest, "missing", "no field `missing`"],
  ])("%s", (constraints, others, at, message) => {
    const source = program(`#[account(${constraints})] pub vault: Account<'info, Vault>, ${others}`);
    expect(problemsOf(source).map((problem) => [excerpt(source, problem), problem.message])).toEqual([
      [at, expect.stringContaining(message)],
    ]);
  });

  test("#[instruction] must agree with the handler", () => {
    const source = program("pub user: Signer<'info>", "", {
      args: "_amount: u64",
      attributes: "#[instruction(amount: u8)]",
    });
    expect(problemsOf(source).map((problem) => [problem.severity, excerpt(source, problem)])).toEqual([
      ["error", "u8"],
    ]);
  });
});

test.each([
  ['declare_id!("0");', "cannot be part of an address"],
  ['const KEY: Pubkey = pubkey!("abc");', "not a 32-byte address"],
  ["#[derive(InitSpace)] struct Note { text: String }", "greatest length"],
  ["#[zero_copy] struct Gap { small: u8, large: u64 }", "no padding"],
  ["#[derive(AnchorSerialize, AnchorDeserialize)] enum Level { Low = 1 }", "discriminants"],
  ["#[account(discriminator = [0, 0])] struct Blank {}", "all zeros"],
  [
    "fn is_ours(error: Error) -> bool { if let Error::AnchorError(_) = error { true } else { false } }",
    "cannot be matched",
  ],
  ["declare_program!(absent);", "idls/absent.json"],
])("%s is refused", (item, message) => {
  const errors = problemsOf(`use anchor_lang::prelude::*;\n${item}`).filter(({ severity }) => severity === "error");
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});

test("an IDL cannot smuggle source into declare_program!", () => {
  const idl = {
    address: "1".repeat(32),
    metadata: { name: "other" },
    instructions: [{ name: "a() {} fn b", discriminator: [1], accounts: [], args: [] }],
  };
  const { problems } = build(`${HEADER} declare_program!(other);`, {
    output: "check",
    files: { "idls/other.json": JSON.stringify(idl) },
  });
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("instructions.0.name")]);
});

describe("old tutorials", () => {
  const OLD = `use anchor_lang::prelude::*;
    #[program]
    pub mod example {
        use super::*;
        pub fn open(ctx: Context<Open>) -> ProgramResult {
            ctx.accounts.purse.bump = *ctx.bumps.get("purse").unwrap();
            Ok(())
        }
        pub fn spend(ctx: Context<Spend>) -> ProgramResult {
            if ctx.accounts.purse.bump == 0 { return Err(Trouble::Empty.into()); }
            Ok(())
        }
    }
    #[derive(Accounts)]
    pub struct Open<'info> {
        #[account(associated = keeper, with = coin)]
        pub purse: ProgramAccount<'info, Purse>,
        #[account(signer)]
        pub keeper: AccountInfo<'info>,
        pub coin: AccountInfo<'info>,
        pub system_program: AccountInfo<'info>,
    }
    #[derive(Accounts)]
    pub struct Spend<'info> {
        #[account(mut, associated = keeper, belongs_to = keeper, "purse.bump > 0")]
        pub purse: CpiAccount<'info, Purse>,
        pub keeper: Signer<'info>,
    }
    #[associated]
    pub struct Purse { pub keeper: Pubkey, pub bump: u8 }
    #[error]
    pub enum Trouble {
        #[msg("Nothing {{left}}")]
        Empty,
    }`;

  test("are rewritten fix by fix into a program that derives the same address", () => {
    const { source, messages } = mend(OLD);
    expect(messages).toEqual(
      expect.arrayContaining([
        "`#[error]` has a new name",
        "`ctx.bumps` is no longer a map",
        "this program does not declare its address",
      ]),
    );
    const result = build(source.replace("1".repeat(32), "Sender1111111111111111111111111111111111111"));
    expect(result.problems.filter(({ severity }) => severity === "error")).toEqual([]);
    const deployed = new DeployedProgram(result);
    const coin = PublicKey.unique();
    const [purse, bump] = deployed.derive("anchor", deployed.payer, coin);
    expect(deployed.call("open", { purse, coin, system_program: PublicKey.default }).error).toBeUndefined();
    expect([...deployed.dataOf(purse).subarray(40)]).toEqual([bump, 0]);
  });

  test("#[state] is explained", () => {
    expect(problemsOf(`${HEADER} #[state] pub struct Counter {}`).map(({ message }) => message)).toEqual([
      expect.stringContaining("no longer has program state"),
    ]);
  });

  test("a program's own use of an old name is left alone", () => {
    const source = `${HEADER} pub struct Loader; pub fn load() -> Loader { 1 }`;
    expect(problemsOf(source).map(({ code }) => code)).toEqual(["E0308"]);
  });
});

describe("security warnings", () => {
  const unchecked = (name: string, constraints = "") =>
    `/// CHECK: For the test.\n#[account(${constraints})] pub ${name}: UncheckedAccount<'info>,`;
  const vault = "#[account(mut, has_one = authority)] pub vault: Account<'info, Vault>,\n";
  const decode = "let data = ctx.accounts.config.try_borrow_data()?; Vault::try_deserialize(&mut &data[..])?;";
  const call = `let instruction = anchor_lang::solana_program::instruction::Instruction::new_with_bytes(ctx.accounts.other.key(), &[], vec![]);
    anchor_lang::solana_program::program::invoke(&instruction, &[])?;`;
  const withBump = { args: "bump: u8", attributes: "#[instruction(bump: u8)]" };
  const lintsOf = (source: string) => problemsOf(source).map(({ code }) => code);

  test.each([
    ["unchecked_account", program("pub any: UncheckedAccount<'info>")],
    ["authority_never_signs", program(vault + unchecked("authority"))],
    ["missing_owner_check", program(unchecked("config", "mut"), decode)],
    [
      "caller_chosen_bump",
      program('#[account(seeds = [b"a"], bump = bump)] pub vault: Account<\'info, Vault>', "let _ = bump;", withBump),
    ],
  ])("%s, which its fix mends", (lint, source) => {
    expect(lintsOf(source)).toEqual([lint]);
    expect(lintsOf(applyFix(source, problemsOf(source)[0]))).toEqual([]);
    expect(lintsOf(`#![allow(${lint})]\n${source}`)).toEqual([]);
  });

  test("a call to any program, and a bump given to create_program_address", () => {
    expect(lintsOf(program(unchecked("other"), call))).toEqual(["unchecked_program"]);
    const derive = 'let _ = Pubkey::create_program_address(&[b"a", &[bump]], &ID);';
    expect(lintsOf(program("pub user: Signer<'info>", derive, withBump))).toEqual(["caller_chosen_bump"]);
  });

  test("a native program that trusts an account's data", () => {
    const native = (check: string) => `
      use borsh::BorshDeserialize;
      use solana_program::{account_info::*, entrypoint::ProgramResult, pubkey::Pubkey};
      pub fn process(program_id: &Pubkey, accounts: &[AccountInfo]) -> ProgramResult {
          let config = next_account_info(&mut accounts.iter())?;
          assert!(${check} == program_id);
          u64::try_from_slice(&config.data.borrow())?;
          Ok(())
      }`;
    expect([lintsOf(native("program_id")), lintsOf(native("config.owner"))]).toEqual([["missing_owner_check"], []]);
  });

  test.each([
    [
      "a signer check in the handler",
      program(vault + unchecked("authority"), "assert!(ctx.accounts.authority.is_signer);"),
    ],
    ["an authority that only receives", program(`${vault}${unchecked("authority", "mut")} pub taker: Signer<'info>`)],
    [
      "an owner check in the handler",
      program(unchecked("config"), `require_keys_eq!(*ctx.accounts.config.owner, ID); ${decode}`),
    ],
    ["a derived address", program(unchecked("config", 'seeds = [b"a"], bump'), decode)],
    [
      "a program's address compared",
      program(unchecked("other"), `require_keys_eq!(ctx.accounts.other.key(), ID); ${call}`),
    ],
    ["a stored bump", program('#[account(seeds = [b"a"], bump = vault.bump)] pub vault: Account<\'info, Vault>')],
  ])("nothing is said of %s", (_, source) => {
    expect(lintsOf(source)).toEqual([]);
  });
});
