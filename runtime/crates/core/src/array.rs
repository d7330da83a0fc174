//! Arrays: `[T; N]`.

use crate::borrow::{Borrow, BorrowMut};
use crate::cmp::Ordering;
use crate::convert::Infallible;
use crate::intrinsics::{self, wrapping_add, wrapping_sub};
use crate::mem::{ManuallyDrop, MaybeUninit};
use crate::ops::{Index, IndexMut};
use crate::slice::{self, SliceIndex};

/// An array of `f(0)`, `f(1)` and so on.
#[inline]
pub fn from_fn<T, const N: usize, F: FnMut(usize) -> T>(mut f: F) -> [T; N] {
    let mut array = MaybeUninit::<[T; N]>::uninit();
    let mut index = 0;
    unsafe {
        while index != N {
            intrinsics::write(intrinsics::offset(&raw mut array as *const T, index as isize), f(index));
            index = wrapping_add(index, 1);
        }
        intrinsics::transmute_unchecked(array)
    }
}

pub fn repeat<T: Clone, const N: usize>(val: T) -> [T; N] {
    from_fn(|_| val.clone())
}

pub const fn from_ref<T>(s: &T) -> &[T; 1] {
    unsafe { &*(s as *const T as *const [T; 1]) }
}

pub const fn from_mut<T>(s: &mut T) -> &mut [T; 1] {
    unsafe { &mut *(s as *mut T as *mut [T; 1]) }
}

impl<T, const N: usize> [T; N] {
    pub const fn as_slice(&self) -> &[T] {
        self
    }
    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        self
    }

    /// Applies `f` to each element.
    #[must_use]
    pub fn map<F: FnMut(T) -> U, U>(self, mut f: F) -> [U; N] {
        let source = ManuallyDrop::new(self);
        from_fn(|index| f(unsafe { intrinsics::read((&raw const source as *const T).add(index)) }))
    }

    pub const fn each_ref(&self) -> [&T; N] {
        from_fn(|index| unsafe { &*self.as_ptr().add(index) })
    }

    pub const fn each_mut(&mut self) -> [&mut T; N] {
        let base = self.as_mut_ptr();
        from_fn(|index| unsafe { &mut *base.add(index) })
    }
}

impl<T: Copy, const N: usize> Copy for [T; N] {}

impl<T: Clone, const N: usize> Clone for [T; N] {
    fn clone(&self) -> Self {
        if intrinsics::is_copy::<T>() {
            unsafe { intrinsics::read(self) }
        } else {
            from_fn(|index| self[index].clone())
        }
    }
}

/// The lengths for which arrays have a default, as in Rust's own library.
#[doc(hidden)]
pub trait AtMost32 {}

#[doc(hidden)]
pub struct Length<const N: usize>;

macro_rules! short_lengths {
    ($($len:literal)*) => {$(impl AtMost32 for Length<$len> {})*};
}

short_lengths!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

impl<T: Default, const N: usize> Default for [T; N]
where
    Length<N>: AtMost32,
{
    fn default() -> Self {
        if intrinsics::is_same_type::<T, u8>() || intrinsics::is_same_type::<T, u64>() {
            unsafe { intrinsics::zeroed() }
        } else {
            from_fn(|_| T::default())
        }
    }
}

impl<T, I: SliceIndex<[T]>, const N: usize> Index<I> for [T; N] {
    type Output = I::Output;

    #[track_caller]
    fn index(&self, index: I) -> &I::Output {
        <[T] as Index<I>>::index(self, index)
    }
}

impl<T, I: SliceIndex<[T]>, const N: usize> IndexMut<I> for [T; N] {
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        <[T] as IndexMut<I>>::index_mut(self, index)
    }
}

impl<T, const N: usize> AsRef<[T]> for [T; N] {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T, const N: usize> AsMut<[T]> for [T; N] {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T, const N: usize> Borrow<[T]> for [T; N] {
    fn borrow(&self) -> &[T] {
        self
    }
}

impl<T, const N: usize> BorrowMut<[T]> for [T; N] {
    fn borrow_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for [T; N] {
    #[inline]
    fn eq(&self, other: &[U; N]) -> bool {
        if intrinsics::is_bytewise_eq::<T, U>() {
            let (left, right) = (self as *const Self as *const u8, other as *const [U; N] as *const u8);
            unsafe { intrinsics::bytes_equal(left, right, intrinsics::size_of::<Self>()) }
        } else {
            <[T] as PartialEq<[U]>>::eq(self, other)
        }
    }
}

macro_rules! equal_as_slices {
    ($($left:ty, $right:ty;)*) => {$(
        impl<T: PartialEq<U>, U, const N: usize> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool { <[T] as PartialEq<[U]>>::eq(self, other) }
        }
    )*};
}

equal_as_slices!([T; N], [U]; [T; N], &[U]; [T; N], &mut [U]; [T], [U; N]; &[T], [U; N]; &mut [T], [U; N];);

impl<T: Eq, const N: usize> Eq for [T; N] {}

impl<T: PartialOrd, const N: usize> PartialOrd for [T; N] {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        <[T] as PartialOrd>::partial_cmp(self, other)
    }
}

impl<T: Ord, const N: usize> Ord for [T; N] {
    fn cmp(&self, other: &Self) -> Ordering {
        <[T] as Ord>::cmp(self, other)
    }
}

/// A slice did not have the length of the array that was wanted.
#[derive(Clone, Copy)]
pub struct TryFromSliceError(());

__error!(TryFromSliceError, |_| "could not convert slice to array");

// Written out, so that the everyday `.try_into().unwrap()` brings none of the builders with it.
impl crate::fmt::Debug for TryFromSliceError {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
        f.write_str("TryFromSliceError(())")
    }
}

impl From<Infallible> for TryFromSliceError {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl<T: Copy, const N: usize> TryFrom<&[T]> for [T; N] {
    type Error = TryFromSliceError;
    fn try_from(slice: &[T]) -> Result<Self, TryFromSliceError> {
        if slice.len() == N {
            Ok(unsafe { *(slice as *const [T] as *const [T; N]) })
        } else {
            Err(TryFromSliceError(()))
        }
    }
}

impl<T: Copy, const N: usize> TryFrom<&mut [T]> for [T; N] {
    type Error = TryFromSliceError;
    fn try_from(slice: &mut [T]) -> Result<Self, TryFromSliceError> {
        <Self as TryFrom<&[T]>>::try_from(slice)
    }
}

impl<'a, T, const N: usize> TryFrom<&'a [T]> for &'a [T; N] {
    type Error = TryFromSliceError;
    fn try_from(slice: &'a [T]) -> Result<Self, TryFromSliceError> {
        if slice.len() == N {
            Ok(unsafe { &*(slice as *const [T] as *const [T; N]) })
        } else {
            Err(TryFromSliceError(()))
        }
    }
}

impl<'a, T, const N: usize> TryFrom<&'a mut [T]> for &'a mut [T; N] {
    type Error = TryFromSliceError;
    fn try_from(slice: &'a mut [T]) -> Result<Self, TryFromSliceError> {
        if slice.len() == N {
            Ok(unsafe { &mut *(slice as *mut [T] as *mut [T; N]) })
        } else {
            Err(TryFromSliceError(()))
        }
    }
}

/// An iterator that moves the elements out of an array.
#[owns_contents]
pub struct IntoIter<T, const N: usize> {
    elements: MaybeUninit<[T; N]>,
    front: usize,
    end: usize,
}

impl<T, const N: usize> IntoIterator for [T; N] {
    type Item = T;
    type IntoIter = IntoIter<T, N>;
    fn into_iter(self) -> IntoIter<T, N> {
        IntoIter { elements: MaybeUninit::new(self), front: 0, end: N }
    }
}

impl<T, const N: usize> IntoIter<T, N> {
    fn slot(&self, index: usize) -> *mut T {
        intrinsics::offset(&raw const self.elements as *const T, index as isize)
    }

    /// The elements that are left.
    pub fn as_slice(&self) -> &[T] {
        unsafe { slice::from_raw_parts(self.slot(self.front), self.len()) }
    }
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        unsafe { slice::from_raw_parts_mut(self.slot(self.front), self.len()) }
    }
}

impl<T, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let index = self.front;
        if index == self.end {
            return None;
        }
        self.front = wrapping_add(index, 1);
        Some(unsafe { intrinsics::read(self.slot(index)) })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = wrapping_sub(self.end, self.front);
        (len, Some(len))
    }
}

impl<T, const N: usize> DoubleEndedIterator for IntoIter<T, N> {
    fn next_back(&mut self) -> Option<T> {
        if self.front == self.end {
            return None;
        }
        self.end = wrapping_sub(self.end, 1);
        Some(unsafe { intrinsics::read(self.slot(self.end)) })
    }
}

impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {}

impl<T, const N: usize> crate::iter::FusedIterator for IntoIter<T, N> {}

impl<T: Clone, const N: usize> Clone for IntoIter<T, N> {
    fn clone(&self) -> Self {
        let mut clone = Self { elements: MaybeUninit::uninit(), front: 0, end: 0 };
        for element in self.as_slice() {
            unsafe { intrinsics::write(clone.slot(clone.end), element.clone()) };
            clone.end += 1;
        }
        clone
    }
}

impl<T: crate::fmt::Debug, const N: usize> crate::fmt::Debug for IntoIter<T, N> {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}

impl<T, const N: usize> Drop for IntoIter<T, N> {
    fn drop(&mut self) {
        unsafe { intrinsics::drop_in_place(self.as_mut_slice()) }
    }
}
