//! Iterators that take elements out of a `Vec`, and mend it when they are dropped.

use super::{IntoIter, Vec};
use core::fmt;
use core::marker::PhantomData;
use core::ops::{Range, RangeBounds};
use core::ptr::NonNull;

impl<T> Vec<T> {
    /// Removes a range, and gives its elements.
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let (len, gap) = (self.len, core::slice::resolve_range(range, self.len));
        // If the iterator is leaked, so are the elements from the range on.
        self.len = gap.start;
        let items = unsafe { IntoIter::over(self.slot(gap.start), gap.len()) };
        Drain { items, gap, len, vec: NonNull::from_mut(self), borrow: PhantomData }
    }

    /// As `drain`, and puts `replace_with` in the range's place once the iterator is dropped.
    #[track_caller]
    pub fn splice<R: RangeBounds<usize>, I: IntoIterator<Item = T>>(
        &mut self,
        range: R,
        replace_with: I,
    ) -> Splice<'_, I::IntoIter> {
        Splice(self.drain(range), replace_with.into_iter())
    }

    /// Removes and gives the elements in a range that pass the test, for as far as the iterator is run.
    #[track_caller]
    pub fn extract_if<F: FnMut(&mut T) -> bool, R: RangeBounds<usize>>(
        &mut self,
        range: R,
        filter: F,
    ) -> ExtractIf<'_, T, F> {
        ExtractIf { unseen: core::slice::resolve_range(range, self.len), vec: self, filter }
    }
}

pub struct Drain<'a, T: 'a> {
    items: IntoIter<T>,
    gap: Range<usize>,
    len: usize,
    vec: NonNull<Vec<T>>,
    borrow: PhantomData<&'a T>,
}

impl<T> Drain<'_, T> {
    pub fn as_slice(&self) -> &[T] {
        self.items.as_slice()
    }

    /// Drops what is left, and closes the gap. Doing it again changes nothing.
    fn finish(&mut self) -> &mut Vec<T> {
        drop(core::mem::take(&mut self.items));
        let vec = unsafe { self.vec.as_mut() };
        if self.len != usize::MAX {
            vec.len = core::mem::replace(&mut self.len, usize::MAX);
            unsafe { vec.close_gap(self.gap.start, self.gap.len()) };
        }
        vec
    }
}

impl<T> Iterator for Drain<'_, T> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        self.items.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

impl<T> DoubleEndedIterator for Drain<'_, T> {
    fn next_back(&mut self) -> Option<T> {
        self.items.next_back()
    }
}

impl<T> ExactSizeIterator for Drain<'_, T> {}

impl<T: fmt::Debug> fmt::Debug for Drain<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Drain").field(&self.as_slice()).finish()
    }
}

impl<T> Drop for Drain<'_, T> {
    fn drop(&mut self) {
        self.finish();
    }
}

pub struct Splice<'a, I: Iterator + 'a>(Drain<'a, I::Item>, I);

core::__mapped_iterator!(exact ['a, I: Iterator] Splice<'a, I>, I::Item, |item| item);

impl<I: Iterator> Drop for Splice<'_, I> {
    fn drop(&mut self) {
        let at = self.0.gap.start;
        let vec = self.0.finish();
        let old_len = vec.len;
        vec.extend(&mut self.1);
        vec[at..].rotate_left(old_len - at);
    }
}

#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, T, F> {
    vec: &'a mut Vec<T>,
    unseen: Range<usize>,
    filter: F,
}

impl<T, F: FnMut(&mut T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let index = self.unseen.find(|index| (self.filter)(&mut self.vec[*index]))?;
        self.unseen = index..self.unseen.end - 1;
        Some(self.vec.remove(index))
    }
}
