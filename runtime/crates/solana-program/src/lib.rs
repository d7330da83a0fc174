//! The base library of Solana programs: accounts, addresses, instructions, system variables and syscalls.
//!
//! One crate serves versions 1.16 to 4. It holds the union of their APIs, and `solana_v2` to `solana_v4`, each set
//! from that version on, choose where they conflict.

pub mod account_info;
mod base58;
pub mod bpf_loader_upgradeable;
pub mod clock;
pub mod entrypoint;
pub mod epoch_schedule;
pub mod hash;
pub mod instruction;
pub mod log;
pub mod program;
pub mod program_error;
pub mod program_memory;
pub mod program_option;
pub mod program_pack;
pub mod pubkey;
pub mod rent;
pub mod sdk_ids;
pub mod secp256k1_recover;
pub mod serialize_utils;
pub mod syscalls;
pub mod system_instruction;
pub mod sysvar;

pub use hash::{blake3, keccak};
pub use sdk_ids::{bpf_loader, bpf_loader_deprecated, ed25519_program, incinerator, secp256k1_program, system_program};
pub use sysvar::{epoch_rewards, last_restart_slot, slot_hashes, slot_history, stake_history};

#[doc(hidden)]
pub mod __private {
    pub use crate::instruction::{assemble, Role};
    pub use crate::base58::encode as encode_base58;
    pub use crate::program::{call, CallAccount};
    pub use std::format_args;

    /// `address!(Type, "base58")` decodes while compiling; any other expression is left as it is.
    #[builtin_macro = "solana::address"]
    macro_rules! address { () => {}; }
}

/// The address written in base 58, decoded while compiling.
#[macro_export]
macro_rules! pubkey {
    ($address:expr $(,)?) => {
        $crate::__private::address!($crate::pubkey::Pubkey, $address)
    };
}

/// Declares the address of a program or account as `ID`, with `id()` and `check_id()`.
#[macro_export]
macro_rules! declare_id {
    ($address:expr $(,)?) => {
        /// The declared address.
        pub const ID: $crate::pubkey::Pubkey = $crate::__private::address!($crate::pubkey::Pubkey, $address);

        /// Whether `id` is the declared address.
        pub fn check_id(id: &$crate::pubkey::Pubkey) -> bool {
            *id == ID
        }

        /// The declared address.
        pub const fn id() -> $crate::pubkey::Pubkey {
            ID
        }
    };
}

/// Declares an interface's errors, which are numbered from `$first` and displayed by name.
#[doc(hidden)]
#[macro_export]
macro_rules! __custom_errors {
    ($name:ident = $first:literal: $head:ident $($variant:ident)*) => {
        #[derive(Debug, Clone, PartialEq, Eq)]
        #[repr(u32)]
        pub enum $name {
            $head = $first,
            $($variant,)*
        }

        impl From<$name> for $crate::program_error::ProgramError {
            fn from(error: $name) -> Self {
                Self::Custom(error as u32)
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(self, f)
            }
        }

        impl std::error::Error for $name {}
    };
}

pub mod native_token {
    pub const LAMPORTS_PER_SOL: u64 = 1_000_000_000;

    pub fn lamports_to_sol(lamports: u64) -> f64 {
        lamports as f64 / LAMPORTS_PER_SOL as f64
    }

    pub fn sol_to_lamports(sol: f64) -> u64 {
        (sol * LAMPORTS_PER_SOL as f64) as u64
    }
}

pub mod compute_units {
    pub fn sol_remaining_compute_units() -> u64 {
        unsafe { crate::syscalls::sol_remaining_compute_units() }
    }
}

pub mod borsh1 {
    use ::borsh::{BorshDeserialize, BorshSerialize};
    use std::io::Result;

    /// Reads a value from the front of `data`, and ignores the rest.
    pub fn try_from_slice_unchecked<T: BorshDeserialize>(mut data: &[u8]) -> Result<T> {
        T::deserialize(&mut data)
    }

    pub fn get_instance_packed_len<T: BorshSerialize>(instance: &T) -> Result<usize> {
        ::borsh::object_length(instance)
    }
}

#[cfg(not(solana_v2))]
pub use borsh1 as borsh;
pub use borsh1 as borsh0_10;
pub use borsh1 as borsh0_9;

pub mod decode_error {
    pub trait DecodeError<E> {
        fn type_of() -> &'static str;
    }
}

pub mod sanitize {
    #[derive(Debug, Clone, PartialEq, Eq)]
    pub enum SanitizeError {
        IndexOutOfBounds,
        ValueOutOfBounds,
        InvalidValue,
    }
}

pub mod feature {
    pub use crate::sdk_ids::feature::{check_id, id, ID};

    #[derive(Debug, Default, PartialEq, Eq)]
    pub struct Feature {
        pub activated_at: Option<u64>,
    }
}
