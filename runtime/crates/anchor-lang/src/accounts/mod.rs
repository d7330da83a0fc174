//! The types that a field of an `Accounts` struct can have.

/// Implements what follows from holding one account in a field `info`, given `Load`.
macro_rules! account_type {
    ([$info:lifetime $(, $($generics:tt)*)?] $type:ty) => {
        impl<$info, $($($generics)*)?> crate::load::HasInfo<$info> for $type {
            #[inline(always)]
            fn account_info(&self) -> &AccountInfo<$info> {
                self.info
            }
        }

        impl<$info, $($($generics)*)?> AsRef<AccountInfo<$info>> for $type {
            #[inline(always)]
            fn as_ref(&self) -> &AccountInfo<$info> {
                self.info
            }
        }

        impl<$info, $($($generics)*)?> crate::Key for $type {
            #[inline]
            fn key(&self) -> Pubkey {
                *self.info.key
            }
        }

        impl<$info, $($($generics)*)?> crate::ToAccountInfos<$info> for $type {
            fn to_account_infos(&self) -> Vec<AccountInfo<$info>> {
                vec![self.info.clone()]
            }
        }

        impl<$info, $($($generics)*)?> crate::ToAccountMetas for $type {
            fn to_account_metas(&self, is_signer: Option<bool>) -> Vec<crate::__private::AccountMeta> {
                vec![crate::cpi::meta_of(self.info, is_signer)]
            }
        }

        impl<$info, B, $($($generics)*)?> crate::Accounts<$info, B> for $type
        where
            Self: Load<$info>,
        {
            fn try_accounts(
                _: &Pubkey,
                accounts: &mut crate::load::Remaining<$info>,
                _: &[u8],
                _: &mut B,
                _: &mut crate::__private::Reallocs,
            ) -> Result<Self> {
                Self::load_account(crate::load::next(accounts)?)
            }
        }
    };
}

/// An account type with no data of its own: it dereferences to the `AccountInfo`, and exits without writing.
macro_rules! plain_account_type {
    ([$info:lifetime $(, $($generics:tt)*)?] $type:ty) => {
        account_type!([$info $(, $($generics)*)?] $type);

        impl<$info, $($($generics)*)?> std::ops::Deref for $type {
            type Target = AccountInfo<$info>;

            #[inline(always)]
            fn deref(&self) -> &AccountInfo<$info> {
                self.info
            }
        }

        impl<$info, $($($generics)*)?> crate::AccountsExit<$info> for $type {}
    };
}

macro_rules! closable {
    ([$info:lifetime, $($generics:tt)*] $type:ty) => {
        impl<$info, $($generics)*> crate::AccountsClose<$info> for $type {
            fn close(&self, sol_destination: AccountInfo<$info>) -> Result<()> {
                crate::load::close(self.info, &sol_destination)
            }
        }
    };
}

/// An account type that dereferences to a field `account` of type `T`.
macro_rules! holds_data {
    ([$($generics:tt)*] $type:ty, $name:ident) => {
        impl<$($generics)*> std::ops::Deref for $type {
            type Target = T;

            #[inline(always)]
            fn deref(&self) -> &T {
                &self.account
            }
        }

        impl<$($generics)*> std::ops::DerefMut for $type {
            #[inline(always)]
            fn deref_mut(&mut self) -> &mut T {
                &mut self.account
            }
        }

        impl<$($generics)*> std::fmt::Debug for $type
        where
            T: std::fmt::Debug,
        {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($name)).field("account", &self.account).field("info", &self.info).finish()
            }
        }
    };
}

/// What `Account` and `InterfaceAccount` share. `$Owned` is the trait by which their `try_from` checks the owner.
macro_rules! deserialized_account_type {
    ($Name:ident, $Owned:ident) => {
        impl<'info, T: AccountSerialize + AccountDeserialize + Clone> $Name<'info, T> {
            pub fn into_inner(self) -> T {
                self.account
            }

            /// Replaces all of the data.
            pub fn set_inner(&mut self, inner: T) {
                self.account = inner;
            }
        }

        impl<'info, T: AccountSerialize + AccountDeserialize + $Owned + Clone> Load<'info> for $Name<'info, T> {
            #[inline]
            fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
                Self::try_from(info)
            }

            #[inline]
            fn load_new_account(info: &'info AccountInfo<'info>) -> Result<Self> {
                Self::try_from_unchecked(info)
            }
        }

        impl<T: AccountSerialize + AccountDeserialize + Clone> AsRef<T> for $Name<'_, T> {
            fn as_ref(&self) -> &T {
                &self.account
            }
        }

        account_type!(['info, T: AccountSerialize + AccountDeserialize + Clone] $Name<'info, T>);
        closable!(['info, T: AccountSerialize + AccountDeserialize + Clone] $Name<'info, T>);
        holds_data!([T: AccountSerialize + AccountDeserialize + Clone] $Name<'_, T>, $Name);
    };
}

pub mod account;
pub mod account_loader;
mod containers;
pub mod interface_account;
#[cfg(feature = "lazy-account")]
pub mod lazy_account;
#[cfg(anchor_v1)]
pub mod migration;
mod plain;
pub mod program;
pub mod sysvar;

pub mod interface {
    pub use super::program::Interface;
}

pub mod signer {
    pub use super::plain::Signer;
}

pub mod system_account {
    pub use super::plain::SystemAccount;
}

pub mod unchecked_account {
    pub use super::plain::UncheckedAccount;
}
