//! The instructions that both token programs have. `spl-token-2022` compiles this file too.
//!
//! Where `signers` is not empty, the authority is a multisig account and they are its members who sign.

use crate::instruction::AuthorityType;
use solana_program::__private::{assemble, Role, Role::*};
use solana_program::instruction::Instruction;
use solana_program::program_error::ProgramError;
use solana_program::pubkey::Pubkey;
use solana_program::sysvar::rent;

pub const MIN_SIGNERS: usize = 1;
pub const MAX_SIGNERS: usize = 11;

pub(crate) type Built = Result<Instruction, ProgramError>;
pub(crate) type Signers<'a> = &'a [&'a Pubkey];

pub(crate) fn build(program_id: &Pubkey, keys: &[(&Pubkey, Role)], signers: Signers, data: &[&[u8]]) -> Built {
    crate::check_base_program(program_id)?;
    Ok(assemble(program_id, keys, signers, data))
}

/// A flag, then the address if there is one.
pub(crate) fn optional(key: Option<&Pubkey>) -> Vec<u8> {
    match key {
        Some(key) => [&[1], key.as_ref()].concat(),
        None => vec![0],
    }
}

pub fn is_valid_signer_index(index: usize) -> bool {
    index >= MIN_SIGNERS && index <= MAX_SIGNERS
}

pub fn initialize_mint(program_id: &Pubkey, mint: &Pubkey, authority: &Pubkey, freeze_authority: Option<&Pubkey>, decimals: u8) -> Built {
    let keys = [(mint, Writable), (&rent::ID, Readonly)];
    build(program_id, &keys, &[], &[&[0, decimals], authority.as_ref(), &optional(freeze_authority)])
}

pub fn initialize_mint2(program_id: &Pubkey, mint: &Pubkey, authority: &Pubkey, freeze_authority: Option<&Pubkey>, decimals: u8) -> Built {
    build(program_id, &[(mint, Writable)], &[], &[&[20, decimals], authority.as_ref(), &optional(freeze_authority)])
}

pub fn initialize_account(program_id: &Pubkey, account: &Pubkey, mint: &Pubkey, owner: &Pubkey) -> Built {
    build(program_id, &[(account, Writable), (mint, Readonly), (owner, Readonly), (&rent::ID, Readonly)], &[], &[&[1]])
}

pub fn initialize_account2(program_id: &Pubkey, account: &Pubkey, mint: &Pubkey, owner: &Pubkey) -> Built {
    build(program_id, &[(account, Writable), (mint, Readonly), (&rent::ID, Readonly)], &[], &[&[16], owner.as_ref()])
}

pub fn initialize_account3(program_id: &Pubkey, account: &Pubkey, mint: &Pubkey, owner: &Pubkey) -> Built {
    build(program_id, &[(account, Writable), (mint, Readonly)], &[], &[&[18], owner.as_ref()])
}

fn multisig(program_id: &Pubkey, tag: u8, keys: &[(&Pubkey, Role)], members: Signers, threshold: u8) -> Built {
    let mut keys = keys.to_vec();
    keys.extend(members.iter().map(|member| (*member, Readonly)));
    let instruction = build(program_id, &keys, &[], &[&[tag, threshold]])?;
    if !is_valid_signer_index(members.len()) || threshold == 0 || threshold as usize > members.len() {
        return Err(ProgramError::MissingRequiredSignature);
    }
    Ok(instruction)
}

pub fn initialize_multisig(program_id: &Pubkey, account: &Pubkey, members: Signers, threshold: u8) -> Built {
    multisig(program_id, 2, &[(account, Writable), (&rent::ID, Readonly)], members, threshold)
}

pub fn initialize_multisig2(program_id: &Pubkey, account: &Pubkey, members: Signers, threshold: u8) -> Built {
    multisig(program_id, 19, &[(account, Writable)], members, threshold)
}

/// Declares instructions that take accounts, an authority, and numbers which follow the tag.
macro_rules! authorized {
    ($($tag:literal $name:ident($($key:ident $role:ident),*; $($number:ident: $type:ty),*);)*) => {$(
        pub fn $name(program_id: &Pubkey, $($key: &Pubkey,)* authority: &Pubkey, signers: Signers, $($number: $type),*) -> Built {
            build(program_id, &[$(($key, $role),)* (authority, Authority)], signers, &[&[$tag], $(&$number.to_le_bytes()),*])
        }
    )*};
}

authorized! {
    3 transfer(source Writable, destination Writable; amount: u64);
    4 approve(source Writable, delegate Readonly; amount: u64);
    5 revoke(source Writable;);
    7 mint_to(mint Writable, account Writable; amount: u64);
    8 burn(account Writable, mint Writable; amount: u64);
    9 close_account(account Writable, destination Writable;);
    10 freeze_account(account Writable, mint Readonly;);
    11 thaw_account(account Writable, mint Readonly;);
    12 transfer_checked(source Writable, mint Readonly, destination Writable; amount: u64, decimals: u8);
    13 approve_checked(source Writable, mint Readonly, delegate Readonly; amount: u64, decimals: u8);
    14 mint_to_checked(mint Writable, account Writable; amount: u64, decimals: u8);
    15 burn_checked(account Writable, mint Writable; amount: u64, decimals: u8);
    38 withdraw_excess_lamports(source Writable, destination Writable;);
}

pub fn set_authority(
    program_id: &Pubkey,
    account_or_mint: &Pubkey,
    new_authority: Option<&Pubkey>,
    authority_type: AuthorityType,
    authority: &Pubkey,
    signers: Signers,
) -> Built {
    let keys = [(account_or_mint, Writable), (authority, Authority)];
    build(program_id, &keys, signers, &[&[6, authority_type as u8], &optional(new_authority)])
}

pub fn sync_native(program_id: &Pubkey, account: &Pubkey) -> Built {
    build(program_id, &[(account, Writable)], &[], &[&[17]])
}

pub fn initialize_immutable_owner(program_id: &Pubkey, account: &Pubkey) -> Built {
    build(program_id, &[(account, Writable)], &[], &[&[22]])
}

pub fn amount_to_ui_amount(program_id: &Pubkey, mint: &Pubkey, amount: u64) -> Built {
    build(program_id, &[(mint, Readonly)], &[], &[&[23], &amount.to_le_bytes()])
}

pub fn ui_amount_to_amount(program_id: &Pubkey, mint: &Pubkey, ui_amount: &str) -> Built {
    build(program_id, &[(mint, Readonly)], &[], &[&[24], ui_amount.as_bytes()])
}
