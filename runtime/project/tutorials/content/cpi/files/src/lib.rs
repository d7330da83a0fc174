use anchor_lang::prelude::*;
use anchor_lang::system_program::{transfer, Transfer};

declare_id!("11111111111111111111111111111111");

#[program]
pub mod piggy_bank {
    use super::*;

    pub fn deposit(ctx: Context<Bank>, lamports: u64) -> Result<()> {
        // Step 1: move the lamports from the saver to the piggy bank.
        Ok(())
    }

    pub fn withdraw(ctx: Context<Bank>, lamports: u64) -> Result<()> {
        // Step 2: move them back.
        Ok(())
    }

    // Step 3: the smash instruction.
}

#[derive(Accounts)]
pub struct Bank<'info> {
    #[account(mut, seeds = [b"piggy", saver.key().as_ref()], bump)]
    pub piggy: SystemAccount<'info>,
    #[account(mut)]
    pub saver: Signer<'info>,
    pub system_program: Program<'info, System>,
}
