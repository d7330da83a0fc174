use anchor_lang::prelude::*;

// `build` writes your program's address here.
declare_id!("11111111111111111111111111111111");

#[program]
pub mod counter {
    use super::*;

    /// Creates a counter that belongs to the signer.
    pub fn initialize(ctx: Context<Initialize>) -> Result<()> {
        ctx.accounts.counter.owner = ctx.accounts.owner.key();
        msg!("Counter created");
        Ok(())
    }

    /// Adds `amount` to the counter.
    pub fn increment(ctx: Context<Increment>, amount: u64) -> Result<()> {
        require!(amount > 0, CounterError::ZeroAmount);
        let counter = &mut ctx.accounts.counter;
        counter.count += amount;
        msg!("The count is now {}", counter.count);
        Ok(())
    }
}

#[derive(Accounts)]
pub struct Initialize<'info> {
    // The first 8 bytes of an account say which type it holds.
    #[account(init, payer = owner, space = 8 + Counter::INIT_SPACE)]
    pub counter: Account<'info, Counter>,
    #[account(mut)]
    pub owner: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct Increment<'info> {
    #[account(mut, has_one = owner)]
    pub counter: Account<'info, Counter>,
    pub owner: Signer<'info>,
}

#[account]
#[derive(InitSpace)]
pub struct Counter {
    pub owner: Pubkey,
    pub count: u64,
}

#[error_code]
pub enum CounterError {
    #[msg("The amount must be more than zero")]
    ZeroAmount,
}
