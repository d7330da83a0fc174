use super::account::{read_unchecked, write_back};
use crate::load::{is_ours_to_write, require_discriminator, require_owner, Load};
use crate::{AccountDeserialize, AccountSerialize, AccountsExit, Discriminator, Owner, Result};
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;
use std::cell::{Ref, RefCell, RefMut};

/// Like `Account`, but the data is read onto the heap on first use: with `load`, `load_mut`, or the `load_<field>` and
/// `load_mut_<field>` that `#[account]` declares.
pub struct LazyAccount<'info, T: AccountSerialize + Discriminator + Owner + Clone> {
    info: &'info AccountInfo<'info>,
    account: RefCell<Option<Box<T>>>,
}

impl<'info, T: AccountSerialize + AccountDeserialize + Discriminator + Owner + Clone> LazyAccount<'info, T> {
    pub fn try_from(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_discriminator(&info.try_borrow_data()?, &T::DISCRIMINATOR[..])?;
        Self::try_from_unchecked(info)
    }

    /// Does not check the discriminator.
    pub fn try_from_unchecked(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_owner(info, &T::owner())?;
        Ok(Self { info, account: RefCell::new(None) })
    }

    pub fn load(&self) -> Result<Ref<'_, T>> {
        self.read_once()?;
        Ok(Ref::map(self.account.borrow(), |account| &**account.as_ref().unwrap()))
    }

    pub fn load_mut(&self) -> Result<RefMut<'_, T>> {
        self.read_once()?;
        Ok(RefMut::map(self.account.borrow_mut(), |account| &mut **account.as_mut().unwrap()))
    }

    /// Forgets the data, so that the next use reads it again.
    pub fn unload(&self) -> Result<&Self> {
        *self.account.borrow_mut() = None;
        Ok(self)
    }

    #[inline(never)]
    fn read_once(&self) -> Result<()> {
        if self.account.borrow().is_none() {
            *self.account.borrow_mut() = Some(Box::new(read_unchecked(self.info)?));
        }
        Ok(())
    }
}

impl<'info, T: AccountSerialize + AccountDeserialize + Discriminator + Owner + Clone> Load<'info> for LazyAccount<'info, T> {
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::try_from(info)
    }

    fn load_new_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::try_from_unchecked(info)
    }
}

impl<'info, T: AccountSerialize + AccountDeserialize + Discriminator + Owner + Clone> AccountsExit<'info> for LazyAccount<'info, T> {
    fn exit(&self, program_id: &Pubkey) -> Result<()> {
        if !is_ours_to_write(self.info, &T::owner(), program_id) {
            return Ok(());
        }
        write_back(&*self.load()?, self.info, program_id, program_id)
    }
}

account_type!(['info, T: AccountSerialize + Discriminator + Owner + Clone] LazyAccount<'info, T>);
closable!(['info, T: AccountSerialize + Discriminator + Owner + Clone] LazyAccount<'info, T>);
