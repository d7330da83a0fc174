//! Borrowing that is checked as the program runs.

use super::UnsafeCell;
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::intrinsics::{self, wrapping_add, wrapping_sub};
use crate::marker::PhantomData;
use crate::mem;
use crate::ops::{Deref, DerefMut};
use crate::ptr::NonNull;

/// A value that may have many shared borrows or one mutable one at a time, and panics otherwise.
#[repr(C)]
pub struct RefCell<T: ?Sized> {
    /// Counts shared borrows upwards, and mutable ones (several, after `map_split`) downwards.
    borrows: UnsafeCell<isize>,
    value: UnsafeCell<T>,
}

/// A `RefCell` was borrowed mutably already.
#[derive(Debug)]
#[non_exhaustive]
pub struct BorrowError;

__error!(BorrowError, |_| "RefCell already mutably borrowed");

/// A `RefCell` was borrowed already.
#[derive(Debug)]
#[non_exhaustive]
pub struct BorrowMutError;

__error!(BorrowMutError, |_| "RefCell already borrowed");

impl<T> RefCell<T> {
    pub const fn new(value: T) -> Self {
        RefCell { borrows: UnsafeCell { value: 0 }, value: UnsafeCell { value } }
    }
    pub const fn into_inner(self) -> T {
        self.value.value
    }

    #[track_caller]
    pub fn replace(&self, t: T) -> T {
        mem::replace(&mut *self.borrow_mut(), t)
    }

    #[track_caller]
    pub fn replace_with<F: FnOnce(&mut T) -> T>(&self, f: F) -> T {
        let value = &mut *self.borrow_mut();
        let next = f(value);
        mem::replace(value, next)
    }

    #[track_caller]
    pub fn swap(&self, other: &Self) {
        mem::swap(&mut *self.borrow_mut(), &mut *other.borrow_mut())
    }

    #[track_caller]
    pub fn take(&self) -> T
    where
        T: Default,
    {
        self.replace(T::default())
    }
}

impl<T: ?Sized> RefCell<T> {
    /// Borrows the value. Panics if it is borrowed mutably.
    #[inline]
    #[track_caller]
    pub fn borrow(&self) -> Ref<'_, T> {
        match self.try_borrow() {
            Ok(borrowed) => borrowed,
            Err(_) => panic!("RefCell already mutably borrowed"),
        }
    }

    /// Borrows the value mutably. Panics if it is borrowed at all.
    #[inline]
    #[track_caller]
    pub fn borrow_mut(&self) -> RefMut<'_, T> {
        match self.try_borrow_mut() {
            Ok(borrowed) => borrowed,
            Err(_) => panic!("RefCell already borrowed"),
        }
    }

    #[inline]
    pub fn try_borrow(&self) -> Result<Ref<'_, T>, BorrowError> {
        let count = &raw const self.borrows as *mut isize;
        unsafe {
            if *count < 0 {
                return Err(BorrowError);
            }
            *count = wrapping_add(*count, 1);
        }
        Ok(Ref { value: NonNull { pointer: &raw const self.value.value }, guard: Guard(count, PhantomData) })
    }

    #[inline]
    pub fn try_borrow_mut(&self) -> Result<RefMut<'_, T>, BorrowMutError> {
        let count = &raw const self.borrows as *mut isize;
        unsafe {
            if *count != 0 {
                return Err(BorrowMutError);
            }
            *count = -1;
        }
        let value = NonNull { pointer: &raw const self.value.value };
        Ok(RefMut { value, guard: Guard(count, PhantomData), invariant: PhantomData })
    }

    pub unsafe fn try_borrow_unguarded(&self) -> Result<&T, BorrowError> {
        if *self.borrows.get() < 0 {
            Err(BorrowError)
        } else {
            Ok(&*self.value.get())
        }
    }

    pub const fn as_ptr(&self) -> *mut T {
        self.value.get()
    }
    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.value.value
    }
}

/// One borrow, which has moved the count by `STEP`.
struct Guard<'b, const STEP: isize>(*mut isize, PhantomData<&'b ()>);

impl<const STEP: isize> Guard<'_, STEP> {
    fn share(&self) -> Self {
        unsafe { *self.0 = wrapping_add(*self.0, STEP) };
        Guard(self.0, PhantomData)
    }
}

impl<const STEP: isize> Drop for Guard<'_, STEP> {
    #[inline(always)]
    fn drop(&mut self) {
        unsafe { intrinsics::write(self.0, wrapping_sub(*self.0, STEP)) }
    }
}

/// A shared borrow of a `RefCell`, which lasts until it is dropped.
pub struct Ref<'b, T: ?Sized + 'b> {
    value: NonNull<T>,
    guard: Guard<'b, 1>,
}

/// A mutable borrow of a `RefCell`, which lasts until it is dropped.
pub struct RefMut<'b, T: ?Sized + 'b> {
    value: NonNull<T>,
    guard: Guard<'b, -1>,
    invariant: PhantomData<&'b mut T>,
}

impl<'b, T: ?Sized> Ref<'b, T> {
    pub fn clone(orig: &Ref<'b, T>) -> Ref<'b, T> {
        Ref { value: orig.value, guard: orig.guard.share() }
    }

    /// Narrows the borrow to a part of the value.
    pub fn map<U: ?Sized, F: FnOnce(&T) -> &U>(orig: Ref<'b, T>, f: F) -> Ref<'b, U> {
        Ref { value: NonNull { pointer: f(&*orig) }, guard: orig.guard }
    }

    /// As `map`, giving the borrow back if `f` finds nothing.
    pub fn filter_map<U: ?Sized, F: FnOnce(&T) -> Option<&U>>(orig: Ref<'b, T>, f: F) -> Result<Ref<'b, U>, Self> {
        match f(unsafe { &*orig.value.pointer }) {
            Some(part) => Ok(Ref { value: NonNull { pointer: part }, guard: orig.guard }),
            None => Err(orig),
        }
    }

    pub fn map_split<U: ?Sized, V: ?Sized, F: FnOnce(&T) -> (&U, &V)>(
        orig: Ref<'b, T>,
        f: F,
    ) -> (Ref<'b, U>, Ref<'b, V>) {
        let (a, b) = f(unsafe { &*orig.value.pointer });
        (
            Ref { value: NonNull { pointer: a }, guard: orig.guard.share() },
            Ref { value: NonNull { pointer: b }, guard: orig.guard },
        )
    }
}

impl<'b, T: ?Sized> RefMut<'b, T> {
    fn new(value: &mut T, guard: Guard<'b, -1>) -> Self {
        RefMut { value: NonNull { pointer: value }, guard, invariant: PhantomData }
    }

    /// Narrows the borrow to a part of the value.
    pub fn map<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(orig: RefMut<'b, T>, f: F) -> RefMut<'b, U> {
        RefMut::new(f(unsafe { &mut *orig.value.as_ptr() }), orig.guard)
    }

    /// As `map`, giving the borrow back if `f` finds nothing.
    pub fn filter_map<U: ?Sized, F: FnOnce(&mut T) -> Option<&mut U>>(
        orig: RefMut<'b, T>,
        f: F,
    ) -> Result<RefMut<'b, U>, Self> {
        match f(unsafe { &mut *orig.value.as_ptr() }) {
            Some(part) => Ok(RefMut::new(part, orig.guard)),
            None => Err(orig),
        }
    }

    pub fn map_split<U: ?Sized, V: ?Sized, F>(orig: RefMut<'b, T>, f: F) -> (RefMut<'b, U>, RefMut<'b, V>)
    where
        F: FnOnce(&mut T) -> (&mut U, &mut V),
    {
        let (a, b) = f(unsafe { &mut *orig.value.as_ptr() });
        (RefMut::new(a, orig.guard.share()), RefMut::new(b, orig.guard))
    }
}

macro_rules! borrows {
    ($($Name:ident)*) => {$(
        impl<T: ?Sized> Deref for $Name<'_, T> {
            type Target = T;
            fn deref(&self) -> &T { unsafe { &*self.value.pointer } }
        }
        impl<T: ?Sized + Debug> Debug for $Name<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { <T as Debug>::fmt(self, f) }
        }
        impl<T: ?Sized + Display> Display for $Name<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { <T as Display>::fmt(self, f) }
        }
    )*};
}

borrows!(Ref RefMut);

impl<T: ?Sized> DerefMut for RefMut<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        unsafe { &mut *(self.value.pointer as *mut T) }
    }
}

impl<T: Clone> Clone for RefCell<T> {
    #[track_caller]
    fn clone(&self) -> Self {
        RefCell::new(T::clone(&self.borrow()))
    }
}

impl<T: Default> Default for RefCell<T> {
    fn default() -> Self {
        RefCell::new(T::default())
    }
}

impl<T> From<T> for RefCell<T> {
    fn from(value: T) -> Self {
        RefCell::new(value)
    }
}

impl<T: ?Sized + PartialEq> PartialEq for RefCell<T> {
    fn eq(&self, other: &Self) -> bool {
        *self.borrow() == *other.borrow()
    }
}

impl<T: ?Sized + Eq> Eq for RefCell<T> {}

impl<T: ?Sized + PartialOrd> PartialOrd for RefCell<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        T::partial_cmp(&self.borrow(), &*other.borrow())
    }
}

impl<T: ?Sized + Ord> Ord for RefCell<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        T::cmp(&self.borrow(), &other.borrow())
    }
}

impl<T: ?Sized + Debug> Debug for RefCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.try_borrow() {
            Ok(value) => f.debug_struct("RefCell").field("value", &value).finish(),
            Err(_) => f.debug_struct("RefCell").field("value", &format_args!("<borrowed>")).finish(),
        }
    }
}
