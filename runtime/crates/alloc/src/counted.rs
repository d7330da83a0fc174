//! Shared ownership. With one thread, `Rc` and `Arc` differ only in name.
//!
//! Invariant: a pointer leads to the value, and the counts lie just before it, so unsizing moves nothing.

use core::{heap, intrinsics};

struct Counts {
    strong: usize,
    weak: usize,
}

/// Where a `Weak` that never had a value points.
const NOWHERE: usize = usize::MAX;

#[inline(always)]
fn counts<'a, T: ?Sized>(value: *const T) -> &'a mut Counts {
    unsafe { &mut *intrinsics::offset(value as *const Counts, -1) }
}

/// Room for a value, after counts that say it has one owner.
#[inline]
fn allocate(size: usize, align: usize) -> *mut u8 {
    let header = if align > 16 { align } else { 16 };
    let value = heap::allocate_aligned(intrinsics::wrapping_add(header, size), align).wrapping_add(header);
    *counts(value) = Counts { strong: 1, weak: 0 };
    value
}

macro_rules! counted_pointer {
    ($(#[$doc:meta])* $Name:ident) => {
        use super::{allocate, counts, NOWHERE};
        use crate::boxed::Box;
        use crate::string::String;
        use crate::vec::Vec;
        use core::intrinsics::{self, wrapping_add, wrapping_sub};
        use core::ptr::NonNull;

        $(#[$doc])*
        #[coerce_unsized]
        pub struct $Name<T: ?Sized>(NonNull<T>);

        impl<T> $Name<T> {
            #[inline]
            pub fn new(value: T) -> Self {
                let pointer = allocate(size_of::<T>(), align_of::<T>()) as *mut T;
                unsafe { intrinsics::write(pointer, value) };
                $Name(NonNull { pointer })
            }

            /// Makes a value that holds weak pointers to itself.
            pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(data_fn: F) -> Self {
                let pointer = allocate(size_of::<T>(), align_of::<T>()) as *mut T;
                *counts(pointer) = super::Counts { strong: 0, weak: 1 };
                unsafe { intrinsics::write(pointer, data_fn(&Weak(NonNull { pointer }))) };
                counts(pointer).strong = 1;
                $Name(NonNull { pointer })
            }

            /// The value, if this is its only owner.
            pub fn try_unwrap(this: Self) -> Result<T, Self> {
                if counts(this.0.pointer).strong != 1 {
                    return Err(this);
                }
                counts(this.0.pointer).strong = 0;
                Ok(unsafe { intrinsics::read(Self::into_raw(this)) })
            }

            pub fn into_inner(this: Self) -> Option<T> { Self::try_unwrap(this).ok() }

            pub fn unwrap_or_clone(this: Self) -> T where T: Clone {
                Self::try_unwrap(this).unwrap_or_else(|this| T::clone(&this))
            }

            /// The value to change, after cloning it if it has other owners.
            pub fn make_mut(this: &mut Self) -> &mut T where T: Clone {
                if Self::get_mut(this).is_none() {
                    unsafe { intrinsics::write(this, Self::new(Self::unwrap_or_clone(intrinsics::read(this)))) };
                }
                unsafe { this.0.as_mut() }
            }
        }

        impl<T: ?Sized> $Name<T> {
            pub fn strong_count(this: &Self) -> usize { counts(this.0.pointer).strong }
            pub fn weak_count(this: &Self) -> usize { counts(this.0.pointer).weak }
            pub fn as_ptr(this: &Self) -> *const T { this.0.pointer }
            pub fn into_raw(this: Self) -> *const T { unsafe { intrinsics::transmute_unchecked(this) } }
            pub unsafe fn from_raw(ptr: *const T) -> Self { $Name(NonNull { pointer: ptr }) }
            pub unsafe fn increment_strong_count(ptr: *const T) { counts(ptr).strong += 1 }
            pub unsafe fn decrement_strong_count(ptr: *const T) { drop(Self::from_raw(ptr)) }
            /// Whether the two share one value.
            pub fn ptr_eq(this: &Self, other: &Self) -> bool { core::ptr::addr_eq(this.0.pointer, other.0.pointer) }

            pub fn downgrade(this: &Self) -> Weak<T> {
                counts(this.0.pointer).weak += 1;
                Weak(this.0)
            }

            /// The value to change, if nothing else points to it.
            pub fn get_mut(this: &mut Self) -> Option<&mut T> {
                let counts = counts(this.0.pointer);
                if counts.strong == 1 && counts.weak == 0 { Some(unsafe { this.0.as_mut() }) } else { None }
            }

            /// Moves a value here. What it leaves behind must not be dropped.
            unsafe fn move_from(value: *const T) -> Self {
                let size = intrinsics::size_of_val(value);
                let block = allocate(size, intrinsics::align_of_val(value));
                intrinsics::copy_nonoverlapping(value as *const u8, block, size);
                Self::from_raw(intrinsics::make_pointer::<T>(block, intrinsics::pointer_metadata(value)))
            }
        }

        impl $Name<dyn core::any::Any> {
            pub fn downcast<T: core::any::Any>(self) -> Result<$Name<T>, Self> {
                if self.is::<T>() {
                    Ok(unsafe { $Name::from_raw(Self::into_raw(self) as *const T) })
                } else {
                    Err(self)
                }
            }
        }

        impl<T: ?Sized> core::ops::Deref for $Name<T> {
            type Target = T;
            fn deref(&self) -> &T { unsafe { &*self.0.pointer } }
        }

        impl<T: ?Sized> Clone for $Name<T> {
            #[inline]
            fn clone(&self) -> Self {
                let value = self.0;
                let counts = counts(value.pointer);
                counts.strong = wrapping_add(counts.strong, 1);
                $Name(value)
            }
        }

        impl<T: ?Sized> Drop for $Name<T> {
            #[inline]
            fn drop(&mut self) {
                let counts = counts(self.0.pointer);
                counts.strong = wrapping_sub(counts.strong, 1);
                if intrinsics::needs_drop::<T>() && counts.strong == 0 {
                    unsafe { intrinsics::drop_in_place(self.0.pointer as *mut T) }
                }
            }
        }

        acts_as_pointee!($Name);

        impl<T: Default> Default for $Name<T> {
            fn default() -> Self { $Name::new(T::default()) }
        }

        conversions! {
            [T: ?Sized] Box<T> => $Name<T>, |boxed| unsafe { Self::move_from(Box::into_raw(boxed)) };
            [T] Vec<T> => $Name<[T]>, |vec| unsafe { Self::move_from(vec.leak()) };
            [T: Clone] &[T] => $Name<[T]>, |slice| Self::from(slice.to_vec());
            [T, const N: usize] [T; N] => $Name<[T]>, |array| $Name::<[T; N]>::new(array);
            [] &str => $Name<str>, |text| unsafe { Self::move_from(text) };
            [T: Clone] &mut [T] => $Name<[T]>, |slice| Self::from(slice.to_vec());
            [] &mut str => $Name<str>, |text| unsafe { Self::move_from(text) };
            [] crate::borrow::Cow<'_, str> => $Name<str>, |text| Self::from(&*text);
            [] $Name<str> => $Name<[u8]>, |text| unsafe { Self::from_raw($Name::into_raw(text) as *const [u8]) };
            [] String => $Name<str>, |text| Self::from(text.as_str());
        }

        impl<T> FromIterator<T> for $Name<[T]> {
            fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self { Self::from(Vec::from_iter(iter)) }
        }

        /// Points to a shared value without keeping it alive.
        #[coerce_unsized]
        pub struct Weak<T: ?Sized>(NonNull<T>);

        impl<T> Weak<T> {
            /// One that never upgrades.
            pub const fn new() -> Self { Weak(NonNull { pointer: NOWHERE as *const T }) }
        }

        impl<T: ?Sized> Weak<T> {
            fn counts(&self) -> Option<&mut super::Counts> {
                (self.0.pointer.addr() != NOWHERE).then(|| counts(self.0.pointer))
            }
            fn live_counts(&self) -> Option<&mut super::Counts> { self.counts().filter(|counts| counts.strong != 0) }

            /// A new owner, unless the value has been dropped.
            pub fn upgrade(&self) -> Option<$Name<T>> {
                self.live_counts()?.strong += 1;
                Some($Name(self.0))
            }

            pub fn strong_count(&self) -> usize { self.live_counts().map_or(0, |counts| counts.strong) }
            pub fn weak_count(&self) -> usize { self.live_counts().map_or(0, |counts| counts.weak) }
            pub fn as_ptr(&self) -> *const T { self.0.pointer }
            pub fn ptr_eq(&self, other: &Self) -> bool { core::ptr::addr_eq(self.0.pointer, other.0.pointer) }
        }

        impl<T: ?Sized> Clone for Weak<T> {
            fn clone(&self) -> Self {
                if let Some(counts) = self.counts() {
                    counts.weak += 1;
                }
                Weak(self.0)
            }
        }

        impl<T: ?Sized> Drop for Weak<T> {
            fn drop(&mut self) {
                if let Some(counts) = self.counts() {
                    counts.weak -= 1;
                }
            }
        }

        impl<T> Default for Weak<T> {
            fn default() -> Self { Weak::new() }
        }

        impl<T: ?Sized> core::fmt::Debug for Weak<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result { f.write_str("(Weak)") }
        }
    };
}

pub mod rc {
    counted_pointer! {
        /// One of several owners of a value, which is dropped with the last of them.
        Rc
    }
}

pub mod sync {
    counted_pointer! {
        /// One of several owners of a value, which is dropped with the last of them.
        Arc
    }
}
