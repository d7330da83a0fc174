//! The traits of tuples of up to twelve elements. `Clone` and `Copy` are built in.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};

macro_rules! tuples {
    ($(($($T:ident $index:tt)+))*) => {$(
        impl<$($T: PartialEq),+> PartialEq for ($($T,)+) {
            fn eq(&self, other: &Self) -> bool { $(self.$index == other.$index)&&+ }
        }
        impl<$($T: Eq),+> Eq for ($($T,)+) {}
        impl<$($T: PartialOrd),+> PartialOrd for ($($T,)+) {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                $(match $T::partial_cmp(&self.$index, &other.$index) {
                    Some(Ordering::Equal) => {}
                    order => return order,
                })+
                Some(Ordering::Equal)
            }
        }
        impl<$($T: Ord),+> Ord for ($($T,)+) {
            fn cmp(&self, other: &Self) -> Ordering {
                $(match $T::cmp(&self.$index, &other.$index) {
                    Ordering::Equal => {}
                    order => return order,
                })+
                Ordering::Equal
            }
        }
        impl<$($T: Default),+> Default for ($($T,)+) {
            fn default() -> Self { ($($T::default(),)+) }
        }
        impl<$($T: Hash),+> Hash for ($($T,)+) {
            fn hash<S: Hasher>(&self, state: &mut S) { $($T::hash(&self.$index, state);)+ }
        }
        impl<$($T: Debug),+> Debug for ($($T,)+) {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_fields("", &[$(fmt::Argument::debug(&self.$index)),+])
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0 B 1)
    (A 0 B 1 C 2)
    (A 0 B 1 C 2 D 3)
    (A 0 B 1 C 2 D 3 E 4)
    (A 0 B 1 C 2 D 3 E 4 F 5)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11)
}

macro_rules! array_conversions {
    ($($len:literal ($($name:ident $T:ident)+))*) => {$(
        impl<T> From<[T; $len]> for ($($T,)+) {
            fn from([$($name),+]: [T; $len]) -> Self { ($($name,)+) }
        }
        impl<T> From<($($T,)+)> for [T; $len] {
            fn from(($($name,)+): ($($T,)+)) -> Self { [$($name),+] }
        }
    )*};
}

array_conversions!(1 (a T) 2 (a T b T) 3 (a T b T c T) 4 (a T b T c T d T));
