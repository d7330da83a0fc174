//! Ranges as iterators.

use super::FusedIterator;
use crate::intrinsics::{wrapping_add, wrapping_sub};
use crate::ops::{Range, RangeFrom, RangeInclusive};

/// A type that a range can count through: an integer or `char`.
pub trait Step: Copy {
    fn precedes(self, other: Self) -> bool;
    /// The value `count` steps on, which must exist.
    fn forward(self, count: usize) -> Self;
    /// The value `count` steps back, which must exist.
    fn backward(self, count: usize) -> Self;
    /// The steps up to `end`, which must not be less; `None` if there are too many to count.
    fn distance(self, end: Self) -> Option<usize>;
    const LAST: Self;
}

macro_rules! integer_steps {
    ($($ty:ident $unsigned:ident)*) => {$(
        impl Step for $ty {
            fn precedes(self, other: $ty) -> bool { self < other }
            fn forward(self, count: usize) -> $ty { wrapping_add(self, count as $ty) }
            fn backward(self, count: usize) -> $ty { wrapping_sub(self, count as $ty) }
            fn distance(self, end: $ty) -> Option<usize> {
                let steps = wrapping_sub(end, self) as $unsigned;
                if steps as usize as $unsigned == steps { Some(steps as usize) } else { None }
            }
            const LAST: $ty = <$ty>::MAX;
        }
    )*};
}

integer_steps!(u8 u8 u16 u16 u32 u32 u64 u64 u128 u128 usize usize);
integer_steps!(i8 u8 i16 u16 i32 u32 i64 u64 i128 u128 isize usize);

/// A character's place in a numbering that has no gap for the surrogates.
fn rank(c: char) -> usize {
    if c < '\u{e000}' {
        c as usize
    } else {
        c as usize - 0x800
    }
}

fn unrank(rank: usize) -> char {
    unsafe { char::from_u32_unchecked(if rank < 0xd800 { rank } else { rank + 0x800 } as u32) }
}

impl Step for char {
    fn precedes(self, other: char) -> bool {
        self < other
    }
    fn forward(self, count: usize) -> char {
        unrank(rank(self) + count)
    }
    fn backward(self, count: usize) -> char {
        unrank(rank(self) - count)
    }
    fn distance(self, end: char) -> Option<usize> {
        Some(rank(end) - rank(self))
    }
    const LAST: char = char::MAX;
}

/// Whether `end` is at least `count` steps after `start`.
fn reaches<A: Step>(start: A, end: A, count: usize) -> bool {
    !end.precedes(start) && start.distance(end).is_none_or(|steps| steps >= count)
}

fn hint(len: Option<usize>) -> (usize, Option<usize>) {
    (len.unwrap_or(usize::MAX), len)
}

impl<A: Step> Iterator for Range<A> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        let item = self.start;
        if item.precedes(self.end) {
            self.start = item.forward(1);
            Some(item)
        } else {
            None
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        hint(if self.start.precedes(self.end) { self.start.distance(self.end) } else { Some(0) })
    }

    fn nth(&mut self, n: usize) -> Option<A> {
        self.start = if reaches(self.start, self.end, n) { self.start.forward(n) } else { self.end };
        self.next()
    }

    fn count(self) -> usize {
        self.size_hint().1.expect("count overflowed usize")
    }
    fn last(mut self) -> Option<A> {
        self.next_back()
    }
}

impl<A: Step> DoubleEndedIterator for Range<A> {
    #[inline]
    fn next_back(&mut self) -> Option<A> {
        if self.start.precedes(self.end) {
            self.end = self.end.backward(1);
            Some(self.end)
        } else {
            None
        }
    }

    fn nth_back(&mut self, n: usize) -> Option<A> {
        self.end = if reaches(self.start, self.end, n) { self.end.backward(n) } else { self.start };
        self.next_back()
    }
}

impl<A: Step> Iterator for RangeInclusive<A> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        let item = self.start;
        if item.precedes(self.end) {
            self.start = item.forward(1);
        } else if self.exhausted || self.end.precedes(item) {
            return None;
        } else {
            self.exhausted = true;
        }
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if self.exhausted || self.end.precedes(self.start) {
            return (0, Some(0));
        }
        hint(self.start.distance(self.end).and_then(|steps| steps.checked_add(1)))
    }

    fn nth(&mut self, n: usize) -> Option<A> {
        if reaches(self.start, self.end, n) {
            self.start = self.start.forward(n);
        } else {
            (self.start, self.exhausted) = (self.end, true);
        }
        self.next()
    }

    fn last(mut self) -> Option<A> {
        self.next_back()
    }
}

impl<A: Step> DoubleEndedIterator for RangeInclusive<A> {
    #[inline]
    fn next_back(&mut self) -> Option<A> {
        let item = self.end;
        if self.start.precedes(item) {
            self.end = item.backward(1);
        } else if self.exhausted || item.precedes(self.start) {
            return None;
        } else {
            self.exhausted = true;
        }
        Some(item)
    }

    fn nth_back(&mut self, n: usize) -> Option<A> {
        if reaches(self.start, self.end, n) {
            self.end = self.end.backward(n);
        } else {
            (self.end, self.exhausted) = (self.start, true);
        }
        self.next_back()
    }
}

impl<A: Step> Iterator for RangeFrom<A> {
    type Item = A;

    fn next(&mut self) -> Option<A> {
        let item = self.start;
        assert!(item.precedes(A::LAST), "attempt to add with overflow");
        self.start = item.forward(1);
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }

    fn nth(&mut self, n: usize) -> Option<A> {
        assert!(reaches(self.start, A::LAST, n), "attempt to add with overflow");
        self.start = self.start.forward(n);
        self.next()
    }
}

impl<A: Step> FusedIterator for Range<A> {}
impl<A: Step> FusedIterator for RangeInclusive<A> {}

macro_rules! exact {
    ($Range:ident: $($ty:ident)*) => {$(impl ExactSizeIterator for $Range<$ty> {})*};
}

exact!(Range: u8 u16 u32 usize i8 i16 i32 isize);
exact!(RangeInclusive: u8 u16 i8 i16);
