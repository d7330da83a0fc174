//! Sorting in place, by Shell's method: it is small, needs no stack, and is quick at the sizes that programs have.

use crate::cmp::Ordering;
use crate::intrinsics::{self, wrapping_add, wrapping_sub};
use crate::mem::ManuallyDrop;

/// Sorts each run of elements that are `gap` apart. With a gap of 1 this is a stable sort.
#[inline(never)]
pub fn insertion_sort<T, F: FnMut(&T, &T) -> bool>(slice: &mut [T], gap: usize, is_less: &mut F) {
    let base = slice.as_mut_ptr();
    let mut next = gap;
    while next < slice.len() {
        unsafe {
            let (mut hole, floor) = (base.add(next), base.add(gap));
            let held = ManuallyDrop::new(intrinsics::read(hole));
            while intrinsics::size_of::<T>() != 0 && hole as usize >= floor as usize && is_less(&held, &*hole.sub(gap))
            {
                intrinsics::write(hole, intrinsics::read(hole.sub(gap)));
                hole = hole.sub(gap);
            }
            intrinsics::write(hole, ManuallyDrop::into_inner(held));
        }
        next = wrapping_add(next, 1);
    }
}

fn shell_sort<T>(slice: &mut [T], mut is_less: impl FnMut(&T, &T) -> bool) {
    // Short slices get one plain pass, which leaves equal elements in the order that Rust's own sort does.
    let mut gap = if slice.len() <= 20 { 1 } else { slice.len() };
    loop {
        gap = if gap < 5 { 1 } else { wrapping_sub(gap.wrapping_mul(5), 1) / 11 | 1 };
        insertion_sort(slice, gap, &mut is_less);
        if gap == 1 {
            return;
        }
    }
}

impl<T> [T] {
    /// Sorts without allocating. Equal elements may change order.
    pub fn sort_unstable(&mut self)
    where
        T: Ord,
    {
        shell_sort(self, |a, b| *a < *b)
    }

    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        shell_sort(self, |a, b| compare(a, b).is_lt())
    }

    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut f: F) {
        shell_sort(self, |a, b| f(a) < f(b))
    }

    /// Puts the element that belongs at `index` there, and gives those before it, it, and those after it.
    #[track_caller]
    pub fn select_nth_unstable(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T])
    where
        T: Ord,
    {
        self.select_nth_unstable_by(index, T::cmp)
    }

    #[track_caller]
    pub fn select_nth_unstable_by<F>(&mut self, index: usize, compare: F) -> (&mut [T], &mut T, &mut [T])
    where
        F: FnMut(&T, &T) -> Ordering,
    {
        if index >= self.len() {
            let message = "partition_at_index index # greater than length of slice #";
            crate::panicking::panic_with_numbers(message, index, self.len());
        }
        self.sort_unstable_by(compare);
        let (before, rest) = self.split_at_mut(index);
        let (nth, after) = rest.split_at_mut(1);
        (before, &mut nth[0], after)
    }

    #[track_caller]
    pub fn select_nth_unstable_by_key<K: Ord, F>(&mut self, index: usize, mut f: F) -> (&mut [T], &mut T, &mut [T])
    where
        F: FnMut(&T) -> K,
    {
        self.select_nth_unstable_by(index, |a, b| K::cmp(&f(a), &f(b)))
    }
}
