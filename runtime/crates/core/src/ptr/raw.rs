//! The methods and traits of `*const T` and `*mut T`.

use crate::cmp::Ordering;
use crate::intrinsics::{self, make_pointer, pointer_metadata};

macro_rules! pointer_methods {
    ($kind:tt) => {
        impl<T: ?Sized> *$kind T {
            pub const fn is_null(self) -> bool { self as *const u8 as usize == 0 }
            pub const fn cast<U>(self) -> *$kind U { self as *$kind U }
            pub fn addr(self) -> usize { self as *const u8 as usize }
            pub fn expose_provenance(self) -> usize { self as *const u8 as usize }
            pub fn with_addr(self, addr: usize) -> Self { make_pointer::<T>(addr as *const u8, pointer_metadata(self)) }
            pub fn map_addr(self, f: impl FnOnce(usize) -> usize) -> Self { self.with_addr(f(self.addr())) }
            /// `None` if the pointer is null.
            pub const unsafe fn as_ref<'a>(self) -> Option<&'a T> { if self.is_null() { None } else { Some(&*self) } }
            pub const unsafe fn as_ref_unchecked<'a>(self) -> &'a T { &*self }
            pub const fn wrapping_byte_offset(self, count: isize) -> Self {
                make_pointer::<T>(intrinsics::offset(self as *const u8, count), pointer_metadata(self))
            }
            pub const fn wrapping_byte_add(self, count: usize) -> Self { self.wrapping_byte_offset(count as isize) }
            pub const fn wrapping_byte_sub(self, count: usize) -> Self {
                self.wrapping_byte_offset(intrinsics::wrapping_sub(0, count as isize))
            }
            pub const unsafe fn byte_offset(self, count: isize) -> Self { self.wrapping_byte_offset(count) }
            pub const unsafe fn byte_add(self, count: usize) -> Self { self.wrapping_byte_offset(count as isize) }
            pub const unsafe fn byte_sub(self, count: usize) -> Self { self.wrapping_byte_sub(count) }
            pub const unsafe fn byte_offset_from_unsigned<U: ?Sized>(self, origin: *const U) -> usize {
                self.byte_offset_from(origin) as usize
            }
            pub const unsafe fn byte_offset_from<U: ?Sized>(self, origin: *const U) -> isize {
                intrinsics::wrapping_sub(self as *const u8 as isize, origin as *const u8 as isize)
            }
        }

        impl<T> *$kind T {
            /// Moves by `count` elements.
            pub const unsafe fn offset(self, count: isize) -> Self { intrinsics::offset(self, count) }
            /// Moves forward by `count` elements.
            pub const unsafe fn add(self, count: usize) -> Self { intrinsics::offset(self, count as isize) }
            /// Moves back by `count` elements.
            pub const unsafe fn sub(self, count: usize) -> Self {
                intrinsics::offset(self, intrinsics::wrapping_sub(0, count as isize))
            }
            pub const fn wrapping_offset(self, count: isize) -> Self { intrinsics::offset(self, count) }
            pub const fn wrapping_add(self, count: usize) -> Self { intrinsics::offset(self, count as isize) }
            pub const fn wrapping_sub(self, count: usize) -> Self { unsafe { self.sub(count) } }
            /// The distance from `origin`, in elements.
            pub const unsafe fn offset_from(self, origin: *const T) -> isize {
                self.byte_offset_from(origin) / size_of::<T>() as isize
            }
            pub const unsafe fn offset_from_unsigned(self, origin: *const T) -> usize {
                self.byte_offset_from(origin) as usize / size_of::<T>()
            }
            pub const unsafe fn read(self) -> T { intrinsics::read(self) }
            pub const unsafe fn read_unaligned(self) -> T { intrinsics::read(self) }
            pub unsafe fn read_volatile(self) -> T { intrinsics::read(self) }
            pub const unsafe fn copy_to(self, dest: *mut T, count: usize) { intrinsics::copy(self, dest, count) }
            pub const unsafe fn copy_to_nonoverlapping(self, dest: *mut T, count: usize) {
                intrinsics::copy_nonoverlapping(self, dest, count)
            }
            pub fn is_aligned(self) -> bool { self as usize % align_of::<T>() == 0 }
            /// How many elements further the next multiple of `align` lies, or `usize::MAX` if none is ever hit.
            #[track_caller]
            pub fn align_offset(self, align: usize) -> usize { align_offset(self as usize, size_of::<T>(), align) }
        }

        impl<T> *$kind [T] {
            pub const fn len(self) -> usize { pointer_metadata(self) }
            pub const fn is_empty(self) -> bool { pointer_metadata(self) == 0 }
        }

        impl<T> Default for *$kind T {
            fn default() -> Self { 0usize as Self }
        }

        impl<T: ?Sized> PartialEq for *$kind T {
            fn eq(&self, other: &Self) -> bool {
                *self as *const u8 as usize == *other as *const u8 as usize
                    && pointer_metadata(*self) == pointer_metadata(*other)
 }
        }

        impl<T: ?Sized> Eq for *$kind T {}

        impl<T: ?Sized> PartialOrd for *$kind T {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(Ord::cmp(self, other)) }
        }

        impl<T: ?Sized> Ord for *$kind T {
            fn cmp(&self, other: &Self) -> Ordering {
                (self.addr(), pointer_metadata(*self)).cmp(&(other.addr(), pointer_metadata(*other)))
            }
        }
    };
}

pointer_methods!(const);
pointer_methods!(mut);

#[track_caller]
fn align_offset(address: usize, stride: usize, align: usize) -> usize {
    assert!(align.is_power_of_two(), "align_offset: align is not a power-of-two");
    if stride == 1 {
        return address.wrapping_neg() & (align - 1);
    }
    (0..align).find(|count| address.wrapping_add(count.wrapping_mul(stride)) & (align - 1) == 0).unwrap_or(usize::MAX)
}

impl<T: ?Sized> *const T {
    pub const fn cast_mut(self) -> *mut T {
        self as *mut T
    }
}

impl<T: ?Sized> *mut T {
    pub const fn cast_const(self) -> *const T {
        self
    }

    /// `None` if the pointer is null.
    pub const unsafe fn as_mut<'a>(self) -> Option<&'a mut T> {
        if self.is_null() {
            None
        } else {
            Some(&mut *self)
        }
    }

    pub const unsafe fn as_mut_unchecked<'a>(self) -> &'a mut T {
        &mut *self
    }

    pub unsafe fn drop_in_place(self) {
        intrinsics::drop_in_place(self)
    }
}

impl<T> *mut T {
    /// Stores a value, without dropping what was there.
    pub const unsafe fn write(self, val: T) {
        intrinsics::write(self, val)
    }
    pub const unsafe fn write_unaligned(self, val: T) {
        intrinsics::write(self, val)
    }
    pub unsafe fn write_volatile(self, val: T) {
        intrinsics::write(self, val)
    }
    /// Sets every byte of `count` elements.
    pub const unsafe fn write_bytes(self, val: u8, count: usize) {
        intrinsics::write_bytes(self, val, count)
    }
    pub const unsafe fn copy_from(self, src: *const T, count: usize) {
        intrinsics::copy(src, self, count)
    }
    pub const unsafe fn copy_from_nonoverlapping(self, src: *const T, count: usize) {
        intrinsics::copy_nonoverlapping(src, self, count)
    }
    pub const unsafe fn replace(self, src: T) -> T {
        super::replace(self, src)
    }
    pub const unsafe fn swap(self, with: *mut T) {
        super::swap(self, with)
    }
}
