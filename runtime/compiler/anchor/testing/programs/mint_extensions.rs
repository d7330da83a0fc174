use anchor_lang::prelude::*;
use anchor_spl::token_interface::{Mint, Token2022, TokenAccount};

declare_id!("Extensions111111111111111111111111111111111");

#[program]
pub mod mint_extensions {
    use super::*;

    pub fn create(_ctx: Context<Create>) -> Result<()> {
        Ok(())
    }

    /// Each of `keys` is checked by one constraint.
    pub fn check(_ctx: Context<Check>, _keys: [Pubkey; 11]) -> Result<()> {
        Ok(())
    }
}

#[derive(Accounts)]
pub struct Create<'info> {
    #[account(
        init,
        payer = payer,
        mint::decimals = 0,
        mint::authority = payer,
        extensions::group_pointer::authority = payer,
        extensions::group_pointer::group_address = mint,
        extensions::group_member_pointer::authority = payer,
        extensions::group_member_pointer::member_address = mint,
        extensions::metadata_pointer::authority = payer,
        extensions::metadata_pointer::metadata_address = mint,
        extensions::close_authority::authority = payer,
        extensions::permanent_delegate::delegate = payer,
        extensions::transfer_hook::authority = payer,
        extensions::transfer_hook::program_id = crate::ID,
        extensions::pausable::authority = payer,
    )]
    pub mint: InterfaceAccount<'info, Mint>,
    #[account(init, payer = payer, token::mint = mint, token::authority = payer)]
    pub wallet: InterfaceAccount<'info, TokenAccount>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub token_program: Program<'info, Token2022>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
#[instruction(keys: [Pubkey; 11])]
pub struct Check<'info> {
    #[account(
        extensions::group_pointer::authority = keys[0],
        extensions::group_pointer::group_address = keys[1],
        extensions::group_member_pointer::authority = keys[2],
        extensions::group_member_pointer::member_address = keys[3],
        extensions::metadata_pointer::authority = keys[4],
        extensions::metadata_pointer::metadata_address = keys[5],
        extensions::close_authority::authority = keys[6],
        extensions::permanent_delegate::delegate = keys[7],
        extensions::transfer_hook::authority = keys[8],
        extensions::transfer_hook::program_id = keys[9],
        extensions::pausable::authority = keys[10],
    )]
    pub mint: InterfaceAccount<'info, Mint>,
}
