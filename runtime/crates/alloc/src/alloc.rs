//! The allocator itself.

use core::heap;

pub use core::alloc::{GlobalAlloc, Layout, LayoutErr, LayoutError};

#[inline(always)]
pub unsafe fn alloc(layout: Layout) -> *mut u8 {
    heap::allocate_aligned(layout.size(), layout.align())
}

pub unsafe fn alloc_zeroed(layout: Layout) -> *mut u8 {
    let block = alloc(layout);
    block.write_bytes(0, layout.size());
    block
}

/// Frees the block if it is the last one.
pub unsafe fn dealloc(ptr: *mut u8, layout: Layout) {
    heap::shrink(ptr, layout.size(), 0)
}

pub unsafe fn realloc(ptr: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
    heap::grow(ptr, layout.size(), layout.size().min(new_size), new_size, layout.align())
}

pub fn handle_alloc_error(_layout: Layout) -> ! {
    heap::out_of_memory()
}
