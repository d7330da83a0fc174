//! Integers that are known not to be zero.

use super::{IntErrorKind, Integer, ParseIntError, TryFromIntError};
use crate::intrinsics::{unchecked_div, unchecked_rem};
use crate::ops::{BitOr, Div, DivAssign, Neg, Rem, RemAssign};
use crate::str::FromStr;

/// An integer that is never zero, so that an `Option` of it takes no more room.
#[non_zero]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct NonZero<T>(T);

impl<T: Integer> NonZero<T> {
    /// `None` if `n` is zero.
    pub const fn new(n: T) -> Option<Self> {
        if n == T::ZERO {
            None
        } else {
            Some(NonZero(n))
        }
    }
    pub const unsafe fn new_unchecked(n: T) -> Self {
        NonZero(n)
    }
    pub const fn get(self) -> T {
        self.0
    }
}

formats_as_field!(NonZero: Debug Display Binary Octal LowerHex UpperHex);

impl<T: Integer + FromStr<Err = ParseIntError>> FromStr for NonZero<T> {
    type Err = ParseIntError;
    fn from_str(src: &str) -> Result<Self, ParseIntError> {
        NonZero::new(T::from_str(src)?).ok_or(ParseIntError { kind: IntErrorKind::Zero })
    }
}

impl<T: Integer + BitOr<Output = T>> BitOr for NonZero<T> {
    type Output = Self;
    fn bitor(self, rhs: Self) -> Self {
        NonZero(self.0 | rhs.0)
    }
}

impl<T: Integer + Neg<Output = T>> Neg for NonZero<T> {
    type Output = Self;
    fn neg(self) -> Self {
        NonZero(-self.0)
    }
}

macro_rules! non_zero {
    ($own_items:ident: $($Alias:ident $ty:ident $twin:ident,)*) => {$(
        pub type $Alias = NonZero<$ty>;

        impl NonZero<$ty> {
            pub const BITS: u32 = <$ty>::BITS;
            pub const MIN: Self = NonZero(if <$ty>::MIN == 0 { 1 } else { <$ty>::MIN });
            pub const MAX: Self = NonZero(<$ty>::MAX);
            pub const fn leading_zeros(self) -> u32 { self.0.leading_zeros() }
            pub const fn trailing_zeros(self) -> u32 { self.0.trailing_zeros() }
            pub const fn count_ones(self) -> NonZero<u32> { NonZero(self.0.count_ones()) }
            pub const fn checked_mul(self, other: Self) -> Option<Self> { Some(NonZero(self.0.checked_mul(other.0)?)) }
            pub const fn saturating_mul(self, other: Self) -> Self { NonZero(self.0.saturating_mul(other.0)) }
            pub const fn checked_pow(self, other: u32) -> Option<Self> { Some(NonZero(self.0.checked_pow(other)?)) }
            pub const fn saturating_pow(self, other: u32) -> Self { NonZero(self.0.saturating_pow(other)) }
            $own_items!($ty $twin);
        }

        impl From<NonZero<$ty>> for $ty {
            fn from(nonzero: NonZero<$ty>) -> $ty { nonzero.0 }
        }

        impl TryFrom<$ty> for NonZero<$ty> {
            type Error = TryFromIntError;
            fn try_from(value: $ty) -> Result<Self, TryFromIntError> { NonZero::new(value).ok_or(TryFromIntError(())) }
        }
    )*};
}

macro_rules! unsigned_items {
    ($ty:ident $twin:ident) => {
        pub const fn cast_signed(self) -> NonZero<$twin> {
            NonZero(self.0 as $twin)
        }
        pub const fn checked_add(self, other: $ty) -> Option<Self> {
            Some(NonZero(self.0.checked_add(other)?))
        }
        pub const fn saturating_add(self, other: $ty) -> Self {
            NonZero(self.0.saturating_add(other))
        }
        pub const fn checked_next_power_of_two(self) -> Option<Self> {
            Some(NonZero(self.0.checked_next_power_of_two()?))
        }
        pub const fn is_power_of_two(self) -> bool {
            self.0.is_power_of_two()
        }
        pub const fn ilog2(self) -> u32 {
            self.0.ilog2()
        }
        pub const fn ilog10(self) -> u32 {
            self.0.ilog10()
        }
        pub const fn isqrt(self) -> Self {
            NonZero(self.0.isqrt())
        }
        pub const fn div_ceil(self, rhs: Self) -> Self {
            NonZero(self.0.div_ceil(rhs.0))
        }
        pub const fn midpoint(self, rhs: Self) -> Self {
            NonZero(self.0.midpoint(rhs.0))
        }
    };
}

macro_rules! signed_items {
    ($ty:ident $twin:ident) => {
        pub const fn cast_unsigned(self) -> NonZero<$twin> {
            NonZero(self.0 as $twin)
        }
        pub const fn unsigned_abs(self) -> NonZero<$twin> {
            NonZero(self.0.unsigned_abs())
        }
        pub const fn wrapping_abs(self) -> Self {
            NonZero(self.0.wrapping_abs())
        }
        pub const fn wrapping_neg(self) -> Self {
            NonZero(self.0.wrapping_neg())
        }
        pub const fn saturating_abs(self) -> Self {
            NonZero(self.0.saturating_abs())
        }
        pub const fn saturating_neg(self) -> Self {
            NonZero(self.0.saturating_neg())
        }
        pub const fn overflowing_abs(self) -> (Self, bool) {
            (self.wrapping_abs(), self.0 == <$ty>::MIN)
        }
        pub const fn overflowing_neg(self) -> (Self, bool) {
            (self.wrapping_neg(), self.0 == <$ty>::MIN)
        }
        pub const fn abs(self) -> Self {
            NonZero(self.0.abs())
        }
        pub const fn checked_abs(self) -> Option<Self> {
            Some(NonZero(self.0.checked_abs()?))
        }
        pub const fn checked_neg(self) -> Option<Self> {
            Some(NonZero(self.0.checked_neg()?))
        }
        pub const fn is_positive(self) -> bool {
            self.0 > 0
        }
        pub const fn is_negative(self) -> bool {
            self.0 < 0
        }
    };
}

non_zero! { unsigned_items:
    NonZeroU8 u8 i8,
    NonZeroU16 u16 i16,
    NonZeroU32 u32 i32,
    NonZeroU64 u64 i64,
    NonZeroU128 u128 i128,
    NonZeroUsize usize isize,
}

non_zero! { signed_items:
    NonZeroI8 i8 u8,
    NonZeroI16 i16 u16,
    NonZeroI32 i32 u32,
    NonZeroI64 i64 u64,
    NonZeroI128 i128 u128,
    NonZeroIsize isize usize,
}

macro_rules! divisors {
    ($($ty:ident)*) => {$(
        impl Div<NonZero<$ty>> for $ty {
            type Output = $ty;
            fn div(self, other: NonZero<$ty>) -> $ty { unsafe { unchecked_div(self, other.0) } }
        }
        impl Rem<NonZero<$ty>> for $ty {
            type Output = $ty;
            fn rem(self, other: NonZero<$ty>) -> $ty { unsafe { unchecked_rem(self, other.0) } }
        }
        impl DivAssign<NonZero<$ty>> for $ty {
            fn div_assign(&mut self, other: NonZero<$ty>) { *self = unsafe { unchecked_div(*self, other.0) } }
        }
        impl RemAssign<NonZero<$ty>> for $ty {
            fn rem_assign(&mut self, other: NonZero<$ty>) { *self = unsafe { unchecked_rem(*self, other.0) } }
        }
    )*};
}

divisors!(u8 u16 u32 u64 u128 usize);
