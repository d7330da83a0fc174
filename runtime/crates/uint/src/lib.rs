//! Unsigned integers of any number of 64-bit words, such as a `U256`.

mod construct;
mod operators;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod words;

pub use text::{FromDecStrErr, FromHexError, FromStrRadixErr, FromStrRadixErrKind};
