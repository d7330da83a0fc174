use crate::constraints::is_all_zero;
use crate::error_code::descriptions as errors;
use crate::load::{is_ours_to_write, require_discriminator, require_owner, Load};
use crate::{AccountsExit, Owner, Result, ZeroCopy};
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;
use std::cell::{Ref, RefMut};
use std::marker::PhantomData;
use std::mem::size_of;
use std::ops::Range;

/// An `#[account(zero_copy)]` account, whose data is used in place however large it is.
#[derive(Debug, Clone)]
pub struct AccountLoader<'info, T: ZeroCopy + Owner> {
    info: &'info AccountInfo<'info>,
    data: PhantomData<&'info T>,
}

fn body<T: ZeroCopy>() -> Range<usize> {
    T::DISCRIMINATOR.len()..T::DISCRIMINATOR.len() + size_of::<T>()
}

impl<'info, T: ZeroCopy + Owner> AccountLoader<'info, T> {
    pub fn new_unchecked(info: &'info AccountInfo<'info>) -> Self {
        Self { info, data: PhantomData }
    }

    pub fn try_from(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_owner(info, &T::owner())?;
        require_discriminator(&info.try_borrow_data()?, &T::DISCRIMINATOR[..])?;
        Ok(Self::new_unchecked(info))
    }

    /// Does not check the discriminator.
    pub fn try_from_unchecked(_program_id: &Pubkey, info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::load_new_account(info)
    }

    /// Borrows the data for reading.
    pub fn load(&self) -> Result<Ref<'_, T>> {
        let data = self.info.try_borrow_data()?;
        require_discriminator(&data, &T::DISCRIMINATOR[..])?;
        Ok(Ref::map(data, |data| bytemuck::from_bytes(&data[body::<T>()])))
    }

    /// Borrows the data for writing.
    pub fn load_mut(&self) -> Result<RefMut<'_, T>> {
        let data = self.borrow_for_writing()?;
        require_discriminator(&data, &T::DISCRIMINATOR[..])?;
        Ok(RefMut::map(data, |data| bytemuck::from_bytes_mut(&mut data[body::<T>()])))
    }

    /// Borrows a new account's data for writing. The discriminator is set after the handler.
    pub fn load_init(&self) -> Result<RefMut<'_, T>> {
        let data = self.borrow_for_writing()?;
        if !is_all_zero(&data[..T::DISCRIMINATOR.len()]) {
            return Err(errors::AccountDiscriminatorAlreadySet.error());
        }
        Ok(RefMut::map(data, |data| bytemuck::from_bytes_mut(&mut data[body::<T>()])))
    }

    fn borrow_for_writing(&self) -> Result<RefMut<'_, &'info mut [u8]>> {
        if !self.info.is_writable {
            return Err(errors::AccountNotMutable.error());
        }
        Ok(self.info.try_borrow_mut_data()?)
    }
}

impl<'info, T: ZeroCopy + Owner> Load<'info> for AccountLoader<'info, T> {
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::try_from(info)
    }

    fn load_new_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_owner(info, &T::owner())?;
        Ok(Self::new_unchecked(info))
    }
}

impl<'info, T: ZeroCopy + Owner> AccountsExit<'info> for AccountLoader<'info, T> {
    fn exit(&self, program_id: &Pubkey) -> Result<()> {
        if is_ours_to_write(self.info, &T::owner(), program_id) {
            self.info.try_borrow_mut_data()?[..T::DISCRIMINATOR.len()].copy_from_slice(&T::DISCRIMINATOR[..]);
        }
        Ok(())
    }
}

account_type!(['info, T: ZeroCopy + Owner] AccountLoader<'info, T>);
closable!(['info, T: ZeroCopy + Owner] AccountLoader<'info, T>);

#[doc(hidden)]
pub fn read_zero_copy<T: ZeroCopy>(data: &[u8]) -> Result<T> {
    Ok(bytemuck::pod_read_unaligned(&data[T::DISCRIMINATOR.len()..]))
}

/// Converts a field marked `#[accessor(T)]`.
#[doc(hidden)]
pub trait ZeroCopyAccessor<T> {
    fn get(&self) -> T;
    fn set(value: &T) -> Self;
}

impl ZeroCopyAccessor<Pubkey> for [u8; 32] {
    fn get(&self) -> Pubkey {
        Pubkey::new_from_array(*self)
    }

    fn set(value: &Pubkey) -> Self {
        value.to_bytes()
    }
}
