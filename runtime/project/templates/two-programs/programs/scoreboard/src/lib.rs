use anchor_lang::prelude::*;

declare_id!("Score11111111111111111111111111111111111111");

#[program]
pub mod scoreboard {
    use super::*;

    /// Creates a score that only `referee` can raise.
    pub fn create(ctx: Context<Create>, referee: Pubkey) -> Result<()> {
        ctx.accounts.score.referee = referee;
        Ok(())
    }

    pub fn award(ctx: Context<Award>, points: u64) -> Result<()> {
        ctx.accounts.score.points += points;
        Ok(())
    }
}

#[derive(Accounts)]
pub struct Create<'info> {
    #[account(init, payer = payer, space = 8 + Score::INIT_SPACE)]
    pub score: Account<'info, Score>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct Award<'info> {
    #[account(mut, has_one = referee)]
    pub score: Account<'info, Score>,
    pub referee: Signer<'info>,
}

#[account]
#[derive(InitSpace)]
pub struct Score {
    pub referee: Pubkey,
    pub points: u64,
}
