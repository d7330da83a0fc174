use anchor_lang::prelude::*;
use spl_token_2022::onchain::invoke_transfer_checked;
use anchor_spl::token_interface::{mint_to, Mint, MintTo, Token2022, TokenAccount};
use spl_discriminator::SplDiscriminate;
use spl_tlv_account_resolution::{account::ExtraAccountMeta, seeds::Seed, state::ExtraAccountMetaList};
use spl_transfer_hook_interface::instruction::ExecuteInstruction;

declare_id!("Hooked1111111111111111111111111111111111111");

/// Deployed twice: once as a mint's transfer hook, and once as a program that transfers that mint.
#[program]
pub mod hooked {
    use super::*;

    pub fn set_up(ctx: Context<SetUp>) -> Result<()> {
        let SetUp { mint, from, list, payer, token_program, .. } = ctx.accounts;
        let seeds = [Seed::AccountData { account_index: 0, data_index: 32, length: 32 }, Seed::InstructionData { index: 8, length: 1 }];
        let extra = [ExtraAccountMeta::new_with_seeds(&seeds, false, false)?];
        ExtraAccountMetaList::init::<ExecuteInstruction>(&mut list.try_borrow_mut_data()?, &extra)?;
        let minting = MintTo { mint: mint.to_account_info(), to: from.to_account_info(), authority: payer.to_account_info() };
        mint_to(CpiContext::new(token_program.key(), minting), 100)
    }

    pub fn send<'info>(ctx: Context<'info, Send<'info>>, amount: u64) -> Result<()> {
        let Send { from, mint, to, payer, token_program } = ctx.accounts;
        let (from, mint, to) = (from.to_account_info(), mint.to_account_info(), to.to_account_info());
        Ok(invoke_transfer_checked(token_program.key, from, mint, to, payer.to_account_info(), ctx.remaining_accounts, amount, 0, &[])?)
    }

    pub fn fallback<'info>(program_id: &Pubkey, accounts: &'info [AccountInfo<'info>], data: &[u8]) -> Result<()> {
        assert!(data.starts_with(ExecuteInstruction::SPL_DISCRIMINATOR_SLICE));
        ExtraAccountMetaList::check_account_infos::<ExecuteInstruction>(accounts, data, program_id, &accounts[4].try_borrow_data()?)?;
        msg!("hooked {}", accounts[5].key);
        Ok(())
    }
}

#[derive(Accounts)]
pub struct SetUp<'info> {
    #[account(init, payer = payer, mint::decimals = 0, mint::authority = payer, extensions::transfer_hook::program_id = crate::ID)]
    pub mint: InterfaceAccount<'info, Mint>,
    #[account(init, payer = payer, token::mint = mint, token::authority = payer)]
    pub from: InterfaceAccount<'info, TokenAccount>,
    #[account(init, payer = payer, token::mint = mint, token::authority = mint)]
    pub to: InterfaceAccount<'info, TokenAccount>,
    /// CHECK: It is new.
    #[account(init, payer = payer, space = ExtraAccountMetaList::size_of(1)?, seeds = [b"extra-account-metas", mint.key().as_ref()], bump)]
    pub list: UncheckedAccount<'info>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub token_program: Program<'info, Token2022>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct Send<'info> {
    #[account(mut)]
    pub from: InterfaceAccount<'info, TokenAccount>,
    pub mint: InterfaceAccount<'info, Mint>,
    #[account(mut)]
    pub to: InterfaceAccount<'info, TokenAccount>,
    pub payer: Signer<'info>,
    pub token_program: Program<'info, Token2022>,
}
