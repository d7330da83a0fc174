//! Making one value of an iterator's items.

/// A collection that `collect` can build.
pub trait FromIterator<A>: Sized {
    fn from_iter<T: IntoIterator<Item = A>>(iter: T) -> Self;
}

/// A collection that can take an iterator's items.
pub trait Extend<A> {
    fn extend<T: IntoIterator<Item = A>>(&mut self, iter: T);

    #[doc(hidden)]
    fn extend_one(&mut self, item: A) {
        self.extend(Some(item))
    }
}

/// A type that `sum` can give.
pub trait Sum<A = Self>: Sized {
    fn sum<I: Iterator<Item = A>>(iter: I) -> Self;
}

/// A type that `product` can give.
pub trait Product<A = Self>: Sized {
    fn product<I: Iterator<Item = A>>(iter: I) -> Self;
}

macro_rules! accumulate {
    ($Trait:ident $method:ident $operator:tt $start:literal: $($ty:ident)*) => {$(
        impl $Trait for $ty {
            #[track_caller]
            fn $method<I: Iterator<Item = $ty>>(mut iter: I) -> $ty {
                let mut total: $ty = $start;
                while let Some(item) = iter.next() {
                    total $operator item;
                }
                total
            }
        }
        impl<'a> $Trait<&'a $ty> for $ty {
            #[track_caller]
            fn $method<I: Iterator<Item = &'a $ty>>(mut iter: I) -> $ty {
                let mut total: $ty = $start;
                while let Some(item) = iter.next() {
                    total $operator *item;
                }
                total
            }
        }
    )*};
}

accumulate!(Sum sum += 0: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
accumulate!(Product product *= 1: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
accumulate!(Sum sum += -0.0: f32 f64);
accumulate!(Product product *= 1.0: f32 f64);

impl FromIterator<()> for () {
    fn from_iter<I: IntoIterator<Item = ()>>(iter: I) {
        for () in iter {}
    }
}

impl Extend<()> for () {
    fn extend<I: IntoIterator<Item = ()>>(&mut self, iter: I) {
        for () in iter {}
    }
}

macro_rules! unzipping {
    ($(($($Item:ident $Into:ident $index:tt)+))*) => {$(
        impl<$($Item, $Into: Extend<$Item>),+> Extend<($($Item,)+)> for ($($Into,)+) {
            fn extend<I: IntoIterator<Item = ($($Item,)+)>>(&mut self, iter: I) {
                for item in iter {
                    $(self.$index.extend_one(item.$index);)+
                }
            }
        }
        impl<$($Item, $Into: Default + Extend<$Item>),+> FromIterator<($($Item,)+)> for ($($Into,)+) {
            fn from_iter<I: IntoIterator<Item = ($($Item,)+)>>(iter: I) -> Self {
                let mut collections = ($($Into::default(),)+);
                <Self as Extend<($($Item,)+)>>::extend(&mut collections, iter);
                collections
            }
        }
    )*};
}

unzipping!((A IntoA 0 B IntoB 1) (A IntoA 0 B IntoB 1 C IntoC 2));

/// The `Ok` values of an iterator up to its first error, which it puts aside.
pub struct UntilError<'a, I, E> {
    iter: I,
    error: &'a mut Option<E>,
}

impl<T, E, I: Iterator<Item = Result<T, E>>> Iterator for UntilError<'_, I, E> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.error.is_some() {
            return None;
        }
        match self.iter.next()? {
            Ok(value) => Some(value),
            Err(error) => {
                *self.error = Some(error);
                None
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.iter.size_hint().1)
    }
}

/// Lets `f` consume the values, and gives its result unless an error came up.
pub fn try_process<T, E, I, U>(iter: I, f: impl FnOnce(UntilError<'_, I, E>) -> U) -> Result<U, E>
where
    I: Iterator<Item = Result<T, E>>,
{
    let mut error = None;
    let value = f(UntilError { iter, error: &mut error });
    match error {
        None => Ok(value),
        Some(error) => Err(error),
    }
}
