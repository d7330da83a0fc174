//! UTF-16.

use crate::fmt;
use crate::iter::Peekable;

impl char {
    pub const fn len_utf16(self) -> usize {
        if self < '\u{10000}' {
            1
        } else {
            2
        }
    }

    #[track_caller]
    pub const fn encode_utf16(self, dst: &mut [u16]) -> &mut [u16] {
        let units = &mut dst[..self.len_utf16()];
        if let [high, low] = units {
            let bits = self as u32 - 0x10000;
            (*high, *low) = (0xd800 | (bits >> 10) as u16, 0xdc00 | bits as u16 & 0x3ff);
        } else {
            units[0] = self as u16;
        }
        units
    }

    pub fn decode_utf16<I: IntoIterator<Item = u16>>(iter: I) -> DecodeUtf16<I::IntoIter> {
        decode_utf16(iter)
    }
}

pub fn decode_utf16<I: IntoIterator<Item = u16>>(iter: I) -> DecodeUtf16<I::IntoIter> {
    DecodeUtf16(iter.into_iter().peekable())
}

pub struct DecodeUtf16<I: Iterator<Item = u16>>(Peekable<I>);

impl<I: Iterator<Item = u16>> Iterator for DecodeUtf16<I> {
    type Item = Result<char, DecodeUtf16Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let first = self.0.next()?;
        let code = match self.0.next_if(|second| first >> 10 == 0x36 && *second >> 10 == 0x37) {
            Some(second) => 0x10000 + ((first as u32 & 0x3ff) << 10 | second as u32 & 0x3ff),
            None => first as u32,
        };
        Some(super::from_u32(code).ok_or(DecodeUtf16Error { code: first }))
    }
}

/// A surrogate came without its partner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeUtf16Error {
    code: u16,
}

impl DecodeUtf16Error {
    pub fn unpaired_surrogate(&self) -> u16 {
        self.code
    }
}

impl fmt::Display for DecodeUtf16Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unpaired surrogate found: {:x}", self.code)
    }
}

impl crate::error::Error for DecodeUtf16Error {}
