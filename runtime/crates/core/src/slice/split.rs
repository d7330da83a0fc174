//! A slice in pieces, cut where a test says.

use super::chunks::Rest;
use crate::marker::PhantomData;

/// The state of every kind of split.
struct Pieces<T, P> {
    rest: Rest<T>,
    is_separator: P,
    /// The most pieces still to give, the last of which is all the rest.
    limit: usize,
}

impl<T, P: FnMut(&T) -> bool> Pieces<T, P> {
    fn next<'a>(&mut self, from_back: bool, is_inclusive: bool) -> Option<&'a mut [T]> {
        self.limit = self.limit.checked_sub(1)?;
        if is_inclusive && self.rest.len() == 0 {
            return None;
        }
        // From the back, an inclusive piece's own separator is the first thing met.
        let own = (is_inclusive && from_back) as usize;
        let (mut elements, test) = (self.rest.get().iter(), &mut self.is_separator);
        let found = match (self.limit, from_back) {
            (0, _) => None,
            (_, true) => elements.rev().skip(own).position(test),
            (_, false) => elements.position(test),
        };
        let Some(count) = found else {
            self.limit = 0;
            return Some(self.rest.take(self.rest.len(), false));
        };
        let piece = self.rest.take(count + is_inclusive as usize, from_back);
        self.rest.take(!is_inclusive as usize, from_back);
        Some(piece)
    }
}

macro_rules! splits {
    ($(
        $(#[$doc:meta])*
        $method:ident($($n:ident)?) $Name:ident $from_back:literal $is_inclusive:literal $($mut:ident)?;
    )*) => {$(
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<'a, T: 'a, P>(Pieces<T, P>, PhantomData<&'a $($mut)? T>);

        impl<T> [T] {
            $(#[$doc])*
            pub fn $method<F: FnMut(&T) -> bool>(&$($mut)? self, $($n: usize,)? pred: F) -> $Name<'_, T, F> {
                $Name(Pieces { rest: Rest(self), is_separator: pred, limit: usize::MAX $(& $n)? }, PhantomData)
            }
        }

        impl<'a, T, P: FnMut(&T) -> bool> Iterator for $Name<'a, T, P> {
            type Item = &'a $($mut)? [T];
            fn next(&mut self) -> Option<Self::Item> { Some(self.0.next($from_back, $is_inclusive)?) }
        }
    )*};
}

splits! {
    /// The pieces between elements that pass the test.
    split() Split false false;
    split_mut() SplitMut false false mut;
    /// As `split`, with each separator kept at the end of its piece.
    split_inclusive() SplitInclusive false true;
    split_inclusive_mut() SplitInclusiveMut false true mut;
    /// As `split`, from the back.
    rsplit() RSplit true false;
    rsplit_mut() RSplitMut true false mut;
    /// As `split`, into at most `n` pieces.
    splitn(n) SplitN false false;
    splitn_mut(n) SplitNMut false false mut;
    rsplitn(n) RSplitN true false;
    rsplitn_mut(n) RSplitNMut true false mut;
}

macro_rules! reversible {
    ($($Name:ident $from_back:literal $is_inclusive:literal,)*) => {$(
        impl<T, P: FnMut(&T) -> bool> DoubleEndedIterator for $Name<'_, T, P> {
            fn next_back(&mut self) -> Option<Self::Item> { Some(self.0.next($from_back, $is_inclusive)?) }
        }
    )*};
}

reversible! {
    Split true false,
    SplitMut true false,
    SplitInclusive true true,
    SplitInclusiveMut true true,
    RSplit false false,
    RSplitMut false false,
}

impl<T, P: Clone> Clone for Split<'_, T, P> {
    fn clone(&self) -> Self {
        Split(
            Pieces { rest: self.0.rest.clone(), is_separator: self.0.is_separator.clone(), limit: self.0.limit },
            PhantomData,
        )
    }
}

macro_rules! runs {
    ($($method:ident $Name:ident $($mut:ident)?;)*) => {$(
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<'a, T: 'a, P>(Rest<T>, P, PhantomData<&'a $($mut)? T>);

        impl<T> [T] {
            /// The longest runs in which each element and the next pass the test.
            pub const fn $method<F: FnMut(&T, &T) -> bool>(&$($mut)? self, pred: F) -> $Name<'_, T, F> {
                $Name(Rest(self), pred, PhantomData)
            }
        }

        impl<'a, T, P: FnMut(&T, &T) -> bool> Iterator for $Name<'a, T, P> {
            type Item = &'a $($mut)? [T];
            fn next(&mut self) -> Option<Self::Item> {
                let joined = self.0.get().windows(2).take_while(|pair| (self.1)(&pair[0], &pair[1])).count();
                if self.0.len() == 0 { None } else { Some(self.0.take(joined + 1, false)) }
            }
        }

        impl<T, P: FnMut(&T, &T) -> bool> DoubleEndedIterator for $Name<'_, T, P> {
            fn next_back(&mut self) -> Option<Self::Item> {
                let joined = self.0.get().windows(2).rev().take_while(|pair| (self.1)(&pair[0], &pair[1])).count();
                if self.0.len() == 0 { None } else { Some(self.0.take(joined + 1, true)) }
            }
        }
    )*};
}

runs!(chunk_by ChunkBy; chunk_by_mut ChunkByMut mut;);

opaque_debug!(Split<'a, T, P>);
