//! Raw pointers. sBPF allows any alignment, so the unaligned and volatile forms are the plain ones.

mod non_null;
mod raw;

use crate::intrinsics;

pub use crate::intrinsics::{
    copy, copy_nonoverlapping, drop_in_place, read, read as read_unaligned, read as read_volatile, write,
    write as write_unaligned, write as write_volatile, write_bytes,
};
pub use crate::{__addr_of as addr_of, __addr_of_mut as addr_of_mut};
pub use non_null::NonNull;

#[doc(hidden)]
#[macro_export]
macro_rules! __addr_of {
    ($place:expr) => {
        &raw const $place
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __addr_of_mut {
    ($place:expr) => {
        &raw mut $place
    };
}

pub const fn null<T>() -> *const T {
    0usize as *const T
}
pub const fn null_mut<T>() -> *mut T {
    0usize as *mut T
}

/// A pointer that is aligned and not null, and points to nothing.
pub const fn dangling<T>() -> *const T {
    align_of::<T>() as *const T
}
pub const fn dangling_mut<T>() -> *mut T {
    align_of::<T>() as *mut T
}
pub const fn without_provenance<T>(addr: usize) -> *const T {
    addr as *const T
}
pub const fn without_provenance_mut<T>(addr: usize) -> *mut T {
    addr as *mut T
}
pub use self::{without_provenance as with_exposed_provenance, without_provenance_mut as with_exposed_provenance_mut};

pub const fn from_ref<T: ?Sized>(r: &T) -> *const T {
    r
}
pub const fn from_mut<T: ?Sized>(r: &mut T) -> *mut T {
    r
}

pub const fn slice_from_raw_parts<T>(data: *const T, len: usize) -> *const [T] {
    intrinsics::make_pointer::<[T]>(data as *const u8, len)
}

pub const fn slice_from_raw_parts_mut<T>(data: *mut T, len: usize) -> *mut [T] {
    intrinsics::make_pointer::<[T]>(data as *const u8, len)
}

/// Whether the addresses, and any lengths or vtables, are the same.
pub fn eq<T: ?Sized>(a: *const T, b: *const T) -> bool {
    a as *const u8 == b as *const u8 && intrinsics::pointer_metadata(a) == intrinsics::pointer_metadata(b)
}

/// Whether the addresses are the same.
pub fn addr_eq<T: ?Sized, U: ?Sized>(p: *const T, q: *const U) -> bool {
    p as *const u8 == q as *const u8
}

pub fn hash<T: ?Sized, S: crate::hash::Hasher>(hashee: *const T, into: &mut S) {
    into.write_usize(hashee as *const u8 as usize)
}

pub const unsafe fn replace<T>(dst: *mut T, src: T) -> T {
    let old = read(dst);
    write(dst, src);
    old
}

pub const unsafe fn swap<T>(x: *mut T, y: *mut T) {
    let first = read(x);
    write(x, read(y));
    write(y, first);
}

pub const unsafe fn swap_nonoverlapping<T>(x: *mut T, y: *mut T, count: usize) {
    if intrinsics::size_of::<T>() > 512 {
        // A whole value would take too much of the stack frame.
        return swap_bytes(x as *mut u8, y as *mut u8, count * size_of::<T>());
    }
    let mut index = 0;
    while index != count {
        swap(x.add(index), y.add(index));
        index = intrinsics::wrapping_add(index, 1);
    }
}

const unsafe fn swap_bytes(x: *mut u8, y: *mut u8, size: usize) {
    let whole = size & !255;
    swap_nonoverlapping(x as *mut [u8; 256], y as *mut [u8; 256], size / 256);
    swap_nonoverlapping(x.add(whole), y.add(whole), size & 255);
}
