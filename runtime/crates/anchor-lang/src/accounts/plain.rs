use crate::error_code::descriptions as errors;
use crate::load::{is_system_owned, Load};
use crate::Result;
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;

/// An account that signed the transaction. Nothing else is checked.
#[derive(Debug, Clone)]
pub struct Signer<'info> {
    info: &'info AccountInfo<'info>,
}

impl<'info> Signer<'info> {
    #[inline]
    pub fn try_from(info: &'info AccountInfo<'info>) -> Result<Self> {
        if !info.is_signer {
            return Err(errors::AccountNotSigner.error());
        }
        Ok(Self { info })
    }
}

impl<'info> Load<'info> for Signer<'info> {
    #[inline]
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::try_from(info)
    }
}

plain_account_type!(['info] Signer<'info>);

/// An account that the System Program owns, such as a wallet.
#[derive(Debug, Clone)]
pub struct SystemAccount<'info> {
    info: &'info AccountInfo<'info>,
}

impl<'info> SystemAccount<'info> {
    #[inline]
    pub fn try_from(info: &'info AccountInfo<'info>) -> Result<Self> {
        if !is_system_owned(info) {
            return Err(errors::AccountNotSystemOwned.error());
        }
        Ok(Self { info })
    }
}

impl<'info> Load<'info> for SystemAccount<'info> {
    #[inline]
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::try_from(info)
    }
}

plain_account_type!(['info] SystemAccount<'info>);

/// Any account at all. A `/// CHECK:` comment on the field should say why that is safe.
#[derive(Debug, Clone)]
pub struct UncheckedAccount<'info> {
    info: &'info AccountInfo<'info>,
}

impl<'info> UncheckedAccount<'info> {
    pub fn try_from(info: &'info AccountInfo<'info>) -> Self {
        Self { info }
    }
}

impl<'info> Load<'info> for UncheckedAccount<'info> {
    #[inline]
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Ok(Self { info })
    }
}

plain_account_type!(['info] UncheckedAccount<'info>);
