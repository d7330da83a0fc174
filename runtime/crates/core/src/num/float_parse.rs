//! Reading floats from text, correctly rounded.

use super::error::FloatErrorKind;
use super::float_format::{Layout, DOUBLE, SINGLE};
use super::ParseFloatError;
use crate::str::FromStr;

type Big = super::big::Big<124>;

/// Digits past this many can only break a tie.
const MAX_DIGITS: i64 = 770;

impl FromStr for f32 {
    type Err = ParseFloatError;
    fn from_str(src: &str) -> Result<f32, ParseFloatError> {
        Ok(f32::from_bits(parse(src, &SINGLE)? as u32))
    }
}

impl FromStr for f64 {
    type Err = ParseFloatError;
    fn from_str(src: &str) -> Result<f64, ParseFloatError> {
        Ok(f64::from_bits(parse(src, &DOUBLE)?))
    }
}

#[inline(never)]
fn parse(text: &str, layout: &Layout) -> Result<u64, ParseFloatError> {
    if text.is_empty() {
        return Err(ParseFloatError { kind: FloatErrorKind::Empty });
    }
    let (is_negative, text) = split_sign(text.as_bytes());
    let magnitude = match parse_decimal(text, layout) {
        Some(bits) => bits,
        None if text.eq_ignore_ascii_case(b"inf") || text.eq_ignore_ascii_case(b"infinity") => layout.infinity,
        None if text.eq_ignore_ascii_case(b"nan") => layout.infinity | layout.infinity >> 1,
        None => return Err(ParseFloatError { kind: FloatErrorKind::Invalid }),
    };
    Ok(if is_negative { magnitude | layout.sign } else { magnitude })
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

fn parse_exponent(text: &[u8]) -> Option<i64> {
    let (is_negative, digits) = split_sign(text);
    let mut value = 0i64;
    for digit in digits {
        value = (value * 10 + (*digit as char).to_digit(10)? as i64).min(1 << 40);
    }
    if digits.is_empty() {
        None
    } else if is_negative {
        Some(-value)
    } else {
        Some(value)
    }
}

#[inline(never)]
fn parse_decimal(text: &[u8], layout: &Layout) -> Option<u64> {
    let mut digits = Big::new(0);
    let (mut count, mut exponent) = (0i64, 0i64);
    let (mut has_digit, mut has_point, mut has_lost) = (false, false, false);
    let mut bytes = text.iter();
    while let Some(&byte) = bytes.next() {
        match byte {
            b'0'..=b'9' => {
                has_digit = true;
                exponent -= has_point as i64;
                if count < MAX_DIGITS {
                    digits.multiply_add(10, (byte & 15) as u64);
                    count += !digits.is_zero() as i64;
                } else {
                    has_lost |= byte != b'0';
                    exponent += 1;
                }
            }
            b'.' if !has_point => has_point = true,
            b'e' | b'E' => {
                exponent += parse_exponent(bytes.as_slice())?;
                break;
            }
            _ => return None,
        }
    }
    if !has_digit {
        None
    } else if count == 0 || count + exponent < -326 {
        Some(0)
    } else if count + exponent > 310 {
        Some(layout.infinity)
    } else {
        Some(nearest(&mut digits, exponent as i32, has_lost, layout))
    }
}

/// The float nearest to `numerator × 10^tens`.
#[inline(never)]
fn nearest(numerator: &mut Big, tens: i32, has_lost: bool, layout: &Layout) -> u64 {
    let mut denominator = Big::new(1);
    numerator.multiply_by_power_of_ten(tens.max(0) as u32);
    denominator.multiply_by_power_of_ten((-tens).max(0) as u32);
    // Brings the quotient between a quarter and one, then takes 64 bits of it.
    let twos = numerator.width() - denominator.width() + 1;
    numerator.multiply_by_power_of_two((-twos).max(0) as u32);
    denominator.multiply_by_power_of_two(twos.max(0) as u32);
    let mut mantissa = 0u64;
    for _ in 0..8 {
        numerator.multiply_add(256, 0);
        mantissa = mantissa << 8 | numerator.reduce(&denominator) as u64;
    }
    let slack = (mantissa >> 63 == 0) as i32;
    layout.round(mantissa << slack | (has_lost || !numerator.is_zero()) as u64, twos - 64 - slack)
}
