use crate::cmp::Ordering;
use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::intrinsics;

/// A raw pointer that is never null, so that an `Option` of it takes no more room.
#[non_zero]
#[coerce_unsized]
#[repr(transparent)]
pub struct NonNull<T: ?Sized> {
    #[doc(hidden)]
    pub pointer: *const T,
}

impl<T: ?Sized> NonNull<T> {
    pub const fn new(ptr: *mut T) -> Option<Self> {
        if ptr.is_null() {
            None
        } else {
            Some(NonNull { pointer: ptr })
        }
    }

    pub const unsafe fn new_unchecked(ptr: *mut T) -> Self {
        NonNull { pointer: ptr }
    }
    pub const fn from_ref(r: &T) -> Self {
        NonNull { pointer: r }
    }
    pub const fn from_mut(r: &mut T) -> Self {
        NonNull { pointer: r }
    }
    pub const fn as_ptr(self) -> *mut T {
        self.pointer as *mut T
    }
    pub const unsafe fn as_ref<'a>(&self) -> &'a T {
        &*self.pointer
    }
    pub const unsafe fn as_mut<'a>(&mut self) -> &'a mut T {
        &mut *(self.pointer as *mut T)
    }
    pub const fn cast<U>(self) -> NonNull<U> {
        NonNull { pointer: self.pointer as *const U }
    }
    pub const unsafe fn byte_add(self, count: usize) -> Self {
        NonNull { pointer: self.pointer.byte_add(count) }
    }
    pub fn addr(self) -> crate::num::NonZero<usize> {
        unsafe { crate::num::NonZero::new_unchecked(self.pointer.addr()) }
    }
    pub unsafe fn drop_in_place(self) {
        intrinsics::drop_in_place(self.as_ptr())
    }
}

impl<T> NonNull<T> {
    /// An aligned pointer to nothing.
    pub const fn dangling() -> Self {
        NonNull { pointer: align_of::<T>() as *const T }
    }
    pub const unsafe fn offset(self, count: isize) -> Self {
        NonNull { pointer: self.pointer.offset(count) }
    }
    pub const unsafe fn add(self, count: usize) -> Self {
        NonNull { pointer: self.pointer.add(count) }
    }
    pub const unsafe fn sub(self, count: usize) -> Self {
        NonNull { pointer: self.pointer.sub(count) }
    }
    pub const unsafe fn offset_from(self, origin: Self) -> isize {
        self.pointer.offset_from(origin.pointer)
    }
    pub const unsafe fn offset_from_unsigned(self, origin: Self) -> usize {
        self.pointer.offset_from_unsigned(origin.pointer)
    }
    pub fn align_offset(self, align: usize) -> usize {
        self.pointer.align_offset(align)
    }
    pub fn is_aligned(self) -> bool {
        self.pointer.is_aligned()
    }
    pub const unsafe fn copy_to_nonoverlapping(self, dest: Self, count: usize) {
        intrinsics::copy_nonoverlapping(self.pointer, dest.as_ptr(), count)
    }
    pub const unsafe fn read(self) -> T {
        intrinsics::read(self.pointer)
    }
    pub const unsafe fn read_unaligned(self) -> T {
        intrinsics::read(self.pointer)
    }
    pub const unsafe fn write(self, val: T) {
        intrinsics::write(self.as_ptr(), val)
    }
    pub const unsafe fn write_unaligned(self, val: T) {
        intrinsics::write(self.as_ptr(), val)
    }
}

impl<T> NonNull<[T]> {
    pub const fn slice_from_raw_parts(data: NonNull<T>, len: usize) -> Self {
        NonNull { pointer: super::slice_from_raw_parts(data.pointer, len) }
    }

    pub const fn len(self) -> usize {
        self.pointer.len()
    }
    pub const fn is_empty(self) -> bool {
        self.pointer.len() == 0
    }
}

impl<T: ?Sized> Copy for NonNull<T> {}

impl<T: ?Sized> Clone for NonNull<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> PartialEq for NonNull<T> {
    fn eq(&self, other: &Self) -> bool {
        super::eq(self.pointer, other.pointer)
    }
}

impl<T: ?Sized> Eq for NonNull<T> {}

impl<T: ?Sized> PartialOrd for NonNull<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
}

impl<T: ?Sized> Ord for NonNull<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        Ord::cmp(&self.pointer, &other.pointer)
    }
}

impl<T: ?Sized> Hash for NonNull<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        super::hash(self.pointer, state)
    }
}

impl<T: ?Sized> fmt::Debug for NonNull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Pointer::fmt(&self.pointer, f)
    }
}

impl<T: ?Sized> fmt::Pointer for NonNull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Pointer::fmt(&self.pointer, f)
    }
}

impl<T: ?Sized> From<&T> for NonNull<T> {
    fn from(reference: &T) -> Self {
        NonNull { pointer: reference }
    }
}

impl<T: ?Sized> From<&mut T> for NonNull<T> {
    fn from(reference: &mut T) -> Self {
        NonNull { pointer: reference }
    }
}
