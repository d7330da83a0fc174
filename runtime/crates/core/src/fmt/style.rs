//! A placeholder's options, packed in one word, and the code that only they need.

use super::{integer, Alignment, Argument, Formatter, Result};

/// The fill character, exclusive-or a space, so that no options at all is zero.
pub const FILL: u64 = 0x1f_ffff;
/// Two bits: none, `<`, `^`, `>`.
pub const ALIGN_SHIFT: u32 = 21;
pub const PLUS: u64 = 0x80_0000;
pub const MINUS: u64 = 0x100_0000;
pub const ALTERNATE: u64 = 0x200_0000;
pub const ZERO: u64 = 0x400_0000;
pub const DEBUG_LOWER_HEX: u64 = 0x800_0000;
pub const DEBUG_UPPER_HEX: u64 = 0x1000_0000;
pub const HAS_WIDTH: u64 = 0x2000_0000;
pub const HAS_PRECISION: u64 = 0x4000_0000;
pub const WIDTH_SHIFT: u32 = 32;
pub const PRECISION_SHIFT: u32 = 48;

/// Writes a value and a suffix one level further in. The flag says whether they start a line.
pub type WriteIndented = fn(&mut Formatter<'_>, bool, &Argument<'_>, &str) -> Result;

pub struct Hooks {
    pub pad_text: fn(&mut Formatter<'_>, &str) -> Result,
    pub pad_number: fn(&mut Formatter<'_>, bool, &&str, &str) -> Result,
    pub debug_hex: Option<fn(&mut Formatter<'_>, u128) -> Result>,
    pub write_indented: Option<WriteIndented>,
}

pub static PADDING: Hooks = Hooks { pad_text, pad_number, debug_hex: None, write_indented: None };

pub static DEBUGGING: Hooks =
    Hooks { pad_text, pad_number, debug_hex: Some(debug_hex), write_indented: Some(write_indented) };

fn pad_text(f: &mut Formatter<'_>, text: &str) -> Result {
    let limit = f.precision().unwrap_or(usize::MAX);
    let (mut count, mut end) = (0usize, 0usize);
    for byte in text.as_bytes() {
        if *byte as i8 >= -0x40 {
            if count == limit {
                break;
            }
            count = count.wrapping_add(1);
        }
        end = end.wrapping_add(1);
    }
    let after = pad_before(f, count, Alignment::Left)?;
    f.write_str(unsafe { text.get_unchecked(..end) })?;
    repeat(f, f.fill(), after)
}

fn pad_number(f: &mut Formatter<'_>, is_nonnegative: bool, prefix: &&str, digits: &str) -> Result {
    let sign = if !is_nonnegative {
        "-"
    } else if f.sign_plus() {
        "+"
    } else {
        ""
    };
    let prefix = if f.alternate() { *prefix } else { "" };
    let len = sign.len().wrapping_add(prefix.len()).wrapping_add(digits.len());
    let (zeros, after) =
        if f.sign_aware_zero_pad() { (shortfall(f, len), 0) } else { (0, pad_before(f, len, Alignment::Right)?) };
    if len != digits.len() {
        f.write_str(sign)?;
        f.write_str(prefix)?;
    }
    repeat(f, '0', zeros)?;
    f.write_str(digits)?;
    repeat(f, f.fill(), after)
}

fn shortfall(f: &Formatter<'_>, len: usize) -> usize {
    ((f.style >> WIDTH_SHIFT) as u16 as usize).saturating_sub(len)
}

/// Writes the fill that goes before `len` characters, and says how much goes after them.
fn pad_before(f: &mut Formatter<'_>, len: usize, default: Alignment) -> crate::result::Result<usize, super::Error> {
    let total = shortfall(f, len);
    let before = match f.align().unwrap_or(default) {
        Alignment::Left => 0,
        Alignment::Center => total / 2,
        Alignment::Right => total,
    };
    repeat(f, f.fill(), before)?;
    Ok(total.wrapping_sub(before))
}

#[inline(never)]
fn repeat(f: &mut Formatter<'_>, fill: char, count: usize) -> Result {
    for _ in 0..count {
        f.write_char_plain(fill)?;
    }
    Ok(())
}

impl Formatter<'_> {
    #[inline(never)]
    pub(super) fn write_char_plain(&mut self, c: char) -> Result {
        let mut bytes = [0u8; 4];
        self.write_str(unsafe { c.encode_utf8_unchecked(&mut bytes) })
    }
}

fn debug_hex(f: &mut Formatter<'_>, value: u128) -> Result {
    integer::write_radix(f, value, if f.style & DEBUG_UPPER_HEX == 0 { b'x' } else { b'X' })
}

struct Indenter<'a, 'b> {
    outer: &'a mut Formatter<'b>,
    starts_line: bool,
}

impl Indenter<'_, '_> {
    fn write(&mut self, mut text: &str) -> Result {
        while !text.is_empty() {
            if self.starts_line {
                self.outer.write_str("    ")?;
            }
            let newline = text.as_bytes().iter().position(|byte| *byte == b'\n');
            self.starts_line = newline.is_some();
            let end = newline.map_or(text.len(), |index| index.wrapping_add(1));
            self.outer.write_str(unsafe { text.get_unchecked(..end) })?;
            text = unsafe { text.get_unchecked(end..) };
        }
        Ok(())
    }
}

fn write_indented(f: &mut Formatter<'_>, starts_line: bool, value: &Argument<'_>, suffix: &str) -> Result {
    let (style, hooks) = (f.style, f.hooks);
    let mut indenter = Indenter { outer: f, starts_line };
    let mut inner = Formatter::over(&mut indenter, Indenter::write);
    inner.style = style;
    inner.hooks = hooks;
    inner.write_argument(*value)?;
    inner.write_str(suffix)
}
