//! The interface of a program that Token-2022 calls on every transfer of a mint.

use solana_program::pubkey::Pubkey;

pub use solana_program::{self, account_info as solana_account_info, instruction as solana_instruction};
pub use solana_program::{program_error as solana_program_error, pubkey as solana_pubkey};

pub const NAMESPACE: &str = "spl-transfer-hook-interface";
const EXTRA_ACCOUNT_METAS_SEED: &[u8] = b"extra-account-metas";

/// The account that lists the further accounts that the hook needs for a mint.
pub fn get_extra_account_metas_address(mint: &Pubkey, program_id: &Pubkey) -> Pubkey {
    get_extra_account_metas_address_and_bump_seed(mint, program_id).0
}

pub fn get_extra_account_metas_address_and_bump_seed(mint: &Pubkey, program_id: &Pubkey) -> (Pubkey, u8) {
    Pubkey::find_program_address(&collect_extra_account_metas_seeds(mint), program_id)
}

pub fn collect_extra_account_metas_seeds(mint: &Pubkey) -> [&[u8]; 2] {
    [EXTRA_ACCOUNT_METAS_SEED, mint.as_ref()]
}

pub fn collect_extra_account_metas_signer_seeds<'a>(mint: &'a Pubkey, bump_seed: &'a [u8]) -> [&'a [u8]; 3] {
    [EXTRA_ACCOUNT_METAS_SEED, mint.as_ref(), bump_seed]
}

pub mod error {
    solana_program::__custom_errors! {
        TransferHookError = 2_110_272_652:
        IncorrectAccount MintHasNoMintAuthority IncorrectMintAuthority ProgramCalledOutsideOfTransfer
    }
}

pub mod instruction {
    use solana_program::__private::{assemble, Role::*};
    use solana_program::instruction::{AccountMeta, Instruction};
    use solana_program::program_error::ProgramError;
    use solana_program::pubkey::Pubkey;
    use spl_discriminator::SplDiscriminate;
    use spl_pod::slice::PodSlice;
    use spl_tlv_account_resolution::account::ExtraAccountMeta;

    #[derive(SplDiscriminate)]
    #[discriminator_hash_input("spl-transfer-hook-interface:execute")]
    pub struct ExecuteInstruction;

    #[derive(SplDiscriminate)]
    #[discriminator_hash_input("spl-transfer-hook-interface:initialize-extra-account-metas")]
    pub struct InitializeExtraAccountMetaListInstruction;

    #[derive(SplDiscriminate)]
    #[discriminator_hash_input("spl-transfer-hook-interface:update-extra-account-metas")]
    pub struct UpdateExtraAccountMetaListInstruction;

    const EXECUTE: &[u8] = ExecuteInstruction::SPL_DISCRIMINATOR_SLICE;
    const INITIALIZE: &[u8] = InitializeExtraAccountMetaListInstruction::SPL_DISCRIMINATOR_SLICE;
    const UPDATE: &[u8] = UpdateExtraAccountMetaListInstruction::SPL_DISCRIMINATOR_SLICE;

    #[derive(Debug, Clone, PartialEq)]
    pub enum TransferHookInstruction {
        Execute { amount: u64 },
        InitializeExtraAccountMetaList { extra_account_metas: Vec<ExtraAccountMeta> },
        UpdateExtraAccountMetaList { extra_account_metas: Vec<ExtraAccountMeta> },
    }

    impl TransferHookInstruction {
        pub fn unpack(input: &[u8]) -> Result<Self, ProgramError> {
            if let Some(rest) = input.strip_prefix(INITIALIZE) {
                return Ok(Self::InitializeExtraAccountMetaList { extra_account_metas: PodSlice::unpack(rest)?.to_vec() });
            }
            if let Some(rest) = input.strip_prefix(UPDATE) {
                return Ok(Self::UpdateExtraAccountMetaList { extra_account_metas: PodSlice::unpack(rest)?.to_vec() });
            }
            match input.strip_prefix(EXECUTE).and_then(|rest| rest.get(..8)) {
                Some(amount) => Ok(Self::Execute { amount: bytemuck::pod_read_unaligned(amount) }),
                None => Err(ProgramError::InvalidInstructionData),
            }
        }

        pub fn pack(&self) -> Vec<u8> {
            match self {
                Self::Execute { amount } => [EXECUTE, &amount.to_le_bytes()].concat(),
                Self::InitializeExtraAccountMetaList { extra_account_metas } => with_list(INITIALIZE, extra_account_metas),
                Self::UpdateExtraAccountMetaList { extra_account_metas } => with_list(UPDATE, extra_account_metas),
            }
        }
    }

    fn with_list(discriminator: &[u8], metas: &[ExtraAccountMeta]) -> Vec<u8> {
        [discriminator, &(metas.len() as u32).to_le_bytes(), bytemuck::cast_slice(metas)].concat()
    }

    pub fn execute(program_id: &Pubkey, source: &Pubkey, mint: &Pubkey, destination: &Pubkey, authority: &Pubkey, amount: u64) -> Instruction {
        let keys = [(source, Readonly), (mint, Readonly), (destination, Readonly), (authority, Readonly)];
        assemble(program_id, &keys, &[], &[EXECUTE, &amount.to_le_bytes()])
    }

    pub fn execute_with_extra_account_metas(
        program_id: &Pubkey,
        source: &Pubkey,
        mint: &Pubkey,
        destination: &Pubkey,
        authority: &Pubkey,
        list: &Pubkey,
        additional_accounts: &[AccountMeta],
        amount: u64,
    ) -> Instruction {
        let mut instruction = execute(program_id, source, mint, destination, authority, amount);
        instruction.accounts.push(AccountMeta::new_readonly(*list, false));
        instruction.accounts.extend_from_slice(additional_accounts);
        instruction
    }

    pub fn initialize_extra_account_meta_list(program_id: &Pubkey, list: &Pubkey, mint: &Pubkey, authority: &Pubkey, metas: &[ExtraAccountMeta]) -> Instruction {
        let keys = [(list, Writable), (mint, Readonly), (authority, Signer), (&solana_program::system_program::ID, Readonly)];
        assemble(program_id, &keys, &[], &[&with_list(INITIALIZE, metas)])
    }

    pub fn update_extra_account_meta_list(program_id: &Pubkey, list: &Pubkey, mint: &Pubkey, authority: &Pubkey, metas: &[ExtraAccountMeta]) -> Instruction {
        assemble(program_id, &[(list, Writable), (mint, Readonly), (authority, Signer)], &[], &[&with_list(UPDATE, metas)])
    }
}

pub mod onchain {
    use crate::error::TransferHookError;
    use crate::instruction::{execute, ExecuteInstruction};
    use solana_program::account_info::AccountInfo;
    use solana_program::instruction::{AccountMeta, Instruction};
    use solana_program::program_error::ProgramResult;
    use solana_program::pubkey::Pubkey;
    use spl_tlv_account_resolution::state::ExtraAccountMetaList;

    /// Adds to a transfer the accounts that the mint's hook needs, taken from `available`.
    pub fn add_extra_accounts_for_execute_cpi<'a>(
        transfer: &mut Instruction,
        transfer_accounts: &mut Vec<AccountInfo<'a>>,
        program_id: &Pubkey,
        source: AccountInfo<'a>,
        mint: AccountInfo<'a>,
        destination: AccountInfo<'a>,
        authority: AccountInfo<'a>,
        amount: u64,
        available: &[AccountInfo<'a>],
    ) -> ProgramResult {
        let find = |key: &Pubkey| available.iter().find(|account| account.key == key);
        let program = find(program_id).ok_or(TransferHookError::IncorrectAccount)?;
        if let Some(list) = find(&crate::get_extra_account_metas_address(mint.key, program_id)) {
            let mut hook = execute(program_id, source.key, mint.key, destination.key, authority.key, amount);
            hook.accounts.push(AccountMeta::new_readonly(*list.key, false));
            let mut accounts = vec![source, mint, destination, authority, list.clone()];
            let known = accounts.len();
            ExtraAccountMetaList::add_to_cpi_instruction::<ExecuteInstruction>(&mut hook, &mut accounts, &list.try_borrow_data()?, available)?;
            transfer.accounts.extend_from_slice(&hook.accounts[known..]);
            transfer_accounts.extend_from_slice(&accounts[known..]);
            transfer.accounts.push(AccountMeta::new_readonly(*list.key, false));
            transfer_accounts.push(list.clone());
        }
        transfer.accounts.push(AccountMeta::new_readonly(*program_id, false));
        transfer_accounts.push(program.clone());
        Ok(())
    }
}
