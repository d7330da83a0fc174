//! The standard macros. Those with `#[builtin_macro]` are written in the compiler.

/// Checks a format string against its arguments, and gives them as `fmt::Arguments` without allocating.
#[builtin_macro]
#[macro_export]
macro_rules! format_args {
    () => {};
}

/// Logs a message and fails the transaction.
#[builtin_macro]
#[macro_export]
macro_rules! panic {
    () => {};
}

/// Panics, to mark code that should never run.
#[builtin_macro]
#[macro_export]
macro_rules! unreachable {
    () => {};
}

/// Panics, to mark code that is still to be written.
#[builtin_macro]
#[macro_export]
macro_rules! todo {
    () => {};
}

/// Panics, to mark code that is left out on purpose.
#[builtin_macro]
#[macro_export]
macro_rules! unimplemented {
    () => {};
}

/// Panics unless the condition holds.
#[builtin_macro]
#[macro_export]
macro_rules! assert {
    () => {};
}

/// Joins literals into one `&'static str`.
#[builtin_macro]
#[macro_export]
macro_rules! concat {
    () => {};
}

/// The tokens as a `&'static str`.
#[builtin_macro]
#[macro_export]
macro_rules! stringify {
    () => {};
}

/// Whether a configuration predicate holds, as a `bool`.
#[builtin_macro]
#[macro_export]
macro_rules! cfg {
    () => {};
}

/// Expands to the first arm whose configuration predicate holds.
#[builtin_macro]
#[macro_export]
macro_rules! cfg_select {
    () => {};
}

/// The line that the macro is on, from 1.
#[builtin_macro]
#[macro_export]
macro_rules! line {
    () => {};
}

/// The column that the macro starts in, from 1.
#[builtin_macro]
#[macro_export]
macro_rules! column {
    () => {};
}

/// The path of the current file.
#[builtin_macro]
#[macro_export]
macro_rules! file {
    () => {};
}

/// The path of the current module.
#[builtin_macro]
#[macro_export]
macro_rules! module_path {
    () => {};
}

/// The value of one of Cargo's build-time variables.
#[builtin_macro]
#[macro_export]
macro_rules! env {
    () => {};
}

/// The value of one of Cargo's build-time variables, if it is set.
#[builtin_macro]
#[macro_export]
macro_rules! option_env {
    () => {};
}

/// A project file's text. The path is relative to the current file.
#[builtin_macro]
#[macro_export]
macro_rules! include_str {
    () => {};
}

/// A project file's bytes. The path is relative to the current file.
#[builtin_macro]
#[macro_export]
macro_rules! include_bytes {
    () => {};
}

/// A project file's code. The path is relative to the current file.
#[builtin_macro]
#[macro_export]
macro_rules! include {
    () => {};
}

/// Fails the build with a message.
#[builtin_macro]
#[macro_export]
macro_rules! compile_error {
    () => {};
}

/// Panics, showing both values, unless they are equal.
#[macro_export]
macro_rules! assert_eq {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left, right) => if !(*left == *right) {
                $crate::panicking::assert_failed("==", &&*left, &&*right)
            }
        }
    };
    ($left:expr, $right:expr, $($message:tt)+) => {
        match (&$left, &$right) {
            (left, right) => if !(*left == *right) {
                $crate::panicking::assert_failed_with("==", &&*left, &&*right, $crate::format_args!($($message)+))
            }
        }
    };
}

/// Panics, showing both values, unless they differ.
#[macro_export]
macro_rules! assert_ne {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left, right) => if !(*left != *right) {
                $crate::panicking::assert_failed("!=", &&*left, &&*right)
            }
        }
    };
    ($left:expr, $right:expr, $($message:tt)+) => {
        match (&$left, &$right) {
            (left, right) => if !(*left != *right) {
                $crate::panicking::assert_failed_with("!=", &&*left, &&*right, $crate::format_args!($($message)+))
            }
        }
    };
}

/// As `assert!`, but only where `debug_assertions` is on, which it is not in a deployed program.
#[macro_export]
macro_rules! debug_assert {
    ($($argument:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert!($($argument)*);
        }
    };
}

/// As `assert_eq!`, but only where `debug_assertions` is on, which it is not in a deployed program.
#[macro_export]
macro_rules! debug_assert_eq {
    ($($argument:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert_eq!($($argument)*);
        }
    };
}

/// As `assert_ne!`, but only where `debug_assertions` is on, which it is not in a deployed program.
#[macro_export]
macro_rules! debug_assert_ne {
    ($($argument:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert_ne!($($argument)*);
        }
    };
}

/// Whether a value matches a pattern.
#[macro_export]
macro_rules! matches {
    ($value:expr, $pattern:pat $(if $guard:expr)? $(,)?) => {
        match $value {
            $pattern $(if $guard)? => true,
            _ => false,
        }
    };
}

/// Formats into anything with a `write_fmt` method.
#[macro_export]
macro_rules! write {
    ($destination:expr, $($argument:tt)*) => {
        $destination.write_fmt($crate::format_args!($($argument)*))
    };
}

/// As `write!`, with a newline after.
#[macro_export]
macro_rules! writeln {
    ($destination:expr $(,)?) => {
        $destination.write_fmt($crate::format_args!("\n"))
    };
    ($destination:expr, $($argument:tt)*) => {
        $destination.write_fmt($crate::format_args_nl!($($argument)*))
    };
}

#[doc(hidden)]
#[builtin_macro]
#[macro_export]
macro_rules! format_args_nl {
    () => {};
}

/// The forerunner of `?`.
#[macro_export]
macro_rules! r#try {
    ($result:expr $(,)?) => {
        match $result {
            $crate::result::Result::Ok(value) => value,
            $crate::result::Result::Err(error) => {
                return $crate::result::Result::Err($crate::convert::From::from(error))
            }
        }
    };
}

/// Implements `Display` and `Error` for an error type, given its message in terms of the value.
#[doc(hidden)]
#[macro_export]
macro_rules! __error {
    ($ty:ty, |$error:pat_param| $message:expr) => {
        impl $crate::fmt::Display for $ty {
            fn fmt(&self, f: &mut $crate::fmt::Formatter<'_>) -> $crate::fmt::Result {
                let $error = self;
                f.pad($message)
            }
        }
        impl $crate::error::Error for $ty {}
    };
}

/// Implements the iterator traits for a tuple struct by mapping the items of its first field.
#[doc(hidden)]
#[macro_export]
macro_rules! __mapped_iterator {
    ([$($generics:tt)*] $ty:ty, $item:ty, |$from:pat_param| $to:expr) => {
        impl<$($generics)*> Iterator for $ty {
            type Item = $item;
            fn next(&mut self) -> Option<$item> {
                match self.0.next() {
                    Some($from) => Some($to),
                    None => None,
                }
            }
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }
    };
    (reversible [$($generics:tt)*] $ty:ty, $item:ty, |$from:pat_param| $to:expr) => {
        $crate::__mapped_iterator!([$($generics)*] $ty, $item, |$from| $to);
        impl<$($generics)*> DoubleEndedIterator for $ty {
            fn next_back(&mut self) -> Option<$item> {
                match self.0.next_back() {
                    Some($from) => Some($to),
                    None => None,
                }
            }
        }
    };
    (exact [$($generics:tt)*] $ty:ty, $item:ty, |$from:pat_param| $to:expr) => {
        $crate::__mapped_iterator!(reversible [$($generics)*] $ty, $item, |$from| $to);
        impl<$($generics)*> ExactSizeIterator for $ty {}
    };
}

/// Implements formatting traits for a `struct Name<T>(T)` as those of its field.
macro_rules! formats_as_field {
    ($Name:ident: $($Trait:ident)*) => {$(
        impl<T: crate::fmt::$Trait> crate::fmt::$Trait for $Name<T> {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                <T as crate::fmt::$Trait>::fmt(&self.0, f)
            }
        }
    )*};
}

/// Declares iterators that hold their one item, if they have one.
macro_rules! at_most_one {
    ($($(#[$attribute:meta])* $Name:ident[$($generics:tt)*] $Item:ty;)*) => {$(
        /// An iterator of at most one item.
        #[derive(Debug)]
        $(#[$attribute])*
        pub struct $Name<$($generics)*>(Option<$Item>);

        impl<$($generics)*> Iterator for $Name<$($generics)*> {
            type Item = $Item;
            fn next(&mut self) -> Option<$Item> { self.0.take() }
            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.0.is_some() as usize;
                (len, Some(len))
            }
        }
        impl<$($generics)*> DoubleEndedIterator for $Name<$($generics)*> {
            fn next_back(&mut self) -> Option<$Item> { self.0.take() }
        }
        impl<$($generics)*> ExactSizeIterator for $Name<$($generics)*> {}
        impl<$($generics)*> crate::iter::FusedIterator for $Name<$($generics)*> {}
    )*};
}

/// What `Option` and `Result` share: `$Full` holds a `T`, and `$empty` is both the pattern and the value of the rest.
macro_rules! container_of_one {
    ($Name:ident<T $(, $E:ident)?>, $Full:ident, $($empty:tt)+) => {
        container_of_one!(@copies [&T] $Name [$($E)?] $Full $($empty)+);
        container_of_one!(@copies [&mut T] $Name [$($E)?] $Full $($empty)+);

        at_most_one! {
            #[derive(Clone)]
            IntoIter[T] T;
            Iter['a, T] &'a T;
            IterMut['a, T] &'a mut T;
        }

        impl<T> Clone for Iter<'_, T> {
            fn clone(&self) -> Self { Iter(self.0) }
        }
        impl<'a, T $(, $E)?> IntoIterator for &'a $Name<T $(, $E)?> {
            type Item = &'a T;
            type IntoIter = Iter<'a, T>;
            fn into_iter(self) -> Iter<'a, T> { self.iter() }
        }
        impl<'a, T $(, $E)?> IntoIterator for &'a mut $Name<T $(, $E)?> {
            type Item = &'a mut T;
            type IntoIter = IterMut<'a, T>;
            fn into_iter(self) -> IterMut<'a, T> { self.iter_mut() }
        }
    };
    (@copies [$Reference:ty] $Name:ident [$($E:ident)?] $Full:ident $($empty:tt)+) => {
        impl<T $(, $E)?> $Name<$Reference $(, $E)?> {
            pub const fn copied(self) -> $Name<T $(, $E)?> where T: Copy {
                match self {
                    $Full(value) => $Full(*value),
                    $($empty)+ => $($empty)+,
                }
            }
            pub fn cloned(self) -> $Name<T $(, $E)?> where T: Clone {
                match self {
                    $Full(value) => $Full(T::clone(value)),
                    $($empty)+ => $($empty)+,
                }
            }
        }
    };
}

/// Gives iterators a `Debug` that shows only their name, so that what holds one can derive it.
macro_rules! opaque_debug {
    ($($Name:ident<$($parameter:tt),*>)*) => {$(
        impl<$($parameter),*> crate::fmt::Debug for $Name<$($parameter),*> {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.debug_struct(stringify!($Name)).finish_non_exhaustive()
            }
        }
    )*};
}
