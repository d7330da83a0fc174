//! Turning values into text.
//!
//! Invariant: padding, `{:#?}` and `{:x?}` are reached only through `style::Hooks`, which only a placeholder with
//! options installs. A program whose placeholders are all plain contains none of that code.

mod arguments;
mod builders;
mod float;
mod formatter;
mod integer;
mod primitives;
mod style;

pub use arguments::{Argument, Arguments};
pub use builders::{DebugList, DebugMap, DebugSet, DebugStruct, DebugTuple};
pub use derive::Debug;
pub use formatter::Formatter;

pub(crate) mod derive {
    /// Implements `Debug`, showing each field.
    #[builtin_macro]
    macro_rules! Debug {
        () => {};
    }
}

pub type Result = crate::result::Result<(), Error>;

/// Says that the text could not be written, and nothing about why.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Error;

__error!(Error, |_| "an error occurred when formatting an argument");

/// Which side of its padding a value goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Right,
    Center,
}

/// Something that takes text, such as a `String`.
pub trait Write {
    fn write_str(&mut self, s: &str) -> Result;

    fn write_char(&mut self, c: char) -> Result {
        self.write_str(unsafe { c.encode_utf8_unchecked(&mut [0; 4]) })
    }

    /// What `write!` calls.
    fn write_fmt(&mut self, args: Arguments<'_>) -> Result {
        let mut output = self;
        Formatter::over(&mut output, |output, text| Self::write_str(output, text)).write_arguments(&args)
    }
}

impl<W: Write + ?Sized> Write for &mut W {
    fn write_str(&mut self, s: &str) -> Result {
        W::write_str(self, s)
    }
    fn write_char(&mut self, c: char) -> Result {
        W::write_char(self, c)
    }
}

pub fn write(mut output: &mut dyn Write, args: Arguments<'_>) -> Result {
    Formatter::over(&mut output, |output, text| output.write_str(text)).write_arguments(&args)
}

/// A value whose `Display` and `Debug` call `f`.
pub const fn from_fn<F: Fn(&mut Formatter<'_>) -> Result>(f: F) -> FromFn<F> {
    FromFn(f)
}

pub struct FromFn<F>(F);

impl<F: Fn(&mut Formatter<'_>) -> Result> Display for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        (self.0)(f)
    }
}

impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        (self.0)(f)
    }
}

/// `{}`: text for a program's users.
pub trait Display {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// `{:?}`: text for programmers, usually derived.
pub trait Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// `{:b}`.
pub trait Binary {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// `{:o}`.
pub trait Octal {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// `{:x}`.
pub trait LowerHex {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// `{:X}`.
pub trait UpperHex {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// `{:e}`.
pub trait LowerExp {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// `{:E}`.
pub trait UpperExp {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// `{:p}`: an address.
pub trait Pointer {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}
