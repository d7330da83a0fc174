//! Making room. The work is done by functions that know only an element's size, so every `Vec` shares them.

use super::Vec;
use core::heap;
use core::intrinsics::{self, wrapping_add, wrapping_mul, wrapping_sub};
use core::mem::MaybeUninit;

/// More bytes than any heap has, and few enough that sums and products of them cannot overflow.
const TOO_LARGE: usize = 1 << 30;

/// The size of `count` elements, for the allocator to refuse if it is absurd.
#[inline(always)]
fn size_of_elements(count: usize, element_size: usize) -> usize {
    if count > TOO_LARGE {
        heap::out_of_memory()
    }
    wrapping_mul(count, element_size)
}

/// Makes room for `additional` more elements, and gives the block and its new capacity.
#[cold]
#[inline(never)]
unsafe fn grow_block(start: *mut u8, len: usize, capacity: usize, additional: usize, size: usize) -> (*mut u8, usize) {
    if additional > TOO_LARGE {
        heap::out_of_memory()
    }
    let least = if size == 1 {
        8
    } else if size <= 1024 {
        4
    } else {
        1
    };
    let mut grown = wrapping_add(capacity, capacity);
    if grown < wrapping_add(len, additional) {
        grown = wrapping_add(len, additional);
    }
    if grown < least {
        grown = least;
    }
    (heap::grow(start, wrapping_mul(capacity, size), wrapping_mul(len, size), wrapping_mul(grown, size), 8), grown)
}

impl<T> Vec<T> {
    /// An empty one with room for `capacity` elements.
    #[inline]
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        if intrinsics::size_of::<T>() == 0 {
            return Vec::new();
        }
        let size = size_of_elements(capacity, intrinsics::size_of::<T>());
        let block = if intrinsics::align_of::<T>() <= 8 {
            heap::allocate(size)
        } else {
            heap::allocate_aligned(size, align_of::<T>())
        };
        unsafe { Vec::from_raw_parts(block as *mut T, 0, capacity) }
    }

    /// How many elements fit before it has to grow.
    pub const fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(always)]
    pub(super) fn grow(&mut self, additional: usize) {
        if intrinsics::size_of::<T>() == 0 {
            panic!("capacity overflow")
        } else if intrinsics::align_of::<T>() > 8 {
            self.reserve_exact(additional.max(self.len))
        } else {
            let start = self.start.pointer as *mut u8;
            let (start, capacity) =
                unsafe { grow_block(start, self.len, self.capacity, additional, intrinsics::size_of::<T>()) };
            self.start.pointer = start as *const T;
            self.capacity = capacity;
        }
    }

    /// Makes room for at least `additional` more elements.
    #[inline]
    pub fn reserve(&mut self, additional: usize) {
        if additional > wrapping_sub(self.capacity, self.len) {
            self.grow(additional)
        }
    }

    /// As `reserve`, with nothing to spare.
    pub fn reserve_exact(&mut self, additional: usize) {
        if additional <= wrapping_sub(self.capacity, self.len) {
            return;
        }
        let (size, capacity) = (size_of::<T>(), self.len.saturating_add(additional));
        let (old, live) = (wrapping_mul(self.capacity, size), wrapping_mul(self.len, size));
        let grown = unsafe {
            heap::grow(self.slot(0) as *mut u8, old, live, size_of_elements(capacity, size), align_of::<T>())
        };
        self.start.pointer = grown as *const T;
        self.capacity = capacity;
    }

    /// Fails only for an absurd size: a program cannot ask how large its heap is.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.check_size(additional).map(|()| self.reserve(additional))
    }

    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.check_size(additional).map(|()| self.reserve_exact(additional))
    }

    fn check_size(&self, additional: usize) -> Result<(), TryReserveError> {
        match self.len.checked_add(additional).and_then(|count| count.checked_mul(size_of::<T>())) {
            Some(size) if size < TOO_LARGE / 2 => Ok(()),
            _ => Err(TryReserveError(())),
        }
    }

    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0)
    }

    /// Lowers the capacity, which frees memory only if this was the last thing to be allocated.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        let (size, capacity) = (intrinsics::size_of::<T>(), min_capacity.max(self.len));
        if size != 0 && capacity < self.capacity {
            unsafe {
                heap::shrink(self.slot(0) as *mut u8, wrapping_mul(self.capacity, size), wrapping_mul(capacity, size))
            };
            self.capacity = capacity;
        }
    }

    /// The room after the elements.
    pub fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>] {
        unsafe { core::slice::from_raw_parts_mut(self.slot(self.len).cast(), wrapping_sub(self.capacity, self.len)) }
    }
}

/// A collection could not grow as far as it was asked to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TryReserveError(());

core::__error!(TryReserveError, |_| {
    "memory allocation failed because the computed capacity exceeded the collection's maximum"
});
