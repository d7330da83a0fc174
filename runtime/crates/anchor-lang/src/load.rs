//! Taking accounts from an instruction's list, and putting them back.

use crate::error_code::descriptions as errors;
use crate::{AccountsExit, Lamports, Result};
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;
use solana_program::system_program;

pub type Remaining<'info> = &'info [AccountInfo<'info>];

/// A type that stands for one account.
pub trait HasInfo<'info> {
    fn account_info(&self) -> &AccountInfo<'info>;
}

/// A type that a field of an `Accounts` struct can have.
pub trait Load<'info>: Sized {
    /// Makes the checks that the type promises.
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self>;

    /// The same for an account whose discriminator is not written yet.
    fn load_new_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::load_account(info)
    }
}

impl<'info, T: HasInfo<'info>> HasInfo<'info> for &T {
    #[inline(always)]
    fn account_info(&self) -> &AccountInfo<'info> {
        T::account_info(self)
    }
}

impl<'info, T: HasInfo<'info>> HasInfo<'info> for Box<T> {
    #[inline(always)]
    fn account_info(&self) -> &AccountInfo<'info> {
        T::account_info(self)
    }
}

impl<'info, T: Load<'info>> Load<'info> for Box<T> {
    #[inline(never)]
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Ok(Box::new(T::load_account(info)?))
    }

    #[inline(never)]
    fn load_new_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Ok(Box::new(T::load_new_account(info)?))
    }
}

#[inline(always)]
pub fn info<'a, 'info, T: HasInfo<'info>>(account: &'a T) -> &'a AccountInfo<'info> {
    account.account_info()
}

#[inline]
pub fn next<'info>(accounts: &mut Remaining<'info>) -> Result<&'info AccountInfo<'info>> {
    match *accounts {
        [first, rest @ ..] => {
            *accounts = rest;
            Ok(first)
        }
        [] => Err(errors::AccountNotEnoughKeys.error()),
    }
}

/// The program's own address stands for an account that is left out.
pub fn next_optional<'info>(accounts: &mut Remaining<'info>, program_id: &Pubkey) -> Result<Option<&'info AccountInfo<'info>>> {
    if cfg!(feature = "allow-missing-optionals") && accounts.is_empty() {
        return Ok(None);
    }
    let account = next(accounts)?;
    Ok(if account.key == program_id { None } else { Some(account) })
}

/// Blames the account for any error, leaving a large value where it is.
#[inline(always)]
pub fn blaming<T>(mut result: Result<T>, name: &'static str) -> Result<T> {
    if let Err(error) = &mut result {
        error.blame(name);
    }
    result
}

#[inline(never)]
pub fn load<'info, T: Load<'info>>(accounts: &mut Remaining<'info>, name: &'static str) -> Result<T> {
    let mut result = match next(accounts) {
        Ok(info) => T::load_account(info),
        Err(error) => Err(error),
    };
    if let Err(error) = &mut result {
        error.blame(name);
    }
    result
}

#[inline(never)]
pub fn load_optional<'info, T: Load<'info>>(
    accounts: &mut Remaining<'info>,
    program_id: &Pubkey,
    name: &'static str,
) -> Result<Option<T>> {
    match blaming(next_optional(accounts, program_id), name)? {
        Some(info) => Ok(Some(blaming(T::load_account(info), name)?)),
        None => Ok(None),
    }
}

#[inline]
pub fn exit<'info, T: AccountsExit<'info>>(account: &T, program_id: &Pubkey, name: &'static str) -> Result<()> {
    match account.exit(program_id) {
        Ok(()) => Ok(()),
        Err(error) => Err(error.caused_by(name)),
    }
}

pub fn close<'info>(account: &AccountInfo<'info>, destination: &AccountInfo<'info>) -> Result<()> {
    destination.add_lamports(account.lamports())?;
    **account.try_borrow_mut_lamports()? = 0;
    account.assign(&system_program::ID);
    Ok(account.realloc(0, false)?)
}

pub fn is_closed(account: &AccountInfo) -> bool {
    is_system_owned(account) && account.data_is_empty()
}

#[inline]
pub fn is_system_owned(account: &AccountInfo) -> bool {
    *account.owner == system_program::ID
}

/// Whether this program should write the account's data back.
pub(crate) fn is_ours_to_write(account: &AccountInfo, owner: &Pubkey, program_id: &Pubkey) -> bool {
    owner == program_id && !is_closed(account)
}

#[inline]
pub(crate) fn require_existing(account: &AccountInfo) -> Result<()> {
    if is_system_owned(account) && account.lamports() == 0 {
        return Err(errors::AccountNotInitialized.error());
    }
    Ok(())
}

#[inline(never)]
pub(crate) fn require_owner(account: &AccountInfo, owner: &Pubkey) -> Result<()> {
    if account.owner != owner {
        return Err(errors::AccountOwnedByWrongProgram.error().comparing_keys(account.owner, owner));
    }
    Ok(())
}

#[inline(never)]
pub(crate) fn require_existing_with_owner(account: &AccountInfo, owner: &Pubkey) -> Result<()> {
    require_existing(account)?;
    require_owner(account, owner)
}

#[inline]
pub(crate) fn require_discriminator(data: &[u8], discriminator: &[u8]) -> Result<()> {
    if data.len() < discriminator.len() {
        return Err(errors::AccountDiscriminatorNotFound.error());
    }
    let matches = match discriminator.len() {
        8 => unsafe { (data.as_ptr() as *const u64).read_unaligned() == (discriminator.as_ptr() as *const u64).read_unaligned() },
        _ => data.starts_with(discriminator),
    };
    if !matches {
        return Err(errors::AccountDiscriminatorMismatch.error());
    }
    Ok(())
}
