//! Derives for the conversion traits of `num-traits`.

/// Derives `FromPrimitive` for an enum without fields, or a struct that wraps one number.
#[builtin_macro]
#[macro_export]
macro_rules! FromPrimitive { () => {}; }

/// Derives `ToPrimitive` for an enum without fields, or a struct that wraps one number.
#[builtin_macro]
#[macro_export]
macro_rules! ToPrimitive { () => {}; }

#[doc(hidden)]
pub mod __private {
    pub use num_traits::{FromPrimitive, ToPrimitive};
    pub use std::option::Option;
}
