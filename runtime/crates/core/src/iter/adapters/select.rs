//! Adapters that leave items out.

use super::Hint;

macro_rules! with_closure {
    ($($Name:ident { $($field:ident: $ty:ty),* })*) => {$(
        #[derive(Clone)]
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<I, F> {
            pub(crate) iter: I,
            pub(crate) f: F,
            $(pub(crate) $field: $ty,)*
        }
    )*};
}

with_closure!(Filter {} FilterMap {} MapWhile {} SkipWhile { is_done: bool } TakeWhile { is_done: bool });

impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for Filter<I, P> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        loop {
            let item = self.iter.next()?;
            if (self.f)(&item) {
                return Some(item);
            }
        }
    }

    fn size_hint(&self) -> Hint {
        (0, self.iter.size_hint().1)
    }
}

impl<I: DoubleEndedIterator, P: FnMut(&I::Item) -> bool> DoubleEndedIterator for Filter<I, P> {
    fn next_back(&mut self) -> Option<I::Item> {
        self.iter.rfind(&mut self.f)
    }
}

impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> Iterator for FilterMap<I, F> {
    type Item = B;

    fn next(&mut self) -> Option<B> {
        loop {
            if let Some(item) = (self.f)(self.iter.next()?) {
                return Some(item);
            }
        }
    }

    fn size_hint(&self) -> Hint {
        (0, self.iter.size_hint().1)
    }
}

impl<B, I: DoubleEndedIterator, F: FnMut(I::Item) -> Option<B>> DoubleEndedIterator for FilterMap<I, F> {
    fn next_back(&mut self) -> Option<B> {
        self.iter.by_ref().rev().find_map(&mut self.f)
    }
}

impl<B, I: Iterator, P: FnMut(I::Item) -> Option<B>> Iterator for MapWhile<I, P> {
    type Item = B;
    fn next(&mut self) -> Option<B> {
        (self.f)(self.iter.next()?)
    }
    fn size_hint(&self) -> Hint {
        (0, self.iter.size_hint().1)
    }
}

impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for SkipWhile<I, P> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        loop {
            let item = self.iter.next()?;
            if self.is_done || !(self.f)(&item) {
                self.is_done = true;
                return Some(item);
            }
        }
    }

    fn size_hint(&self) -> Hint {
        (0, self.iter.size_hint().1)
    }
}

impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for TakeWhile<I, P> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        if self.is_done {
            return None;
        }
        let item = self.iter.next()?;
        self.is_done = !(self.f)(&item);
        if self.is_done {
            None
        } else {
            Some(item)
        }
    }

    fn size_hint(&self) -> Hint {
        (0, if self.is_done { Some(0) } else { self.iter.size_hint().1 })
    }
}

#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Scan<I, St, F> {
    pub(crate) iter: I,
    pub(crate) state: St,
    pub(crate) f: F,
}

impl<B, I: Iterator, St, F: FnMut(&mut St, I::Item) -> Option<B>> Iterator for Scan<I, St, F> {
    type Item = B;
    fn next(&mut self) -> Option<B> {
        (self.f)(&mut self.state, self.iter.next()?)
    }
    fn size_hint(&self) -> Hint {
        (0, self.iter.size_hint().1)
    }
}

#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Skip<I> {
    pub(crate) iter: I,
    pub(crate) n: usize,
}

impl<I: Iterator> Iterator for Skip<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            self.iter.next()
        } else {
            self.iter.nth(crate::mem::replace(&mut self.n, 0))
        }
    }

    fn size_hint(&self) -> Hint {
        let (lower, upper) = self.iter.size_hint();
        (lower.saturating_sub(self.n), upper.map(|upper| upper.saturating_sub(self.n)))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Skip<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if self.iter.len() > self.n {
            self.iter.next_back()
        } else {
            None
        }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Skip<I> {}

#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Take<I> {
    pub(crate) iter: I,
    pub(crate) n: usize,
}

impl<I: Iterator> Iterator for Take<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.n = self.n.checked_sub(1)?;
        self.iter.next()
    }

    fn size_hint(&self) -> Hint {
        let (lower, upper) = self.iter.size_hint();
        (lower.min(self.n), Some(upper.unwrap_or(self.n).min(self.n)))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Take<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        let excess = self.iter.len().saturating_sub(self.n);
        self.n = self.n.checked_sub(1)?;
        self.iter.nth_back(excess)
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Take<I> {}

#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct StepBy<I> {
    pub(crate) iter: I,
    /// How many items lie between two that are kept.
    pub(crate) gap: usize,
    pub(crate) has_started: bool,
}

impl<I> StepBy<I> {
    /// How many items come before the next one that is kept.
    fn lead(&self) -> usize {
        if self.has_started {
            self.gap
        } else {
            0
        }
    }

    fn kept(&self, len: usize) -> usize {
        len.saturating_sub(self.lead()).div_ceil(self.gap + 1)
    }
}

impl<I: Iterator> Iterator for StepBy<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        let lead = self.lead();
        self.has_started = true;
        self.iter.nth(lead)
    }

    fn size_hint(&self) -> Hint {
        let (lower, upper) = self.iter.size_hint();
        (self.kept(lower), upper.map(|upper| self.kept(upper)))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for StepBy<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        let after_next = self.iter.len().checked_sub(self.lead() + 1)?;
        self.iter.nth_back(after_next % (self.gap + 1))
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for StepBy<I> {}

opaque_debug!(Filter<I, P> FilterMap<I, F> MapWhile<I, P> SkipWhile<I, P> TakeWhile<I, P> Scan<I, St, F>);
