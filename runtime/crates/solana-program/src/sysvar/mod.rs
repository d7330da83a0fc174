//! System variables: the cluster's state, which programs read by syscall or from accounts.

pub mod instructions;

use crate::account_info::AccountInfo;
use crate::program_error::ProgramError;
use crate::pubkey::Pubkey;
use crate::syscalls;
use borsh::BorshDeserialize;
use std::mem::MaybeUninit;

pub use crate::sdk_ids::sysvar::{check_id, id, recent_blockhashes, ID};
/// Version 3 moved `from_account_info` here. One trait serves as both.
pub use Sysvar as SysvarSerialize;

pub trait SysvarId {
    fn id() -> Pubkey;
    fn check_id(address: &Pubkey) -> bool;
}

pub trait Sysvar: SysvarId + Default + Sized {
    /// Reads the variable without needing its account.
    fn get() -> Result<Self, ProgramError> {
        Err(ProgramError::UnsupportedSysvar)
    }

    /// Reads the variable from its account, whose address is checked.
    fn from_account_info(_account: &AccountInfo) -> Result<Self, ProgramError> {
        Err(ProgramError::UnsupportedSysvar)
    }

    /// The length of the account's data.
    fn size_of() -> usize;
}

fn read_account<T: SysvarId + BorshDeserialize>(account: &AccountInfo) -> Result<T, ProgramError> {
    if !T::check_id(account.key) {
        return Err(ProgramError::InvalidArgument);
    }
    T::deserialize(&mut &account.data.borrow()[..]).map_err(|_| ProgramError::InvalidArgument)
}

/// Reads part of any system variable's account.
pub fn get_sysvar(target: &mut [u8], address: &Pubkey, offset: u64, length: u64) -> Result<(), ProgramError> {
    if (target.len() as u64) < length {
        return Err(ProgramError::InvalidArgument);
    }
    match unsafe { syscalls::sol_get_sysvar(address.as_array().as_ptr(), target.as_mut_ptr(), offset, length) } {
        0 => Ok(()),
        1 => Err(ProgramError::InvalidArgument),
        _ => Err(ProgramError::UnsupportedSysvar),
    }
}

macro_rules! sysvar_id {
    ($module:ident $type:ty) => {
        pub use crate::sdk_ids::sysvar::$module::{check_id, id, ID};

        impl super::SysvarId for $type {
            fn id() -> crate::pubkey::Pubkey {
                ID
            }

            fn check_id(address: &crate::pubkey::Pubkey) -> bool {
                check_id(address)
            }
        }
    };
}

macro_rules! sysvar {
    ($module:ident $type:ty, $size:literal $(, $syscall:ident)?) => {
        sysvar_id!($module $type);

        impl super::Sysvar for $type {
            fn size_of() -> usize {
                $size
            }

            $(
                #[inline]
                fn get() -> Result<Self, super::ProgramError> {
                    let mut value = super::MaybeUninit::<Self>::uninit();
                    // These syscalls end the program rather than fail.
                    unsafe {
                        super::syscalls::$syscall(value.as_mut_ptr() as *mut u8);
                        Ok(value.assume_init())
                    }
                }

                fn from_account_info(account: &super::AccountInfo) -> Result<Self, super::ProgramError> {
                    super::read_account(account)
                }
            )?
        }
    };
}

pub mod clock {
    pub use crate::clock::Clock;
    sysvar!(clock Clock, 40, sol_get_clock_sysvar);
}

pub mod rent {
    pub use crate::rent::Rent;
    sysvar!(rent Rent, 17, sol_get_rent_sysvar);
}

pub mod epoch_schedule {
    pub use crate::epoch_schedule::EpochSchedule;
    sysvar!(epoch_schedule EpochSchedule, 33, sol_get_epoch_schedule_sysvar);
}

pub mod last_restart_slot {
    #[repr(C)]
    #[derive(Debug, Clone, Default, PartialEq, Eq, borsh::BorshDeserialize)]
    pub struct LastRestartSlot {
        pub last_restart_slot: u64,
    }

    sysvar!(last_restart_slot LastRestartSlot, 8, sol_get_last_restart_slot);
}

pub mod epoch_rewards {
    #[repr(C, align(16))]
    #[derive(Debug, Clone, Default, PartialEq, Eq, borsh::BorshDeserialize)]
    pub struct EpochRewards {
        pub distribution_starting_block_height: u64,
        pub num_partitions: u64,
        pub parent_blockhash: crate::hash::Hash,
        pub total_points: u128,
        pub total_rewards: u64,
        pub distributed_rewards: u64,
        pub active: bool,
    }

    sysvar!(epoch_rewards EpochRewards, 81, sol_get_epoch_rewards_sysvar);
}

pub mod rewards {
    /// No longer kept by clusters.
    #[derive(Debug, Default, PartialEq)]
    pub struct Rewards {
        pub validator_point_value: f64,
        pub unused: f64,
    }

    sysvar!(rewards Rewards, 16);
}

pub mod slot_hashes {
    pub type SlotHash = (u64, crate::hash::Hash);

    /// Too large to load: read the account's bytes, or use `get_sysvar`.
    #[derive(Debug, Default, PartialEq, Eq)]
    pub struct SlotHashes(Vec<SlotHash>);

    pub const MAX_ENTRIES: usize = 512;
    sysvar!(slot_hashes SlotHashes, 20_488);
}

pub mod slot_history {
    /// Too large to load: read the account's bytes.
    #[derive(Debug, Clone, Default, PartialEq, Eq)]
    pub struct SlotHistory {
        pub next_slot: u64,
    }

    sysvar!(slot_history SlotHistory, 131_097);
}

pub mod stake_history {
    use super::{AccountInfo, BorshDeserialize, ProgramError};

    #[derive(Debug, Clone, Default, PartialEq, Eq, BorshDeserialize)]
    pub struct StakeHistoryEntry {
        pub effective: u64,
        pub activating: u64,
        pub deactivating: u64,
    }

    /// The stake of recent epochs, newest first.
    #[derive(Debug, Clone, Default, PartialEq, Eq)]
    pub struct StakeHistory(Vec<(u64, StakeHistoryEntry)>);

    impl StakeHistory {
        pub fn get(&self, epoch: u64) -> Option<&StakeHistoryEntry> {
            self.0.iter().find(|entry| entry.0 == epoch).map(|entry| &entry.1)
        }
    }

    impl std::ops::Deref for StakeHistory {
        type Target = Vec<(u64, StakeHistoryEntry)>;

        fn deref(&self) -> &Self::Target {
            &self.0
        }
    }

    impl BorshDeserialize for StakeHistory {
        fn deserialize_reader<R: borsh::de::Source>(reader: &mut R) -> std::io::Result<Self> {
            let count = u64::deserialize_reader(reader)?;
            let mut entries = Vec::with_capacity(count as usize);
            for _ in 0..count {
                entries.push(BorshDeserialize::deserialize_reader(reader)?);
            }
            Ok(Self(entries))
        }
    }

    sysvar_id!(stake_history StakeHistory);

    impl super::Sysvar for StakeHistory {
        fn size_of() -> usize {
            16_392
        }

        fn from_account_info(account: &AccountInfo) -> Result<Self, ProgramError> {
            super::read_account(account)
        }
    }
}
