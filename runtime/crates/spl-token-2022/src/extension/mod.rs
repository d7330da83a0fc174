//! Extensions follow an account's base, padded to a token account's length, and one byte for the account's type. Each
//! is a two-byte type, a two-byte length and a value.

mod kinds;
mod state;
pub mod transfer_fee;

use crate::pod::{PodAccount, PodMint};
use crate::state::{Account, Mint};
use solana_program::program_error::ProgramError;
use solana_program::program_pack::IsInitialized;

pub use kinds::*;
pub use state::*;

const BASE_LENGTH: usize = 165;
const HEADER_LENGTH: usize = 4;
const MULTISIG_LENGTH: usize = 355;

#[repr(u8)]
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum AccountType {
    #[default]
    Uninitialized,
    Mint,
    Account,
}

/// A mint or a token account.
pub trait BaseState: IsInitialized {
    const ACCOUNT_TYPE: AccountType;
    const SIZE_OF: usize;
}

macro_rules! base_states {
    ($($type:ident $account_type:ident $size:literal),*) => {$(
        impl BaseState for $type {
            const ACCOUNT_TYPE: AccountType = AccountType::$account_type;
            const SIZE_OF: usize = $size;
        }
    )*};
}
base_states!(Mint Mint 82, PodMint Mint 82, Account Account 165, PodAccount Account 165);

pub trait Extension {
    const TYPE: ExtensionType;
}

/// Each extension, in the order of their numbers, with what it extends and its value's length.
macro_rules! extension_types {
    ($($name:ident $account_type:ident $length:literal,)*) => {
        #[repr(u16)]
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub enum ExtensionType {
            $($name,)*
        }

        const EXTENSIONS: &[(ExtensionType, AccountType, u16)] = &[$((ExtensionType::$name, AccountType::$account_type, $length),)*];
    };
}

extension_types! {
    Uninitialized Uninitialized 0,
    TransferFeeConfig Mint 108,
    TransferFeeAmount Account 8,
    MintCloseAuthority Mint 32,
    ConfidentialTransferMint Mint 65,
    ConfidentialTransferAccount Account 295,
    DefaultAccountState Mint 1,
    ImmutableOwner Account 0,
    MemoTransfer Account 1,
    NonTransferable Mint 0,
    InterestBearingConfig Mint 52,
    CpiGuard Account 1,
    PermanentDelegate Mint 32,
    NonTransferableAccount Account 0,
    TransferHook Mint 64,
    TransferHookAccount Account 1,
    ConfidentialTransferFeeConfig Mint 129,
    ConfidentialTransferFeeAmount Account 64,
    MetadataPointer Mint 64,
    TokenMetadata Mint 0,
    GroupPointer Mint 64,
    TokenGroup Mint 80,
    GroupMemberPointer Mint 64,
    TokenGroupMember Mint 72,
    ConfidentialMintBurn Mint 196,
    ScaledUiAmount Mint 56,
    Pausable Mint 33,
    PausableAccount Account 0,
}

impl From<ExtensionType> for u16 {
    fn from(extension_type: ExtensionType) -> u16 {
        extension_type as u16
    }
}

impl TryFrom<u16> for ExtensionType {
    type Error = ProgramError;

    fn try_from(number: u16) -> Result<Self, ProgramError> {
        Ok(EXTENSIONS.get(number as usize).ok_or(ProgramError::InvalidAccountData)?.0)
    }
}

impl ExtensionType {
    pub fn get_account_type(&self) -> AccountType {
        EXTENSIONS[*self as usize].1
    }

    /// The length of an account with these extensions. `TokenMetadata` has no fixed length, and is an error.
    pub fn try_calculate_account_len<S: BaseState>(extension_types: &[Self]) -> Result<usize, ProgramError> {
        if extension_types.is_empty() {
            return Ok(S::SIZE_OF);
        }
        let (mut seen, mut length) = (0u32, 0);
        for extension_type in extension_types {
            if matches!(extension_type, Self::TokenMetadata) {
                return Err(ProgramError::InvalidArgument);
            }
            let bit = 1 << *extension_type as u32;
            if seen & bit == 0 {
                length += HEADER_LENGTH + EXTENSIONS[*extension_type as usize].2 as usize;
            }
            seen |= bit;
        }
        Ok(account_length(length))
    }

    /// The extensions that a token account needs for a mint with these.
    pub fn get_required_init_account_extensions(mint_extension_types: &[Self]) -> Vec<Self> {
        let mut required = Vec::new();
        for extension_type in mint_extension_types {
            required.extend_from_slice(match extension_type {
                Self::TransferFeeConfig => &[Self::TransferFeeAmount],
                Self::NonTransferable => &[Self::NonTransferableAccount, Self::ImmutableOwner],
                Self::TransferHook => &[Self::TransferHookAccount],
                Self::Pausable => &[Self::PausableAccount],
                _ => &[],
            });
        }
        required
    }
}

/// An account is padded if its length alone would make it a multisig.
fn account_length(extensions_length: usize) -> usize {
    match BASE_LENGTH + 1 + extensions_length {
        MULTISIG_LENGTH => MULTISIG_LENGTH + 2,
        length => length,
    }
}
