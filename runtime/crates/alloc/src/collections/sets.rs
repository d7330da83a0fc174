//! What both kinds of set have, since both are a map whose values are `()`.

macro_rules! set_api {
    ($Set:ident<T $(, $S:ident: $Hasher:ident)?>, T: $($Key:ident)&+) => {
        pub type Iter<'a, T> = super::entries::Keys<'a, T, ()>;
        pub type IntoIter<T> = super::entries::IntoKeys<T, ()>;

        impl<T $(, $S)?> $Set<T $(, $S)?> {
            #[must_use]
            pub const fn len(&self) -> usize { self.map.len() }
            #[must_use]
            pub const fn is_empty(&self) -> bool { self.map.is_empty() }
            pub fn iter(&self) -> Iter<'_, T> { self.map.keys() }
            pub fn clear(&mut self) { self.map.clear() }
            /// Keeps the values that pass the test.
            pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut f: F) { self.map.retain(|value, _| f(value)) }
        }

        impl<T: $($Key+)+ $(, $S: $Hasher)?> $Set<T $(, $S)?> {
            pub fn contains<Q: ?Sized $(+ $Key)+>(&self, value: &Q) -> bool where T: Borrow<Q> {
                self.map.contains_key(value)
            }
            pub fn get<Q: ?Sized $(+ $Key)+>(&self, value: &Q) -> Option<&T> where T: Borrow<Q> {
                Some(self.map.get_key_value(value)?.0)
            }
            /// Adds a value, and says whether it is new.
            pub fn insert(&mut self, value: T) -> bool { self.map.insert(value, ()).is_none() }
            /// Removes a value, and says whether it was there.
            pub fn remove<Q: ?Sized $(+ $Key)+>(&mut self, value: &Q) -> bool where T: Borrow<Q> {
                self.take(value).is_some()
            }
            pub fn take<Q: ?Sized $(+ $Key)+>(&mut self, value: &Q) -> Option<T> where T: Borrow<Q> {
                Some(self.map.remove_entry(value)?.0)
            }

            /// Adds a value, and gives back the equal one that was there.
            pub fn replace(&mut self, value: T) -> Option<T> {
                let old = self.take::<T>(&value);
                self.insert(value);
                old
            }

            /// The values that are not also in `other`.
            pub fn difference<'a>(&'a self, other: &'a Self) -> Filtered<'a, T $(, $S)?> {
                Filtered(self.iter(), other, false)
            }
            /// The values that are also in `other`.
            pub fn intersection<'a>(&'a self, other: &'a Self) -> Filtered<'a, T $(, $S)?> {
                Filtered(self.iter(), other, true)
            }
            pub fn is_disjoint(&self, other: &Self) -> bool { self.intersection(other).next().is_none() }
            pub fn is_subset(&self, other: &Self) -> bool { self.difference(other).next().is_none() }
            pub fn is_superset(&self, other: &Self) -> bool { other.is_subset(self) }
        }

        /// The values of one set that are, or are not, in another.
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct Filtered<'a, T $(, $S)?>(Iter<'a, T>, &'a $Set<T $(, $S)?>, bool);

        pub use self::{Filtered as Difference, Filtered as Intersection};

        impl<'a, T: $($Key+)+ $(, $S: $Hasher)?> Iterator for Filtered<'a, T $(, $S)?> {
            type Item = &'a T;
            fn next(&mut self) -> Option<&'a T> {
                let (other, is_wanted) = (self.1, self.2);
                self.0.find(|value| other.contains::<T>(value) == is_wanted)
            }
        }

        impl<T $(, $S)?> Clone for Filtered<'_, T $(, $S)?> {
            fn clone(&self) -> Self { Filtered(self.0.clone(), self.1, self.2) }
        }

        impl<T: $($Key+)+ fmt::Debug $(, $S: $Hasher)?> fmt::Debug for Filtered<'_, T $(, $S)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_list().entries(self.clone()).finish() }
        }

        impl<T: fmt::Debug $(, $S)?> fmt::Debug for $Set<T $(, $S)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_set().entries(self.iter()).finish() }
        }

        impl<T $(, $S: Default)?> Default for $Set<T $(, $S)?> {
            fn default() -> Self { $Set { map: Default::default() } }
        }

        impl<T: $($Key+)+ $(, $S: $Hasher)?> Extend<T> for $Set<T $(, $S)?> {
            fn extend<I: IntoIterator<Item = T>>(&mut self, iter: I) {
                for value in iter {
                    self.insert(value);
                }
            }
        }

        impl<'a, T: $($Key+)+ Copy $(, $S: $Hasher)?> Extend<&'a T> for $Set<T $(, $S)?> {
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, iter: I) {
                <Self as Extend<T>>::extend(self, iter.into_iter().copied())
            }
        }

        impl<T: $($Key+)+ $(, $S: $Hasher + Default)?> FromIterator<T> for $Set<T $(, $S)?> {
            fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self {
                let mut set = Self::default();
                <Self as Extend<T>>::extend(&mut set, iter);
                set
            }
        }

        impl<T: $($Key+)+, const N: usize> From<[T; N]> for $Set<T> {
            fn from(values: [T; N]) -> Self { Self::from_iter(values) }
        }

        impl<T $(, $S)?> IntoIterator for $Set<T $(, $S)?> {
            type Item = T;
            type IntoIter = IntoIter<T>;
            fn into_iter(self) -> IntoIter<T> { self.map.into_keys() }
        }

        impl<'a, T $(, $S)?> IntoIterator for &'a $Set<T $(, $S)?> {
            type Item = &'a T;
            type IntoIter = Iter<'a, T>;
            fn into_iter(self) -> Iter<'a, T> { self.iter() }
        }

        set_operator!(BitOr bitor union [T: $($Key+)+ Clone $(, $S: $Hasher + Default)?] $Set<T $(, $S)?>);
        set_operator!(BitAnd bitand intersection [T: $($Key+)+ Clone $(, $S: $Hasher + Default)?] $Set<T $(, $S)?>);
        set_operator!(BitXor bitxor symmetric_difference
            [T: $($Key+)+ Clone $(, $S: $Hasher + Default)?] $Set<T $(, $S)?>);
        set_operator!(Sub sub difference [T: $($Key+)+ Clone $(, $S: $Hasher + Default)?] $Set<T $(, $S)?>);
    };
}

macro_rules! set_operator {
    ($Op:ident $op:ident $method:ident [$($generics:tt)*] $Set:ty) => {
        impl<$($generics)*> core::ops::$Op<&$Set> for &$Set {
            type Output = $Set;
            fn $op(self, rhs: &$Set) -> $Set { self.$method(rhs).cloned().collect() }
        }
    };
}
