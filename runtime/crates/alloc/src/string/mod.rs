//! Text that can grow.

mod decode;
mod traits;

use crate::boxed::Box;
use crate::vec::{TryReserveError, Vec};
use core::intrinsics::{self, wrapping_add, wrapping_sub};
use core::ops::{Range, RangeBounds};
use core::str::{self, Chars};

pub use decode::{FromUtf16Error, FromUtf8Error};
pub use traits::ToString;

pub type ParseError = core::convert::Infallible;

/// UTF-8 text on the heap.
#[lang = "string"]
pub struct String {
    bytes: Vec<u8>,
}

impl String {
    /// An empty one, which allocates nothing yet.
    #[must_use]
    pub const fn new() -> String {
        String { bytes: Vec::new() }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> String {
        String { bytes: Vec::with_capacity(capacity) }
    }

    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> String {
        String { bytes }
    }

    pub unsafe fn from_raw_parts(buf: *mut u8, length: usize, capacity: usize) -> String {
        String { bytes: Vec::from_raw_parts(buf, length, capacity) }
    }

    pub fn into_raw_parts(self) -> (*mut u8, usize, usize) {
        self.bytes.into_raw_parts()
    }

    #[must_use]
    pub const fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
    pub fn into_boxed_str(self) -> Box<str> {
        unsafe { crate::str::from_boxed_utf8_unchecked(self.bytes.into_boxed_slice()) }
    }
    pub fn leak<'a>(self) -> &'a mut str {
        unsafe { str::from_utf8_unchecked_mut(self.bytes.leak()) }
    }

    #[must_use]
    pub const fn as_str(&self) -> &str {
        unsafe { &*intrinsics::make_pointer::<str>(self.bytes.as_ptr(), self.bytes.len()) }
    }
    pub const fn as_mut_str(&mut self) -> &mut str {
        unsafe { str::from_utf8_unchecked_mut(self.bytes.as_mut_slice()) }
    }
    #[must_use]
    pub const fn as_bytes(&self) -> &[u8] {
        self.bytes.as_slice()
    }
    pub const unsafe fn as_mut_vec(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    /// The length in bytes, not in characters.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.bytes.len()
    }
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }
    pub const fn capacity(&self) -> usize {
        self.bytes.capacity()
    }
    pub fn reserve(&mut self, additional: usize) {
        self.bytes.reserve(additional)
    }
    pub fn reserve_exact(&mut self, additional: usize) {
        self.bytes.reserve_exact(additional)
    }
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve(additional)
    }
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve_exact(additional)
    }
    pub fn shrink_to_fit(&mut self) {
        self.bytes.shrink_to_fit()
    }
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.bytes.shrink_to(min_capacity)
    }
    pub fn clear(&mut self) {
        self.bytes.clear()
    }

    /// Adds text at the end.
    pub fn push_str(&mut self, string: &str) {
        unsafe { self.bytes.append_raw(string.as_ptr(), string.len()) }
    }

    /// Adds a character at the end.
    #[inline]
    pub fn push(&mut self, ch: char) {
        if ch.is_ascii() {
            self.bytes.push(ch as u8)
        } else {
            self.push_wide(ch)
        }
    }

    #[inline(never)]
    fn push_wide(&mut self, ch: char) {
        self.push_str(unsafe { ch.encode_utf8_unchecked(&mut [0; 4]) })
    }

    /// Removes the last character.
    pub fn pop(&mut self) -> Option<char> {
        let (index, last) = self.char_indices().next_back()?;
        self.bytes.truncate(index);
        Some(last)
    }

    /// Shortens the text to `new_len` bytes. Panics if that would cut a character.
    #[track_caller]
    pub fn truncate(&mut self, new_len: usize) {
        if new_len < self.len() {
            assert!(self.is_char_boundary(new_len));
            self.bytes.truncate(new_len)
        }
    }

    /// Takes out the character that starts at byte `idx`.
    #[track_caller]
    pub fn remove(&mut self, idx: usize) -> char {
        let removed = self[idx..].chars().next().expect("cannot remove a char from the end of a string");
        unsafe { self.bytes.close_gap(idx, removed.len_utf8()) };
        removed
    }

    #[track_caller]
    pub fn insert(&mut self, idx: usize, ch: char) {
        self.insert_str(idx, unsafe { ch.encode_utf8_unchecked(&mut [0; 4]) })
    }

    #[track_caller]
    pub fn insert_str(&mut self, idx: usize, string: &str) {
        assert!(self.is_char_boundary(idx));
        unsafe {
            intrinsics::copy_nonoverlapping(string.as_ptr(), self.bytes.open_gap(idx, string.len()), string.len())
        }
    }

    /// Keeps the characters that pass the test.
    pub fn retain<F: FnMut(char) -> bool>(&mut self, mut f: F) {
        let (start, len) = (self.bytes.as_mut_ptr(), self.len());
        let (mut read, mut kept) = (0, 0);
        unsafe {
            while let Some(c) =
                str::from_utf8_unchecked(core::slice::from_raw_parts(start.add(read), wrapping_sub(len, read)))
                    .chars()
                    .next()
            {
                read = wrapping_add(read, c.len_utf8());
                if f(c) {
                    kept = wrapping_add(
                        kept,
                        c.encode_utf8_unchecked(core::slice::from_raw_parts_mut(start.add(kept), 4)).len(),
                    );
                }
            }
            self.bytes.set_len(kept);
        }
    }

    /// Moves the text from byte `at` on into a new `String`.
    #[must_use = "use `.truncate()` if you don't need the other half"]
    #[track_caller]
    pub fn split_off(&mut self, at: usize) -> String {
        assert!(self.is_char_boundary(at));
        String { bytes: self.bytes.split_off(at) }
    }

    #[track_caller]
    fn resolve<R: RangeBounds<usize>>(&self, range: R) -> Range<usize> {
        let Range { start, end } = core::slice::resolve_range(range, self.len());
        assert!(self.is_char_boundary(start));
        assert!(self.is_char_boundary(end));
        start..end
    }

    #[track_caller]
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, src: R) {
        self.bytes.extend_from_within(self.resolve(src))
    }

    #[track_caller]
    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, replace_with: &str) {
        let range = self.resolve(range);
        unsafe { self.bytes.close_gap(range.start, range.len()) };
        self.insert_str(range.start, replace_with)
    }

    /// Removes a range of bytes, and gives its characters.
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_> {
        let range = self.resolve(range);
        let text: *const str = unsafe { self.get_unchecked(range.clone()) };
        Drain(unsafe { &*text }.chars(), self, range)
    }
}

pub struct Drain<'a>(Chars<'a>, &'a mut String, Range<usize>);

impl Drain<'_> {
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

core::__mapped_iterator!(reversible ['a] Drain<'a>, char, |c| c);

impl Drop for Drain<'_> {
    fn drop(&mut self) {
        unsafe { self.1.bytes.close_gap(self.2.start, self.2.len()) }
    }
}
