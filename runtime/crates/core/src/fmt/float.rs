//! Floats as text.

use super::{style, Debug, Display, Formatter, LowerExp, Result, UpperExp};
use crate::heap::{self, Text};
use crate::num::decimal::{self, Digits, Limit};
use crate::num::float_format::{Class, Layout, DOUBLE, SINGLE};

#[derive(Clone, Copy)]
enum Notation {
    Plain,
    /// Has a decimal point, or an exponent if it is very large or small.
    Debug,
    Scientific(&'static str),
}

#[inline(never)]
fn write_float(f: &mut Formatter<'_>, bits: u64, layout: &Layout, notation: Notation) -> Result {
    let is_negative = layout.is_negative(bits);
    let mut digits = Digits::new();
    match layout.classify(bits) {
        Class::Nan => {
            let style = f.style;
            f.style &= !style::PLUS;
            let result = f.pad_integral(true, "", "NaN");
            f.style = style;
            return result;
        }
        Class::Infinite => return f.pad_integral(!is_negative, "", "inf"),
        Class::Zero => {}
        Class::Finite(value) => match (f.precision(), notation) {
            (None, _) => decimal::shortest(&value, &mut digits),
            (Some(count), Notation::Scientific(_)) => decimal::rounded(&value, Limit::Digits(count + 1), &mut digits),
            (Some(count), _) => decimal::rounded(&value, Limit::Decimals(count), &mut digits),
        },
    }
    let (text, point) = (digits.as_slice(), digits.point);
    match (f.precision(), notation) {
        (_, Notation::Scientific(letter)) => write_scientific(f, is_negative, text, point, letter),
        (Some(count), _) => write_plain(f, is_negative, text, point, count),
        (None, Notation::Debug) if point < -3 || point > 16 => write_scientific(f, is_negative, text, point, "e"),
        (None, Notation::Debug) => write_plain(f, is_negative, text, point, 1),
        (None, Notation::Plain) => write_plain(f, is_negative, text, point, 0),
    }
}

/// The digits of `0.digits × 10^point` in the given places, where those outside `digits` are zeros.
fn append_places(text: &mut Text, digits: &[u8], from: i32, to: i32) -> Result {
    for place in from..to {
        let digit = [digits.get(place as usize).copied().unwrap_or(b'0')];
        text.append(unsafe { crate::str::from_utf8_unchecked(&digit) })?;
    }
    Ok(())
}

fn write_plain(f: &mut Formatter<'_>, is_negative: bool, digits: &[u8], point: i32, decimals: usize) -> Result {
    let mut text = scratch();
    append_places(&mut text, digits, if point > 0 { 0 } else { -1 }, point.max(0))?;
    let end = (point + decimals as i32).max(if digits.is_empty() { point } else { digits.len() as i32 });
    if end > point {
        text.append(".")?;
        append_places(&mut text, digits, point, end)?;
    }
    finish(f, is_negative, text)
}

pub(super) fn write_scientific(
    f: &mut Formatter<'_>,
    is_negative: bool,
    digits: &[u8],
    point: i32,
    letter: &str,
) -> Result {
    let mut text = scratch();
    append_places(&mut text, digits, 0, 1)?;
    let end = f.precision().map_or(digits.len(), |count| count + 1) as i32;
    if end > 1 {
        text.append(".")?;
        append_places(&mut text, digits, 1, end)?;
    }
    text.append(letter)?;
    Display::fmt(&(point - 1), &mut Formatter::over(&mut text, Text::append))?;
    finish(f, is_negative, text)
}

fn scratch() -> Text {
    Text { start: heap::allocate(32), capacity: 32, len: 0 }
}

fn finish(f: &mut Formatter<'_>, is_negative: bool, text: Text) -> Result {
    unsafe {
        let result = f.pad_integral(!is_negative, "", &*crate::intrinsics::make_pointer::<str>(text.start, text.len));
        heap::shrink(text.start, text.capacity, 0);
        result
    }
}

macro_rules! floats {
    ($($Trait:ident $notation:expr;)*) => {$(
        impl $Trait for f32 {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { write_float(f, self.to_bits() as u64, &SINGLE, $notation) }
        }
        impl $Trait for f64 {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { write_float(f, self.to_bits(), &DOUBLE, $notation) }
        }
    )*};
}

floats! {
    Display Notation::Plain;
    Debug Notation::Debug;
    LowerExp Notation::Scientific("e");
    UpperExp Notation::Scientific("E");
}
