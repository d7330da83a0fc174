use anchor_lang::prelude::*;
use anchor_spl::token::{self, CloseAccount, Mint, Token, TokenAccount, Transfer};

declare_id!("11111111111111111111111111111111");

#[program]
pub mod escrow {
    use super::*;

    /// Locks `offered` of the maker's tokens, for whoever pays `price` in the wanted token.
    pub fn make(ctx: Context<Make>, offered: u64, wanted_mint: Pubkey, price: u64) -> Result<()> {
        let accounts = ctx.accounts;
        accounts.offer.set_inner(Offer {
            maker: accounts.maker.key(),
            wanted_mint,
            price,
            vault_bump: ctx.bumps.vault,
        });
        pay(&accounts.maker, &accounts.source, &accounts.vault, offered)
    }

    /// Pays the maker and empties the vault to the taker. Either both happen or neither does.
    pub fn take(ctx: Context<Take>) -> Result<()> {
        let accounts = ctx.accounts;
        pay(&accounts.taker, &accounts.payment, &accounts.proceeds, accounts.offer.price)?;
        empty_vault(&accounts.offer, &accounts.vault, &accounts.destination, &accounts.maker)
    }

    /// Gives the maker's tokens back.
    pub fn cancel(ctx: Context<Cancel>) -> Result<()> {
        let accounts = ctx.accounts;
        empty_vault(&accounts.offer, &accounts.vault, &accounts.destination, &accounts.maker)
    }
}

fn pay<'info>(
    payer: &Signer<'info>,
    from: &Account<'info, TokenAccount>,
    to: &Account<'info, TokenAccount>,
    amount: u64,
) -> Result<()> {
    let accounts =
        Transfer { from: from.to_account_info(), to: to.to_account_info(), authority: payer.to_account_info() };
    token::transfer(CpiContext::new(token::ID, accounts), amount)
}

fn empty_vault<'info>(
    offer: &Account<'info, Offer>,
    vault: &Account<'info, TokenAccount>,
    destination: &Account<'info, TokenAccount>,
    maker: &AccountInfo<'info>,
) -> Result<()> {
    let offer_key = offer.key();
    let seeds: &[&[u8]] = &[b"vault", offer_key.as_ref(), &[offer.vault_bump]];
    let transfer = Transfer {
        from: vault.to_account_info(),
        to: destination.to_account_info(),
        authority: vault.to_account_info(),
    };
    token::transfer(CpiContext::new_with_signer(token::ID, transfer, &[seeds]), vault.amount)?;
    let close = CloseAccount {
        account: vault.to_account_info(),
        destination: maker.clone(),
        authority: vault.to_account_info(),
    };
    token::close_account(CpiContext::new_with_signer(token::ID, close, &[seeds]))
}

#[derive(Accounts)]
pub struct Make<'info> {
    #[account(init, payer = maker, space = 8 + Offer::INIT_SPACE)]
    pub offer: Account<'info, Offer>,
    #[account(
        init,
        payer = maker,
        seeds = [b"vault", offer.key().as_ref()],
        bump,
        token::mint = offered_mint,
        token::authority = vault,
    )]
    pub vault: Account<'info, TokenAccount>,
    pub offered_mint: Account<'info, Mint>,
    #[account(mut)]
    pub source: Account<'info, TokenAccount>,
    #[account(mut)]
    pub maker: Signer<'info>,
    pub token_program: Program<'info, Token>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct Take<'info> {
    #[account(mut, has_one = maker, close = maker)]
    pub offer: Account<'info, Offer>,
    #[account(mut, seeds = [b"vault", offer.key().as_ref()], bump = offer.vault_bump)]
    pub vault: Account<'info, TokenAccount>,
    #[account(mut)]
    pub payment: Account<'info, TokenAccount>,
    // Without these two checks, a taker could pay in a worthless token, or pay themselves.
    #[account(
        mut,
        constraint = proceeds.mint == offer.wanted_mint @ EscrowError::WrongToken,
        constraint = proceeds.owner == offer.maker @ EscrowError::WrongPayee,
    )]
    pub proceeds: Account<'info, TokenAccount>,
    #[account(mut)]
    pub destination: Account<'info, TokenAccount>,
    #[account(mut)]
    pub maker: SystemAccount<'info>,
    pub taker: Signer<'info>,
    pub token_program: Program<'info, Token>,
}

#[derive(Accounts)]
pub struct Cancel<'info> {
    #[account(mut, has_one = maker, close = maker)]
    pub offer: Account<'info, Offer>,
    #[account(mut, seeds = [b"vault", offer.key().as_ref()], bump = offer.vault_bump)]
    pub vault: Account<'info, TokenAccount>,
    #[account(mut)]
    pub destination: Account<'info, TokenAccount>,
    #[account(mut)]
    pub maker: Signer<'info>,
    pub token_program: Program<'info, Token>,
}

#[account]
#[derive(InitSpace)]
pub struct Offer {
    pub maker: Pubkey,
    pub wanted_mint: Pubkey,
    pub price: u64,
    pub vault_bump: u8,
}

#[error_code]
pub enum EscrowError {
    #[msg("The payment is not in the token that the offer asks for")]
    WrongToken,
    #[msg("The payment must go to the maker")]
    WrongPayee,
}
