//! The `str` methods that allocate.

use crate::boxed::Box;
use crate::string::String;
use core::str::pattern::Pattern;

pub use core::str::*;

pub unsafe fn from_boxed_utf8_unchecked(v: Box<[u8]>) -> Box<str> {
    Box::from_raw(Box::into_raw(v) as *mut str)
}

impl str {
    pub fn into_boxed_bytes(self: Box<Self>) -> Box<[u8]> {
        unsafe { Box::from_raw(Box::into_raw(self) as *mut [u8]) }
    }

    pub fn into_string(self: Box<Self>) -> String {
        unsafe { String::from_utf8_unchecked(self.into_boxed_bytes().into_vec()) }
    }

    /// A copy with `to` in place of every match.
    #[must_use]
    pub fn replace<P: Pattern>(&self, from: P, to: &str) -> String {
        self.replacen(from, to, usize::MAX)
    }

    /// A copy with `to` in place of the first `count` matches.
    #[must_use]
    pub fn replacen<P: Pattern>(&self, pat: P, to: &str, count: usize) -> String {
        let mut result = String::new();
        for (index, piece) in self.splitn(count.saturating_add(1), pat).enumerate() {
            if index != 0 {
                result.push_str(to);
            }
            result.push_str(piece);
        }
        result
    }

    #[must_use]
    pub fn repeat(&self, n: usize) -> String {
        unsafe { String::from_utf8_unchecked(self.as_bytes().repeat(n)) }
    }

    #[must_use]
    pub fn to_ascii_uppercase(&self) -> String {
        unsafe { String::from_utf8_unchecked(self.as_bytes().to_ascii_uppercase()) }
    }

    #[must_use]
    pub fn to_ascii_lowercase(&self) -> String {
        unsafe { String::from_utf8_unchecked(self.as_bytes().to_ascii_lowercase()) }
    }

    #[must_use]
    pub fn to_uppercase(&self) -> String {
        if self.is_ascii() {
            self.to_ascii_uppercase()
        } else {
            self.chars().flat_map(char::to_uppercase).collect()
        }
    }

    #[must_use]
    pub fn to_lowercase(&self) -> String {
        if self.is_ascii() {
            return self.to_ascii_lowercase();
        }
        let mut result = String::with_capacity(self.len());
        let (mut chars, mut follows_letter) = (self.chars(), false);
        while let Some(c) = chars.next() {
            // Greek has another sigma for the end of a word.
            if c == 'Σ' && follows_letter && !chars.clone().next().is_some_and(has_case) {
                result.push('ς');
            } else {
                result.extend(c.to_lowercase());
            }
            follows_letter = has_case(c);
        }
        result
    }
}

fn has_case(c: char) -> bool {
    c.to_lowercase().next() != Some(c) || c.is_lowercase()
}
