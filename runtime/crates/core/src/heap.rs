//! The bump allocator.
//!
//! The runtime hands a program its heap zeroed. Its first word counts the bytes in use, the next three are the
//! console's unfinished line, and blocks follow, each a multiple of 8 bytes. Nothing is freed, except that the last
//! block can shrink. The runtime faults on a touch past the end of the heap, whichever size was requested.

use crate::intrinsics::{self, wrapping_add, wrapping_sub};

const USED: *mut usize = 0x3_0000_0000usize as *mut usize;
pub(crate) const CONSOLE_LINE: usize = 0x3_0000_0008;
const BLOCKS: usize = 0x3_0000_0020;

/// Far above any real heap. It keeps a huge block that is never touched from pushing later ones into the input.
const LIMIT: usize = 1 << 30;

extern "C" {
    fn sol_log_(message: *const u8, len: u64);
}

#[cold]
#[inline(never)]
pub const fn out_of_memory() -> ! {
    let message = "Error: memory allocation failed, out of memory";
    unsafe { sol_log_(message.as_ptr(), message.len() as u64) };
    intrinsics::abort()
}

#[inline(always)]
const fn rounded(size: usize) -> usize {
    wrapping_add(size, 7) & !7
}

/// A new block aligned to 8 bytes. `size` must be at most `isize::MAX`.
#[inline]
pub const fn allocate(size: usize) -> *mut u8 {
    unsafe {
        let offset = *USED;
        let used = wrapping_add(offset, rounded(size));
        if used > LIMIT {
            out_of_memory()
        }
        *USED = used;
        wrapping_add(BLOCKS, offset) as *mut u8
    }
}

#[inline]
pub const fn allocate_aligned(size: usize, align: usize) -> *mut u8 {
    if align > 8 {
        let padding = wrapping_sub(0, wrapping_add(BLOCKS, unsafe { *USED })) & wrapping_sub(align, 1);
        allocate(padding);
    }
    allocate(size)
}

/// Room for one `T`.
#[inline]
pub const fn allocate_value<T>() -> *mut T {
    if intrinsics::size_of::<T>() == 0 {
        intrinsics::align_of::<T>() as *mut T
    } else if intrinsics::align_of::<T>() <= 8 {
        allocate(intrinsics::size_of::<T>()) as *mut T
    } else {
        allocate_aligned(intrinsics::size_of::<T>(), intrinsics::align_of::<T>()) as *mut T
    }
}

/// Gives back all but `new_size` bytes of a block, which works only for the last one.
#[inline]
pub const unsafe fn shrink(block: *mut u8, old_size: usize, new_size: usize) {
    let offset = wrapping_sub(block as usize, BLOCKS);
    if wrapping_add(offset, rounded(old_size)) == *USED {
        *USED = wrapping_add(offset, rounded(new_size));
    }
}

/// Resizes a block. The last one stays where it is; any other has its first `live_size` bytes moved.
#[inline]
pub const unsafe fn grow(block: *mut u8, old_size: usize, live_size: usize, new_size: usize, align: usize) -> *mut u8 {
    shrink(block, old_size, 0);
    let grown = allocate_aligned(new_size, align);
    if grown != block && live_size != 0 {
        intrinsics::copy_nonoverlapping(block, grown, live_size);
    }
    grown
}

/// Text being put together on the heap. All zeros is an empty one.
#[repr(C)]
pub struct Text {
    pub start: *mut u8,
    pub capacity: usize,
    pub len: usize,
}

impl Text {
    /// Formats into a new block, which is likely to have room to spare.
    #[inline(always)]
    pub fn format(arguments: &crate::fmt::Arguments<'_>) -> (Text, crate::fmt::Result) {
        // Room for an address in each placeholder, so that growing is rare.
        let capacity = wrapping_add(arguments.__template.len(), intrinsics::wrapping_mul(arguments.__values.len(), 48));
        let mut text = Text { start: allocate(capacity), capacity, len: 0 };
        let result = crate::fmt::Formatter::over(&mut text, Text::append).write_arguments(arguments);
        (text, result)
    }

    #[inline(never)]
    pub fn append(&mut self, piece: &str) -> crate::fmt::Result {
        let len = self.len;
        let needed = wrapping_add(len, piece.len());
        unsafe {
            if needed > self.capacity {
                return self.grow_and_append(piece);
            }
            self.len = needed;
            intrinsics::copy_nonoverlapping(piece.as_ptr(), self.start.add(len), piece.len());
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    unsafe fn grow_and_append(&mut self, piece: &str) -> crate::fmt::Result {
        let old = self.capacity;
        self.capacity = wrapping_add(wrapping_add(old, old >> 1), piece.len());
        self.start = grow(self.start, old, self.len, self.capacity, 1);
        self.append(piece)
    }
}
