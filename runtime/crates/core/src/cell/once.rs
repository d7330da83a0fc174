//! Cells that are written once.

use super::{Cell, UnsafeCell};
use crate::fmt::{self, Debug, Formatter};
use crate::ops::{Deref, DerefMut};

/// A cell that starts empty and is set at most once, so that plain references to its value are safe.
pub struct OnceCell<T>(UnsafeCell<Option<T>>);

impl<T> OnceCell<T> {
    pub const fn new() -> Self {
        OnceCell(UnsafeCell::new(None))
    }
    pub fn get(&self) -> Option<&T> {
        unsafe { &*self.0.get() }.as_ref()
    }
    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.0.get_mut().as_mut()
    }

    /// Gives the value back if the cell has one already.
    pub fn set(&self, value: T) -> Result<(), T> {
        if self.get().is_some() {
            return Err(value);
        }
        unsafe { self.0.get().write(Some(value)) };
        Ok(())
    }

    pub fn get_or_init<F: FnOnce() -> T>(&self, f: F) -> &T {
        if self.get().is_none() {
            assert!(self.set(f()).is_ok(), "reentrant init");
        }
        unsafe { self.get().unwrap_unchecked() }
    }

    pub const fn into_inner(self) -> Option<T> {
        self.0.into_inner()
    }
    pub fn take(&mut self) -> Option<T> {
        self.0.get_mut().take()
    }

    fn debug(&self, name: &str, f: &mut Formatter<'_>) -> fmt::Result
    where
        T: Debug,
    {
        match self.get() {
            Some(value) => f.debug_tuple(name).field(value).finish(),
            None => f.debug_tuple(name).field(&format_args!("<uninit>")).finish(),
        }
    }
}

impl<T> Default for OnceCell<T> {
    fn default() -> Self {
        OnceCell::new()
    }
}

impl<T> From<T> for OnceCell<T> {
    fn from(value: T) -> Self {
        OnceCell(UnsafeCell::new(Some(value)))
    }
}

impl<T: Clone> Clone for OnceCell<T> {
    fn clone(&self) -> Self {
        OnceCell(UnsafeCell::new(self.get().cloned()))
    }
}

impl<T: PartialEq> PartialEq for OnceCell<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Eq> Eq for OnceCell<T> {}

impl<T: Debug> Debug for OnceCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.debug("OnceCell", f)
    }
}

/// A value that is made when it is first used.
pub struct LazyCell<T, F = fn() -> T> {
    value: OnceCell<T>,
    make: Cell<Option<F>>,
}

impl<T, F: FnOnce() -> T> LazyCell<T, F> {
    pub const fn new(f: F) -> Self {
        LazyCell { value: OnceCell::new(), make: Cell::new(Some(f)) }
    }

    pub fn force(this: &Self) -> &T {
        this.value.get_or_init(|| this.make.take().expect("LazyCell instance has previously been poisoned")())
    }

    pub fn force_mut(this: &mut Self) -> &mut T {
        Self::force(this);
        unsafe { this.value.get_mut().unwrap_unchecked() }
    }

    pub fn get(this: &Self) -> Option<&T> {
        this.value.get()
    }
    pub fn get_mut(this: &mut Self) -> Option<&mut T> {
        this.value.get_mut()
    }
}

impl<T, F: FnOnce() -> T> Deref for LazyCell<T, F> {
    type Target = T;
    fn deref(&self) -> &T {
        Self::force(self)
    }
}

impl<T, F: FnOnce() -> T> DerefMut for LazyCell<T, F> {
    fn deref_mut(&mut self) -> &mut T {
        Self::force_mut(self)
    }
}

impl<T: Debug, F> Debug for LazyCell<T, F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.value.debug("LazyCell", f)
    }
}
