use self::ControlFlow::{Break, Continue};

/// Tells a traversal whether to go on or to stop.
#[lang = "control_flow"]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum ControlFlow<B, C = ()> {
    Continue(C),
    Break(B),
}

impl<B, C> ControlFlow<B, C> {
    pub const fn is_break(&self) -> bool {
        matches!(self, Break(_))
    }
    pub const fn is_continue(&self) -> bool {
        matches!(self, Continue(_))
    }

    pub fn break_value(self) -> Option<B> {
        if let Break(value) = self {
            Some(value)
        } else {
            None
        }
    }

    pub fn continue_value(self) -> Option<C> {
        if let Continue(value) = self {
            Some(value)
        } else {
            None
        }
    }

    pub fn map_break<T>(self, f: impl FnOnce(B) -> T) -> ControlFlow<T, C> {
        match self {
            Continue(value) => Continue(value),
            Break(value) => Break(f(value)),
        }
    }

    pub fn map_continue<T>(self, f: impl FnOnce(C) -> T) -> ControlFlow<B, T> {
        match self {
            Continue(value) => Continue(f(value)),
            Break(value) => Break(value),
        }
    }
}

/// What `try_fold` and its kin can stop early with. The `?` operator does not go through it.
#[doc(hidden)]
pub trait Try: Sized {
    type Output;
    fn from_output(output: Self::Output) -> Self;
    /// The value to go on with, or else `self` to stop with.
    fn branch(self) -> Result<Self::Output, Self>;
}

macro_rules! continues_with {
    ($([$($generics:tt)*] $ty:ty, $variant:ident;)*) => {$(
        impl<$($generics)*> Try for $ty {
            type Output = T;
            fn from_output(output: T) -> Self { $variant(output) }
            fn branch(self) -> Result<T, Self> {
                match self {
                    $variant(output) => Ok(output),
                    stop => Err(stop),
                }
            }
        }
    )*};
}

continues_with!([T] Option<T>, Some; [T, E] Result<T, E>, Ok; [B, T] ControlFlow<B, T>, Continue;);
