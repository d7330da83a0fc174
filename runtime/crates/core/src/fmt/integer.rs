//! Integers as text. Every type up to 64 bits shares one routine for each notation.

use super::{float, style, Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Result, UpperExp, UpperHex};
use crate::intrinsics::{self, make_pointer, wrapping_add, wrapping_sub};
use crate::mem::MaybeUninit;

/// Writes decimal digits so that they end at `out`, and gives where they start.
#[inline(always)]
unsafe fn put_digits(mut value: u64, mut out: *mut u8) -> *mut u8 {
    loop {
        out = out.sub(1);
        *out = (value % 10 | 48) as u8;
        value /= 10;
        if value == 0 {
            return out;
        }
    }
}

unsafe fn put_wide_digits(mut value: u128, mut out: *mut u8) -> *mut u8 {
    const CHUNK: u128 = 10_000_000_000_000_000_000;
    while value > u64::MAX as u128 {
        let rest = value / CHUNK;
        intrinsics::write_bytes(out.sub(19), b'0', 19);
        put_digits(wrapping_sub(value as u64, (rest as u64).wrapping_mul(CHUNK as u64)), out);
        out = out.sub(19);
        value = rest;
    }
    put_digits(value as u64, out)
}

#[inline(always)]
unsafe fn between<'a>(start: *mut u8, end: *mut u8) -> &'a str {
    &*make_pointer::<str>(start, wrapping_sub(end as usize, start as usize))
}

#[inline(never)]
fn write_decimal(f: &mut Formatter<'_>, magnitude: u64, is_negative: bool) -> Result {
    let mut buffer = MaybeUninit::<[u8; 24]>::uninit();
    unsafe {
        let end = (buffer.as_mut_ptr() as *mut u8).add(24);
        let mut start = put_digits(magnitude, end);
        if f.style != 0 {
            return ((*f.hooks).pad_number)(f, !is_negative, &"", between(start, end));
        }
        if is_negative {
            start = start.sub(1);
            *start = b'-';
        }
        f.write_str(between(start, end))
    }
}

#[inline(never)]
fn write_decimal_wide(f: &mut Formatter<'_>, magnitude: u128, is_negative: bool) -> Result {
    let mut buffer = MaybeUninit::<[u8; 40]>::uninit();
    unsafe {
        let end = (buffer.as_mut_ptr() as *mut u8).add(40);
        f.pad_integral(!is_negative, "", between(put_wide_digits(magnitude, end), end))
    }
}

/// `notation` is the placeholder's letter: `b`, `o`, `x` or `X`.
#[inline(never)]
pub(super) fn write_radix(f: &mut Formatter<'_>, value: u128, notation: u8) -> Result {
    let (bits, prefix) = match notation {
        b'b' => (1u32, "0b"),
        b'o' => (3, "0o"),
        _ => (4, "0x"),
    };
    let letters = if notation == b'X' { b'A' - 10 } else { b'a' - 10 };
    let (mut low, mut high) = (value as u64, (value >> 64) as u64);
    let mut buffer = MaybeUninit::<[u8; 128]>::uninit();
    unsafe {
        let end = (buffer.as_mut_ptr() as *mut u8).add(128);
        let mut out = end;
        loop {
            let digit = low as u8 & !0xffu8.wrapping_shl(bits);
            out = out.sub(1);
            *out = wrapping_add(digit, if digit < 10 { b'0' } else { letters });
            low = low.wrapping_shr(bits) | high.wrapping_shl(wrapping_sub(64, bits));
            high = high.wrapping_shr(bits);
            if low | high == 0 {
                return f.pad_integral(true, prefix, between(out, end));
            }
        }
    }
}

#[inline(never)]
fn write_exponential(f: &mut Formatter<'_>, magnitude: u128, is_negative: bool, letter: &str) -> Result {
    let mut buffer = [0u8; 40];
    let start =
        unsafe { put_wide_digits(magnitude, buffer.as_mut_ptr().add(40)).offset_from_unsigned(buffer.as_ptr()) };
    let digits = &mut buffer[start..];
    let mut point = digits.len() as i32;
    let mut len = digits.len();
    while len > 1 && digits[len - 1] == b'0' {
        len -= 1;
    }
    if let Some(kept) = f.precision().map(|precision| precision + 1).filter(|kept| *kept < len) {
        let is_tie = digits[kept] == b'5' && len == kept + 1;
        let rounds_up = if is_tie { digits[kept - 1] & 1 == 1 } else { digits[kept] >= b'5' };
        len = kept;
        if rounds_up && crate::num::decimal::round_up(&mut digits[..len]) {
            point += 1;
        }
    }
    float::write_scientific(f, is_negative, &digits[..len], point, letter)
}

/// The hook for `{:x?}` and `{:X?}`, if the options are those.
#[inline(always)]
fn debug_hex(f: &Formatter<'_>) -> Option<fn(&mut Formatter<'_>, u128) -> Result> {
    if f.style & (style::DEBUG_LOWER_HEX | style::DEBUG_UPPER_HEX) == 0 {
        None
    } else {
        unsafe { (*f.hooks).debug_hex }
    }
}

macro_rules! integers {
    ($($ty:ident $unsigned:ident $wide:ident $write:ident,)*) => {$(
        impl Display for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                if <$ty>::MIN != 0 && *self < 0 {
                    $write(f, wrapping_sub(0, *self as $wide), true)
                } else {
                    $write(f, *self as $wide, false)
                }
            }
        }
        impl Debug for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                match debug_hex(f) {
                    Some(write) => write(f, *self as $unsigned as u128),
                    None => Display::fmt(self, f),
                }
            }
        }
        impl Binary for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { write_radix(f, *self as $unsigned as u128, b'b') }
        }
        impl Octal for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { write_radix(f, *self as $unsigned as u128, b'o') }
        }
        impl LowerHex for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { write_radix(f, *self as $unsigned as u128, b'x') }
        }
        impl UpperHex for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { write_radix(f, *self as $unsigned as u128, b'X') }
        }
        impl LowerExp for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                write_exponential(f, self.abs_diff(0) as u128, *self < 0, "e")
            }
        }
        impl UpperExp for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                write_exponential(f, self.abs_diff(0) as u128, *self < 0, "E")
            }
        }
    )*};
}

integers! {
    u8 u8 u64 write_decimal,
    u16 u16 u64 write_decimal,
    u32 u32 u64 write_decimal,
    u64 u64 u64 write_decimal,
    usize usize u64 write_decimal,
    u128 u128 u128 write_decimal_wide,
    i8 u8 u64 write_decimal,
    i16 u16 u64 write_decimal,
    i32 u32 u64 write_decimal,
    i64 u64 u64 write_decimal,
    isize usize u64 write_decimal,
    i128 u128 u128 write_decimal_wide,
}
