//! A float's decimal digits, by exact long division.

use super::float_format::Finite;
use crate::intrinsics;

type Big = super::big::Big<38>;

/// No float has more significant digits than this.
const CAPACITY: usize = 768;

/// `0.digits × 10^point`. Zero has no digits and a `point` of 1.
pub struct Digits {
    len: usize,
    pub point: i32,
    buffer: [u8; CAPACITY],
}

impl Digits {
    #[inline(always)]
    pub fn new() -> Self {
        Digits { len: 0, point: 1, buffer: unsafe { intrinsics::uninit() } }
    }

    pub fn as_slice(&self) -> &[u8] {
        unsafe { self.buffer.get_unchecked(..self.len) }
    }

    fn push(&mut self, digit: u8) {
        self.buffer[self.len] = b'0' | digit;
        self.len = self.len.wrapping_add(1);
    }

    fn round_up(&mut self) {
        if self.len == 0 {
            self.push(1);
            self.point += 1;
        } else if round_up(unsafe { self.buffer.get_unchecked_mut(..self.len) }) {
            self.point += 1;
        }
        while self.buffer[self.len - 1] == b'0' {
            self.len -= 1;
        }
    }
}

/// Adds one in the last place. If they were all nines they become `10…0`, and the result is true.
pub fn round_up(digits: &mut [u8]) -> bool {
    for digit in digits.iter_mut().rev() {
        if *digit != b'9' {
            *digit += 1;
            return false;
        }
        *digit = b'0';
    }
    digits[0] = b'1';
    true
}

/// The power of ten just above the value, or the one before it.
fn estimate_point(value: &Finite) -> i32 {
    let log2 = value.exponent + super::bits::width(value.mantissa) as i32 - 1;
    // The factor is log10(2) in 32 binary places.
    ((log2 as i64 * 1_292_913_986) >> 32) as i32 + 1
}

/// Multiplies by `2^twos × 10^tens`, leaving out a negative power: that one goes on the other side of the fraction.
#[inline(never)]
fn scale(big: &mut Big, twos: i32, tens: i32) {
    big.multiply_by_power_of_two(twos.max(0) as u32);
    big.multiply_by_power_of_ten(tens.max(0) as u32);
}

/// The fewest digits that read back as the same float.
#[inline(never)]
pub fn shortest(value: &Finite, digits: &mut Digits) {
    let mut point = estimate_point(value);
    // The value is `rest / unit`, and anything from `below` under it to `above` over it rounds to it.
    let mut rest = Big::new(value.mantissa << 2);
    let mut above = Big::new(2);
    let mut below = Big::new(if value.is_lopsided { 1 } else { 2 });
    let mut unit = Big::new(4);
    scale(&mut rest, value.exponent, -point);
    scale(&mut above, value.exponent, -point);
    scale(&mut below, value.exponent, -point);
    scale(&mut unit, -value.exponent, point);
    // A tie reads back as the even mantissa, so an even one owns its boundaries.
    let margin = (value.mantissa & 1) as i64;
    if rest.compare_sum(&above, &unit) >= margin {
        unit.multiply_add(10, 0);
        point += 1;
    }
    digits.point = point;
    loop {
        rest.multiply_add(10, 0);
        above.multiply_add(10, 0);
        below.multiply_add(10, 0);
        digits.push(rest.reduce(&unit));
        let may_stop = below.compare(&rest) >= margin;
        if rest.compare_sum(&above, &unit) >= margin && (!may_stop || rest.compare_sum(&rest, &unit) >= 0) {
            return digits.round_up();
        }
        if may_stop {
            return;
        }
    }
}

pub enum Limit {
    Digits(usize),
    Decimals(usize),
}

/// The digits up to a limit, with a tie rounded to even.
#[inline(never)]
pub fn rounded(value: &Finite, limit: Limit, digits: &mut Digits) {
    let mut point = estimate_point(value);
    let mut rest = Big::new(value.mantissa);
    let mut unit = Big::new(1);
    scale(&mut rest, value.exponent, -point);
    scale(&mut unit, -value.exponent, point);
    if rest.compare(&unit) >= 0 {
        unit.multiply_add(10, 0);
        point += 1;
    }
    digits.point = point;
    let count = match limit {
        Limit::Digits(count) => count as i32,
        Limit::Decimals(count) => point + count as i32,
    };
    let mut last = 0;
    while (digits.len as i32) < count && !rest.is_zero() {
        rest.multiply_add(10, 0);
        last = rest.reduce(&unit);
        digits.push(last);
    }
    if count >= 0 && rest.compare_sum(&rest, &unit) > -((last & 1) as i64) {
        digits.round_up();
    }
}
