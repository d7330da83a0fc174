//! Iterators over a slice's elements.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{self, offset, wrapping_sub};
use crate::iter::FusedIterator;
use crate::marker::PhantomData;

/// Moves a cursor by `count` elements. One of no size takes a byte, so that the two cursors can still count them.
macro_rules! step {
    ($cursor:expr, $count:expr) => {
        if intrinsics::size_of::<T>() == 0 {
            offset($cursor as *const u8, $count) as *const T
        } else {
            offset($cursor, $count) as *const T
        }
    };
}

macro_rules! iterator {
    ($Name:ident $($mut:ident)?) => {
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<'a, T: 'a> {
            front: *const T,
            end: *const T,
            borrow: PhantomData<&'a $($mut)? T>,
        }

        impl<'a, T> $Name<'a, T> {
            #[inline(always)]
            pub(super) const fn new(slice: &'a $($mut)? [T]) -> Self {
                let front = slice as *const [T] as *const T;
                $Name { front, end: step!(front, intrinsics::pointer_metadata(slice) as isize), borrow: PhantomData }
            }

            fn remaining(&self) -> usize {
                let bytes = wrapping_sub(self.end as usize, self.front as usize);
                if intrinsics::size_of::<T>() == 0 { bytes } else { bytes / intrinsics::size_of::<T>() }
            }
        }

        impl<'a, T> Iterator for $Name<'a, T> {
            type Item = &'a $($mut)? T;

            #[inline]
            fn next(&mut self) -> Option<&'a $($mut)? T> {
                let item = self.front;
                if item as usize == self.end as usize {
                    return None;
                }
                self.front = step!(item, 1);
                Some(unsafe { &$($mut)? *(item as *mut T) })
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.remaining();
                (len, Some(len))
            }

            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                self.front = if n < self.remaining() { step!(self.front, n as isize) } else { self.end };
                self.next()
            }

            fn count(self) -> usize { self.remaining() }
            fn last(mut self) -> Option<Self::Item> { self.next_back() }
        }

        impl<'a, T> DoubleEndedIterator for $Name<'a, T> {
            #[inline]
            fn next_back(&mut self) -> Option<&'a $($mut)? T> {
                if self.front as usize == self.end as usize {
                    return None;
                }
                self.end = step!(self.end, -1);
                Some(unsafe { &$($mut)? *(self.end as *mut T) })
            }

            fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
                self.end = if n < self.remaining() { step!(self.end, wrapping_sub(0, n as isize)) } else { self.front };
                self.next_back()
            }
        }

        impl<T> ExactSizeIterator for $Name<'_, T> {
            fn len(&self) -> usize { self.remaining() }
        }

        impl<T> FusedIterator for $Name<'_, T> {}

        impl<T> Default for $Name<'_, T> {
            fn default() -> Self { $Name::new(&mut []) }
        }

        impl<T> AsRef<[T]> for $Name<'_, T> {
            fn as_ref(&self) -> &[T] { self.as_slice() }
        }

        impl<T: Debug> Debug for $Name<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($Name)).field(&self.as_slice()).finish()
            }
        }

        impl<'a, T> IntoIterator for &'a $($mut)? [T] {
            type Item = &'a $($mut)? T;
            type IntoIter = $Name<'a, T>;
            fn into_iter(self) -> $Name<'a, T> { $Name::new(self) }
        }

        impl<'a, T, const N: usize> IntoIterator for &'a $($mut)? [T; N] {
            type Item = &'a $($mut)? T;
            type IntoIter = $Name<'a, T>;
            fn into_iter(self) -> $Name<'a, T> { $Name::new(self) }
        }
    };
}

iterator!(Iter);
iterator!(IterMut mut);

impl<'a, T> Iter<'a, T> {
    /// The elements that are left.
    pub fn as_slice(&self) -> &'a [T] {
        unsafe { super::from_raw_parts(self.front, self.remaining()) }
    }
}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter { front: self.front, end: self.end, borrow: PhantomData }
    }
}

impl<'a, T> IterMut<'a, T> {
    /// The elements that are left.
    pub fn as_slice(&self) -> &[T] {
        unsafe { super::from_raw_parts(self.front, self.remaining()) }
    }
    pub fn into_slice(self) -> &'a mut [T] {
        unsafe { super::from_raw_parts_mut(self.front as *mut T, self.remaining()) }
    }
}
