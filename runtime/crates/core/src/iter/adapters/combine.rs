//! Adapters that join sequences.

use super::transform::{hint_of, take_or_clear};
use super::{Hint, Map};
use crate::fmt;

pub(super) fn add_hints(a: Hint, b: Hint) -> Hint {
    (a.0.saturating_add(b.0), a.1.zip(b.1).and_then(|(a, b)| a.checked_add(b)))
}

#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Chain<A, B> {
    pub(crate) a: Option<A>,
    pub(crate) b: B,
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Chain<A, B> {
    type Item = A::Item;

    fn next(&mut self) -> Option<A::Item> {
        match take_or_clear(&mut self.a, A::next) {
            None => self.b.next(),
            item => item,
        }
    }

    fn size_hint(&self) -> Hint {
        add_hints(hint_of(&self.a), self.b.size_hint())
    }
}

impl<A: DoubleEndedIterator, B: DoubleEndedIterator<Item = A::Item>> DoubleEndedIterator for Chain<A, B> {
    fn next_back(&mut self) -> Option<A::Item> {
        match self.b.next_back() {
            None => self.a.as_mut()?.next_back(),
            item => item,
        }
    }
}

#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Zip<A, B> {
    pub(crate) a: A,
    pub(crate) b: B,
}

impl<A: Iterator, B: Iterator> Iterator for Zip<A, B> {
    type Item = (A::Item, B::Item);

    fn next(&mut self) -> Option<(A::Item, B::Item)> {
        Some((self.a.next()?, self.b.next()?))
    }

    fn size_hint(&self) -> Hint {
        let (a, b) = (self.a.size_hint(), self.b.size_hint());
        let upper = match (a.1, b.1) {
            (Some(a), Some(b)) => Some(a.min(b)),
            (a, b) => a.or(b),
        };
        (a.0.min(b.0), upper)
    }
}

impl<A, B> DoubleEndedIterator for Zip<A, B>
where
    A: DoubleEndedIterator + ExactSizeIterator,
    B: DoubleEndedIterator + ExactSizeIterator,
{
    fn next_back(&mut self) -> Option<(A::Item, B::Item)> {
        let (a, b) = (self.a.len(), self.b.len());
        Some((self.a.nth_back(a.saturating_sub(b))?, self.b.nth_back(b.saturating_sub(a))?))
    }
}

impl<A: ExactSizeIterator, B: ExactSizeIterator> ExactSizeIterator for Zip<A, B> {}

#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Cycle<I> {
    pub(crate) orig: I,
    pub(crate) iter: I,
}

impl<I: Clone + Iterator> Iterator for Cycle<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.iter.next().or_else(|| {
            self.iter = self.orig.clone();
            self.iter.next()
        })
    }

    fn size_hint(&self) -> Hint {
        match self.orig.size_hint() {
            (0, Some(0)) => (0, Some(0)),
            (0, _) => (0, None),
            _ => (usize::MAX, None),
        }
    }
}

/// The state of `Flatten` and `FlatMap`: the outer iterator, and the inner ones that are open at each end.
#[derive(Clone)]
pub(crate) struct Flattened<I, U> {
    outer: Option<I>,
    front: Option<U>,
    back: Option<U>,
}

impl<I, U> Flattened<I, U> {
    pub(crate) fn new(outer: I) -> Self {
        Flattened { outer: Some(outer), front: None, back: None }
    }
}

impl<I: Iterator, U: Iterator> Flattened<I, U>
where
    I::Item: IntoIterator<IntoIter = U>,
{
    fn next(&mut self) -> Option<U::Item> {
        loop {
            if let Some(item) = take_or_clear(&mut self.front, U::next) {
                return Some(item);
            }
            match take_or_clear(&mut self.outer, I::next) {
                Some(inner) => self.front = Some(inner.into_iter()),
                None => return take_or_clear(&mut self.back, U::next),
            }
        }
    }

    fn next_back(&mut self) -> Option<U::Item>
    where
        I: DoubleEndedIterator,
        U: DoubleEndedIterator,
    {
        loop {
            if let Some(item) = take_or_clear(&mut self.back, U::next_back) {
                return Some(item);
            }
            match take_or_clear(&mut self.outer, I::next_back) {
                Some(inner) => self.back = Some(inner.into_iter()),
                None => return take_or_clear(&mut self.front, U::next_back),
            }
        }
    }

    fn size_hint(&self) -> Hint {
        let open = add_hints(hint_of(&self.front), hint_of(&self.back));
        if let (_, Some(0)) = hint_of(&self.outer) {
            open
        } else {
            (open.0, None)
        }
    }
}

#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Flatten<I: Iterator>(pub(crate) Flattened<I, <I::Item as IntoIterator>::IntoIter>)
where
    I::Item: IntoIterator;

impl<I: Iterator> Iterator for Flatten<I>
where
    I::Item: IntoIterator,
{
    type Item = <I::Item as IntoIterator>::Item;
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
    fn size_hint(&self) -> Hint {
        self.0.size_hint()
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Flatten<I>
where
    I::Item: IntoIterator,
    <I::Item as IntoIterator>::IntoIter: DoubleEndedIterator,
{
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl<I: Iterator + Clone> Clone for Flatten<I>
where
    I::Item: IntoIterator,
    <I::Item as IntoIterator>::IntoIter: Clone,
{
    fn clone(&self) -> Self {
        Flatten(self.0.clone())
    }
}

#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct FlatMap<I, U: IntoIterator, F>(pub(crate) Flattened<Map<I, F>, U::IntoIter>);

impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> Iterator for FlatMap<I, U, F> {
    type Item = U::Item;
    fn next(&mut self) -> Option<U::Item> {
        self.0.next()
    }
    fn size_hint(&self) -> Hint {
        self.0.size_hint()
    }
}

impl<I: DoubleEndedIterator, U: IntoIterator, F: FnMut(I::Item) -> U> DoubleEndedIterator for FlatMap<I, U, F>
where
    U::IntoIter: DoubleEndedIterator,
{
    fn next_back(&mut self) -> Option<U::Item> {
        self.0.next_back()
    }
}

impl<I: Clone, U: IntoIterator, F: Clone> Clone for FlatMap<I, U, F>
where
    U::IntoIter: Clone,
{
    fn clone(&self) -> Self {
        FlatMap(self.0.clone())
    }
}

impl<I: Iterator> fmt::Debug for Flatten<I>
where
    I::Item: IntoIterator,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Flatten { .. }")
    }
}

impl<I, U: IntoIterator, F> fmt::Debug for FlatMap<I, U, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("FlatMap { .. }")
    }
}
