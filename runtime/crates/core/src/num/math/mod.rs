//! Elementary functions in integer arithmetic, which on sBPF is far cheaper than software floats.
//!
//! They work with 64-bit mantissas and round once at the end, so a result is nearly always the nearest `f64`.

mod exponential;
mod trigonometric;
mod wide;

use super::float_format::DOUBLE;
use wide::Wide;

pub use exponential::*;
pub use trigonometric::*;

/// Correctly rounded.
pub fn sqrt(x: f64) -> f64 {
    f64::from_bits(crate::rt::float::f64_sqrt(x.to_bits()))
}

pub fn cbrt(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        x
    } else {
        exponential::power_of_two(binary_log(Wide::from(x.abs())) / Wide::integer(3)).round().copysign(x)
    }
}

pub fn hypot(x: f64, y: f64) -> f64 {
    if x.is_infinite() || y.is_infinite() {
        f64::INFINITY
    } else if x.is_nan() || y.is_nan() {
        f64::NAN
    } else {
        let (x, y) = (Wide::from(x), Wide::from(y));
        (x * x + y * y).sqrt().round()
    }
}

/// Correctly rounded: the product is kept whole.
pub fn mul_add(x: f64, y: f64, z: f64) -> f64 {
    if x == 0.0 || y == 0.0 || !x.is_finite() || !y.is_finite() {
        return x * y + z;
    }
    if z == 0.0 || !z.is_finite() {
        return if z == 0.0 { x * y } else { z };
    }
    let (x, y, z) = (Wide::from(x), Wide::from(y), Wide::from(z));
    // Each term is an integer of at most 126 bits, its exponent and its sign.
    let product =
        ((x.mantissa as u128 * y.mantissa as u128) >> 2, x.exponent + y.exponent + 2, x.is_negative != y.is_negative);
    let addend = ((z.mantissa as u128) << 62, z.exponent - 62, z.is_negative);
    let exponent = product.1.max(addend.1);
    let align = |(value, own, is_negative): (u128, i32, bool)| {
        let shift = (exponent - own).min(127);
        let aligned = (value >> shift | (value >> shift << shift != value) as u128) as i128;
        if is_negative {
            -aligned
        } else {
            aligned
        }
    };
    let sum = align(product) + align(addend);
    Wide::from_parts(sum < 0, sum.unsigned_abs(), exponent).round()
}

impl Wide {
    fn round(self) -> f64 {
        let magnitude = if self.mantissa == 0 { 0 } else { DOUBLE.round(self.mantissa, self.exponent) };
        f64::from_bits(magnitude | (self.is_negative as u64) << 63)
    }
}
