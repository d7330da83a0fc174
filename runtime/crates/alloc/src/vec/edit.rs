//! Adding and removing elements other than at the end.

use super::Vec;
use core::intrinsics::{self, wrapping_add, wrapping_sub};
use core::panicking::panic_with_numbers;

impl<T> Vec<T> {
    /// Moves the elements from `index` on up by `count`, and gives the gap, which the caller must fill.
    pub(crate) unsafe fn open_gap(&mut self, index: usize, count: usize) -> *mut T {
        self.reserve(count);
        let gap = self.slot(index);
        if index != self.len {
            intrinsics::copy(gap, gap.add(count), wrapping_sub(self.len, index));
        }
        self.len = wrapping_add(self.len, count);
        gap
    }

    /// Moves later elements down over `count` at `index`, which must have been dropped or moved out.
    pub(crate) unsafe fn close_gap(&mut self, index: usize, count: usize) {
        self.len = wrapping_sub(self.len, count);
        intrinsics::copy(self.slot(index).add(count), self.slot(index), wrapping_sub(self.len, index));
    }

    /// Puts an element at `index`, moving later ones up. Panics if `index > len`.
    #[track_caller]
    pub fn insert(&mut self, index: usize, element: T) {
        let _ = self.insert_mut(index, element);
    }

    #[must_use]
    #[track_caller]
    pub fn insert_mut(&mut self, index: usize, element: T) -> &mut T {
        if index > self.len {
            panic_with_numbers("insertion index (is #) should be <= len (is #)", index, self.len)
        }
        unsafe {
            let gap = self.open_gap(index, 1);
            intrinsics::write(gap, element);
            &mut *gap
        }
    }

    /// Takes out the element at `index`, moving later ones down. Panics if there is none.
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        if index >= self.len {
            panic_with_numbers("removal index (is #) should be < len (is #)", index, self.len)
        }
        unsafe {
            let element = intrinsics::read(self.slot(index));
            self.close_gap(index, 1);
            element
        }
    }

    /// Takes out the element at `index`, and puts the last in its place.
    #[track_caller]
    pub fn swap_remove(&mut self, index: usize) -> T {
        if index >= self.len {
            panic_with_numbers("swap_remove index (is #) should be < len (is #)", index, self.len)
        }
        self.len = wrapping_sub(self.len, 1);
        unsafe { core::ptr::replace(self.slot(index), intrinsics::read(self.slot(self.len))) }
    }

    /// Moves the elements from `at` on into a new `Vec`.
    #[must_use = "use `.truncate()` if you don't need the other half"]
    #[track_caller]
    pub fn split_off(&mut self, at: usize) -> Self {
        if at > self.len {
            panic_with_numbers("`at` split index (is #) should be <= len (is #)", at, self.len)
        }
        let count = wrapping_sub(self.len, at);
        let mut tail = Vec::with_capacity(count);
        unsafe { intrinsics::copy_nonoverlapping(self.slot(at), tail.slot(0), count) };
        (self.len, tail.len) = (at, count);
        tail
    }

    /// Drops the elements that `keep` refuses. It is also given the place after the last one kept.
    fn compact(&mut self, mut keep: impl FnMut(&mut T, *mut T, usize) -> bool) {
        let mut kept = 0;
        for index in 0..self.len {
            let (from, to) = (self.slot(index), self.slot(kept));
            unsafe {
                if !keep(&mut *from, to, kept) {
                    intrinsics::drop_in_place(from);
                    continue;
                }
                if kept != index {
                    intrinsics::copy_nonoverlapping(from, to, 1);
                }
            }
            kept = wrapping_add(kept, 1);
        }
        self.len = kept;
    }

    /// Keeps the elements that pass the test, in order.
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut f: F) {
        self.compact(|element, _, _| f(element))
    }

    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut f: F) {
        self.compact(|element, _, _| f(element))
    }

    /// Drops each element that equals the one before it.
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.dedup_by(|a, b| *a == *b)
    }

    pub fn dedup_by_key<F: FnMut(&mut T) -> K, K: PartialEq>(&mut self, mut key: F) {
        self.dedup_by(|a, b| key(a) == key(b))
    }

    /// As `dedup`. The test is given an element, then the last one kept.
    pub fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, mut same_bucket: F) {
        self.compact(|element, end, kept| kept == 0 || !same_bucket(element, unsafe { &mut *end.sub(1) }))
    }
}
