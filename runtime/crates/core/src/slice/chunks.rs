//! A slice in pieces of one size.

use super::{cut, from_raw_parts, from_raw_parts_mut};
use crate::marker::PhantomData;

/// The part of a slice that an iterator has yet to give out.
pub(super) struct Rest<T>(pub *const [T]);

impl<T> Clone for Rest<T> {
    fn clone(&self) -> Self {
        Rest(self.0)
    }
}

impl<T> Rest<T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self) -> &[T] {
        unsafe { &*self.0 }
    }

    /// Takes `count` elements, which must be there, from one end.
    #[inline]
    pub fn take<'a>(&mut self, count: usize, from_back: bool) -> &'a mut [T] {
        let (head, tail) = unsafe { cut(self.0, if from_back { self.0.len().wrapping_sub(count) } else { count }) };
        let (taken, rest) = if from_back { (tail, head) } else { (head, tail) };
        self.0 = rest;
        taken
    }
}

/// `$from_back` says which end the chunks are counted from, and `$is_exact` whether a short last one is left out.
macro_rules! chunks {
    ($($(#[$doc:meta])* $method:ident $Name:ident $from_back:literal $is_exact:literal $($mut:ident)?;)*) => {$(
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<'a, T: 'a> {
            rest: Rest<T>,
            remainder: Rest<T>,
            size: usize,
            borrow: PhantomData<&'a $($mut)? T>,
        }

        impl<T> [T] {
            $(#[$doc])*
            #[track_caller]
            pub const fn $method(&$($mut)? self, chunk_size: usize) -> $Name<'_, T> {
                assert!(chunk_size != 0, "chunk size must be non-zero");
                let mut rest = Rest(self);
                let remainder = Rest(rest.take(if $is_exact { rest.len() % chunk_size } else { 0 }, !$from_back));
                $Name { rest, remainder, size: chunk_size, borrow: PhantomData }
            }
        }

        impl<'a, T> Iterator for $Name<'a, T> {
            type Item = &'a $($mut)? [T];

            fn next(&mut self) -> Option<Self::Item> {
                match self.rest.len() {
                    0 => None,
                    len => Some(self.rest.take(if $is_exact || self.size < len { self.size } else { len }, $from_back)),
                }
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.rest.len().div_ceil(self.size);
                (len, Some(len))
            }

            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                self.rest.take(n.saturating_mul(self.size).min(self.rest.len()), $from_back);
                self.next()
            }
        }

        impl<T> DoubleEndedIterator for $Name<'_, T> {
            fn next_back(&mut self) -> Option<Self::Item> {
                let count = self.rest.len().checked_sub(1)? % self.size + 1;
                Some(self.rest.take(count, !$from_back))
            }
        }

        impl<T> ExactSizeIterator for $Name<'_, T> {}
    )*};
}

chunks! {
    /// Pieces of `chunk_size` elements, of which the last may be shorter.
    chunks Chunks false false;
    chunks_mut ChunksMut false false mut;
    /// Pieces of exactly `chunk_size` elements, leaving out a remainder.
    chunks_exact ChunksExact false true;
    chunks_exact_mut ChunksExactMut false true mut;
    /// As `chunks`, from the back.
    rchunks RChunks true false;
    rchunks_mut RChunksMut true false mut;
    rchunks_exact RChunksExact true true;
    rchunks_exact_mut RChunksExactMut true true mut;
}

macro_rules! shared {
    ($($Name:ident)*) => {$(
        impl<T> Clone for $Name<'_, T> {
            fn clone(&self) -> Self { $Name { rest: self.rest.clone(), remainder: self.remainder.clone(), ..*self } }
        }
    )*};
}

shared!(Chunks ChunksExact RChunks RChunksExact);

macro_rules! remainders {
    ($($Shared:ident $Mutable:ident)*) => {$(
        impl<'a, T> $Shared<'a, T> {
            /// The elements that are too few to make a chunk.
            pub fn remainder(&self) -> &'a [T] { unsafe { &*self.remainder.0 } }
        }
        impl<'a, T> $Mutable<'a, T> {
            /// The elements that are too few to make a chunk.
            pub fn into_remainder(self) -> &'a mut [T] { unsafe { &mut *(self.remainder.0 as *mut [T]) } }
        }
    )*};
}

remainders!(ChunksExact ChunksExactMut RChunksExact RChunksExactMut);

impl<T> [T] {
    /// Every run of `size` neighbouring elements.
    #[track_caller]
    pub const fn windows(&self, size: usize) -> Windows<'_, T> {
        assert!(size != 0, "window size must be non-zero");
        Windows { rest: self, size }
    }

    /// As `windows`, giving arrays.
    #[track_caller]
    pub const fn array_windows<const N: usize>(&self) -> ArrayWindows<'_, T, N> {
        ArrayWindows(self.windows(N))
    }

    /// As many arrays of `N` as there is room for, and what is left after them.
    #[track_caller]
    pub const fn as_chunks<const N: usize>(&self) -> (&[[T; N]], &[T]) {
        assert!(N != 0, "chunk size must be non-zero");
        let (whole, remainder) = self.split_at(self.len() / N * N);
        (unsafe { whole.as_chunks_unchecked() }, remainder)
    }

    #[track_caller]
    pub const fn as_chunks_mut<const N: usize>(&mut self) -> (&mut [[T; N]], &mut [T]) {
        assert!(N != 0, "chunk size must be non-zero");
        let (whole, remainder) = self.split_at_mut(self.len() / N * N);
        (unsafe { whole.as_chunks_unchecked_mut() }, remainder)
    }

    #[track_caller]
    pub const fn as_rchunks<const N: usize>(&self) -> (&[T], &[[T; N]]) {
        assert!(N != 0, "chunk size must be non-zero");
        let (remainder, whole) = self.split_at(self.len() % N);
        (remainder, unsafe { whole.as_chunks_unchecked() })
    }

    #[track_caller]
    pub const fn as_rchunks_mut<const N: usize>(&mut self) -> (&mut [T], &mut [[T; N]]) {
        assert!(N != 0, "chunk size must be non-zero");
        let (remainder, whole) = self.split_at_mut(self.len() % N);
        (remainder, unsafe { whole.as_chunks_unchecked_mut() })
    }

    pub const unsafe fn as_chunks_unchecked<const N: usize>(&self) -> &[[T; N]] {
        from_raw_parts(self.as_ptr().cast(), self.len() / N)
    }

    pub const unsafe fn as_chunks_unchecked_mut<const N: usize>(&mut self) -> &mut [[T; N]] {
        from_raw_parts_mut(self.as_mut_ptr().cast(), self.len() / N)
    }
}

#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Windows<'a, T: 'a> {
    rest: &'a [T],
    size: usize,
}

impl<T> Clone for Windows<'_, T> {
    fn clone(&self) -> Self {
        Windows { ..*self }
    }
}

impl<'a, T> Iterator for Windows<'a, T> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<&'a [T]> {
        let window = self.rest.get(..self.size)?;
        self.rest = unsafe { self.rest.get_unchecked(1..) };
        Some(window)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.rest.len().saturating_sub(self.size - 1);
        (len, Some(len))
    }
}

impl<'a, T> DoubleEndedIterator for Windows<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let window = self.rest.get(self.rest.len().checked_sub(self.size)?..);
        self.rest = self.rest.split_last()?.1;
        window
    }
}

impl<T> ExactSizeIterator for Windows<'_, T> {}

pub struct ArrayWindows<'a, T: 'a, const N: usize>(Windows<'a, T>);

__mapped_iterator!(exact ['a, T, const N: usize] ArrayWindows<'a, T, N>, &'a [T; N], |window| window.first_chunk()?);

opaque_debug!(Chunks<'a, T> ChunksMut<'a, T> ChunksExact<'a, T> ChunksExactMut<'a, T> RChunks<'a, T> Windows<'a, T>);
