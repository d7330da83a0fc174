use anchor_lang::prelude::*;
use anchor_spl::associated_token::AssociatedToken;
use anchor_spl::token_interface::{self, Mint, MintTo, TokenAccount, TokenInterface, TransferChecked};

declare_id!("Tokens1111111111111111111111111111111111111");

#[program]
pub mod tokens {
    use super::*;

    /// Mints 100 to the vault, and moves 30 of them to the payer.
    pub fn open(ctx: Context<Open>, decimals: u8) -> Result<()> {
        let Open { mint, vault, wallet, payer, token_program, .. } = ctx.accounts;
        let minting =
            MintTo { mint: mint.to_account_info(), to: vault.to_account_info(), authority: payer.to_account_info() };
        token_interface::mint_to(CpiContext::new(token_program.key(), minting), 100)?;
        let transfer = TransferChecked {
            from: vault.to_account_info(),
            mint: mint.to_account_info(),
            to: wallet.to_account_info(),
            authority: vault.to_account_info(),
        };
        let seeds: &[&[u8]] = &[b"vault", mint.to_account_info().key.as_ref(), &[ctx.bumps.vault]];
        token_interface::transfer_checked(
            CpiContext::new_with_signer(token_program.key(), transfer, &[seeds]),
            30,
            decimals,
        )?;
        vault.reload()?;
        msg!("{} left", vault.amount);
        Ok(())
    }

    pub fn check_mint(_ctx: Context<CheckMint>, _decimals: u8) -> Result<()> {
        Ok(())
    }

    pub fn check_account(_ctx: Context<CheckAccount>) -> Result<()> {
        Ok(())
    }

    pub fn check_associated(_ctx: Context<CheckAssociated>) -> Result<()> {
        Ok(())
    }

    pub fn check_classic(_ctx: Context<CheckClassic>) -> Result<()> {
        Ok(())
    }
}

#[derive(Accounts)]
#[instruction(decimals: u8)]
pub struct Open<'info> {
    #[account(init_if_needed, payer = payer, mint::decimals = decimals, mint::authority = payer, mint::freeze_authority = freezer)]
    pub mint: InterfaceAccount<'info, Mint>,
    #[account(init_if_needed, payer = payer, seeds = [b"vault", mint.key().as_ref()], bump, token::mint = mint, token::authority = vault)]
    pub vault: InterfaceAccount<'info, TokenAccount>,
    #[account(
        init_if_needed,
        payer = payer,
        associated_token::mint = mint,
        associated_token::authority = payer,
        associated_token::token_program = token_program
    )]
    pub wallet: InterfaceAccount<'info, TokenAccount>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub freezer: SystemAccount<'info>,
    pub token_program: Interface<'info, TokenInterface>,
    pub associated_token_program: Program<'info, AssociatedToken>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
#[instruction(decimals: u8)]
pub struct CheckMint<'info> {
    #[account(mint::decimals = decimals, mint::authority = minter, mint::freeze_authority = freezer, mint::token_program = token_program)]
    pub mint: InterfaceAccount<'info, Mint>,
    pub minter: SystemAccount<'info>,
    pub freezer: SystemAccount<'info>,
    pub token_program: Interface<'info, TokenInterface>,
}

#[derive(Accounts)]
pub struct CheckAccount<'info> {
    #[account(token::mint = mint, token::authority = holder, token::token_program = token_program)]
    pub wallet: InterfaceAccount<'info, TokenAccount>,
    pub mint: InterfaceAccount<'info, Mint>,
    pub holder: SystemAccount<'info>,
    pub token_program: Interface<'info, TokenInterface>,
}

#[derive(Accounts)]
pub struct CheckAssociated<'info> {
    #[account(associated_token::mint = mint, associated_token::authority = holder, associated_token::token_program = token_program)]
    pub wallet: InterfaceAccount<'info, TokenAccount>,
    pub mint: InterfaceAccount<'info, Mint>,
    pub holder: SystemAccount<'info>,
    pub token_program: Interface<'info, TokenInterface>,
}

#[derive(Accounts)]
pub struct CheckClassic<'info> {
    #[account(associated_token::mint = mint, associated_token::authority = holder)]
    pub wallet: Account<'info, anchor_spl::token::TokenAccount>,
    pub mint: Account<'info, anchor_spl::token::Mint>,
    pub holder: SystemAccount<'info>,
}
