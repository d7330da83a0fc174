use crate::error_code::descriptions as errors;
use crate::load::Load;
use crate::{AccountsExit, Result};
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;
use solana_program::sysvar::Sysvar as SolanaSysvar;

/// A system variable's account. `Clock::get()` and `Rent::get()` need no account.
#[derive(Clone)]
pub struct Sysvar<'info, T: SolanaSysvar> {
    info: &'info AccountInfo<'info>,
    account: T,
}

impl<'info, T: SolanaSysvar> Sysvar<'info, T> {
    pub fn from_account_info(info: &'info AccountInfo<'info>) -> Result<Self> {
        match T::from_account_info(info) {
            Ok(account) => Ok(Self { info, account }),
            Err(_) => Err(errors::AccountSysvarMismatch.error()),
        }
    }
}

impl<'info, T: SolanaSysvar> Load<'info> for Sysvar<'info, T> {
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::from_account_info(info)
    }
}

impl<'info, T: SolanaSysvar> AccountsExit<'info> for Sysvar<'info, T> {}

account_type!(['info, T: SolanaSysvar] Sysvar<'info, T>);
holds_data!([T: SolanaSysvar] Sysvar<'_, T>, Sysvar);
