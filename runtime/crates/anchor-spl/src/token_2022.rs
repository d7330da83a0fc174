//! Calls to the token program that the context names.

#[path = "token_calls.rs"]
mod calls;

use crate::Cpi;
use ::spl_token_2022::extension::ExtensionType;
use ::spl_token_2022::instruction;
use anchor_lang::__private::invoke_with;
use anchor_lang::Result;
use solana_program::program_error::ProgramError;
use solana_program::pubkey::Pubkey;

pub use ::spl_token_2022::{self, ID};
pub use calls::*;

pub(crate) fn program(program_id: &Pubkey) -> Result<&Pubkey> {
    ::spl_token_2022::check_spl_token_program_account(program_id)?;
    Ok(program_id)
}

crate::program_marker!(Token2022);

anchor_lang::__cpi_accounts! {
    GetAccountDataSize { mint }
    InitializeMintCloseAuthority { mint }
    InitializeImmutableOwner { account }
    InitializeNonTransferableMint { mint }
    AmountToUiAmount { account }
    UiAmountToAmount { account }
    Reallocate { account, payer, system_program, authority }
    WithdrawExcessLamports { source, destination, authority }
    CreateNativeMint { payer, native_mint, system_program }
}

fn returned_bytes(program_id: &Pubkey) -> Result<Vec<u8>> {
    match solana_program::program::get_return_data() {
        Some((sender, data)) if sender == *program_id => Ok(data),
        Some(_) => Err(ProgramError::IncorrectProgramId.into()),
        None => Err(ProgramError::InvalidInstructionData.into()),
    }
}

fn returned_number(program_id: &Pubkey) -> Result<u64> {
    Ok(bytemuck::try_pod_read_unaligned(&returned_bytes(program_id)?).map_err(|_| ProgramError::InvalidInstructionData)?)
}

pub fn get_account_data_size<'info>(ctx: Cpi<'_, 'info, GetAccountDataSize<'info>>, extension_types: &[ExtensionType]) -> Result<u64> {
    invoke_with(&ctx, &instruction::get_account_data_size(ctx.callee(), ctx.accounts.mint.key, extension_types)?)?;
    returned_number(ctx.callee())
}

pub fn amount_to_ui_amount<'info>(ctx: Cpi<'_, 'info, AmountToUiAmount<'info>>, amount: u64) -> Result<String> {
    invoke_with(&ctx, &instruction::amount_to_ui_amount(ctx.callee(), ctx.accounts.account.key, amount)?)?;
    Ok(String::from_utf8(returned_bytes(ctx.callee())?).map_err(|_| ProgramError::InvalidInstructionData)?)
}

pub fn ui_amount_to_amount<'info>(ctx: Cpi<'_, 'info, UiAmountToAmount<'info>>, ui_amount: &str) -> Result<u64> {
    invoke_with(&ctx, &instruction::ui_amount_to_amount(ctx.callee(), ctx.accounts.account.key, ui_amount)?)?;
    returned_number(ctx.callee())
}

pub fn initialize_mint_close_authority<'info>(ctx: Cpi<'_, 'info, InitializeMintCloseAuthority<'info>>, close_authority: Option<&Pubkey>) -> Result<()> {
    invoke_with(&ctx, &instruction::initialize_mint_close_authority(ctx.callee(), ctx.accounts.mint.key, close_authority)?)
}

pub fn initialize_immutable_owner<'info>(ctx: Cpi<'_, 'info, InitializeImmutableOwner<'info>>) -> Result<()> {
    invoke_with(&ctx, &instruction::initialize_immutable_owner(ctx.callee(), ctx.accounts.account.key)?)
}

pub fn initialize_non_transferable_mint<'info>(ctx: Cpi<'_, 'info, InitializeNonTransferableMint<'info>>) -> Result<()> {
    invoke_with(&ctx, &instruction::initialize_non_transferable_mint(ctx.callee(), ctx.accounts.mint.key)?)
}

pub fn reallocate<'info>(ctx: Cpi<'_, 'info, Reallocate<'info>>, extension_types: &[ExtensionType]) -> Result<()> {
    let Reallocate { account, payer, authority, .. } = &ctx.accounts;
    invoke_with(&ctx, &instruction::reallocate(ctx.callee(), account.key, payer.key, authority.key, &[], extension_types)?)
}

pub fn withdraw_excess_lamports<'info>(ctx: Cpi<'_, 'info, WithdrawExcessLamports<'info>>) -> Result<()> {
    let WithdrawExcessLamports { source, destination, authority } = &ctx.accounts;
    invoke_with(&ctx, &instruction::withdraw_excess_lamports(ctx.callee(), source.key, destination.key, authority.key, &[])?)
}

pub fn create_native_mint<'info>(ctx: Cpi<'_, 'info, CreateNativeMint<'info>>) -> Result<()> {
    invoke_with(&ctx, &instruction::create_native_mint(ctx.callee(), ctx.accounts.payer.key)?)
}
