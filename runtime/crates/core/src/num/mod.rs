//! Numbers.

mod big;
mod bits;
pub(crate) mod constants;
mod conversions;
pub(crate) mod decimal;
mod error;
mod float;
pub(crate) mod float_format;
mod float_parse;
#[macro_use]
mod integer;
mod math;
mod non_zero;
mod parse;
#[macro_use]
mod signed;
#[macro_use]
mod unsigned;
mod wrapping;

use crate::intrinsics;

pub use error::{IntErrorKind, ParseFloatError, ParseIntError, TryFromIntError};
pub use non_zero::*;
pub use wrapping::{Saturating, Wrapping};

/// The kinds of float.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FpCategory {
    Nan,
    Infinite,
    Zero,
    Subnormal,
    Normal,
}

/// The numbers and `bool`, on which operators are built in.
#[doc(hidden)]
pub trait Primitive: Copy {}

impl Primitive for bool {}
impl Primitive for f32 {}
impl Primitive for f64 {}

/// What `NonZero`, `Wrapping` and `Saturating` need of the integer that they hold.
#[doc(hidden)]
pub trait Integer: Primitive + Ord {
    const ZERO: Self;
    const LEAST: Self;
    const GREATEST: Self;
}

/// An integer, or a reference to one, on the right of a shift.
#[doc(hidden)]
pub trait ShiftAmount {
    /// An amount that `u32` cannot hold becomes one that overflows every shift.
    fn amount(self) -> u32;
}

impl<T: Integer + ShiftAmount> ShiftAmount for &T {
    fn amount(self) -> u32 {
        T::amount(*self)
    }
}

macro_rules! integers {
    ($($ty:ident $bits:literal $bytes:literal $unsigned:ident $own_methods:ident($twin:ident),)*) => {$(
        impl $ty {
            integer_methods!($ty $unsigned $bits $bytes);
            $own_methods!($ty $twin $bits);
        }
        impl Primitive for $ty {}
        impl Integer for $ty {
            const ZERO: $ty = 0;
            const LEAST: $ty = <$ty>::MIN;
            const GREATEST: $ty = <$ty>::MAX;
        }
        impl ShiftAmount for $ty {
            fn amount(self) -> u32 { if self as $unsigned > 127 { 128 } else { self as u32 } }
        }
        impl crate::str::FromStr for $ty {
            type Err = ParseIntError;
            fn from_str(src: &str) -> Result<$ty, ParseIntError> { <$ty>::from_str_radix(src, 10) }
        }
    )*};
}

integers! {
    u8 8 1 u8 unsigned_methods(i8),
    u16 16 2 u16 unsigned_methods(i16),
    u32 32 4 u32 unsigned_methods(i32),
    u64 64 8 u64 unsigned_methods(i64),
    u128 128 16 u128 unsigned_methods(i128),
    usize 64 8 usize unsigned_methods(isize),
    i8 8 1 u8 signed_methods(u8),
    i16 16 2 u16 signed_methods(u16),
    i32 32 4 u32 signed_methods(u32),
    i64 64 8 u64 signed_methods(u64),
    i128 128 16 u128 signed_methods(u128),
    isize 64 8 usize signed_methods(usize),
}
