//! The Token program.

#[path = "token_calls.rs"]
mod calls;

use ::spl_token::{instruction, state};
use anchor_lang::Result;
use solana_program::program_pack::Pack;
use solana_program::pubkey::Pubkey;

pub use ::spl_token::{self, ID};
pub use calls::*;

/// Calls go to the Token program, whichever the context names.
#[inline(always)]
fn program(_: &Pubkey) -> Result<&'static Pubkey> {
    Ok(&ID)
}

crate::program_marker!(Token);

crate::foreign_data! {
    /// A balance of one kind of token.
    #[derive(Copy, Default)]
    TokenAccount(state::Account), state::Account::unpack
}

crate::foreign_data! {
    /// A kind of token.
    #[derive(Copy, Default)]
    Mint(state::Mint), state::Mint::unpack
}

crate::owned_by_id!(TokenAccount Mint);

impl TokenAccount {
    pub const LEN: usize = state::Account::LEN;
}

impl Mint {
    pub const LEN: usize = state::Mint::LEN;
}

/// Single fields of a token account, read without any check.
pub mod accessor {
    use anchor_lang::Result;
    use bytemuck::pod_read_unaligned;
    use solana_program::account_info::AccountInfo;
    use solana_program::pubkey::Pubkey;

    pub fn mint(account: &AccountInfo) -> Result<Pubkey> {
        Ok(pod_read_unaligned(&account.try_borrow_data()?[..32]))
    }

    pub fn authority(account: &AccountInfo) -> Result<Pubkey> {
        Ok(pod_read_unaligned(&account.try_borrow_data()?[32..64]))
    }

    pub fn amount(account: &AccountInfo) -> Result<u64> {
        Ok(pod_read_unaligned(&account.try_borrow_data()?[64..72]))
    }
}
