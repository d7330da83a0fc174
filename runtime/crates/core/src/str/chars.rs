//! A string's characters and bytes.

use crate::char::{self as unicode, Escape};
use crate::fmt;
use crate::intrinsics::{make_pointer, wrapping_add, wrapping_sub};
use crate::iter::{Copied, FlatMap, FusedIterator};
use crate::marker::PhantomData;
use crate::slice;

impl str {
    pub fn chars(&self) -> Chars<'_> {
        Chars { front: self.as_ptr(), end: self.as_ptr().wrapping_add(self.len()), borrow: PhantomData }
    }

    /// Each character, after the index of its first byte.
    pub fn char_indices(&self) -> CharIndices<'_> {
        CharIndices { base: self.as_ptr() as usize, chars: self.chars() }
    }

    pub fn bytes(&self) -> Bytes<'_> {
        self.as_bytes().iter().copied()
    }

    pub fn encode_utf16(&self) -> EncodeUtf16<'_> {
        EncodeUtf16 { chars: self.chars(), pending: None }
    }

    /// Escapes as `Debug` does.
    pub fn escape_debug(&self) -> Escapes<'_> {
        Escapes::new(self, char::escape_debug)
    }
    pub fn escape_default(&self) -> Escapes<'_> {
        Escapes::new(self, char::escape_default)
    }
    pub fn escape_unicode(&self) -> Escapes<'_> {
        Escapes::new(self, char::escape_unicode)
    }
}

pub type Bytes<'a> = Copied<slice::Iter<'a, u8>>;

#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Chars<'a> {
    front: *const u8,
    end: *const u8,
    borrow: PhantomData<&'a str>,
}

impl<'a> Chars<'a> {
    /// The text that is left.
    pub fn as_str(&self) -> &'a str {
        unsafe { &*make_pointer::<str>(self.front, wrapping_sub(self.end as usize, self.front as usize)) }
    }
}

/// Decodes a character past ASCII: its code, and above that from bit 32 its length.
#[inline(never)]
unsafe fn decode_wide(start: *const u8) -> u64 {
    let lead = *start as u64;
    let len = if lead < 0xe0 {
        2
    } else if lead < 0xf0 {
        3
    } else {
        4
    };
    let mut code = lead & 0x7fu64.wrapping_shr(len as u32);
    for index in 1..len {
        code = code << 6 | *start.add(index) as u64 & 0x3f;
    }
    code | (len as u64) << 32
}

impl Iterator for Chars<'_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        if self.front == self.end {
            return None;
        }
        unsafe {
            let lead = *self.front;
            if lead < 0x80 {
                self.front = self.front.add(1);
                return Some(lead as char);
            }
            let decoded = decode_wide(self.front);
            self.front = self.front.add((decoded >> 32) as usize);
            Some(unicode::from_u32_unchecked(decoded as u32))
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.as_str().len();
        (wrapping_add(len, 3) / 4, Some(len))
    }

    fn count(self) -> usize {
        self.as_str().as_bytes().iter().filter(|byte| **byte as i8 >= -0x40).count()
    }
    fn last(mut self) -> Option<char> {
        self.next_back()
    }
}

impl DoubleEndedIterator for Chars<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<char> {
        if self.front == self.end {
            return None;
        }
        unsafe {
            self.end = self.end.sub(1);
            if *self.end < 0x80 {
                return Some(*self.end as char);
            }
            while *self.end < 0xc0 {
                self.end = self.end.sub(1);
            }
            Some(unicode::from_u32_unchecked(decode_wide(self.end) as u32))
        }
    }
}

impl FusedIterator for Chars<'_> {}

impl fmt::Debug for Chars<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Chars(")?;
        f.debug_list().entries(self.clone()).finish()?;
        f.write_str(")")
    }
}

#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct CharIndices<'a> {
    base: usize,
    chars: Chars<'a>,
}

impl<'a> CharIndices<'a> {
    pub fn as_str(&self) -> &'a str {
        self.chars.as_str()
    }

    /// The index of the next character's first byte.
    pub fn offset(&self) -> usize {
        wrapping_sub(self.chars.front as usize, self.base)
    }
}

impl Iterator for CharIndices<'_> {
    type Item = (usize, char);
    fn next(&mut self) -> Option<(usize, char)> {
        Some((self.offset(), self.chars.next()?))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.chars.size_hint()
    }
}

impl DoubleEndedIterator for CharIndices<'_> {
    fn next_back(&mut self) -> Option<(usize, char)> {
        let c = self.chars.next_back()?;
        Some((wrapping_sub(self.chars.end as usize, self.base), c))
    }
}

#[derive(Clone)]
pub struct EncodeUtf16<'a> {
    chars: Chars<'a>,
    pending: Option<u16>,
}

impl Iterator for EncodeUtf16<'_> {
    type Item = u16;

    fn next(&mut self) -> Option<u16> {
        self.pending.take().or_else(|| {
            let mut units = [0; 2];
            self.pending = self.chars.next()?.encode_utf16(&mut units).get(1).copied();
            Some(units[0])
        })
    }
}

/// A string's characters, each escaped.
#[derive(Clone)]
pub struct Escapes<'a>(FlatMap<Chars<'a>, Escape, fn(char) -> Escape>);

pub use self::{Escapes as EscapeDebug, Escapes as EscapeDefault, Escapes as EscapeUnicode};

impl<'a> Escapes<'a> {
    fn new(text: &'a str, escape: fn(char) -> Escape) -> Self {
        Escapes(text.chars().flat_map(escape))
    }
}

__mapped_iterator!(['a] Escapes<'a>, char, |c| c);

impl fmt::Display for Escapes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().try_for_each(|c| fmt::Write::write_char(f, c))
    }
}
