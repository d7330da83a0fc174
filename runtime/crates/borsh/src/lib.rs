//! Borsh, the binary format of most Solana instructions and accounts.
//!
//! `borsh_v0` selects the API of 0.9 and 0.10, and `borsh_v0_9` that of 0.9 alone.

pub mod de;
mod error;
pub mod ser;

pub use de::{from_reader, from_slice, BorshDeserialize};
pub use ser::{object_length, to_vec, to_writer, BorshSerialize};

/// Derives `BorshSerialize`, which writes each field in order.
#[builtin_macro]
#[macro_export]
macro_rules! BorshSerialize { () => {}; }

/// Derives `BorshDeserialize`, which reads each field in order.
#[builtin_macro]
#[macro_export]
macro_rules! BorshDeserialize { () => {}; }

/// Marks a type as describable. Schemas themselves are for tools off the chain, and are not provided.
pub trait BorshSchema {}

impl<T: ?Sized> BorshSchema for T {}

#[builtin_macro = "inert"]
#[macro_export]
macro_rules! BorshSchema {
    () => {};
}

pub mod io {
    pub use std::io::{Error, ErrorKind, Read, Result, Write};
}

#[cfg(borsh_v0)]
pub mod maybestd {
    pub use std::{borrow, boxed, collections, format, io, rc, string, vec};
}

#[doc(hidden)]
pub mod __private {
    pub use crate::de::{BorshDeserialize, Source};
    pub use crate::error::unknown_variant;
    pub use crate::ser::BorshSerialize;
    pub use std::default::Default;
    pub use std::io::{Result, Write};
    pub use std::result::Result::{Err, Ok};
}
