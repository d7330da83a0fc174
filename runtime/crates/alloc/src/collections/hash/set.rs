//! A set by hash.

use super::map::HashMap;
use super::RandomState;
use crate::vec::TryReserveError;
use core::borrow::Borrow;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::iter::Chain;

/// A set whose values are found by their hashes. Its order is no promise, but is the same on every run.
#[derive(Clone)]
pub struct HashSet<T, S = RandomState> {
    map: HashMap<T, (), S>,
}

set_api!(HashSet<T, S: BuildHasher>, T: Hash & Eq);

pub type Union<'a, T, S> = Chain<Iter<'a, T>, Difference<'a, T, S>>;
pub type SymmetricDifference<'a, T, S> = Chain<Difference<'a, T, S>, Difference<'a, T, S>>;

impl<T> HashSet<T> {
    #[must_use]
    pub fn new() -> Self {
        HashSet { map: HashMap::new() }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        HashSet { map: HashMap::with_capacity(capacity) }
    }
}

impl<T, S> HashSet<T, S> {
    pub const fn with_hasher(hasher: S) -> Self {
        HashSet { map: HashMap::with_hasher(hasher) }
    }
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        HashSet { map: HashMap::with_capacity_and_hasher(capacity, hasher) }
    }
    pub fn hasher(&self) -> &S {
        self.map.hasher()
    }
    pub fn capacity(&self) -> usize {
        self.map.capacity()
    }
    pub fn reserve(&mut self, additional: usize) {
        self.map.reserve(additional)
    }
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.map.try_reserve(additional)
    }
    pub fn shrink_to_fit(&mut self) {
        self.map.shrink_to_fit()
    }
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.map.shrink_to(min_capacity)
    }

    /// Empties the set, and gives its values.
    pub fn drain(&mut self) -> impl ExactSizeIterator<Item = T> + '_ {
        self.map.drain().map(|entry| entry.0)
    }

    /// Removes and gives the values that pass the test.
    pub fn extract_if<'a, F: FnMut(&T) -> bool + 'a>(&'a mut self, mut pred: F) -> impl Iterator<Item = T> + 'a {
        self.map.extract_if(move |value, _| pred(value)).map(|entry| entry.0)
    }
}

impl<T: Hash + Eq, S: BuildHasher> HashSet<T, S> {
    /// The values that are in either set.
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T, S> {
        self.iter().chain(other.difference(self))
    }

    /// The values that are in just one of the sets.
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T, S> {
        self.difference(other).chain(other.difference(self))
    }
}

impl<T: Hash + Eq, S: BuildHasher> PartialEq for HashSet<T, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.is_subset(other)
    }
}

impl<T: Hash + Eq, S: BuildHasher> Eq for HashSet<T, S> {}
