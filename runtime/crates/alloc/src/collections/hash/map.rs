//! A map by hash.

use super::table::{Table, NONE};
use crate::vec::{self, TryReserveError, Vec};
use core::borrow::Borrow;
use core::fmt;
use core::hash::{BuildHasher, Hash};

pub use super::entries::{IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Values, ValuesMut};
pub use super::{DefaultHasher, RandomState};

pub type Drain<'a, K, V> = vec::Drain<'a, (K, V)>;

/// A map whose keys are found by their hashes. Its order is no promise, but is the same on every run.
#[derive(Clone)]
#[repr(C)]
pub struct HashMap<K, V, S = RandomState> {
    entries: Vec<(K, V)>,
    table: Table,
    /// Last, so that the fields before it are also those of a `Store`.
    hasher: S,
}

type Store<K, V> = HashMap<K, V, ()>;

map_api!(HashMap<K, V, S: BuildHasher>, u32, K: Hash & Eq);

impl<K, V> HashMap<K, V> {
    #[must_use]
    pub fn new() -> Self {
        HashMap::with_hasher(RandomState::new())
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        HashMap::with_capacity_and_hasher(capacity, RandomState::new())
    }
}

impl<K, V, S> HashMap<K, V, S> {
    pub const fn with_hasher(hash_builder: S) -> Self {
        HashMap { entries: Vec::new(), table: Table::new(), hasher: hash_builder }
    }

    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        HashMap { entries: Vec::with_capacity(capacity), table: Table::new(), hasher }
    }

    fn store(&mut self) -> &mut Store<K, V> {
        unsafe { &mut *(self as *mut Self as *mut Store<K, V>) }
    }

    fn search<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Result<usize, u32>
    where
        K: Borrow<Q>,
        S: BuildHasher,
    {
        let hash = self.hasher.hash_one(key) as u32;
        let mut index = self.table.first(hash);
        while index != NONE {
            let link = self.table.link(index);
            if link.hash == hash && *self.at(index as usize).0.borrow() == *key {
                return Ok(index as usize);
            }
            index = link.next;
        }
        Err(hash)
    }

    fn insert_at(&mut self, hash: u32, entry: (K, V)) -> usize {
        let index = self.entries.len();
        self.entries.push(entry);
        self.table.push(hash);
        index
    }

    fn remove_at(&mut self, index: usize) -> (K, V) {
        self.table.swap_remove(index);
        self.entries.swap_remove(index)
    }

    /// The values of several keys at once. Panics if two of them are the same.
    #[track_caller]
    pub fn get_disjoint_mut<Q: ?Sized + Hash + Eq, const N: usize>(&mut self, ks: [&Q; N]) -> [Option<&mut V>; N]
    where
        K: Borrow<Q>,
        S: BuildHasher,
    {
        let found = ks.map(|key| self.search(key).ok());
        assert!((0..N).all(|at| found[at].is_none() || !found[..at].contains(&found[at])), "duplicate keys found");
        let entries = self.entries.as_mut_ptr();
        found.map(|index| Some(unsafe { &mut (*entries.add(index?)).1 }))
    }

    pub fn hasher(&self) -> &S {
        &self.hasher
    }
    pub fn capacity(&self) -> usize {
        self.entries.capacity()
    }
    pub fn reserve(&mut self, additional: usize) {
        self.entries.reserve(additional)
    }
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.entries.try_reserve(additional)
    }
    pub fn shrink_to_fit(&mut self) {
        self.entries.shrink_to_fit()
    }
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.entries.shrink_to(min_capacity)
    }

    pub fn clear(&mut self) {
        self.table.clear();
        self.entries.clear();
    }

    /// Empties the map, and gives its entries.
    pub fn drain(&mut self) -> Drain<'_, K, V> {
        self.table.clear();
        self.entries.drain(..)
    }

    /// Keeps the entries that pass the test.
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut f: F) {
        self.extract_if(|key, value| !f(key, value)).for_each(drop)
    }

    /// Removes and gives the entries that pass the test.
    pub fn extract_if<'a, F: FnMut(&K, &mut V) -> bool + 'a>(
        &'a mut self,
        mut pred: F,
    ) -> impl Iterator<Item = (K, V)> + 'a {
        let mut index = 0;
        core::iter::from_fn(move || loop {
            let entry = self.entries.get_mut(index)?;
            if pred(&entry.0, &mut entry.1) {
                return Some(self.remove_at(index));
            }
            index += 1;
        })
    }
}

impl<K, V, S: Default> Default for HashMap<K, V, S> {
    fn default() -> Self {
        HashMap::with_hasher(S::default())
    }
}

impl<K: Hash + Eq, V: PartialEq, S: BuildHasher> PartialEq for HashMap<K, V, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get::<K>(key) == Some(value))
    }
}

impl<K: Hash + Eq, V: Eq, S: BuildHasher> Eq for HashMap<K, V, S> {}
