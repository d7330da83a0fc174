//! The instructions of the running transaction.

use crate::account_info::AccountInfo;
use crate::instruction::{AccountMeta, Instruction};
use crate::program_error::ProgramError;
use crate::pubkey::Pubkey;
use crate::sanitize::SanitizeError;
use crate::serialize_utils::{read_pubkey, read_slice, read_u16, read_u8};

pub use crate::sdk_ids::sysvar::instructions::{check_id, id, ID};

/// Stands for the variable where a type is needed. Its contents are read with this module's functions.
pub struct Instructions();

impl super::SysvarId for Instructions {
    fn id() -> Pubkey {
        ID
    }

    fn check_id(address: &Pubkey) -> bool {
        check_id(address)
    }
}

fn check_account(account: &AccountInfo) -> Result<(), ProgramError> {
    match check_id(account.key) {
        true => Ok(()),
        false => Err(ProgramError::UnsupportedSysvar),
    }
}

/// Trusts `data` to be the variable's. Prefer `load_current_index_checked`.
pub fn load_current_index(data: &[u8]) -> u16 {
    u16::from_le_bytes([data[data.len() - 2], data[data.len() - 1]])
}

/// The position of the running top-level instruction.
pub fn load_current_index_checked(account: &AccountInfo) -> Result<u16, ProgramError> {
    check_account(account)?;
    Ok(load_current_index(&account.try_borrow_data()?))
}

/// Trusts `data` to be the variable's. Prefer `load_instruction_at_checked`.
pub fn load_instruction_at(index: usize, data: &[u8]) -> Result<Instruction, SanitizeError> {
    if index >= read_u16(&mut 0, data)? as usize {
        return Err(SanitizeError::IndexOutOfBounds);
    }
    let at = &mut (read_u16(&mut (2 + 2 * index), data)? as usize);
    let count = read_u16(at, data)?;
    let mut accounts = Vec::with_capacity(count as usize);
    for _ in 0..count {
        let flags = read_u8(at, data)?;
        accounts.push(AccountMeta { pubkey: read_pubkey(at, data)?, is_signer: flags & 1 != 0, is_writable: flags & 2 != 0 });
    }
    let program_id = read_pubkey(at, data)?;
    let length = read_u16(at, data)? as usize;
    Ok(Instruction { program_id, accounts, data: read_slice(at, data, length)? })
}

/// The transaction's instruction at `index`.
pub fn load_instruction_at_checked(index: usize, account: &AccountInfo) -> Result<Instruction, ProgramError> {
    check_account(account)?;
    load_instruction_at(index, &account.try_borrow_data()?).map_err(|_| ProgramError::InvalidArgument)
}

/// The instruction `offset` places after the running one.
pub fn get_instruction_relative(offset: i64, account: &AccountInfo) -> Result<Instruction, ProgramError> {
    let index = offset.saturating_add(load_current_index_checked(account)? as i64);
    if index < 0 {
        return Err(ProgramError::InvalidArgument);
    }
    load_instruction_at_checked(index as usize, account)
}
