//! Transfers that work for mints with a transfer hook.

use crate::extension::transfer_fee::instruction::transfer_checked_with_fee;
use crate::extension::{transfer_hook, StateWithExtensions};
use crate::instruction::{transfer_checked, Built};
use crate::state::{Mint, Multisig};
use solana_program::account_info::AccountInfo;
use solana_program::program::invoke_signed;
use solana_program::program_error::ProgramResult;
use solana_program::program_pack::Pack;
use solana_program::pubkey::Pubkey;
use spl_transfer_hook_interface::onchain::add_extra_accounts_for_execute_cpi;

/// `additional_accounts` holds the hook's program and accounts, and the signers of a multisig authority.
pub fn invoke_transfer_checked<'a>(
    program_id: &Pubkey,
    source: AccountInfo<'a>,
    mint: AccountInfo<'a>,
    destination: AccountInfo<'a>,
    authority: AccountInfo<'a>,
    additional_accounts: &[AccountInfo<'a>],
    amount: u64,
    decimals: u8,
    seeds: &[&[&[u8]]],
) -> ProgramResult {
    send([source, mint, destination, authority], additional_accounts, amount, seeds, |[from, mint, to, authority], signers| {
        transfer_checked(program_id, from, mint, to, authority, signers, amount, decimals)
    })
}

pub fn invoke_transfer_checked_with_fee<'a>(
    program_id: &Pubkey,
    source: AccountInfo<'a>,
    mint: AccountInfo<'a>,
    destination: AccountInfo<'a>,
    authority: AccountInfo<'a>,
    additional_accounts: &[AccountInfo<'a>],
    amount: u64,
    decimals: u8,
    fee: u64,
    seeds: &[&[&[u8]]],
) -> ProgramResult {
    send([source, mint, destination, authority], additional_accounts, amount, seeds, |[from, mint, to, authority], signers| {
        transfer_checked_with_fee(program_id, from, mint, to, authority, signers, amount, decimals, fee)
    })
}

fn send<'a>(
    parties: [AccountInfo<'a>; 4],
    additional: &[AccountInfo<'a>],
    amount: u64,
    seeds: &[&[&[u8]]],
    build: impl FnOnce([&Pubkey; 4], &[&Pubkey]) -> Built,
) -> ProgramResult {
    let mut accounts = parties.to_vec();
    let [source, mint, destination, authority] = parties;
    if crate::check_spl_token_program_account(authority.owner).is_ok() && authority.data_len() == Multisig::LEN {
        let members = Multisig::unpack(&authority.try_borrow_data()?)?.signers;
        accounts.extend(additional.iter().filter(|account| account.is_signer && members.contains(account.key)).cloned());
    }
    let signers: Vec<&Pubkey> = accounts[4..].iter().map(|account| account.key).collect();
    let mut transfer = build([source.key, mint.key, destination.key, authority.key], &signers)?;
    let hook = transfer_hook::get_program_id(&StateWithExtensions::<Mint>::unpack(&mint.try_borrow_data()?)?);
    if let Some(hook) = hook {
        add_extra_accounts_for_execute_cpi(&mut transfer, &mut accounts, &hook, source, mint, destination, authority, amount, additional)?;
    }
    invoke_signed(&transfer, &accounts, seeds)
}
