//! Powers, logarithms and the hyperbolic functions.

use super::wide::Wide;

const LN_2: Wide = Wide::positive(0xb172_17f7_d1cf_79ac, -64);
const LOG2_E: Wide = Wide::positive(0xb8aa_3b29_5c17_f0bc, -63);
/// What `LOG2_E` is too large by.
const LOG2_E_EXCESS: Wide = Wide::positive(0x82f0_025f_2dc5_82ee, -128);
const LOG10_2: Wide = Wide::positive(0x9a20_9a84_fbcf_f799, -65);
const SQRT_2: u64 = 0xb504_f333_f9de_6484;
const ONE: Wide = Wide::ONE;

/// `e^x - 1`, for `x` below 1 in magnitude.
fn small_exp_m1(x: Wide) -> Wide {
    x * x.series(|index| index + 1)
}

/// `2^(x / 2^64)`.
#[inline(never)]
fn power_of_fixed(x: i128) -> Wide {
    let whole = (x + (1 << 63)) >> 64;
    let rest = Wide::integer(x as i64).scaled(-64);
    (rest * LN_2).series(|index| index).scaled(whole.clamp(-9999, 9999) as i32)
}

/// In units of 2^-64, and stopping at a size past every float's exponent.
fn signed_fixed(x: Wide) -> i128 {
    let magnitude = if x.order() > 40 { 1 << 104 } else { x.fixed() as i128 };
    if x.is_negative {
        -magnitude
    } else {
        magnitude
    }
}

/// `a × b` as `signed_fixed` gives it, from the whole product.
#[inline(never)]
fn fixed_product(a: Wide, b: Wide) -> i128 {
    let shift = -(a.exponent + b.exponent + 64);
    let magnitude = if shift < 2 {
        1 << 125
    } else {
        (a.mantissa as u128 * b.mantissa as u128).unbounded_shr(shift as u32) as i128
    };
    if a.is_negative != b.is_negative {
        -magnitude
    } else {
        magnitude
    }
}

pub(super) fn power_of_two(x: Wide) -> Wide {
    power_of_fixed(signed_fixed(x))
}

fn natural_power(x: Wide) -> Wide {
    if x.order() > 20 {
        power_of_two(x)
    } else {
        power_of_fixed(fixed_product(x, LOG2_E) - fixed_product(x, LOG2_E_EXCESS))
    }
}

fn natural_power_m1(x: Wide) -> Wide {
    if x.order() < 0 {
        small_exp_m1(x)
    } else {
        natural_power(x) - ONE
    }
}

/// `ln(1 + x)`, for `x` from about -0.3 to 0.5.
fn small_ln_1p(x: Wide) -> Wide {
    let ratio = x / (x + ONE.scaled(1));
    ratio.scaled(1) * (ratio * ratio).odd_series()
}

/// The binary logarithm of a positive `x`, as an integer and the natural logarithm of what is left.
#[inline(never)]
fn split_log(x: Wide) -> (Wide, Wide) {
    let whole = x.order() - (x.mantissa < SQRT_2) as i32;
    (Wide::integer(whole as i64), small_ln_1p(x.scaled(-whole) - ONE))
}

pub(super) fn binary_log(x: Wide) -> Wide {
    let (whole, rest) = split_log(x);
    whole + rest * LOG2_E
}

fn natural_log(x: Wide) -> Wide {
    let (whole, rest) = split_log(x);
    whole * LN_2 + rest
}

fn natural_log_1p(x: Wide) -> Wide {
    if x.order() < -1 {
        small_ln_1p(x)
    } else {
        natural_log(x + ONE)
    }
}

/// What a function that rises from `least` to infinity gives for an infinity or NaN.
fn at_limit(x: f64, least: f64) -> f64 {
    if x == f64::NEG_INFINITY {
        least
    } else {
        x
    }
}

pub fn exp(x: f64) -> f64 {
    if x.is_finite() {
        natural_power(Wide::from(x)).round()
    } else {
        at_limit(x, 0.0)
    }
}

pub fn exp2(x: f64) -> f64 {
    if x.is_finite() {
        power_of_two(Wide::from(x)).round()
    } else {
        at_limit(x, 0.0)
    }
}

pub fn exp_m1(x: f64) -> f64 {
    if x.is_finite() {
        natural_power_m1(Wide::from(x)).round()
    } else {
        at_limit(x, -1.0)
    }
}

fn logarithm(x: f64, log: fn(Wide) -> Wide) -> f64 {
    if x == 0.0 {
        f64::NEG_INFINITY
    } else if x.is_sign_negative() {
        f64::NAN
    } else if x.is_finite() {
        log(Wide::from(x)).round()
    } else {
        x
    }
}

pub fn ln(x: f64) -> f64 {
    logarithm(x, natural_log)
}

pub fn log2(x: f64) -> f64 {
    logarithm(x, binary_log)
}

pub fn log10(x: f64) -> f64 {
    logarithm(x, |x| binary_log(x) * LOG10_2)
}

pub fn ln_1p(x: f64) -> f64 {
    if x > -1.0 && x.is_finite() {
        natural_log_1p(Wide::from(x)).round()
    } else {
        ln(x + 1.0)
    }
}

pub fn powf(x: f64, y: f64) -> f64 {
    if y == 0.0 || x == 1.0 || x == -1.0 && y.is_infinite() {
        return 1.0;
    }
    let is_whole = y.trunc() == y;
    if x.is_nan() || y.is_nan() || x < 0.0 && x.is_finite() && !is_whole {
        return f64::NAN;
    }
    let magnitude = if x == 0.0 || x.is_infinite() || y.is_infinite() {
        if (x.abs() > 1.0) == (y > 0.0) {
            f64::INFINITY
        } else {
            0.0
        }
    } else {
        let ((whole, rest), y) = (split_log(Wide::from(x.abs())), Wide::from(y));
        let fraction = rest * LOG2_E;
        let rough = y * (whole + fraction);
        if rough.order() > 20 {
            power_of_two(rough)
        } else {
            power_of_fixed(fixed_product(y, whole) + fixed_product(y, fraction))
        }
        .round()
    };
    let is_odd = is_whole && (y * 0.5).trunc() != y * 0.5;
    if x.is_sign_negative() && is_odd {
        -magnitude
    } else {
        magnitude
    }
}

/// Extends a function of positive numbers to an odd one. `limit` is its value at infinity.
fn odd(x: f64, limit: f64, f: fn(Wide) -> Wide) -> f64 {
    if x.is_nan() {
        x
    } else if x.is_infinite() {
        limit.copysign(x)
    } else {
        f(Wide::from(x.abs())).round().copysign(x)
    }
}

pub fn sinh(x: f64) -> f64 {
    odd(x, f64::INFINITY, |x| {
        let grown = natural_power_m1(x);
        (grown + grown / (grown + ONE)).scaled(-1)
    })
}

pub fn cosh(x: f64) -> f64 {
    let f = |x| {
        let power = natural_power(x);
        (power + ONE / power).scaled(-1)
    };
    odd(x, f64::INFINITY, f).abs()
}

pub fn tanh(x: f64) -> f64 {
    odd(x, 1.0, |x| {
        let grown = natural_power_m1(x.scaled(1));
        grown / (grown + ONE.scaled(1))
    })
}

pub fn asinh(x: f64) -> f64 {
    odd(x, f64::INFINITY, |x| natural_log_1p(x + x * x / (ONE + (x * x + ONE).sqrt())))
}

pub fn acosh(x: f64) -> f64 {
    if x < 1.0 {
        f64::NAN
    } else {
        odd(x, f64::INFINITY, |x| natural_log_1p(x - ONE + ((x - ONE) * (x + ONE)).sqrt()))
    }
}

pub fn atanh(x: f64) -> f64 {
    if x.abs() >= 1.0 {
        return if x.abs() == 1.0 { f64::INFINITY.copysign(x) } else { f64::NAN };
    }
    odd(x, f64::NAN, |x| natural_log_1p(x.scaled(1) / (ONE - x)).scaled(-1))
}
