//! IEEE 754 arithmetic on bit patterns, rounding to nearest even.
//!
//! `f32` goes through `f64`, which has enough extra bits that rounding twice gives the same as rounding once.

use super::float_convert::{f32_to_f64, f64_to_f32};
use super::integer::{leading_zeros, widening_mul};
use crate::intrinsics::{
    unchecked_div as div, unchecked_rem as rem, wrapping_add as add, wrapping_shl as shl, wrapping_shr as shr,
    wrapping_sub as sub,
};

pub const SIGN: u64 = 1 << 63;
pub const INFINITY: u64 = 0x7ff << 52;
pub const NAN: u64 = 0xfff << 51;
pub const BIAS: i64 = 1023;
const FRACTION: u64 = (1 << 52) - 1;

/// Splits a finite value that is not zero into a biased exponent and a significand whose top bit is bit 52.
#[inline]
pub fn unpack(bits: u64) -> (i64, u64) {
    let exponent = (bits >> 52 & 0x7ff) as i64;
    if exponent == 0 {
        return unpack_subnormal(bits & FRACTION);
    }
    (exponent, bits & FRACTION | 1 << 52)
}

#[cold]
fn unpack_subnormal(fraction: u64) -> (i64, u64) {
    let shift = sub(leading_zeros(fraction), 11);
    (sub(1, shift as i64), shl(fraction, shift))
}

/// Shifts right, and sets the lowest bit if any set bit is lost, which is all that rounding needs of them.
#[inline]
pub fn shift_sticky(value: u64, amount: u64) -> u64 {
    if amount >= 64 {
        return (value != 0) as u64;
    }
    let kept = shr(value, amount as u32);
    if shl(kept, amount as u32) == value {
        kept
    } else {
        kept | 1
    }
}

/// Rounds a significand whose top bit is bit 62 into a format with the given number of fraction bits.
#[inline(always)]
pub fn round(mut exponent: i64, mut significand: u64, fraction_bits: u32, infinity: u64) -> u64 {
    if exponent >= shr(infinity, fraction_bits) as i64 {
        return infinity;
    }
    if exponent <= 0 {
        significand = shift_sticky(significand, sub(1, exponent) as u64);
        exponent = 1;
    }
    let extra = sub(62, fraction_bits);
    let just_below_half = sub(shl(1, sub(extra, 1)), 1);
    let rounded = shr(add(add(significand, just_below_half), shr(significand, extra) & 1), extra);
    // The leading bit, and any carry out of the fraction, add to the exponent.
    add(shl(sub(exponent, 1) as u64, fraction_bits), rounded)
}

#[inline(never)]
pub fn pack(sign: u64, exponent: i64, significand: u64) -> u64 {
    sign | round(exponent, significand, 52, INFINITY)
}

/// Zero, infinite or not a number.
#[inline(always)]
fn is_special(magnitude: u64) -> bool {
    sub(magnitude, 1) >= INFINITY - 1
}

#[lang = "rt_f64_add"]
#[inline(never)]
pub fn f64_add(left: u64, right: u64) -> u64 {
    let (large, small) = if left << 1 >= right << 1 { (left, right) } else { (right, left) };
    let subtracts = ((left ^ right) as i64) < 0;
    if large & INFINITY == INFINITY {
        return if large ^ small == SIGN { NAN } else { large };
    }
    if small << 1 == 0 {
        return if large << 1 == 0 { large & small } else { large };
    }
    let (exponent, significand) = unpack(large);
    let (small_exponent, small_significand) = unpack(small);
    let aligned = shift_sticky(small_significand << 9, sub(exponent, small_exponent) as u64);
    let sum = if subtracts { sub(significand << 9, aligned) } else { add(significand << 9, aligned) };
    if sum == 0 {
        return 0;
    }
    let shift = if sum >> 61 != 0 { (sum >> 62 ^ 1) as u32 } else { sub(leading_zeros(sum), 1) };
    pack(large & SIGN, sub(add(exponent, 1), shift as i64), shl(sum, shift))
}

#[lang = "rt_f64_sub"]
#[inline]
pub fn f64_sub(left: u64, right: u64) -> u64 {
    f64_add(left, right ^ SIGN)
}

#[lang = "rt_f64_mul"]
#[inline(never)]
pub fn f64_mul(left: u64, right: u64) -> u64 {
    let sign = (left ^ right) & SIGN;
    let (left, right) = (left & !SIGN, right & !SIGN);
    if is_special(left) || is_special(right) {
        let (large, small) = if left >= right { (left, right) } else { (right, left) };
        return match (large, small) {
            (INFINITY, 0) => NAN,
            (INFINITY.., _) => sign | large,
            _ => sign,
        };
    }
    let ((left_exponent, left), (right_exponent, right)) = (unpack(left), unpack(right));
    let exponent = sub(add(left_exponent, right_exponent), BIAS);
    let product = widening_mul(left << 10, right << 11);
    let significand = (product >> 64) as u64 | (product as u64 != 0) as u64;
    if significand >> 62 == 0 {
        pack(sign, exponent, significand << 1)
    } else {
        pack(sign, add(exponent, 1), significand)
    }
}

#[lang = "rt_f64_div"]
#[inline(never)]
pub fn f64_div(left: u64, right: u64) -> u64 {
    let sign = (left ^ right) & SIGN;
    let (left, right) = (left & !SIGN, right & !SIGN);
    if is_special(left) || is_special(right) {
        if left > INFINITY || right > INFINITY || left == right {
            return NAN;
        }
        return if left > right { sign | INFINITY } else { sign };
    }
    let ((left_exponent, mut rest), (right_exponent, divisor)) = (unpack(left), unpack(right));
    let mut exponent = add(sub(left_exponent, right_exponent), BIAS);
    if rest < divisor {
        rest <<= 1;
        exponent = sub(exponent, 1);
    }
    // Long division, in the 11 bits that a word has to spare.
    let mut quotient = 1u64;
    rest = sub(rest, divisor);
    while quotient >> 55 == 0 {
        rest <<= 11;
        quotient = quotient << 11 | unsafe { div(rest, divisor) };
        rest = unsafe { rem(rest, divisor) };
    }
    pack(sign, exponent, quotient << 7 | (rest != 0) as u64)
}

#[lang = "rt_f64_rem"]
#[inline(never)]
pub fn f64_rem(left: u64, right: u64) -> u64 {
    let (dividend, divisor) = (left & !SIGN, right & !SIGN);
    if dividend >= INFINITY || divisor > INFINITY || divisor == 0 {
        return NAN;
    }
    if dividend < divisor {
        return left;
    }
    let ((left_exponent, dividend), (exponent, divisor)) = (unpack(dividend), unpack(divisor));
    let mut rest = unsafe { rem(dividend, divisor) };
    let mut distance = sub(left_exponent, exponent) as u32;
    while distance > 0 {
        let step = if distance > 11 { 11 } else { distance };
        rest = unsafe { rem(shl(rest, step), divisor) };
        distance = sub(distance, step);
    }
    if rest == 0 {
        return left & SIGN;
    }
    let shift = sub(leading_zeros(rest), 1);
    pack(left & SIGN, sub(add(exponent, 10), shift as i64), shl(rest, shift))
}

#[inline(never)]
pub fn f64_sqrt(bits: u64) -> u64 {
    if bits << 1 == 0 || bits == INFINITY {
        return bits;
    }
    if bits > INFINITY {
        return NAN;
    }
    let (exponent, significand) = unpack(bits);
    let power = sub(exponent, BIAS);
    // The schoolbook method finds one bit of the root at a time.
    let mut rest = shl(significand, add(power as u32 & 1, 2));
    let mut root = 0u64;
    let mut bit = 1u64 << 54;
    while bit != 0 {
        let trial = add(root << 1, bit);
        if rest >= trial {
            rest = sub(rest, trial);
            root |= bit;
        }
        rest <<= 1;
        bit >>= 1;
    }
    pack(0, add(power >> 1, BIAS), root << 8 | (rest != 0) as u64)
}

pub fn f32_sqrt(bits: u32) -> u32 {
    f64_to_f32(f64_sqrt(f32_to_f64(bits)))
}

macro_rules! through_f64 {
    ($($lang:literal $name:ident $wide:ident;)*) => {$(
        #[lang = $lang]
        #[inline(never)]
        pub fn $name(left: u32, right: u32) -> u32 {
            f64_to_f32($wide(f32_to_f64(left), f32_to_f64(right)))
        }
    )*};
}

through_f64! {
    "rt_f32_add" f32_add f64_add;
    "rt_f32_sub" f32_sub f64_sub;
    "rt_f32_mul" f32_mul f64_mul;
    "rt_f32_div" f32_div f64_div;
    "rt_f32_rem" f32_rem f64_rem;
}

/// Tests integers that compare as the floats do, unless either is not a number. An `f32` comes in the upper half.
#[inline(always)]
fn compare(left: u64, right: u64, infinity: u64, holds: impl FnOnce(i64, i64) -> bool) -> bool {
    let rank = |bits: u64| if (bits as i64) < 0 { sub(SIGN, bits) as i64 } else { bits as i64 };
    left << 1 <= infinity << 1 && right << 1 <= infinity << 1 && holds(rank(left), rank(right))
}

macro_rules! comparisons {
    ($($operator:tt $lang64:literal $name64:ident $lang32:literal $name32:ident;)*) => {$(
        #[lang = $lang64]
        pub fn $name64(left: u64, right: u64) -> bool {
            compare(left, right, INFINITY, |left, right| left $operator right)
        }

        #[lang = $lang32]
        pub fn $name32(left: u32, right: u32) -> bool {
            compare((left as u64) << 32, (right as u64) << 32, 0xff << 55, |left, right| left $operator right)
        }
    )*};
}

comparisons! {
    == "rt_f64_eq" f64_eq "rt_f32_eq" f32_eq;
    < "rt_f64_lt" f64_lt "rt_f32_lt" f32_lt;
    <= "rt_f64_le" f64_le "rt_f32_le" f32_le;
}
