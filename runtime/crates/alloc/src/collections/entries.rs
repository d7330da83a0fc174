//! What both kinds of map have, since both are a `Vec` of entries.

use crate::vec;
use core::{__mapped_iterator, fmt, slice};

pub struct Iter<'a, K, V>(pub(super) slice::Iter<'a, (K, V)>);
pub struct IterMut<'a, K, V>(pub(super) slice::IterMut<'a, (K, V)>);
pub struct Keys<'a, K, V>(pub(super) slice::Iter<'a, (K, V)>);
pub struct Values<'a, K, V>(pub(super) slice::Iter<'a, (K, V)>);
pub struct ValuesMut<'a, K, V>(pub(super) slice::IterMut<'a, (K, V)>);
pub struct IntoKeys<K, V>(pub(super) IntoIter<K, V>);
pub struct IntoValues<K, V>(pub(super) IntoIter<K, V>);
pub type IntoIter<K, V> = vec::IntoIter<(K, V)>;

__mapped_iterator!(exact ['a, K, V] Iter<'a, K, V>, (&'a K, &'a V), |entry| (&entry.0, &entry.1));
__mapped_iterator!(exact ['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V), |entry| (&entry.0, &mut entry.1));
__mapped_iterator!(exact ['a, K, V] Keys<'a, K, V>, &'a K, |entry| &entry.0);
__mapped_iterator!(exact ['a, K, V] Values<'a, K, V>, &'a V, |entry| &entry.1);
__mapped_iterator!(exact ['a, K, V] ValuesMut<'a, K, V>, &'a mut V, |entry| &mut entry.1);
__mapped_iterator!(exact [K, V] IntoKeys<K, V>, K, |entry| entry.0);
__mapped_iterator!(exact [K, V] IntoValues<K, V>, V, |entry| entry.1);

macro_rules! shared_iterators {
    ($($Name:ident shows $($T:ident)*,)*) => {$(
        impl<K, V> Clone for $Name<'_, K, V> {
            fn clone(&self) -> Self { $Name(self.0.clone()) }
        }
        impl<K, V> fmt::Debug for $Name<'_, K, V> where $($T: fmt::Debug),* {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_list().entries(self.clone()).finish() }
        }
    )*};
}

shared_iterators!(Iter shows K V, Keys shows K, Values shows V,);

/// The methods and traits of a map that has `entries: Vec<(K, V)>` and these methods:
/// - `search(&key)`, giving the entry's index, or else the `$Place` where it would go;
/// - `insert_at(place, entry)`, giving its index, and `remove_at(index)`;
/// - `store()`, giving itself as a `Store<K, V>`, which is the map without its hasher.
macro_rules! map_api {
    ($Map:ident<K, V $(, $S:ident: $Hasher:ident)?>, $Place:ty, K: $($Key:ident)&+) => {
        impl<K, V $(, $S)?> $Map<K, V $(, $S)?> {
            #[must_use]
            pub const fn len(&self) -> usize { self.entries.len() }
            #[must_use]
            pub const fn is_empty(&self) -> bool { self.entries.is_empty() }
            pub fn iter(&self) -> Iter<'_, K, V> { Iter(self.entries.iter()) }
            pub fn iter_mut(&mut self) -> IterMut<'_, K, V> { IterMut(self.entries.iter_mut()) }
            pub fn keys(&self) -> Keys<'_, K, V> { Keys(self.entries.iter()) }
            pub fn values(&self) -> Values<'_, K, V> { Values(self.entries.iter()) }
            pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> { ValuesMut(self.entries.iter_mut()) }
            pub fn into_keys(self) -> IntoKeys<K, V> { IntoKeys(self.entries.into_iter()) }
            pub fn into_values(self) -> IntoValues<K, V> { IntoValues(self.entries.into_iter()) }

            pub(super) fn at(&self, index: usize) -> &(K, V) { unsafe { &*self.entries.as_ptr().add(index) } }
            pub(super) fn at_mut(&mut self, index: usize) -> &mut (K, V) {
                unsafe { &mut *self.entries.as_mut_ptr().add(index) }
            }
        }

        impl<K: $($Key+)+, V $(, $S: $Hasher)?> $Map<K, V $(, $S)?> {
            pub fn get<Q: ?Sized $(+ $Key)+>(&self, key: &Q) -> Option<&V> where K: Borrow<Q> {
                Some(&self.at(self.search(key).ok()?).1)
            }

            pub fn get_mut<Q: ?Sized $(+ $Key)+>(&mut self, key: &Q) -> Option<&mut V> where K: Borrow<Q> {
                let index = self.search(key).ok()?;
                Some(&mut self.at_mut(index).1)
            }

            pub fn get_key_value<Q: ?Sized $(+ $Key)+>(&self, key: &Q) -> Option<(&K, &V)> where K: Borrow<Q> {
                let entry = self.at(self.search(key).ok()?);
                Some((&entry.0, &entry.1))
            }

            pub fn contains_key<Q: ?Sized $(+ $Key)+>(&self, key: &Q) -> bool where K: Borrow<Q> {
                self.search(key).is_ok()
            }

            /// Stores a value, and gives back the one that the key had.
            pub fn insert(&mut self, key: K, value: V) -> Option<V> {
                match self.search::<K>(&key) {
                    Ok(index) => Some(core::mem::replace(&mut self.at_mut(index).1, value)),
                    Err(place) => {
                        self.insert_at(place, (key, value));
                        None
                    }
                }
            }

            pub fn remove<Q: ?Sized $(+ $Key)+>(&mut self, key: &Q) -> Option<V> where K: Borrow<Q> {
                Some(self.remove_entry(key)?.1)
            }

            pub fn remove_entry<Q: ?Sized $(+ $Key)+>(&mut self, key: &Q) -> Option<(K, V)> where K: Borrow<Q> {
                let index = self.search(key).ok()?;
                Some(self.remove_at(index))
            }

            /// The key's place in the map, to read, fill or change with one search.
            pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
                match self.search::<K>(&key) {
                    Ok(index) => Entry::Occupied(OccupiedEntry { map: self.store(), index }),
                    Err(place) => Entry::Vacant(VacantEntry { map: self.store(), key, place }),
                }
            }
        }

        impl<K: $($Key+)+ Borrow<Q>, Q: ?Sized $(+ $Key)+, V $(, $S: $Hasher)?> core::ops::Index<&Q>
            for $Map<K, V $(, $S)?>
        {
            type Output = V;
            #[track_caller]
            fn index(&self, key: &Q) -> &V { self.get(key).expect("no entry found for key") }
        }

        impl<K: fmt::Debug, V: fmt::Debug $(, $S)?> fmt::Debug for $Map<K, V $(, $S)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_map().entries(self.iter()).finish() }
        }

        impl<K: $($Key+)+, V $(, $S: $Hasher)?> Extend<(K, V)> for $Map<K, V $(, $S)?> {
            fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, iter: I) {
                for (key, value) in iter {
                    self.insert(key, value);
                }
            }
        }

        impl<'a, K: $($Key+)+ Copy, V: Copy $(, $S: $Hasher)?> Extend<(&'a K, &'a V)> for $Map<K, V $(, $S)?> {
            fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, iter: I) {
                for (key, value) in iter {
                    self.insert(*key, *value);
                }
            }
        }

        impl<K: $($Key+)+, V $(, $S: $Hasher + Default)?> FromIterator<(K, V)> for $Map<K, V $(, $S)?> {
            fn from_iter<I: IntoIterator<Item = (K, V)>>(iter: I) -> Self {
                let mut map = Self::default();
                <Self as Extend<(K, V)>>::extend(&mut map, iter);
                map
            }
        }

        impl<K: $($Key+)+, V, const N: usize> From<[(K, V); N]> for $Map<K, V> {
            fn from(entries: [(K, V); N]) -> Self { Self::from_iter(entries) }
        }

        impl<K, V $(, $S)?> IntoIterator for $Map<K, V $(, $S)?> {
            type Item = (K, V);
            type IntoIter = IntoIter<K, V>;
            fn into_iter(self) -> IntoIter<K, V> { self.entries.into_iter() }
        }

        impl<'a, K, V $(, $S)?> IntoIterator for &'a $Map<K, V $(, $S)?> {
            type Item = (&'a K, &'a V);
            type IntoIter = Iter<'a, K, V>;
            fn into_iter(self) -> Iter<'a, K, V> { self.iter() }
        }

        impl<'a, K, V $(, $S)?> IntoIterator for &'a mut $Map<K, V $(, $S)?> {
            type Item = (&'a K, &'a mut V);
            type IntoIter = IterMut<'a, K, V>;
            fn into_iter(self) -> IterMut<'a, K, V> { self.iter_mut() }
        }

        /// A key's place in a map.
        pub enum Entry<'a, K, V> {
            Occupied(OccupiedEntry<'a, K, V>),
            Vacant(VacantEntry<'a, K, V>),
        }

        pub struct OccupiedEntry<'a, K, V> {
            map: &'a mut Store<K, V>,
            index: usize,
        }

        pub struct VacantEntry<'a, K, V> {
            map: &'a mut Store<K, V>,
            key: K,
            place: $Place,
        }

        impl<'a, K, V> Entry<'a, K, V> {
            pub fn key(&self) -> &K {
                match self { Entry::Occupied(entry) => entry.key(), Entry::Vacant(entry) => &entry.key }
            }

            /// The value, after storing `default` if there is none.
            pub fn or_insert(self, default: V) -> &'a mut V { self.or_insert_with_key(|_| default) }
            pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V {
                self.or_insert_with_key(|_| default())
            }
            pub fn or_default(self) -> &'a mut V where V: Default { self.or_insert_with_key(|_| V::default()) }

            pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> &'a mut V {
                match self {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => {
                        let value = default(&entry.key);
                        entry.insert(value)
                    }
                }
            }

            /// Changes the value, if there is one.
            pub fn and_modify<F: FnOnce(&mut V)>(mut self, f: F) -> Self {
                if let Entry::Occupied(entry) = &mut self {
                    f(entry.get_mut());
                }
                self
            }

            pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
                match self {
                    Entry::Occupied(mut entry) => {
                        entry.insert(value);
                        entry
                    }
                    Entry::Vacant(entry) => entry.insert_entry(value),
                }
            }
        }

        impl<'a, K, V> OccupiedEntry<'a, K, V> {
            pub fn key(&self) -> &K { &self.map.at(self.index).0 }
            pub fn get(&self) -> &V { &self.map.at(self.index).1 }
            pub fn get_mut(&mut self) -> &mut V { &mut self.map.at_mut(self.index).1 }
            pub fn into_mut(self) -> &'a mut V { &mut self.map.at_mut(self.index).1 }
            pub fn insert(&mut self, value: V) -> V { core::mem::replace(self.get_mut(), value) }
            pub fn remove(self) -> V { self.remove_entry().1 }
            pub fn remove_entry(self) -> (K, V) { self.map.remove_at(self.index) }
        }

        impl<'a, K, V> VacantEntry<'a, K, V> {
            pub fn key(&self) -> &K { &self.key }
            pub fn into_key(self) -> K { self.key }
            pub fn insert(self, value: V) -> &'a mut V { self.insert_entry(value).into_mut() }

            pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
                OccupiedEntry { index: self.map.insert_at(self.place, (self.key, value)), map: self.map }
            }
        }
    };
}
