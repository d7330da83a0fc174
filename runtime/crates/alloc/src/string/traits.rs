//! The standard traits of `String`.

use super::String;
use crate::borrow::{Cow, ToOwned};
use crate::boxed::Box;
use core::borrow::{Borrow, BorrowMut};
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::intrinsics::{is_same_type, transmute_unchecked};
use core::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut};
use core::slice::SliceIndex;
use core::str::pattern::Pattern;

/// Formats a value as `{}` would. Every `Display` type has it.
pub trait ToString {
    fn to_string(&self) -> String;
}

impl<T: fmt::Display + ?Sized> ToString for T {
    #[inline]
    fn to_string(&self) -> String {
        if is_same_type::<T, str>() {
            str::to_owned(unsafe { transmute_unchecked::<&T, &str>(self) })
        } else if is_same_type::<T, &str>() {
            str::to_owned(unsafe { *(self as *const T as *const &str) })
        } else if is_same_type::<T, String>() {
            String::clone(unsafe { &*(self as *const T as *const String) })
        } else {
            format!("{self}")
        }
    }
}

impl Deref for String {
    type Target = str;
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl DerefMut for String {
    fn deref_mut(&mut self) -> &mut str {
        self.as_mut_str()
    }
}

impl<I: SliceIndex<str>> Index<I> for String {
    type Output = I::Output;

    #[track_caller]
    fn index(&self, index: I) -> &I::Output {
        <str as Index<I>>::index(self, index)
    }
}

impl<I: SliceIndex<str>> IndexMut<I> for String {
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        <str as IndexMut<I>>::index_mut(self, index)
    }
}

impl Clone for String {
    fn clone(&self) -> String {
        str::to_owned(self)
    }
    fn clone_from(&mut self, source: &String) {
        self.bytes.clone_from(&source.bytes)
    }
}

impl Default for String {
    fn default() -> String {
        String::new()
    }
}

impl fmt::Display for String {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl fmt::Debug for String {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <str as fmt::Debug>::fmt(self, f)
    }
}

impl fmt::Write for String {
    fn write_str(&mut self, s: &str) -> fmt::Result {
        Ok(self.push_str(s))
    }
    fn write_char(&mut self, c: char) -> fmt::Result {
        Ok(self.push(c))
    }
}

macro_rules! equal_as_text {
    ($($left:ty, $right:ty;)*) => {$(
        impl PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool { <str as PartialEq<str>>::eq(self, other) }
        }
    )*};
}

equal_as_text! {
    String, String;
    String, str;
    String, &str;
    str, String;
    &str, String;
    Cow<'_, str>, str;
    Cow<'_, str>, &str;
    Cow<'_, str>, String;
    str, Cow<'_, str>;
    &str, Cow<'_, str>;
    String, Cow<'_, str>;
}

impl Eq for String {}

impl PartialOrd for String {
    fn partial_cmp(&self, other: &String) -> Option<Ordering> {
        Some(<str as Ord>::cmp(self, other))
    }
}

impl Ord for String {
    fn cmp(&self, other: &String) -> Ordering {
        <str as Ord>::cmp(self, other)
    }
}

impl Hash for String {
    fn hash<H: Hasher>(&self, state: &mut H) {
        str::hash(self, state)
    }
}

impl Add<&str> for String {
    type Output = String;
    fn add(mut self, other: &str) -> String {
        self.push_str(other);
        self
    }
}

impl AddAssign<&str> for String {
    fn add_assign(&mut self, other: &str) {
        self.push_str(other)
    }
}

impl AsRef<str> for String {
    fn as_ref(&self) -> &str {
        self
    }
}

impl AsRef<[u8]> for String {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl AsMut<str> for String {
    fn as_mut(&mut self) -> &mut str {
        self
    }
}

impl Borrow<str> for String {
    fn borrow(&self) -> &str {
        self
    }
}

impl BorrowMut<str> for String {
    fn borrow_mut(&mut self) -> &mut str {
        self
    }
}

impl core::str::FromStr for String {
    type Err = super::ParseError;
    fn from_str(s: &str) -> Result<String, Self::Err> {
        Ok(str::to_owned(s))
    }
}

core::__text_pattern!(&String);

conversions! {
    [] &str => String, |text| str::to_owned(text);
    [] &mut str => String, |text| str::to_owned(text);
    [] &String => String, |text| str::to_owned(text);
    [] Box<str> => String, |text| text.into_string();
    [] Cow<'_, str> => String, |text| text.into_owned();
    [] char => String, |c| str::to_owned(unsafe { c.encode_utf8_unchecked(&mut [0; 4]) });
}

macro_rules! collects {
    ($([$($lifetime:lifetime)?] $Item:ty, |$string:ident, $item:ident| $push:expr;)*) => {$(
        impl<$($lifetime)?> Extend<$Item> for String {
            fn extend<I: IntoIterator<Item = $Item>>(&mut self, iter: I) {
                let $string = self;
                for $item in iter {
                    $push;
                }
            }
        }
        impl<$($lifetime)?> FromIterator<$Item> for String {
            fn from_iter<I: IntoIterator<Item = $Item>>(iter: I) -> String {
                let mut string = String::new();
                <String as Extend<$Item>>::extend(&mut string, iter);
                string
            }
        }
    )*};
}

collects! {
    [] char, |string, c| string.push(c);
    ['a] &'a char, |string, c| string.push(*c);
    ['a] &'a str, |string, text| string.push_str(text);
    [] String, |string, text| string.push_str(&text);
    [] Box<str>, |string, text| string.push_str(&text);
    ['a] Cow<'a, str>, |string, text| string.push_str(&text);
}
