//! Mints and token accounts, used in place.

use crate::state::AccountState;
use bytemuck::{Pod, Zeroable};
use solana_program::program_pack::IsInitialized;
use solana_program::pubkey::Pubkey;
use spl_pod::primitives::{PodBool, PodU64};

spl_pod::__pod_structs! {
    PodMint {
        mint_authority: PodCOption<Pubkey>,
        supply: PodU64,
        decimals: u8,
        is_initialized: PodBool,
        freeze_authority: PodCOption<Pubkey>,
    }
    PodAccount {
        mint: Pubkey,
        owner: Pubkey,
        amount: PodU64,
        delegate: PodCOption<Pubkey>,
        state: u8,
        is_native: PodCOption<PodU64>,
        delegated_amount: PodU64,
        close_authority: PodCOption<Pubkey>,
    }
}

impl IsInitialized for PodMint {
    fn is_initialized(&self) -> bool {
        self.is_initialized.into()
    }
}

impl IsInitialized for PodAccount {
    fn is_initialized(&self) -> bool {
        self.state == AccountState::Initialized as u8 || self.is_frozen()
    }
}

impl PodAccount {
    pub fn is_frozen(&self) -> bool {
        self.state == AccountState::Frozen as u8
    }

    pub fn is_native(&self) -> bool {
        self.is_native.is_some()
    }
}

/// `T` must have an alignment of one.
#[repr(C)]
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct PodCOption<T: Pod + Default> {
    pub option: [u8; 4],
    pub value: T,
}

unsafe impl<T: Pod + Default> Zeroable for PodCOption<T> {}
unsafe impl<T: Pod + Default> Pod for PodCOption<T> {}

impl<T: Pod + Default> PodCOption<T> {
    pub const NONE: [u8; 4] = [0; 4];
    pub const SOME: [u8; 4] = [1, 0, 0, 0];

    pub fn none() -> Self {
        Self::default()
    }

    pub const fn some(value: T) -> Self {
        Self { option: Self::SOME, value }
    }

    pub fn is_some(&self) -> bool {
        self.option == Self::SOME
    }

    pub fn is_none(&self) -> bool {
        self.option == Self::NONE
    }

    pub fn unwrap_or(self, default: T) -> T {
        self.ok_or(()).unwrap_or(default)
    }

    pub fn ok_or<E>(self, error: E) -> Result<T, E> {
        if self.is_some() {
            Ok(self.value)
        } else {
            Err(error)
        }
    }
}
