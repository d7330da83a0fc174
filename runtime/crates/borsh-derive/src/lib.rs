//! Borsh's derives, without the traits of the same names.

#[builtin_macro]
#[macro_export]
macro_rules! BorshSerialize { () => {}; }

#[builtin_macro]
#[macro_export]
macro_rules! BorshDeserialize { () => {}; }

#[doc(hidden)]
pub use borsh::__private;
