//! Unicode scalar values: `char`.

mod case;
mod escape;
mod tables;
mod utf16;

use crate::intrinsics::{self, wrapping_sub};
use crate::str::FromStr;

pub use case::{CaseMapping as ToLowercase, CaseMapping as ToUppercase};
pub use escape::{Escape, Escape as EscapeDebug, Escape as EscapeDefault, Escape as EscapeUnicode};
pub use utf16::{decode_utf16, DecodeUtf16, DecodeUtf16Error};

pub const MAX: char = char::MAX;
pub const REPLACEMENT_CHARACTER: char = char::REPLACEMENT_CHARACTER;

pub const fn from_u32(i: u32) -> Option<char> {
    <char>::from_u32(i)
}
pub const unsafe fn from_u32_unchecked(i: u32) -> char {
    intrinsics::transmute(i)
}
#[track_caller]
pub const fn from_digit(num: u32, radix: u32) -> Option<char> {
    <char>::from_digit(num, radix)
}

/// Whether `c` is in a table of `tables.rs`, which lists where its ranges start and end.
#[inline(never)]
const fn is_in(table: &[u8], c: char) -> bool {
    let (boundaries, _) = table.as_chunks::<3>();
    boundaries.partition_point(|boundary| code_at(boundary) <= c as u32) % 2 == 1
}

const fn code_at(bytes: &[u8; 3]) -> u32 {
    (bytes[0] as u32) << 16 | (bytes[1] as u32) << 8 | bytes[2] as u32
}

impl char {
    pub const MIN: char = '\0';
    pub const MAX: char = '\u{10ffff}';
    pub const MAX_LEN_UTF8: usize = 4;
    pub const MAX_LEN_UTF16: usize = 2;
    /// What stands in for text that could not be decoded.
    pub const REPLACEMENT_CHARACTER: char = '\u{fffd}';
    pub const UNICODE_VERSION: (u8, u8, u8) = tables::VERSION;

    /// `None` for a surrogate, or past `char::MAX`.
    pub const fn from_u32(i: u32) -> Option<char> {
        if i > 0x10ffff || i >> 11 == 0x1b {
            None
        } else {
            Some(unsafe { intrinsics::transmute(i) })
        }
    }

    pub const unsafe fn from_u32_unchecked(i: u32) -> char {
        intrinsics::transmute(i)
    }

    #[track_caller]
    pub const fn from_digit(num: u32, radix: u32) -> Option<char> {
        assert!(radix <= 36, "from_digit: radix is too high (maximum 36)");
        if num >= radix {
            None
        } else {
            Some((num as u8 + if num < 10 { b'0' } else { b'a' - 10 }) as char)
        }
    }

    /// The value as a digit in base 36, or else 36 or more.
    pub(crate) const fn digit_value(self) -> u32 {
        if self <= '9' {
            wrapping_sub(self as u32, 48)
        } else {
            wrapping_sub(self as u32 | 0x20, 97).saturating_add(10)
        }
    }

    #[track_caller]
    pub const fn to_digit(self, radix: u32) -> Option<u32> {
        assert!(radix >= 2 && radix <= 36, "to_digit: invalid radix -- radix must be in the range 2 to 36 inclusive");
        let digit = self.digit_value();
        if digit < radix {
            Some(digit)
        } else {
            None
        }
    }

    #[track_caller]
    pub const fn is_digit(self, radix: u32) -> bool {
        self.to_digit(radix).is_some()
    }

    pub const fn len_utf8(self) -> usize {
        match self as u32 {
            0..=0x7f => 1,
            0..=0x7ff => 2,
            0..=0xffff => 3,
            _ => 4,
        }
    }

    /// Writes the character to the start of `dst`, which four bytes always suffice for.
    #[inline(always)]
    #[track_caller]
    pub const fn encode_utf8(self, dst: &mut [u8]) -> &mut str {
        if dst.len() < 4 && dst.len() < self.len_utf8() {
            self.does_not_fit(dst.len())
        }
        unsafe { self.encode_utf8_unchecked(dst) }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    const fn does_not_fit(self, len: usize) -> ! {
        panic!("encode_utf8: need {} bytes to encode U+{:04X} but buffer has just {len}", self.len_utf8(), self as u32)
    }

    #[doc(hidden)]
    pub const unsafe fn encode_utf8_unchecked(self, dst: &mut [u8]) -> &mut str {
        let (out, len, mut code) = (dst.as_mut_ptr(), self.len_utf8(), self as u64);
        let mut index = wrapping_sub(len, 1);
        if index != 0 {
            while index != 0 {
                *out.add(index) = code as u8 & 0x3f | 0x80;
                code >>= 6;
                index = wrapping_sub(index, 1);
            }
            code |= 0xf00u64.wrapping_shr(len as u32);
        }
        *out = code as u8;
        &mut *intrinsics::make_pointer::<str>(out, len)
    }

    pub fn is_alphabetic(self) -> bool {
        if self.is_ascii() {
            self.is_ascii_alphabetic()
        } else {
            is_in(tables::ALPHABETIC, self)
        }
    }
    pub fn is_numeric(self) -> bool {
        if self.is_ascii() {
            self.is_ascii_digit()
        } else {
            is_in(tables::NUMERIC, self)
        }
    }
    pub fn is_alphanumeric(self) -> bool {
        self.is_alphabetic() || self.is_numeric()
    }
    pub const fn is_lowercase(self) -> bool {
        if self.is_ascii() {
            self.is_ascii_lowercase()
        } else {
            is_in(tables::LOWERCASE, self)
        }
    }
    pub const fn is_uppercase(self) -> bool {
        if self.is_ascii() {
            self.is_ascii_uppercase()
        } else {
            is_in(tables::UPPERCASE, self)
        }
    }
    pub fn is_control(self) -> bool {
        matches!(self, '\0'..='\x1f' | '\x7f'..='\u{9f}')
    }

    pub const fn is_whitespace(self) -> bool {
        if self < '\u{85}' {
            return matches!(self, ' ' | '\t'..='\r');
        }
        matches!(self as u32, 0x85 | 0xa0 | 0x1680 | 0x2000..=0x200a | 0x2028 | 0x2029 | 0x202f | 0x205f | 0x3000)
    }
}

/// A number was not a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharTryFromError(());

__error!(CharTryFromError, |_| "converted integer out of range for `char`");

impl TryFrom<u32> for char {
    type Error = CharTryFromError;
    fn try_from(i: u32) -> Result<char, CharTryFromError> {
        from_u32(i).ok_or(CharTryFromError(()))
    }
}

/// A character did not fit an integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromCharError(());

__error!(TryFromCharError, |_| "unicode code point out of range");

macro_rules! narrowing {
    ($($ty:ident)*) => {$(
        impl TryFrom<char> for $ty {
            type Error = TryFromCharError;
            fn try_from(c: char) -> Result<$ty, TryFromCharError> {
                <$ty>::try_from(c as u32).map_err(|_| TryFromCharError(()))
            }
        }
    )*};
}

narrowing!(u8 u16 usize);

/// Text was not exactly one character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseCharError {
    kind: CharErrorKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum CharErrorKind {
    EmptyString,
    TooManyChars,
}

__error!(ParseCharError, |error| match error.kind {
    CharErrorKind::EmptyString => "cannot parse char from empty string",
    CharErrorKind::TooManyChars => "too many characters in string",
});

impl FromStr for char {
    type Err = ParseCharError;
    fn from_str(s: &str) -> Result<char, ParseCharError> {
        match s.chars().next() {
            None => Err(ParseCharError { kind: CharErrorKind::EmptyString }),
            Some(c) if c.len_utf8() == s.len() => Ok(c),
            Some(_) => Err(ParseCharError { kind: CharErrorKind::TooManyChars }),
        }
    }
}
