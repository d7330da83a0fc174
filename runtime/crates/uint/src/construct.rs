//! The type that a program declares, and its methods. The user's crate checks all of it, so the work is in `words`.

/// Declares an unsigned integer of so many 64-bit words: `construct_uint! { pub struct U256(4); }`.
#[macro_export]
macro_rules! construct_uint {
    ($(#[$attribute:meta])* $visibility:vis struct $Name:ident($size:tt);) => {
        #[repr(C)]
        $(#[$attribute])*
        #[derive(Copy, Clone, Eq, PartialEq, Hash)]
        $visibility struct $Name(pub [u64; $size]);

        #[allow(dead_code)]
        impl $Name {
            pub const MAX: Self = Self([u64::MAX; $size]);

            pub const fn zero() -> Self { Self([0; $size]) }
            pub const fn one() -> Self { Self($crate::words::from_u128(1)) }
            pub const fn max_value() -> Self { Self::MAX }
            /// Ten to the power of `n`.
            pub fn exp10(n: usize) -> Self { Self::from(10u64).pow(Self::from(n)) }

            pub fn from_dec_str(text: &str) -> ::core::result::Result<Self, $crate::FromDecStrErr> {
                $crate::text::parse_decimal(text).map(Self)
            }
            /// The radix may be 10 or 16.
            pub fn from_str_radix(text: &str, radix: u32) -> ::core::result::Result<Self, $crate::FromStrRadixErr> {
                $crate::text::parse(text, radix).map(Self)
            }
            pub fn from_big_endian(bytes: &[u8]) -> Self { Self($crate::words::from_bytes(bytes.iter().rev())) }
            pub fn from_little_endian(bytes: &[u8]) -> Self { Self($crate::words::from_bytes(bytes.iter())) }

            pub const fn low_u32(&self) -> u32 { self.0[0] as u32 }
            pub const fn low_u64(&self) -> u64 { self.0[0] }
            pub const fn low_u128(&self) -> u128 { $crate::words::low_u128(&self.0) }
            $crate::__uint_casts!(as_u32 u32, as_u64 u64, as_u128 u128, as_usize usize);

            pub const fn is_zero(&self) -> bool { $crate::words::length(&self.0) == 0 }
            /// How many bits the number needs.
            pub fn bits(&self) -> usize { $crate::words::bits(&self.0) }
            pub const fn bit(&self, index: usize) -> bool { self.0[index / 64] >> (index % 64) & 1 == 1 }
            /// Counted from the least significant.
            pub const fn byte(&self, index: usize) -> u8 { (self.0[index / 8] >> (index % 8 * 8)) as u8 }
            pub fn leading_zeros(&self) -> u32 { (64 * $size - self.bits()) as u32 }
            pub fn trailing_zeros(&self) -> u32 { $crate::words::trailing_zeros(&self.0) }

            pub fn overflowing_add(self, other: Self) -> (Self, bool) { Self::__flagged($crate::words::add(self.0, &other.0)) }
            pub fn overflowing_sub(self, other: Self) -> (Self, bool) { Self::__flagged($crate::words::subtract(self.0, &other.0)) }
            pub fn overflowing_mul(self, other: Self) -> (Self, bool) { Self::__flagged($crate::words::multiply(&self.0, &other.0)) }
            pub fn overflowing_pow(self, exponent: Self) -> (Self, bool) { Self::__flagged($crate::words::power(&self.0, &exponent.0)) }
            pub fn overflowing_neg(self) -> (Self, bool) { Self::zero().overflowing_sub(self) }
            fn __flagged((words, overflowed): ([u64; $size], bool)) -> (Self, bool) { (Self(words), overflowed) }

            pub fn checked_add(self, other: Self) -> Option<Self> { $crate::words::unless_overflowed(self.overflowing_add(other)) }
            pub fn checked_sub(self, other: Self) -> Option<Self> { $crate::words::unless_overflowed(self.overflowing_sub(other)) }
            pub fn checked_mul(self, other: Self) -> Option<Self> { $crate::words::unless_overflowed(self.overflowing_mul(other)) }
            pub fn checked_pow(self, exponent: Self) -> Option<Self> { $crate::words::unless_overflowed(self.overflowing_pow(exponent)) }
            pub fn checked_neg(self) -> Option<Self> { $crate::words::unless_overflowed(self.overflowing_neg()) }
            pub fn checked_div(self, other: Self) -> Option<Self> { if other.is_zero() { None } else { Some(self.div_mod(other).0) } }
            pub fn checked_rem(self, other: Self) -> Option<Self> { if other.is_zero() { None } else { Some(self.div_mod(other).1) } }

            pub fn saturating_add(self, other: Self) -> Self { self.checked_add(other).unwrap_or(Self::MAX) }
            pub fn saturating_sub(self, other: Self) -> Self { self.checked_sub(other).unwrap_or(Self::zero()) }
            pub fn saturating_mul(self, other: Self) -> Self { self.checked_mul(other).unwrap_or(Self::MAX) }

            pub fn abs_diff(self, other: Self) -> Self { if self < other { other - self } else { self - other } }
            pub fn pow(self, exponent: Self) -> Self { $crate::words::or_panic(self.overflowing_pow(exponent)) }
            /// The square root, rounded down.
            pub fn integer_sqrt(&self) -> Self { Self($crate::words::square_root(&self.0)) }
            /// The quotient and the remainder.
            pub fn div_mod(self, other: Self) -> (Self, Self) {
                let (quotient, remainder) = $crate::words::divide(&self.0, &other.0);
                (Self(quotient), Self(remainder))
            }
        }

        impl ::core::default::Default for $Name {
            fn default() -> Self { Self::zero() }
        }
        impl ::core::convert::AsRef<[u64]> for $Name {
            fn as_ref(&self) -> &[u64] { &self.0 }
        }
        impl ::core::cmp::Ord for $Name {
            fn cmp(&self, other: &Self) -> ::core::cmp::Ordering { $crate::words::compare(&self.0, &other.0) }
        }
        impl ::core::cmp::PartialOrd for $Name {
            fn partial_cmp(&self, other: &Self) -> Option<::core::cmp::Ordering> { Some($crate::words::compare(&self.0, &other.0)) }
        }
        impl ::core::convert::From<&$Name> for $Name {
            fn from(value: &$Name) -> Self { *value }
        }
        /// Reads hexadecimal.
        impl ::core::str::FromStr for $Name {
            type Err = $crate::FromHexError;
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> { $crate::text::parse_hex(text).map(Self) }
        }
        impl ::core::convert::From<&'static str> for $Name {
            fn from(text: &'static str) -> Self { text.parse().unwrap() }
        }

        $crate::__uint_formats!($Name: Debug b"0123456789", Display b"0123456789", LowerHex b"0123456789abcdef", UpperHex b"0123456789ABCDEF");
        $crate::__uint_conversions!($Name $size);
        $crate::__uint_bytes!($Name $size);
        $crate::__uint_operators!($Name);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __uint_casts {
    ($($method:ident $Integer:ident),*) => {$(
        /// Panics if the number does not fit.
        pub fn $method(&self) -> $Integer {
            $crate::words::narrow(&self.0).expect(concat!("Integer overflow when casting to ", stringify!($Integer)))
        }
    )*};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __uint_formats {
    ($Name:ident: $($Trait:ident $alphabet:literal),*) => {$(
        impl ::core::fmt::$Trait for $Name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { $crate::text::write(&self.0, $alphabet, f) }
        }
    )*};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __uint_conversions {
    ($Name:ident 1) => {
        $crate::__uint_conversions!($Name: u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
    };
    ($Name:ident $size:literal) => {
        $crate::__uint_conversions!($Name: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
    ($Name:ident: $($Integer:ident)*) => {$(
        impl ::core::convert::From<$Integer> for $Name {
            fn from(value: $Integer) -> Self {
                let value = <u128 as ::core::convert::TryFrom<$Integer>>::try_from(value).ok();
                Self($crate::words::from_u128(value.expect("Unsigned integer can't be created from negative value")))
            }
        }
        impl ::core::convert::TryFrom<$Name> for $Integer {
            type Error = &'static str;
            fn try_from(value: $Name) -> ::core::result::Result<Self, &'static str> {
                $crate::words::narrow(&value.0).ok_or(concat!("integer overflow when casting to ", stringify!($Integer)))
            }
        }
    )*};
}

#[cfg(not(uint_v0_9))]
#[doc(hidden)]
#[macro_export]
macro_rules! __uint_bytes {
    ($Name:ident $size:tt) => {
        $crate::__uint_bytes!($Name $size: to_big_endian write_as_big_endian true, to_little_endian write_as_little_endian false);
    };
    ($Name:ident $size:tt: $($to:ident $write:ident $is_big_endian:literal),*) => {
        #[allow(dead_code)]
        impl $Name {$(
            pub fn $write(&self, bytes: &mut [u8]) { $crate::words::write_bytes(&self.0, bytes, $is_big_endian) }
            pub fn $to(&self) -> [u8; $size * 8] {
                let mut bytes = [0; $size * 8];
                self.$write(&mut bytes);
                bytes
            }
        )*}
    };
}

#[cfg(uint_v0_9)]
#[doc(hidden)]
#[macro_export]
macro_rules! __uint_bytes {
    ($Name:ident $size:tt) => {
        #[allow(dead_code)]
        impl $Name {
            pub fn to_big_endian(&self, bytes: &mut [u8]) { $crate::words::write_bytes(&self.0, bytes, true) }
            pub fn to_little_endian(&self, bytes: &mut [u8]) { $crate::words::write_bytes(&self.0, bytes, false) }
        }
        impl ::core::convert::From<$Name> for [u8; $size * 8] {
            fn from(value: $Name) -> Self {
                let mut bytes = [0; $size * 8];
                value.to_big_endian(&mut bytes);
                bytes
            }
        }
        $crate::__uint_bytes!($Name from [u8; $size * 8], &[u8; $size * 8], &[u8]);
    };
    ($Name:ident from $($Bytes:ty),*) => {$(
        impl ::core::convert::From<$Bytes> for $Name {
            fn from(bytes: $Bytes) -> Self { Self::from_big_endian(&bytes[..]) }
        }
    )*};
}
