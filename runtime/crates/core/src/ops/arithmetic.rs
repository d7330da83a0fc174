//! Arithmetic and bitwise operators.

use crate::num::{Primitive, ShiftAmount};

/// The operator `+`.
#[lang = "add"]
pub trait Add<Rhs = Self> {
    type Output;
    #[must_use]
    fn add(self, rhs: Rhs) -> Self::Output;
}

/// The operator `+=`.
#[lang = "add_assign"]
pub trait AddAssign<Rhs = Self> {
    fn add_assign(&mut self, rhs: Rhs);
}

/// The operator `-`.
#[lang = "sub"]
pub trait Sub<Rhs = Self> {
    type Output;
    #[must_use]
    fn sub(self, rhs: Rhs) -> Self::Output;
}

/// The operator `-=`.
#[lang = "sub_assign"]
pub trait SubAssign<Rhs = Self> {
    fn sub_assign(&mut self, rhs: Rhs);
}

/// The operator `*`.
#[lang = "mul"]
pub trait Mul<Rhs = Self> {
    type Output;
    #[must_use]
    fn mul(self, rhs: Rhs) -> Self::Output;
}

/// The operator `*=`.
#[lang = "mul_assign"]
pub trait MulAssign<Rhs = Self> {
    fn mul_assign(&mut self, rhs: Rhs);
}

/// The operator `/`.
#[lang = "div"]
pub trait Div<Rhs = Self> {
    type Output;
    #[must_use]
    fn div(self, rhs: Rhs) -> Self::Output;
}

/// The operator `/=`.
#[lang = "div_assign"]
pub trait DivAssign<Rhs = Self> {
    fn div_assign(&mut self, rhs: Rhs);
}

/// The operator `%`.
#[lang = "rem"]
pub trait Rem<Rhs = Self> {
    type Output;
    #[must_use]
    fn rem(self, rhs: Rhs) -> Self::Output;
}

/// The operator `%=`.
#[lang = "rem_assign"]
pub trait RemAssign<Rhs = Self> {
    fn rem_assign(&mut self, rhs: Rhs);
}

/// The operator `&`.
#[lang = "bitand"]
pub trait BitAnd<Rhs = Self> {
    type Output;
    #[must_use]
    fn bitand(self, rhs: Rhs) -> Self::Output;
}

/// The operator `&=`.
#[lang = "bitand_assign"]
pub trait BitAndAssign<Rhs = Self> {
    fn bitand_assign(&mut self, rhs: Rhs);
}

/// The operator `|`.
#[lang = "bitor"]
pub trait BitOr<Rhs = Self> {
    type Output;
    #[must_use]
    fn bitor(self, rhs: Rhs) -> Self::Output;
}

/// The operator `|=`.
#[lang = "bitor_assign"]
pub trait BitOrAssign<Rhs = Self> {
    fn bitor_assign(&mut self, rhs: Rhs);
}

/// The operator `^`.
#[lang = "bitxor"]
pub trait BitXor<Rhs = Self> {
    type Output;
    #[must_use]
    fn bitxor(self, rhs: Rhs) -> Self::Output;
}

/// The operator `^=`.
#[lang = "bitxor_assign"]
pub trait BitXorAssign<Rhs = Self> {
    fn bitxor_assign(&mut self, rhs: Rhs);
}

/// The operator `<<`.
#[lang = "shl"]
pub trait Shl<Rhs = Self> {
    type Output;
    #[must_use]
    fn shl(self, rhs: Rhs) -> Self::Output;
}

/// The operator `<<=`.
#[lang = "shl_assign"]
pub trait ShlAssign<Rhs = Self> {
    fn shl_assign(&mut self, rhs: Rhs);
}

/// The operator `>>`.
#[lang = "shr"]
pub trait Shr<Rhs = Self> {
    type Output;
    #[must_use]
    fn shr(self, rhs: Rhs) -> Self::Output;
}

/// The operator `>>=`.
#[lang = "shr_assign"]
pub trait ShrAssign<Rhs = Self> {
    fn shr_assign(&mut self, rhs: Rhs);
}

/// The prefix operator `-`.
#[lang = "neg"]
pub trait Neg {
    type Output;
    #[must_use]
    fn neg(self) -> Self::Output;
}

/// The prefix operator `!`.
#[lang = "not"]
pub trait Not {
    type Output;
    #[must_use]
    fn not(self) -> Self::Output;
}

// A reference on the left is served by generic impls, as is a shift's amount: there would be thousands otherwise.
macro_rules! binary {
    ($Op:ident $op:ident $Assign:ident $assign:ident $symbol:tt: $($ty:ty)*) => {
        $(
            impl $Op for $ty {
                type Output = $ty;
                #[track_caller]
                fn $op(self, rhs: $ty) -> $ty { self $symbol rhs }
            }
            impl $Op<&$ty> for $ty {
                type Output = $ty;
                #[track_caller]
                fn $op(self, rhs: &$ty) -> $ty { self $symbol *rhs }
            }
            impl $Assign for $ty {
                #[track_caller]
                fn $assign(&mut self, rhs: $ty) { *self = *self $symbol rhs }
            }
            impl $Assign<&$ty> for $ty {
                #[track_caller]
                fn $assign(&mut self, rhs: &$ty) { *self = *self $symbol *rhs }
            }
        )*
        impl<T: Primitive + $Op<Output = T>> $Op<T> for &T {
            type Output = T;
            #[track_caller]
            fn $op(self, rhs: T) -> T { <T as $Op>::$op(*self, rhs) }
        }
        impl<T: Primitive + $Op<Output = T>> $Op<&T> for &T {
            type Output = T;
            #[track_caller]
            fn $op(self, rhs: &T) -> T { <T as $Op>::$op(*self, *rhs) }
        }
    };
}

macro_rules! shift {
    ($Op:ident $op:ident $Assign:ident $assign:ident $symbol:tt: $($ty:ty)*) => {
        $(
            impl<R: ShiftAmount> $Op<R> for $ty {
                type Output = $ty;
                #[track_caller]
                fn $op(self, rhs: R) -> $ty { self $symbol rhs.amount() }
            }
            impl<R: ShiftAmount> $Assign<R> for $ty {
                #[track_caller]
                fn $assign(&mut self, rhs: R) { *self = *self $symbol rhs.amount() }
            }
        )*
        impl<T: Primitive + $Op<R, Output = T>, R: ShiftAmount> $Op<R> for &T {
            type Output = T;
            #[track_caller]
            fn $op(self, rhs: R) -> T { <T as $Op<R>>::$op(*self, rhs) }
        }
    };
}

macro_rules! unary {
    ($Op:ident $op:ident $symbol:tt: $($ty:ty)*) => {
        $(
            impl $Op for $ty {
                type Output = $ty;
                #[track_caller]
                fn $op(self) -> $ty { $symbol self }
            }
        )*
        impl<T: Primitive + $Op<Output = T>> $Op for &T {
            type Output = T;
            #[track_caller]
            fn $op(self) -> T { T::$op(*self) }
        }
    };
}

binary!(Add add AddAssign add_assign +: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
binary!(Sub sub SubAssign sub_assign -: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
binary!(Mul mul MulAssign mul_assign *: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
binary!(Div div DivAssign div_assign /: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
binary!(Rem rem RemAssign rem_assign %: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
binary!(BitAnd bitand BitAndAssign bitand_assign &: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool);
binary!(BitOr bitor BitOrAssign bitor_assign |: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool);
binary!(BitXor bitxor BitXorAssign bitxor_assign ^: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool);
shift!(Shl shl ShlAssign shl_assign <<: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
shift!(Shr shr ShrAssign shr_assign >>: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
unary!(Neg neg -: i8 i16 i32 i64 i128 isize f32 f64);
unary!(Not not !: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool);
