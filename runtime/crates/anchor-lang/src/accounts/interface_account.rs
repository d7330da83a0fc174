use super::account::{read, read_unchecked, write_back};
use crate::load::{require_existing, Load};
use crate::{AccountDeserialize, AccountSerialize, AccountsExit, CheckOwner, Owners, Result};
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;

/// Like `Account`, for data that any of several programs may own, such as a Token or Token-2022 mint.
#[derive(Clone)]
pub struct InterfaceAccount<'info, T: AccountSerialize + AccountDeserialize + Clone> {
    account: T,
    info: &'info AccountInfo<'info>,
}

deserialized_account_type!(InterfaceAccount, CheckOwner);

impl<'info, T: AccountSerialize + AccountDeserialize + CheckOwner + Clone> InterfaceAccount<'info, T> {
    #[inline]
    pub fn try_from(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_existing(info)?;
        T::check_owner(info.owner)?;
        Ok(Self { account: read(info)?, info })
    }

    /// Does not check the discriminator.
    #[inline]
    pub fn try_from_unchecked(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_existing(info)?;
        T::check_owner(info.owner)?;
        Ok(Self { account: read_unchecked(info)?, info })
    }

    /// Reads the data again, as is needed after a call to a program that changed it.
    pub fn reload(&mut self) -> Result<()> {
        #[cfg(anchor_v1)]
        T::check_owner(self.info.owner)?;
        self.account = read(self.info)?;
        Ok(())
    }
}

impl<'info, T: AccountSerialize + AccountDeserialize + Owners + Clone> AccountsExit<'info> for InterfaceAccount<'info, T> {
    #[inline(never)]
    fn exit(&self, program_id: &Pubkey) -> Result<()> {
        write_back(&self.account, self.info, self.info.owner, program_id)
    }
}
