//! Integers whose operators never panic on overflow.

use super::Integer;
use crate::intrinsics::{self, overflowing_add, overflowing_mul, overflowing_sub};
use crate::iter::{Product, Sum};
use crate::ops::*;

/// An integer whose arithmetic wraps around.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Wrapping<T>(pub T);

/// An integer whose arithmetic stops at the type's bounds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Saturating<T>(pub T);

formats_as_field!(Wrapping: Display Binary Octal LowerHex UpperHex);
formats_as_field!(Saturating: Display Binary Octal LowerHex UpperHex);

macro_rules! operators {
    ($Name:ident |$a:ident, $b:ident| $($Op:ident $op:ident $Assign:ident $assign:ident $result:expr;)*) => {
        $(
            impl<T: Integer + $Op<Output = T>> $Op for $Name<T> {
                type Output = Self;
                fn $op(self, other: Self) -> Self {
                    let ($a, $b) = (self.0, other.0);
                    $Name($result)
                }
            }
            impl<T: Integer + $Op<Output = T>> $Assign for $Name<T> {
                fn $assign(&mut self, other: Self) { *self = $Op::$op(*self, other) }
            }
            impl<T: Integer + $Op<Output = T>> $Assign<T> for $Name<T> {
                fn $assign(&mut self, other: T) { *self = $Op::$op(*self, $Name(other)) }
            }
        )*
        impl<T: Integer + Not<Output = T>> Not for $Name<T> {
            type Output = Self;
            fn not(self) -> Self { $Name(!self.0) }
        }
        impl<T: Integer + Sub<Output = T>> Neg for $Name<T> {
            type Output = Self;
            fn neg(self) -> Self { $Name(T::ZERO) - self }
        }
    };
}

fn saturate<T: Integer>((value, overflowed): (T, bool), is_downward: bool) -> T {
    if !overflowed {
        value
    } else if is_downward {
        T::LEAST
    } else {
        T::GREATEST
    }
}

/// Whether this is `MIN / -1`.
fn division_overflows<T: Integer>(a: T, b: T) -> bool {
    a == T::LEAST && b < T::ZERO && b == intrinsics::wrapping_add(T::LEAST, T::GREATEST)
}

operators! { Wrapping |a, b|
    Add add AddAssign add_assign intrinsics::wrapping_add(a, b);
    Sub sub SubAssign sub_assign intrinsics::wrapping_sub(a, b);
    Mul mul MulAssign mul_assign intrinsics::wrapping_mul(a, b);
    Div div DivAssign div_assign if division_overflows(a, b) { a } else { a / b };
    Rem rem RemAssign rem_assign if division_overflows(a, b) { T::ZERO } else { a % b };
    BitAnd bitand BitAndAssign bitand_assign a & b;
    BitOr bitor BitOrAssign bitor_assign a | b;
    BitXor bitxor BitXorAssign bitxor_assign a ^ b;
}

operators! { Saturating |a, b|
    Add add AddAssign add_assign saturate(overflowing_add(a, b), b < T::ZERO);
    Sub sub SubAssign sub_assign saturate(overflowing_sub(a, b), b > T::ZERO);
    Mul mul MulAssign mul_assign saturate(overflowing_mul(a, b), (a < T::ZERO) != (b < T::ZERO));
    Div div DivAssign div_assign if division_overflows(a, b) { T::GREATEST } else { a / b };
    Rem rem RemAssign rem_assign a % b;
    BitAnd bitand BitAndAssign bitand_assign a & b;
    BitOr bitor BitOrAssign bitor_assign a | b;
    BitXor bitxor BitXorAssign bitxor_assign a ^ b;
}

macro_rules! shifts {
    ($($Op:ident $op:ident $Assign:ident $assign:ident $intrinsic:ident;)*) => {$(
        impl<T: Integer> $Op<usize> for Wrapping<T> {
            type Output = Self;
            fn $op(self, other: usize) -> Self { Wrapping(intrinsics::$intrinsic(self.0, other as u32)) }
        }
        impl<T: Integer> $Assign<usize> for Wrapping<T> {
            fn $assign(&mut self, other: usize) { self.0 = intrinsics::$intrinsic(self.0, other as u32) }
        }
    )*};
}

shifts!(Shl shl ShlAssign shl_assign wrapping_shl; Shr shr ShrAssign shr_assign wrapping_shr;);

impl<T: Integer> Sum for Wrapping<T> {
    fn sum<I: Iterator<Item = Self>>(iter: I) -> Self {
        Wrapping(iter.fold(T::ZERO, |sum, item| intrinsics::wrapping_add(sum, item.0)))
    }
}

impl<T: Integer + From<bool>> Product for Wrapping<T> {
    fn product<I: Iterator<Item = Self>>(iter: I) -> Self {
        Wrapping(iter.fold(T::from(true), |product, item| intrinsics::wrapping_mul(product, item.0)))
    }
}
