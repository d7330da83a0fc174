//! The accounts of both token programs, without Token-2022's extensions.

use crate::instruction::MAX_SIGNERS;
use solana_program::program_error::ProgramError;
use solana_program::program_option::COption;
use solana_program::program_pack::{IsInitialized, Pack, Sealed};
use solana_program::pubkey::Pubkey;

/// A kind of token.
#[repr(C)]
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Mint {
    /// Who may mint more. Without one the supply is fixed.
    pub mint_authority: COption<Pubkey>,
    pub supply: u64,
    /// Where the decimal point goes when an amount is shown.
    pub decimals: u8,
    pub is_initialized: bool,
    pub freeze_authority: COption<Pubkey>,
}

/// A balance of one kind of token.
#[repr(C)]
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Account {
    pub mint: Pubkey,
    /// Who may spend the tokens. The account itself belongs to the token program.
    pub owner: Pubkey,
    pub amount: u64,
    /// Who else may spend up to `delegated_amount`.
    pub delegate: COption<Pubkey>,
    pub state: AccountState,
    /// For wrapped SOL, the lamports kept for rent.
    pub is_native: COption<u64>,
    pub delegated_amount: u64,
    pub close_authority: COption<Pubkey>,
}

#[repr(u8)]
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum AccountState {
    #[default]
    Uninitialized,
    Initialized,
    Frozen,
}

/// An authority that signs when `m` of its `n` signers do.
#[repr(C)]
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Multisig {
    pub m: u8,
    pub n: u8,
    pub is_initialized: bool,
    pub signers: [Pubkey; MAX_SIGNERS],
}

impl From<AccountState> for u8 {
    fn from(state: AccountState) -> u8 {
        state as u8
    }
}

impl TryFrom<u8> for AccountState {
    type Error = ProgramError;

    #[inline]
    fn try_from(byte: u8) -> Result<Self, ProgramError> {
        match byte {
            0 => Ok(Self::Uninitialized),
            1 => Ok(Self::Initialized),
            2 => Ok(Self::Frozen),
            _ => Err(ProgramError::InvalidAccountData),
        }
    }
}

impl Account {
    pub fn is_frozen(&self) -> bool {
        self.state == AccountState::Frozen
    }

    pub fn is_native(&self) -> bool {
        self.is_native.is_some()
    }
}

/// A field as it is stored.
trait Stored: Sized {
    unsafe fn read(source: *const u8) -> Result<Self, ProgramError>;
    unsafe fn write(self, target: *mut u8);
}

macro_rules! stored_as_is {
    ($($type:ty),*) => {$(
        impl Stored for $type {
            #[inline(always)]
            unsafe fn read(source: *const u8) -> Result<Self, ProgramError> {
                Ok((source as *const Self).read_unaligned())
            }

            unsafe fn write(self, target: *mut u8) {
                (target as *mut Self).write_unaligned(self)
            }
        }
    )*};
}
stored_as_is!(u8, u64, Pubkey, [Pubkey; MAX_SIGNERS]);

impl Stored for bool {
    #[inline(always)]
    unsafe fn read(source: *const u8) -> Result<Self, ProgramError> {
        match *source {
            byte @ (0 | 1) => Ok(byte == 1),
            _ => Err(ProgramError::InvalidAccountData),
        }
    }

    unsafe fn write(self, target: *mut u8) {
        *target = self as u8;
    }
}

impl Stored for AccountState {
    #[inline(always)]
    unsafe fn read(source: *const u8) -> Result<Self, ProgramError> {
        Self::try_from(*source)
    }

    unsafe fn write(self, target: *mut u8) {
        *target = self as u8;
    }
}

/// A four-byte flag, then room for the value.
impl<T: Stored> Stored for COption<T> {
    #[inline(always)]
    unsafe fn read(source: *const u8) -> Result<Self, ProgramError> {
        match (source as *const u32).read_unaligned() {
            0 => Ok(COption::None),
            1 => Ok(COption::Some(T::read(source.add(4))?)),
            _ => Err(ProgramError::InvalidAccountData),
        }
    }

    unsafe fn write(self, target: *mut u8) {
        (target as *mut u32).write_unaligned(self.is_some() as u32);
        if let COption::Some(value) = self {
            value.write(target.add(4));
        }
    }
}

/// Implements `Pack` from each field's offset.
macro_rules! layout {
    ($name:ident, $length:literal: $($field:ident $offset:literal),*; $state:ident => $is_initialized:expr) => {
        impl Sealed for $name {}

        impl IsInitialized for $name {
            #[inline]
            fn is_initialized(&self) -> bool {
                let $state = self;
                $is_initialized
            }
        }

        impl Pack for $name {
            const LEN: usize = $length;

            fn unpack_from_slice(source: &[u8]) -> Result<Self, ProgramError> {
                let start = source[..$length].as_ptr();
                unsafe { Ok(Self { $($field: Stored::read(start.add($offset))?),* }) }
            }

            fn pack_into_slice(&self, target: &mut [u8]) {
                let start = target[..$length].as_mut_ptr();
                unsafe { $(Stored::write(self.$field, start.add($offset));)* }
            }
        }
    };
}

layout!(Mint, 82: mint_authority 0, supply 36, decimals 44, is_initialized 45, freeze_authority 46; mint => mint.is_initialized);
layout!(Account, 165: mint 0, owner 32, amount 64, delegate 72, state 108, is_native 109, delegated_amount 121, close_authority 129;
    account => !matches!(account.state, AccountState::Uninitialized));
layout!(Multisig, 355: m 0, n 1, is_initialized 2, signers 3; multisig => multisig.is_initialized);
