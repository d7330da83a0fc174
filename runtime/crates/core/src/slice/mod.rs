//! Views of elements that lie side by side: `[T]`.

mod ascii;
mod chunks;
mod compare;
mod index;
mod iter;
mod modify;
mod search;
mod sort;
mod split;

use crate::intrinsics::{self, make_pointer, wrapping_sub};
use crate::ops::Range;

pub use ascii::EscapeAscii;
pub use chunks::*;
#[doc(hidden)]
pub use index::resolve_range;
pub use index::{GetDisjointMutError, SliceIndex};
pub use iter::{Iter, IterMut};
#[doc(hidden)]
pub use sort::insertion_sort;
pub use split::*;

pub const unsafe fn from_raw_parts<'a, T>(data: *const T, len: usize) -> &'a [T] {
    &*make_pointer::<[T]>(data as *const u8, len)
}

pub const unsafe fn from_raw_parts_mut<'a, T>(data: *mut T, len: usize) -> &'a mut [T] {
    &mut *make_pointer::<[T]>(data as *const u8, len)
}

/// A slice of one element.
pub const fn from_ref<T>(s: &T) -> &[T] {
    unsafe { from_raw_parts(s, 1) }
}

pub const fn from_mut<T>(s: &mut T) -> &mut [T] {
    unsafe { from_raw_parts_mut(s, 1) }
}

/// Cuts a slice in two at `mid`, which must be within it. Serves both kinds of reference.
#[inline(always)]
const unsafe fn cut<'a, T>(slice: *const [T], mid: usize) -> (&'a mut [T], &'a mut [T]) {
    let rest = intrinsics::offset(slice as *const T, mid as isize);
    (
        &mut *make_pointer::<[T]>(slice as *const u8, mid),
        &mut *make_pointer::<[T]>(rest as *const u8, wrapping_sub(intrinsics::pointer_metadata(slice), mid)),
    )
}

impl<T> [T] {
    /// The number of elements.
    #[must_use]
    pub const fn len(&self) -> usize {
        intrinsics::pointer_metadata(self)
    }

    #[must_use]
    pub const fn is_empty(&self) -> bool {
        intrinsics::pointer_metadata(self) == 0
    }

    pub const fn as_ptr(&self) -> *const T {
        self as *const [T] as *const T
    }
    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self as *mut [T] as *mut T
    }
    pub const fn as_ptr_range(&self) -> Range<*const T> {
        self.as_ptr()..self.as_ptr().wrapping_add(self.len())
    }
    pub const fn as_mut_ptr_range(&mut self) -> Range<*mut T> {
        self.as_mut_ptr()..self.as_mut_ptr().wrapping_add(self.len())
    }

    pub const fn iter(&self) -> Iter<'_, T> {
        Iter::new(self)
    }
    pub const fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut::new(self)
    }

    pub const fn first(&self) -> Option<&T> {
        if let [first, ..] = self {
            Some(first)
        } else {
            None
        }
    }
    pub const fn first_mut(&mut self) -> Option<&mut T> {
        if let [first, ..] = self {
            Some(first)
        } else {
            None
        }
    }
    pub const fn last(&self) -> Option<&T> {
        if let [.., last] = self {
            Some(last)
        } else {
            None
        }
    }
    pub const fn last_mut(&mut self) -> Option<&mut T> {
        if let [.., last] = self {
            Some(last)
        } else {
            None
        }
    }

    /// The first element and the rest, unless there are none.
    pub const fn split_first(&self) -> Option<(&T, &[T])> {
        if let [first, rest @ ..] = self {
            Some((first, rest))
        } else {
            None
        }
    }
    pub const fn split_first_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        if let [first, rest @ ..] = self {
            Some((first, rest))
        } else {
            None
        }
    }

    /// The last element and the rest, unless there are none.
    pub const fn split_last(&self) -> Option<(&T, &[T])> {
        if let [rest @ .., last] = self {
            Some((last, rest))
        } else {
            None
        }
    }
    pub const fn split_last_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        if let [rest @ .., last] = self {
            Some((last, rest))
        } else {
            None
        }
    }

    /// The elements before `mid`, and the rest. Panics if `mid > len`.
    #[must_use]
    #[track_caller]
    pub const fn split_at(&self, mid: usize) -> (&[T], &[T]) {
        assert!(mid <= self.len(), "mid > len");
        unsafe { self.split_at_unchecked(mid) }
    }

    #[must_use]
    #[track_caller]
    pub const fn split_at_mut(&mut self, mid: usize) -> (&mut [T], &mut [T]) {
        assert!(mid <= self.len(), "mid > len");
        unsafe { cut(self, mid) }
    }

    pub const fn split_at_checked(&self, mid: usize) -> Option<(&[T], &[T])> {
        if mid <= self.len() {
            Some(unsafe { self.split_at_unchecked(mid) })
        } else {
            None
        }
    }

    pub const fn split_at_mut_checked(&mut self, mid: usize) -> Option<(&mut [T], &mut [T])> {
        if mid <= self.len() {
            Some(unsafe { cut(self, mid) })
        } else {
            None
        }
    }

    pub const unsafe fn split_at_unchecked(&self, mid: usize) -> (&[T], &[T]) {
        let (head, tail) = cut(self, mid);
        (head, tail)
    }

    pub const unsafe fn split_at_mut_unchecked(&mut self, mid: usize) -> (&mut [T], &mut [T]) {
        cut(self, mid)
    }

    /// The slice as an array, if it has exactly `N` elements.
    pub const fn as_array<const N: usize>(&self) -> Option<&[T; N]> {
        if self.len() == N {
            self.first_chunk()
        } else {
            None
        }
    }
    pub const fn as_mut_array<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        if self.len() == N {
            self.first_chunk_mut()
        } else {
            None
        }
    }

    /// The first `N` elements as an array, if there are that many.
    pub const fn first_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        if self.len() < N {
            None
        } else {
            Some(unsafe { &*(self as *const [T] as *const [T; N]) })
        }
    }

    pub const fn first_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        if self.len() < N {
            None
        } else {
            Some(unsafe { &mut *(self as *mut [T] as *mut [T; N]) })
        }
    }

    pub const fn last_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        Some(self.split_last_chunk()?.1)
    }
    pub const fn last_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        Some(self.split_last_chunk_mut()?.1)
    }

    pub const fn split_first_chunk<const N: usize>(&self) -> Option<(&[T; N], &[T])> {
        Some((self.first_chunk()?, unsafe { &*cut(self, N).1 }))
    }

    pub const fn split_first_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T; N], &mut [T])> {
        let (head, tail) = self.split_at_mut_checked(N)?;
        Some((head.first_chunk_mut()?, tail))
    }

    pub const fn split_last_chunk<const N: usize>(&self) -> Option<(&[T], &[T; N])> {
        let (head, tail) = self.split_at_checked(self.len().checked_sub(N)?)?;
        Some((head, tail.first_chunk()?))
    }

    pub const fn split_last_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T], &mut [T; N])> {
        let (head, tail) = self.split_at_mut_checked(self.len().checked_sub(N)?)?;
        Some((head, tail.first_chunk_mut()?))
    }

    /// Shortens the view by its first element, and gives that.
    pub const fn split_off_first<'a>(self: &mut &'a Self) -> Option<&'a T> {
        let (first, rest) = <[T]>::split_first(*self)?;
        *self = rest;
        Some(first)
    }

    pub const fn split_off_last<'a>(self: &mut &'a Self) -> Option<&'a T> {
        let (last, rest) = <[T]>::split_last(*self)?;
        *self = rest;
        Some(last)
    }

    pub const fn split_off_first_mut<'a>(self: &mut &'a mut Self) -> Option<&'a mut T> {
        let (first, rest) = crate::mem::take(self).split_first_mut()?;
        *self = rest;
        Some(first)
    }

    pub const fn split_off_last_mut<'a>(self: &mut &'a mut Self) -> Option<&'a mut T> {
        let (last, rest) = crate::mem::take(self).split_last_mut()?;
        *self = rest;
        Some(last)
    }

    /// Shortens the view by a range that is open at one end, and gives that part.
    pub fn split_off<'a, R: index::OneSidedRange>(self: &mut &'a Self, range: R) -> Option<&'a Self> {
        let (head, tail) = <[T]>::split_at_checked(*self, range.cut()?)?;
        let (taken, rest) = if R::IS_FRONT { (head, tail) } else { (tail, head) };
        *self = rest;
        Some(taken)
    }

    pub fn split_off_mut<'a, R: index::OneSidedRange>(self: &mut &'a mut Self, range: R) -> Option<&'a mut Self> {
        let mid = range.cut().filter(|mid| *mid <= self.len())?;
        let (head, tail) = crate::mem::take(self).split_at_mut(mid);
        let (taken, rest) = if R::IS_FRONT { (head, tail) } else { (tail, head) };
        *self = rest;
        Some(taken)
    }

    /// The longest middle part that is aligned for `U`, as `U`s, with what lies before and after it.
    pub unsafe fn align_to<U>(&self) -> (&[T], &[U], &[T]) {
        let (head, middle, tail) = align_to::<T, U>(self);
        (head, middle, tail)
    }

    pub unsafe fn align_to_mut<U>(&mut self) -> (&mut [T], &mut [U], &mut [T]) {
        align_to(self)
    }

    /// The index of the element that a reference points to, if it is one of these.
    #[track_caller]
    pub fn element_offset(&self, element: &T) -> Option<usize> {
        assert!(size_of::<T>() != 0, "elements are zero-sized");
        let bytes = wrapping_sub(element as *const T as usize, self.as_ptr() as usize);
        Some(bytes / size_of::<T>()).filter(|index| bytes % size_of::<T>() == 0 && *index < self.len())
    }
}

unsafe fn align_to<'a, T, U>(slice: *const [T]) -> (&'a mut [T], &'a mut [U], &'a mut [T]) {
    let (from, to) = (size_of::<T>(), size_of::<U>());
    let lead = (slice as *const T).align_offset(align_of::<U>());
    if from == 0 || to == 0 || lead > slice.len() {
        return (cut(slice, slice.len()).0, &mut [], &mut []);
    }
    let (head, rest) = cut(slice, lead);
    let mut count = rest.len() * from / to;
    while count * to % from != 0 {
        count -= 1;
    }
    (head, from_raw_parts_mut(rest.as_mut_ptr() as *mut U, count), cut(rest, count * to / from).1)
}

impl<T, const N: usize> [[T; N]] {
    pub const fn as_flattened(&self) -> &[T] {
        unsafe { from_raw_parts(self.as_ptr() as *const T, self.len() * N) }
    }
    pub const fn as_flattened_mut(&mut self) -> &mut [T] {
        unsafe { from_raw_parts_mut(self.as_mut_ptr() as *mut T, self.len() * N) }
    }
}

impl<T> Default for &[T] {
    fn default() -> Self {
        &[]
    }
}

impl<T> Default for &mut [T] {
    fn default() -> Self {
        &mut []
    }
}

impl<T> AsRef<[T]> for [T] {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T> AsMut<[T]> for [T] {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}
