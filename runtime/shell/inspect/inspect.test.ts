import { expect, it } from "vitest";
import { testShell } from "../testing/test-shell.ts";

/** A comment names each line that a stack should show. */
const PROGRAM = `use anchor_lang::prelude::*;
use anchor_lang::system_program::{transfer, Transfer};
declare_id!("");

#[program]
pub mod faults {
    use super::*;

    pub fn fail(ctx: Context<Fail>, how: u8) -> Result<()> {
        match how {
            0 => msg!("{}", add(200, 100 + how)), // calls add
            1 => check(how)?, // calls check
            2 => panic!("on purpose"), // panics
            3 => {
                let (from, to) = (ctx.accounts.user.to_account_info(), ctx.accounts.other.to_account_info());
                transfer(CpiContext::new(System::id(), Transfer { from, to }), u64::MAX)?; // transfers
            }
            4 => loop { msg!("again"); }, // loops
            _ => {}
        }
        Ok(())
    }
}

fn add(a: u8, b: u8) -> u8 {
    a + b // overflows
}

fn check(how: u8) -> Result<()> {
    require!(how == 0, Fault::Refused); // refuses
    Ok(())
}

#[derive(Accounts)]
#[instruction(how: u8)]
pub struct Fail<'info> {
    #[account(mut)]
    pub user: Signer<'info>,
    #[account(
        mut,
        constraint = how != 5, // constrains
    )]
    pub other: SystemAccount<'info>,
    pub system_program: Program<'info, System>,
}

#[error_code]
pub enum Fault {
    Refused,
}`;

const NATIVE = `use solana_program::{account_info::AccountInfo, entrypoint, entrypoint::ProgramResult, msg, program_error::ProgramError, pubkey::Pubkey};
entrypoint!(process);

fn process(_: &Pubkey, _: &[AccountInfo], data: &[u8]) -> ProgramResult {
    msg!("start");
    check(data)?; // calls check
    msg!("end");
    Ok(())
}

#[inline(never)]
fn check(data: &[u8]) -> ProgramResult {
    msg!("checking");
    if data.is_empty() { return Err(ProgramError::Custom(7)); } // returns
    msg!("checked");
    Ok(())
}`;

/** The comments on the Rust lines that `output` names. */
function marks(source, output) {
  const lines = [...output.matchAll(/src\/lib\.rs:(\d+)\)/g)].map(([, line]) => source.split("\n")[line - 1]);
  return lines.map((line) => line.split("// ")[1] ?? line);
}

it("traces each kind of failure to its line, and profiles it", async () => {
  const { run, fail, files } = await testShell({ "src/lib.rs": PROGRAM });
  const call = (how) =>
    files.write(
      "client/a.ts",
      `await pg.program.methods.fail(${how}).accounts({ other: web3.PublicKey.unique() }).rpc();`,
    );
  const stacks = [
    ["overflows", "calls add"],
    ["refuses", "calls check"],
    ["panics"],
    ["transfers"],
    ["loops"],
    ["constrains"],
  ];
  for (const [how, expected] of stacks.entries()) {
    call(how);
    const output = await fail("run");
    expect(marks(PROGRAM, output), output).toEqual(expected);
    expect(marks(PROGRAM, await run(`trace ${/Transaction (\w+) failed/.exec(output)[1]}`))).toEqual(expected);
  }

  call(9);
  const [, units] = /Compute Units Consumed: (\d+)/.exec(await run("run; solana confirm -v $LAST_SIGNATURE"));
  const profile = await run("profile $LAST_SIGNATURE --all");
  expect(profile).toMatch(new RegExp(`Fail::try_accounts.*Total: ${units} compute units$`, "s"));
  const byLine = [...profile.split("Line\n")[1].matchAll(/^ +(\d+) /gm)].reduce(
    (sum, [, cost]) => sum + Number(cost),
    0,
  );
  expect(byLine).toBe(Number(units));
});

it("finds where a native program's error was returned", async () => {
  const { fail } = await testShell({
    "src/lib.rs": NATIVE,
    "client/a.ts": `await anchor.getProvider().sendAndConfirm(new web3.Transaction().add({ programId: pg.PROGRAM_ID, keys: [] }), [], { skipPreflight: true });`,
  });
  expect(marks(NATIVE, await fail("run"))).toEqual(["returns", "calls check"]);
});

it("reports the lines that the tests did not run", async () => {
  const reported = [];
  const test = `it("runs", () => anchor.getProvider().sendAndConfirm(new web3.Transaction().add({ programId: pg.PROGRAM_ID, keys: [] })).catch(() => {}));`;
  const { run } = await testShell(
    { "src/lib.rs": NATIVE, "tests/a.ts": test },
    { reportCoverage: (files) => reported.push(...files) },
  );
  expect(await run("test --coverage")).toMatch(/^src\/lib.rs +\d+% +\d+\/\d+ +7, 15$/m);
  expect(reported[0].ran).toEqual(expect.arrayContaining([5, 13, 14]));
});
