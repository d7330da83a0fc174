//! Changing a slice's elements in bulk.

use crate::intrinsics;
use crate::ops::RangeBounds;
use crate::ptr;

#[cold]
#[inline(never)]
#[track_caller]
const fn lengths_differ(source: usize, destination: usize) -> ! {
    let message = "copy_from_slice: source slice length (#) does not match destination slice length (#)";
    crate::panicking::panic_with_numbers(message, source, destination)
}

impl<T> [T] {
    /// Copies all of `src` over these elements. Panics if the lengths differ.
    #[inline]
    #[track_caller]
    pub const fn copy_from_slice(&mut self, src: &[T])
    where
        T: Copy,
    {
        let (len, source_len) = (intrinsics::pointer_metadata(self), intrinsics::pointer_metadata(src));
        if len != source_len {
            lengths_differ(source_len, len)
        }
        unsafe {
            intrinsics::copy_nonoverlapping(src as *const [T] as *const T, self as *mut [T] as *mut T, source_len)
        }
    }

    /// Clones all of `src` over these elements. Panics if the lengths differ.
    #[track_caller]
    pub fn clone_from_slice(&mut self, src: &[T])
    where
        T: Clone,
    {
        if intrinsics::is_copy::<T>() {
            if self.len() != src.len() {
                lengths_differ(src.len(), self.len())
            }
            unsafe { intrinsics::copy_nonoverlapping(src.as_ptr(), self.as_mut_ptr(), src.len()) }
        } else {
            assert!(self.len() == src.len(), "destination and source slices have different lengths");
            self.iter_mut().zip(src).for_each(|(slot, value)| slot.clone_from(value))
        }
    }

    /// Copies the range `src` to start at `dest`. The two may overlap.
    #[track_caller]
    pub fn copy_within<R: RangeBounds<usize>>(&mut self, src: R, dest: usize)
    where
        T: Copy,
    {
        let range = super::resolve_range(src, self.len());
        let count = range.end.wrapping_sub(range.start);
        assert!(dest <= self.len().wrapping_sub(count), "dest is out of bounds");
        unsafe { intrinsics::copy(self.as_ptr().add(range.start), self.as_mut_ptr().add(dest), count) }
    }

    pub fn fill(&mut self, value: T)
    where
        T: Clone,
    {
        if intrinsics::is_copy::<T>() && intrinsics::size_of::<T>() == 1 {
            unsafe { intrinsics::write_bytes(self.as_mut_ptr(), intrinsics::transmute_unchecked(value), self.len()) }
        } else if let [rest @ .., last] = self {
            for slot in rest {
                *slot = value.clone();
            }
            *last = value;
        }
    }

    pub fn fill_with<F: FnMut() -> T>(&mut self, mut f: F) {
        for slot in self {
            *slot = f();
        }
    }

    #[track_caller]
    pub const fn swap(&mut self, a: usize, b: usize) {
        unsafe { ptr::swap(&raw mut self[a], &raw mut self[b]) }
    }

    #[track_caller]
    pub fn swap_with_slice(&mut self, other: &mut [T]) {
        assert!(self.len() == other.len(), "destination and source slices have different lengths");
        unsafe { ptr::swap_nonoverlapping(self.as_mut_ptr(), other.as_mut_ptr(), self.len()) }
    }

    pub const fn reverse(&mut self) {
        unsafe {
            let (mut front, mut back) = (self.as_mut_ptr(), self.as_mut_ptr().add(self.len()));
            while (front.add(1) as usize) < back as usize {
                back = back.sub(1);
                ptr::swap(front, back);
                front = front.add(1);
            }
        }
    }

    /// Moves the first `mid` elements to the end.
    #[track_caller]
    pub const fn rotate_left(&mut self, mid: usize) {
        assert!(mid <= self.len());
        let (head, tail) = unsafe { self.split_at_mut_unchecked(mid) };
        head.reverse();
        tail.reverse();
        self.reverse();
    }

    /// Moves the last `k` elements to the front.
    #[track_caller]
    pub const fn rotate_right(&mut self, k: usize) {
        assert!(k <= self.len());
        self.rotate_left(self.len() - k);
    }
}
