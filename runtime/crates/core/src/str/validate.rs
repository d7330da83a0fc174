//! Checking that bytes are UTF-8.

use super::{from_utf8_unchecked, from_utf8_unchecked_mut};
use crate::fmt;
use crate::intrinsics::{self, wrapping_add, wrapping_sub};

/// Bytes were not UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Utf8Error {
    valid_up_to: usize,
    error_len: Option<u8>,
}

impl Utf8Error {
    pub const fn valid_up_to(&self) -> usize {
        self.valid_up_to
    }

    /// How many bytes are wrong, or `None` if the input just ended too soon.
    pub const fn error_len(&self) -> Option<usize> {
        self.error_len.map(|len| len as usize)
    }
}

impl fmt::Display for Utf8Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.error_len {
            Some(len) => write!(f, "invalid utf-8 sequence of {len} bytes from index {}", self.valid_up_to),
            None => write!(f, "incomplete utf-8 byte sequence from index {}", self.valid_up_to),
        }
    }
}

impl crate::error::Error for Utf8Error {}

#[inline]
pub const fn from_utf8(v: &[u8]) -> Result<&str, Utf8Error> {
    let (valid_up_to, error_len) = validate(v);
    if valid_up_to == v.len() {
        return Ok(unsafe { from_utf8_unchecked(v) });
    }
    Err(Utf8Error { valid_up_to, error_len: if error_len == 0 { None } else { Some(error_len as u8) } })
}

pub const fn from_utf8_mut(v: &mut [u8]) -> Result<&mut str, Utf8Error> {
    from_utf8(v)?;
    Ok(unsafe { from_utf8_unchecked_mut(v) })
}

/// How many bytes are valid, and how many after those are wrong: none, if the input ends.
#[inline(never)]
const fn validate(bytes: &[u8]) -> (usize, usize) {
    let (base, len) = (bytes.as_ptr(), bytes.len());
    let mut at = 0usize;
    unsafe {
        if len >= 8 {
            // Most text is ASCII. The last word may overlap the one before it.
            let (mut word, last) = (base, base.add(len).sub(8));
            let mut seen = intrinsics::read(last as *const u64);
            while (word as usize) < last as usize {
                seen |= intrinsics::read(word as *const u64);
                word = word.add(8);
            }
            if seen & 0x8080_8080_8080_8080 == 0 {
                return (len, 0);
            }
        }
        while at != len {
            let lead = *base.add(at) as u64;
            if lead < 0x80 {
                at = wrapping_add(at, 1);
                continue;
            }
            if lead < 0xc2 || lead > 0xf4 {
                return (at, 1);
            }
            let width = if lead < 0xe0 {
                2
            } else if lead < 0xf0 {
                3
            } else {
                4
            };
            // The second byte's range rules out overlong forms, surrogates and codes past the last.
            let mut least = if lead == 0xe0 {
                0xa0
            } else if lead == 0xf0 {
                0x90
            } else {
                0x80
            };
            let mut most = if lead == 0xed {
                0x9f
            } else if lead == 0xf4 {
                0x8f
            } else {
                0xbf
            };
            let mut seen = 1usize;
            while seen != width {
                if seen == wrapping_sub(len, at) {
                    return (at, 0);
                }
                let byte = *base.add(at).add(seen) as u64;
                if byte < least || byte > most {
                    return (at, seen);
                }
                (least, most, seen) = (0x80, 0xbf, wrapping_add(seen, 1));
            }
            at = wrapping_add(at, width);
        }
    }
    (len, 0)
}

impl [u8] {
    /// Runs of valid UTF-8, each with the bad bytes that end it.
    pub fn utf8_chunks(&self) -> Utf8Chunks<'_> {
        Utf8Chunks(self)
    }
}

#[derive(Clone)]
pub struct Utf8Chunks<'a>(&'a [u8]);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Utf8Chunk<'a> {
    valid: &'a str,
    invalid: &'a [u8],
}

impl<'a> Utf8Chunk<'a> {
    pub fn valid(&self) -> &'a str {
        self.valid
    }
    pub fn invalid(&self) -> &'a [u8] {
        self.invalid
    }
}

impl<'a> Iterator for Utf8Chunks<'a> {
    type Item = Utf8Chunk<'a>;

    fn next(&mut self) -> Option<Utf8Chunk<'a>> {
        self.0.first()?;
        let (valid_len, error_len) = validate(self.0);
        unsafe {
            let (valid, rest) = self.0.split_at_unchecked(valid_len);
            let (invalid, rest) = rest.split_at_unchecked(if error_len == 0 { rest.len() } else { error_len });
            self.0 = rest;
            Some(Utf8Chunk { valid: from_utf8_unchecked(valid), invalid })
        }
    }
}
