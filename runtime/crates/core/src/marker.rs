//! Traits and types that say something about a type without adding to it.

use crate::cmp::Ordering;
use crate::fmt;
use crate::hash::{Hash, Hasher};

/// Implements `Copy`.
#[builtin_macro]
macro_rules! Copy {
    () => {};
}

/// Types whose size is known at compile time.
#[lang = "sized"]
pub trait Sized {}

/// Types that are duplicated, rather than moved, by copying their bytes.
#[lang = "copy"]
pub trait Copy: Clone {}

/// Types that may move to another thread. A program has one thread, so every type may.
pub unsafe auto trait Send {}

/// Types that threads may share. A program has one thread, so every type is.
pub unsafe auto trait Sync {}

pub auto trait Unpin {}

/// Takes no space, and counts as a use of `T`.
#[lang = "phantom_data"]
pub struct PhantomData<T: ?Sized>;

impl<T: ?Sized> Copy for PhantomData<T> {}

impl<T: ?Sized> Clone for PhantomData<T> {
    fn clone(&self) -> Self {
        PhantomData
    }
}

impl<T: ?Sized> Default for PhantomData<T> {
    fn default() -> Self {
        PhantomData
    }
}

impl<T: ?Sized> PartialEq for PhantomData<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T: ?Sized> Eq for PhantomData<T> {}

impl<T: ?Sized> PartialOrd for PhantomData<T> {
    fn partial_cmp(&self, _: &Self) -> Option<Ordering> {
        Some(Ordering::Equal)
    }
}

impl<T: ?Sized> Ord for PhantomData<T> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<T: ?Sized> Hash for PhantomData<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T: ?Sized> fmt::Debug for PhantomData<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PhantomData<{}>", crate::any::type_name::<T>())
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct PhantomPinned;
