use crate::error::AccountResolutionError;
use crate::seeds::{PubkeyData, Seed};
use solana_program::account_info::AccountInfo;
use solana_program::instruction::AccountMeta;
use solana_program::program_error::ProgramError;
use solana_program::pubkey::Pubkey;
use spl_pod::primitives::PodBool;

type Result<T> = std::result::Result<T, ProgramError>;

// The values of `discriminator`.
const FIXED: u8 = 0;
const DERIVED: u8 = 1;
const FROM_DATA: u8 = 2;
/// Added to the index of the program that derives the address.
const DERIVED_BY_OTHER: u8 = 128;

spl_pod::__pod_structs! {
    /// An account whose address is fixed, or is worked out from the instruction.
    ExtraAccountMeta { discriminator: u8, address_config: [u8; 32], is_signer: PodBool, is_writable: PodBool }
}

impl ExtraAccountMeta {
    fn new(discriminator: u8, address_config: [u8; 32], is_signer: bool, is_writable: bool) -> Self {
        Self { discriminator, address_config, is_signer: is_signer.into(), is_writable: is_writable.into() }
    }

    pub fn new_with_pubkey(pubkey: &Pubkey, is_signer: bool, is_writable: bool) -> Result<Self> {
        Ok(Self::new(FIXED, pubkey.to_bytes(), is_signer, is_writable))
    }

    pub fn new_with_seeds(seeds: &[Seed], is_signer: bool, is_writable: bool) -> Result<Self> {
        Ok(Self::new(DERIVED, Seed::pack_into_address_config(seeds)?, is_signer, is_writable))
    }

    pub fn new_with_pubkey_data(source: &PubkeyData, is_signer: bool, is_writable: bool) -> Result<Self> {
        Ok(Self::new(FROM_DATA, PubkeyData::pack_into_address_config(source)?, is_signer, is_writable))
    }

    pub fn new_external_pda_with_seeds(program_index: u8, seeds: &[Seed], is_signer: bool, is_writable: bool) -> Result<Self> {
        let discriminator = program_index.checked_add(DERIVED_BY_OTHER).ok_or(AccountResolutionError::InvalidSeedConfig)?;
        Ok(Self::new(discriminator, Seed::pack_into_address_config(seeds)?, is_signer, is_writable))
    }

    /// `account_at` gives the address and data of the instruction's account at an index.
    pub fn resolve<'a, F>(&self, instruction_data: &[u8], program_id: &Pubkey, account_at: F) -> Result<AccountMeta>
    where
        F: Fn(usize) -> Option<(&'a Pubkey, Option<&'a [u8]>)>,
    {
        let account = |index: u8| account_at(index as usize).ok_or(AccountResolutionError::AccountNotFound);
        let argument = |start: u8, length: u8| {
            part(instruction_data, start, length).ok_or(AccountResolutionError::InstructionDataTooSmall)
        };
        let stored = |index: u8, start: u8, length: u8| {
            let data = account(index)?.1.ok_or(AccountResolutionError::AccountDataNotFound)?;
            part(data, start, length).ok_or(AccountResolutionError::AccountDataTooSmall)
        };
        let pubkey = match self.discriminator {
            FIXED => Pubkey::new_from_array(self.address_config),
            FROM_DATA => Pubkey::new(match PubkeyData::unpack(&self.address_config)? {
                PubkeyData::Uninitialized => return Err(ProgramError::InvalidAccountData),
                PubkeyData::InstructionData { index } => argument(index, 32)?,
                PubkeyData::AccountData { account_index, data_index } => stored(account_index, data_index, 32)?,
            }),
            kind @ (DERIVED | DERIVED_BY_OTHER..) => {
                let program_id = if kind == DERIVED { program_id } else { account(kind - DERIVED_BY_OTHER)?.0 };
                let sources = Seed::unpack_address_config(&self.address_config)?;
                let mut seeds: Vec<&[u8]> = Vec::with_capacity(sources.len());
                for source in &sources {
                    seeds.push(match *source {
                        Seed::Uninitialized => continue,
                        Seed::Literal { ref bytes } => bytes,
                        Seed::InstructionData { index, length } => argument(index, length)?,
                        Seed::AccountKey { index } => account(index)?.0.as_ref(),
                        Seed::AccountData { account_index, data_index, length } => stored(account_index, data_index, length)?,
                    });
                }
                Pubkey::find_program_address(&seeds, program_id).0
            }
            _ => return Err(ProgramError::InvalidAccountData),
        };
        Ok(AccountMeta { pubkey, is_signer: self.is_signer.into(), is_writable: self.is_writable.into() })
    }
}

fn part(bytes: &[u8], start: u8, length: u8) -> Option<&[u8]> {
    bytes.get(start as usize..start as usize + length as usize)
}

impl From<&AccountMeta> for ExtraAccountMeta {
    fn from(meta: &AccountMeta) -> Self {
        Self::new(FIXED, meta.pubkey.to_bytes(), meta.is_signer, meta.is_writable)
    }
}

impl From<AccountMeta> for ExtraAccountMeta {
    fn from(meta: AccountMeta) -> Self {
        Self::from(&meta)
    }
}

impl From<&AccountInfo<'_>> for ExtraAccountMeta {
    fn from(account: &AccountInfo) -> Self {
        Self::new(FIXED, account.key.to_bytes(), account.is_signer, account.is_writable)
    }
}

impl From<AccountInfo<'_>> for ExtraAccountMeta {
    fn from(account: AccountInfo) -> Self {
        Self::from(&account)
    }
}

impl TryFrom<&ExtraAccountMeta> for AccountMeta {
    type Error = ProgramError;

    fn try_from(meta: &ExtraAccountMeta) -> Result<Self> {
        if meta.discriminator != FIXED {
            return Err(AccountResolutionError::AccountTypeNotAccountMeta.into());
        }
        let pubkey = Pubkey::new_from_array(meta.address_config);
        Ok(AccountMeta { pubkey, is_signer: meta.is_signer.into(), is_writable: meta.is_writable.into() })
    }
}
