use anchor_lang::prelude::*;
use anchor_spl::associated_token::AssociatedToken;
use anchor_spl::token::{self, Mint, MintTo, Token, TokenAccount};

declare_id!("11111111111111111111111111111111");

const MOST_AT_ONCE: u64 = 100_000;

#[program]
pub mod token_faucet {
    use super::*;

    /// Mints to the caller. The first call also makes the mint, which is its own authority.
    pub fn drip(ctx: Context<Drip>, amount: u64) -> Result<()> {
        require!(amount <= MOST_AT_ONCE, FaucetError::TooMuch);
        let accounts = MintTo {
            mint: ctx.accounts.mint.to_account_info(),
            to: ctx.accounts.destination.to_account_info(),
            authority: ctx.accounts.mint.to_account_info(),
        };
        // A derived address has no secret key. The program signs for it by giving its seeds.
        let seeds: &[&[u8]] = &[b"mint", &[ctx.bumps.mint]];
        token::mint_to(CpiContext::new_with_signer(ctx.accounts.token_program.key(), accounts, &[seeds]), amount)
    }
}

#[derive(Accounts)]
pub struct Drip<'info> {
    #[account(init_if_needed, payer = caller, seeds = [b"mint"], bump, mint::decimals = 2, mint::authority = mint)]
    pub mint: Account<'info, Mint>,
    #[account(init_if_needed, payer = caller, associated_token::mint = mint, associated_token::authority = caller)]
    pub destination: Account<'info, TokenAccount>,
    #[account(mut)]
    pub caller: Signer<'info>,
    pub token_program: Program<'info, Token>,
    pub associated_token_program: Program<'info, AssociatedToken>,
    pub system_program: Program<'info, System>,
}

#[error_code]
pub enum FaucetError {
    #[msg("The faucet gives at most 1,000 tokens at once")]
    TooMuch,
}
