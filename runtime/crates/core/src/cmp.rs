//! Equality and order.

use self::Ordering::{Equal, Greater, Less};

/// Implements `Eq`.
#[builtin_macro]
macro_rules! Eq {
    () => {};
}

/// Implements `Ord`, comparing variants and then fields in the order written.
#[builtin_macro]
macro_rules! Ord {
    () => {};
}

/// Implements `PartialEq` field by field.
#[builtin_macro]
macro_rules! PartialEq {
    () => {};
}

/// Implements `PartialOrd`, comparing variants and then fields in the order written.
#[builtin_macro]
macro_rules! PartialOrd {
    () => {};
}

/// The operators `==` and `!=`.
#[lang = "partial_eq"]
pub trait PartialEq<Rhs: ?Sized = Self> {
    #[must_use]
    fn eq(&self, other: &Rhs) -> bool;

    #[must_use]
    fn ne(&self, other: &Rhs) -> bool {
        !self.eq(other)
    }
}

/// Equality under which every value equals itself.
pub trait Eq: PartialEq<Self> {
    /// Where the derive checks that each field is `Eq`. Nothing calls it.
    #[doc(hidden)]
    fn assert_receiver_is_total_eq(&self) {}
}

#[doc(hidden)]
pub fn assert_eq_field<T: Eq + ?Sized>() {}

/// The operators `<`, `<=`, `>` and `>=`.
#[lang = "partial_ord"]
pub trait PartialOrd<Rhs: ?Sized = Self>: PartialEq<Rhs> {
    /// `None` if the two have no order, as with NaN.
    #[must_use]
    fn partial_cmp(&self, other: &Rhs) -> Option<Ordering>;

    fn lt(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Less))
    }

    fn le(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Less | Equal))
    }

    fn gt(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Greater))
    }

    fn ge(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Greater | Equal))
    }
}

/// An order in which any two values compare.
pub trait Ord: Eq + PartialOrd<Self> {
    #[must_use]
    fn cmp(&self, other: &Self) -> Ordering;

    /// The greater of the two; `other` if they are equal.
    #[must_use]
    fn max(self, other: Self) -> Self
    where
        Self: Sized,
    {
        if other < self {
            self
        } else {
            other
        }
    }

    /// The lesser of the two; `self` if they are equal.
    #[must_use]
    fn min(self, other: Self) -> Self
    where
        Self: Sized,
    {
        if other < self {
            other
        } else {
            self
        }
    }

    /// The nearest value in `min..=max`. Panics if `min > max`.
    #[must_use]
    #[track_caller]
    fn clamp(self, min: Self, max: Self) -> Self
    where
        Self: Sized,
    {
        assert!(min <= max, "min > max");
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }
}

/// The result of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
pub enum Ordering {
    Less = -1,
    Equal = 0,
    Greater = 1,
}

impl Ordering {
    pub const fn is_eq(self) -> bool {
        self as i8 == 0
    }
    pub const fn is_ne(self) -> bool {
        self as i8 != 0
    }
    pub const fn is_lt(self) -> bool {
        (self as i8) < 0
    }
    pub const fn is_gt(self) -> bool {
        self as i8 > 0
    }
    pub const fn is_le(self) -> bool {
        self as i8 <= 0
    }
    pub const fn is_ge(self) -> bool {
        self as i8 >= 0
    }

    #[must_use]
    pub const fn reverse(self) -> Ordering {
        match self {
            Less => Greater,
            Equal => Equal,
            Greater => Less,
        }
    }

    /// Breaks a tie with `other`.
    #[must_use]
    pub const fn then(self, other: Ordering) -> Ordering {
        if let Equal = self {
            other
        } else {
            self
        }
    }

    /// Breaks a tie by calling `f`.
    #[must_use]
    pub fn then_with<F: FnOnce() -> Ordering>(self, f: F) -> Ordering {
        if let Equal = self {
            f()
        } else {
            self
        }
    }
}

/// Wraps a value so that it sorts the other way round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Reverse<T>(pub T);

impl<T: PartialOrd> PartialOrd for Reverse<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        other.0.partial_cmp(&self.0)
    }
    fn lt(&self, other: &Self) -> bool {
        other.0 < self.0
    }
}

impl<T: Ord> Ord for Reverse<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

#[must_use]
pub fn min<T: Ord>(v1: T, v2: T) -> T {
    v1.min(v2)
}

#[must_use]
pub fn max<T: Ord>(v1: T, v2: T) -> T {
    v1.max(v2)
}

#[must_use]
pub fn min_by<T, F: FnOnce(&T, &T) -> Ordering>(v1: T, v2: T, compare: F) -> T {
    if let Greater = compare(&v1, &v2) {
        v2
    } else {
        v1
    }
}

#[must_use]
pub fn max_by<T, F: FnOnce(&T, &T) -> Ordering>(v1: T, v2: T, compare: F) -> T {
    if let Greater = compare(&v1, &v2) {
        v1
    } else {
        v2
    }
}

#[must_use]
pub fn min_by_key<T, F: FnMut(&T) -> K, K: Ord>(v1: T, v2: T, mut f: F) -> T {
    if f(&v2) < f(&v1) {
        v2
    } else {
        v1
    }
}

#[must_use]
pub fn max_by_key<T, F: FnMut(&T) -> K, K: Ord>(v1: T, v2: T, mut f: F) -> T {
    if f(&v2) < f(&v1) {
        v1
    } else {
        v2
    }
}

macro_rules! built_in_comparisons {
    ($($ty:ty)*) => {$(
        impl PartialEq for $ty {
            fn eq(&self, other: &$ty) -> bool { *self == *other }
        }
        impl PartialOrd for $ty {
            fn partial_cmp(&self, other: &$ty) -> Option<Ordering> {
                let (a, b) = (*self, *other);
                // Only NaN differs from itself, so the last test folds away for the other types.
                if a < b {
                    Some(Less)
                } else if a == b {
                    Some(Equal)
                } else if a == a && b == b {
                    Some(Greater)
                } else {
                    None
                }
            }
            fn lt(&self, other: &$ty) -> bool { *self < *other }
            fn le(&self, other: &$ty) -> bool { *self <= *other }
            fn gt(&self, other: &$ty) -> bool { *self > *other }
            fn ge(&self, other: &$ty) -> bool { *self >= *other }
        }
    )*};
}

macro_rules! total_order {
    ($($ty:ty)*) => {$(
        impl Eq for $ty {}
        impl Ord for $ty {
            fn cmp(&self, other: &$ty) -> Ordering {
                if *self < *other { Less } else if *self == *other { Equal } else { Greater }
            }
        }
    )*};
}

built_in_comparisons!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool char f32 f64);
total_order!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool char);

impl PartialEq for () {
    fn eq(&self, _: &()) -> bool {
        true
    }
}

impl Eq for () {}

impl PartialOrd for () {
    fn partial_cmp(&self, _: &()) -> Option<Ordering> {
        Some(Equal)
    }
}

impl Ord for () {
    fn cmp(&self, _: &()) -> Ordering {
        Equal
    }
}

macro_rules! equal_through_references {
    ($($left:ty, $right:ty;)*) => {$(
        impl<A: ?Sized + PartialEq<B>, B: ?Sized> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool { A::eq(&**self, &**other) }
            fn ne(&self, other: &$right) -> bool { A::ne(&**self, &**other) }
        }
    )*};
}

macro_rules! ordered_through_references {
    ($($left:ty, $right:ty;)*) => {$(
        impl<A: ?Sized + Eq> Eq for $left {}
        impl<A: ?Sized + PartialOrd<B>, B: ?Sized> PartialOrd<$right> for $left {
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> { A::partial_cmp(&**self, &**other) }
            fn lt(&self, other: &$right) -> bool { A::lt(&**self, &**other) }
            fn le(&self, other: &$right) -> bool { A::le(&**self, &**other) }
            fn gt(&self, other: &$right) -> bool { A::gt(&**self, &**other) }
            fn ge(&self, other: &$right) -> bool { A::ge(&**self, &**other) }
        }
        impl<A: ?Sized + Ord> Ord for $left {
            fn cmp(&self, other: &Self) -> Ordering { A::cmp(&**self, &**other) }
        }
    )*};
}

equal_through_references!(&A, &B; &mut A, &mut B; &A, &mut B; &mut A, &B;);
ordered_through_references!(&A, &B; &mut A, &mut B;);

macro_rules! function_pointers {
    ($(($($A:ident)*))*) => {$(
        impl<R, $($A),*> PartialEq for fn($($A),*) -> R {
            fn eq(&self, other: &Self) -> bool { *self as usize == *other as usize }
        }
        impl<R, $($A),*> Eq for fn($($A),*) -> R {}
    )*};
}

function_pointers!(() (A) (A B) (A B C) (A B C D));
