//! Accounts and calls that work with either token program.

use ::spl_token_2022::extension::{BaseState, BaseStateWithExtensions, Extension, ExtensionType, StateWithExtensions};
use ::spl_token_2022::state;
use anchor_lang::{Ids, Owners, Result};
use solana_program::account_info::AccountInfo;
use solana_program::program_error::ProgramError;
use solana_program::program_pack::Pack;
use solana_program::pubkey::Pubkey;

pub use crate::token_2022::*;
pub use crate::token_2022_extensions::*;

const IDS: &[Pubkey] = &[::spl_token::ID, ::spl_token_2022::ID];

/// Either token program, for `Interface<'info, TokenInterface>`.
#[derive(Debug, Clone)]
pub struct TokenInterface;

impl Ids for TokenInterface {
    fn ids() -> &'static [Pubkey] {
        IDS
    }
}

#[inline]
fn read_base<S: BaseState + Pack>(data: &[u8]) -> std::result::Result<S, ProgramError> {
    if data.len() == S::SIZE_OF {
        return S::unpack(data);
    }
    Ok(StateWithExtensions::<S>::unpack(data)?.base)
}

crate::foreign_data! {
    /// A balance of one kind of token, for `InterfaceAccount`.
    #[derive(Copy, Default)]
    TokenAccount(state::Account), read_base
}

crate::foreign_data! {
    /// A kind of token, for `InterfaceAccount`.
    #[derive(Copy, Default)]
    Mint(state::Mint), read_base
}

impl Owners for TokenAccount {
    fn owners() -> &'static [Pubkey] {
        IDS
    }
}

impl Owners for Mint {
    fn owners() -> &'static [Pubkey] {
        IDS
    }
}

pub type ExtensionsVec = Vec<ExtensionType>;

pub fn find_mint_account_size(extensions: Option<&ExtensionsVec>) -> Result<usize> {
    Ok(ExtensionType::try_calculate_account_len::<state::Mint>(extensions.map_or(&[], |types| types))?)
}

/// A copy of one of a mint's extensions.
pub fn get_mint_extension_data<T: Extension + bytemuck::Pod>(mint: &AccountInfo) -> Result<T> {
    Ok(*StateWithExtensions::<state::Mint>::unpack(&mint.try_borrow_data()?)?.get_extension::<T>()?)
}
