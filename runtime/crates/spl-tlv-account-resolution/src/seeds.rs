use crate::error::AccountResolutionError;
use solana_program::program_error::ProgramError;

/// Where one seed of a derived address comes from.
#[derive(Debug, Clone, PartialEq)]
pub enum Seed {
    Uninitialized,
    Literal { bytes: Vec<u8> },
    InstructionData { index: u8, length: u8 },
    AccountKey { index: u8 },
    AccountData { account_index: u8, data_index: u8, length: u8 },
}

impl Seed {
    fn encoded(&self) -> Vec<u8> {
        match *self {
            Self::Uninitialized => Vec::new(),
            Self::Literal { ref bytes } => [&[1, bytes.len() as u8][..], &bytes[..]].concat(),
            Self::InstructionData { index, length } => vec![2, index, length],
            Self::AccountKey { index } => vec![3, index],
            Self::AccountData { account_index, data_index, length } => vec![4, account_index, data_index, length],
        }
    }

    pub fn tlv_size(&self) -> u8 {
        self.encoded().len() as u8
    }

    pub fn pack_into_address_config(seeds: &[Self]) -> Result<[u8; 32], ProgramError> {
        let mut config = [0; 32];
        let mut start = 0;
        for seed in seeds {
            let bytes = seed.encoded();
            if bytes.is_empty() {
                return Err(AccountResolutionError::InvalidSeedConfig.into());
            }
            let room = config.get_mut(start..start + bytes.len()).ok_or(AccountResolutionError::SeedConfigsTooLarge)?;
            room.copy_from_slice(&bytes);
            start += bytes.len();
        }
        Ok(config)
    }

    pub fn unpack(bytes: &[u8]) -> Result<Self, ProgramError> {
        Ok(match *bytes {
            [0, ..] => Self::Uninitialized,
            [1, length, ref rest @ ..] if rest.len() >= length as usize => Self::Literal { bytes: rest[..length as usize].to_vec() },
            [2, index, length, ..] => Self::InstructionData { index, length },
            [3, index, ..] => Self::AccountKey { index },
            [4, account_index, data_index, length, ..] => Self::AccountData { account_index, data_index, length },
            [1..=4, ..] => return Err(AccountResolutionError::InvalidBytesForSeed.into()),
            _ => return Err(ProgramError::InvalidAccountData),
        })
    }

    pub fn unpack_address_config(config: &[u8; 32]) -> Result<Vec<Self>, ProgramError> {
        let mut seeds = Vec::new();
        let mut start = 0;
        while start < config.len() && config[start] != 0 {
            let seed = Self::unpack(&config[start..])?;
            start += seed.tlv_size() as usize;
            seeds.push(seed);
        }
        Ok(seeds)
    }
}

/// Where a whole address comes from.
#[derive(Debug, Clone, PartialEq)]
pub enum PubkeyData {
    Uninitialized,
    InstructionData { index: u8 },
    AccountData { account_index: u8, data_index: u8 },
}

impl PubkeyData {
    pub fn pack_into_address_config(source: &Self) -> Result<[u8; 32], ProgramError> {
        let head = match *source {
            Self::Uninitialized => return Err(AccountResolutionError::InvalidPubkeyDataConfig.into()),
            Self::InstructionData { index } => [1, index, 0],
            Self::AccountData { account_index, data_index } => [2, account_index, data_index],
        };
        let mut config = [0; 32];
        config[..3].copy_from_slice(&head);
        Ok(config)
    }

    pub fn unpack(bytes: &[u8]) -> Result<Self, ProgramError> {
        match *bytes {
            [0, ..] => Ok(Self::Uninitialized),
            [1, index, ..] => Ok(Self::InstructionData { index }),
            [2, account_index, data_index, ..] => Ok(Self::AccountData { account_index, data_index }),
            [1 | 2, ..] => Err(AccountResolutionError::InvalidBytesForPubkeyData.into()),
            _ => Err(ProgramError::InvalidAccountData),
        }
    }
}
