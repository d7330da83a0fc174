//! What `format_args!` expands to. The compiler's `expand/library/format-args.ts` writes this encoding.

use super::style::{self, Hooks};
use super::{Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Pointer, Result, UpperExp, UpperHex};
use crate::intrinsics::transmute_unchecked;
use crate::marker::PhantomData;

/// In a template, the byte that stands for the next value. Any other gives the length of the text that follows it.
pub(super) const NEXT_VALUE: u8 = 0x7f;

/// A checked format string with its arguments.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    /// Plain text if there are no values.
    #[doc(hidden)]
    pub __template: &'static str,
    #[doc(hidden)]
    pub __values: &'a [Argument<'a>],
}

impl<'a> Arguments<'a> {
    /// The text, if there is nothing to fill in.
    pub const fn as_str(&self) -> Option<&'static str> {
        if self.__values.len() == 0 {
            Some(self.__template)
        } else {
            None
        }
    }
}

impl Display for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_fmt(*self)
    }
}

impl Debug for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_fmt(*self)
    }
}

/// A value and the function that formats it, or else options for the values after it.
#[doc(hidden)]
#[derive(Clone, Copy)]
#[lang = "format_argument"]
pub struct Argument<'a> {
    pub(super) value: *const u8,
    pub(super) format: fn(*const u8, &mut Formatter<'_>) -> Result,
    borrow: PhantomData<&'a ()>,
}

macro_rules! constructors {
    ($($name:ident $Trait:ident)*) => {$(
        #[inline(always)]
        pub fn $name<T: $Trait>(value: &'a T) -> Self {
            let format: fn(&T, &mut Formatter<'_>) -> Result = <T as $Trait>::fmt;
            let format = unsafe { transmute_unchecked(format) };
            Argument { value: value as *const T as *const u8, format, borrow: PhantomData }
        }
    )*};
}

impl<'a> Argument<'a> {
    constructors!(display Display debug Debug binary Binary octal Octal pointer Pointer);
    constructors!(lower_hex LowerHex upper_hex UpperHex lower_exp LowerExp upper_exp UpperExp);

    /// Text that ignores any options.
    pub fn verbatim(text: &'a &str) -> Self {
        let value = text as *const &str as *const u8;
        Argument { value, format: |text, f| f.write_str(unsafe { *(text as *const &str) }), borrow: PhantomData }
    }

    /// Sets the options, as the bits that `style` lists.
    pub fn style(bits: u64) -> Self {
        Argument { value: bits as *const u8, format: |bits, f| set(f, bits, &style::PADDING), borrow: PhantomData }
    }

    /// As `style`, for options that `Debug` gives a meaning of its own.
    pub fn debug_style(bits: u64) -> Self {
        Argument { value: bits as *const u8, format: |bits, f| set(f, bits, &style::DEBUGGING), borrow: PhantomData }
    }

    /// A width or a precision that is known only at run time, moved to its place in the options.
    #[track_caller]
    pub const fn count(count: &usize, shift: u32) -> u64 {
        assert!(*count <= 0xffff, "Formatting argument out of range");
        (*count as u64) << shift
    }
}

fn set(f: &mut Formatter<'_>, bits: *const u8, hooks: &'static Hooks) -> Result {
    f.style = bits as u64;
    f.hooks = hooks;
    Ok(())
}
