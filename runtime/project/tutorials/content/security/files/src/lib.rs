// This program has two holes, on purpose. Do not copy it.
use anchor_lang::prelude::*;

declare_id!("11111111111111111111111111111111");

#[program]
pub mod club {
    use super::*;

    /// Runs once: makes the treasury, and a badge that names the club's officer.
    pub fn found(ctx: Context<Found>) -> Result<()> {
        ctx.accounts.badge.officer = ctx.accounts.officer.key();
        Ok(())
    }

    /// Lets the officer spend from the treasury.
    pub fn spend(ctx: Context<Spend>, lamports: u64) -> Result<()> {
        let named = Pubkey::try_from(&ctx.accounts.badge.try_borrow_data()?[8..40]).unwrap();
        require_keys_eq!(named, ctx.accounts.officer.key());
        ctx.accounts.treasury.sub_lamports(lamports)?;
        ctx.accounts.payee.add_lamports(lamports)?;
        Ok(())
    }
}

#[derive(Accounts)]
pub struct Spend<'info> {
    #[account(mut, seeds = [b"treasury"], bump)]
    pub treasury: Account<'info, Treasury>,
    /// CHECK: The instruction reads the officer from it.
    pub badge: UncheckedAccount<'info>,
    /// CHECK: The instruction compares it with the badge.
    pub officer: UncheckedAccount<'info>,
    #[account(mut)]
    pub payee: SystemAccount<'info>,
}

#[derive(Accounts)]
pub struct Found<'info> {
    #[account(init, payer = officer, space = 8, seeds = [b"treasury"], bump)]
    pub treasury: Account<'info, Treasury>,
    #[account(init, payer = officer, space = 8 + 32, seeds = [b"badge"], bump)]
    pub badge: Account<'info, Badge>,
    #[account(mut)]
    pub officer: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[account]
pub struct Treasury {}

#[account]
pub struct Badge {
    pub officer: Pubkey,
}
