//! A fee on every transfer, withheld in the receiving account.

use super::{Extension, ExtensionType};
use spl_pod::optional_keys::OptionalNonZeroPubkey;
use spl_pod::primitives::{PodU16, PodU64};

pub const MAX_FEE_BASIS_POINTS: u16 = 10_000;
const WHOLE: u128 = MAX_FEE_BASIS_POINTS as u128;

spl_pod::__pod_structs! {
    /// The fee from `epoch` on.
    TransferFee { epoch: PodU64, maximum_fee: PodU64, transfer_fee_basis_points: PodU16 }
    TransferFeeConfig {
        transfer_fee_config_authority: OptionalNonZeroPubkey,
        withdraw_withheld_authority: OptionalNonZeroPubkey,
        withheld_amount: PodU64,
        older_transfer_fee: TransferFee,
        newer_transfer_fee: TransferFee,
    }
    TransferFeeAmount { withheld_amount: PodU64 }
}

impl Extension for TransferFeeConfig {
    const TYPE: ExtensionType = ExtensionType::TransferFeeConfig;
}

impl Extension for TransferFeeAmount {
    const TYPE: ExtensionType = ExtensionType::TransferFeeAmount;
}

impl TransferFee {
    fn rate(&self) -> u128 {
        u16::from(self.transfer_fee_basis_points) as u128
    }

    /// The fee on sending `amount`, rounded up.
    pub fn calculate_fee(&self, amount: u64) -> Option<u64> {
        let fee = u64::try_from((amount as u128 * self.rate()).div_ceil(WHOLE)).ok()?;
        Some(fee.min(self.maximum_fee.into()))
    }

    pub fn calculate_post_fee_amount(&self, amount: u64) -> Option<u64> {
        amount.checked_sub(self.calculate_fee(amount)?)
    }

    /// What to send so that `received` arrives.
    pub fn calculate_pre_fee_amount(&self, received: u64) -> Option<u64> {
        let maximum_fee = u64::from(self.maximum_fee);
        if received == 0 || self.rate() == 0 {
            return Some(received);
        }
        let uncapped = match WHOLE.checked_sub(self.rate())? {
            0 => u128::MAX,
            kept => (received as u128 * WHOLE).div_ceil(kept),
        };
        u64::try_from(uncapped.min(received as u128 + maximum_fee as u128)).ok()
    }

    pub fn calculate_inverse_fee(&self, received: u64) -> Option<u64> {
        self.calculate_fee(self.calculate_pre_fee_amount(received)?)
    }
}

impl TransferFeeConfig {
    pub fn get_epoch_fee(&self, epoch: u64) -> &TransferFee {
        if epoch >= u64::from(self.newer_transfer_fee.epoch) {
            &self.newer_transfer_fee
        } else {
            &self.older_transfer_fee
        }
    }

    pub fn calculate_epoch_fee(&self, epoch: u64, amount: u64) -> Option<u64> {
        self.get_epoch_fee(epoch).calculate_fee(amount)
    }

    pub fn calculate_inverse_epoch_fee(&self, epoch: u64, received: u64) -> Option<u64> {
        self.get_epoch_fee(epoch).calculate_inverse_fee(received)
    }
}

pub mod instruction {
    use crate::instruction::{build_2022, change, optional, set_up, Built, Signers};
    use solana_program::__private::{Role, Role::*};
    use solana_program::program_error::ProgramError;
    use solana_program::pubkey::Pubkey;

    pub fn initialize_transfer_fee_config(
        program_id: &Pubkey,
        mint: &Pubkey,
        config_authority: Option<&Pubkey>,
        withdraw_authority: Option<&Pubkey>,
        basis_points: u16,
        maximum_fee: u64,
    ) -> Built {
        let authorities = (optional(config_authority), optional(withdraw_authority));
        set_up(program_id, mint, &[&[26, 0], &authorities.0, &authorities.1, &basis_points.to_le_bytes(), &maximum_fee.to_le_bytes()])
    }

    pub fn transfer_checked_with_fee(
        program_id: &Pubkey,
        source: &Pubkey,
        mint: &Pubkey,
        destination: &Pubkey,
        authority: &Pubkey,
        signers: Signers,
        amount: u64,
        decimals: u8,
        fee: u64,
    ) -> Built {
        let keys = [(source, Writable), (mint, Readonly), (destination, Writable), (authority, Authority)];
        build_2022(program_id, &keys, signers, &[&[26, 1], &amount.to_le_bytes(), &[decimals], &fee.to_le_bytes()])
    }

    pub fn withdraw_withheld_tokens_from_mint(program_id: &Pubkey, mint: &Pubkey, destination: &Pubkey, authority: &Pubkey, signers: Signers) -> Built {
        build_2022(program_id, &[(mint, Writable), (destination, Writable), (authority, Authority)], signers, &[&[26, 2]])
    }

    fn with_sources<'a>(keys: &[(&'a Pubkey, Role)], sources: &[&'a Pubkey]) -> Vec<(&'a Pubkey, Role)> {
        keys.iter().copied().chain(sources.iter().map(|source| (*source, Writable))).collect()
    }

    pub fn withdraw_withheld_tokens_from_accounts(
        program_id: &Pubkey,
        mint: &Pubkey,
        destination: &Pubkey,
        authority: &Pubkey,
        signers: Signers,
        sources: &[&Pubkey],
    ) -> Built {
        let count = u8::try_from(sources.len()).map_err(|_| ProgramError::InvalidInstructionData)?;
        let keys = with_sources(&[(mint, Readonly), (destination, Writable), (authority, Authority)], sources);
        build_2022(program_id, &keys, signers, &[&[26, 3, count]])
    }

    pub fn harvest_withheld_tokens_to_mint(program_id: &Pubkey, mint: &Pubkey, sources: &[&Pubkey]) -> Built {
        build_2022(program_id, &with_sources(&[(mint, Writable)], sources), &[], &[&[26, 4]])
    }

    pub fn set_transfer_fee(program_id: &Pubkey, mint: &Pubkey, authority: &Pubkey, signers: Signers, basis_points: u16, maximum_fee: u64) -> Built {
        change(program_id, mint, authority, signers, &[&[26, 5], &basis_points.to_le_bytes(), &maximum_fee.to_le_bytes()])
    }
}
