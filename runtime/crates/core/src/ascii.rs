//! ASCII, in bytes and in characters.

use crate::char::Escape;
use crate::fmt;

macro_rules! ascii_methods {
    ($($ty:ident)*) => {$(
        impl $ty {
            pub const fn is_ascii(&self) -> bool { (*self as u32) < 0x80 }
            pub const fn is_ascii_alphabetic(&self) -> bool { within(*self as u32 | 0x20, b'a', b'z') }
            pub const fn is_ascii_uppercase(&self) -> bool { within(*self as u32, b'A', b'Z') }
            pub const fn is_ascii_lowercase(&self) -> bool { within(*self as u32, b'a', b'z') }
            pub const fn is_ascii_digit(&self) -> bool { within(*self as u32, b'0', b'9') }
            pub const fn is_ascii_alphanumeric(&self) -> bool { self.is_ascii_alphabetic() || self.is_ascii_digit() }
            pub const fn is_ascii_hexdigit(&self) -> bool {
                self.is_ascii_digit() || within(*self as u32 | 0x20, b'a', b'f')
            }
            pub const fn is_ascii_graphic(&self) -> bool { within(*self as u32, b'!', b'~') }
            pub const fn is_ascii_punctuation(&self) -> bool {
                self.is_ascii_graphic() && !self.is_ascii_alphanumeric()
            }
            pub const fn is_ascii_whitespace(&self) -> bool { matches!(*self as u32, 0x20 | 0x09 | 0x0a | 0x0c | 0x0d) }
            pub const fn is_ascii_control(&self) -> bool { matches!(*self as u32, 0..=0x1f | 0x7f) }
            #[must_use]
            pub const fn to_ascii_uppercase(&self) -> $ty {
                if self.is_ascii_lowercase() { (*self as u8 ^ 0x20) as $ty } else { *self }
            }
            #[must_use]
            pub const fn to_ascii_lowercase(&self) -> $ty {
                if self.is_ascii_uppercase() { (*self as u8 ^ 0x20) as $ty } else { *self }
            }
            pub const fn make_ascii_uppercase(&mut self) { *self = self.to_ascii_uppercase() }
            pub const fn make_ascii_lowercase(&mut self) { *self = self.to_ascii_lowercase() }
            pub const fn eq_ignore_ascii_case(&self, other: &$ty) -> bool {
                self.to_ascii_lowercase() == other.to_ascii_lowercase()
            }
        }
    )*};
}

ascii_methods!(u8 char);

#[inline(always)]
const fn within(code: u32, first: u8, last: u8) -> bool {
    (code as u64).wrapping_sub(first as u64) <= (last as u64).wrapping_sub(first as u64)
}

impl u8 {
    /// The byte as it would be written in a byte string.
    pub fn escape_ascii(self) -> EscapeDefault {
        escape_default(self)
    }
}

pub fn escape_default(c: u8) -> EscapeDefault {
    EscapeDefault(match c {
        b'\t' | b'\r' | b'\n' | b' '..=b'~' => (c as char).escape_default(),
        _ => Escape::byte(c),
    })
}

#[derive(Clone)]
pub struct EscapeDefault(Escape);

__mapped_iterator!(exact [] EscapeDefault, u8, |c| c as u8);

impl fmt::Display for EscapeDefault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.as_str())
    }
}
