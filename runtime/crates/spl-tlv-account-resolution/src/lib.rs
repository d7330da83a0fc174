//! Lists of the further accounts that an instruction needs, stored in an account.

pub mod account;
pub mod seeds;
pub mod state;

pub use solana_program::{self, account_info as solana_account_info, instruction as solana_instruction};
pub use solana_program::{program_error as solana_program_error, pubkey as solana_pubkey};

pub mod pubkey_data {
    pub use crate::seeds::PubkeyData;
}

pub mod error {
    solana_program::__custom_errors! {
        AccountResolutionError = 2_724_315_840:
        IncorrectAccount NotEnoughAccounts TlvUninitialized TlvInitialized TooManyPubkeys InvalidPubkey
        AccountTypeNotAccountMeta SeedConfigsTooLarge NotEnoughBytesForSeed InvalidBytesForSeed InvalidSeedConfig
        InstructionDataTooSmall AccountNotFound CalculationFailure AccountDataNotFound AccountDataTooSmall
        AccountFetchFailed NotEnoughBytesForPubkeyData InvalidBytesForPubkeyData InvalidPubkeyDataConfig
    }
}
