//! Iterators made from nothing.

use super::{Chain, Zip};

at_most_one! {
    Empty[T] T;
    #[derive(Clone)]
    Once[T] T;
}

impl<T> Clone for Empty<T> {
    fn clone(&self) -> Self {
        Empty(None)
    }
}

pub const fn empty<T>() -> Empty<T> {
    Empty(None)
}

pub fn once<T>(value: T) -> Once<T> {
    Once(Some(value))
}

pub fn zip<A: IntoIterator, B: IntoIterator>(a: A, b: B) -> Zip<A::IntoIter, B::IntoIter> {
    a.into_iter().zip(b)
}

pub fn chain<A: IntoIterator, B: IntoIterator<Item = A::Item>>(a: A, b: B) -> Chain<A::IntoIter, B::IntoIter> {
    a.into_iter().chain(b)
}

/// One item, made when it is asked for.
pub fn once_with<A, F: FnOnce() -> A>(make: F) -> OnceWith<F> {
    OnceWith(Some(make))
}

#[derive(Clone)]
pub struct OnceWith<F>(Option<F>);

impl<A, F: FnOnce() -> A> Iterator for OnceWith<F> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        Some(self.0.take()?())
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.iter().size_hint()
    }
}

/// Clones of a value, for ever.
pub fn repeat<T: Clone>(elt: T) -> Repeat<T> {
    Repeat(elt)
}

#[derive(Clone)]
pub struct Repeat<A>(A);

impl<A: Clone> Iterator for Repeat<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        Some(self.0.clone())
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<A: Clone> DoubleEndedIterator for Repeat<A> {
    fn next_back(&mut self) -> Option<A> {
        self.next()
    }
}

/// A value `count` times.
pub fn repeat_n<T: Clone>(element: T, count: usize) -> RepeatN<T> {
    RepeatN { element: if count == 0 { None } else { Some(element) }, count }
}

#[derive(Clone)]
pub struct RepeatN<A> {
    element: Option<A>,
    count: usize,
}

impl<A: Clone> Iterator for RepeatN<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        self.count = self.count.checked_sub(1)?;
        if self.count == 0 {
            self.element.take()
        } else {
            self.element.clone()
        }
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.count, Some(self.count))
    }
}

impl<A: Clone> DoubleEndedIterator for RepeatN<A> {
    fn next_back(&mut self) -> Option<A> {
        self.next()
    }
}

impl<A: Clone> ExactSizeIterator for RepeatN<A> {}

/// The results of calling a function, for ever.
pub fn repeat_with<A, F: FnMut() -> A>(repeater: F) -> RepeatWith<F> {
    RepeatWith(repeater)
}

#[derive(Clone)]
pub struct RepeatWith<F>(F);

impl<A, F: FnMut() -> A> Iterator for RepeatWith<F> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        Some((self.0)())
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

/// An iterator whose `next` calls `f`.
pub fn from_fn<T, F: FnMut() -> Option<T>>(f: F) -> FromFn<F> {
    FromFn(f)
}

#[derive(Clone)]
pub struct FromFn<F>(F);

impl<T, F: FnMut() -> Option<T>> Iterator for FromFn<F> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        (self.0)()
    }
}

/// Items that are each made from the one before.
pub fn successors<T, F: FnMut(&T) -> Option<T>>(first: Option<T>, succ: F) -> Successors<T, F> {
    Successors(first, succ)
}

#[derive(Clone)]
pub struct Successors<T, F>(Option<T>, F);

impl<T, F: FnMut(&T) -> Option<T>> Iterator for Successors<T, F> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        let item = self.0.take()?;
        self.0 = (self.1)(&item);
        Some(item)
    }
}

opaque_debug!(OnceWith<F> Repeat<A> RepeatN<A> RepeatWith<F> FromFn<F> Successors<T, F>);
