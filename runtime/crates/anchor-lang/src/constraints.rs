//! The checks behind `#[account(...)]`. `name` is the field that an error blames.

use crate::error_code::{descriptions as errors, Description};
use crate::load::{blaming, HasInfo, Load};
use crate::{DuplicateMutableAccountKeys, Result};
use solana_program::account_info::{AccountInfo, MAX_PERMITTED_DATA_INCREASE};
use solana_program::pubkey::{Pubkey, MAX_SEEDS};
use solana_program::rent::Rent;
use solana_program::sysvar::Sysvar;
use std::collections::BTreeSet;
use std::mem::MaybeUninit;

type Name = &'static str;

#[inline]
pub fn holds(condition: bool, error: &'static Description, name: Name) -> Result<()> {
    if !condition {
        return Err(error.caused_by(name));
    }
    Ok(())
}

/// For the token constraints, whose errors name no account.
#[inline]
pub fn holds_unnamed(condition: bool, error: &'static Description) -> Result<()> {
    if !condition {
        return Err(error.error());
    }
    Ok(())
}

#[inline(never)]
pub fn same_keys(actual: &Pubkey, expected: &Pubkey, error: &'static Description, name: Name) -> Result<()> {
    if actual != expected {
        return Err(error.caused_by(name).comparing_keys(actual, expected));
    }
    Ok(())
}

#[inline]
pub fn writable(account: &AccountInfo, name: Name) -> Result<()> {
    holds(account.is_writable, errors::ConstraintMut, name)
}

#[inline]
pub fn signer(account: &AccountInfo, name: Name) -> Result<()> {
    holds(account.is_signer, errors::ConstraintSigner, name)
}

pub fn executable(account: &AccountInfo, name: Name) -> Result<()> {
    holds(account.executable, errors::ConstraintExecutable, name)
}

pub fn rent() -> Result<Rent> {
    Ok(Rent::get()?)
}

pub fn rent_exempt(account: &AccountInfo, rent: &Rent, name: Name) -> Result<()> {
    holds(rent.is_exempt(account.lamports(), account.try_data_len()?), errors::ConstraintRentExempt, name)
}

/// An optional account that a constraint needs.
pub fn present<T>(account: &Option<T>, name: Name) -> Result<&T> {
    match account {
        Some(account) => Ok(account),
        None => Err(errors::ConstraintAccountIsNone.caused_by(name)),
    }
}

/// `seeds` with a bare `bump`. Returns the bump.
#[inline(never)]
pub fn find_address(account: &AccountInfo, seeds: &[&[u8]], program_id: &Pubkey, name: &Name) -> Result<u8> {
    let (address, bump) = Pubkey::find_program_address(seeds, program_id);
    same_keys(account.key, &address, errors::ConstraintSeeds, name)?;
    Ok(bump)
}

/// `seeds` with `bump = value`.
#[inline(never)]
pub fn derived_address(account: &AccountInfo, seeds: &[&[u8]], bump: u8, program_id: &Pubkey, name: Name) -> Result<()> {
    let (mut space, bump) = (MaybeUninit::uninit(), [bump]);
    match with_bump(&mut space, seeds, &bump).map(|seeds| Pubkey::create_program_address(seeds, program_id)) {
        Some(Ok(address)) => same_keys(account.key, &address, errors::ConstraintSeeds, name),
        _ => Err(errors::ConstraintSeeds.caused_by(name)),
    }
}

/// `seeds` followed by `bump`, unless that is too many.
#[inline]
pub(crate) fn with_bump<'a>(
    space: &'a mut MaybeUninit<[&'a [u8]; MAX_SEEDS]>,
    seeds: &[&'a [u8]],
    bump: &'a [u8],
) -> Option<&'a [&'a [u8]]> {
    if seeds.len() >= MAX_SEEDS {
        return None;
    }
    let first = space.as_mut_ptr() as *mut &[u8];
    unsafe {
        std::ptr::copy_nonoverlapping(seeds.as_ptr(), first, seeds.len());
        first.add(seeds.len()).write(bump);
        Some(std::slice::from_raw_parts(first, seeds.len().wrapping_add(1)))
    }
}

/// `zero`: loads an account that was created but never written. It must not be one of `earlier`, the accounts that
/// this instruction is already about to write for the first time.
pub fn zeroed<'info, T: Load<'info>>(
    account: &'info AccountInfo<'info>,
    discriminator_len: usize,
    earlier: &[Option<&Pubkey>],
    name: Name,
) -> Result<T> {
    require_unwritten(account, discriminator_len, earlier, name)?;
    blaming(T::load_new_account(account), name)
}

fn require_unwritten(account: &AccountInfo, discriminator_len: usize, earlier: &[Option<&Pubkey>], name: Name) -> Result<()> {
    let is_blank = is_all_zero(&account.try_borrow_data()?[..discriminator_len]);
    holds(is_blank && !earlier.contains(&Some(account.key)), errors::ConstraintZero, name)
}

pub(crate) fn is_all_zero(bytes: &[u8]) -> bool {
    for byte in bytes {
        if *byte != 0 {
            return false;
        }
    }
    true
}

/// An account that is written back on exit, where a duplicate would undo its changes.
pub struct Written<'a>(pub Option<&'a Pubkey>, pub Name);

pub fn optional_key<'a, 'info: 'a, T: HasInfo<'info>>(account: &'a Option<T>) -> Option<&'a Pubkey> {
    match account {
        Some(account) => Some(account.account_info().key),
        None => None,
    }
}

pub fn written_keys<T: DuplicateMutableAccountKeys>(accounts: &T) -> Vec<Pubkey> {
    accounts.duplicate_mutable_account_keys()
}

#[inline(never)]
pub fn distinct(accounts: &[Written]) -> Result<()> {
    for later in accounts {
        let Written(Some(key), name) = later else { continue };
        for earlier in accounts {
            if std::ptr::eq(earlier, later) {
                break;
            }
            if matches!(earlier.0, Some(other) if other == *key) {
                return Err(errors::ConstraintDuplicateMutableAccount.caused_by(name));
            }
        }
    }
    Ok(())
}

/// Like `distinct`, with the written accounts of nested structs, which are blamed by address.
pub fn distinct_with_nested(accounts: &[Written], nested: &[Vec<Pubkey>]) -> Result<()> {
    distinct(accounts)?;
    let mut seen: Vec<&Pubkey> = accounts.iter().filter_map(|account| account.0).collect();
    for keys in nested {
        for key in keys {
            if seen.contains(&key) {
                return Err(errors::ConstraintDuplicateMutableAccount.error().caused_by_address(key));
            }
            seen.push(key);
        }
    }
    Ok(())
}

/// `realloc`: resizes an account, with `payer` paying or receiving the difference in rent.
pub fn reallocate<'info>(
    account: &AccountInfo<'info>,
    space: usize,
    payer: &AccountInfo<'info>,
    zero: bool,
    reallocs: &mut BTreeSet<Pubkey>,
    name: Name,
) -> Result<()> {
    holds(!reallocs.contains(account.key), errors::AccountDuplicateReallocs, name)?;
    let (length, balance) = (account.data_len(), account.lamports());
    if space == length {
        return Ok(());
    }
    let minimum = rent()?.minimum_balance(space);
    if space < length {
        let refund = balance - minimum;
        **payer.try_borrow_mut_lamports()? += refund;
        **account.try_borrow_mut_lamports()? -= refund;
    } else {
        holds(space - length <= MAX_PERMITTED_DATA_INCREASE, errors::AccountReallocExceedsLimit, name)?;
        if minimum > balance {
            crate::system_program::pay(payer, account, minimum - balance, &[])?;
        }
    }
    account.realloc(space, zero || cfg!(anchor_v0_32))?;
    reallocs.insert(*account.key);
    Ok(())
}
