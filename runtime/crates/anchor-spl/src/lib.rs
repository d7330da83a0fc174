//! The token programs, for Anchor: account types, and calls through a `CpiContext`.

mod constraints;
#[cfg(feature = "metadata")]
pub mod metadata;
pub mod token;
pub mod token_2022;
pub mod token_2022_extensions;
pub mod token_interface;

type Cpi<'a, 'info, T> = anchor_lang::context::CpiContext<'a, 'a, 'a, 'info, T>;

/// What the `token::`, `mint::`, `associated_token::` and `extensions::` constraints call.
#[doc(hidden)]
pub mod __private {
    pub use crate::constraints::*;
    pub use spl_token_2022::extension::ExtensionType;
}

/// Declares the marker for `Program<'info, $name>`, given an `ID`.
macro_rules! program_marker {
    ($name:ident) => {
        #[derive(Debug, Clone)]
        pub struct $name;

        impl anchor_lang::Id for $name {
            fn id() -> solana_program::pubkey::Pubkey {
                ID
            }
        }
    };
}
use program_marker;

/// Declares account data that another program writes, which dereferences to `$inner`.
macro_rules! foreign_data {
    ($(#[$attribute:meta])* $name:ident($inner:ty), $read:expr) => {
        $(#[$attribute])*
        #[derive(Debug, Clone, PartialEq)]
        pub struct $name($inner);

        impl anchor_lang::AccountDeserialize for $name {
            #[inline]
            fn try_deserialize_unchecked(buf: &mut &[u8]) -> anchor_lang::Result<Self> {
                Ok(Self($read(*buf)?))
            }
        }

        impl anchor_lang::AccountSerialize for $name {}

        impl std::ops::Deref for $name {
            type Target = $inner;

            #[inline(always)]
            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    };
}
use foreign_data;

macro_rules! owned_by_id {
    ($($name:ident)*) => {$(
        impl anchor_lang::Owner for $name {
            fn owner() -> solana_program::pubkey::Pubkey {
                ID
            }
        }
    )*};
}
use owned_by_id;

pub mod associated_token {
    use crate::Cpi;
    use anchor_lang::__private::{call_account, call_program};
    use anchor_lang::Result;
    use solana_program::account_info::AccountInfo;

    pub use ::spl_associated_token_account::{self, get_associated_token_address, get_associated_token_address_with_program_id, ID};

    crate::program_marker!(AssociatedToken);

    anchor_lang::__cpi_accounts! {
        Create { payer, associated_token, authority, mint, system_program, token_program }
    }

    pub type CreateIdempotent<'info> = Create<'info>;

    pub fn create<'info>(ctx: Cpi<'_, 'info, Create<'info>>) -> Result<()> {
        send(0, ctx.accounts.in_order(), ctx.signer_seeds)
    }

    /// Succeeds if the account already exists.
    pub fn create_idempotent<'info>(ctx: Cpi<'_, 'info, Create<'info>>) -> Result<()> {
        send(1, ctx.accounts.in_order(), ctx.signer_seeds)
    }

    impl<'info> Create<'info> {
        fn in_order(&self) -> [&AccountInfo<'info>; 6] {
            [&self.payer, &self.associated_token, &self.authority, &self.mint, &self.system_program, &self.token_program]
        }
    }

    /// The program derives the address and checks it, so deriving it here as well would only cost compute units.
    pub(crate) fn send(tag: u8, accounts: [&AccountInfo; 6], signers: &[&[&[u8]]]) -> Result<()> {
        let [payer, account, authority, mint, system_program, token_program] = accounts;
        let accounts = [
            call_account(payer, true, true),
            call_account(account, true, false),
            call_account(authority, false, false),
            call_account(mint, false, false),
            call_account(system_program, false, false),
            call_account(token_program, false, false),
        ];
        call_program(&ID, &accounts, &[tag], signers)
    }
}

#[cfg(feature = "memo")]
pub mod memo {
    use crate::Cpi;
    use anchor_lang::{Result, ToAccountInfos, ToAccountMetas};
    use solana_program::account_info::AccountInfo;
    use solana_program::instruction::AccountMeta;

    #[cfg(not(anchor_v1))]
    pub use ::spl_memo;
    #[cfg(anchor_v1)]
    pub use ::spl_memo::instruction as spl_memo;
    pub use ::spl_memo::ID;

    crate::program_marker!(Memo);

    /// The signers are the context's remaining accounts.
    pub struct BuildMemo {}

    impl ToAccountMetas for BuildMemo {
        fn to_account_metas(&self, _: Option<bool>) -> Vec<AccountMeta> {
            Vec::new()
        }
    }

    impl<'info> ToAccountInfos<'info> for BuildMemo {
        fn to_account_infos(&self) -> Vec<AccountInfo<'info>> {
            Vec::new()
        }
    }

    pub fn build_memo(ctx: Cpi<'_, '_, BuildMemo>, memo: &[u8]) -> Result<()> {
        let signers: Vec<_> = ctx.remaining_accounts.iter().map(|account| account.key).collect();
        anchor_lang::__private::invoke_with_remaining(&ctx, &::spl_memo::build_memo(memo, &signers))
    }
}

/// Well-known mints on mainnet.
pub mod mint {
    use solana_program::{pubkey, pubkey::Pubkey};

    pub const SRM: Pubkey = pubkey!("SRMuApVNdxXokk5GT7XD5cUUgXMBCoAz2LHeuAoKWRt");
    pub const USDC: Pubkey = pubkey!("EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v");
}
