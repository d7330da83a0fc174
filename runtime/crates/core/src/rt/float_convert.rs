//! Conversions between floats, as bit patterns, and integers. Those to integers saturate, and take NaN to zero.

use super::float::{pack, round, shift_sticky, unpack, BIAS, INFINITY, NAN, SIGN};
use super::integer::{leading_zeros, lshr128, magnitude, magnitude128, shl128};
use crate::intrinsics::{wrapping_add as add, wrapping_shl as shl, wrapping_shr as shr, wrapping_sub as sub};

const INFINITY_32: u32 = 0xff << 23;
const BIAS_32: i64 = 127;

#[inline(never)]
fn pack_f32(exponent: i64, significand: u64) -> u32 {
    round(exponent, significand, 23, INFINITY_32 as u64) as u32
}

/// The power of two of the top bit of a value that is not zero, and the value with that bit at bit 62.
#[inline]
fn normalise(value: u64) -> (i64, u64) {
    let shift = leading_zeros(value);
    ((63 ^ shift) as i64, shift_sticky(shl(value, shift), 1))
}

fn normalise128(value: u128) -> (i64, u64) {
    if value >> 64 == 0 {
        return normalise(value as u64);
    }
    let shift = leading_zeros((value >> 64) as u64);
    let raised = shl128(value, shift);
    ((127 ^ shift) as i64, (raised >> 65) as u64 | (raised << 63 != 0) as u64)
}

macro_rules! from_integers {
    ($(
        $unsigned:ty, $signed:ty, $normalise:ident, $magnitude:ident:
        $lang_u64:literal $u64:ident, $lang_u32:literal $u32:ident,
        $lang_i64:literal $i64:ident, $lang_i32:literal $i32:ident;
    )*) => {$(
        #[lang = $lang_u64]
        pub fn $u64(value: $unsigned) -> u64 {
            if value == 0 {
                return 0;
            }
            let (power, significand) = $normalise(value);
            pack(0, add(power, BIAS), significand)
        }

        #[lang = $lang_u32]
        pub fn $u32(value: $unsigned) -> u32 {
            if value == 0 {
                return 0;
            }
            let (power, significand) = $normalise(value);
            pack_f32(add(power, BIAS_32), significand)
        }

        #[lang = $lang_i64]
        pub fn $i64(value: $signed) -> u64 {
            ((value < 0) as u64) << 63 | $u64($magnitude(value))
        }

        #[lang = $lang_i32]
        pub fn $i32(value: $signed) -> u32 {
            ((value < 0) as u32) << 31 | $u32($magnitude(value))
        }
    )*};
}

from_integers! {
    u64, i64, normalise, magnitude:
    "rt_u64_to_f64" u64_to_f64, "rt_u64_to_f32" u64_to_f32,
    "rt_i64_to_f64" i64_to_f64, "rt_i64_to_f32" i64_to_f32;
    u128, i128, normalise128, magnitude128:
    "rt_u128_to_f64" u128_to_f64, "rt_u128_to_f32" u128_to_f32,
    "rt_i128_to_f64" i128_to_f64, "rt_i128_to_f32" i128_to_f32;
}

#[lang = "rt_f32_to_f64"]
pub fn f32_to_f64(bits: u32) -> u64 {
    let sign = (bits as u64 >> 31) << 63;
    let magnitude = (bits & !0 >> 1) as u64;
    sign | match magnitude >> 23 {
        0xff => INFINITY | magnitude << 29,
        0 if magnitude == 0 => 0,
        // The smallest subnormal is 2^-149.
        0 => sub(u64_to_f64(magnitude), 149 << 52),
        _ => add(magnitude << 29, ((BIAS - BIAS_32) as u64) << 52),
    }
}

#[lang = "rt_f64_to_f32"]
pub fn f64_to_f32(bits: u64) -> u32 {
    let sign = (bits >> 63 << 31) as u32;
    let magnitude = bits & !SIGN;
    if magnitude > INFINITY {
        return sign | (NAN >> 29) as u32 & !0 >> 1;
    }
    if magnitude >> 52 == 0 {
        return sign;
    }
    let (exponent, significand) = unpack(magnitude);
    sign | pack_f32(sub(exponent, BIAS - BIAS_32), significand << 10)
}

/// The power of two of the top bit, and the significand with that bit at bit 63, of a number that is at least one.
#[inline(always)]
fn whole_part(bits: u64) -> Option<(u32, u64)> {
    if bits > INFINITY || bits >> 52 < BIAS as u64 {
        return None;
    }
    Some((sub(bits >> 52, BIAS as u64) as u32, bits << 11 | SIGN))
}

#[lang = "rt_f64_to_u64"]
pub fn f64_to_u64(bits: u64) -> u64 {
    match whole_part(bits) {
        None => 0,
        Some((64.., _)) => !0,
        Some((power, significand)) => shr(significand, 63 ^ power),
    }
}

#[lang = "rt_f64_to_u128"]
pub fn f64_to_u128(bits: u64) -> u128 {
    match whole_part(bits) {
        None => 0,
        Some((128.., _)) => !0,
        Some((power, significand)) => lshr128((significand as u128) << 64, 127 ^ power),
    }
}

macro_rules! to_signed {
    ($($lang:literal $name:ident $signed:ident $unsigned:ident $to_unsigned:ident;)*) => {$(
        #[lang = $lang]
        pub fn $name(bits: u64) -> $signed {
            const MAX: $unsigned = !0 >> 1;
            let magnitude = $to_unsigned(bits & !SIGN);
            match (bits & SIGN != 0, magnitude > MAX) {
                (false, false) => magnitude as $signed,
                (false, true) => MAX as $signed,
                (true, false) => sub(0, magnitude) as $signed,
                (true, true) => !MAX as $signed,
            }
        }
    )*};
}

to_signed! {
    "rt_f64_to_i64" f64_to_i64 i64 u64 f64_to_u64;
    "rt_f64_to_i128" f64_to_i128 i128 u128 f64_to_u128;
}
