//! Anchor's errors.

use solana_program::program_error::ProgramError;
use solana_program::pubkey::Pubkey;
use std::fmt;

pub use crate::error_code::ErrorCode;
pub use crate::report::Error;

/// The number of a program's first error.
pub const ERROR_CODE_OFFSET: u32 = 6000;

#[derive(Debug, Clone, Copy)]
pub struct Source {
    pub filename: &'static str,
    pub line: u32,
}

#[derive(Debug)]
pub enum ErrorOrigin {
    Source(Source),
    AccountName(String),
}

#[derive(Debug)]
pub enum ComparedValues {
    Values((String, String)),
    Pubkeys((Pubkey, Pubkey)),
}

/// An error with a name, number and message, spelled out. It converts to `Error`.
#[derive(Debug)]
pub struct AnchorError {
    pub error_name: String,
    pub error_code_number: u32,
    pub error_msg: String,
    pub error_origin: Option<ErrorOrigin>,
    pub compared_values: Option<ComparedValues>,
}

/// One of the runtime's errors with where it arose, spelled out. It converts to `Error`.
#[derive(Debug)]
pub struct ProgramErrorWithOrigin {
    pub program_error: ProgramError,
    pub error_origin: Option<ErrorOrigin>,
    pub compared_values: Option<ComparedValues>,
}

macro_rules! origin_setters {
    ($($type:ty)*) => {$(
        impl $type {
            pub fn with_source(self, source: Source) -> Self {
                Self { error_origin: Some(ErrorOrigin::Source(source)), ..self }
            }

            pub fn with_account_name(self, account_name: impl ToString) -> Self {
                Self { error_origin: Some(ErrorOrigin::AccountName(account_name.to_string())), ..self }
            }
        }
    )*};
}
origin_setters!(AnchorError ProgramErrorWithOrigin);

impl From<ProgramError> for ProgramErrorWithOrigin {
    fn from(program_error: ProgramError) -> Self {
        Self { program_error, error_origin: None, compared_values: None }
    }
}

impl fmt::Display for AnchorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl fmt::Display for ProgramErrorWithOrigin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.program_error, f)
    }
}
