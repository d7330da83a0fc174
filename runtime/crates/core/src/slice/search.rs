//! Looking for things in a slice.

use crate::cmp::Ordering;
use crate::intrinsics::{wrapping_add, wrapping_sub};

impl<T> [T] {
    #[must_use]
    pub fn contains(&self, x: &T) -> bool
    where
        T: PartialEq,
    {
        for element in self {
            if *element == *x {
                return true;
            }
        }
        false
    }

    #[must_use]
    pub fn starts_with(&self, needle: &[T]) -> bool
    where
        T: PartialEq,
    {
        needle.len() <= self.len() && unsafe { *super::from_raw_parts(self.as_ptr(), needle.len()) == *needle }
    }

    #[must_use]
    pub fn ends_with(&self, needle: &[T]) -> bool
    where
        T: PartialEq,
    {
        needle.len() <= self.len()
            && unsafe { *self.get_unchecked(wrapping_sub(self.len(), needle.len())..) == *needle }
    }

    /// What follows `prefix`, if the slice starts with it.
    pub fn strip_prefix<P: AsRef<[T]> + ?Sized>(&self, prefix: &P) -> Option<&[T]>
    where
        T: PartialEq,
    {
        let prefix = P::as_ref(prefix);
        if self.starts_with(prefix) {
            Some(unsafe { self.get_unchecked(prefix.len()..) })
        } else {
            None
        }
    }

    /// What comes before `suffix`, if the slice ends with it.
    pub fn strip_suffix<P: AsRef<[T]> + ?Sized>(&self, suffix: &P) -> Option<&[T]>
    where
        T: PartialEq,
    {
        let suffix = P::as_ref(suffix);
        if self.ends_with(suffix) {
            self.get(..wrapping_sub(self.len(), suffix.len()))
        } else {
            None
        }
    }

    /// In a sorted slice, `Ok` with where `x` is, or `Err` with where it would go.
    pub fn binary_search(&self, x: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|element| T::cmp(element, x))
    }

    /// As `binary_search`, where `f` says how an element compares with the one wanted.
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, mut f: F) -> Result<usize, usize> {
        // Finds the last of several equal elements, as Rust's own does today.
        let (mut low, mut high, mut is_found) = (0usize, self.len(), false);
        while low < high {
            let middle = wrapping_add(low, wrapping_sub(high, low) / 2);
            match f(unsafe { &*self.as_ptr().add(middle) }) {
                Ordering::Greater => high = middle,
                order => (low, is_found) = (wrapping_add(middle, 1), order.is_eq()),
            }
        }
        if is_found {
            Ok(wrapping_sub(low, 1))
        } else {
            Err(low)
        }
    }

    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(&'a self, b: &B, mut f: F) -> Result<usize, usize> {
        self.binary_search_by(|element| B::cmp(&f(element), b))
    }

    /// How many elements pass the test, given that all those come first.
    #[must_use]
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut pred: P) -> usize {
        let (Ok(index) | Err(index)) =
            self.binary_search_by(|element| if pred(element) { Ordering::Less } else { Ordering::Greater });
        index
    }

    pub fn is_sorted(&self) -> bool
    where
        T: PartialOrd,
    {
        self.iter().is_sorted()
    }

    pub fn is_sorted_by<'a, F: FnMut(&'a T, &'a T) -> bool>(&'a self, mut compare: F) -> bool {
        self.iter().is_sorted_by(|a, b| compare(*a, *b))
    }

    pub fn is_sorted_by_key<'a, F: FnMut(&'a T) -> K, K: PartialOrd>(&'a self, f: F) -> bool {
        self.iter().is_sorted_by_key(f)
    }
}
