//! Pointers to values that stay where they are. Every type here is `Unpin`, so pinning rules nothing out.

use crate::ops::{Deref, DerefMut};

/// A pointer whose pointee is not to be moved.
#[fundamental]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Pin<Ptr>(Ptr);

impl<Ptr: Deref> Pin<Ptr> {
    pub const fn new(pointer: Ptr) -> Self {
        Pin(pointer)
    }
    pub const unsafe fn new_unchecked(pointer: Ptr) -> Self {
        Pin(pointer)
    }
    pub const fn into_inner(pin: Self) -> Ptr {
        pin.0
    }
    pub const unsafe fn into_inner_unchecked(pin: Self) -> Ptr {
        pin.0
    }
    pub fn as_ref(&self) -> Pin<&Ptr::Target> {
        Pin(&*self.0)
    }
    pub fn as_mut(&mut self) -> Pin<&mut Ptr::Target>
    where
        Ptr: DerefMut,
    {
        Pin(&mut *self.0)
    }
    pub fn set(&mut self, value: Ptr::Target)
    where
        Ptr: DerefMut,
        Ptr::Target: Sized,
    {
        *self.0 = value
    }
}

impl<'a, T: ?Sized> Pin<&'a T> {
    pub const fn get_ref(self) -> &'a T {
        self.0
    }
    pub unsafe fn map_unchecked<U: ?Sized, F: FnOnce(&T) -> &U>(self, func: F) -> Pin<&'a U> {
        Pin(func(self.0))
    }
}

impl<'a, T: ?Sized> Pin<&'a mut T> {
    pub const fn into_ref(self) -> Pin<&'a T> {
        Pin(self.0)
    }
    pub const fn get_mut(self) -> &'a mut T {
        self.0
    }
    pub const unsafe fn get_unchecked_mut(self) -> &'a mut T {
        self.0
    }
    pub unsafe fn map_unchecked_mut<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(self, func: F) -> Pin<&'a mut U> {
        Pin(func(self.0))
    }
}

impl<Ptr: Deref> Deref for Pin<Ptr> {
    type Target = Ptr::Target;
    fn deref(&self) -> &Ptr::Target {
        &*self.0
    }
}

impl<Ptr: DerefMut> DerefMut for Pin<Ptr> {
    fn deref_mut(&mut self) -> &mut Ptr::Target {
        &mut *self.0
    }
}

formats_as_field!(Pin: Debug Display);
