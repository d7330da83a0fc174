use super::Vec;
use core::intrinsics::{self, offset, wrapping_sub};
use core::marker::PhantomData;
use core::{fmt, slice};

/// An iterator that moves the elements out of a `Vec`.
#[owns_contents]
pub struct IntoIter<T> {
    front: *const T,
    len: usize,
    owned: PhantomData<T>,
}

impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> {
        let (start, len, _) = self.into_raw_parts();
        IntoIter { front: start, len, owned: PhantomData }
    }
}

impl<T> IntoIter<T> {
    /// Takes over `len` elements, whose memory must stay as it is for as long as the iterator is used.
    pub(crate) unsafe fn over(front: *const T, len: usize) -> Self {
        IntoIter { front, len, owned: PhantomData }
    }

    /// The elements that are left.
    pub fn as_slice(&self) -> &[T] {
        unsafe { slice::from_raw_parts(self.front, self.len) }
    }
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        unsafe { slice::from_raw_parts_mut(self.front as *mut T, self.len) }
    }

    /// The elements that are left, where they lie.
    pub(super) fn into_vec(self) -> Vec<T> {
        let vec = unsafe { Vec::from_raw_parts(self.front as *mut T, self.len, self.len) };
        intrinsics::forget(self);
        vec
    }
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        let item = self.front;
        self.front = offset(item, 1);
        self.len = wrapping_sub(self.len, 1);
        Some(unsafe { intrinsics::read(item) })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<T> DoubleEndedIterator for IntoIter<T> {
    fn next_back(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(unsafe { intrinsics::read(self.front.add(self.len)) })
    }
}

impl<T> ExactSizeIterator for IntoIter<T> {}

impl<T> core::iter::FusedIterator for IntoIter<T> {}

impl<T> Default for IntoIter<T> {
    fn default() -> Self {
        Vec::new().into_iter()
    }
}

impl<T: Clone> Clone for IntoIter<T> {
    fn clone(&self) -> Self {
        self.as_slice().to_vec().into_iter()
    }
}

impl<T> AsRef<[T]> for IntoIter<T> {
    fn as_ref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T: fmt::Debug> fmt::Debug for IntoIter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}

impl<T> Drop for IntoIter<T> {
    fn drop(&mut self) {
        unsafe { intrinsics::drop_in_place(self.as_mut_slice()) }
    }
}
