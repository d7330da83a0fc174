//! The allocator itself.

use core::heap;

pub use core::alloc::{GlobalAlloc, Layout, LayoutError};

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
    heap::resize_in_place(ptr, layout.size(), 0);
}

pub unsafe fn realloc(ptr: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
    if heap::resize_in_place(ptr, layout.size(), new_size) || new_size <= layout.size() {
        return ptr;
    }
    let block = heap::allocate_aligned(new_size, layout.align());
    block.copy_from_nonoverlapping(ptr, layout.size());
    block
}

pub fn handle_alloc_error(_layout: Layout) -> ! {
    heap::out_of_memory()
}
