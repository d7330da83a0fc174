//! Describing blocks of memory.

/// The size and alignment of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    size: usize,
    align: usize,
}

/// An alignment was not a power of two, or a size was too large.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LayoutError;

pub type LayoutErr = LayoutError;

__error!(LayoutError, |_| "invalid parameters to Layout::from_size_align");

impl Layout {
    pub const fn from_size_align(size: usize, align: usize) -> Result<Self, LayoutError> {
        if align.is_power_of_two() && size <= (1 << 63) - align {
            Ok(Layout { size, align })
        } else {
            Err(LayoutError)
        }
    }

    pub const unsafe fn from_size_align_unchecked(size: usize, align: usize) -> Self {
        Layout { size, align }
    }
    pub const fn new<T>() -> Self {
        Layout { size: size_of::<T>(), align: align_of::<T>() }
    }
    pub const fn for_value<T: ?Sized>(t: &T) -> Self {
        Layout { size: size_of_val(t), align: align_of_val(t) }
    }

    pub const fn array<T>(n: usize) -> Result<Self, LayoutError> {
        Layout::from_size_align(size_of::<T>().saturating_mul(n), align_of::<T>())
    }

    pub const fn size(&self) -> usize {
        self.size
    }
    pub const fn align(&self) -> usize {
        self.align
    }

    pub const fn align_to(&self, align: usize) -> Result<Self, LayoutError> {
        Layout::from_size_align(self.size, Layout::from_size_align(0, align)?.align.max(self.align))
    }

    pub const fn pad_to_align(&self) -> Layout {
        Layout { size: self.size.next_multiple_of(self.align), align: self.align }
    }

    /// The layout of this followed by `next`, and where `next` starts.
    pub const fn extend(&self, next: Self) -> Result<(Self, usize), LayoutError> {
        let offset = self.size.next_multiple_of(next.align);
        Ok((Layout::from_size_align(offset.saturating_add(next.size), self.align.max(next.align))?, offset))
    }
}

/// An allocator. A program may declare one, but the library's own bump allocator is always the one used.
pub unsafe trait GlobalAlloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8;
    unsafe fn dealloc(&self, ptr: *mut u8, layout: Layout);

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = self.alloc(layout);
        if !block.is_null() {
            block.write_bytes(0, layout.size);
        }
        block
    }

    unsafe fn realloc(&self, ptr: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        let block = self.alloc(Layout { size: new_size, align: layout.align });
        if !block.is_null() {
            block.copy_from_nonoverlapping(ptr, layout.size.min(new_size));
            self.dealloc(ptr, layout);
        }
        block
    }
}
