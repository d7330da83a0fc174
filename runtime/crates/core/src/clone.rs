//! Explicit duplication.

/// Implements `Clone` field by field.
#[builtin_macro]
macro_rules! Clone {
    () => {};
}

/// Types whose values can be duplicated on request.
#[lang = "clone"]
pub trait Clone: Sized {
    #[must_use]
    fn clone(&self) -> Self;

    /// Makes `self` a clone of `source`.
    fn clone_from(&mut self, source: &Self) {
        *self = source.clone();
    }
}

macro_rules! copied {
    ($([$($generics:tt)*] $ty:ty),*) => {$(
        impl<$($generics)*> Copy for $ty {}
        impl<$($generics)*> Clone for $ty {
            fn clone(&self) -> Self {
                *self
            }
        }
    )*};
}

copied!([] u8, [] u16, [] u32, [] u64, [] u128, [] usize, [] i8, [] i16, [] i32, [] i64, [] i128, [] isize);
copied!([] f32, [] f64, [] bool, [] char, [] !, [T: ?Sized] &T, [T: ?Sized] *const T, [T: ?Sized] *mut T);
