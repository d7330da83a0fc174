//! Divisors are never zero, and `MIN / -1` wraps.

use crate::intrinsics::{
    unchecked_div as div, unchecked_rem as rem, wrapping_add as add, wrapping_mul as mul, wrapping_shl as shl,
    wrapping_shr as shr, wrapping_sub as sub,
};

const LOW_HALF: u64 = 0xffff_ffff;

#[inline(always)]
fn high(value: u128) -> u64 {
    (value >> 64) as u64
}

#[inline(always)]
fn join(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

#[inline(always)]
fn negate_if(negates: bool, value: u64) -> u64 {
    if negates {
        sub(0, value)
    } else {
        value
    }
}

#[inline(always)]
fn negate128_if(negates: bool, value: u128) -> u128 {
    if negates {
        sub(0, value)
    } else {
        value
    }
}

#[inline(always)]
pub fn magnitude(value: i64) -> u64 {
    negate_if(value < 0, value as u64)
}

#[inline(always)]
pub fn magnitude128(value: i128) -> u128 {
    negate128_if(value < 0, value as u128)
}

/// Of a value that is not zero.
pub fn leading_zeros(mut value: u64) -> u32 {
    let mut count = 0;
    macro_rules! skip {
        ($($bits:literal)*) => {$(
            if value >> (64 - $bits) == 0 {
                value <<= $bits;
                count |= $bits;
            }
        )*};
    }
    skip!(32 16 8 4 2);
    count | (value >> 63 ^ 1) as u32
}

#[lang = "rt_sdiv"]
#[inline]
pub fn sdiv(left: i64, right: i64) -> i64 {
    negate_if((left < 0) != (right < 0), unsafe { div(magnitude(left), magnitude(right)) }) as i64
}

#[lang = "rt_srem"]
#[inline]
pub fn srem(left: i64, right: i64) -> i64 {
    negate_if(left < 0, unsafe { rem(magnitude(left), magnitude(right)) }) as i64
}

#[lang = "rt_i64_mul_overflows"]
pub fn i64_mul_overflows(left: i64, right: i64) -> bool {
    let limit = add(!0 >> 1, (left ^ right) as u64 >> 63);
    left != 0 && magnitude(right) > unsafe { div(limit, magnitude(left)) }
}

/// The whole product.
pub fn widening_mul(left: u64, right: u64) -> u128 {
    let (left_high, left_low) = (left >> 32, left & LOW_HALF);
    let (right_high, right_low) = (right >> 32, right & LOW_HALF);
    let middle = add(mul(left_high, right_low), mul(left_low, right_low) >> 32);
    let other_middle = add(mul(left_low, right_high), middle & LOW_HALF);
    let high = add(add(mul(left_high, right_high), middle >> 32), other_middle >> 32);
    join(high, mul(left, right))
}

#[lang = "rt_mul128"]
#[inline]
pub fn mul128(left: u128, right: u128) -> u128 {
    let product = widening_mul(left as u64, right as u64);
    let cross = add(mul(high(left), right as u64), mul(left as u64, high(right)));
    join(add(high(product), cross), product as u64)
}

#[lang = "rt_u128_mul_overflows"]
#[inline]
pub fn u128_mul_overflows(left: u128, right: u128) -> bool {
    high(left) | high(right) != 0 && wide_mul_overflows(left, right)
}

#[inline(never)]
fn wide_mul_overflows(left: u128, right: u128) -> bool {
    let (wide, narrow) = if high(left) == 0 { (right, left) } else { (left, right) };
    let carry = high(widening_mul(wide as u64, narrow as u64));
    high(narrow) != 0 || high(add(widening_mul(high(wide), narrow as u64), carry as u128)) != 0
}

#[lang = "rt_i128_mul_overflows"]
pub fn i128_mul_overflows(left: i128, right: i128) -> bool {
    let limit = add(!0 >> 1, (left ^ right < 0) as u128);
    let (left, right) = (magnitude128(left), magnitude128(right));
    u128_mul_overflows(left, right) || mul128(left, right) > limit
}

/// One 32-bit digit of a long division: `(rest << 32 | digit) / divisor`, where the divisor has its top bit set and
/// is above `rest`.
#[inline(always)]
fn quotient_digit(rest: u64, digit: u64, divisor: u64) -> u64 {
    let top = divisor >> 32;
    let mut guess = unsafe { div(rest, top) };
    let mut left_over = sub(rest, mul(guess, top));
    // The guess is at most two too large.
    while left_over >> 32 == 0 && (guess >> 32 != 0 || mul(guess, divisor & LOW_HALF) > left_over << 32 | digit) {
        guess = sub(guess, 1);
        left_over = add(left_over, top);
    }
    guess
}

/// For a quotient that fits 64 bits.
#[inline(never)]
fn narrowing_div(dividend: u128, divisor: u64) -> u64 {
    let shift = leading_zeros(divisor);
    let (dividend, divisor) = (shl128(dividend, shift), shl(divisor, shift));
    let (rest, digits) = (high(dividend), dividend as u64);
    let upper = quotient_digit(rest, digits >> 32, divisor);
    let rest = sub(rest << 32 | digits >> 32, mul(upper, divisor));
    upper << 32 | quotient_digit(rest, digits & LOW_HALF, divisor)
}

#[lang = "rt_udiv128"]
#[inline(never)]
pub fn udiv128(left: u128, right: u128) -> u128 {
    if high(right) == 0 {
        let divisor = right as u64;
        if high(left) == 0 {
            return unsafe { div(left as u64, divisor) } as u128;
        }
        let (upper, rest) = unsafe { (div(high(left), divisor), rem(high(left), divisor)) };
        return join(upper, narrowing_div(join(rest, left as u64), divisor));
    }
    // Dividing by the divisor's top 64 bits gives the quotient or one more.
    let shift = leading_zeros(high(right));
    let estimate = shr(narrowing_div(left >> 1, high(shl128(right, shift))), 63 ^ shift);
    let low_estimate = sub(estimate, (estimate != 0) as u64) as u128;
    add(low_estimate, (sub(left, mul128(low_estimate, right)) >= right) as u128)
}

#[lang = "rt_urem128"]
#[inline(never)]
pub fn urem128(left: u128, right: u128) -> u128 {
    if high(left) | high(right) == 0 {
        return unsafe { rem(left as u64, right as u64) } as u128;
    }
    sub(left, mul128(udiv128(left, right), right))
}

#[lang = "rt_sdiv128"]
pub fn sdiv128(left: i128, right: i128) -> i128 {
    negate128_if(left ^ right < 0, udiv128(magnitude128(left), magnitude128(right))) as i128
}

#[lang = "rt_srem128"]
pub fn srem128(left: i128, right: i128) -> i128 {
    negate128_if(left < 0, urem128(magnitude128(left), magnitude128(right))) as i128
}

// The shifts take amounts below 128. Crossing bits move in two steps, as a shift by 64 would wrap to none.

#[lang = "rt_shl128"]
#[inline]
pub fn shl128(value: u128, amount: u32) -> u128 {
    let low = shl(value as u64, amount);
    if amount >= 64 {
        return join(low, 0);
    }
    join(shl(high(value), amount) | shr(value as u64 >> 1, !amount), low)
}

#[lang = "rt_lshr128"]
#[inline]
pub fn lshr128(value: u128, amount: u32) -> u128 {
    let upper = shr(high(value), amount);
    if amount >= 64 {
        return upper as u128;
    }
    join(upper, shr(value as u64, amount) | shl(high(value) << 1, !amount))
}

#[lang = "rt_ashr128"]
#[inline]
pub fn ashr128(value: i128, amount: u32) -> i128 {
    let upper = shr(high(value as u128) as i64, amount);
    if amount >= 64 {
        return upper as i128;
    }
    join(upper as u64, lshr128(value as u128, amount) as u64) as i128
}
