//! What a string can be searched for.

use crate::intrinsics::{self, wrapping_add, wrapping_sub};

/// Text, a character, any of several characters, or a test on characters. Matches are given as byte ranges.
pub trait Pattern: Sized {
    #[doc(hidden)]
    fn find_in(&mut self, text: &str) -> Option<(usize, usize)>;
    #[doc(hidden)]
    fn rfind_in(&mut self, text: &str) -> Option<(usize, usize)>;
    /// The length of a match at the very start.
    #[doc(hidden)]
    fn prefix_of(&mut self, text: &str) -> Option<usize>;
    /// The length of a match at the very end.
    #[doc(hidden)]
    fn suffix_of(&mut self, text: &str) -> Option<usize>;
}

/// A pattern that matches single characters, and so finds the same ones from either end.
pub trait CharPattern: Pattern {}

#[inline(never)]
fn find_text(text: &str, needle: &str, from_back: bool) -> Option<(usize, usize)> {
    let last = text.len().checked_sub(needle.len())?;
    let (mut at, stop, step) = if from_back { (last, 0, usize::MAX) } else { (0, last, 1) };
    if let [first, rest @ ..] = needle.as_bytes() {
        unsafe {
            while *text.as_ptr().add(at) != *first
                || !(rest.is_empty()
                    || intrinsics::bytes_equal(text.as_ptr().add(at).add(1), rest.as_ptr(), rest.len()))
            {
                if at == stop {
                    return None;
                }
                at = wrapping_add(at, step);
            }
        }
    }
    Some((at, wrapping_add(at, needle.len())))
}

impl Pattern for &str {
    fn find_in(&mut self, text: &str) -> Option<(usize, usize)> {
        find_text(text, self, false)
    }
    fn rfind_in(&mut self, text: &str) -> Option<(usize, usize)> {
        find_text(text, self, true)
    }
    fn prefix_of(&mut self, text: &str) -> Option<usize> {
        text.as_bytes().starts_with(self.as_bytes()).then_some(self.len())
    }
    fn suffix_of(&mut self, text: &str) -> Option<usize> {
        text.as_bytes().ends_with(self.as_bytes()).then_some(self.len())
    }
}

/// Implements `Pattern` for a type that stands for a `&str`.
#[doc(hidden)]
#[macro_export]
macro_rules! __text_pattern {
    ($ty:ty) => {
        impl Pattern for $ty {
            fn find_in(&mut self, text: &str) -> Option<(usize, usize)> {
                <&str>::find_in(&mut &***self, text)
            }
            fn rfind_in(&mut self, text: &str) -> Option<(usize, usize)> {
                <&str>::rfind_in(&mut &***self, text)
            }
            fn prefix_of(&mut self, text: &str) -> Option<usize> {
                <&str>::prefix_of(&mut &***self, text)
            }
            fn suffix_of(&mut self, text: &str) -> Option<usize> {
                <&str>::suffix_of(&mut &***self, text)
            }
        }
    };
}

__text_pattern!(&&str);

macro_rules! char_patterns {
    ($([$($generics:tt)*] $ty:ty, |$pattern:ident, $c:ident| $matches:expr;)*) => {$(
        impl<$($generics)*> Pattern for $ty {
            fn find_in(&mut self, text: &str) -> Option<(usize, usize)> {
                let ($pattern, mut chars) = (self, text.char_indices());
                loop {
                    let (start, $c) = chars.next()?;
                    if $matches {
                        return Some((start, chars.offset()));
                    }
                }
            }
            fn rfind_in(&mut self, text: &str) -> Option<(usize, usize)> {
                let ($pattern, mut chars) = (self, text.char_indices());
                loop {
                    let (start, $c) = chars.next_back()?;
                    if $matches {
                        return Some((start, wrapping_add(start, $c.len_utf8())));
                    }
                }
            }
            fn prefix_of(&mut self, text: &str) -> Option<usize> {
                let ($pattern, mut chars) = (self, text.chars());
                let $c = chars.next()?;
                if $matches { Some(wrapping_sub(text.len(), chars.as_str().len())) } else { None }
            }
            fn suffix_of(&mut self, text: &str) -> Option<usize> {
                let ($pattern, mut chars) = (self, text.chars());
                let $c = chars.next_back()?;
                if $matches { Some(wrapping_sub(text.len(), chars.as_str().len())) } else { None }
            }
        }
        impl<$($generics)*> CharPattern for $ty {}
    )*};
}

char_patterns! {
    [] char, |wanted, c| *wanted == c;
    [] &[char], |wanted, c| wanted.contains(&c);
    [const N: usize] [char; N], |wanted, c| wanted.contains(&c);
    [const N: usize] &[char; N], |wanted, c| wanted.contains(&c);
    [F: FnMut(char) -> bool] F, |test, c| (*test)(c);
}
