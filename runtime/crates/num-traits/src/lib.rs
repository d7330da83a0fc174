//! Traits for code that is generic over numbers.

pub mod cast;

pub use cast::{FromPrimitive, ToPrimitive};
pub use identities::{one, zero, One, Zero};
use std::ops::{Add, Div, Mul, Rem, Sub};

pub mod identities {
    use std::ops::{Add, Mul};

    pub trait Zero: Sized + Add<Self, Output = Self> {
        fn zero() -> Self;
        fn is_zero(&self) -> bool;
    }

    pub trait One: Sized + Mul<Self, Output = Self> {
        fn one() -> Self;

        fn is_one(&self) -> bool
        where
            Self: PartialEq,
        {
            *self == Self::one()
        }
    }

    pub fn zero<T: Zero>() -> T {
        T::zero()
    }

    pub fn one<T: One>() -> T {
        T::one()
    }
}

pub trait Bounded {
    fn min_value() -> Self;
    fn max_value() -> Self;
}

macro_rules! numbers {
    ($($number:ident)*) => {$(
        impl Zero for $number {
            fn zero() -> Self { 0 as $number }
            fn is_zero(&self) -> bool { *self == 0 as $number }
        }

        impl One for $number {
            fn one() -> Self { 1 as $number }
        }

        impl Bounded for $number {
            fn min_value() -> Self { <$number>::MIN }
            fn max_value() -> Self { <$number>::MAX }
        }
    )*};
}
numbers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);

/// Declares a trait for one of the integers' inherent methods.
macro_rules! integer_operations {
    ($($name:ident: $operator:ident, $method:ident -> $output:ty;)*) => {$(
        pub trait $name: Sized + $operator<Self, Output = Self> {
            fn $method(&self, other: &Self) -> $output;
        }
        integer_operations!(@impl $name $method $output, u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    )*};
    (@impl $name:ident $method:ident $output:ty, $($integer:ident)*) => {$(
        impl $name for $integer {
            fn $method(&self, other: &Self) -> $output {
                <$integer>::$method(*self, *other)
            }
        }
    )*};
}
integer_operations! {
    CheckedAdd: Add, checked_add -> Option<Self>;
    CheckedSub: Sub, checked_sub -> Option<Self>;
    CheckedMul: Mul, checked_mul -> Option<Self>;
    CheckedDiv: Div, checked_div -> Option<Self>;
    CheckedRem: Rem, checked_rem -> Option<Self>;
    SaturatingAdd: Add, saturating_add -> Self;
    SaturatingSub: Sub, saturating_sub -> Self;
    SaturatingMul: Mul, saturating_mul -> Self;
    WrappingAdd: Add, wrapping_add -> Self;
    WrappingSub: Sub, wrapping_sub -> Self;
    WrappingMul: Mul, wrapping_mul -> Self;
}

/// `base` to the power of `exponent`, or `None` on overflow.
pub fn checked_pow<T: Clone + One + CheckedMul>(mut base: T, mut exponent: usize) -> Option<T> {
    let mut power = T::one();
    loop {
        if exponent % 2 == 1 {
            power = power.checked_mul(&base)?;
        }
        exponent /= 2;
        if exponent == 0 {
            return Some(power);
        }
        base = base.checked_mul(&base)?;
    }
}

/// `base` to the power of `exponent`.
pub fn pow<T: Clone + One>(base: T, exponent: usize) -> T {
    if exponent == 0 {
        return T::one();
    }
    let root = pow(base.clone(), exponent / 2);
    let square = root.clone() * root;
    if exponent % 2 == 1 {
        square * base
    } else {
        square
    }
}
