//! The Token-2022 program: the Token program's accounts and instructions, and extensions to them.

#[path = "../../spl-token/src/base_instructions.rs"]
mod base_instructions;
pub mod extension;
pub mod instruction;
pub mod onchain;
pub mod pod;

use solana_program::program_error::{ProgramError, ProgramResult};
use solana_program::pubkey::Pubkey;

pub use solana_program;
pub use spl_token::{amount_to_ui_amount, state, ui_amount_to_amount};

solana_program::declare_id!("TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb");

pub fn check_program_account(program_id: &Pubkey) -> ProgramResult {
    match check_id(program_id) {
        true => Ok(()),
        false => Err(ProgramError::IncorrectProgramId),
    }
}

/// Accepts either token program.
pub fn check_spl_token_program_account(program_id: &Pubkey) -> ProgramResult {
    match spl_token::check_id(program_id) {
        true => Ok(()),
        false => check_program_account(program_id),
    }
}

use check_spl_token_program_account as check_base_program;

/// This program's mint of wrapped SOL.
pub mod native_mint {
    pub const DECIMALS: u8 = 9;
    solana_program::declare_id!("9pan9bMn5HatX4EJdBwg9VgCa7Uz5HL8N1m5D3NdXejP");
}

pub mod error {
    spl_token::__token_errors! {
        ExtensionTypeMismatch ExtensionBaseMismatch
        ExtensionAlreadyInitialized ConfidentialTransferAccountHasBalance ConfidentialTransferAccountNotApproved
        ConfidentialTransferDepositsAndTransfersDisabled ConfidentialTransferElGamalPubkeyMismatch
        ConfidentialTransferBalanceMismatch MintHasSupply NoAuthorityExists TransferFeeExceedsMaximum
        MintRequiredForTransfer FeeMismatch FeeParametersMismatch ImmutableOwner AccountHasWithheldTransferFees NoMemo
        NonTransferable NonTransferableNeedsImmutableOwnership MaximumPendingBalanceCreditCounterExceeded
        MaximumDepositAmountExceeded CpiGuardSettingsLocked CpiGuardTransferBlocked CpiGuardBurnBlocked
        CpiGuardCloseAccountBlocked CpiGuardApproveBlocked CpiGuardSetAuthorityBlocked CpiGuardOwnerChangeBlocked
        ExtensionNotFound NonConfidentialTransfersDisabled ConfidentialTransferFeeAccountHasWithheldFee
        InvalidExtensionCombination InvalidLengthForAlloc AccountDecryption ProofGeneration
        InvalidProofInstructionOffset HarvestToMintDisabled SplitProofContextStateAccountsNotSupported
        NotEnoughProofContextStateAccounts MalformedCiphertext CiphertextArithmeticFailed PedersenCommitmentMismatch
        RangeProofLengthMismatch IllegalBitLength FeeCalculation IllegalMintBurnConversion InvalidScale MintPaused
        PendingBalanceNonZero
    }
}
