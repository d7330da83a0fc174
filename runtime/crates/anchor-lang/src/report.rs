//! `Error` itself. It is one word with nothing to drop, so `Result<()>` travels in a register, and it is built and
//! logged without `core::fmt`.

use crate::error::{AnchorError, ComparedValues, ErrorOrigin, ProgramErrorWithOrigin, Source};
use crate::error_code::descriptions as errors;
use solana_program::log::{sol_log, Line};
use solana_program::program_error::ProgramError;
use solana_program::pubkey::Pubkey;
use std::fmt;
use std::mem::MaybeUninit;

/// Why an instruction failed: an `#[error_code]` variant, one of Anchor's own errors or a `ProgramError`.
pub struct Error(&'static mut Report);

struct Report {
    cause: Cause,
    origin: Origin,
    compared: Compared,
}

enum Cause {
    Anchor { name: &'static str, message: &'static str, number: u32 },
    Program(&'static ProgramError),
}

#[derive(Clone, Copy)]
enum Origin {
    Unknown,
    Source(Source),
    Account(&'static str),
}

#[derive(Clone, Copy)]
enum Compared {
    Nothing,
    Values(&'static str, &'static str),
    Keys(&'static Pubkey, &'static Pubkey),
}

/// Implemented by `#[error_code]`.
pub trait ErrorEnum: Copy {
    fn number(self) -> u32;
    fn variant_name(self) -> &'static str;
    fn message(self) -> &'static str;
}

#[cold]
#[inline(never)]
pub fn raise<E: ErrorEnum>(error: E) -> Error {
    Error::anchor(error.variant_name(), error.message(), error.number())
}

#[cold]
#[inline(never)]
pub fn thrown<E: ErrorEnum>(error: E, filename: &'static str, line: u32) -> Error {
    raise(error).with_source(Source { filename, line })
}

#[inline(never)]
fn keep(key: &Pubkey) -> &'static Pubkey {
    Box::leak(Box::new(*key))
}

impl Error {
    #[inline(always)]
    fn new(cause: Cause) -> Self {
        Self(Box::leak(Box::new(Report { cause, origin: Origin::Unknown, compared: Compared::Nothing })))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn anchor(name: &'static str, message: &'static str, number: u32) -> Self {
        Self::new(Cause::Anchor { name, message, number })
    }

    #[allow(non_snake_case)]
    pub fn AnchorError(error: Box<AnchorError>) -> Self {
        Self::from(*error)
    }

    #[allow(non_snake_case)]
    pub fn ProgramError(error: Box<ProgramErrorWithOrigin>) -> Self {
        Self::from(*error)
    }

    /// Blames an account in the log.
    pub fn with_account_name(self, account_name: impl ToString) -> Self {
        self.caused_by(account_name.to_string().leak())
    }

    /// Blames a line in the log: see `source!`.
    pub fn with_source(self, source: Source) -> Self {
        self.0.origin = Origin::Source(source);
        self
    }

    /// Logs two addresses after the error.
    pub fn with_pubkeys(self, pubkeys: (Pubkey, Pubkey)) -> Self {
        self.comparing_keys(&pubkeys.0, &pubkeys.1)
    }

    /// Logs two values after the error.
    #[cold]
    pub fn with_values(self, values: (impl ToString, impl ToString)) -> Self {
        self.0.compared = Compared::Values(values.0.to_string().leak(), values.1.to_string().leak());
        self
    }

    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn blame(&mut self, account_name: &'static str) {
        self.0.origin = Origin::Account(account_name);
    }

    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn caused_by(self, account_name: &'static str) -> Self {
        self.0.origin = Origin::Account(account_name);
        self
    }

    #[cold]
    pub(crate) fn caused_by_address(self, key: &Pubkey) -> Self {
        let buffer = Box::leak(Box::new([0; 45]));
        self.caused_by(solana_program::__private::encode_base58(key.as_array(), buffer))
    }

    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn comparing_keys(self, left: &Pubkey, right: &Pubkey) -> Self {
        self.0.compared = Compared::Keys(keep(left), keep(right));
        self
    }

    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn comparing_numbers(self, left: u64, right: u64) -> Self {
        fn digits(number: u64) -> &'static str {
            let line = Box::leak(Box::new(Line::new(Box::leak(Box::new(MaybeUninit::<[u8; 20]>::uninit())))));
            line.push_number(number, 10);
            line.as_str()
        }
        self.0.compared = Compared::Values(digits(left), digits(right));
        self
    }

    /// For `constraint @ error`: `custom`, blaming what `self` blamed.
    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn replaced_by(self, custom: Error) -> Self {
        custom.0.origin = self.0.origin;
        if !matches!(self.0.compared, Compared::Nothing) {
            custom.0.compared = self.0.compared;
        }
        custom
    }

    /// Writes the lines that clients parse.
    #[cold]
    #[inline(never)]
    pub fn log(&self) {
        let mut space = MaybeUninit::<[u8; 1024]>::uninit();
        let line = &mut Line::new(&mut space);
        let Report { cause, origin, compared } = &*self.0;
        line.push(if matches!(cause, Cause::Program(_)) { "ProgramError" } else { "AnchorError" });
        match origin {
            Origin::Unknown => line.push(" occurred"),
            Origin::Source(source) => {
                line.push(" thrown in ");
                line.push(source.filename);
                line.push(":");
                line.push_number(source.line as u64, 10);
            }
            Origin::Account(name) => {
                line.push(" caused by account: ");
                line.push(name);
            }
        }
        line.push(". Error Code: ");
        match cause {
            Cause::Anchor { name, .. } => line.push(name),
            Cause::Program(error) => error.push_name(line),
        }
        line.push(". Error Number: ");
        let number = match cause {
            Cause::Anchor { number, .. } => *number as u64,
            Cause::Program(error) => error.code(),
        };
        line.push_number(number, 10);
        line.push(". Error Message: ");
        match cause {
            Cause::Anchor { message, .. } => line.push(message),
            Cause::Program(error) => error.push_message(line),
        }
        line.push(".");
        line.log();
        match compared {
            Compared::Nothing => {}
            Compared::Values(left, right) => {
                line.push("Left: ");
                line.push(left);
                line.log();
                line.push("Right: ");
                line.push(right);
                line.log();
            }
            Compared::Keys(left, right) => {
                sol_log("Left:");
                left.log();
                sol_log("Right:");
                right.log();
            }
        }
    }

    fn with_details(self, origin: Option<ErrorOrigin>, compared: Option<ComparedValues>) -> Self {
        let error = match origin {
            None => self,
            Some(ErrorOrigin::Source(source)) => self.with_source(source),
            Some(ErrorOrigin::AccountName(name)) => self.caused_by(name.leak()),
        };
        match compared {
            None => error,
            Some(ComparedValues::Values(values)) => error.with_values(values),
            Some(ComparedValues::Pubkeys(keys)) => error.with_pubkeys(keys),
        }
    }

    fn spelled_out(&self) -> SpelledOut {
        let error_origin = match self.0.origin {
            Origin::Unknown => None,
            Origin::Source(source) => Some(ErrorOrigin::Source(source)),
            Origin::Account(name) => Some(ErrorOrigin::AccountName(name.into())),
        };
        let compared_values = match self.0.compared {
            Compared::Nothing => None,
            Compared::Values(left, right) => Some(ComparedValues::Values((left.into(), right.into()))),
            Compared::Keys(left, right) => Some(ComparedValues::Pubkeys((*left, *right))),
        };
        match self.0.cause {
            Cause::Anchor { name, message, number } => SpelledOut::AnchorError(AnchorError {
                error_name: name.into(),
                error_code_number: number,
                error_msg: message.into(),
                error_origin,
                compared_values,
            }),
            Cause::Program(error) => {
                let program_error = error.clone();
                SpelledOut::ProgramError(ProgramErrorWithOrigin { program_error, error_origin, compared_values })
            }
        }
    }
}

#[derive(Debug)]
enum SpelledOut {
    AnchorError(AnchorError),
    ProgramError(ProgramErrorWithOrigin),
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.spelled_out(), f)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.spelled_out() {
            SpelledOut::AnchorError(error) => fmt::Display::fmt(&error, f),
            SpelledOut::ProgramError(error) => fmt::Display::fmt(&error, f),
        }
    }
}

impl std::error::Error for Error {}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0.cause, &other.0.cause) {
            (Cause::Anchor { number: left, .. }, Cause::Anchor { number: right, .. }) => left == right,
            (Cause::Program(left), Cause::Program(right)) => left == right,
            _ => false,
        }
    }
}

impl Eq for Error {}

impl From<ProgramError> for Error {
    #[cold]
    #[inline(never)]
    fn from(error: ProgramError) -> Self {
        Self::new(Cause::Program(Box::leak(Box::new(error))))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::from(ProgramError::from(error))
    }
}

impl From<std::num::TryFromIntError> for Error {
    fn from(error: std::num::TryFromIntError) -> Self {
        let description = errors::InvalidNumericConversion;
        Self::anchor(description.variant_name(), error.to_string().leak(), description.number())
    }
}

impl From<std::convert::Infallible> for Error {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}

impl From<AnchorError> for Error {
    fn from(error: AnchorError) -> Self {
        Self::anchor(error.error_name.leak(), error.error_msg.leak(), error.error_code_number)
            .with_details(error.error_origin, error.compared_values)
    }
}

impl From<ProgramErrorWithOrigin> for Error {
    fn from(error: ProgramErrorWithOrigin) -> Self {
        Self::from(error.program_error).with_details(error.error_origin, error.compared_values)
    }
}

impl From<Error> for ProgramError {
    fn from(error: Error) -> Self {
        match error.0.cause {
            Cause::Anchor { number, .. } => Self::Custom(number),
            // The report is never used again, so its error can be moved out.
            Cause::Program(error) => unsafe { std::ptr::read(error) },
        }
    }
}
