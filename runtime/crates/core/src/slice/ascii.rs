//! Bytes as ASCII text.

use crate::fmt;
use crate::iter::FlatMap;

impl [u8] {
    pub const fn is_ascii(&self) -> bool {
        self.iter().all(u8::is_ascii)
    }

    pub const fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.eq_ignore_ascii_case(b))
    }

    pub const fn make_ascii_uppercase(&mut self) {
        self.iter_mut().for_each(u8::make_ascii_uppercase)
    }
    pub const fn make_ascii_lowercase(&mut self) {
        self.iter_mut().for_each(u8::make_ascii_lowercase)
    }

    pub const fn trim_ascii_start(&self) -> &[u8] {
        let mut bytes = self;
        while let [b' ' | b'\t' | b'\n' | b'\x0c' | b'\r', rest @ ..] = bytes {
            bytes = rest;
        }
        bytes
    }

    pub const fn trim_ascii_end(&self) -> &[u8] {
        let mut bytes = self;
        while let [rest @ .., b' ' | b'\t' | b'\n' | b'\x0c' | b'\r'] = bytes {
            bytes = rest;
        }
        bytes
    }

    pub const fn trim_ascii(&self) -> &[u8] {
        self.trim_ascii_start().trim_ascii_end()
    }

    /// The bytes as they would be written in a byte string.
    pub fn escape_ascii(&self) -> EscapeAscii<'_> {
        let escape: fn(&u8) -> crate::ascii::EscapeDefault = |byte| byte.escape_ascii();
        EscapeAscii(self.iter().flat_map(escape))
    }
}

#[derive(Clone)]
pub struct EscapeAscii<'a>(
    FlatMap<super::Iter<'a, u8>, crate::ascii::EscapeDefault, fn(&u8) -> crate::ascii::EscapeDefault>,
);

__mapped_iterator!(['a] EscapeAscii<'a>, u8, |byte| byte);

impl fmt::Display for EscapeAscii<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().try_for_each(|byte| fmt::Write::write_char(f, byte as char))
    }
}
