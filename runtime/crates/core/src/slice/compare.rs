//! Slices compare element by element, or as bytes where that is the same.

use crate::cmp::Ordering;
use crate::intrinsics::{self, wrapping_mul};

impl<T: PartialEq<U>, U> PartialEq<[U]> for [T] {
    #[inline]
    fn eq(&self, other: &[U]) -> bool {
        let len = intrinsics::pointer_metadata(self);
        if len != intrinsics::pointer_metadata(other) {
            false
        } else if intrinsics::is_bytewise_eq::<T, U>() {
            let size = wrapping_mul(len, intrinsics::size_of::<T>());
            unsafe { intrinsics::bytes_equal(self as *const [T] as *const u8, other as *const [U] as *const u8, size) }
        } else {
            (0..len).all(|index| unsafe { *self.as_ptr().add(index) == *other.as_ptr().add(index) })
        }
    }
}

impl<T: Eq> Eq for [T] {}

fn compare_bytes(a: *const [u8], b: *const [u8]) -> Ordering {
    match unsafe { intrinsics::compare_bytes(a as *const u8, b as *const u8, a.len().min(b.len())) } {
        0 => a.len().cmp(&b.len()),
        sign if sign < 0 => Ordering::Less,
        _ => Ordering::Greater,
    }
}

impl<T: PartialOrd> PartialOrd for [T] {
    fn partial_cmp(&self, other: &[T]) -> Option<Ordering> {
        if intrinsics::is_same_type::<T, u8>() {
            Some(compare_bytes(self as *const [T] as *const [u8], other as *const [T] as *const [u8]))
        } else {
            Iterator::partial_cmp(self.iter(), other)
        }
    }
}

impl<T: Ord> Ord for [T] {
    fn cmp(&self, other: &[T]) -> Ordering {
        if intrinsics::is_same_type::<T, u8>() {
            compare_bytes(self as *const [T] as *const [u8], other as *const [T] as *const [u8])
        } else {
            Iterator::cmp(self.iter(), other)
        }
    }
}
