//! Anchor's traits for the types that it does not define: `AccountInfo`, `Box`, `Option` and `Vec`.

use crate::__private::Reallocs;
use crate::load::{next, next_optional, HasInfo, Load, Remaining};
use crate::{Accounts, AccountsClose, AccountsExit, DuplicateMutableAccountKeys, Key, Result, ToAccountInfos, ToAccountMetas};
use solana_program::account_info::AccountInfo;
use solana_program::instruction::AccountMeta;
use solana_program::pubkey::Pubkey;

impl<'info> HasInfo<'info> for AccountInfo<'info> {
    #[inline(always)]
    fn account_info(&self) -> &AccountInfo<'info> {
        self
    }
}

impl<'info> Load<'info> for AccountInfo<'info> {
    #[inline]
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Ok(info.clone())
    }
}

impl<'info, B> Accounts<'info, B> for AccountInfo<'info> {
    fn try_accounts(_: &Pubkey, accounts: &mut Remaining<'info>, _: &[u8], _: &mut B, _: &mut Reallocs) -> Result<Self> {
        Self::load_account(next(accounts)?)
    }
}

impl Key for AccountInfo<'_> {
    #[inline]
    fn key(&self) -> Pubkey {
        *self.key
    }
}

impl ToAccountMetas for AccountInfo<'_> {
    fn to_account_metas(&self, is_signer: Option<bool>) -> Vec<AccountMeta> {
        vec![crate::cpi::meta_of(self, is_signer)]
    }
}

impl<'info> ToAccountInfos<'info> for AccountInfo<'info> {
    fn to_account_infos(&self) -> Vec<AccountInfo<'info>> {
        vec![self.clone()]
    }
}

impl<'info> AccountsExit<'info> for AccountInfo<'info> {}

impl ToAccountMetas for AccountMeta {
    fn to_account_metas(&self, _: Option<bool>) -> Vec<AccountMeta> {
        vec![self.clone()]
    }
}

impl<'info, B, T: Accounts<'info, B>> Accounts<'info, B> for Box<T> {
    #[inline(never)]
    fn try_accounts(id: &Pubkey, accounts: &mut Remaining<'info>, data: &[u8], bumps: &mut B, reallocs: &mut Reallocs) -> Result<Self> {
        Ok(Box::new(T::try_accounts(id, accounts, data, bumps, reallocs)?))
    }
}

impl<T: ToAccountMetas> ToAccountMetas for Box<T> {
    fn to_account_metas(&self, is_signer: Option<bool>) -> Vec<AccountMeta> {
        T::to_account_metas(self, is_signer)
    }
}

impl<'info, T: ToAccountInfos<'info>> ToAccountInfos<'info> for Box<T> {
    fn to_account_infos(&self) -> Vec<AccountInfo<'info>> {
        T::to_account_infos(self)
    }
}

impl<'info, T: AccountsExit<'info>> AccountsExit<'info> for Box<T> {
    #[inline]
    fn exit(&self, program_id: &Pubkey) -> Result<()> {
        T::exit(self, program_id)
    }
}

impl<T: DuplicateMutableAccountKeys> DuplicateMutableAccountKeys for Box<T> {
    fn duplicate_mutable_account_keys(&self) -> Vec<Pubkey> {
        T::duplicate_mutable_account_keys(self)
    }
}

impl<'info, T: AccountsClose<'info>> AccountsClose<'info> for Box<T> {
    fn close(&self, sol_destination: AccountInfo<'info>) -> Result<()> {
        T::close(self, sol_destination)
    }
}

impl<'info, B, T: Accounts<'info, B>> Accounts<'info, B> for Option<T> {
    fn try_accounts(id: &Pubkey, accounts: &mut Remaining<'info>, data: &[u8], bumps: &mut B, reallocs: &mut Reallocs) -> Result<Self> {
        let all = *accounts;
        if next_optional(accounts, id)?.is_none() {
            return Ok(None);
        }
        *accounts = all;
        Ok(Some(T::try_accounts(id, accounts, data, bumps, reallocs)?))
    }
}

impl<T: ToAccountMetas> ToAccountMetas for Option<T> {
    fn to_account_metas(&self, is_signer: Option<bool>) -> Vec<AccountMeta> {
        self.as_ref().expect("Cannot run `to_account_metas` on None").to_account_metas(is_signer)
    }
}

impl<'info, T: ToAccountInfos<'info>> ToAccountInfos<'info> for Option<T> {
    fn to_account_infos(&self) -> Vec<AccountInfo<'info>> {
        match self {
            Some(account) => account.to_account_infos(),
            None => Vec::new(),
        }
    }
}

impl<'info, T: AccountsExit<'info>> AccountsExit<'info> for Option<T> {
    fn exit(&self, program_id: &Pubkey) -> Result<()> {
        match self {
            Some(account) => account.exit(program_id),
            None => Ok(()),
        }
    }
}

impl<'info, T: AccountsClose<'info>> AccountsClose<'info> for Option<T> {
    fn close(&self, sol_destination: AccountInfo<'info>) -> Result<()> {
        match self {
            Some(account) => account.close(sol_destination),
            None => Ok(()),
        }
    }
}

impl<T: ToAccountMetas> ToAccountMetas for Vec<T> {
    fn to_account_metas(&self, is_signer: Option<bool>) -> Vec<AccountMeta> {
        self.iter().flat_map(|account| account.to_account_metas(is_signer)).collect()
    }
}

impl<'info, T: ToAccountInfos<'info>> ToAccountInfos<'info> for Vec<T> {
    fn to_account_infos(&self) -> Vec<AccountInfo<'info>> {
        self.iter().flat_map(T::to_account_infos).collect()
    }
}
