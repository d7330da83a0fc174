//! The traits behind operators, and the range types.

mod arithmetic;
mod control_flow;
mod function;
mod range;

pub use arithmetic::*;
pub use control_flow::{ControlFlow, Try};
pub use function::{Fn, FnMut, FnOnce};
pub use range::{Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

/// Code to run when a value goes out of scope.
#[lang = "drop"]
pub trait Drop {
    fn drop(&mut self);
}

/// The operator `*`, which method calls and coercions also apply unasked.
#[lang = "deref"]
pub trait Deref {
    type Target: ?Sized;
    #[must_use]
    fn deref(&self) -> &Self::Target;
}

/// The operator `*`, where the result is changed.
#[lang = "deref_mut"]
pub trait DerefMut: Deref {
    fn deref_mut(&mut self) -> &mut Self::Target;
}

/// The operator `container[index]`.
#[lang = "index"]
pub trait Index<Idx: ?Sized> {
    type Output: ?Sized;
    #[track_caller]
    fn index(&self, index: Idx) -> &Self::Output;
}

/// The operator `container[index]`, where the result is changed.
#[lang = "index_mut"]
pub trait IndexMut<Idx: ?Sized>: Index<Idx> {
    #[track_caller]
    fn index_mut(&mut self, index: Idx) -> &mut Self::Output;
}

impl<T: ?Sized> Deref for &T {
    type Target = T;
    fn deref(&self) -> &T {
        *self
    }
}

impl<T: ?Sized> Deref for &mut T {
    type Target = T;
    fn deref(&self) -> &T {
        &**self
    }
}

impl<T: ?Sized> DerefMut for &mut T {
    fn deref_mut(&mut self) -> &mut T {
        &mut **self
    }
}
