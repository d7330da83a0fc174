//! Arrays that can grow.

mod capacity;
mod drain;
mod edit;
mod into_iter;
mod traits;

use crate::boxed::Box;
use core::intrinsics::{self, make_pointer, offset, wrapping_add, wrapping_sub};
use core::marker::PhantomData;
use core::ptr::NonNull;

pub use capacity::TryReserveError;
pub use drain::{Drain, ExtractIf, Splice};
pub use into_iter::IntoIter;

/// Elements side by side on the heap, with room to add more at the end.
#[owns_contents]
pub struct Vec<T> {
    start: NonNull<T>,
    len: usize,
    capacity: usize,
    owned: PhantomData<T>,
}

/// What `vec![a, b]` calls.
#[doc(hidden)]
#[inline(always)]
pub fn from_array<T, const N: usize>(elements: [T; N]) -> Vec<T> {
    let block = core::heap::allocate_value::<[T; N]>();
    unsafe {
        intrinsics::write(block, elements);
        Vec::from_raw_parts(block as *mut T, N, N)
    }
}

/// What `vec![element; count]` calls.
#[doc(hidden)]
pub fn from_elem<T: Clone>(elem: T, n: usize) -> Vec<T> {
    let mut vec = Vec::with_capacity(n);
    unsafe { vec.fill_to(n, elem) };
    vec
}

impl<T> Vec<T> {
    /// An empty one, which allocates nothing yet.
    #[must_use]
    pub const fn new() -> Self {
        let capacity = if intrinsics::size_of::<T>() == 0 { usize::MAX } else { 0 };
        Vec {
            start: NonNull { pointer: intrinsics::align_of::<T>() as *const T },
            len: 0,
            capacity,
            owned: PhantomData,
        }
    }

    #[inline(always)]
    pub const unsafe fn from_raw_parts(ptr: *mut T, length: usize, capacity: usize) -> Self {
        let capacity = if intrinsics::size_of::<T>() == 0 { usize::MAX } else { capacity };
        Vec { start: NonNull { pointer: ptr }, len: length, capacity, owned: PhantomData }
    }

    /// The pointer, the length and the capacity.
    pub fn into_raw_parts(self) -> (*mut T, usize, usize) {
        let parts = (self.slot(0), self.len, self.capacity);
        intrinsics::forget(self);
        parts
    }

    #[inline(always)]
    const fn slot(&self, index: usize) -> *mut T {
        offset(self.start.pointer, index as isize)
    }

    /// The number of elements.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len
    }

    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub const unsafe fn set_len(&mut self, new_len: usize) {
        self.len = new_len
    }
    pub const fn as_ptr(&self) -> *const T {
        self.start.pointer
    }
    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self.start.pointer as *mut T
    }
    pub const fn as_slice(&self) -> &[T] {
        unsafe { &*make_pointer::<[T]>(self.start.pointer as *const u8, self.len) }
    }
    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        unsafe { &mut *make_pointer::<[T]>(self.start.pointer as *const u8, self.len) }
    }

    /// Gives up ownership, so that the elements are never dropped.
    pub fn leak<'a>(self) -> &'a mut [T] {
        let slice = make_pointer::<[T]>(self.start.pointer as *const u8, self.len);
        intrinsics::forget(self);
        unsafe { &mut *slice }
    }

    pub fn into_boxed_slice(mut self) -> Box<[T]> {
        self.shrink_to_fit();
        unsafe { Box::from_raw(self.leak()) }
    }

    /// Adds an element at the end.
    #[inline]
    pub fn push(&mut self, value: T) {
        let len = self.len;
        if len == self.capacity {
            self.grow(1);
        }
        unsafe { intrinsics::write(self.slot(len), value) };
        self.len = wrapping_add(len, 1);
    }

    #[must_use]
    pub fn push_mut(&mut self, value: T) -> &mut T {
        self.push(value);
        unsafe { &mut *self.slot(wrapping_sub(self.len, 1)) }
    }

    /// Removes the last element.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        self.len = wrapping_sub(self.len, 1);
        Some(unsafe { intrinsics::read(self.slot(self.len)) })
    }

    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.last_mut()?) {
            self.pop()
        } else {
            None
        }
    }

    /// Drops every element from `len` on.
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            let tail = make_pointer::<[T]>(self.slot(len) as *const u8, wrapping_sub(self.len, len));
            self.len = len;
            unsafe { intrinsics::drop_in_place(tail) }
        }
    }

    pub fn clear(&mut self) {
        self.truncate(0)
    }

    /// Adds the bytes of `count` elements.
    #[inline]
    pub(crate) unsafe fn append_raw(&mut self, source: *const T, count: usize) {
        self.reserve(count);
        let len = self.len;
        self.len = wrapping_add(len, count);
        intrinsics::copy_nonoverlapping(source, self.slot(len), count);
    }

    /// Moves all of `other`'s elements to the end of this one.
    pub fn append(&mut self, other: &mut Self) {
        unsafe { self.append_raw(other.start.pointer, other.len) };
        other.len = 0;
    }

    /// Grows with the results of `f`, or shrinks, to `new_len`.
    pub fn resize_with<F: FnMut() -> T>(&mut self, new_len: usize, mut f: F) {
        self.truncate(new_len);
        self.extend((self.len..new_len).map(|_| f()));
    }
}

impl<T: Clone> Vec<T> {
    #[inline]
    pub fn extend_from_slice(&mut self, other: &[T]) {
        if intrinsics::is_copy::<T>() {
            unsafe { self.append_raw(other.as_ptr(), other.len()) }
        } else {
            self.reserve(other.len());
            unsafe { self.clone_in(other) }
        }
    }

    /// Adds clones, for which there must be room.
    pub(crate) unsafe fn clone_in(&mut self, elements: &[T]) {
        let mut slot = self.slot(self.len);
        for element in elements {
            intrinsics::write(slot, T::clone(element));
            slot = offset(slot, 1);
        }
        self.len = wrapping_add(self.len, elements.len());
    }

    /// Adds clones of a range of its own elements.
    #[track_caller]
    pub fn extend_from_within<R: core::ops::RangeBounds<usize>>(&mut self, src: R) {
        let range = core::slice::resolve_range(src, self.len);
        self.reserve(range.len());
        let source = unsafe { core::slice::from_raw_parts(self.slot(range.start), range.len()) };
        self.extend_from_slice(source);
    }

    /// Grows with clones of `value`, or shrinks, to `new_len`.
    pub fn resize(&mut self, new_len: usize, value: T) {
        if new_len <= self.len {
            return self.truncate(new_len);
        }
        self.reserve(wrapping_sub(new_len, self.len));
        unsafe { self.fill_to(new_len, value) }
    }

    /// Adds clones up to `new_len`, for which there must be room.
    #[inline]
    unsafe fn fill_to(&mut self, new_len: usize, value: T) {
        let (mut slot, count) = (self.slot(self.len), wrapping_sub(new_len, self.len));
        self.len = new_len;
        if intrinsics::is_copy::<T>() && intrinsics::size_of::<T>() == 1 {
            intrinsics::write_bytes(slot, intrinsics::transmute_unchecked(value), count);
        } else if intrinsics::is_bytewise_eq::<T, T>() && intrinsics::size_of::<T>() <= 64 && is_all_zeros(&value) {
            intrinsics::write_bytes(slot, 0, count);
        } else if count != 0 {
            for _ in 1..count {
                intrinsics::write(slot, T::clone(&value));
                slot = offset(slot, 1);
            }
            intrinsics::write(slot, value);
        }
    }
}

/// Only for a type without padding.
unsafe fn is_all_zeros<T>(value: &T) -> bool {
    let zeros = core::mem::MaybeUninit::<T>::zeroed();
    intrinsics::bytes_equal(value as *const T as *const u8, zeros.as_ptr() as *const u8, size_of::<T>())
}

impl<T, const N: usize> Vec<[T; N]> {
    pub fn into_flattened(self) -> Vec<T> {
        let (start, len, capacity) = self.into_raw_parts();
        unsafe { Vec::from_raw_parts(start as *mut T, len * N, capacity.saturating_mul(N)) }
    }
}

impl<T> Drop for Vec<T> {
    fn drop(&mut self) {
        unsafe { intrinsics::drop_in_place(self.as_mut_slice()) }
    }
}
