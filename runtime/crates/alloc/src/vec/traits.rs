//! The standard traits of `Vec`.

use super::{IntoIter, Vec};
use crate::borrow::Cow;
use crate::boxed::Box;
use crate::string::String;
use core::borrow::{Borrow, BorrowMut};
use core::fmt;
use core::intrinsics::{self, is_same_type, make_pointer, transmute_unchecked};
use core::iter::{Cloned, Copied};
use core::ops::{Deref, DerefMut, Index, IndexMut};
use core::slice::{Iter, IterMut, SliceIndex};

impl<T> Deref for Vec<T> {
    type Target = [T];
    fn deref(&self) -> &[T] {
        unsafe { &*make_pointer::<[T]>(self.start.pointer as *const u8, self.len) }
    }
}

impl<T> DerefMut for Vec<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        unsafe { &mut *make_pointer::<[T]>(self.start.pointer as *const u8, self.len) }
    }
}

impl<T, I: SliceIndex<[T]>> Index<I> for Vec<T> {
    type Output = I::Output;

    #[inline]
    #[track_caller]
    fn index(&self, index: I) -> &I::Output {
        let slice = make_pointer::<[T]>(self.start.pointer as *const u8, self.len);
        if index.fits(slice) {
            unsafe { &*index.locate(slice) }
        } else {
            index.fail(slice)
        }
    }
}

impl<T, I: SliceIndex<[T]>> IndexMut<I> for Vec<T> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        let slice = make_pointer::<[T]>(self.start.pointer as *const u8, self.len);
        if index.fits(slice) {
            unsafe { &mut *index.locate(slice) }
        } else {
            index.fail(slice)
        }
    }
}

impl<T: Clone> Clone for Vec<T> {
    fn clone(&self) -> Self {
        <[T]>::to_vec(self)
    }

    fn clone_from(&mut self, source: &Self) {
        self.clear();
        self.extend_from_slice(source);
    }
}

impl<T> Default for Vec<T> {
    fn default() -> Self {
        Vec::new()
    }
}

impl<T: fmt::Debug> fmt::Debug for Vec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <[T] as fmt::Debug>::fmt(self, f)
    }
}

macro_rules! equal_as_slices {
    ($([$($generics:tt)*] $left:ty, $right:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool { <[T] as PartialEq<[U]>>::eq(self, &other[..]) }
        }
    )*};
}

equal_as_slices! {
    [] Vec<T>, Vec<U>;
    [] Vec<T>, [U];
    [] Vec<T>, &[U];
    [] Vec<T>, &mut [U];
    [const N: usize] Vec<T>, [U; N];
    [const N: usize] Vec<T>, &[U; N];
    [] [T], Vec<U>;
    [] &[T], Vec<U>;
    [] &mut [T], Vec<U>;
}

impl<T: PartialEq<U> + Clone, U> PartialEq<Vec<U>> for Cow<'_, [T]> {
    fn eq(&self, other: &Vec<U>) -> bool {
        **self == **other
    }
}

impl<T: PartialEq<U> + Clone, U> PartialEq<&[U]> for Cow<'_, [T]> {
    fn eq(&self, other: &&[U]) -> bool {
        **self == **other
    }
}

ordered_as_slice!(Vec<T>);

macro_rules! views {
    ($($Trait:ident $method:ident $target:ty $(, $mut:ident)?;)*) => {$(
        impl<T> $Trait<$target> for Vec<T> {
            fn $method(&$($mut)? self) -> &$($mut)? $target { self }
        }
    )*};
}

views! {
    AsRef as_ref [T];
    AsRef as_ref Vec<T>;
    AsMut as_mut [T], mut;
    AsMut as_mut Vec<T>, mut;
    Borrow borrow [T];
    BorrowMut borrow_mut [T], mut;
}

conversions! {
    [T: Clone] &[T] => Vec<T>, |slice| slice.to_vec();
    [T: Clone] &mut [T] => Vec<T>, |slice| slice.to_vec();
    [T: Clone, const N: usize] &[T; N] => Vec<T>, |array| array.to_vec();
    [T: Clone, const N: usize] &mut [T; N] => Vec<T>, |array| array.to_vec();
    [T, const N: usize] [T; N] => Vec<T>, |array| super::from_array(array);
    [T] Box<[T]> => Vec<T>, |boxed| boxed.into_vec();
    [T: Clone] Cow<'_, [T]> => Vec<T>, |cow| cow.into_owned();
    [] &str => Vec<u8>, |text| text.as_bytes().to_vec();
    [] String => Vec<u8>, |text| text.into_bytes();
}

impl<T, const N: usize> TryFrom<Vec<T>> for [T; N] {
    type Error = Vec<T>;
    fn try_from(vec: Vec<T>) -> Result<[T; N], Vec<T>> {
        if vec.len == N {
            Ok(unsafe { intrinsics::read(vec.into_raw_parts().0 as *const [T; N]) })
        } else {
            Err(vec)
        }
    }
}

impl<'a, T> IntoIterator for &'a Vec<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut Vec<T> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}

impl<T> FromIterator<T> for Vec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self {
        let iter = iter.into_iter();
        let mut vec = Vec::with_capacity(iter.size_hint().0);
        vec.push_all(iter);
        vec
    }
}

impl<T> Vec<T> {
    /// Adds the items, as one copy if they lie side by side.
    #[inline]
    fn push_all<I: Iterator<Item = T>>(&mut self, mut iter: I) {
        unsafe {
            if is_same_type::<I, IntoIter<T>>() {
                self.append(&mut transmute_unchecked::<I, IntoIter<T>>(iter).into_vec())
            } else if intrinsics::is_copy::<T>()
                && (is_same_type::<I, Copied<Iter<T>>>() || is_same_type::<I, Cloned<Iter<T>>>())
            {
                let slice = transmute_unchecked::<I, Iter<T>>(iter).as_slice();
                self.append_raw(slice.as_ptr(), slice.len())
            } else {
                while let Some(item) = iter.next() {
                    self.push(item);
                }
            }
        }
    }
}

impl<T> Extend<T> for Vec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, iter: I) {
        let iter = iter.into_iter();
        self.reserve(iter.size_hint().0);
        self.push_all(iter)
    }

    fn extend_one(&mut self, item: T) {
        self.push(item)
    }
}

impl<'a, T: Copy + 'a> Extend<&'a T> for Vec<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, iter: I) {
        self.push_all(iter.into_iter().copied())
    }
}
