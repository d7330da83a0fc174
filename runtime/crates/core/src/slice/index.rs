//! Indexing slices and `str` by a number or a range.

use crate::intrinsics::{make_pointer, offset, pointer_metadata, wrapping_sub};
use crate::ops::{
    Bound, Index, IndexMut, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};
use crate::panicking::{panic_bounds_check, panic_with_numbers};

/// What a slice or a `str` can be indexed by. It works on pointers, to serve both kinds of reference.
pub trait SliceIndex<T: ?Sized> {
    type Output: ?Sized;
    #[doc(hidden)]
    fn fits(&self, slice: *const T) -> bool;
    #[doc(hidden)]
    fn locate(self, slice: *const T) -> *mut Self::Output;
    #[doc(hidden)]
    #[track_caller]
    fn fail(self, slice: *const T) -> !;
}

macro_rules! indexable {
    ($Sequence:ty $(, $T:ident)?) => {
        impl<$($T,)? I: SliceIndex<$Sequence>> Index<I> for $Sequence {
            type Output = I::Output;

            #[inline]
            #[track_caller]
            fn index(&self, index: I) -> &I::Output {
                if index.fits(self) {
                    unsafe { &*index.locate(self) }
                } else {
                    index.fail(self)
                }
            }
        }

        impl<$($T,)? I: SliceIndex<$Sequence>> IndexMut<I> for $Sequence {
            #[inline]
            #[track_caller]
            fn index_mut(&mut self, index: I) -> &mut I::Output {
                if index.fits(self) {
                    unsafe { &mut *index.locate(self) }
                } else {
                    index.fail(self)
                }
            }
        }

        impl<$($T)?> $Sequence {
            /// The part at an index or in a range, or `None` if that is out of bounds or would cut a character.
            #[must_use]
            pub fn get<I: SliceIndex<Self>>(&self, index: I) -> Option<&I::Output> {
                if index.fits(self) {
                    Some(unsafe { &*index.locate(self) })
                } else {
                    None
                }
            }

            #[must_use]
            pub fn get_mut<I: SliceIndex<Self>>(&mut self, index: I) -> Option<&mut I::Output> {
                if index.fits(self) {
                    Some(unsafe { &mut *index.locate(self) })
                } else {
                    None
                }
            }

            pub unsafe fn get_unchecked<I: SliceIndex<Self>>(&self, index: I) -> &I::Output {
                &*index.locate(self)
            }

            pub unsafe fn get_unchecked_mut<I: SliceIndex<Self>>(&mut self, index: I) -> &mut I::Output {
                &mut *index.locate(self)
            }
        }
    };
}

indexable!([T], T);
indexable!(str);

impl<T> [T] {
    /// Several elements or ranges at once, if they are in bounds and do not overlap.
    pub fn get_disjoint_mut<I, const N: usize>(
        &mut self,
        indices: [I; N],
    ) -> Result<[&mut I::Output; N], GetDisjointMutError>
    where
        I: SliceIndex<Self> + Clone,
    {
        let span = |index: &I| {
            let part = index.clone().locate(self);
            (part as *const u8 as usize, part as *const u8 as usize + crate::intrinsics::size_of_val(part))
        };
        for (count, index) in indices.iter().enumerate() {
            if !index.fits(self) {
                return Err(GetDisjointMutError::IndexOutOfBounds);
            }
            let (start, end) = span(index);
            if indices[..count].iter().map(span).any(|other| other.0 < end && start < other.1) {
                return Err(GetDisjointMutError::OverlappingIndices);
            }
        }
        Ok(unsafe { self.get_disjoint_unchecked_mut(indices) })
    }

    pub unsafe fn get_disjoint_unchecked_mut<I, const N: usize>(&mut self, indices: [I; N]) -> [&mut I::Output; N]
    where
        I: SliceIndex<Self>,
    {
        let slice: *const [T] = self;
        indices.map(|index| &mut *index.locate(slice))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GetDisjointMutError {
    IndexOutOfBounds,
    OverlappingIndices,
}

__error!(GetDisjointMutError, |error| match error {
    GetDisjointMutError::IndexOutOfBounds => "an index is out of bounds",
    GetDisjointMutError::OverlappingIndices => "there were overlapping indices",
});

impl<T> SliceIndex<[T]> for usize {
    type Output = T;
    fn fits(&self, slice: *const [T]) -> bool {
        *self < pointer_metadata(slice)
    }
    fn locate(self, slice: *const [T]) -> *mut T {
        offset(slice as *const T, self as isize)
    }
    #[inline(always)]
    #[track_caller]
    fn fail(self, slice: *const [T]) -> ! {
        panic_bounds_check(self, pointer_metadata(slice))
    }
}

/// Implements `SliceIndex` for both slices and `str`, from whether a range fits `len` and where it then lies.
macro_rules! ranges {
    ($($ty:ty, |$range:ident, $len:ident| $fits:expr, $start:expr, $end:expr, shown $shown_end:expr;)*) => {$(
        impl<T> SliceIndex<[T]> for $ty {
            type Output = [T];
            fn fits(&self, slice: *const [T]) -> bool {
                let ($range, $len) = (self, pointer_metadata(slice));
                $fits
            }
            fn locate(self, slice: *const [T]) -> *mut [T] {
                let ($range, $len) = (self, pointer_metadata(slice));
                let start: usize = $start;
                make_pointer(offset(slice as *const T, start as isize) as *const u8, wrapping_sub($end, start))
            }
            #[inline(always)]
            #[track_caller]
            fn fail(self, slice: *const [T]) -> ! {
                let ($range, $len) = (self, pointer_metadata(slice));
                range_failed($start, $shown_end, $len)
            }
        }
        impl SliceIndex<str> for $ty {
            type Output = str;
            fn fits(&self, text: *const str) -> bool {
                let ($range, $len, text) = (self, pointer_metadata(text), unsafe { &*text });
                $fits && text.is_char_boundary($start) && text.is_char_boundary($end)
            }
            fn locate(self, text: *const str) -> *mut str {
                SliceIndex::<[u8]>::locate(self, text as *const [u8]) as *mut str
            }
            #[track_caller]
            fn fail(self, text: *const str) -> ! {
                let ($range, $len) = (self, pointer_metadata(text));
                crate::str::slice_failed(unsafe { &*text }, $start, $end)
            }
        }
    )*};
}

ranges! {
    Range<usize>, |r, len| r.start <= r.end && r.end <= len, r.start, r.end, shown r.end;
    RangeTo<usize>, |r, len| r.end <= len, 0, r.end, shown r.end;
    RangeFrom<usize>, |r, len| r.start <= len, r.start, len, shown len;
    RangeFull, |_r, len| true, 0, len, shown len;
    RangeToInclusive<usize>, |r, len| r.end < len, 0, r.end.wrapping_add(1), shown r.end;
    RangeInclusive<usize>, |r, len| r.end < len && r.start <= r.end.wrapping_add(1),
        if r.exhausted { r.end.wrapping_add(1) } else { r.start }, r.end.wrapping_add(1),
        shown if r.end < len { r.end.wrapping_add(1) } else { r.end };
    (Bound<usize>, Bound<usize>), |r, len| start_of(r) <= end_of(r, len) && end_of(r, len) <= len,
        start_of::<Self>(&r), end_of::<Self>(&r, len), shown end_of(&r, len);
}

#[cold]
#[inline(never)]
#[track_caller]
fn range_failed(start: usize, end: usize, len: usize) -> ! {
    let (message, first, second) = if start > len {
        ("range start index # out of range for slice of length #", start, len)
    } else if start > end {
        ("slice index starts at # but ends at #", start, end)
    } else {
        ("range end index # out of range for slice of length #", end, len)
    };
    panic_with_numbers(message, first, second)
}

fn start_of<R: RangeBounds<usize>>(range: &R) -> usize {
    match range.start_bound() {
        Bound::Included(start) => *start,
        Bound::Excluded(start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    }
}

fn end_of<R: RangeBounds<usize>>(range: &R, len: usize) -> usize {
    match range.end_bound() {
        Bound::Included(end) => end.saturating_add(1),
        Bound::Excluded(end) => *end,
        Bound::Unbounded => len,
    }
}

/// Any kind of range as `start..end`. Panics unless it fits `len`.
#[track_caller]
pub fn resolve_range<R: RangeBounds<usize>>(range: R, len: usize) -> Range<usize> {
    let (start, end) = (start_of(&range), end_of(&range, len));
    if start <= end && end <= len {
        start..end
    } else {
        range_failed(start, end, len)
    }
}

/// A range that is open at one end.
pub trait OneSidedRange {
    const IS_FRONT: bool;
    fn cut(self) -> Option<usize>;
}

impl OneSidedRange for RangeFrom<usize> {
    const IS_FRONT: bool = false;
    fn cut(self) -> Option<usize> {
        Some(self.start)
    }
}

impl OneSidedRange for RangeTo<usize> {
    const IS_FRONT: bool = true;
    fn cut(self) -> Option<usize> {
        Some(self.end)
    }
}

impl OneSidedRange for RangeToInclusive<usize> {
    const IS_FRONT: bool = true;
    fn cut(self) -> Option<usize> {
        self.end.checked_add(1)
    }
}
