/** The Anchor projects whose builds are timed. */
import { readFileSync } from "node:fs";

export type Files = Readonly<Record<string, string>>;

const HEAD = `use anchor_lang::prelude::*;

declare_id!("11111111111111111111111111111111");
`;

/** The shape of the quick start's first program: one instruction that makes an account, stores a number and logs it. */
export const HELLO = `${HEAD}
#[program]
mod hello {
    use super::*;

    pub fn initialize(ctx: Context<Initialize>, number: u64) -> Result<()> {
        ctx.accounts.record.number = number;
        msg!("Stored the number {}!", number);
        Ok(())
    }
}

#[derive(Accounts)]
pub struct Initialize<'info> {
    #[account(init, payer = payer, space = 16)]
    pub record: Account<'info, Record>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[account]
pub struct Record {
    number: u64,
}
`;

const HELLO_TEST = `it("stores a number", async () => {
  const record = new web3.Keypair();
  await pg.program.methods.initialize(new BN(42)).accounts({ record: record.publicKey }).signers([record]).rpc();
  assert.equal((await pg.program.account.record.fetch(record.publicKey)).number.toNumber(), 42);
});
`;

function handlers(n: number): string {
  return `
    pub fn open_pool_${n}(ctx: Context<OpenPool${n}>, label: String, fee_bps: u16) -> Result<()> {
        require!(label.len() <= 32, PoolError::LabelTooLong);
        require!(fee_bps <= ${1000 + n}, PoolError::FeeTooHigh);
        let pool = &mut ctx.accounts.pool;
        pool.owner = ctx.accounts.owner.key();
        pool.label = label;
        pool.fee_bps = fee_bps;
        pool.opened_at = Clock::get()?.unix_timestamp;
        pool.bump = ctx.bumps.pool;
        Ok(())
    }

    pub fn deposit_${n}(ctx: Context<Deposit${n}>, amount: u64) -> Result<()> {
        let pool = &mut ctx.accounts.pool;
        let net = amount.checked_sub(pool.fee(amount)?).ok_or(PoolError::Overflow)?;
        let depositor = ctx.accounts.depositor.key();
        match pool.shares.iter_mut().find(|share| share.holder == depositor) {
            Some(share) => share.amount += net,
            None => pool.shares.push(Share${n} { holder: depositor, amount: net }),
        }
        let total: u64 = pool.shares.iter().map(|share| share.amount).sum();
        msg!("Pool {} holds {} for {} holders", pool.label, total, pool.shares.len());
        let accounts = anchor_lang::system_program::Transfer {
            from: ctx.accounts.depositor.to_account_info(),
            to: pool.to_account_info(),
        };
        let program = ctx.accounts.system_program.key();
        anchor_lang::system_program::transfer(CpiContext::new(program, accounts), amount)?;
        emit!(Deposited${n} { depositor, net });
        Ok(())
    }

    pub fn close_pool_${n}(ctx: Context<ClosePool${n}>) -> Result<()> {
        let is_empty = ctx.accounts.pool.shares.iter().all(|share| share.amount == 0);
        require!(is_empty, PoolError::NotEmpty);
        Ok(())
    }
`;
}

function declarations(n: number): string {
  return `
#[derive(Accounts)]
pub struct OpenPool${n}<'info> {
    #[account(
        init,
        payer = owner,
        space = 8 + Pool${n}::INIT_SPACE,
        seeds = [b"pool${n}", owner.key().as_ref()],
        bump,
    )]
    pub pool: Account<'info, Pool${n}>,
    #[account(mut)]
    pub owner: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct Deposit${n}<'info> {
    #[account(mut, seeds = [b"pool${n}", pool.owner.as_ref()], bump = pool.bump)]
    pub pool: Account<'info, Pool${n}>,
    #[account(mut)]
    pub depositor: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct ClosePool${n}<'info> {
    #[account(mut, has_one = owner, close = owner)]
    pub pool: Account<'info, Pool${n}>,
    #[account(mut)]
    pub owner: Signer<'info>,
}

#[account]
#[derive(InitSpace)]
pub struct Pool${n} {
    pub owner: Pubkey,
    #[max_len(32)]
    pub label: String,
    pub fee_bps: u16,
    pub opened_at: i64,
    #[max_len(16)]
    pub shares: Vec<Share${n}>,
    pub bump: u8,
}

impl Pool${n} {
    fn fee(&self, amount: u64) -> Result<u64> {
        let scaled = amount.checked_mul(self.fee_bps as u64).ok_or(PoolError::Overflow)?;
        Ok(scaled / 10_000 + ${n})
    }
}

#[derive(AnchorSerialize, AnchorDeserialize, Clone, InitSpace)]
pub struct Share${n} {
    pub holder: Pubkey,
    pub amount: u64,
}

#[event]
pub struct Deposited${n} {
    pub depositor: Pubkey,
    pub net: u64,
}
`;
}

/** A program of at least so many lines: pools with three instructions each, that share no types. */
export function largeProgram(lines: number): string {
  const linesEach = (handlers(0) + declarations(0)).split("\n").length - 1;
  const pools = Array.from({ length: Math.ceil(lines / linesEach) }, (_, n) => n);
  return `${HEAD}
#[program]
pub mod pools {
    use super::*;
${pools.map(handlers).join("")}}
${pools.map(declarations).join("")}
#[error_code]
pub enum PoolError {
    LabelTooLong,
    FeeTooHigh,
    Overflow,
    NotEmpty,
}
`;
}

export const BEFORE_EDIT_POINT = "pub fn edits() -> u64 { 0";
/** It adds a line, which moves all that follows and so changes every line number that is compiled in. */
export const EDIT = " + 1\n";

/** Starts a program with a function whose result an instruction logs, so that an edit there changes its code. */
export function editable(source: string, edits = 0): string {
  const logging = source.replace("Ok(())", 'msg!("Edits: {}", crate::edits());\n        Ok(())');
  return `${BEFORE_EDIT_POINT}${EDIT.repeat(edits)} }\n${logging}`;
}

export interface Subject {
  readonly name: string;
  readonly source: string;
  readonly scripts?: Files;
}

export const HELLO_SUBJECT: Subject = { name: "hello", source: HELLO, scripts: { "tests/hello.test.ts": HELLO_TEST } };
export const LARGE_SUBJECT: Subject = { name: "2,000 lines", source: largeProgram(2000) };
export const SUBJECTS: readonly Subject[] = [
  HELLO_SUBJECT,
  {
    name: "escrow",
    source: readFileSync(new URL("../runtime/project/templates/escrow/src/lib.rs", import.meta.url), "utf8"),
  },
  LARGE_SUBJECT,
];
