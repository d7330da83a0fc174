//! A set in order.

use super::entries::Keys;
use super::BTreeMap;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt;
use core::ops::RangeBounds;

/// A set whose values are kept sorted.
#[derive(Clone, PartialEq)]
pub struct BTreeSet<T> {
    map: BTreeMap<T, ()>,
}

set_api!(BTreeSet<T>, T: Ord);
ordered_as_slice!(BTreeSet<T>);

pub type Range<'a, T> = Iter<'a, T>;

impl<T> BTreeSet<T> {
    #[must_use]
    pub const fn new() -> Self {
        BTreeSet { map: BTreeMap::new() }
    }

    fn as_slice(&self) -> &[(T, ())] {
        &self.map.entries
    }
}

impl<T: Ord> BTreeSet<T> {
    pub fn first(&self) -> Option<&T> {
        self.iter().next()
    }
    pub fn last(&self) -> Option<&T> {
        self.iter().next_back()
    }
    pub fn pop_first(&mut self) -> Option<T> {
        Some(self.map.pop_first()?.0)
    }
    pub fn pop_last(&mut self) -> Option<T> {
        Some(self.map.pop_last()?.0)
    }
    pub fn append(&mut self, other: &mut Self) {
        self.map.append(&mut other.map)
    }
    pub fn split_off<Q: ?Sized + Ord>(&mut self, value: &Q) -> Self
    where
        T: Borrow<Q>,
    {
        BTreeSet { map: self.map.split_off(value) }
    }

    /// The values that lie in a range.
    #[track_caller]
    pub fn range<K: ?Sized + Ord, R: RangeBounds<K>>(&self, range: R) -> Range<'_, T>
    where
        T: Borrow<K>,
    {
        Keys(self.map.range(range).0)
    }

    /// Removes and gives the values in a range that pass the test.
    pub fn extract_if<'a, F: FnMut(&T) -> bool + 'a, R: RangeBounds<T>>(
        &'a mut self,
        range: R,
        mut pred: F,
    ) -> impl Iterator<Item = T> + 'a {
        let span = self.map.span::<T, R>(range);
        self.map.entries.extract_if(span, move |entry| pred(&entry.0)).map(|entry| entry.0)
    }

    /// The values that are in either set, in order.
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T> {
        Merged(self.iter(), other.iter(), true)
    }

    /// The values that are in just one of the sets, in order.
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T> {
        Merged(self.iter(), other.iter(), false)
    }
}

/// The values of two sets in order. The flag says whether those in both are given.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Merged<'a, T>(Iter<'a, T>, Iter<'a, T>, bool);

pub use self::{Merged as SymmetricDifference, Merged as Union};

impl<'a, T: Ord> Iterator for Merged<'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        while let (Some(a), Some(b)) = (self.0.clone().next(), self.1.clone().next()) {
            match T::cmp(a, b) {
                Ordering::Less => return self.0.next(),
                Ordering::Greater => return self.1.next(),
                Ordering::Equal => (self.0.next(), self.1.next()),
            };
            if self.2 {
                return Some(a);
            }
        }
        self.0.next().or_else(|| self.1.next())
    }
}
