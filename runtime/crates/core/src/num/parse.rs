//! Reading integers from text.

use super::{IntErrorKind, Integer, ParseIntError};
use crate::intrinsics::{overflowing_add, overflowing_mul, wrapping_add, wrapping_sub};

/// Reads into `u64` or `u128`, for a type whose greatest value is `max`. A negative result has wrapped.
#[track_caller]
pub const fn parse<W: Integer + From<u32>>(
    text: &str,
    radix: u32,
    max: W,
    is_signed: bool,
) -> Result<W, ParseIntError> {
    if radix < 2 || radix > 36 {
        let message = "from_ascii_radix: radix must lie in the range `[2, 36]` - found #";
        crate::panicking::panic_with_numbers(message, 0, radix as usize);
    }
    let (is_negative, digits) = match text.as_bytes() {
        [] => return Err(ParseIntError { kind: IntErrorKind::Empty }),
        [b'+', digits @ ..] if text.len() > 1 => (false, digits),
        [b'-', digits @ ..] if text.len() > 1 && is_signed => (true, digits),
        digits => (false, digits),
    };
    let limit = wrapping_add(max, W::from(is_negative as u32));
    let mut value = W::ZERO;
    for byte in digits {
        let digit = (*byte as char).digit_value();
        if digit >= radix {
            return Err(ParseIntError { kind: IntErrorKind::InvalidDigit });
        }
        let (scaled, first) = overflowing_mul(value, W::from(radix));
        let (sum, second) = overflowing_add(scaled, W::from(digit));
        if first || second || sum > limit {
            let kind = if is_negative { IntErrorKind::NegOverflow } else { IntErrorKind::PosOverflow };
            return Err(ParseIntError { kind });
        }
        value = sum;
    }
    Ok(if is_negative { wrapping_sub(W::ZERO, value) } else { value })
}
