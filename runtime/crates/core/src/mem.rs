//! Sizes, and moving values in and out of places.

use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::intrinsics;
use crate::marker::PhantomData;
use crate::ops::{Deref, DerefMut};

pub use crate::__offset_of as offset_of;
pub use crate::intrinsics::{align_of, forget, needs_drop, size_of, transmute, uninit as uninitialized, zeroed};

/// The offset in bytes of a field, which may be nested, from the start of its type.
#[doc(hidden)]
#[macro_export]
macro_rules! __offset_of {
    ($container:ty, $($field:tt).+ $(,)?) => {{
        let value = $crate::mem::MaybeUninit::<$container>::uninit();
        let base = value.as_ptr();
        #[allow(unused_unsafe)]
        unsafe { (&raw const (*base)$(.$field)+).byte_offset_from(base) as usize }
    }};
}

pub const fn size_of_val<T: ?Sized>(val: &T) -> usize {
    intrinsics::size_of_val(val)
}

pub const fn align_of_val<T: ?Sized>(val: &T) -> usize {
    intrinsics::align_of_val(val)
}

/// Drops a value now.
pub fn drop<T>(_x: T) {}

pub const fn swap<T>(x: &mut T, y: &mut T) {
    unsafe {
        if intrinsics::size_of::<T>() <= 512 {
            crate::ptr::swap(x, y)
        } else {
            crate::ptr::swap_nonoverlapping(x, y, 1)
        }
    }
}

/// Puts `src` in `dest`, and gives back what was there.
#[must_use = "if you don't need the old value, you can just assign the new value directly"]
pub const fn replace<T>(dest: &mut T, src: T) -> T {
    unsafe {
        let old = intrinsics::read(dest);
        intrinsics::write(dest, src);
        old
    }
}

/// Takes the value, leaving the default.
pub fn take<T: Default>(dest: &mut T) -> T {
    replace(dest, T::default())
}

/// Reads the start of `src` as a `Dst`.
#[track_caller]
pub const unsafe fn transmute_copy<Src, Dst>(src: &Src) -> Dst {
    assert!(size_of::<Src>() >= size_of::<Dst>(), "cannot transmute_copy if Dst is larger than Src");
    intrinsics::read(src as *const Src as *const Dst)
}

/// Which variant an enum's value is, without its fields.
pub struct Discriminant<T>(isize, PhantomData<fn() -> T>);

pub const fn discriminant<T>(v: &T) -> Discriminant<T> {
    Discriminant(intrinsics::discriminant_value(v), PhantomData)
}

impl<T> Copy for Discriminant<T> {}

impl<T> Clone for Discriminant<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> PartialEq for Discriminant<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Discriminant<T> {}

impl<T> Hash for Discriminant<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_isize(self.0)
    }
}

impl<T> fmt::Debug for Discriminant<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Discriminant").field(&self.0).finish()
    }
}

/// Holds a value that is not dropped with it.
#[lang = "manually_drop"]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct ManuallyDrop<T: ?Sized> {
    value: T,
}

impl<T> ManuallyDrop<T> {
    pub const fn new(value: T) -> Self {
        ManuallyDrop { value }
    }
    pub const fn into_inner(slot: Self) -> T {
        slot.value
    }

    /// Moves the value out. The slot must not be used again.
    pub unsafe fn take(slot: &mut Self) -> T {
        intrinsics::read(&slot.value)
    }
}

impl<T: ?Sized> ManuallyDrop<T> {
    pub unsafe fn drop(slot: &mut Self) {
        intrinsics::drop_in_place(&mut slot.value)
    }
}

impl<T: ?Sized> Deref for ManuallyDrop<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: ?Sized> DerefMut for ManuallyDrop<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

/// Room for a `T` that may not hold one yet.
#[repr(C)]
pub union MaybeUninit<T> {
    value: ManuallyDrop<T>,
}

impl<T> MaybeUninit<T> {
    pub const fn new(val: T) -> Self {
        MaybeUninit { value: ManuallyDrop { value: val } }
    }
    pub const fn uninit() -> Self {
        unsafe { intrinsics::uninit() }
    }
    pub const fn zeroed() -> Self {
        unsafe { intrinsics::zeroed() }
    }
    pub const fn as_ptr(&self) -> *const T {
        self as *const Self as *const T
    }
    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self as *mut Self as *mut T
    }

    /// Stores a value, without dropping what may have been there.
    pub const fn write(&mut self, val: T) -> &mut T {
        let place = self as *mut Self as *mut T;
        unsafe {
            intrinsics::write(place, val);
            &mut *place
        }
    }

    pub const unsafe fn assume_init(self) -> T {
        intrinsics::transmute_unchecked(self)
    }
    pub const unsafe fn assume_init_read(&self) -> T {
        intrinsics::read(self as *const Self as *const T)
    }
    pub const unsafe fn assume_init_ref(&self) -> &T {
        &*(self as *const Self as *const T)
    }
    pub const unsafe fn assume_init_mut(&mut self) -> &mut T {
        &mut *(self as *mut Self as *mut T)
    }
    pub unsafe fn assume_init_drop(&mut self) {
        intrinsics::drop_in_place(self as *mut Self as *mut T)
    }
}

impl<T> [MaybeUninit<T>] {
    pub const unsafe fn assume_init_ref(&self) -> &[T] {
        &*(self as *const Self as *const [T])
    }
    pub const unsafe fn assume_init_mut(&mut self) -> &mut [T] {
        &mut *(self as *mut Self as *mut [T])
    }
    pub unsafe fn assume_init_drop(&mut self) {
        intrinsics::drop_in_place(self as *mut Self as *mut [T])
    }

    #[track_caller]
    pub const fn write_copy_of_slice(&mut self, src: &[T]) -> &mut [T]
    where
        T: Copy,
    {
        let slots = unsafe { self.assume_init_mut() };
        slots.copy_from_slice(src);
        slots
    }

    #[track_caller]
    pub fn write_clone_of_slice(&mut self, src: &[T]) -> &mut [T]
    where
        T: Clone,
    {
        assert!(self.len() == src.len(), "destination and source slices have different lengths");
        for (slot, value) in self.iter_mut().zip(src) {
            slot.write(value.clone());
        }
        unsafe { self.assume_init_mut() }
    }
}

impl<T: Copy> Copy for MaybeUninit<T> {}

impl<T: Copy> Clone for MaybeUninit<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> fmt::Debug for MaybeUninit<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "MaybeUninit<{}>", intrinsics::type_name::<T>())
    }
}
