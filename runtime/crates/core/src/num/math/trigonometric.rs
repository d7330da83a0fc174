//! Sines, tangents and their inverses.

use super::wide::Wide;

const HALF_PI: Wide = Wide::positive(0xc90f_daa2_2168_c235, -63);
const ONE: Wide = Wide::ONE;

/// The bits of 2/π: a word before the point, then enough after it for the largest float.
static TWO_OVER_PI: [u64; 20] = [
    0x0000000000000000,
    0xa2f9836e4e441529,
    0xfc2757d1f534ddc0,
    0xdb6295993c439041,
    0xfe5163abdebbc561,
    0xb7246e3a424dd2e0,
    0x06492eea09d1921c,
    0xfe1deb1cb129a73e,
    0xe88235f52ebb4484,
    0xe99c7026b45f7e41,
    0x3991d639835339f4,
    0x9c845f8bbdf9283b,
    0x1ff897ffde05980f,
    0xef2f118b5a0a6d1f,
    0x6d367ecf27cb09b7,
    0x4f463f669e5fea2d,
    0x7527bac7ebe5f17b,
    0x3d0739f78a5292ea,
    0x6bfb5fb11f8d5d08,
    0x56033046fc7b6bab,
];

/// The 64 bits of 2/π that follow the first `skipped` after the point, where `skipped` is at least -64.
fn bits_after(skipped: i32) -> u128 {
    let (word, offset) = ((skipped + 64) as usize / 64, (skipped + 64) % 64);
    ((TWO_OVER_PI[word] as u128) << 64 | TWO_OVER_PI[word + 1] as u128) << offset >> 64
}

/// A positive angle as a number of quarter turns, modulo 4, and a rest of at most an eighth of a turn either way.
#[inline(never)]
fn reduce(x: Wide) -> (u64, Wide) {
    if x.order() < 0 {
        return (0, x);
    }
    // Bits further up in 2/π only add whole turns. The product has two bits before its point and 126 after.
    let (mantissa, skipped) = ((x.mantissa >> 11) as u128, x.exponent + 9);
    let turns = (mantissa * bits_after(skipped) << 64)
        .wrapping_add(mantissa * bits_after(skipped + 64))
        .wrapping_add(mantissa * bits_after(skipped + 128) >> 64);
    let rest = (turns << 2) as i128;
    let quarters = (turns.wrapping_add(1 << 125) >> 126) as u64;
    (quarters, Wide::from_parts(rest < 0, rest.unsigned_abs(), -128) * HALF_PI)
}

/// The sine of `quarters` quarter turns and `x`.
#[inline(never)]
fn sine(quarters: u64, x: Wide) -> Wide {
    let square = -(x * x);
    let value = if quarters & 1 == 0 {
        x * square.series(|n| 2 * n * (2 * n + 1))
    } else {
        square.series(|n| 2 * n * (2 * n - 1))
    };
    if quarters & 2 == 0 {
        value
    } else {
        -value
    }
}

fn periodic(x: f64, is_odd: bool, f: fn(u64, Wide) -> Wide) -> f64 {
    if !x.is_finite() {
        return f64::NAN;
    }
    let (quarters, rest) = reduce(Wide::from(x.abs()));
    let value = f(quarters, rest).round();
    if is_odd && x.is_sign_negative() {
        -value
    } else {
        value
    }
}

pub fn sin(x: f64) -> f64 {
    periodic(x, true, sine)
}

pub fn cos(x: f64) -> f64 {
    periodic(x, false, |quarters, x| sine(quarters + 1, x))
}

pub fn tan(x: f64) -> f64 {
    periodic(x, true, |quarters, x| sine(quarters, x) / sine(quarters + 1, x))
}

/// The angle of the point `(x, y)`, where `y` is not negative and the two are not both zero.
#[inline(never)]
fn angle(y: Wide, x: Wide) -> Wide {
    let is_steep = (x.abs() - y).is_negative;
    let slope = if is_steep { x.abs() / y } else { y / x.abs() };
    // The series is quick below a half, and a slope above that is measured from the diagonal.
    let is_near_diagonal = slope.order() >= 0;
    let t = if is_near_diagonal { (slope - ONE) / (slope + ONE) } else { slope };
    let mut angle = t * (-(t * t)).odd_series();
    if is_near_diagonal {
        angle = angle + HALF_PI.scaled(-1);
    }
    if is_steep {
        angle = HALF_PI - angle;
    }
    if x.is_negative {
        HALF_PI.scaled(1) - angle
    } else {
        angle
    }
}

pub fn atan2(y: f64, x: f64) -> f64 {
    if x.is_nan() || y.is_nan() {
        return f64::NAN;
    }
    let toward = |value: f64| f64::from(value.is_infinite()).copysign(value);
    let (y, x) = if x.is_infinite() || y.is_infinite() {
        (toward(y), toward(x))
    } else if y == 0.0 {
        (y, x.signum())
    } else {
        (y, x)
    };
    angle(Wide::from(y.abs()), Wide::from(x)).round().copysign(y)
}

pub fn atan(x: f64) -> f64 {
    atan2(x, 1.0)
}

/// `sqrt(1 - x²)`.
fn complement(x: Wide) -> Wide {
    ((ONE - x) * (ONE + x)).sqrt()
}

pub fn asin(x: f64) -> f64 {
    if x.abs() <= 1.0 {
        angle(Wide::from(x.abs()), complement(Wide::from(x))).round().copysign(x)
    } else {
        f64::NAN
    }
}

pub fn acos(x: f64) -> f64 {
    if x.abs() <= 1.0 {
        angle(complement(Wide::from(x)), Wide::from(x)).round()
    } else {
        f64::NAN
    }
}
