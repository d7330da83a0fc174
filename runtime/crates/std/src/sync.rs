//! Sharing between threads. A program has one, so a lock is a `RefCell`, and taking it twice panics.

use core::cell::RefCell;
use core::fmt;

pub use alloc_crate::sync::{Arc, Weak};
pub use core::cell::{
    LazyCell as LazyLock, OnceCell as OnceLock, Ref as RwLockReadGuard, RefMut as MutexGuard,
    RefMut as RwLockWriteGuard,
};
pub use core::sync::atomic;

/// Never made, as nothing outlives a panic.
pub struct PoisonError<T>(T);

impl<T> PoisonError<T> {
    pub fn into_inner(self) -> T {
        self.0
    }
}

impl<T> fmt::Debug for PoisonError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("PoisonError { .. }")
    }
}

impl<T> fmt::Display for PoisonError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("poisoned lock: another task failed inside")
    }
}

impl<T> core::error::Error for PoisonError<T> {}

pub type LockResult<T> = Result<T, PoisonError<T>>;

macro_rules! lock {
    ($Name:ident $($method:ident $borrow:ident $Guard:ident)*) => {
        #[derive(Default)]
        pub struct $Name<T: ?Sized>(RefCell<T>);

        impl<T> $Name<T> {
            pub const fn new(t: T) -> Self { $Name(RefCell::new(t)) }
            pub fn into_inner(self) -> LockResult<T> { Ok(self.0.into_inner()) }
        }

        impl<T: ?Sized> $Name<T> {
            $(
                #[track_caller]
                pub fn $method(&self) -> LockResult<$Guard<'_, T>> { Ok(self.0.$borrow()) }
            )*
            pub fn get_mut(&mut self) -> LockResult<&mut T> { Ok(self.0.get_mut()) }
            pub fn is_poisoned(&self) -> bool { false }
        }

        impl<T: ?Sized + fmt::Debug> fmt::Debug for $Name<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut fields = f.debug_struct(stringify!($Name));
                match self.0.try_borrow() {
                    Ok(data) => fields.field("data", &data),
                    Err(_) => fields.field("data", &format_args!("<locked>")),
                };
                fields.field("poisoned", &false).finish_non_exhaustive()
            }
        }
    };
}

lock!(Mutex lock borrow_mut MutexGuard);
lock!(RwLock read borrow RwLockReadGuard write borrow_mut RwLockWriteGuard);
