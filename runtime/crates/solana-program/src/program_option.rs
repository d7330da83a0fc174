//! An `Option` with a C layout.

use std::mem;

/// An optional value, as token accounts store one.
#[repr(C)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum COption<T> {
    None,
    Some(T),
}

impl<T> COption<T> {
    pub fn is_some(&self) -> bool {
        matches!(self, Self::Some(_))
    }

    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    pub fn contains<U: PartialEq<T>>(&self, other: &U) -> bool {
        matches!(self, Self::Some(value) if *other == *value)
    }

    pub fn as_ref(&self) -> COption<&T> {
        match self {
            Self::Some(value) => COption::Some(value),
            Self::None => COption::None,
        }
    }

    pub fn as_mut(&mut self) -> COption<&mut T> {
        match self {
            Self::Some(value) => COption::Some(value),
            Self::None => COption::None,
        }
    }

    #[track_caller]
    pub fn expect(self, message: &str) -> T {
        self.option().expect(message)
    }

    #[track_caller]
    pub fn unwrap(self) -> T {
        self.expect("called `COption::unwrap()` on a `COption::None` value")
    }

    pub fn unwrap_or(self, default: T) -> T {
        self.option().unwrap_or(default)
    }

    pub fn unwrap_or_else<F: FnOnce() -> T>(self, default: F) -> T {
        self.option().unwrap_or_else(default)
    }

    pub fn unwrap_or_default(self) -> T
    where
        T: Default,
    {
        self.option().unwrap_or_default()
    }

    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> COption<U> {
        self.option().map(f).into()
    }

    pub fn map_or<U, F: FnOnce(T) -> U>(self, default: U, f: F) -> U {
        self.option().map_or(default, f)
    }

    pub fn map_or_else<U, D: FnOnce() -> U, F: FnOnce(T) -> U>(self, default: D, f: F) -> U {
        self.option().map_or_else(default, f)
    }

    pub fn ok_or<E>(self, error: E) -> Result<T, E> {
        self.option().ok_or(error)
    }

    pub fn ok_or_else<E, F: FnOnce() -> E>(self, error: F) -> Result<T, E> {
        self.option().ok_or_else(error)
    }

    pub fn and<U>(self, other: COption<U>) -> COption<U> {
        self.and_then(|_| other)
    }

    pub fn and_then<U, F: FnOnce(T) -> COption<U>>(self, f: F) -> COption<U> {
        self.map_or(COption::None, f)
    }

    pub fn filter<P: FnOnce(&T) -> bool>(self, predicate: P) -> Self {
        Self::from(self.option().filter(predicate))
    }

    pub fn or(self, other: Self) -> Self {
        self.map_or(other, Self::Some)
    }

    pub fn or_else<F: FnOnce() -> Self>(self, other: F) -> Self {
        self.map_or_else(other, Self::Some)
    }

    pub fn replace(&mut self, value: T) -> Self {
        mem::replace(self, Self::Some(value))
    }

    fn option(self) -> Option<T> {
        match self {
            Self::Some(value) => Some(value),
            Self::None => None,
        }
    }
}

impl<T: Clone> COption<&T> {
    pub fn cloned(self) -> COption<T> {
        self.map(T::clone)
    }

    pub fn copied(self) -> COption<T>
    where
        T: Copy,
    {
        self.cloned()
    }
}

impl<T> Default for COption<T> {
    fn default() -> Self {
        Self::None
    }
}

impl<T> From<T> for COption<T> {
    fn from(value: T) -> Self {
        Self::Some(value)
    }
}

impl<T> From<Option<T>> for COption<T> {
    fn from(option: Option<T>) -> Self {
        match option {
            Some(value) => Self::Some(value),
            None => Self::None,
        }
    }
}

impl<T> From<COption<T>> for Option<T> {
    fn from(option: COption<T>) -> Self {
        option.option()
    }
}
