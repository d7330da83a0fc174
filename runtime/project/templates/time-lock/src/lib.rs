use anchor_lang::prelude::*;
use anchor_lang::system_program::{transfer, Transfer};

declare_id!("11111111111111111111111111111111");

#[program]
pub mod time_lock {
    use super::*;

    /// Holds `lamports` for the beneficiary until `opens_at`, in seconds since 1970.
    pub fn create(ctx: Context<Create>, lamports: u64, beneficiary: Pubkey, opens_at: i64) -> Result<()> {
        ctx.accounts.lock.set_inner(Lock { beneficiary, opens_at });
        let accounts =
            Transfer { from: ctx.accounts.funder.to_account_info(), to: ctx.accounts.lock.to_account_info() };
        transfer(CpiContext::new(ctx.accounts.system_program.key(), accounts), lamports)
    }

    /// Closes the lock once its time has come, which pays the beneficiary all that it holds.
    pub fn release(ctx: Context<Release>) -> Result<()> {
        require!(Clock::get()?.unix_timestamp >= ctx.accounts.lock.opens_at, LockError::TooEarly);
        Ok(())
    }
}

#[derive(Accounts)]
pub struct Create<'info> {
    #[account(init, payer = funder, space = 8 + Lock::INIT_SPACE)]
    pub lock: Account<'info, Lock>,
    #[account(mut)]
    pub funder: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct Release<'info> {
    #[account(mut, has_one = beneficiary, close = beneficiary)]
    pub lock: Account<'info, Lock>,
    #[account(mut)]
    pub beneficiary: Signer<'info>,
}

#[account]
#[derive(InitSpace)]
pub struct Lock {
    pub beneficiary: Pubkey,
    pub opens_at: i64,
}

#[error_code]
pub enum LockError {
    #[msg("The lock has not opened yet")]
    TooEarly,
}
