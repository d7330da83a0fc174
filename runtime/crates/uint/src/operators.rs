//! The operators of a declared type. Arithmetic panics on overflow in every profile.

#[doc(hidden)]
#[macro_export]
macro_rules! __uint_operators {
    ($Name:ident) => {
        $crate::__uint_operators!(@into $Name: Add add |a, b| $crate::words::or_panic(a.overflowing_add(b)));
        $crate::__uint_operators!(@into $Name: Sub sub |a, b| $crate::words::or_panic(a.overflowing_sub(b)));
        $crate::__uint_operators!(@into $Name: Div div |a, b| a.div_mod(b).0);
        $crate::__uint_operators!(@into $Name: Rem rem |a, b| a.div_mod(b).1);
        $crate::__uint_operators!(@into $Name: Shl shl |a, b| $Name($crate::words::shift_left(&a.0, b.as_usize())));
        $crate::__uint_operators!(@into $Name: Shr shr |a, b| $Name($crate::words::shift_right(&a.0, b.as_usize())));
        $crate::__uint_operators!(@assign_into $Name: DivAssign div_assign /, RemAssign rem_assign %, ShlAssign shl_assign <<, ShrAssign shr_assign >>);
        $crate::__uint_operators!(@assign $Name, $Name: AddAssign add_assign +, SubAssign sub_assign -);
        $crate::__uint_operators!(@bitwise $Name: BitAnd bitand BitAndAssign bitand_assign &, BitOr bitor BitOrAssign bitor_assign |, BitXor bitxor BitXorAssign bitxor_assign ^);
        $crate::__uint_operators!(@multiply $Name, $Name: |factor| factor);
        $crate::__uint_operators!(@multiply_by $Name: u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

        impl ::core::ops::Not for $Name {
            type Output = Self;
            fn not(self) -> Self { self ^ Self::MAX }
        }
    };
    (@into $Name:ident: $Trait:ident $method:ident |$left:ident, $right:ident| $result:expr) => {
        impl<T: ::core::convert::Into<$Name>> ::core::ops::$Trait<T> for $Name {
            type Output = $Name;
            fn $method(self, other: T) -> $Name {
                let ($left, $right): ($Name, $Name) = (self, other.into());
                $result
            }
        }
        impl<T: ::core::convert::Into<$Name>> ::core::ops::$Trait<T> for &$Name {
            type Output = $Name;
            fn $method(self, other: T) -> $Name { ::core::ops::$Trait::$method(*self, other) }
        }
    };
    (@assign_into $Name:ident: $($Trait:ident $method:ident $operator:tt),*) => {$(
        impl<T: ::core::convert::Into<$Name>> ::core::ops::$Trait<T> for $Name {
            fn $method(&mut self, other: T) { *self = *self $operator other }
        }
    )*};
    (@assign $Name:ident, $Other:ident: $($Trait:ident $method:ident $operator:tt),*) => {$(
        impl ::core::ops::$Trait<$Other> for $Name {
            fn $method(&mut self, other: $Other) { *self = *self $operator other }
        }
    )*};
    (@bitwise $Name:ident: $($Trait:ident $method:ident $Assign:ident $assign:ident $operator:tt),*) => {$(
        impl ::core::ops::$Trait for $Name {
            type Output = Self;
            fn $method(self, other: Self) -> Self { Self(::core::array::from_fn(|i| self.0[i] $operator other.0[i])) }
        }
        $crate::__uint_operators!(@assign $Name, $Name: $Assign $assign $operator);
    )*};
    // As in the real crate, a negative factor is cast rather than refused.
    (@multiply_by $Name:ident: $($Integer:ident)*) => {$(
        $crate::__uint_operators!(@multiply $Name, $Integer: |factor| $Name::from(factor as u64));
    )*};
    (@multiply $Name:ident, $Other:ident: |$factor:ident| $widened:expr) => {
        impl ::core::ops::Mul<$Other> for $Name {
            type Output = $Name;
            fn mul(self, $factor: $Other) -> $Name { $crate::words::or_panic(self.overflowing_mul($widened)) }
        }
        impl ::core::ops::Mul<&$Other> for $Name {
            type Output = $Name;
            fn mul(self, other: &$Other) -> $Name { self * *other }
        }
        impl ::core::ops::Mul<$Other> for &$Name {
            type Output = $Name;
            fn mul(self, other: $Other) -> $Name { *self * other }
        }
        impl ::core::ops::Mul<&$Other> for &$Name {
            type Output = $Name;
            fn mul(self, other: &$Other) -> $Name { *self * *other }
        }
        $crate::__uint_operators!(@assign $Name, $Other: MulAssign mul_assign *);
    };
}
