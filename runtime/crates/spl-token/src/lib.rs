//! The Token program's accounts and instructions.

mod base_instructions;
pub mod state;

use solana_program::program_error::{ProgramError, ProgramResult};
use solana_program::pubkey::Pubkey;

pub use solana_program;

solana_program::declare_id!("TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA");

pub fn check_program_account(program_id: &Pubkey) -> ProgramResult {
    match check_id(program_id) {
        true => Ok(()),
        false => Err(ProgramError::IncorrectProgramId),
    }
}

use check_program_account as check_base_program;

pub mod instruction {
    pub use crate::base_instructions::*;
    use solana_program::__private::Role::Readonly;
    use solana_program::pubkey::Pubkey;

    #[repr(u8)]
    #[derive(Debug, Clone, PartialEq)]
    pub enum AuthorityType {
        MintTokens,
        FreezeAccount,
        AccountOwner,
        CloseAccount,
    }

    pub fn get_account_data_size(program_id: &Pubkey, mint: &Pubkey) -> Built {
        build(program_id, &[(mint, Readonly)], &[], &[&[21]])
    }
}

/// The mint of wrapped SOL.
pub mod native_mint {
    pub const DECIMALS: u8 = 9;
    solana_program::declare_id!("So11111111111111111111111111111111111111112");
}

/// Declares `TokenError`: this program's errors, and then those that Token-2022 adds.
#[doc(hidden)]
#[macro_export]
macro_rules! __token_errors {
    ($($added:ident)*) => {
        solana_program::__custom_errors! {
            TokenError = 0:
            NotRentExempt InsufficientFunds InvalidMint MintMismatch OwnerMismatch FixedSupply AlreadyInUse
            InvalidNumberOfProvidedSigners InvalidNumberOfRequiredSigners UninitializedState NativeNotSupported
            NonNativeHasBalance InvalidInstruction InvalidState Overflow AuthorityTypeNotSupported MintCannotFreeze
            AccountFrozen MintDecimalsMismatch NonNativeNotSupported $($added)*
        }
    };
}

pub mod error {
    __token_errors! {}
}

pub fn ui_amount_to_amount(ui_amount: f64, decimals: u8) -> u64 {
    (ui_amount * 10usize.pow(decimals as u32) as f64) as u64
}

pub fn amount_to_ui_amount(amount: u64, decimals: u8) -> f64 {
    amount as f64 / 10usize.pow(decimals as u32) as f64
}
