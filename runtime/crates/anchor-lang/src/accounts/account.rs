use crate::error_code::descriptions as errors;
use crate::load::{is_ours_to_write, require_discriminator, require_existing_with_owner, Load};
use crate::{AccountDeserialize, AccountSerialize, AccountsExit, AnchorDeserialize, AnchorSerialize};
use crate::{Discriminator, Owner, Result};
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;
use std::io::Write;

/// An account whose owner and discriminator are `T`'s. It dereferences to a copy of the data, which is written back
/// after the handler if the field is `mut`.
#[derive(Clone)]
pub struct Account<'info, T: AccountSerialize + AccountDeserialize + Clone> {
    account: T,
    info: &'info AccountInfo<'info>,
}

deserialized_account_type!(Account, Owner);

impl<'info, T: AccountSerialize + AccountDeserialize + Owner + Clone> Account<'info, T> {
    #[inline]
    pub fn try_from(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_existing_with_owner(info, &T::owner())?;
        Ok(Self { account: read(info)?, info })
    }

    /// Does not check the discriminator.
    #[inline]
    pub fn try_from_unchecked(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_existing_with_owner(info, &T::owner())?;
        Ok(Self { account: read_unchecked(info)?, info })
    }

    /// Reads the data again, as is needed after a call to a program that changed it.
    pub fn reload(&mut self) -> Result<()> {
        #[cfg(anchor_v1)]
        crate::load::require_owner(self.info, &T::owner())?;
        self.account = read(self.info)?;
        Ok(())
    }
}

impl<'info, T: AccountSerialize + AccountDeserialize + Owner + Clone> AccountsExit<'info> for Account<'info, T> {
    #[inline(never)]
    fn exit(&self, program_id: &Pubkey) -> Result<()> {
        write_back(&self.account, self.info, &T::owner(), program_id)
    }
}

#[inline]
pub(crate) fn read<T: AccountDeserialize>(info: &AccountInfo) -> Result<T> {
    let data = info.try_borrow_data()?;
    let mut bytes: &[u8] = &data;
    T::try_deserialize(&mut bytes)
}

#[inline]
pub(crate) fn read_unchecked<T: AccountDeserialize>(info: &AccountInfo) -> Result<T> {
    let data = info.try_borrow_data()?;
    let mut bytes: &[u8] = &data;
    T::try_deserialize_unchecked(&mut bytes)
}

#[inline]
pub(crate) fn write_back<T: AccountSerialize>(value: &T, info: &AccountInfo, owner: &Pubkey, program_id: &Pubkey) -> Result<()> {
    if !is_ours_to_write(info, owner, program_id) {
        return Ok(());
    }
    let mut data = info.try_borrow_mut_data()?;
    let mut bytes: &mut [u8] = &mut data;
    value.try_serialize(&mut bytes)
}

// The rest is what `#[account]` implements the traits with.

#[doc(hidden)]
#[inline]
pub fn read_account<T: AccountDeserialize + Discriminator>(data: &mut &[u8], name: &'static str) -> Result<T> {
    match require_discriminator(data, &T::DISCRIMINATOR[..]) {
        Ok(()) => T::try_deserialize_unchecked(data),
        Err(error) if data.len() < T::DISCRIMINATOR.len() => Err(error),
        Err(error) => Err(error.caused_by(name)),
    }
}

#[doc(hidden)]
#[inline]
pub fn read_account_body<T: AnchorDeserialize + Discriminator>(data: &[u8]) -> Result<T> {
    if let Some(mut body) = data.get(T::DISCRIMINATOR.len()..) {
        if let Ok(account) = T::deserialize(&mut body) {
            return Ok(account);
        }
    }
    Err(errors::AccountDidNotDeserialize.error())
}

#[doc(hidden)]
#[inline]
pub fn write_account<T: AnchorSerialize + Discriminator, W: Write>(account: &T, writer: &mut W) -> Result<()> {
    if writer.write_all(&T::DISCRIMINATOR[..]).is_err() || account.serialize(writer).is_err() {
        return Err(errors::AccountDidNotSerialize.error());
    }
    Ok(())
}
