//! Conversions between numbers.

use super::TryFromIntError;

macro_rules! lossless {
    ($($from:ident => $($to:ident)*;)*) => {$($(
        impl From<$from> for $to {
            fn from(small: $from) -> $to { small as $to }
        }
    )*)*};
}

macro_rules! checked {
    ($($from:ident => $($to:ident)*;)*) => {$($(
        impl TryFrom<$from> for $to {
            type Error = TryFromIntError;
            fn try_from(value: $from) -> Result<$to, TryFromIntError> {
                let result = value as $to;
                if result as $from == value && (result < 0) == (value < 0) {
                    Ok(result)
                } else {
                    Err(TryFromIntError(()))
                }
            }
        }
    )*)*};
}

lossless! {
    bool => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize;
    u8 => u16 u32 u64 u128 usize i16 i32 i64 i128 isize f32 f64;
    u16 => u32 u64 u128 usize i32 i64 i128 f32 f64;
    u32 => u64 u128 i64 i128 f64;
    u64 => u128 i128;
    i8 => i16 i32 i64 i128 isize f32 f64;
    i16 => i32 i64 i128 isize f32 f64;
    i32 => i64 i128 f64;
    i64 => i128;
    f32 => f64;
    char => u32 u64 u128;
    u8 => char;
}

checked! {
    u8 => i8;
    u16 => u8 i8 i16 isize;
    u32 => u8 u16 usize i8 i16 i32 isize;
    u64 => u8 u16 u32 usize i8 i16 i32 i64 isize;
    u128 => u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize;
    usize => u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 isize;
    i8 => u8 u16 u32 u64 u128 usize;
    i16 => u8 u16 u32 u64 u128 usize i8;
    i32 => u8 u16 u32 u64 u128 usize i8 i16 isize;
    i64 => u8 u16 u32 u64 u128 usize i8 i16 i32 isize;
    i128 => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize;
    isize => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128;
}

impl From<bool> for f32 {
    fn from(small: bool) -> f32 {
        if small {
            1.0
        } else {
            0.0
        }
    }
}

impl From<bool> for f64 {
    fn from(small: bool) -> f64 {
        if small {
            1.0
        } else {
            0.0
        }
    }
}

macro_rules! truth_values {
    ($($from:ident)*) => {$(
        impl TryFrom<$from> for bool {
            type Error = TryFromIntError;
            fn try_from(value: $from) -> Result<bool, TryFromIntError> {
                if value >> 1 == 0 { Ok(value == 1) } else { Err(TryFromIntError(())) }
            }
        }
    )*};
}

truth_values!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);
