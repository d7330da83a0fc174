//! Values that may be borrowed or owned.

use self::Cow::{Borrowed, Owned};
use crate::string::String;
use crate::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, AddAssign, Deref};

pub use core::borrow::{Borrow, BorrowMut};

/// `Clone`, for types whose owned form is another type, as `String` is for `str`.
pub trait ToOwned {
    type Owned: Borrow<Self>;
    #[must_use]
    fn to_owned(&self) -> Self::Owned;

    fn clone_into(&self, target: &mut Self::Owned) {
        *target = self.to_owned();
    }
}

impl<T: Clone> ToOwned for T {
    type Owned = T;
    fn to_owned(&self) -> T {
        T::clone(self)
    }
}

impl<T: Clone> ToOwned for [T] {
    type Owned = Vec<T>;
    fn to_owned(&self) -> Vec<T> {
        self.to_vec()
    }
}

impl ToOwned for str {
    type Owned = String;
    fn to_owned(&self) -> String {
        unsafe { String::from_utf8_unchecked(self.as_bytes().to_vec()) }
    }
}

/// A value that stays borrowed until it has to be changed.
pub enum Cow<'a, B: ?Sized + ToOwned + 'a> {
    Borrowed(&'a B),
    Owned(<B as ToOwned>::Owned),
}

impl<B: ?Sized + ToOwned> Cow<'_, B> {
    /// The owned form, cloning first if need be.
    pub fn to_mut(&mut self) -> &mut B::Owned {
        if let Borrowed(borrowed) = *self {
            *self = Owned(B::to_owned(borrowed));
        }
        match self {
            Owned(owned) => owned,
            Borrowed(_) => unsafe { core::hint::unreachable_unchecked() },
        }
    }

    pub fn into_owned(self) -> B::Owned {
        match self {
            Borrowed(borrowed) => B::to_owned(borrowed),
            Owned(owned) => owned,
        }
    }
}

impl<B: ?Sized + ToOwned> Deref for Cow<'_, B> {
    type Target = B;
    fn deref(&self) -> &B {
        match self {
            Borrowed(borrowed) => *borrowed,
            Owned(owned) => <B::Owned as Borrow<B>>::borrow(owned),
        }
    }
}

impl<B: ?Sized + ToOwned> Clone for Cow<'_, B> {
    fn clone(&self) -> Self {
        match self {
            Borrowed(borrowed) => Borrowed(*borrowed),
            Owned(_) => Owned(B::to_owned(self)),
        }
    }
}

impl<B: ?Sized + ToOwned> Default for Cow<'_, B>
where
    B::Owned: Default,
{
    fn default() -> Self {
        Owned(Default::default())
    }
}

impl<B: ?Sized + ToOwned> AsRef<B> for Cow<'_, B> {
    fn as_ref(&self) -> &B {
        self
    }
}

impl<B: ?Sized + ToOwned> Borrow<B> for Cow<'_, B> {
    fn borrow(&self) -> &B {
        self
    }
}

impl<'b, B: ?Sized + ToOwned + PartialEq<C>, C: ?Sized + ToOwned> PartialEq<Cow<'b, C>> for Cow<'_, B> {
    fn eq(&self, other: &Cow<'b, C>) -> bool {
        **self == **other
    }
}

impl<B: ?Sized + ToOwned + Eq> Eq for Cow<'_, B> {}

impl<B: ?Sized + ToOwned + PartialOrd> PartialOrd for Cow<'_, B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        B::partial_cmp(self, &**other)
    }
}

impl<B: ?Sized + ToOwned + Ord> Ord for Cow<'_, B> {
    fn cmp(&self, other: &Self) -> Ordering {
        B::cmp(self, other)
    }
}

impl<B: ?Sized + ToOwned + Hash> Hash for Cow<'_, B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        B::hash(self, state)
    }
}

impl<B: ?Sized + ToOwned + fmt::Debug> fmt::Debug for Cow<'_, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        B::fmt(self, f)
    }
}

impl<B: ?Sized + ToOwned + fmt::Display> fmt::Display for Cow<'_, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        B::fmt(self, f)
    }
}

conversions! {
    ['a] &'a str => Cow<'a, str>, |text| Borrowed(text);
    ['a] &'a String => Cow<'a, str>, |text| Borrowed(text.as_str());
    ['a] String => Cow<'a, str>, |text| Owned(text);
    ['a, T: Clone] &'a [T] => Cow<'a, [T]>, |slice| Borrowed(slice);
    ['a, T: Clone, const N: usize] &'a [T; N] => Cow<'a, [T]>, |array| Borrowed(array.as_slice());
    ['a, T: Clone] &'a Vec<T> => Cow<'a, [T]>, |vec| Borrowed(vec.as_slice());
    ['a, T: Clone] Vec<T> => Cow<'a, [T]>, |vec| Owned(vec);
}

impl<A, B: ?Sized + ToOwned> FromIterator<A> for Cow<'_, B>
where
    B::Owned: FromIterator<A>,
{
    fn from_iter<I: IntoIterator<Item = A>>(iter: I) -> Self {
        Owned(FromIterator::from_iter(iter))
    }
}

impl<'a> AddAssign<&'a str> for Cow<'a, str> {
    fn add_assign(&mut self, rhs: &'a str) {
        self.to_mut().push_str(rhs)
    }
}

impl<'a> Add<&'a str> for Cow<'a, str> {
    type Output = Self;
    fn add(self, rhs: &'a str) -> Self {
        Owned(self.into_owned() + rhs)
    }
}
