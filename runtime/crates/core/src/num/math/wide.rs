//! A float with a 64-bit mantissa and no limit on its exponent.

use crate::intrinsics::{wrapping_add, wrapping_mul, wrapping_sub};
use crate::num::bits;
use crate::num::float_format::{Class, DOUBLE};
use crate::ops::{Add, Div, Mul, Neg, Sub};

/// `mantissa × 2^exponent`. Invariant: the mantissa is zero or has its top bit set.
#[derive(Clone, Copy)]
pub struct Wide {
    pub mantissa: u64,
    pub exponent: i32,
    pub is_negative: bool,
}

/// The product of two fractions, each in units of 2^-64.
#[inline(never)]
pub fn multiply_fractions(a: u64, b: u64) -> u64 {
    let (a_high, a_low, b_high, b_low) = (a >> 32, a as u32 as u64, b >> 32, b as u32 as u64);
    let first = wrapping_add(wrapping_mul(a_high, b_low), wrapping_mul(a_low, b_low) >> 32);
    let second = wrapping_add(wrapping_mul(a_low, b_high), first as u32 as u64);
    wrapping_add(wrapping_add(wrapping_mul(a_high, b_high), first >> 32), second >> 32)
}

impl Wide {
    pub const ONE: Wide = Wide::positive(1 << 63, -63);

    pub const fn positive(mantissa: u64, exponent: i32) -> Wide {
        Wide { mantissa, exponent, is_negative: false }
    }

    /// Bits that do not fit leave their trace in the lowest one.
    #[inline(never)]
    pub fn from_parts(is_negative: bool, value: u128, exponent: i32) -> Wide {
        if value == 0 {
            return Wide { mantissa: 0, exponent: -100_000, is_negative };
        }
        let slack = wrapping_sub(128, bits::width_wide(value));
        let full = value.wrapping_shl(slack);
        Wide {
            mantissa: (full >> 64) as u64 | (full as u64 != 0) as u64,
            exponent: exponent + 64 - slack as i32,
            is_negative,
        }
    }

    pub fn integer(value: i64) -> Wide {
        Wide::from_parts(value < 0, value.unsigned_abs() as u128, 0)
    }

    /// `x` must be finite.
    #[inline(never)]
    pub fn from(x: f64) -> Wide {
        let (mantissa, exponent) = match DOUBLE.classify(x.to_bits()) {
            Class::Finite(value) => (value.mantissa, value.exponent),
            _ => (0, 0),
        };
        Wide::from_parts(x.is_sign_negative(), mantissa as u128, exponent)
    }

    /// The least power of two above the magnitude.
    pub fn order(self) -> i32 {
        self.exponent + 64
    }

    /// Multiplies by `2^power`.
    pub fn scaled(self, power: i32) -> Wide {
        Wide { exponent: self.exponent + power, ..self }
    }

    pub fn abs(self) -> Wide {
        Wide { is_negative: false, ..self }
    }

    /// The magnitude in units of 2^-64. It must be below 2^63.
    #[inline(never)]
    pub fn fixed(self) -> u128 {
        let shift = self.order();
        if shift >= 0 {
            (self.mantissa as u128) << shift
        } else {
            self.mantissa.unbounded_shr(-shift as u32) as u128
        }
    }

    /// Sums `1 + x/d(1) × (1 + x/d(2) × (…))`, for a small `x`, until the terms vanish.
    #[inline(never)]
    pub fn series(self, divisor: fn(u64) -> u64) -> Wide {
        let x = self.fixed() as u64;
        let (mut sum, mut term, mut index) = (1u64 << 63, 1u64 << 63, 1u64);
        while term != 0 {
            term = multiply_fractions(term, x) / divisor(index);
            sum = if self.is_negative && index & 1 == 1 { wrapping_sub(sum, term) } else { wrapping_add(sum, term) };
            index = wrapping_add(index, 1);
        }
        Wide::from_parts(false, sum as u128, -63)
    }

    /// Sums `1 + x/3 + x²/5 + …`, for a small `x`.
    #[inline(never)]
    pub fn odd_series(self) -> Wide {
        let x = self.fixed() as u64;
        let (mut sum, mut power, mut divisor) = (1u64 << 63, 1u64 << 63, 3u64);
        while power != 0 {
            power = multiply_fractions(power, x);
            let term = power / divisor;
            sum = if self.is_negative && divisor & 2 != 0 { wrapping_sub(sum, term) } else { wrapping_add(sum, term) };
            divisor = wrapping_add(divisor, 2);
        }
        Wide::from_parts(false, sum as u128, -63)
    }

    #[inline(never)]
    pub fn sqrt(self) -> Wide {
        if self.mantissa == 0 {
            return self;
        }
        let shift = 62 + (self.exponent & 1);
        let square = (self.mantissa as u128) << shift;
        // One step of Newton's method doubles the bits that are right, and never falls short.
        let rough = (((square >> 64) as u64).isqrt() as u128) << 32;
        let mut root = (rough + square / rough) >> 1;
        while root * root > square {
            root -= 1;
        }
        Wide::from_parts(false, root << 1 | (root * root != square) as u128, (self.exponent - shift) / 2 - 1)
    }
}

impl Neg for Wide {
    type Output = Wide;
    fn neg(self) -> Wide {
        Wide { is_negative: !self.is_negative, ..self }
    }
}

impl Add for Wide {
    type Output = Wide;

    #[inline(never)]
    fn add(self, other: Wide) -> Wide {
        let is_larger =
            self.exponent > other.exponent || self.exponent == other.exponent && self.mantissa >= other.mantissa;
        let (large, small) = if is_larger { (self, other) } else { (other, self) };
        let base = (large.mantissa as u128) << 63;
        let part = ((small.mantissa as u128) << 63).unbounded_shr((large.exponent - small.exponent) as u32);
        let sum = if large.is_negative == small.is_negative { base + part } else { base - part };
        Wide::from_parts(large.is_negative && sum != 0, sum, large.exponent - 63)
    }
}

impl Sub for Wide {
    type Output = Wide;
    fn sub(self, other: Wide) -> Wide {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Wide;

    #[inline(never)]
    fn mul(self, other: Wide) -> Wide {
        let product = wrapping_mul(self.mantissa as u128, other.mantissa as u128);
        Wide::from_parts(self.is_negative != other.is_negative, product, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Wide;

    #[inline(never)]
    fn div(self, other: Wide) -> Wide {
        let quotient = ((self.mantissa as u128) << 64) / other.mantissa as u128;
        Wide::from_parts(self.is_negative != other.is_negative, quotient, self.exponent - other.exponent - 64)
    }
}
