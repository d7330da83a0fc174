//! The errors that a program can end with.

use crate::log::Line;
use std::fmt;
use std::mem::MaybeUninit;

pub type ProgramResult = Result<(), ProgramError>;

pub const BUILTIN_BIT_SHIFT: usize = 32;
pub const CUSTOM_ZERO: u64 = 1 << BUILTIN_BIT_SHIFT;

/// Why an instruction failed. The runtime's number for a variant is its position, from 1, shifted left by 32.
#[derive(Clone, PartialEq, Eq)]
#[repr(u32)]
pub enum ProgramError {
    /// An error of the program's own.
    Custom(u32) = 1,
    InvalidArgument,
    InvalidInstructionData,
    InvalidAccountData,
    AccountDataTooSmall,
    InsufficientFunds,
    IncorrectProgramId,
    MissingRequiredSignature,
    AccountAlreadyInitialized,
    UninitializedAccount,
    NotEnoughAccountKeys,
    AccountBorrowFailed,
    MaxSeedLengthExceeded,
    InvalidSeeds,
    #[cfg(solana_v3)]
    BorshIoError,
    #[cfg(not(solana_v3))]
    BorshIoError(String),
    AccountNotRentExempt,
    UnsupportedSysvar,
    IllegalOwner,
    MaxAccountsDataAllocationsExceeded,
    InvalidRealloc,
    MaxInstructionTraceLengthExceeded,
    BuiltinProgramsMustConsumeComputeUnits,
    InvalidAccountOwner,
    ArithmeticOverflow,
    Immutable,
    IncorrectAuthority,
}

const LAST_VARIANT: u64 = 26;
const BORSH_IO_ERROR_VARIANT: u64 = 15;

/// Each variant's name and message, ended by `|`. Searching one string takes far less space than a table of them.
const TEXTS: &str = "\
    Custom|Custom program error: 0x|\
    InvalidArgument|The arguments provided to a program instruction were invalid|\
    InvalidInstructionData|An instruction's data contents was invalid|\
    InvalidAccountData|An account's data contents was invalid|\
    AccountDataTooSmall|An account's data was too small|\
    InsufficientFunds|An account's balance was too small to complete the instruction|\
    IncorrectProgramId|The account did not have the expected program id|\
    MissingRequiredSignature|A signature was required but not found|\
    AccountAlreadyInitialized|An initialize instruction was sent to an account that has already been initialized|\
    UninitializedAccount|An attempt to operate on an account that hasn't been initialized|\
    NotEnoughAccountKeys|The instruction expected additional account keys|\
    AccountBorrowFailed|Failed to borrow a reference to account data, already borrowed|\
    MaxSeedLengthExceeded|Length of the seed is too long for address generation|\
    InvalidSeeds|Provided seeds do not result in a valid address|\
    BorshIoError|IO Error|\
    AccountNotRentExempt|An account does not have enough lamports to be rent-exempt|\
    UnsupportedSysvar|Unsupported sysvar|\
    IllegalOwner|Provided owner is not allowed|\
    MaxAccountsDataAllocationsExceeded|Accounts data allocations exceeded the maximum allowed per transaction|\
    InvalidRealloc|Account data reallocation was invalid|\
    MaxInstructionTraceLengthExceeded|Instruction trace length exceeded the maximum allowed per transaction|\
    BuiltinProgramsMustConsumeComputeUnits|Builtin programs must consume compute units|\
    InvalidAccountOwner|Invalid account owner|\
    ArithmeticOverflow|Program arithmetic overflowed|\
    Immutable|Account is immutable|\
    IncorrectAuthority|Incorrect authority provided|";

/// Where each of `TEXTS` starts.
const TEXT_STARTS: [u16; 2 * LAST_VARIANT as usize + 1] = {
    let mut starts = [0; 2 * LAST_VARIANT as usize + 1];
    let (bytes, mut at, mut count) = (TEXTS.as_bytes(), 0, 0);
    while at < bytes.len() {
        at += 1;
        if bytes[at - 1] == b'|' {
            count += 1;
            starts[count] = at as u16;
        }
    }
    starts
};

impl ProgramError {
    #[inline(always)]
    fn variant(&self) -> u64 {
        unsafe { *(self as *const Self as *const u32) as u64 }
    }

    /// The variant's name for `column` 0, and its message for 1.
    fn text(&self, column: usize) -> &'static str {
        let starts: &[u16] = &TEXT_STARTS;
        let index = (self.variant() as usize).wrapping_sub(1).wrapping_mul(2).wrapping_add(column);
        unsafe {
            let start = *starts.as_ptr().add(index) as usize;
            let length = (*starts.as_ptr().add(index).add(1) as usize).wrapping_sub(start).wrapping_sub(1);
            std::str::from_utf8_unchecked(std::slice::from_raw_parts(TEXTS.as_ptr().add(start), length))
        }
    }

    /// The number that the runtime is given.
    #[doc(hidden)]
    pub fn code(&self) -> u64 {
        match *self {
            Self::Custom(code) if code != 0 => code as u64,
            _ => self.variant() << BUILTIN_BIT_SHIFT,
        }
    }

    /// What `{:?}` gives, without `core::fmt`.
    #[doc(hidden)]
    pub fn push_name(&self, line: &mut Line) {
        line.push(self.text(0));
        match self {
            Self::Custom(code) => {
                line.push("(");
                line.push_number(*code as u64, 10);
                line.push(")");
            }
            #[cfg(not(solana_v3))]
            Self::BorshIoError(message) => {
                line.push("(\"");
                line.push(message);
                line.push("\")");
            }
            _ => {}
        }
    }

    /// What `{}` gives, without `core::fmt`.
    #[doc(hidden)]
    pub fn push_message(&self, line: &mut Line) {
        line.push(self.text(1));
        match self {
            Self::Custom(code) => line.push_number(*code as u64, 16),
            #[cfg(not(solana_v3))]
            Self::BorshIoError(message) => {
                line.push(": ");
                line.push(message);
            }
            _ => {}
        }
    }

    /// `Error: ` and the variant's name, or what `E` calls a custom error.
    pub fn to_str<E: 'static + ToStr + TryFrom<u32>>(&self) -> &'static str {
        match self {
            Self::Custom(code) => E::try_from(*code).map_or("Error: Unknown", |error| error.to_str()),
            _ => ["Error: ", self.text(0)].concat().leak(),
        }
    }
}

impl fmt::Debug for ProgramError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Custom(code) => f.debug_tuple("Custom").field(code).finish(),
            #[cfg(not(solana_v3))]
            Self::BorshIoError(message) => f.debug_tuple("BorshIoError").field(message).finish(),
            _ => f.write_str(self.text(0)),
        }
    }
}

impl fmt::Display for ProgramError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut space = MaybeUninit::<[u8; 128]>::uninit();
        let mut line = Line::new(&mut space);
        self.push_message(&mut line);
        f.write_str(line.as_str())
    }
}

impl std::error::Error for ProgramError {}

impl From<ProgramError> for u64 {
    fn from(error: ProgramError) -> u64 {
        error.code()
    }
}

impl From<u64> for ProgramError {
    fn from(code: u64) -> Self {
        let variant = code >> BUILTIN_BIT_SHIFT;
        if code as u32 != 0 || variant < 2 || variant > LAST_VARIANT {
            return Self::Custom(code as u32);
        }
        if variant == BORSH_IO_ERROR_VARIANT {
            #[cfg(not(solana_v3))]
            return Self::BorshIoError(String::from("Unknown"));
        }
        // The remaining variants are their tag alone.
        let mut error = MaybeUninit::<Self>::zeroed();
        unsafe {
            *(error.as_mut_ptr() as *mut u32) = variant as u32;
            error.assume_init()
        }
    }
}

impl From<std::io::Error> for ProgramError {
    #[cfg(solana_v3)]
    fn from(_: std::io::Error) -> Self {
        Self::BorshIoError
    }

    #[cfg(not(solana_v3))]
    fn from(error: std::io::Error) -> Self {
        Self::BorshIoError(error.to_string())
    }
}

pub trait ToStr {
    fn to_str(&self) -> &'static str;
}

/// Logs an error, with `E` naming custom ones.
pub trait PrintProgramError {
    fn print<E>(&self)
    where
        E: 'static + std::error::Error + crate::decode_error::DecodeError<E> + PrintProgramError + num_traits::FromPrimitive;
}

impl PrintProgramError for ProgramError {
    fn print<E>(&self)
    where
        E: 'static + std::error::Error + crate::decode_error::DecodeError<E> + PrintProgramError + num_traits::FromPrimitive,
    {
        match self {
            Self::Custom(code) => match E::from_u32(*code) {
                Some(error) => error.print::<E>(),
                None => crate::msg!("Error: Unknown"),
            },
            _ => crate::msg!("Error: {}", self.text(0)),
        }
    }
}
