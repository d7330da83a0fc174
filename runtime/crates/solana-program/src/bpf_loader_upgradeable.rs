//! The loader that owns deployed programs.

use crate::instruction::{AccountMeta, Instruction};
use crate::pubkey::Pubkey;
use crate::sysvar;
use borsh::BorshDeserialize;

pub use crate::sdk_ids::bpf_loader_upgradeable::{check_id, id, ID};

/// What one of the loader's accounts starts with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UpgradeableLoaderState {
    Uninitialized,
    Buffer { authority_address: Option<Pubkey> },
    Program { programdata_address: Pubkey },
    ProgramData { slot: u64, upgrade_authority_address: Option<Pubkey> },
}

impl UpgradeableLoaderState {
    pub const fn size_of_uninitialized() -> usize {
        4
    }

    pub const fn size_of_buffer_metadata() -> usize {
        37
    }

    pub const fn size_of_programdata_metadata() -> usize {
        45
    }

    pub const fn size_of_program() -> usize {
        36
    }

    pub const fn size_of_buffer(program_len: usize) -> usize {
        Self::size_of_buffer_metadata().saturating_add(program_len)
    }

    pub const fn size_of_programdata(program_len: usize) -> usize {
        Self::size_of_programdata_metadata().saturating_add(program_len)
    }

    #[doc(hidden)]
    pub fn read(mut data: &[u8]) -> Option<Self> {
        fn next<T: BorshDeserialize>(data: &mut &[u8]) -> Option<T> {
            T::deserialize(data).ok()
        }
        let data = &mut data;
        Some(match next::<u32>(data)? {
            0 => Self::Uninitialized,
            1 => Self::Buffer { authority_address: next(data)? },
            2 => Self::Program { programdata_address: next(data)? },
            3 => Self::ProgramData { slot: next(data)?, upgrade_authority_address: next(data)? },
            _ => return None,
        })
    }
}

/// The address of the account that holds a program's code and upgrade authority.
pub fn get_program_data_address(program: &Pubkey) -> Pubkey {
    Pubkey::find_program_address(&[program.as_ref()], &ID).0
}

fn instruction(tag: u32, accounts: Vec<AccountMeta>) -> Instruction {
    Instruction::new_with_bytes(ID, &tag.to_le_bytes(), accounts)
}

pub fn upgrade(program: &Pubkey, buffer: &Pubkey, authority: &Pubkey, spill: &Pubkey) -> Instruction {
    let accounts = vec![
        AccountMeta::new(get_program_data_address(program), false),
        AccountMeta::new(*program, false),
        AccountMeta::new(*buffer, false),
        AccountMeta::new(*spill, false),
        AccountMeta::new_readonly(sysvar::rent::ID, false),
        AccountMeta::new_readonly(sysvar::clock::ID, false),
        AccountMeta::new_readonly(*authority, true),
    ];
    instruction(3, accounts)
}

fn set_authority(account: Pubkey, authority: &Pubkey, new_authority: Option<&Pubkey>) -> Instruction {
    let mut accounts = vec![AccountMeta::new(account, false), AccountMeta::new_readonly(*authority, true)];
    accounts.extend(new_authority.map(|key| AccountMeta::new_readonly(*key, false)));
    instruction(4, accounts)
}

pub fn set_buffer_authority(buffer: &Pubkey, authority: &Pubkey, new_authority: &Pubkey) -> Instruction {
    set_authority(*buffer, authority, Some(new_authority))
}

/// With no new authority the program can never be changed again.
pub fn set_upgrade_authority(program: &Pubkey, authority: &Pubkey, new_authority: Option<&Pubkey>) -> Instruction {
    set_authority(get_program_data_address(program), authority, new_authority)
}

pub fn close(account: &Pubkey, recipient: &Pubkey, authority: &Pubkey) -> Instruction {
    let accounts = vec![
        AccountMeta::new(*account, false),
        AccountMeta::new(*recipient, false),
        AccountMeta::new_readonly(*authority, true),
    ];
    instruction(5, accounts)
}
