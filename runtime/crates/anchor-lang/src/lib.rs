//! Anchor, the framework that turns account declarations into checks.
//!
//! One crate serves versions 0.29 to 1. `anchor_v0_30`, `anchor_v0_31`, `anchor_v0_32` and `anchor_v1` are each set
//! from that version on. The procedural macros are in `runtime/compiler/anchor`, and call into `__private`.

pub mod accounts;
mod call;
mod constraints;
pub mod context;
mod cpi;
pub mod error;
mod error_code;
mod idl;
mod init;
mod load;
mod macros;
mod report;
pub mod system_program;
mod traits;

pub use accounts::program::ProgramData;
pub use borsh::{BorshDeserialize as AnchorDeserialize, BorshSerialize as AnchorSerialize};
pub use macros::procedural::*;
pub use traits::*;

/// The result of an instruction handler, and of most of Anchor's functions.
pub type Result<T> = std::result::Result<T, error::Error>;

#[cfg(not(anchor_v0_32))]
pub use ::solana_program;

/// The parts of `solana-program` that Anchor passes on.
#[cfg(anchor_v0_32)]
pub mod solana_program {
    pub use ::solana_program::{account_info, bpf_loader_upgradeable, clock, entrypoint, feature, instruction, log, msg};
    pub use ::solana_program::{program, program_error, program_memory, program_option, program_pack, pubkey, rent};
    pub use ::solana_program::{system_instruction, system_program, sysvar};
}

#[doc(hidden)]
pub mod event {
    /// What the instruction that `emit_cpi!` sends starts with.
    pub const EVENT_IX_TAG: u64 = 0x1d9a_cb51_2ea5_45e4;
    pub const EVENT_IX_TAG_LE: &[u8] = &[0xe4, 0x45, 0xa5, 0x2e, 0x51, 0xcb, 0x9a, 0x1d];
}

/// What nearly every program needs: `use anchor_lang::prelude::*;`.
pub mod prelude {
    #[cfg(anchor_v1)]
    pub use crate as anchor_lang;
    pub use crate::accounts::account::Account;
    pub use crate::accounts::account_loader::AccountLoader;
    pub use crate::accounts::interface::Interface;
    pub use crate::accounts::interface_account::InterfaceAccount;
    #[cfg(feature = "lazy-account")]
    pub use crate::accounts::lazy_account::LazyAccount;
    #[cfg(anchor_v1)]
    pub use crate::accounts::migration::Migration;
    pub use crate::accounts::program::Program;
    pub use crate::accounts::signer::Signer;
    pub use crate::accounts::system_account::SystemAccount;
    pub use crate::accounts::sysvar::Sysvar;
    pub use crate::accounts::unchecked_account::UncheckedAccount;
    pub use crate::context::{Context, CpiContext};
    pub use crate::error::*;
    pub use crate::macros::procedural::*;
    #[cfg(anchor_v0_32)]
    pub use crate::solana_program::*;
    pub use crate::system_program::System;
    #[cfg(anchor_v0_31)]
    pub use crate::Discriminator;
    pub use crate::{emit, err, error, event, source};
    pub use crate::{require, require_eq, require_gt, require_gte, require_keys_eq, require_keys_neq, require_neq};
    pub use crate::{AccountDeserialize, AccountSerialize, Accounts, AccountsClose, AccountsExit};
    pub use crate::{AnchorDeserialize, AnchorSerialize, Id, Key, Lamports, Owner, ProgramData, Result, Space};
    #[cfg(anchor_v1)]
    pub use crate::{DuplicateMutableAccountKeys, Owners};
    pub use crate::{ToAccountInfo, ToAccountInfos, ToAccountMetas};
    pub use ::solana_program::account_info::{next_account_info, AccountInfo};
    pub use ::solana_program::bpf_loader_upgradeable::UpgradeableLoaderState;
    pub use ::solana_program::instruction::AccountMeta;
    pub use ::solana_program::program_error::ProgramError;
    pub use ::solana_program::pubkey::Pubkey;
    pub use ::solana_program::sysvar::{clock::Clock, epoch_schedule::EpochSchedule, instructions::Instructions};
    pub use ::solana_program::sysvar::{rent::Rent, rewards::Rewards, slot_hashes::SlotHashes};
    pub use ::solana_program::sysvar::{slot_history::SlotHistory, stake_history::StakeHistory, Sysvar as SolanaSysvar};
    pub use ::solana_program::{msg, pubkey};
    pub use {borsh, thiserror};
}

pub use ::solana_program::pubkey;

/// What generated code calls.
#[doc(hidden)]
pub mod __private {
    pub use crate::accounts::account::{read_account, read_account_body, write_account};
    pub use crate::accounts::account_loader::{read_zero_copy, ZeroCopyAccessor};
    pub use crate::call::*;
    pub use crate::constraints::*;
    pub use crate::cpi::*;
    pub use crate::error_code::{descriptions as errors, Description};
    pub use crate::init::*;
    pub use crate::load::*;
    pub use crate::report::{raise, thrown, ErrorEnum};
    pub use ::solana_program::account_info::AccountInfo;
    pub use ::solana_program::instruction::AccountMeta;
    pub use ::solana_program::program_error::ProgramResult;
    pub use ::solana_program::pubkey::Pubkey;
    pub use ::solana_program::{entrypoint, log};
    pub use std::cell::{Ref, RefMut};
    pub use std::option::Option::{self, None, Some};
    pub use std::result::Result::{Err, Ok};
    pub use std::{clone::Clone, convert::From, default::Default, fmt, format, io::Write};
    pub use std::{marker::Copy, string::String, vec::Vec};
    pub use {borsh, bytemuck};

    pub mod idl {
        pub use crate::idl::*;
    }

    pub type Reallocs = std::collections::BTreeSet<Pubkey>;

    pub const fn max(a: usize, b: usize) -> usize {
        if a > b {
            a
        } else {
            b
        }
    }
}
