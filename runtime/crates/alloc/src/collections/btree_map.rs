//! A map in key order.

use crate::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::ops::{Bound, RangeBounds};

pub use super::entries::{
    IntoIter, IntoKeys, IntoValues, Iter, Iter as Range, IterMut, IterMut as RangeMut, Keys, Values, ValuesMut,
};

/// A map whose entries are kept sorted by key.
#[derive(Clone, PartialEq)]
pub struct BTreeMap<K, V> {
    pub(super) entries: Vec<(K, V)>,
}

type Store<K, V> = BTreeMap<K, V>;

map_api!(BTreeMap<K, V>, usize, K: Ord);
ordered_as_slice!(BTreeMap<K, V>);

impl<K, V> BTreeMap<K, V> {
    #[must_use]
    pub const fn new() -> Self {
        BTreeMap { entries: Vec::new() }
    }

    fn as_slice(&self) -> &[(K, V)] {
        &self.entries
    }
    fn store(&mut self) -> &mut Self {
        self
    }

    fn search<Q: ?Sized + Ord>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        let (mut low, mut high) = (0usize, self.len());
        while low < high {
            let middle = low.wrapping_add(high) / 2;
            match Q::cmp(self.at(middle).0.borrow(), key) {
                core::cmp::Ordering::Less => low = middle.wrapping_add(1),
                core::cmp::Ordering::Equal => return Ok(middle),
                core::cmp::Ordering::Greater => high = middle,
            }
        }
        Err(low)
    }

    fn insert_at(&mut self, index: usize, entry: (K, V)) -> usize {
        unsafe { self.entries.open_gap(index, 1).write(entry) };
        index
    }

    fn remove_at(&mut self, index: usize) -> (K, V) {
        unsafe {
            let entry = self.entries.as_ptr().add(index).read();
            self.entries.close_gap(index, 1);
            entry
        }
    }

    pub fn clear(&mut self) {
        self.entries.clear()
    }

    /// Keeps the entries that pass the test.
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut f: F) {
        self.entries.retain_mut(|entry| f(&entry.0, &mut entry.1))
    }
}

impl<K: Ord, V> BTreeMap<K, V> {
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        self.iter().next()
    }
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        self.iter().next_back()
    }
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        Some(self.first_entry()?.remove_entry())
    }
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.entries.pop()
    }

    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        if self.is_empty() {
            None
        } else {
            Some(OccupiedEntry { map: self, index: 0 })
        }
    }

    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        Some(OccupiedEntry { index: self.len().checked_sub(1)?, map: self })
    }

    #[track_caller]
    pub(super) fn span<Q: ?Sized + Ord, R: RangeBounds<Q>>(&self, range: R) -> core::ops::Range<usize>
    where
        K: Borrow<Q>,
    {
        let (start, end) = (range.start_bound(), range.end_bound());
        if let (Bound::Included(low) | Bound::Excluded(low), Bound::Included(high) | Bound::Excluded(high)) =
            (start, end)
        {
            assert!(*low <= *high, "range start is greater than range end in BTreeMap");
            let is_open = matches!((start, end), (Bound::Excluded(_), Bound::Excluded(_)));
            assert!(!is_open || *low != *high, "range start and end are equal and excluded in BTreeMap");
        }
        let place = |key: &Q, is_after: bool| match self.search(key) {
            Ok(index) => index + is_after as usize,
            Err(index) => index,
        };
        let from = match start {
            Bound::Included(key) => place(key, false),
            Bound::Excluded(key) => place(key, true),
            Bound::Unbounded => 0,
        };
        let to = match end {
            Bound::Included(key) => place(key, true),
            Bound::Excluded(key) => place(key, false),
            Bound::Unbounded => self.len(),
        };
        from..to
    }

    /// The entries whose keys lie in a range.
    #[track_caller]
    pub fn range<T: ?Sized + Ord, R: RangeBounds<T>>(&self, range: R) -> Range<'_, K, V>
    where
        K: Borrow<T>,
    {
        Iter(self.entries[self.span(range)].iter())
    }

    #[track_caller]
    pub fn range_mut<T: ?Sized + Ord, R: RangeBounds<T>>(&mut self, range: R) -> RangeMut<'_, K, V>
    where
        K: Borrow<T>,
    {
        let span = self.span(range);
        IterMut(self.entries[span].iter_mut())
    }

    /// Removes and gives the entries in a range that pass the test.
    pub fn extract_if<'a, F, R>(&'a mut self, range: R, mut pred: F) -> impl Iterator<Item = (K, V)> + 'a
    where
        R: RangeBounds<K>,
        F: FnMut(&K, &mut V) -> bool + 'a,
    {
        let span = self.span::<K, R>(range);
        self.entries.extract_if(span, move |entry| pred(&entry.0, &mut entry.1))
    }

    /// Moves all of `other`'s entries here.
    pub fn append(&mut self, other: &mut Self) {
        <Self as Extend<(K, V)>>::extend(self, core::mem::take(other))
    }

    /// Moves the entries from `key` on into a new map.
    pub fn split_off<Q: ?Sized + Ord>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
    {
        let (Ok(index) | Err(index)) = self.search(key);
        BTreeMap { entries: self.entries.split_off(index) }
    }
}

impl<K, V> Default for BTreeMap<K, V> {
    fn default() -> Self {
        BTreeMap::new()
    }
}
