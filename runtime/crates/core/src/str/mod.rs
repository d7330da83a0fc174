//! Text in UTF-8: `str`.

mod chars;
pub mod pattern;
mod search;
mod split;
mod validate;

use crate::cmp::Ordering;
use crate::intrinsics::{self, wrapping_add, wrapping_sub};

pub use chars::*;
pub use split::*;
pub use validate::{from_utf8, from_utf8_mut, Utf8Chunk, Utf8Chunks, Utf8Error};

/// A type that `str::parse` can give.
pub trait FromStr: Sized {
    type Err;
    fn from_str(s: &str) -> Result<Self, Self::Err>;
}

pub const unsafe fn from_utf8_unchecked(v: &[u8]) -> &str {
    &*(v as *const [u8] as *const str)
}

pub const unsafe fn from_utf8_unchecked_mut(v: &mut [u8]) -> &mut str {
    &mut *(v as *mut [u8] as *mut str)
}

impl str {
    /// The length in bytes, not in characters.
    #[must_use]
    pub const fn len(&self) -> usize {
        intrinsics::pointer_metadata(self)
    }

    #[must_use]
    pub const fn is_empty(&self) -> bool {
        intrinsics::pointer_metadata(self) == 0
    }

    #[must_use]
    pub const fn as_bytes(&self) -> &[u8] {
        unsafe { &*(self as *const str as *const [u8]) }
    }
    pub const unsafe fn as_bytes_mut(&mut self) -> &mut [u8] {
        &mut *(self as *mut str as *mut [u8])
    }
    pub const fn as_ptr(&self) -> *const u8 {
        self as *const str as *const u8
    }
    pub const fn as_mut_ptr(&mut self) -> *mut u8 {
        self as *mut str as *mut u8
    }

    pub const fn from_utf8(v: &[u8]) -> Result<&str, Utf8Error> {
        from_utf8(v)
    }
    pub const fn from_utf8_mut(v: &mut [u8]) -> Result<&mut str, Utf8Error> {
        from_utf8_mut(v)
    }
    pub const unsafe fn from_utf8_unchecked(v: &[u8]) -> &str {
        from_utf8_unchecked(v)
    }
    pub const unsafe fn from_utf8_unchecked_mut(v: &mut [u8]) -> &mut str {
        from_utf8_unchecked_mut(v)
    }

    /// Whether a character starts at this byte, or the text ends there.
    pub const fn is_char_boundary(&self, index: usize) -> bool {
        index == 0
            || if index < self.len() {
                unsafe { *self.as_ptr().add(index) as i8 >= -0x40 }
            } else {
                index == self.len()
            }
    }

    pub const fn floor_char_boundary(&self, index: usize) -> usize {
        let mut index = index.min(self.len());
        while !self.is_char_boundary(index) {
            index = wrapping_sub(index, 1);
        }
        index
    }

    pub const fn ceil_char_boundary(&self, index: usize) -> usize {
        let mut index = index.min(self.len());
        while !self.is_char_boundary(index) {
            index = wrapping_add(index, 1);
        }
        index
    }

    pub unsafe fn slice_unchecked(&self, begin: usize, end: usize) -> &str {
        self.get_unchecked(begin..end)
    }

    /// The bytes from `start` to `end`, which must both be boundaries.
    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &str {
        unsafe { &*intrinsics::make_pointer::<str>(self.as_ptr().add(start), wrapping_sub(end, start)) }
    }

    #[track_caller]
    pub const fn split_at(&self, mid: usize) -> (&str, &str) {
        match self.split_at_checked(mid) {
            Some(halves) => halves,
            None => slice_failed(self, 0, mid),
        }
    }

    #[track_caller]
    pub const fn split_at_mut(&mut self, mid: usize) -> (&mut str, &mut str) {
        self.split_at(mid);
        unsafe { self.split_at_mut_checked(mid).unwrap_unchecked() }
    }

    pub const fn split_at_checked(&self, mid: usize) -> Option<(&str, &str)> {
        if self.is_char_boundary(mid) {
            Some((self.part(0, mid), self.part(mid, self.len())))
        } else {
            None
        }
    }

    pub const fn split_at_mut_checked(&mut self, mid: usize) -> Option<(&mut str, &mut str)> {
        self.split_at_checked(mid)?;
        unsafe {
            let (head, tail) = self.as_bytes_mut().split_at_mut_unchecked(mid);
            Some((from_utf8_unchecked_mut(head), from_utf8_unchecked_mut(tail)))
        }
    }

    /// Reads the whole text as a value, such as a number.
    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err> {
        F::from_str(self)
    }

    pub const fn is_ascii(&self) -> bool {
        self.as_bytes().is_ascii()
    }
    pub const fn eq_ignore_ascii_case(&self, other: &str) -> bool {
        self.as_bytes().eq_ignore_ascii_case(other.as_bytes())
    }
    pub const fn make_ascii_uppercase(&mut self) {
        unsafe { self.as_bytes_mut().make_ascii_uppercase() }
    }
    pub const fn make_ascii_lowercase(&mut self) {
        unsafe { self.as_bytes_mut().make_ascii_lowercase() }
    }
    pub const fn trim_ascii(&self) -> &str {
        unsafe { from_utf8_unchecked(self.as_bytes().trim_ascii()) }
    }
    pub const fn trim_ascii_start(&self) -> &str {
        unsafe { from_utf8_unchecked(self.as_bytes().trim_ascii_start()) }
    }
    pub const fn trim_ascii_end(&self) -> &str {
        unsafe { from_utf8_unchecked(self.as_bytes().trim_ascii_end()) }
    }
}

#[cold]
#[inline(never)]
#[track_caller]
pub(crate) const fn slice_failed(text: &str, start: usize, end: usize) -> ! {
    let shown = text.part(0, text.floor_char_boundary(256));
    let ellipsis = if shown.len() < text.len() { "[...]" } else { "" };
    let blames_start = start > text.len() || end <= text.len() && !text.is_char_boundary(start);
    let (side, index) = if blames_start { ("start", start) } else { ("end", end) };
    if index > text.len() {
        panic!("{side} byte index {index} is out of bounds of `{shown}`{ellipsis}");
    }
    if start > end {
        panic!("begin > end ({start} > {end}) when slicing `{shown}`{ellipsis}");
    }
    let (from, to) = (text.floor_char_boundary(index), text.ceil_char_boundary(index));
    let inside = text.part(from, to);
    panic!(
        "{side} byte index {index} is not a char boundary; \
         it is inside '{inside}' (bytes {from}..{to}) of `{shown}`{ellipsis}"
    )
}

impl PartialEq for str {
    #[inline]
    fn eq(&self, other: &str) -> bool {
        self.len() == other.len() && unsafe { intrinsics::bytes_equal(self.as_ptr(), other.as_ptr(), other.len()) }
    }
}

impl Eq for str {}

impl PartialOrd for str {
    fn partial_cmp(&self, other: &str) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
}

impl Ord for str {
    fn cmp(&self, other: &str) -> Ordering {
        <[u8] as Ord>::cmp(self.as_bytes(), other.as_bytes())
    }
}

impl AsRef<str> for str {
    fn as_ref(&self) -> &str {
        self
    }
}

impl AsMut<str> for str {
    fn as_mut(&mut self) -> &mut str {
        self
    }
}

impl AsRef<[u8]> for str {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

/// Text was neither `true` nor `false`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseBoolError;

__error!(ParseBoolError, |_| "provided string was not `true` or `false`");

impl FromStr for bool {
    type Err = ParseBoolError;
    fn from_str(s: &str) -> Result<bool, ParseBoolError> {
        match s {
            "true" => Ok(true),
            "false" => Ok(false),
            _ => Err(ParseBoolError),
        }
    }
}
