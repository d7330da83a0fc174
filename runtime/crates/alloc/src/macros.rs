/// A `Vec` of the given elements, or of `count` clones with `vec![element; count]`.
#[macro_export]
macro_rules! vec {
    () => { $crate::vec::Vec::new() };
    ($element:expr; $count:expr) => { $crate::vec::from_elem($element, $count) };
    ($($element:expr),+ $(,)?) => { $crate::vec::from_array([$($element),+]) };
}

/// Formats into a new `String`.
#[macro_export]
macro_rules! format {
    ($($argument:tt)*) => { $crate::fmt::format($crate::__format_args!($($argument)*)) };
}

/// Makes a pointer type compare, hash, borrow and print as what it points to.
macro_rules! acts_as_pointee {
    ($Name:ident) => {
        impl<T: ?Sized + PartialEq> PartialEq for $Name<T> {
            fn eq(&self, other: &Self) -> bool {
                T::eq(self, &**other)
            }
        }
        impl<T: ?Sized + Eq> Eq for $Name<T> {}
        impl<T: ?Sized + PartialOrd> PartialOrd for $Name<T> {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                T::partial_cmp(self, &**other)
            }
        }
        impl<T: ?Sized + Ord> Ord for $Name<T> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                T::cmp(self, other)
            }
        }
        impl<T: ?Sized + core::hash::Hash> core::hash::Hash for $Name<T> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                T::hash(self, state)
            }
        }
        impl<T: ?Sized + core::fmt::Display> core::fmt::Display for $Name<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                <T as core::fmt::Display>::fmt(self, f)
            }
        }
        impl<T: ?Sized + core::fmt::Debug> core::fmt::Debug for $Name<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                <T as core::fmt::Debug>::fmt(self, f)
            }
        }
        impl<T: ?Sized> core::fmt::Pointer for $Name<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Pointer::fmt(&self.0, f)
            }
        }
        impl<T: ?Sized> AsRef<T> for $Name<T> {
            fn as_ref(&self) -> &T {
                self
            }
        }
        impl<T: ?Sized> core::borrow::Borrow<T> for $Name<T> {
            fn borrow(&self) -> &T {
                self
            }
        }
        impl<T> From<T> for $Name<T> {
            fn from(value: T) -> Self {
                $Name::new(value)
            }
        }
    };
}

/// Makes a collection compare and hash as the slice in which it keeps its elements.
macro_rules! ordered_as_slice {
    ($Name:ident<$($T:ident),*>) => {
        impl<$($T: Eq),*> Eq for $Name<$($T),*> {}
        impl<$($T: PartialOrd),*> PartialOrd for $Name<$($T),*> {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                PartialOrd::partial_cmp(self.as_slice(), other.as_slice())
            }
        }
        impl<$($T: Ord),*> Ord for $Name<$($T),*> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering { Ord::cmp(self.as_slice(), other.as_slice()) }
        }
        impl<$($T: core::hash::Hash),*> core::hash::Hash for $Name<$($T),*> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) { core::hash::Hash::hash(self.as_slice(), state) }
        }
    };
}

/// Implements `From` for each pair of types.
macro_rules! conversions {
    ($([$($generics:tt)*] $from:ty => $to:ty, |$value:ident| $result:expr;)*) => {$(
        impl<$($generics)*> From<$from> for $to {
            fn from($value: $from) -> Self { $result }
        }
    )*};
}

/// The traits of a collection that has `new`, `as_slice`, `from_vec`, `into_vec`, and `$push` to add an element.
macro_rules! sequence_traits {
    ($Name:ident<T $(: $Bound:ident)?>, $push:ident) => {
        impl<T> Default for $Name<T> {
            fn default() -> Self { $Name::new() }
        }
        impl<T: core::fmt::Debug> core::fmt::Debug for $Name<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Debug::fmt(self.as_slice(), f)
            }
        }
        impl<T $(: $Bound)?> Extend<T> for $Name<T> {
            fn extend<I: IntoIterator<Item = T>>(&mut self, iter: I) {
                for item in iter {
                    self.$push(item);
                }
            }
        }
        impl<'a, T: Copy $(+ $Bound)?> Extend<&'a T> for $Name<T> {
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, iter: I) {
                for item in iter {
                    self.$push(*item);
                }
            }
        }
        impl<T $(: $Bound)?> FromIterator<T> for $Name<T> {
            fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self {
                Self::from_vec(crate::vec::Vec::from_iter(iter))
            }
        }
        impl<T $(: $Bound)?, const N: usize> From<[T; N]> for $Name<T> {
            fn from(array: [T; N]) -> Self { Self::from_vec(crate::vec::from_array(array)) }
        }
        impl<T> IntoIterator for $Name<T> {
            type Item = T;
            type IntoIter = crate::vec::IntoIter<T>;
            fn into_iter(self) -> Self::IntoIter { self.into_vec().into_iter() }
        }
        impl<'a, T> IntoIterator for &'a $Name<T> {
            type Item = &'a T;
            type IntoIter = core::slice::Iter<'a, T>;
            fn into_iter(self) -> Self::IntoIter { self.as_slice().iter() }
        }
    };
}
