//! What a handler is given, and what a call to another program takes.

use crate::{Bumps, ToAccountInfos, ToAccountMetas};
use solana_program::account_info::AccountInfo;
use solana_program::instruction::AccountMeta;
use solana_program::pubkey::Pubkey;
use std::fmt;

/// Declares `Context`, whose references had a lifetime each before version 1.
macro_rules! context {
    (<$($lifetime:lifetime),*> $program:lifetime $accounts:lifetime $remaining:lifetime $info:lifetime) => {
        /// Everything that a handler gets besides its arguments.
        pub struct Context<$($lifetime,)* T: Bumps> {
            /// The address of the running program.
            pub program_id: &$program Pubkey,
            /// The accounts that `T` declares, already checked.
            pub accounts: &$accounts mut T,
            /// Any further accounts, unchecked.
            pub remaining_accounts: &$remaining [AccountInfo<$info>],
            /// The bump found for each account with `seeds` and a bare `bump`.
            pub bumps: T::Bumps,
        }

        impl<$($lifetime,)* T: Bumps> Context<$($lifetime,)* T> {
            pub fn new(
                program_id: &$program Pubkey,
                accounts: &$accounts mut T,
                remaining_accounts: &$remaining [AccountInfo<$info>],
                bumps: T::Bumps,
            ) -> Self {
                Self { program_id, accounts, remaining_accounts, bumps }
            }
        }

        impl<$($lifetime,)* T: Bumps + fmt::Debug> fmt::Debug for Context<$($lifetime,)* T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Context")
                    .field("program_id", &self.program_id)
                    .field("accounts", &self.accounts)
                    .field("remaining_accounts", &self.remaining_accounts)
                    .field("bumps", &self.bumps)
                    .finish()
            }
        }
    };
}

#[cfg(anchor_v1)]
context!(<'info> 'info 'info 'info 'info);
#[cfg(not(anchor_v1))]
context!(<'a, 'b, 'c, 'info> 'a 'b 'c 'info);

/// The program, accounts and signers of a call to another program.
pub struct CpiContext<'a, 'b, 'c, 'info, T: ToAccountMetas + ToAccountInfos<'info>> {
    pub accounts: T,
    pub remaining_accounts: Vec<AccountInfo<'info>>,
    #[cfg(anchor_v1)]
    pub program_id: Pubkey,
    #[cfg(not(anchor_v1))]
    pub program: AccountInfo<'info>,
    /// The seeds, bump included, of each address that this program signs for.
    pub signer_seeds: &'a [&'b [&'c [u8]]],
}

#[cfg(anchor_v1)]
impl<'a, 'b, 'c, 'info, T: ToAccountMetas + ToAccountInfos<'info>> CpiContext<'a, 'b, 'c, 'info, T> {
    #[inline]
    pub fn new(program_id: Pubkey, accounts: T) -> Self {
        Self::new_with_signer(program_id, accounts, &[])
    }

    #[inline]
    pub fn new_with_signer(program_id: Pubkey, accounts: T, signer_seeds: &'a [&'b [&'c [u8]]]) -> Self {
        Self { accounts, remaining_accounts: Vec::new(), program_id, signer_seeds }
    }

    #[doc(hidden)]
    pub fn callee(&self) -> &Pubkey {
        &self.program_id
    }
}

#[cfg(not(anchor_v1))]
impl<'a, 'b, 'c, 'info, T: ToAccountMetas + ToAccountInfos<'info>> CpiContext<'a, 'b, 'c, 'info, T> {
    #[inline]
    pub fn new(program: AccountInfo<'info>, accounts: T) -> Self {
        Self::new_with_signer(program, accounts, &[])
    }

    #[inline]
    pub fn new_with_signer(program: AccountInfo<'info>, accounts: T, signer_seeds: &'a [&'b [&'c [u8]]]) -> Self {
        Self { accounts, remaining_accounts: Vec::new(), program, signer_seeds }
    }

    #[doc(hidden)]
    pub fn callee(&self) -> &Pubkey {
        self.program.key
    }
}

impl<'a, 'b, 'c, 'info, T: ToAccountMetas + ToAccountInfos<'info>> CpiContext<'a, 'b, 'c, 'info, T> {
    /// Signs for the addresses that this program derives from each list of seeds.
    #[must_use]
    #[inline]
    pub fn with_signer(mut self, signer_seeds: &'a [&'b [&'c [u8]]]) -> Self {
        self.signer_seeds = signer_seeds;
        self
    }

    #[must_use]
    pub fn with_remaining_accounts(mut self, remaining_accounts: Vec<AccountInfo<'info>>) -> Self {
        self.remaining_accounts = remaining_accounts;
        self
    }
}

impl<'info, T: ToAccountMetas + ToAccountInfos<'info>> ToAccountInfos<'info> for CpiContext<'_, '_, '_, 'info, T> {
    fn to_account_infos(&self) -> Vec<AccountInfo<'info>> {
        let mut infos = self.accounts.to_account_infos();
        for account in self.remaining_accounts.as_slice() {
            infos.push(account.clone());
        }
        #[cfg(not(anchor_v1))]
        infos.push(self.program.clone());
        infos
    }
}

impl<'info, T: ToAccountMetas + ToAccountInfos<'info>> ToAccountMetas for CpiContext<'_, '_, '_, 'info, T> {
    fn to_account_metas(&self, is_signer: Option<bool>) -> Vec<AccountMeta> {
        let mut metas = self.accounts.to_account_metas(is_signer);
        for account in self.remaining_accounts.as_slice() {
            metas.push(crate::cpi::meta_of(account, None));
        }
        metas
    }
}
