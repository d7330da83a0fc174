use anchor_lang::prelude::*;
use scoreboard::cpi::accounts::Award;
use scoreboard::program::Scoreboard;
use scoreboard::Score;

declare_id!("Game111111111111111111111111111111111111111");

#[program]
pub mod game {
    use super::*;

    /// Scores a word that reads the same backwards: a point for each letter.
    pub fn play(ctx: Context<Play>, word: String) -> Result<()> {
        require!(word.chars().eq(word.chars().rev()), GameError::NotAPalindrome);
        let accounts =
            Award { score: ctx.accounts.score.to_account_info(), referee: ctx.accounts.referee.to_account_info() };
        let seeds: &[&[u8]] = &[b"referee", &[ctx.bumps.referee]];
        let points = word.chars().count() as u64;
        scoreboard::cpi::award(CpiContext::new_with_signer(scoreboard::ID, accounts, &[seeds]), points)
    }
}

#[derive(Accounts)]
pub struct Play<'info> {
    #[account(mut)]
    pub score: Account<'info, Score>,
    /// CHECK: It holds no data. The game signs for it, which proves to the scoreboard who is calling.
    #[account(seeds = [b"referee"], bump)]
    pub referee: UncheckedAccount<'info>,
    pub scoreboard_program: Program<'info, Scoreboard>,
}

#[error_code]
pub enum GameError {
    #[msg("The word does not read the same backwards")]
    NotAPalindrome,
}
