//! The slice methods that allocate.

use crate::boxed::Box;
use crate::string::String;
use crate::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::intrinsics::{self, wrapping_add, wrapping_sub};

pub use core::slice::*;

impl<T> [T] {
    /// Clones the elements into a new `Vec`.
    #[inline]
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        let mut vec = Vec::<T>::with_capacity(self.len());
        unsafe {
            if intrinsics::is_copy::<T>() {
                intrinsics::copy_nonoverlapping(self.as_ptr(), vec.as_mut_ptr(), self.len());
                vec.set_len(self.len());
            } else {
                vec.clone_in(self);
            }
        }
        vec
    }

    pub fn into_vec(self: Box<Self>) -> Vec<T> {
        let slice = Box::into_raw(self);
        unsafe { Vec::from_raw_parts(slice as *mut T, slice.len(), slice.len()) }
    }

    pub fn repeat(&self, n: usize) -> Vec<T>
    where
        T: Copy,
    {
        let len = self.len().checked_mul(n).expect("capacity overflow");
        let mut vec = Vec::<T>::with_capacity(len);
        vec.extend_from_slice(&self[..len.min(self.len())]);
        while vec.len() < len {
            vec.extend_from_within(..vec.len().min(len - vec.len()));
        }
        vec
    }

    /// Joins strings into a `String`, or slices into a `Vec`.
    pub fn concat<Item: ?Sized>(&self) -> <Self as Concat<Item>>::Output
    where
        Self: Concat<Item>,
    {
        Concat::concat(self)
    }

    /// As `concat`, with a separator between each two.
    pub fn join<Separator>(&self, sep: Separator) -> <Self as Join<Separator>>::Output
    where
        Self: Join<Separator>,
    {
        Join::join(self, sep)
    }

    pub fn connect<Separator>(&self, sep: Separator) -> <Self as Join<Separator>>::Output
    where
        Self: Join<Separator>,
    {
        Join::join(self, sep)
    }

    /// Sorts, keeping equal elements in their order.
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        merge_sort(self, |a, b| *a < *b)
    }

    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        merge_sort(self, |a, b| compare(a, b).is_lt())
    }

    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut f: F) {
        merge_sort(self, |a, b| f(a) < f(b))
    }

    /// As `sort_by_key`, calling `f` once for each element.
    pub fn sort_by_cached_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut f: F) {
        let mut keyed: Vec<(K, T)> =
            self.iter().map(|element| (f(element), unsafe { intrinsics::read(element) })).collect();
        merge_sort(&mut keyed, |a, b| a.0 < b.0);
        for (slot, (_, element)) in self.iter_mut().zip(keyed) {
            unsafe { intrinsics::write(slot, element) };
        }
    }
}

impl [u8] {
    #[must_use]
    pub fn to_ascii_uppercase(&self) -> Vec<u8> {
        self.iter().map(u8::to_ascii_uppercase).collect()
    }

    #[must_use]
    pub fn to_ascii_lowercase(&self) -> Vec<u8> {
        self.iter().map(u8::to_ascii_lowercase).collect()
    }
}

const RUN: usize = 8;

/// Sorts short runs, then merges them in pairs. Its buffer goes back to the heap afterwards.
#[inline(never)]
fn merge_sort<T>(slice: &mut [T], mut is_less: impl FnMut(&T, &T) -> bool) {
    for run in slice.chunks_mut(RUN) {
        insertion_sort(run, 1, &mut is_less);
    }
    let len = slice.len();
    if intrinsics::size_of::<T>() == 0 || len <= RUN {
        return;
    }
    let mut buffer = Vec::<T>::with_capacity(len / 2);
    let mut width = RUN;
    while width < len {
        for pair in slice.chunks_mut(wrapping_add(width, width)) {
            if pair.len() > width {
                unsafe { merge(pair, width, buffer.as_mut_ptr(), &mut is_less) };
            }
        }
        width = wrapping_add(width, width);
    }
    buffer.shrink_to_fit();
}

/// Merges from the back, so that only the second run, which is never the longer, goes in the buffer.
unsafe fn merge<T>(pair: &mut [T], mid: usize, buffer: *mut T, is_less: &mut impl FnMut(&T, &T) -> bool) {
    let (start, count) = (pair.as_mut_ptr(), wrapping_sub(pair.len(), mid));
    let (mut left, mut right, mut out) = (start.add(mid), buffer.add(count), start.add(pair.len()));
    intrinsics::copy_nonoverlapping(left, buffer, count);
    while right != buffer {
        out = out.sub(1);
        if left != start && is_less(&*right.sub(1), &*left.sub(1)) {
            left = left.sub(1);
            intrinsics::write(out, intrinsics::read(left));
        } else {
            right = right.sub(1);
            intrinsics::write(out, intrinsics::read(right));
        }
    }
}

/// What `concat` works on.
pub trait Concat<Item: ?Sized> {
    type Output;
    fn concat(slice: &Self) -> Self::Output;
}

/// What `join` works on.
pub trait Join<Separator> {
    type Output;
    fn join(slice: &Self, sep: Separator) -> Self::Output;
}

fn join<T: Clone, V>(parts: &[V], separator: &[T], view: impl Fn(&V) -> &[T]) -> Vec<T> {
    let total =
        parts.iter().fold(0usize, |total, part| total.saturating_add(view(part).len()).saturating_add(separator.len()));
    let mut joined = Vec::with_capacity(total.saturating_sub(separator.len()));
    for (index, part) in parts.iter().enumerate() {
        if index != 0 && !separator.is_empty() {
            joined.extend_from_slice(separator);
        }
        joined.extend_from_slice(view(part));
    }
    joined
}

impl<T: Clone, V: Borrow<[T]>> Concat<T> for [V] {
    type Output = Vec<T>;
    fn concat(slice: &Self) -> Vec<T> {
        join(slice, &[], <V as Borrow<[T]>>::borrow)
    }
}

impl<S: Borrow<str>> Concat<str> for [S] {
    type Output = String;
    fn concat(slice: &Self) -> String {
        <Self as Join<&str>>::join(slice, "")
    }
}

impl<T: Clone, V: Borrow<[T]>> Join<&T> for [V] {
    type Output = Vec<T>;
    fn join(slice: &Self, sep: &T) -> Vec<T> {
        join(slice, from_ref(sep), <V as Borrow<[T]>>::borrow)
    }
}

impl<T: Clone, V: Borrow<[T]>> Join<&[T]> for [V] {
    type Output = Vec<T>;
    fn join(slice: &Self, sep: &[T]) -> Vec<T> {
        join(slice, sep, <V as Borrow<[T]>>::borrow)
    }
}

impl<S: Borrow<str>> Join<&str> for [S] {
    type Output = String;
    fn join(slice: &Self, sep: &str) -> String {
        unsafe {
            String::from_utf8_unchecked(join(slice, sep.as_bytes(), |part| <S as Borrow<str>>::borrow(part).as_bytes()))
        }
    }
}
