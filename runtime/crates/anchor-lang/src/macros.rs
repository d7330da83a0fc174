pub mod procedural {
    /// Makes a module the program: each `pub fn` in it that takes a `Context` becomes an instruction.
    #[builtin_macro = "anchor::program"]
    macro_rules! program { () => {}; }

    /// Declares an instruction's accounts. Each field's type and `#[account(...)]` constraints are checked before the
    /// handler runs.
    #[builtin_macro = "anchor::Accounts"]
    macro_rules! Accounts { () => {}; }

    /// Makes a struct the data of accounts that this program owns, stored after an 8-byte discriminator.
    #[builtin_macro = "anchor::account"]
    macro_rules! account { () => {}; }

    /// Lays a struct out so that it can be used in place, inside an account's data.
    #[builtin_macro = "anchor::zero_copy"]
    macro_rules! zero_copy { () => {}; }

    /// Derives `INIT_SPACE`, the most bytes that a value takes. Strings and vectors need `#[max_len(...)]`.
    #[builtin_macro = "anchor::InitSpace"]
    macro_rules! InitSpace { () => {}; }

    /// Makes an enum the program's errors, numbered from 6000, with messages from `#[msg("...")]`.
    #[builtin_macro = "anchor::error_code"]
    macro_rules! error_code { () => {}; }

    /// Makes a struct an event, for `emit!`.
    #[builtin_macro = "anchor::event"]
    macro_rules! event { () => {}; }

    /// Puts a constant in the IDL.
    #[builtin_macro = "anchor::constant"]
    macro_rules! constant { () => {}; }

    /// Calls the given functions before the handler's body, and returns their errors.
    #[builtin_macro = "anchor::access_control"]
    macro_rules! access_control { () => {}; }

    /// On a handler, `#[instruction(discriminator = ...)]` chooses the bytes that select it.
    #[builtin_macro = "anchor::instruction"]
    macro_rules! instruction { () => {}; }

    /// On a handler, gives it the discriminator of an SPL interface's instruction.
    #[cfg(all(anchor_v0_30, not(anchor_v1)))]
    #[builtin_macro = "anchor::instruction"]
    macro_rules! interface { () => {}; }

    /// Declares the program's address as `ID`. `build` fills it in.
    #[builtin_macro = "anchor::declare_id"]
    macro_rules! declare_id { () => {}; }

    /// Declares a module for calling another program, from `idls/<name>.json`.
    #[builtin_macro = "anchor::declare_program"]
    macro_rules! declare_program { () => {}; }

    /// Adds the accounts that `emit_cpi!` needs.
    #[cfg(feature = "event-cpi")]
    #[builtin_macro = "anchor::event_cpi"]
    macro_rules! event_cpi { () => {}; }

    /// Emits an event as a call to the program itself, which unlike a log is never truncated.
    #[cfg(feature = "event-cpi")]
    #[builtin_macro = "anchor::emit_cpi"]
    macro_rules! emit_cpi { () => {}; }
}

/// Logs an event.
#[macro_export]
macro_rules! emit {
    ($event:expr $(,)?) => {
        $crate::__private::log::sol_log_data(&[&$crate::Event::data(&$event)])
    };
}

/// The current file and line, for `Error::with_source`.
#[macro_export]
macro_rules! source {
    () => {
        $crate::error::Source { filename: file!(), line: line!() }
    };
}

/// An `Error` from a variant of an `#[error_code]` enum, which logs this file and line.
#[macro_export]
macro_rules! error {
    ($error:expr $(,)?) => {
        $crate::__private::thrown($error, file!(), line!())
    };
}

/// `Err(error!(...))`.
#[macro_export]
macro_rules! err {
    ($error:expr $(,)?) => {
        $crate::__private::Err($crate::error!($error))
    };
}

/// Returns the error unless the condition holds.
#[macro_export]
macro_rules! require {
    ($condition:expr, $error:expr $(,)?) => {
        if !$condition {
            return $crate::err!($error);
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __refuse_if {
    ($operator:tt $with:ident $default:ident, $left:expr, $right:expr $(,)?) => {
        $crate::__refuse_if!($operator $with $default, $left, $right, $crate::__private::errors::$default)
    };
    ($operator:tt $with:ident $default:ident, $left:expr, $right:expr, $error:expr $(,)?) => {
        if $left $operator $right {
            return $crate::__private::Err($crate::error!($error).$with(($left, $right)));
        }
    };
}

/// Returns an error unless two values are equal, and logs both. For addresses use `require_keys_eq!`.
#[macro_export]
macro_rules! require_eq {
    ($($arguments:tt)*) => { $crate::__refuse_if!(!= with_values RequireEqViolated, $($arguments)*) };
}

/// Returns an error if two values are equal, and logs both.
#[macro_export]
macro_rules! require_neq {
    ($($arguments:tt)*) => { $crate::__refuse_if!(== with_values RequireNeqViolated, $($arguments)*) };
}

/// Returns an error unless two addresses are equal, and logs both.
#[macro_export]
macro_rules! require_keys_eq {
    ($($arguments:tt)*) => { $crate::__refuse_if!(!= with_pubkeys RequireKeysEqViolated, $($arguments)*) };
}

/// Returns an error if two addresses are equal, and logs both.
#[macro_export]
macro_rules! require_keys_neq {
    ($($arguments:tt)*) => { $crate::__refuse_if!(== with_pubkeys RequireKeysNeqViolated, $($arguments)*) };
}

/// Returns an error unless the first value is greater than the second, and logs both.
#[macro_export]
macro_rules! require_gt {
    ($($arguments:tt)*) => { $crate::__refuse_if!(<= with_values RequireGtViolated, $($arguments)*) };
}

/// Returns an error unless the first value is at least the second, and logs both.
#[macro_export]
macro_rules! require_gte {
    ($($arguments:tt)*) => { $crate::__refuse_if!(< with_values RequireGteViolated, $($arguments)*) };
}
