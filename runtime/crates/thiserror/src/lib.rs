//! A derive for error types.

/// Derives `Error`, with `Display` from `#[error("...")]` and `From` from `#[from]`.
#[builtin_macro = "thiserror::Error"]
#[macro_export]
macro_rules! Error { () => {}; }

#[doc(hidden)]
pub mod __private {
    pub use std::convert::From;
    pub use std::error::Error;
    pub use std::option::Option;
    pub use std::{fmt, format_args};
}
